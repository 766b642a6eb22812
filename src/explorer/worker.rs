//! The engine in a web worker. Each message is `[fingerprint, input or nothing, request]`, and gets one reply.
//!
//! A reply that is a plain string says why the worker has stopped. Any version of the page understands it.

use std::panic::{self, PanicHookInfo};
use std::sync::atomic::{AtomicBool, Ordering};

use js_sys::{Array, Date, JsString};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::explorer::engine::Engine;
use crate::explorer::protocol::{FINGERPRINT, Request};

/// Long work sends a partial reply after this many milliseconds.
const SLICE_MS: f64 = 100.0;
/// A preview cannot be continued, so it gets more time. The page ends a worker that spends a second on an outdated
/// request, and this limit stays below that.
const PREVIEW_MS: f64 = 800.0;

static HAS_PANICKED: AtomicBool = AtomicBool::new(false);

/// Answers the page's messages from now on.
pub fn serve() {
    panic::set_hook(Box::new(report_panic));
    let error_handler = Closure::<dyn Fn(JsString) -> bool>::new(report_error);
    scope().set_onerror(Some(error_handler.into_js_value().unchecked_ref()));
    let mut engine = None;
    let handler = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let reply = answer(&mut engine, &event.data().unchecked_into()).unwrap_or_else(|message| message.into());
        post(&reply);
    });
    scope().set_onmessage(Some(handler.into_js_value().unchecked_ref()));
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(reply: &JsValue) {
    scope().post_message(reply).unwrap_throw();
}

fn report_panic(panic: &PanicHookInfo<'_>) {
    console_error_panic_hook::hook(panic);
    let message = panic.payload_as_str().unwrap_or("no message");
    let place = panic.location().map(|place| format!(" at {place}")).unwrap_or_default();
    post(&format!("it met a bug{place} ({message})").into());
    HAS_PANICKED.store(true, Ordering::Relaxed);
}

/// Tells the page of an uncaught error. Returning `true` keeps the browser from sending the page an `error` event too.
fn report_error(message: JsString) -> bool {
    if !HAS_PANICKED.load(Ordering::Relaxed) {
        // Rust aborts with the trap `unreachable`, either after a panic or, with no panic, when an allocation fails.
        let is_out_of_memory = message.to_lower_case().includes("unreachable", 0);
        let cause: JsValue = if is_out_of_memory { "it ran out of memory".into() } else { message.into() };
        post(&cause);
    }
    true
}

fn answer(engine: &mut Option<Engine>, message: &Array) -> Result<JsValue, String> {
    if message.get(0) != FINGERPRINT {
        return Err("the site has been updated, so reload the page".into());
    }
    let describe = |error: serde_wasm_bindgen::Error| error.to_string();
    if let Some(input) = from_value(message.get(1)).map_err(describe)? {
        *engine = Some(Engine::new(input));
    }
    let request: Request = from_value(message.get(2)).map_err(describe)?;
    let allowed_ms = if matches!(request, Request::Preview(_)) { PREVIEW_MS } else { SLICE_MS };
    let deadline = Date::now() + allowed_ms;
    let engine = engine.as_mut().ok_or("it was given no input")?;
    let reply = engine.answer(&request, &mut || Date::now() < deadline);
    to_value(&reply).map_err(describe)
}
