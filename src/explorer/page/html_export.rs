//! Gathers the site's files and the user's work in the browser, and offers them for download as one HTML file.

use std::collections::BTreeSet;

use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ReadableWritablePair, Response};

use super::browser::files;
use super::worker;
use crate::explorer::address::{Address, Origin};
use crate::explorer::course::Catalogue;
use crate::explorer::one_file::{VIEW, WORK, html};

const INDEX: &str = "index.html";

#[wasm_bindgen]
extern "C" {
    type CompressionStream;
    #[wasm_bindgen(constructor, catch)]
    fn new(format: &str) -> Result<CompressionStream, JsValue>;
}

/// Saves a file that opens at the fragment `view`. It encloses the saved `work` unless the view names an example.
pub(super) async fn save(name: &str, view: &str, work: &[u8], catalogue: &Catalogue) -> Result<(), String> {
    // The index is fetched anew, so that all files are of one version even if the site has been updated.
    let index = Uint8Array::new(&files::fetch(INDEX).await?.into());
    let text = String::from_utf8_lossy(&index.to_vec()).into_owned();
    let mut paths: BTreeSet<String> = linked(&text).map(String::from).collect();
    paths.extend(worker::FILES.map(String::from));
    paths.extend(catalogue.files());
    // Every fetch starts before the first is awaited.
    let fetches: Vec<_> = paths.into_iter().map(|path| (files::fetch(&path), path)).collect();
    let mut contents = vec![(INDEX.to_owned(), index), (VIEW.to_owned(), view.as_bytes().into())];
    if Address::parse(view).origin == Some(Origin::Enclosed) {
        contents.push((WORK.to_owned(), work.into()));
    }
    for (fetched, path) in fetches {
        contents.push((path, Uint8Array::new(&fetched.await?.into())));
    }
    let mut gzipped = Vec::new();
    for (path, bytes) in contents {
        gzipped.push((path, gzip(&bytes).await.map_err(|_| "the browser could not compress it")?));
    }
    files::save(name, html(gzipped).into())
}

/// The names of the files that the `<link>` elements of Trunk's index refer to.
fn linked(index: &str) -> impl Iterator<Item = &str> {
    index.split("<link").skip(1).filter_map(|tag| {
        let (_, rest) = tag.split_once("href=")?;
        let address = rest.trim_start_matches('"').split(['"', ' ', '>']).next()?;
        address.rsplit('/').next()
    })
}

async fn gzip(bytes: &Uint8Array) -> Result<Vec<u8>, JsValue> {
    let compression: ReadableWritablePair = CompressionStream::new("gzip")?.unchecked_into();
    let blob = Blob::new_with_u8_array_sequence(&Array::of1(bytes))?;
    let compressed = blob.stream().pipe_through(&compression);
    let response = Response::new_with_opt_readable_stream(Some(&compressed))?;
    let buffer = JsFuture::from(response.array_buffer()?).await?;
    Ok(Uint8Array::new(&buffer).to_vec())
}
