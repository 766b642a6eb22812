//! The gallery and the lessons, which the page loads from JSON files, and how links refer to them.

use serde::Deserialize;

use super::lessons::{Lesson, LessonPage};
use crate::explorer::address::{Address, LessonPlace, Origin};
use crate::explorer::protocol::{Plan, Sample, Source};
use crate::format::ReadOptions;

pub(crate) const GALLERY_FILE: &str = "gallery.json";
pub(crate) const LESSONS_FILE: &str = "lessons.json";

#[derive(Default)]
pub(crate) struct Catalogue {
    pub sections: Vec<Section>,
    pub lessons: Vec<Lesson>,
    /// Why the gallery or the lessons are missing.
    /// Lecturers edit both files, so an error in one must not hide the other.
    pub errors: Vec<String>,
}

#[derive(Deserialize)]
pub(crate) struct Section {
    pub title: String,
    pub entries: Vec<GalleryEntry>,
}

/// An example file. An entry without a `file` stands for the random family that has the entry's name.
#[derive(Clone, PartialEq, Deserialize)]
pub(crate) struct GalleryEntry {
    pub name: String,
    pub title: String,
    pub note: String,
    pub credit: Option<String>,
    pub file: Option<String>,
    #[serde(default)]
    reading: ReadOptions,
    /// The view that the example opens with, as parts of a link.
    #[serde(default)]
    view: String,
    /// Whether a visit with no fragment opens this example.
    #[serde(default)]
    start: bool,
}

impl Catalogue {
    pub(crate) fn new(gallery: Result<Vec<Section>, String>, lessons: Result<Vec<Lesson>, String>) -> Catalogue {
        let mut catalogue = Catalogue::default();
        match gallery {
            Ok(sections) => catalogue.sections = sections,
            Err(cause) => catalogue.errors.push(format!("There is no gallery: {cause}.")),
        }
        match lessons {
            Ok(lessons) => catalogue.lessons = lessons,
            Err(cause) => catalogue.errors.push(format!("There are no lessons: {cause}.")),
        }
        catalogue
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = &GalleryEntry> {
        self.sections.iter().flat_map(|section| &section.entries)
    }

    /// The files of the site that the gallery and the lessons consist of.
    pub(crate) fn files(&self) -> impl Iterator<Item = String> {
        let gallery = (!self.sections.is_empty()).then(|| GALLERY_FILE.to_owned());
        let lessons = (!self.lessons.is_empty()).then(|| LESSONS_FILE.to_owned());
        self.entries().filter_map(GalleryEntry::path).chain(gallery).chain(lessons)
    }

    /// The entry that an example or a family's member comes from.
    pub(crate) fn entry(&self, origin: &Origin) -> Option<&GalleryEntry> {
        self.entries().find(|entry| match origin {
            Origin::Example(name) => entry.file.is_some() && entry.name == *name,
            Origin::Family(sample) => entry.file.is_none() && entry.name == sample.family,
            _ => false,
        })
    }

    /// The address of a visit with no fragment.
    pub(crate) fn start(&self) -> Address {
        let entry = self.entries().find(|entry| entry.start && entry.file.is_some());
        entry.map(|entry| entry.address(0, 0)).unwrap_or_default()
    }

    pub(crate) fn lesson(&self, name: &str) -> Option<&Lesson> {
        self.lessons.iter().find(|lesson| lesson.name == name)
    }

    /// Every page of the course in order, with its canonical place.
    fn pages(&self) -> impl Iterator<Item = (LessonPlace, &LessonPage)> {
        self.lessons.iter().flat_map(|lesson| {
            let pages = lesson.pages.iter().enumerate();
            pages.map(|(index, page)| (lesson.place(index), page))
        })
    }

    pub(crate) fn page(&self, place: &LessonPlace) -> Option<&LessonPage> {
        self.pages().find(|(other, _)| other == place).map(|(_, page)| page)
    }

    /// The canonical place of a page that a link names by its name or by a number. `None` if there is no such page.
    fn resolve(&self, place: &LessonPlace) -> Option<LessonPlace> {
        let Ok(number) = place.page.parse::<usize>() else { return self.page(place).map(|_| place.clone()) };
        let lesson = self.lesson(&place.name)?;
        let index = number.checked_sub(1)?;
        let Some(numbers) = &lesson.numbers else { return (index < lesson.pages.len()).then(|| lesson.place(index)) };
        let target = numbers.get(index)?;
        let (name, page) = target.split_once('/').unwrap_or((&lesson.name, target));
        let place = LessonPlace { name: name.into(), page: page.into() };
        self.page(&place).map(|_| place)
    }

    /// The page of the course that is `by` pages after `place`, or before it if `by` is negative.
    pub(crate) fn turned(&self, place: &LessonPlace, by: isize) -> Option<LessonPlace> {
        let place = self.resolve(place)?;
        let index = self.pages().position(|(other, _)| other == place)?;
        let (turned, _) = self.pages().nth(index.checked_add_signed(by)?)?;
        Some(turned)
    }

    /// Fills in what an address leaves out: the view of its lesson page, a default filtration, and an example's own
    /// view. The default filtration is the enclosed work if `enclosed` is true, and otherwise the first example.
    pub(crate) fn complete(&self, mut address: Address, enclosed: bool) -> Result<Address, String> {
        if let Some(place) = address.lesson.take() {
            let missing = || format!("There is no page {} of a lesson “{}”.", place.page, place.name);
            let resolved = self.resolve(&place).ok_or_else(missing)?;
            let page = self.page(&resolved).ok_or_else(missing)?;
            let link = Address::parse(&page.link);
            address = Address { lesson: Some(resolved), mode: address.mode, ..link };
        }
        if address.origin.is_none() {
            let first = self.entries().next().map(|entry| Origin::Example(entry.name.clone()));
            address.origin = if enclosed { Some(Origin::Enclosed) } else { first };
        }
        let entry = address.origin.as_ref().and_then(|origin| self.entry(origin));
        if let Some(entry) = entry
            && address.selection.is_none()
        {
            let view = Address::parse(&entry.view);
            address.selection = view.selection;
            address.slack |= view.slack;
            if address.plan == Plan::default() && address.goal.is_none() {
                address.plan = view.plan;
                address.goal = view.goal;
            }
        }
        Ok(address)
    }
}

impl Lesson {
    /// The canonical place of the page at an index, which new links use. It has the page's name, or else its number.
    pub(crate) fn place(&self, index: usize) -> LessonPlace {
        let name = self.pages.get(index).and_then(|page| page.name.clone());
        LessonPlace { name: self.name.clone(), page: name.unwrap_or_else(|| (index + 1).to_string()) }
    }
}

impl GalleryEntry {
    pub(crate) fn sample(&self, size: u32, seed: u32) -> Sample {
        Sample { family: self.name.clone(), size, seed }
    }

    pub(crate) fn address(&self, size: u32, seed: u32) -> Address {
        let origin = match self.file {
            Some(_) => Origin::Example(self.name.clone()),
            None => Origin::Family(self.sample(size, seed)),
        };
        Address { origin: Some(origin), ..Address::parse(&self.view) }
    }

    /// Where in the site the example's file is.
    pub(crate) fn path(&self) -> Option<String> {
        self.file.as_ref().map(|file| format!("examples/{file}"))
    }

    /// The example, given the contents of its file.
    pub(crate) fn source(&self, bytes: Vec<u8>) -> Source {
        let name = self.file.clone().unwrap_or_default();
        Source::File { name, bytes: bytes.into(), reading: self.reading.clone() }
    }
}
