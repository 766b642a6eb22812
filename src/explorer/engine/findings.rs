//! Which candidates the deletions of a run freed or blocked, and how many simplices they saved.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::deadline::Deadline;
use super::error::RequestError;
use super::session::Session;
use crate::analysis::simplex_count::count_simplices;
use crate::explorer::protocol::{Findings, Goal, Status};
use crate::trim::InputTests;
use crate::{Filtration, Options, Run};

/// Reading the clock takes longer than most tests, so the deadline is checked only after this many.
const TESTS_PER_DEADLINE_CHECK: usize = 8;

/// Which candidates pass their test in the input. Runs that differ only in order, schedule or deletions by hand share
/// these verdicts.
#[derive(Default)]
pub(super) struct FindingsCache(Option<InputVerdicts>);

struct InputVerdicts {
    options: Options,
    /// The tests that remain. They are dropped at the end, since they hold a copy of the graph.
    tests: Option<InputTests>,
    tested: usize,
    passed: FixedBitSet,
}

impl InputVerdicts {
    fn new(filtration: &Arc<Filtration>, options: Options) -> InputVerdicts {
        let tests = Some(InputTests::new(filtration, &options));
        InputVerdicts { options, tests, tested: 0, passed: FixedBitSet::with_capacity(filtration.candidates().len()) }
    }

    /// Whether these verdicts are also those of a run with other options.
    fn hold_for(&self, options: &Options) -> bool {
        self.options.homology == options.homology
            && self.options.method == options.method
            && self.options.tolerance() == options.tolerance()
    }

    /// Tests candidates until none is left or the deadline passes.
    fn advance(&mut self, has_time: Deadline<'_>) {
        let Some(tests) = &mut self.tests else { return };
        for (candidate, passes) in tests {
            self.passed.set(candidate as usize, passes);
            self.tested += 1;
            let is_check_due = self.tested.is_multiple_of(TESTS_PER_DEADLINE_CHECK) && self.tested < self.passed.len();
            if is_check_due && !has_time() {
                return;
            }
        }
        self.tests = None;
    }
}

impl FindingsCache {
    pub(super) fn findings(
        &mut self,
        filtration: &Arc<Filtration>,
        session: &mut Session,
        step: u32,
        has_time: Deadline<'_>,
    ) -> Result<Findings, RequestError> {
        let count = filtration.candidates().len();
        let unfinished = |done: usize| Findings { progress: [done as u32, count as u32], ..Findings::default() };
        let (step, true) = session.seek(Goal::Step(step), has_time)? else { return Ok(unfinished(0)) };
        let options = *session.run.options();
        self.0.take_if(|verdicts| !verdicts.hold_for(&options));
        let verdicts = self.0.get_or_insert_with(|| InputVerdicts::new(filtration, options));
        verdicts.advance(has_time);
        if verdicts.tested < count {
            return Ok(unfinished(verdicts.tested));
        }
        let snapshot = session.snapshot(step);
        let blocked = verdicts.passed.ones().filter(|&candidate| snapshot.status(candidate) == Status::Kept);
        Ok(Findings {
            progress: [count as u32; 2],
            freed: freed(&session.run, step, &verdicts.passed).into(),
            blocked: blocked.map(|candidate| candidate as u32).collect(),
            simplices: simplices(&session.run, step),
        })
    }
}

fn freed(run: &Run, step: u32, passed_in_input: &FixedBitSet) -> Vec<u32> {
    let record = run.record();
    let mut freed: Vec<u32> = (0..record.deleted_by(step as usize))
        .map(|index| record.deletion(index))
        .filter(|deletion| !deletion.by_hand && !passed_in_input.contains(deletion.candidate as usize))
        .map(|deletion| deletion.candidate)
        .collect();
    freed.sort_unstable();
    freed
}

/// Counts the simplices in the input and at a step, up to dimension p + 1. The diagrams depend only on those.
fn simplices(run: &Run, step: u32) -> Option<[u64; 2]> {
    let highest = run.options().homology.dim.saturating_add(1);
    let before = count_simplices(run.filtration(), highest)?;
    let trimmed = run.filtration().restricted(&run.record().alive_at(step as usize));
    Some([before, count_simplices(&trimmed, highest)?])
}
