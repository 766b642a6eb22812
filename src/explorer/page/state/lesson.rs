//! The numbers that a lesson takes from the workers.

use std::rc::Rc;

use super::model::State;
use crate::explorer::protocol::wording::short;
use crate::words::grouped;

impl State {
    /// Fills in the lesson's text once, when every answer is in, so that the user's later changes do not alter it.
    pub(super) fn fill_lesson_text(&mut self) {
        if self.lesson.is_some() && self.lesson_page.is_none() && !self.is_busy() {
            let text =
                self.lesson_text_with(|name| self.placeholder_value(name).unwrap_or_else(|| format!("{{{name}}}")));
            self.lesson_page = text.map(|text| Rc::new((text, self.view())));
        }
    }

    /// The text of the lesson's page, with each `{name}` replaced.
    pub(crate) fn lesson_text_with(&self, placeholder_value: impl Fn(&str) -> String) -> Option<String> {
        let text = &self.catalogue.page(self.lesson.as_ref()?)?.1.text;
        let mut pieces = text.split('{');
        let prefix = pieces.next()?.to_owned();
        Some(pieces.fold(prefix, |done, piece| match piece.split_once('}') {
            Some((name, rest)) => done + &placeholder_value(name) + rest,
            None => done + "{" + piece,
        }))
    }

    fn placeholder_value(&self, name: &str) -> Option<String> {
        let (scene, snapshot, report) = (self.scene()?, &self.snapshot, self.report.as_deref());
        let count = |count: u32| Some(grouped(count.into()));
        let candidates = scene.candidate_values().len() as u32;
        let bar = || report?.bars.get(report?.witness.as_ref()?.bar as usize);
        let window = || report?.robust_window.as_ref().or(report?.window.as_ref());
        let number = match name {
            "candidates" => return count(candidates),
            "step" => return count(snapshot.step),
            "deleted" => return count(snapshot.deleted),
            "survivors" => return count(candidates - snapshot.deleted),
            "rounds" => return count(snapshot.round),
            "family" => return count(snapshot.family.len() as u32),
            "conflict-degree" => return count(snapshot.a_priori?.0),
            "link-vertices" => return count(report?.link.vertices.len() as u32),
            "selection" => return Some(scene.name(report?.generator)),
            "story" => return Some(self.history.as_ref()?.value.summary.clone()),
            "epsilon" => self.plan.settings.epsilon,
            "tau" => self.tau,
            "t" => self.t(),
            "moved" => self.moved?,
            "x" => report?.value,
            "cost" => report?.shown_cost?,
            "birth" => bar()?.birth,
            "death" => bar()?.death,
            "left" => window()?.ends[0],
            "right" => window()?.ends[1],
            "backward" => window()?.backward,
            "forward" => window()?.forward,
            "margin" => window()?.margin,
            "bound" => snapshot.bound,
            "additive-bound" => snapshot.additive_bound,
            "a-priori-bound" => snapshot.a_priori?.1,
            "distance" => self.diagrams.as_ref()?.value.largest_distance()?,
            _ => return None,
        };
        Some(short(number))
    }
}
