//! What is left of a filtration during a run. The schedules see both kinds through this one trait.

mod flag;
mod lower_star;

use std::sync::Arc;

use super::{Method, Options};
use crate::Filtration;
use crate::filtration::{Complex, FilteredLink};
use crate::obstruction::{LocalHomology, Reducer, TooLarge, apexes, cost_within};

/// The result of testing a candidate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    /// It may go, at this cost.
    Passes(f64),
    Fails,
    Undecided,
}

/// One thread's buffers. They hold the link of the candidate that was last tested or loaded.
#[derive(Default)]
pub(super) struct Scratch {
    exact: crate::certificate::Workspace,
    link: FilteredLink,
    reducer: Reducer,
}

/// Candidates are named by slot: their place in the filtration order.
pub(super) trait Remainder: Send + Sync {
    /// Tests a candidate. If it passes, its link is loaded.
    fn test(&self, slot: u32, scratch: &mut Scratch) -> Verdict;

    fn load(&self, slot: u32, scratch: &mut Scratch);

    /// A hint, with no effect on any result, that these three will be tested in this order.
    fn expect(&self, _coming: [u32; 3]) {}

    /// Appends the conflict neighbourhood of the loaded candidate.
    fn conflicts(&self, slot: u32, scratch: &Scratch, found: &mut Vec<u32>);

    /// Notes that a candidate has failed and left the queue.
    fn rest(&mut self, slot: u32);

    /// Appends the resting members of the loaded candidate's conflict neighbourhood, which then rest no more.
    fn wake(&mut self, slot: u32, scratch: &Scratch, woken: &mut Vec<u32>);

    fn delete(&mut self, slot: u32);
}

/// The whole filtration as a remainder, and the candidate in each slot.
pub(super) fn start(filtration: &Arc<Filtration>, options: &Options) -> (Box<dyn Remainder>, Arc<[u32]>) {
    let criterion = |dimension| Criterion {
        method: options.method,
        epsilon: options.epsilon,
        homology: options.homology.local(dimension),
    };
    match filtration.complex() {
        Complex::Flag(flag) => flag::start(filtration, flag, criterion(1)),
        Complex::LowerStar(_) => lower_star::start(filtration, criterion(0)),
    }
}

#[derive(Clone, Copy)]
struct Criterion {
    method: Method,
    epsilon: f64,
    homology: LocalHomology,
}

impl Criterion {
    /// The test by the definitions, of the link in `scratch`.
    fn judge(self, x: f64, scratch: &mut Scratch) -> Verdict {
        let is_dominated = |link| apexes(link, x).is_some();
        if self.method == Method::Domination {
            return if is_dominated(&scratch.link) { Verdict::Passes(0.0) } else { Verdict::Fails };
        }
        // A large simplex has very many faces, and is often all that there is to the link.
        if scratch.link.simplices.iter().any(|simplex| simplex.len() > 4) && is_dominated(&scratch.link) {
            return Verdict::Passes(0.0);
        }
        match cost_within(&scratch.link, x, self.epsilon, self.homology, &mut scratch.reducer) {
            Ok(cost) => cost.map_or(Verdict::Fails, Verdict::Passes),
            Err(TooLarge) if is_dominated(&scratch.link) => Verdict::Passes(0.0),
            Err(TooLarge) => Verdict::Undecided,
        }
    }
}
