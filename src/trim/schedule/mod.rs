//! The schedules: each decides which candidate is next, and what a deletion means for the others.

mod colouring;
mod rounds;
mod sequential;
mod speculative;
mod state;
mod worklist;

pub(super) use colouring::Colouring;
pub(super) use rounds::Rounds;
pub(super) use sequential::Sequential;
pub(super) use state::{Scheduler, State};
