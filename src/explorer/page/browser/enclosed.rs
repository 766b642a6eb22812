//! The files that are packed in the document, when the explorer is one HTML file.

use js_sys::{ArrayBuffer, Map, Reflect, Uint8Array};
use wasm_bindgen::JsCast;

/// The files by name, as www/one-file.js has unpacked them. This is `None` when the explorer is served as a site.
pub(crate) fn files() -> Option<Map> {
    let files = Reflect::get(&js_sys::global(), &"homtrimFiles".into()).ok()?;
    files.dyn_into().ok()
}

pub(crate) fn file(name: &str) -> Option<ArrayBuffer> {
    files()?.get(&name.into()).dyn_into().ok()
}

pub(crate) fn bytes(name: &str) -> Option<Vec<u8>> {
    file(name).map(|buffer| Uint8Array::new(&buffer).to_vec())
}
