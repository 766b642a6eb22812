//! The engine in a web worker. Each message is `[fingerprint, input or nothing, request]`, and gets one reply.

use js_sys::{Array, Date};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::explorer::engine::Engine;
use crate::explorer::protocol::{FINGERPRINT, Request};

/// Long work sends a partial reply after this many milliseconds.
const SLICE_MS: f64 = 100.0;

/// Answers the page's messages from now on.
pub fn serve() {
    console_error_panic_hook::set_once();
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let (sender, mut engine) = (scope.clone(), None);
    let handler = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        // A plain string is a failure that any version of the page understands.
        let reply = answer(&mut engine, &event.data().unchecked_into()).unwrap_or_else(|message| message.into());
        sender.post_message(&reply).unwrap_throw();
    });
    scope.set_onmessage(Some(handler.into_js_value().unchecked_ref()));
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
    let deadline = Date::now() + SLICE_MS;
    let reply = engine.as_mut().ok_or("it was given no input")?.answer(&request, &mut || Date::now() < deadline);
    to_value(&reply).map_err(describe)
}
