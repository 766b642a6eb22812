//! The future bars that the deletions of a run have paid for, and the chains among them.

use crate::Run;
use crate::explorer::protocol::{DeletionBar, PaidBars};
use crate::number::readable_difference;
use crate::trim::PaidBar;

/// The plot cannot show more bars than this legibly.
const MOST_SHOWN: usize = 400;

/// The length of the chain that ends in this bar, without rounding noise.
pub(super) fn readable_chain_length(last: PaidBar) -> f64 {
    readable_difference(last.start, last.bar.death)
}

fn with_deletion(run: &Run, paid: &PaidBar, is_in_longest_chain: bool) -> DeletionBar {
    let deletion = run.record().deletion(paid.deletion as usize);
    DeletionBar { bar: paid.bar, step: deletion.step as u32, candidate: deletion.candidate, is_in_longest_chain }
}

/// The indices of the bars of the chain that ends in `last`, from the chain's start to its end.
fn chain_indices(run: &Run, last: Option<u32>) -> Vec<usize> {
    let bars = run.record().costs.bars(usize::MAX);
    let backwards = std::iter::successors(last, |&index| bars[index as usize].previous);
    let mut indices: Vec<usize> = backwards.map(|index| index as usize).collect();
    indices.reverse();
    indices
}

pub(super) fn chain(run: &Run, last: Option<u32>) -> Vec<DeletionBar> {
    let bars = run.record().costs.bars(usize::MAX);
    chain_indices(run, last).into_iter().map(|index| with_deletion(run, &bars[index], false)).collect()
}

pub(super) fn paid_bars(run: &Run, step: u32) -> PaidBars {
    let record = run.record();
    let bars = record.costs.bars(record.deleted_by(step as usize));
    let longest = chain_indices(run, record.bounds_at(step as usize).longest_chain);
    let is_in_longest = |index: &usize| longest.binary_search(index).is_ok();
    let mut shown = Vec::from_iter(0..bars.len());
    shown.sort_by(|a, b| {
        let chain_first = is_in_longest(b).cmp(&is_in_longest(a));
        let longest_first = bars[*b].bar.length().total_cmp(&bars[*a].bar.length());
        chain_first.then(longest_first)
    });
    shown.truncate(MOST_SHOWN.max(longest.len()));
    shown.sort_unstable();
    PaidBars {
        shown: shown.iter().map(|index| with_deletion(run, &bars[*index], is_in_longest(index))).collect(),
        total: bars.len() as u32,
    }
}
