//! The page of a lesson that has set up the view: its text, what it leaves out, and the answer to its question.

use super::model::State;
use super::visit::{LessonVisit, SettledPage};
use super::work::Work;
use crate::explorer::address::Address;
use crate::explorer::course::Part;
use crate::explorer::course::facts::{filled, holds};

/// What the page says about a student's answer.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Feedback {
    pub is_right: bool,
    pub text: String,
}

impl State {
    /// Fills in the lesson's text once, when every answer is in, so that the user's later changes do not alter it.
    pub(super) fn fill_lesson_text(&mut self) {
        let Some(work) = &self.work else { return };
        let Some(visit) = &work.lesson else { return };
        if visit.settled.is_some() || self.is_busy() {
            return;
        }
        let settled = SettledPage { text: work.with_facts(&visit.page.text), view: work.address_without_lesson() };
        if let Some(visit) = self.work.as_mut().and_then(|work| work.lesson.as_mut()) {
            visit.settled = Some(settled.into());
        }
    }
}

impl Work {
    /// A lesson's text with the facts as they are now. A name that has no value stays in its braces.
    fn with_facts(&self, text: &str) -> String {
        let facts = self.facts();
        filled(text, |name| facts.get(name).map_or_else(|| format!("{{{name}}}"), |fact| fact.to_string()))
    }

    /// Whether the user has changed what the lesson's page set up, apart from the time.
    pub(crate) fn has_left_lesson_view(&self) -> bool {
        let Some(set_up) = self.lesson.as_ref().and_then(LessonVisit::set_up) else { return false };
        *set_up != Address { time: set_up.time, ..self.address_without_lesson() }
    }

    /// Whether the student's answer is right. `None` while there is no answer or the workers are busy, and for a
    /// choice once the student has left the page's view.
    fn is_answer_right(&self) -> Option<bool> {
        let visit = self.lesson.as_ref()?;
        let question = visit.page.question.as_ref()?;
        if self.is_busy(false) {
            return None;
        }
        let claim = match (&question.goal, self.has_left_lesson_view()) {
            (Some(goal), true) => goal,
            (None, false) => &question.choices.get(visit.choice?)?.claim,
            _ => return None,
        };
        let facts = self.facts();
        Some(holds(claim, &|name| facts.get(name)) == Some(true))
    }

    pub(crate) fn feedback(&self) -> Option<Feedback> {
        let is_right = self.is_answer_right()?;
        let question = self.lesson.as_ref()?.page.question.as_ref()?;
        let text = self.with_facts(if is_right { &question.explanation } else { &question.hint });
        Some(Feedback { is_right, text })
    }

    pub(crate) fn shows_large_link(&self) -> bool {
        self.lesson.as_ref().is_some_and(|visit| visit.page.large_link)
    }

    /// Whether a part is on the screen. A lesson leaves out what it has not taught yet, and what would give away the
    /// answer to its question.
    pub(crate) fn shows(&self, part: Part) -> bool {
        let Some(visit) = &self.lesson else { return true };
        let has_choices = visit.page.question.as_ref().is_some_and(|question| !question.choices.is_empty());
        let is_spoiler = has_choices
            && (part.gives_verdict() || part == Part::Slack)
            && !self.has_left_lesson_view()
            && self.is_answer_right() != Some(true);
        visit.page.shows(part) && !is_spoiler
    }
}
