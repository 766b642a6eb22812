//! A trimming run, which can be taken one test at a time.

use std::sync::Arc;

use super::bounds::a_priori_bound;
use super::chains::{Budget, Chains};
use super::record::Record;
use super::schedule::{Colouring, Rounds, Scheduler, Sequential, State};
use super::threads::Threads;
use super::{Deletion, Options, Report, Schedule, Step, TrimError};
use crate::certificate::{Certified, Verdict, thinned_barcode};
use crate::filtration::FilteredLink;
use crate::obstruction::{apexes, cost, future_barcode};
use crate::{Bar, Filtration, Generator};

/// A run of trimming. Stepping through it and finishing it at once give the same result, on every platform.
///
/// ```
/// use homtrim::{Edge, Filtration, Options, Run};
///
/// // One edge of a filled triangle can go; after that the other two hold it together.
/// let triangle = Filtration::flag(3, [(0, 1), (0, 2), (1, 2)].map(|(a, b)| Edge { a, b, value: 1.0 }))?;
/// let mut run = Run::new(triangle, Options::default())?;
/// run.finish();
/// assert_eq!(run.trimmed().edges().len(), 2);
/// assert_eq!(run.report().error_bound, 0.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Run {
    filtration: Arc<Filtration>,
    options: Options,
    threads: Threads,
    pub(super) state: State,
    pub(super) scheduler: Box<dyn Scheduler>,
}

impl Run {
    /// Prepares a run, without testing anything yet.
    ///
    /// # Errors
    /// If the tolerance or the budget is no finite number from zero up, or the threads cannot be started.
    pub fn new(filtration: impl Into<Arc<Filtration>>, options: Options) -> Result<Run, TrimError> {
        options.check()?;
        let filtration = filtration.into();
        let threads = Threads::new(&options)?;
        let state = State::new(&filtration, &options);
        let scheduler: Box<dyn Scheduler> = match options.schedule {
            Schedule::Sequential => Box::new(Sequential::new(&state)),
            Schedule::Colouring => Box::new(Colouring::new(&state)),
            Schedule::Rounds => Box::new(Rounds::new(&state, threads.count())),
        };
        Ok(Run { filtration, options, threads, state, scheduler })
    }

    /// Tests the next candidate and deletes it if it passes. Returns `false` if there was none to test.
    pub fn step(&mut self) -> bool {
        self.advance(1) == 1
    }

    /// Takes up to `steps` steps, and returns how many there were.
    pub fn advance(&mut self, steps: usize) -> usize {
        self.advance_while(|taken| taken < steps)
    }

    /// Takes steps while `goes_on` says so of the number taken, and returns that number.
    pub(crate) fn advance_while(&mut self, goes_on: impl Fn(usize) -> bool + Send) -> usize {
        let Run { threads, state, scheduler, .. } = self;
        let taken = threads.run(move || {
            let mut taken = 0;
            while goes_on(taken) && !scheduler.is_done() {
                scheduler.step(state);
                taken += 1;
            }
            taken
        });
        self.release_threads_if_done();
        taken
    }

    /// A finished run may be kept for long to answer questions, and none of those needs its threads.
    fn release_threads_if_done(&mut self) {
        if self.is_done() {
            self.threads = Threads::default();
        }
    }

    /// Runs to the end.
    pub fn finish(&mut self) {
        self.advance(usize::MAX);
    }

    /// Whether no candidate is waiting for a test.
    pub fn is_done(&self) -> bool {
        self.scheduler.is_done()
    }

    /// Deletes a candidate whatever it costs, as a step and a round of its own, and returns the cost, which joins the
    /// bounds. A link that is too large to reduce, and that the run's own test does not pass, costs ∞.
    ///
    /// # Errors
    /// If `generator` is not a surviving candidate, or the threads of a finished run cannot be started again.
    pub fn delete(&mut self, generator: Generator) -> Result<f64, TrimError> {
        let record = &self.state.record;
        let candidate = self.filtration.local().candidate_index(generator);
        let survivor = candidate.filter(|&candidate| record.deleted_at(candidate).is_none());
        let slot = survivor.and_then(|survivor| record.slot_of(survivor)).ok_or(TrimError::NotACandidate(generator))?;
        // The deletion may put candidates back in the queue, and a finished run has released its threads.
        if self.is_done() {
            self.threads = Threads::new(&self.options)?;
        }
        self.state.current.prepare(slot);
        let certified = self.certify(slot);
        self.state.current.load(slot, &mut self.state.workspace);
        self.scheduler.delete_by_hand(&mut self.state, slot, &certified);
        self.release_threads_if_done();
        Ok(cost(&certified.future_bars))
    }

    /// The future bars of a surviving candidate, however long. If they are unknown, one endless bar covers them all.
    fn certify(&mut self, slot: u32) -> Certified {
        let local = self.filtration.local();
        let candidate = self.state.record.candidate_in(slot);
        let generator = local.candidate(candidate);
        let x = local.candidate_value(candidate);
        let mut link = FilteredLink::default();
        local.link(generator, &self.state.record.alive_at(usize::MAX), &mut link);
        if let Ok(barcode) = thinned_barcode(&link, self.options.homology.local(generator.dimension())) {
            let future_bars = future_barcode(&barcode.bars(), x);
            return Certified { is_cone: future_bars.is_empty() && apexes(&link, x).is_some(), future_bars };
        }
        match self.state.current.test(slot, &mut self.state.workspace) {
            Verdict::Passes(certified) => certified,
            Verdict::Fails | Verdict::Undecided => {
                Certified { future_bars: vec![Bar { degree: -1, birth: x, death: f64::INFINITY }], is_cone: false }
            }
        }
    }

    /// The input.
    pub fn filtration(&self) -> &Filtration {
        &self.filtration
    }

    /// The options that the run was made with.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What is left of the input. It keeps labels, positions and, if it is a flag filtration, every vertex.
    /// The surviving vertices of a lower-star filtration are renumbered; [`Run::deletions`] has the input's indices.
    pub fn trimmed(&self) -> Filtration {
        self.filtration.restricted(&self.record().alive_at(usize::MAX))
    }

    /// The deletions so far, in order.
    pub fn deletions(&self) -> impl ExactSizeIterator<Item = Deletion> {
        (0..self.record().deleted_by(usize::MAX)).map(|index| {
            let entry = self.record().deletion(index);
            Deletion {
                generator: self.filtration.local().candidate(entry.candidate),
                cost: entry.cost,
                round: entry.round,
            }
        })
    }

    /// The steps so far, in order: the tests, and the deletions by hand.
    pub fn steps(&self) -> impl DoubleEndedIterator<Item = Step> + ExactSizeIterator {
        (0..self.record().step_count()).map(|index| {
            let entry = self.record().step(index + 1).expect("the step has been taken");
            let cost = entry.deletion.map(|index| self.record().deletion(index).cost);
            Step { generator: self.filtration.local().candidate(entry.candidate), outcome: entry.outcome, cost }
        })
    }

    /// The counts and bounds so far. This reads through the whole record.
    pub fn report(&self) -> Report {
        let record = self.record();
        let conflict_degree = self.scheduler.conflict_degree();
        let bounds = record.bounds_at(usize::MAX);
        let a_priori_degree = conflict_degree.filter(|_| !record.has_deletions_by_hand());
        Report {
            candidates: record.candidate_count(),
            deleted: record.deleted_by(usize::MAX),
            tests: record.test_count(),
            undecided: record.undecided_count(),
            rounds: record.rounds_by(usize::MAX),
            additive_bound: bounds.additive,
            error_bound: bounds.rounds,
            chained_bound: bounds.chained,
            conflict_degree,
            a_priori_bound: a_priori_degree.map(|degree| a_priori_bound(degree, self.options.tolerance())),
        }
    }

    /// The budget, if there is one, as a test after `step` would find it.
    pub(crate) fn budget_at(&self, step: usize) -> Option<Budget> {
        let spent = self.record().costs.bars(self.record().deleted_in_earlier_rounds(step));
        self.options.budget.map(|limit| Budget { limit, chains: Chains::of(spent) })
    }

    pub(crate) fn record(&self) -> &Record {
        &self.state.record
    }
}

impl std::fmt::Debug for Run {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Run").field("options", &self.options).field("report", &self.report()).finish_non_exhaustive()
    }
}

#[cfg(all(test, feature = "parallel"))]
mod tests {
    use super::*;
    use crate::Edge;

    #[test]
    fn a_run_has_threads_only_while_it_has_work() {
        // Every edge of an octahedron is blocked, until one has been deleted by hand.
        let pairs = (0..6).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|(a, b)| a + b != 5);
        let edges: Vec<Edge> = pairs.map(|(a, b)| Edge { a, b, value: 1.0 }).collect();
        let options = Options { schedule: Schedule::Rounds, threads: 3, ..Options::default() };
        let mut run = Run::new(Filtration::flag(6, edges).unwrap(), options).unwrap();
        run.step();
        assert_eq!(run.threads.count(), 3);
        run.finish();
        assert_eq!(run.threads.count(), 1);
        run.delete(Generator::Edge(0, 1)).unwrap();
        assert_eq!(run.threads.count(), 3);
        run.finish();
        assert_eq!(run.threads.count(), 1);
    }
}
