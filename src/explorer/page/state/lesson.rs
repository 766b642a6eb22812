//! The facts about what is shown, and the lesson that quotes them.

use std::rc::Rc;

use super::model::State;
use crate::explorer::course::LessonPage;
use crate::explorer::course::facts::{Facts, filled, holds};

impl State {
    pub(crate) fn facts(&self) -> Option<Facts<'_>> {
        Some(Facts {
            scene: self.scene()?,
            settings: &self.plan.settings,
            snapshot: &self.snapshot,
            report: self.report.as_deref(),
            history: self.history.as_ref().map(|answer| &*answer.value),
            consequence: self.current_consequence().map(Rc::as_ref),
            diagrams: self.diagrams.as_ref().map(|answer| &*answer.value),
            cycle: self.current_cycle().and_then(|reply| reply.cycle.as_ref()),
            reasons: self.current_reasons().map(Rc::as_ref),
            tau: self.tau,
            moved: self.moved,
            // While editing, all that is added must be seen.
            time: self.time.value().or(self.editing.and(self.scene()).map(|scene| scene.last_time())),
        })
    }

    pub(crate) fn t(&self) -> f64 {
        self.facts().map_or(0.0, |facts| facts.t())
    }

    pub(crate) fn page(&self) -> Option<&LessonPage> {
        Some(self.catalogue.page(self.lesson.as_ref()?)?.1)
    }

    /// A lesson's text with the facts as they are now. A name that has no value stays in its braces.
    pub(crate) fn with_facts(&self, text: &str) -> String {
        let facts = self.facts();
        filled(text, |name| {
            facts.and_then(|facts| facts.get(name)).map_or_else(|| format!("{{{name}}}"), |fact| fact.to_string())
        })
    }

    /// Fills in the lesson's text once, when every answer is in, so that the user's later changes do not alter it.
    pub(super) fn fill_lesson_text(&mut self) {
        if self.lesson_page.is_none() && self.lesson.is_some() && !self.is_busy() {
            self.lesson_page = self.page().map(|page| Rc::new((self.with_facts(&page.text), self.view())));
        }
    }

    /// Whether the user has changed what the lesson's page set up, apart from the time.
    pub(crate) fn has_left_lesson_view(&self) -> bool {
        self.lesson_page
            .as_ref()
            .is_some_and(|page| page.1 != crate::explorer::address::Address { time: page.1.time, ..self.view() })
    }

    /// Whether the question is answered rightly, once there is an answer and the workers have what it takes to tell.
    pub(crate) fn is_answer_right(&self) -> Option<bool> {
        let (question, facts) = (self.page()?.question.as_ref()?, self.facts().filter(|_| !self.is_busy())?);
        let claim = match &question.goal {
            Some(goal) => self.has_left_lesson_view().then_some(goal)?,
            None => &question.choices.get(self.choice.filter(|_| !self.has_left_lesson_view())?)?.claim,
        };
        Some(holds(claim, &|name| facts.get(name)) == Some(true))
    }

    /// Whether the verdict uses terms that the course has not reached, or would give away the answer to a question.
    pub(crate) fn hides_verdict(&self) -> bool {
        let has_choices = self.page().and_then(|page| page.question.as_ref()).is_some_and(|it| !it.choices.is_empty());
        self.page().is_some_and(|page| page.hides_verdict)
            || has_choices && !self.has_left_lesson_view() && self.is_answer_right() != Some(true)
    }
}
