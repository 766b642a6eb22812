//! The numbers that a lesson takes from the workers.

use std::rc::Rc;

use super::State;
use crate::explorer::protocol::wording::short;
use crate::words::grouped;

impl State {
    /// Writes the lesson's text once, when every answer is in: what the user then changes cannot falsify it.
    pub(super) fn fill_lesson(&mut self) {
        if self.lesson.is_some() && self.lesson_page.is_none() && !self.is_busy() {
            let text = self.lesson_with(|name| self.fact(name).unwrap_or_else(|| format!("{{{name}}}")));
            self.lesson_page = text.map(|text| Rc::new((text, self.view())));
        }
    }

    /// The text of the lesson's page, with each `{name}` replaced.
    pub(in crate::explorer::page) fn lesson_with(&self, fact: impl Fn(&str) -> String) -> Option<String> {
        let text = &self.shelf.page(self.lesson.as_ref()?)?.1.text;
        let mut pieces = text.split('{');
        let opening = pieces.next()?.to_owned();
        Some(pieces.fold(opening, |done, piece| match piece.split_once('}') {
            Some((name, rest)) => done + &fact(name) + rest,
            None => done + "{" + piece,
        }))
    }

    fn fact(&self, name: &str) -> Option<String> {
        let (scene, frame, report) = (self.scene()?, &self.frame, self.report.as_deref());
        let count = |count: u32| Some(grouped(count.into()));
        let candidates = scene.candidate_values().len() as u32;
        let bar = || report?.bars.get(report?.witness.as_ref()?.bar as usize);
        let window = || report?.robust_window.as_ref().or(report?.window.as_ref());
        let number = match name {
            "candidates" => return count(candidates),
            "step" => return count(frame.step),
            "deleted" => return count(frame.deleted),
            "survivors" => return count(candidates - frame.deleted),
            "rounds" => return count(frame.round),
            "family" => return count(frame.family.len() as u32),
            "conflict-degree" => return count(frame.a_priori?.0),
            "link-vertices" => return count(report?.link.vertices.len() as u32),
            "selection" => return Some(scene.name(report?.generator)),
            "story" => return Some(self.history.as_ref()?.value.story.clone()),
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
            "bound" => frame.bound,
            "additive-bound" => frame.additive_bound,
            "a-priori-bound" => frame.a_priori?.1,
            "distance" => self.diagrams.as_ref()?.value.largest_distance()?,
            _ => return None,
        };
        Some(short(number))
    }
}
