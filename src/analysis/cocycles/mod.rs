//! A cocycle of a flag filtration for each of its bars.
//!
//! A cycle of the trimmed filtration is a cycle of the input, but a cocycle is not: it has no values on the simplices
//! that were deleted. In degrees 1 and 2, `extension` finds those values. Higher degrees are reduced without trimming.

mod extension;

use std::sync::Arc;

use crate::persistence::{Cochain, Pairing, ShouldStop, check_stop};
use crate::{Bar, Edge, Filtration, Homology, Options, PersistenceError, Run};

/// A diagram with its cocycles.
pub(crate) struct Cocycles {
    /// Sorted by degree, birth and death.
    pub bars: Vec<Bar>,
    /// One for each bar above degree 0, in the same order. Each is zero before its bar's birth and a cocycle until the
    /// death. Those of the bars that are alive at one time are a basis of the cohomology at that time.
    pub cocycles: Vec<Cochain>,
}

/// The diagram of a flag filtration, with its cocycles.
pub(crate) fn cocycles(
    filtration: Arc<Filtration>,
    homology: Homology,
    should_stop: ShouldStop<'_>,
) -> Result<Cocycles, PersistenceError> {
    // The sweep that precedes a plain diagram is quicker than a run, but it does not record the order of deletion.
    let mut run = Run::new(filtration, Options { homology, ..Options::default() }).expect("the options are valid");
    run.advance_while(|_| !should_stop());
    check_stop(should_stop)?;
    let pairing = Pairing::unless_stopped(&run.trimmed(), homology, should_stop)?;
    let bars = pairing.bars();
    let mut cocycles = Vec::new();
    for of_one_degree in bars.chunk_by(|a, b| a.degree == b.degree) {
        let deaths: Vec<f64> = of_one_degree.iter().map(|bar| bar.death).collect();
        cocycles.extend(match of_one_degree[0].degree as usize {
            0 => Vec::new(),
            1 => extension::of_degree_one(&run, &pairing.cocycles(1, should_stop)?, &deaths, should_stop)?,
            2 => extension::of_degree_two(&run, &pairing.cocycles(2, should_stop)?, &deaths, should_stop)?,
            dim => without_trimming(run.filtration(), Homology { dim, ..homology }, &deaths, should_stop)?,
        });
    }
    Ok(Cocycles { bars, cocycles })
}

/// The cocycles of the bars of degree `homology.dim`, which have these `deaths`.
fn without_trimming(
    filtration: &Filtration,
    homology: Homology,
    deaths: &[f64],
    should_stop: ShouldStop<'_>,
) -> Result<Vec<Cochain>, PersistenceError> {
    // Leaving out the edges after the last death changes no bar of this degree.
    let last_death = deaths.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let edges: &[Edge] = &filtration.edges();
    let cut = filtration.restricted(&|index| edges[index as usize].value <= last_death);
    Pairing::unless_stopped(&cut, homology, should_stop)?.cocycles(homology.dim, should_stop)
}
