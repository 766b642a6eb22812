//! The kinds of work that workers do, and their answers.

use std::rc::Rc;

use strum::{EnumCount, VariantArray};

use crate::explorer::protocol::Request;

/// A kind of work with a worker of its own, so that none waits for another.
#[derive(Clone, Copy, PartialEq, Eq, EnumCount, VariantArray)]
pub(crate) enum Task {
    Open,
    Run,
    History,
    CostTable,
    /// Whole diagrams, and the cycles of their bars.
    Diagrams,
    Consequence,
    Reasons,
    Export,
}

pub(crate) struct Answer<T> {
    pub to: Rc<Request>,
    pub value: Rc<T>,
    pub(super) complete: bool,
}

impl<T> Clone for Answer<T> {
    fn clone(&self) -> Self {
        Answer { to: Rc::clone(&self.to), value: Rc::clone(&self.value), complete: self.complete }
    }
}
