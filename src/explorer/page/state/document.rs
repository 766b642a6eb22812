//! An input that is open, being opened, or refused.

use std::rc::Rc;

use crate::explorer::address::{Address, Origin};
use crate::explorer::protocol::{Edit, Input, Offer, Scene, Source};
use crate::format::Preview;

/// An input that is open.
pub(crate) struct OpenDocument {
    pub input: Rc<Input>,
    pub scene: Rc<Scene>,
    pub origin: Origin,
    /// Changes when another input is opened, and not on an edit.
    pub input_id: u32,
    /// Whether the address bar asked for it.
    pub from_link: bool,
}

/// An input that a worker is reading. Whatever was open stays until that succeeds.
#[derive(Clone)]
pub(crate) struct PendingInput {
    pub input: Rc<Input>,
    /// How to show it. It has an origin only if a link asked for it.
    pub(super) address: Address,
    /// If it is an edit of the open input: what can be redone after it.
    pub(super) undone: Option<Vec<Edit>>,
    /// Whether its vertices may be numbered otherwise than those that are shown.
    pub(super) renumbers: bool,
}

pub(crate) struct ErrorNotice {
    pub message: String,
    /// A file that was refused, and the choices that would open it.
    pub file: Option<Source>,
    pub offers: Vec<Offer>,
    pub preview: Option<Box<Preview>>,
}

impl PendingInput {
    pub(crate) fn new(input: Input, address: Address) -> PendingInput {
        PendingInput { input: Rc::new(input), address, undone: None, renumbers: false }
    }
}
