//! The address bar, which always holds a link to what is shown.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use gloo::utils::{history, window};
use js_sys::Date;
use wasm_bindgen::JsValue;

use super::browser::storage;
use super::catalogue::Catalogue;
use super::state::{Action, PendingInput, State};
use crate::explorer::protocol::address::{Address, Origin};
use crate::explorer::protocol::{Plan, Source};

/// Browsers refuse a page that keeps rewriting its address. This allows a burst, and then one write in each interval.
const BURST: f64 = 25.0;
const INTERVAL: f64 = 400.0;

pub(crate) fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's own address with another fragment.
pub(crate) fn url(address: &Address) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}#{}", here.split('#').next().unwrap_or_default(), address.fragment())
}

/// Completes an address from the catalogue: a lesson's page, the first example, an example's own view.
pub(crate) fn with_defaults(mut address: Address, catalogue: &Catalogue) -> Result<Address, String> {
    if let Some(lesson) = address.lesson.take() {
        let missing = || format!("There is no page {} of a lesson “{}”.", lesson.1, lesson.0);
        let link = Address::parse(&catalogue.page(&lesson).ok_or_else(missing)?.1.link);
        address = Address { lesson: Some(lesson), embed: address.embed, ..link };
    }
    let first = || catalogue.entries().next().map(|entry| Origin::Example(entry.name.clone()));
    address.origin = address.origin.or_else(first);
    if let Some(entry) = address.origin.as_ref().and_then(|origin| catalogue.entry(origin))
        && address.selection.is_none()
    {
        let view = Address::parse(&entry.view);
        (address.selection, address.slack) = (view.selection, address.slack || view.slack);
        if address.plan == Plan::default() && address.goal.is_none() {
            (address.plan, address.goal) = (view.plan, view.goal);
        }
    }
    Ok(address)
}

/// Finds the input that a link names.
pub(crate) async fn load_input(address: Address, catalogue: Rc<Catalogue>) -> Result<Action, String> {
    let origin = address.origin.clone().ok_or("There is no example to show; open a file.")?;
    let input = match &origin {
        Origin::Example(name) => {
            let entry = catalogue.entry(&origin).ok_or_else(|| format!("There is no example “{name}”."))?;
            entry.input(0, 0).await.map_err(|cause| format!("The example was not opened: {cause}."))?
        }
        Origin::Family(sample) => Source::Family(sample.clone()).into(),
        Origin::Data(data) => Source::Link(data.clone()).into(),
        Origin::Stored(key) => storage::load(key).await.ok_or(
            "This link names work that is too large for a link and is not stored in this browser; \
             open its saved file instead.",
        )?,
    };
    Ok(Action::InputLoaded(PendingInput::new(input, address)))
}

#[derive(Default)]
pub(crate) struct AddressWriter {
    written: String,
    input_id: u32,
    /// The time at which the writes so far would end, at one for each `INTERVAL`.
    rate_limit_time: f64,
    later: Option<Timeout>,
    keeps_link: bool,
}

impl AddressWriter {
    /// Forgets what was written, after the user has changed the address.
    pub(crate) fn reset(&mut self) {
        (self.written, self.later) = (String::new(), None);
    }

    /// Leaves the address in the history when the next is written. It may be the only way back to the user's work.
    pub(crate) fn keep_link(&mut self) {
        self.keeps_link = matches!(Address::parse(&fragment()).origin, Some(Origin::Data(_) | Origin::Stored(_)));
    }

    pub(crate) fn write(&mut self, state: &State) {
        let Some(document) =
            state.document.as_ref().filter(|_| state.pending_input.is_none() && state.seeking.is_none())
        else {
            return;
        };
        let target = format!("#{}", state.address().fragment());
        if target == self.written {
            return;
        }
        self.written.clone_from(&target);
        // Other data gets its own entry in the history, so that Back returns to the work before it.
        let is_new =
            std::mem::replace(&mut self.input_id, document.input_id) != document.input_id && !document.from_link;
        let is_new = std::mem::take(&mut self.keeps_link) || is_new;
        let write = move || {
            let write =
                if is_new { web_sys::History::push_state_with_url } else { web_sys::History::replace_state_with_url };
            // A sandboxed frame may refuse, and then has no address bar to keep up to date.
            _ = write(&history(), &JsValue::NULL, "", Some(&target));
        };
        let now = Date::now();
        if is_new || self.rate_limit_time < now + BURST * INTERVAL {
            (self.rate_limit_time, self.later) = (self.rate_limit_time.max(now) + INTERVAL, None);
            write();
        } else {
            self.later = Some(Timeout::new(INTERVAL as u32, write));
        }
    }
}
