//! The page of a lesson that is open.

use super::shared::Shared;
use crate::explorer::address::{Address, LessonPlace};
use crate::explorer::course::facts::filled;
use crate::explorer::course::{Catalogue, LessonPage};

#[derive(Clone)]
pub(crate) struct LessonVisit {
    pub place: LessonPlace,
    pub page: Shared<LessonPage>,
    /// The answer chosen to the page's question.
    pub choice: Option<usize>,
    /// The text and the view that it is about, once the workers have given all its numbers.
    pub(super) settled: Option<Shared<(String, Address)>>,
}

impl LessonVisit {
    pub(super) fn new(place: &LessonPlace, catalogue: &Catalogue) -> Option<LessonVisit> {
        let page = catalogue.page(place)?.clone().into();
        Some(LessonVisit { place: place.clone(), page, choice: None, settled: None })
    }

    /// The view that the page has set up, once it is complete.
    pub(crate) fn set_up(&self) -> Option<&Address> {
        self.settled.as_ref().map(|settled| &settled.1)
    }

    pub(crate) fn text(&self) -> String {
        match &self.settled {
            Some(settled) => settled.0.clone(),
            None => filled(&self.page.text, |_| "…".into()),
        }
    }
}
