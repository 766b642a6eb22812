//! Changing the step, the selection and the time.

use super::model::{Seeking, State, Time};
use super::task::Task;
use crate::Generator;
use crate::explorer::protocol::{Goal, Plan, Settings};

impl State {
    pub(super) fn seek(&mut self, goal: Goal, follow: bool) {
        self.halted[Task::Run as usize] = None;
        self.seeking = self.document.as_ref().map(|_| Seeking { goal, follow, slow: false });
    }

    /// Inspects the selection again, at the step that is shown or requested.
    pub(super) fn reinspect(&mut self) {
        let under_way = self.seeking;
        self.seek(Goal::Step(self.snapshot.step), false);
        self.seeking = under_way.map(|seeking| Seeking { follow: false, ..seeking }).or(self.seeking);
    }

    pub(super) fn restart(&mut self, settings: Settings) {
        (self.plan, self.playing) = (Plan { settings, by_hand: Vec::new() }, false);
        (self.point, self.reason, self.measure) = (None, None, false);
        self.reset_temporary_time();
        self.seek(Goal::Step(0), false);
    }

    fn reset_temporary_time(&mut self) {
        if matches!(self.time, Time::UntilReselect(_)) {
            self.time = Time::Auto;
        }
    }

    pub(super) fn change_selection(&mut self, generator: Option<Generator>) {
        if generator != self.selection {
            (self.moved, self.history_pages, self.halted[Task::History as usize]) = Default::default();
            self.halted[Task::Consequence as usize] = None;
        }
        (self.selection, self.bar) = (generator, None);
        self.reset_temporary_time();
    }

    /// Deletes the selection, and discards the run's later steps.
    pub(super) fn delete_by_hand(&mut self) {
        let Some(generator) = self.deletable().filter(|_| self.seeking.is_none()) else { return };
        let step = self.snapshot.step;
        self.plan.by_hand.retain(|&(after, _)| after < step);
        self.plan.by_hand.push((step, generator));
        (self.playing, self.moved) = (false, None);
        self.seek(Goal::Step(step + 1), true);
    }

    pub(super) fn move_time(&mut self, events: isize) {
        let (Some(scene), t) = (self.scene(), self.t()) else { return };
        let next = if events > 0 {
            scene.times.partition_point(|&time| time <= t) + events.unsigned_abs() - 1
        } else {
            scene.times.partition_point(|&time| time < t).saturating_sub(events.unsigned_abs())
        };
        self.time = Time::Fixed(scene.times.get(next).copied().unwrap_or(scene.last_time()));
    }
}
