//! The gallery and the lessons, which are data beside the page.

use std::future::Future;

use js_sys::{JSON, Uint8Array};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::browser::files::fetch;
use crate::explorer::address::{Address, Origin};
use crate::explorer::course::{Lesson, LessonPage};
use crate::explorer::protocol::{Input, ReadChoices, Sample, Source};

const GALLERY: &str = "gallery.json";
const LESSONS: &str = "lessons.json";

#[derive(Default)]
pub(crate) struct Catalogue {
    pub sections: Vec<Section>,
    pub lessons: Vec<Lesson>,
    /// Why the gallery or the lessons are missing. Lecturers edit both files, so an error in one must not hide the other.
    pub errors: Vec<String>,
}

#[derive(Deserialize)]
pub(crate) struct Section {
    pub title: String,
    pub entries: Vec<GalleryEntry>,
}

/// An example file, or without `file` the family of this name.
#[derive(Clone, PartialEq, Deserialize)]
pub(crate) struct GalleryEntry {
    pub name: String,
    pub title: String,
    pub note: String,
    pub credit: Option<String>,
    pub file: Option<String>,
    #[serde(default)]
    pub reading: ReadChoices,
    /// How it opens, as in a link.
    #[serde(default)]
    pub view: String,
    /// Whether a visit with no fragment opens it.
    #[serde(default)]
    pub start: bool,
}

fn example_path(file: &str) -> String {
    format!("examples/{file}")
}

fn fetch_json<T: DeserializeOwned>(path: &'static str) -> impl Future<Output = Result<T, String>> {
    let fetched = fetch(path);
    async move {
        let text = String::from_utf8_lossy(&Uint8Array::new(&fetched.await?.into()).to_vec()).into_owned();
        let value = JSON::parse(&text).map_err(|_| format!("{path} is not JSON"))?;
        serde_wasm_bindgen::from_value(value).map_err(|error| format!("{path}: {error}"))
    }
}

impl Catalogue {
    pub(crate) async fn fetch() -> Catalogue {
        let (sections, lessons) = (fetch_json(GALLERY), fetch_json(LESSONS));
        let (sections, lessons) = (sections.await, lessons.await);
        let errors = [
            sections.as_ref().err().map(|cause| format!("There is no gallery: {cause}.")),
            lessons.as_ref().err().map(|cause| format!("There are no lessons: {cause}.")),
        ];
        let errors = errors.into_iter().flatten().collect();
        Catalogue { sections: sections.unwrap_or_default(), lessons: lessons.unwrap_or_default(), errors }
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = &GalleryEntry> {
        self.sections.iter().flat_map(|section| &section.entries)
    }

    /// The files of the site that the gallery and the lessons consist of.
    pub(crate) fn files(&self) -> impl Iterator<Item = String> {
        let examples = self.entries().filter_map(|entry| entry.file.as_deref().map(example_path));
        let lists = [(GALLERY, self.sections.is_empty()), (LESSONS, self.lessons.is_empty())];
        examples.chain(lists.into_iter().filter(|list| !list.1).map(|list| list.0.to_owned()))
    }

    /// The entry that an example or a family's member comes from.
    pub(crate) fn entry(&self, origin: &Origin) -> Option<&GalleryEntry> {
        self.entries().find(|entry| match origin {
            Origin::Example(name) => entry.file.is_some() && entry.name == *name,
            Origin::Family(sample) => entry.file.is_none() && entry.name == sample.family,
            _ => false,
        })
    }

    /// The address of a visit with no fragment. One that has parts but names no filtration means the first entry.
    pub(crate) fn start(&self) -> Address {
        self.entries()
            .find(|entry| entry.start && entry.file.is_some())
            .map(|entry| entry.address(0, 0))
            .unwrap_or_default()
    }

    pub(crate) fn page(&self, (name, page): &(String, u32)) -> Option<(&Lesson, &LessonPage)> {
        let lesson = self.lessons.iter().find(|lesson| lesson.name == *name)?;
        Some((lesson, lesson.pages.get(page.checked_sub(1)? as usize)?))
    }
}

impl GalleryEntry {
    fn sample(&self, size: u32, seed: u32) -> Sample {
        Sample { family: self.name.clone(), size, seed }
    }

    pub(crate) fn address(&self, size: u32, seed: u32) -> Address {
        let origin = match self.file {
            Some(_) => Origin::Example(self.name.clone()),
            None => Origin::Family(self.sample(size, seed)),
        };
        Address { origin: Some(origin), ..Address::parse(&self.view) }
    }

    pub(crate) async fn input(&self, size: u32, seed: u32) -> Result<Input, String> {
        let Some(name) = self.file.clone() else { return Ok(Source::Family(self.sample(size, seed)).into()) };
        let bytes = Uint8Array::new(&fetch(&example_path(&name)).await?.into()).to_vec().into();
        Ok(Source::File { name, bytes, reading: self.reading.clone() }.into())
    }
}
