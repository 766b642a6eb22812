//! The address bar, which always holds a link to what is shown.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::timers::future::TimeoutFuture;
use gloo::utils::{history, window};
use js_sys::Date;
use wasm_bindgen::JsValue;

use super::browser::{enclosed, storage};
use super::catalogue::Catalogue;
use super::state::{Action, PendingInput, State};
use crate::explorer::address::{Address, Origin};
use crate::explorer::one_file::{VIEW, WORK};
use crate::explorer::protocol::{Plan, ReadChoices, Source};

/// Browsers refuse a page that keeps rewriting its address. This allows a burst, and then one write in each interval.
/// Safari's limit has been 100 writes in 30 seconds.
const BURST: f64 = 20.0;
const INTERVAL: f64 = 400.0;
/// A refused write is tried again once a second, until such a limit must have passed. A sandboxed frame always refuses.
const RETRIES: u32 = 35;

thread_local! {
    /// Stands in for the fragment where the page has no address.
    static FRAGMENT: RefCell<String> = RefCell::default();
}

fn has_protocol(protocols: &[&str]) -> bool {
    window().location().protocol().is_ok_and(|protocol| protocols.contains(&protocol.as_str()))
}

/// Whether a link to the page can be opened on another computer.
pub(crate) fn is_served() -> bool {
    has_protocol(&["http:", "https:"])
}

/// In an `<iframe srcdoc>` it has none, and a link to a fragment would load the outer page.
pub(crate) fn has_address() -> bool {
    !has_protocol(&["about:", "blob:", "data:"])
}

pub(crate) fn fragment() -> String {
    if has_address() { window().location().hash().unwrap_or_default() } else { FRAGMENT.with_borrow(String::clone) }
}

/// Follows a link where the page has no address.
pub(crate) fn set_fragment(fragment: String) {
    FRAGMENT.set(fragment);
}

/// What the fragment asks for. Without one, that is the view that the file was made with, or the first page.
pub(crate) fn address(catalogue: &Catalogue) -> Address {
    let fragment = fragment();
    let enclosed = enclosed::bytes(VIEW).map(|view| Address::parse(&String::from_utf8_lossy(&view)));
    match (fragment.trim_start_matches('#'), enclosed) {
        ("", enclosed) => enclosed.unwrap_or_else(|| catalogue.start()),
        ("embed", Some(enclosed)) => Address { embed: true, ..enclosed },
        (fragment, _) => Address::parse(fragment),
    }
}

/// The page's own address with another fragment.
pub(crate) fn url(address: &Address) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}#{}", here.split('#').next().unwrap_or_default(), address.fragment())
}

/// Completes an address from the catalogue: a lesson's page, the enclosed work or else the first example, an example's own view.
pub(crate) fn with_defaults(mut address: Address, catalogue: &Catalogue) -> Result<Address, String> {
    if let Some(lesson) = address.lesson.take() {
        let missing = || format!("There is no page {} of a lesson “{}”.", lesson.1, lesson.0);
        let link = Address::parse(&catalogue.page(&lesson).ok_or_else(missing)?.1.link);
        address = Address { lesson: Some(lesson), embed: address.embed, ..link };
    }
    let first = || catalogue.entries().next().map(|entry| Origin::Example(entry.name.clone()));
    address.origin = address.origin.or_else(|| enclosed::file(WORK).map(|_| Origin::Enclosed)).or_else(first);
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
        Origin::Enclosed => {
            let missing = "This link names the work inside another HTML file; open that file instead.";
            let bytes = enclosed::bytes(WORK).ok_or(missing)?.into();
            Source::File { name: "The enclosed work".into(), bytes, reading: ReadChoices::default() }.into()
        }
        Origin::Stored(key) => storage::load(key).await.ok_or(
            "This link names work that is too large for a link and is not stored in this browser; \
             open its saved file instead.",
        )?,
    };
    Ok(Action::InputLoaded(PendingInput::new(input, address)))
}

struct AddressWrite {
    target: String,
    is_new_entry: bool,
    refusals: u32,
}

/// The one write that waits for its turn. A later one takes its place.
#[derive(Default)]
struct WriteQueue {
    waiting: RefCell<Option<AddressWrite>>,
    /// The time at which the writes so far would end, at one for each `INTERVAL`.
    rate_limit_time: Cell<f64>,
    has_timer: Cell<bool>,
}

impl WriteQueue {
    fn push(self: &Rc<Self>, target: String, is_new_entry: bool) {
        let is_new_entry = self.waiting.take().is_some_and(|waiting| waiting.is_new_entry) || is_new_entry;
        self.waiting.replace(Some(AddressWrite { target, is_new_entry, refusals: 0 }));
        if let Some(mut delay) = self.try_write()
            && !self.has_timer.replace(true)
        {
            let queue = Rc::clone(self);
            wasm_bindgen_futures::spawn_local(async move {
                loop {
                    TimeoutFuture::new(delay).await;
                    let Some(next) = queue.try_write() else { break };
                    delay = next;
                }
                queue.has_timer.set(false);
            });
        }
    }

    /// Makes the waiting write if it may. If one still waits, gives the milliseconds until the next try.
    fn try_write(&self) -> Option<u32> {
        let (mut write, now) = (self.waiting.take()?, Date::now());
        let mut delay = INTERVAL as u32;
        if write.is_new_entry || self.rate_limit_time.get() < now + BURST * INTERVAL {
            self.rate_limit_time.set(self.rate_limit_time.get().max(now) + INTERVAL);
            let method = if write.is_new_entry {
                web_sys::History::push_state_with_url
            } else {
                web_sys::History::replace_state_with_url
            };
            if method(&history(), &JsValue::NULL, "", Some(&write.target)).is_ok() || write.refusals == RETRIES {
                return None;
            }
            (write.refusals, delay) = (write.refusals + 1, 1000);
        }
        self.waiting.replace(Some(write));
        Some(delay)
    }
}

#[derive(Default)]
pub(crate) struct AddressWriter {
    written: String,
    input_id: u32,
    queue: Rc<WriteQueue>,
    keeps_link: bool,
}

impl AddressWriter {
    /// Forgets what was written, after the user has changed the address.
    pub(crate) fn reset(&mut self) {
        self.written.clear();
        self.queue.waiting.take();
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
        if !has_address() {
            return set_fragment(target);
        }
        // Other data gets its own entry in the history, so that Back returns to the work before it.
        let is_new =
            std::mem::replace(&mut self.input_id, document.input_id) != document.input_id && !document.from_link;
        let is_new = std::mem::take(&mut self.keeps_link) || is_new;
        self.queue.push(target, is_new);
    }
}
