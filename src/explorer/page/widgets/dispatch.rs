//! How a component reports what the user did.

use yew::Callback;

use crate::explorer::state::Action;

pub(crate) trait FilterCallback<T> {
    /// A callback that emits the result of `translate`, unless that is `None`.
    fn filter_map<E: 'static>(&self, translate: impl Fn(E) -> Option<T> + 'static) -> Callback<E>;
}

impl<T: 'static> FilterCallback<T> for Callback<T> {
    fn filter_map<E: 'static>(&self, translate: impl Fn(E) -> Option<T> + 'static) -> Callback<E> {
        let filtered = self.filter_reform(translate);
        Callback::from(move |argument| _ = filtered.emit(argument))
    }
}

/// The one callback that reaches the reducer. It never changes, so it never makes a component render again.
#[derive(Clone, PartialEq)]
pub(crate) struct Dispatch(pub Callback<Action>);

impl Dispatch {
    pub(crate) fn emit(&self, action: impl Into<Action>) {
        self.0.emit(action.into());
    }

    /// A handler that sends the same action whatever the event.
    pub(crate) fn on<E: 'static>(&self, action: impl Into<Action>) -> Callback<E> {
        let action = action.into();
        self.0.reform(move |_| action.clone())
    }

    /// A handler that sends the action that its event stands for.
    pub(crate) fn map<E: 'static, A: Into<Action>>(&self, translate: impl Fn(E) -> A + 'static) -> Callback<E> {
        self.0.reform(move |event| translate(event).into())
    }

    /// Like `map`, but sends nothing if `translate` returns `None`.
    pub(crate) fn filter_map<E: 'static, A: Into<Action>>(
        &self,
        translate: impl Fn(E) -> Option<A> + 'static,
    ) -> Callback<E> {
        self.0.filter_map(move |event| translate(event).map(Into::into))
    }
}
