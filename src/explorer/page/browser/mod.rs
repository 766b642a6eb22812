//! What the page needs from the browser, apart from its elements.

pub(super) mod files;
pub(super) mod storage;

use js_sys::{Function, Promise};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;

/// Awaits an interface that takes one callback for success and one for failure.
pub(super) async fn called_back(mut register: impl FnMut(&Function, &Function)) -> Result<JsValue, JsValue> {
    JsFuture::from(Promise::new(&mut |resolve, reject| register(&resolve, &reject))).await
}
