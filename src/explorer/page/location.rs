//! The address bar, which always holds a link to what is shown.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::timers::future::TimeoutFuture;
use gloo::utils::{history, window};
use js_sys::Date;
use wasm_bindgen::JsValue;

use super::browser::enclosed;
use crate::explorer::address::{Address, Origin};
use crate::explorer::course::Catalogue;
use crate::explorer::one_file::{VIEW, WORK};
use crate::explorer::state::State;

/// Browsers refuse a page that keeps rewriting its address: Safari's limit has been 100 writes in 30 seconds.
/// So the page makes at most this many writes at once, and after that one write in each interval.
const BURST: f64 = 20.0;
const INTERVAL_MS: f64 = 400.0;
/// A refused write is tried again once a second, this many times, which outlasts Safari's 30 seconds.
/// The retries must end, because a sandboxed frame always refuses.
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

/// Whether the page has an address of its own. In an `<iframe srcdoc>` it has none, and a link to a fragment would
/// load the outer page.
pub(crate) fn has_address() -> bool {
    !has_protocol(&["about:", "blob:", "data:"])
}

pub(crate) fn fragment() -> String {
    if has_address() { window().location().hash().unwrap_or_default() } else { FRAGMENT.with_borrow(String::clone) }
}

/// Makes a fragment the address, as a new entry of the history.
pub(crate) fn follow(fragment: String) {
    if !has_address() {
        FRAGMENT.set(fragment);
    } else if history().push_state_with_url(&JsValue::NULL, "", Some(&fragment)).is_err() {
        // A sandboxed frame refuses to change its history, and still follows links.
        _ = window().location().set_hash(&fragment);
    }
}

/// What the fragment asks for. If the fragment names no view, a saved HTML file opens at the view that it was saved
/// with, and the site opens at its start page.
pub(crate) fn address(catalogue: &Catalogue) -> Result<Address, String> {
    let fragment = fragment();
    let asked = Address::parse(&fragment);
    let mode = asked.mode;
    let names_no_view =
        fragment.trim_start_matches('#').split('&').all(|part| matches!(part, "" | "embed" | "present"));
    let address = match enclosed::bytes(VIEW) {
        Some(view) if names_no_view => Address { mode, ..Address::parse(&String::from_utf8_lossy(&view)) },
        // `#embed` alone has always meant the running example, like any other link that names no filtration.
        None if names_no_view && !mode.embed => Address { mode, ..catalogue.start() },
        _ => asked,
    };
    complete(address, catalogue)
}

pub(crate) fn complete(address: Address, catalogue: &Catalogue) -> Result<Address, String> {
    catalogue.complete(address, enclosed::file(WORK).is_some())
}

/// The page's own address with another fragment.
pub(crate) fn url(address: &Address) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}#{}", here.split('#').next().unwrap_or_default(), address.fragment())
}

struct AddressWrite {
    target: String,
    is_new_entry: bool,
    refusals: u32,
}

/// Holds back writes of the address that come too fast. Only the latest write waits, and replaces any before it.
#[derive(Default)]
struct WriteQueue {
    waiting: RefCell<Option<AddressWrite>>,
    /// The time at which the writes so far would have been done, had they been made one in each interval.
    rate_limit_time: Cell<f64>,
    has_timer: Cell<bool>,
}

impl WriteQueue {
    fn push(self: &Rc<Self>, target: String, is_new_entry: bool) {
        let replaces_new_entry = self.waiting.take().is_some_and(|waiting| waiting.is_new_entry);
        let is_new_entry = is_new_entry || replaces_new_entry;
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

    /// Makes the waiting write if the rate limit allows.
    /// If it is still waiting, returns the milliseconds until the next try.
    fn try_write(&self) -> Option<u32> {
        let mut write = self.waiting.take()?;
        let now = Date::now();
        let mut delay = INTERVAL_MS as u32;
        if write.is_new_entry || self.rate_limit_time.get() < now + BURST * INTERVAL_MS {
            self.rate_limit_time.set(self.rate_limit_time.get().max(now) + INTERVAL_MS);
            let method = if write.is_new_entry {
                web_sys::History::push_state_with_url
            } else {
                web_sys::History::replace_state_with_url
            };
            if method(&history(), &JsValue::NULL, "", Some(&write.target)).is_ok() || write.refusals == RETRIES {
                return None;
            }
            write.refusals += 1;
            delay = 1000;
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

    /// Makes the next write a new entry of the history if the current address holds work, as it may be the
    /// only way back.
    pub(crate) fn keep_link(&mut self) {
        self.keeps_link = matches!(Address::parse(&fragment()).origin, Some(Origin::Data(_) | Origin::Stored(_)));
    }

    pub(crate) fn write(&mut self, state: &State) {
        if state.opening.is_some() || state.is_seeking() {
            return;
        }
        let Some(work) = &state.work else { return };
        let document = &work.document;
        let target = format!("#{}", state.address().fragment());
        if target == self.written {
            return;
        }
        self.written.clone_from(&target);
        if !has_address() {
            FRAGMENT.set(target);
            return;
        }
        // Other data gets its own entry in the history, so that Back returns to the work before it.
        let is_other_data = self.input_id != document.input_id && !document.from_link;
        self.input_id = document.input_id;
        let keeps_link = std::mem::take(&mut self.keeps_link);
        self.queue.push(target, is_other_data || keeps_link);
    }
}
