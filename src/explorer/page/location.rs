//! The address bar, which always holds a link to what is shown.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use js_sys::Date;
use wasm_bindgen::JsValue;

use super::browser::storage;
use super::shelf::Shelf;
use super::state::{Action, Opening, State};
use crate::explorer::protocol::address::{Address, Origin};
use crate::explorer::protocol::{Plan, Source};

/// Browsers refuse a page that keeps rewriting its address. This allows a burst, and then one write in each interval.
const BURST: f64 = 25.0;
const INTERVAL: f64 = 400.0;

pub(super) fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's own address with another fragment.
pub(super) fn url(address: &Address) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}#{}", here.split('#').next().unwrap_or_default(), address.fragment())
}

/// Fills in what a link leaves to the shelf: a lesson's page, the first example, an example's own view.
pub(super) fn completed(mut address: Address, shelf: &Shelf) -> Result<Address, String> {
    if let Some(lesson) = address.lesson.take() {
        let missing = || format!("There is no page {} of a lesson “{}”.", lesson.1, lesson.0);
        let link = Address::parse(&shelf.page(&lesson).ok_or_else(missing)?.1.link);
        address = Address { lesson: Some(lesson), embed: address.embed, ..link };
    }
    let first = || shelf.entries().next().map(|entry| Origin::Example(entry.name.clone()));
    address.origin = address.origin.or_else(first);
    if let Some(entry) = address.origin.as_ref().and_then(|origin| shelf.entry(origin))
        && address.selection.is_none()
    {
        let view = Address::parse(&entry.view);
        address.selection = view.selection;
        if address.plan == Plan::default() && address.goal.is_none() {
            (address.plan, address.goal) = (view.plan, view.goal);
        }
    }
    Ok(address)
}

/// Finds the input that a link names.
pub(super) async fn visit(address: Address, shelf: Rc<Shelf>) -> Result<Action, String> {
    let origin = address.origin.clone().ok_or("There is no example to show; open a file.")?;
    let input = match &origin {
        Origin::Example(name) => {
            let entry = shelf.entry(&origin).ok_or_else(|| format!("There is no example “{name}”."))?;
            entry.input(0, 0).await.map_err(|cause| format!("The example was not opened: {cause}."))?
        }
        Origin::Family(sample) => Source::Family(sample.clone()).into(),
        Origin::Data(data) => Source::Link(data.clone()).into(),
        Origin::Stored(key) => storage::load(key).await.ok_or(
            "This link names work that is too large for a link and is not stored in this browser; \
             open its saved file instead.",
        )?,
    };
    Ok(Action::Open(Opening::new(input, address)))
}

#[derive(Default)]
pub(super) struct Writer {
    written: String,
    sheet: u32,
    /// When the writes so far would have been made at one an interval.
    paid_until: f64,
    later: Option<Timeout>,
    keeps_link: bool,
}

impl Writer {
    /// Forgets what was written, after the user has changed the address.
    pub(super) fn reset(&mut self) {
        (self.written, self.later) = (String::new(), None);
    }

    /// Leaves the address in the history when the next is written. It may be the only way back to the user's work.
    pub(super) fn keep_link(&mut self) {
        self.keeps_link = matches!(Address::parse(&fragment()).origin, Some(Origin::Data(_) | Origin::Stored(_)));
    }

    pub(super) fn write(&mut self, state: &State) {
        let Some(work) = state.work.as_ref().filter(|_| state.opening.is_none() && state.seeking.is_none()) else {
            return;
        };
        let target = format!("#{}", state.address().fragment());
        if target == self.written {
            return;
        }
        self.written.clone_from(&target);
        // Other data gets its own entry in the history, so that Back returns to the work before it.
        let is_new = std::mem::replace(&mut self.sheet, work.sheet) != work.sheet && !work.linked;
        let is_new = std::mem::take(&mut self.keeps_link) || is_new;
        let write = move || {
            let write =
                if is_new { web_sys::History::push_state_with_url } else { web_sys::History::replace_state_with_url };
            // A sandboxed frame may refuse, and then has no address bar to keep up to date.
            _ = write(&history(), &JsValue::NULL, "", Some(&target));
        };
        let now = Date::now();
        if is_new || self.paid_until < now + BURST * INTERVAL {
            (self.paid_until, self.later) = (self.paid_until.max(now) + INTERVAL, None);
            write();
        } else {
            self.later = Some(Timeout::new(INTERVAL as u32, write));
        }
    }
}
