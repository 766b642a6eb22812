//! Compares a generator's current link with its link in the input, to tell whether deletions caused its verdict.

use super::at_step::FiltrationAtStep;
use crate::filtration::FilteredLink;
use crate::obstruction::apexes;
use crate::{Generator, Homology, Inspection};

/// Whether the finding about the link in `view` is known to be false of the link in the input. The finding is that the
/// link is a cone, that it is acyclic but no cone, or that it has its costliest future bar.
pub(super) fn is_due_to_deletions(
    view: FiltrationAtStep<'_>,
    generator: Generator,
    homology: Homology,
    inspection: Option<&Inspection>,
    is_cone: bool,
) -> bool {
    let input = view.at(0);
    if view.conflict_count(generator) == input.conflict_count(generator) {
        return false;
    }
    if is_cone {
        return !has_cone_link(input, generator);
    }
    let Some(now) = inspection else { return false };
    let inspect_input =
        |homology| input.explain(generator, homology, 0.0).ok().map(|explanation| explanation.inspection);
    match now.costliest_bar().and_then(|index| now.bars[index].future(now.value)) {
        None => has_cone_link(input, generator) || inspect_input(homology).is_some_and(|then| then.cost > 0.0),
        Some(bar) => {
            // The input's link can be far larger than the trimmed one, so it is reduced only up to the bar's degree.
            let dim = bar.degree.max(0) as usize + generator.dimension();
            let homology = Homology { dim: dim.min(homology.dim), ..homology };
            inspect_input(homology).is_some_and(|then| !then.future_bars.contains(&bar))
        }
    }
}

/// Whether the generator's link is a cone from its value on. No barcode is needed to tell.
fn has_cone_link(view: FiltrationAtStep<'_>, generator: Generator) -> bool {
    let mut link = FilteredLink::default();
    view.filtration.local().link(generator, &view.alive(), &mut link);
    view.filtration.value(generator).is_some_and(|value| apexes(&link, value).is_some())
}
