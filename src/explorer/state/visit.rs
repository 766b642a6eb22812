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
    /// `None` until the workers have supplied every fact that the text quotes.
    pub(super) settled: Option<Shared<SettledPage>>,
}

/// A page's text with its facts filled in, and the view that those facts are about.
pub(super) struct SettledPage {
    pub text: String,
    pub view: Address,
}

impl LessonVisit {
    pub(super) fn new(place: &LessonPlace, catalogue: &Catalogue) -> Option<LessonVisit> {
        let page = catalogue.page(place)?.clone().into();
        Some(LessonVisit { place: place.clone(), page, choice: None, settled: None })
    }

    /// The view that the page has set up, once it is complete.
    pub(crate) fn set_up(&self) -> Option<&Address> {
        self.settled.as_ref().map(|settled| &settled.view)
    }

    pub(crate) fn text(&self) -> String {
        match &self.settled {
            Some(settled) => settled.text.clone(),
            None => filled(&self.page.text, |_| "…".into()),
        }
    }
}
