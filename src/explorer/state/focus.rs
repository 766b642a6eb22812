//! What is being explained: a generator, a point of the diagram, or nothing.

use super::shared::Shared;
use super::task::Halts;
use crate::Generator;
use crate::explorer::protocol::{PointId, Scene};

#[derive(Clone, Default)]
pub(crate) struct Focus {
    pub selection: Option<Generator>,
    /// The point of the diagram whose cycle is shown.
    pub point: Option<PointId>,
    /// The bar of the link whose witness is shown, if that is not the costliest.
    pub(super) bar: Option<u32>,
    pub(super) trial: Option<Trial>,
    /// A value of t that overrides the view's until something else is selected.
    pub(super) time: Option<f64>,
    /// How many pages of history are wanted after the first.
    pub(super) history_pages: u32,
    /// The stopped tasks that are about the selection.
    pub(super) halts: Halts,
}

/// Another value for the selection, and the scene as it would then be.
#[derive(Clone)]
pub(crate) struct Trial {
    pub value: f64,
    pub scene: Shared<Scene>,
}

impl Focus {
    pub(super) fn on(selection: Option<Generator>) -> Focus {
        Focus { selection, ..Focus::default() }
    }

    pub(super) fn try_value(&mut self, scene: &Scene, value: Option<f64>) {
        let moved = self.selection.zip(value);
        self.trial = moved.map(|(generator, value)| Trial { value, scene: scene.with_value(generator, value).into() });
    }
}
