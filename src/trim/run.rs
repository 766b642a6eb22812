//! A trimming run, which can be taken one test at a time.

use std::sync::Arc;

use super::record::{Outcome, Record};
use super::remainder::Verdict;
use super::schedule::{self, Scheduler, State};
use super::threads::Threads;
use super::turns::Turns;
use super::{Deletion, Options, Report, remainder};
use crate::analysis::explain;
use crate::{Filtration, Generator};

/// Why a run cannot start or cannot do what was asked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TrimError {
    /// The tolerance is negative, infinite or NaN.
    #[error("the tolerance ε must be a finite number, zero or above, not {0}")]
    Tolerance(f64),
    /// The threads could not be started.
    #[error("cannot start the threads: {0}")]
    Threads(String),
    /// What was to be deleted is no candidate, or is deleted already.
    #[error("only a surviving edge of a flag filtration, or a surviving vertex of a lower-star one, can be deleted")]
    NotACandidate(Generator),
}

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
    state: State,
    scheduler: Box<dyn Scheduler>,
}

pub(crate) fn check_tolerance(epsilon: f64) -> Result<(), TrimError> {
    if (0.0..f64::INFINITY).contains(&epsilon) { Ok(()) } else { Err(TrimError::Tolerance(epsilon)) }
}

impl Run {
    /// Prepares a run, without testing anything yet.
    ///
    /// # Errors
    /// If the tolerance is no finite number from zero up, or the threads cannot be started.
    pub fn new(filtration: impl Into<Arc<Filtration>>, options: Options) -> Result<Run, TrimError> {
        check_tolerance(options.epsilon)?;
        let (filtration, threads) = (filtration.into(), Threads::new(&options)?);
        let (remainder, order) = remainder::start(&filtration, &options);
        let turns = Turns::new(options.order, options.seed, order.len() as u32);
        let state = State { remainder, scratch: Default::default(), turns, record: Record::new(order) };
        let scheduler = schedule::start(options.schedule, &state, threads.count());
        Ok(Run { filtration, options, threads, state, scheduler })
    }

    /// Tests the next candidate and deletes it if it passes. Returns `false` if there was none to test.
    pub fn step(&mut self) -> bool {
        self.advance(1) == 1
    }

    /// Takes up to `steps` steps, and returns how many there were.
    pub fn advance(&mut self, steps: usize) -> usize {
        let Run { threads, state, scheduler, .. } = self;
        threads.run(|| {
            let mut taken = 0;
            while taken < steps && !scheduler.is_done() {
                scheduler.step(state);
                taken += 1;
            }
            taken
        })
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
    /// If `generator` is not a surviving candidate.
    pub fn delete(&mut self, generator: Generator) -> Result<f64, TrimError> {
        let record = &self.state.record;
        let candidate =
            self.filtration.local().candidate_index(generator).filter(|&it| record.deleted_at(it).is_none());
        let slot = candidate.and_then(|it| record.slot_of(it)).ok_or(TrimError::NotACandidate(generator))?;
        let explained = explain(&self.filtration, &record.alive_at(usize::MAX), generator, self.options.homology, 0.0);
        let cost = match explained {
            Ok(explanation) => explanation.inspection.cost,
            Err(_) => match self.state.remainder.test(slot, &mut self.state.scratch) {
                Verdict::Passes(cost) => cost,
                Verdict::Fails | Verdict::Undecided => f64::INFINITY,
            },
        };
        self.state.remainder.load(slot, &mut self.state.scratch);
        self.scheduler.delete_by_hand(&mut self.state, slot, cost);
        Ok(cost)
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
        (0..self.record().deleted_by(usize::MAX)).map(|index| self.record().deletion(index)).map(|it| Deletion {
            generator: self.filtration.local().candidate(it.candidate),
            cost: it.cost,
            round: it.round,
        })
    }

    /// The counts and bounds so far. This reads through the whole record.
    pub fn report(&self) -> Report {
        let (record, conflict_degree) = (self.record(), self.scheduler.conflict_degree());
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
            conflict_degree,
            a_priori_bound: a_priori_degree.map(|degree| (degree + 1) as f64 * self.options.epsilon),
        }
    }

    pub(crate) fn record(&self) -> &Record {
        &self.state.record
    }

    /// The candidates that were waiting for a test at a step, next first. This reads the record up to that step.
    pub(crate) fn queue_at(&self, step: usize) -> Vec<u32> {
        let State { record, turns, .. } = &self.state;
        let step = step.min(record.step_count());
        let mut served = vec![0u32; record.candidate_count()];
        for (slot, outcome) in record.slots(step) {
            served[slot as usize] = if outcome == Outcome::Deleted { u32::MAX } else { served[slot as usize] + 1 };
        }
        let first = (0..served.len() as u32).map(|turn| turns.slot(turn));
        let requeued = record.requeued[..record.requeued_count(record.deleted_by(step))].iter().copied();
        let qualified = record.slots(step).filter(|&(_, outcome)| outcome == Outcome::Qualified).map(|(slot, _)| slot);
        let is_waiting =
            |&slot: &u32| served[slot as usize].checked_sub(1).map(|rest| served[slot as usize] = rest).is_none();
        let mut waiting: Vec<u32> = first.chain(requeued).chain(qualified).filter(is_waiting).collect();
        self.scheduler.arrange(&self.state, step, &mut waiting);
        waiting.iter().map(|&slot| record.candidate_in(slot)).collect()
    }
}

impl std::fmt::Debug for Run {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Run").field("options", &self.options).field("report", &self.report()).finish_non_exhaustive()
    }
}
