//! The keyboard.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use super::state::{Action, Dialog, State};
use crate::explorer::protocol::{Edit, Goal};

/// Each key with what it does, for the help dialog.
pub(crate) const KEYS: [(&str, &str); 13] = [
    ("→  ←", "Step forward, step back"),
    ("Space", "Play or pause"),
    ("n", "Go to the next deletion"),
    ("End  Home", "Run to the end, go back to the start"),
    (".  ,", "Move t to the next event, or the one before"),
    ("/", "Find a vertex or an edge"),
    ("Delete", "Delete the selection by hand; while editing, remove it"),
    ("e", "Edit the filtration"),
    ("Ctrl+Z  Ctrl+Y", "Undo, redo"),
    ("+  −  0", "On the complex: zoom in, zoom out, show all"),
    ("Shift+arrows", "On the complex: pan, or turn in 3D"),
    ("Esc", "Cancel long work, close a message, clear the selection"),
    ("?", "This list"),
];

/// Whether the event is on a control that matches a selector.
pub(crate) fn is_on(event: &web_sys::Event, selector: &str) -> bool {
    event.target().and_then(|target| target.dyn_into::<Element>().ok()?.closest(selector).ok()?).is_some()
}

/// What a key press asks for, if it is not meant for the control that has the focus.
pub(crate) fn action(event: &KeyboardEvent, state: &State) -> Option<Action> {
    if state.dialog.is_some()
        || event.default_prevented()
        || event.alt_key()
        || is_on(event, "input:not([type=range]), select, textarea")
    {
        return None;
    }
    let key = event.key();
    if event.ctrl_key() || event.meta_key() {
        return match key.to_ascii_lowercase().as_str() {
            "z" if !event.shift_key() => Some(Action::UndoRequested),
            "z" | "y" => Some(Action::RedoRequested),
            _ => None,
        };
    }
    Some(match key.as_str() {
        "ArrowRight" | "ArrowLeft" | "Home" | "End" if is_on(event, "input, .rows") || event.shift_key() => {
            return None;
        }
        " " if is_on(event, "button, summary") => return None,
        "ArrowRight" => Action::Stepped(1),
        "ArrowLeft" => Action::Stepped(-1),
        " " => Action::PlayingChanged(!state.playing),
        "n" => Action::FollowRequested(Goal::DeletionAfter(state.step())),
        "End" => Action::SeekRequested(Goal::End),
        "Home" => Action::SeekRequested(Goal::Step(0)),
        "." => Action::TimeStepped(1),
        "," => Action::TimeStepped(-1),
        "Delete" if state.editing.is_some() => Action::Edited(Edit::Remove { vertices: state.selection?.into() }),
        "Delete" => Action::DeletedByHand,
        "e" => Action::EditingToggled,
        "?" => Action::DialogChanged(Some(Dialog::Help)),
        "Escape" if state.error.is_some() || state.note.is_some() => Action::NoticeDismissed,
        "Escape" if state.is_busy() || state.playing => Action::Cancelled,
        "Escape" => Action::Selected(None),
        "/" => {
            event.prevent_default();
            _ = gloo::utils::document().get_element_by_id("find")?.unchecked_into::<HtmlElement>().focus();
            return None;
        }
        _ => return None,
    })
}
