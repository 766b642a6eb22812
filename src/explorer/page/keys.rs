//! The keyboard.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use super::message::Message;
use crate::Generator;
use crate::explorer::address::Address;
use crate::explorer::protocol::{Edit, Goal};
use crate::explorer::state::{Action, Dialog, State, Work, WorkAction};

/// Each key with what it does, for the help dialog.
pub(crate) const KEYS: &[(&str, &str)] = &[
    ("→  ←", "Step forward, step back"),
    ("Space", "Play or pause"),
    ("n", "Go to the next deletion"),
    ("End  Home", "Run to the end, go back to the start"),
    (".  ,", "Move t to the next event, or the one before"),
    ("/", "Find a vertex or an edge"),
    ("Delete  ⌫", "Delete the selection by hand; while editing, or if it is a point of a cloud, remove it"),
    ("e", "Edit the filtration"),
    ("Ctrl+Z  Ctrl+Y", "Undo, redo"),
    ("+  −  0", "On the complex: zoom in, zoom out, show all"),
    ("Arrows", "On the complex, with a point of a cloud selected: move it"),
    ("Shift+arrows", "On the complex: pan, or turn in 3D"),
    ("PageDown  PageUp", "Turn the page of a lesson. So do the arrows, while presenting"),
    ("Esc", "Cancel long work, close a message, stop presenting, clear the selection"),
    ("?", "This list"),
];

/// Whether the event's target matches `selector`, or lies in an element that does.
pub(crate) fn is_on(event: &web_sys::Event, selector: &str) -> bool {
    let Some(target) = event.target().and_then(|target| target.dyn_into::<Element>().ok()) else { return false };
    matches!(target.closest(selector), Ok(Some(_)))
}

/// What a key press asks for, if it is not meant for the control that has the focus.
pub(crate) fn message(event: &KeyboardEvent, state: &State) -> Option<Message> {
    if state.shell.dialog.is_some() || event.default_prevented() || event.alt_key() {
        return None;
    }
    // A presenter's remote control must turn the page even after an answer has been typed in a field.
    if let Some(fragment) = turned_page(event, state) {
        return Some(Message::LinkFollowed(fragment));
    }
    if event.default_prevented() || is_on(event, "input:not([type=range], [type=checkbox]), select, textarea") {
        return None;
    }
    let key = event.key();
    if event.ctrl_key() || event.meta_key() {
        return match key.to_ascii_lowercase().as_str() {
            "z" if !event.shift_key() => Some(Message::Action(Action::UndoRequested)),
            "z" | "y" => Some(Message::Action(Action::RedoRequested)),
            _ => None,
        };
    }
    let action = match key.as_str() {
        "?" => Action::DialogChanged(Some(Dialog::Help)),
        "Escape" if !state.notices.is_empty() => Action::NoticeDismissed,
        "Escape" if state.is_busy() || state.is_playing() => Action::Cancelled,
        "Escape" if state.shell.mode.present => Action::PresentingChanged(false),
        "/" => {
            event.prevent_default();
            let field = gloo::utils::document().get_element_by_id("find")?;
            _ = field.unchecked_into::<HtmlElement>().focus();
            return None;
        }
        _ => work_action(event, state.work.as_ref()?)?,
    };
    Some(Message::Action(action))
}

/// The link to the lesson's page that a key turns to.
fn turned_page(event: &KeyboardEvent, state: &State) -> Option<String> {
    let visit = state.work.as_ref()?.lesson.as_ref()?;
    let mode = state.shell.mode;
    let arrows_turn = mode.present && !event.shift_key() && !is_on(event, "input, select");
    let by = match event.key().as_str() {
        _ if is_on(event, ".rows") => return None,
        "PageDown" => 1,
        "PageUp" => -1,
        "ArrowRight" | "ArrowDown" if arrows_turn => 1,
        "ArrowLeft" | "ArrowUp" if arrows_turn => -1,
        _ => return None,
    };
    // Count from the page in the address, so that a second quick press counts even if that page has not opened yet.
    let asked = Address::parse(&super::location::fragment()).lesson;
    let place = asked.as_ref().unwrap_or(&visit.place);
    // At either end of the course the key does nothing, and must not step the run instead.
    event.prevent_default();
    Some(state.catalogue.turned(place, by)?.href(mode))
}

fn work_action(event: &KeyboardEvent, work: &Work) -> Option<Action> {
    let is_on_point = work.scene().cloud.is_some() && matches!(work.focus.selection, Some(Generator::Vertex(_)));
    let action = match event.key().as_str() {
        "ArrowRight" | "ArrowLeft" | "Home" | "End" if is_on(event, "input, .rows") || event.shift_key() => {
            return None;
        }
        " " if is_on(event, "button, [type=checkbox]") => return None,
        "ArrowRight" => WorkAction::Stepped(1),
        "ArrowLeft" => WorkAction::Stepped(-1),
        " " => WorkAction::PlayingChanged(!work.run.playing),
        "n" => WorkAction::FollowRequested(Goal::DeletionAfter(work.step())),
        "End" => WorkAction::SeekRequested(Goal::End),
        "Home" => WorkAction::SeekRequested(Goal::Step(0)),
        "." => WorkAction::TimeStepped(1),
        "," => WorkAction::TimeStepped(-1),
        // The delete key of a Mac sends Backspace.
        "Delete" | "Backspace" if work.editing.is_some() || is_on_point => {
            return Some(Action::Edited(Edit::Remove { vertices: work.focus.selection?.into() }));
        }
        "Delete" | "Backspace" => WorkAction::DeletedByHand,
        "e" => WorkAction::EditingToggled,
        "Escape" => WorkAction::Selected(None),
        _ => return None,
    };
    Some(action.into())
}
