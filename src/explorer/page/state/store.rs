//! The state and the way to change it, as the panels get them.

use std::rc::Rc;

use yew::Callback;

use super::action::Action;
use super::model::State;

/// What every panel is given.
#[derive(Clone, yew::Properties)]
pub(crate) struct Store {
    pub state: Rc<State>,
    pub send: Callback<Action>,
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl Store {
    /// A handler that sends the same action whatever the event.
    pub(crate) fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.send.reform(move |_| action.clone())
    }
}
