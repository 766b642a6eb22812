//! The page's end of the channel to a worker.
//!
//! The page fetches and compiles the worker once, and hands the module to each new worker. So a worker starts in a few
//! milliseconds, and an update of the site cannot change it under an open page.

use gloo::events::EventListener;
use js_sys::{Array, WebAssembly};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{ErrorEvent, MessageEvent};
use yew::Callback;

use super::browser::files::{fetch, object_url};
use crate::explorer::protocol::{FINGERPRINT, Input, Reply, Request};

pub(super) const FILES: [&str; 2] = ["homtrim-worker.js", "homtrim-worker_bg.wasm"];
const BOOTSTRAP: &str = "\nonmessage = event => wasm_bindgen.initSync({ module: event.data });";

/// The worker's code, ready to start.
#[derive(Clone, PartialEq)]
pub(crate) struct WorkerModule {
    script_url: String,
    module: JsValue,
}

impl WorkerModule {
    pub(crate) async fn fetch() -> Result<WorkerModule, String> {
        let [script, wasm] = FILES.map(fetch);
        let script = script.await?;
        let wasm = wasm.await?;
        let module = JsFuture::from(WebAssembly::compile(&wasm)).await;
        let module = module.map_err(|_| "this browser cannot run the worker; it needs WebAssembly with SIMD")?;
        Ok(WorkerModule { script_url: object_url(&[script.into(), BOOTSTRAP.into()], "text/javascript")?, module })
    }
}

/// A running worker, which ends when this is dropped. It answers each request once, in order.
pub(crate) struct Worker {
    thread: web_sys::Worker,
    _listeners: [EventListener; 2],
}

impl Worker {
    /// `on_reply` gets each reply, or why there will be none.
    pub(crate) fn start(
        worker_module: &WorkerModule,
        on_reply: Callback<Result<Reply, String>>,
    ) -> Result<Worker, String> {
        let refused = |_| "the browser would not start it".to_owned();
        let thread = web_sys::Worker::new(&worker_module.script_url).map_err(refused)?;
        thread.post_message(&worker_module.module).map_err(refused)?;
        let failed = on_reply.clone();
        let replies = EventListener::new(&thread, "message", move |event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            // A worker reports a failure as a plain string.
            let reply = match data.as_string() {
                Some(failure) => Err(failure),
                None => from_value(data).map_err(|error| error.to_string()),
            };
            on_reply.emit(reply);
        });
        let failures = EventListener::new(&thread, "error", move |event| {
            let message = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message).unwrap_or_default();
            // A worker that has started reports its own failures, as replies.
            failed.emit(Err(if message.is_empty() { "the browser could not run it".into() } else { message }));
        });
        Ok(Worker { thread, _listeners: [replies, failures] })
    }

    /// Asks about `input`, or, if that is `None`, about the input that the worker was sent last.
    pub(crate) fn send(&self, input: Option<&Input>, request: &Request) -> Result<(), String> {
        let input = to_value(&input).map_err(|error| error.to_string())?;
        let request = to_value(request).map_err(|error| error.to_string())?;
        let message = Array::of3(&FINGERPRINT.into(), &input, &request);
        self.thread.post_message(&message).map_err(|_| "the request was too large to send".into())
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.thread.terminate();
    }
}
