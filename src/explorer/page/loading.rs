//! Fetching the catalogue, and the input that a link names.

use std::future::Future;

use js_sys::{JSON, Uint8Array};
use serde::de::DeserializeOwned;

use super::browser::files::fetch;
use super::browser::{enclosed, storage};
use crate::explorer::address::{Address, Origin};
use crate::explorer::course::{Catalogue, GALLERY_FILE, GalleryEntry, LESSONS_FILE};
use crate::explorer::one_file::WORK;
use crate::explorer::protocol::{DEFAULT_SAMPLE_SIZE, Input, Source};
use crate::explorer::state::{Action, PendingInput, Shared};
use crate::format::ReadOptions;

fn fetch_json<T: DeserializeOwned>(path: &'static str) -> impl Future<Output = Result<T, String>> {
    let fetched = fetch(path);
    async move {
        let bytes = Uint8Array::new(&fetched.await?.into()).to_vec();
        let value = JSON::parse(&String::from_utf8_lossy(&bytes)).map_err(|_| format!("{path} is not JSON"))?;
        serde_wasm_bindgen::from_value(value).map_err(|error| format!("{path}: {error}"))
    }
}

pub(super) async fn catalogue() -> Catalogue {
    // Both fetches start before either is awaited.
    let gallery = fetch_json(GALLERY_FILE);
    let lessons = fetch_json(LESSONS_FILE);
    Catalogue::new(gallery.await, lessons.await)
}

/// An example's file, or the default member of a family.
pub(super) async fn example(entry: &GalleryEntry) -> Result<Input, String> {
    let Some(path) = entry.path() else { return Ok(Source::Family(entry.sample(DEFAULT_SAMPLE_SIZE, 0)).into()) };
    let bytes = Uint8Array::new(&fetch(&path).await?.into()).to_vec();
    Ok(entry.source(bytes).into())
}

/// Finds the input that a link names.
pub(super) async fn input(address: Address, catalogue: Shared<Catalogue>) -> Result<Action, String> {
    let origin = address.origin.clone().ok_or("There is no example to show; open a file.")?;
    let input = match &origin {
        Origin::Example(name) => {
            let entry = catalogue.entry(&origin).ok_or_else(|| format!("There is no example “{name}”."))?;
            example(entry).await.map_err(|cause| format!("The example was not opened: {cause}."))?
        }
        Origin::Family(sample) => Source::Family(sample.clone()).into(),
        Origin::BlankPoints => Source::blank_points().into(),
        Origin::Data(data) => Source::Link(data.clone()).into(),
        Origin::Enclosed => {
            let missing = "This link names the work inside another HTML file; open that file instead.";
            let bytes = enclosed::bytes(WORK).ok_or(missing)?.into();
            Source::File { name: "The enclosed work".into(), bytes, reading: ReadOptions::default() }.into()
        }
        Origin::Stored(key) => storage::load(key).await.ok_or(
            "This link names work that is too large for a link and is not stored in this browser; \
             open its saved file instead.",
        )?,
    };
    Ok(Action::InputLoaded(Box::new(PendingInput::new(input, address))))
}
