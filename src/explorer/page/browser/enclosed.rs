//! The files that are packed in the document, when the explorer is one HTML file.

use js_sys::{ArrayBuffer, Map, Reflect, Uint8Array};
use wasm_bindgen::JsCast;

/// They are `None` on a site. www/one-file.js has unpacked them.
pub(crate) fn files() -> Option<Map> {
    Reflect::get(&js_sys::global(), &"homtrimFiles".into()).ok()?.dyn_into().ok()
}

pub(crate) fn file(name: &str) -> Option<ArrayBuffer> {
    files()?.get(&name.into()).dyn_into().ok()
}

pub(crate) fn bytes(name: &str) -> Option<Vec<u8>> {
    file(name).map(|buffer| Uint8Array::new(&buffer).to_vec())
}
