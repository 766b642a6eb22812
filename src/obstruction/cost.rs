//! What deleting a generator costs.

use crate::Bar;

/// The future obstruction barcode (Definition 4.1): the parts of the bars from the generator's value `x` on.
pub(crate) fn future_barcode(bars: &[Bar], x: f64) -> Vec<Bar> {
    let mut future: Vec<Bar> = bars.iter().filter_map(|bar| bar.future(x)).collect();
    future.sort_by(Bar::order);
    future
}

/// The cost ρ (Section 4.1): the length of the longest future bar, or 0 if there is none.
pub(crate) fn cost(future_bars: &[Bar]) -> f64 {
    future_bars.iter().map(Bar::length).fold(0.0, f64::max)
}

/// The deletion certificate ρ ≤ ε (Corollary 4.3). It is taken bar by bar, to allow for the rounding of each.
pub(crate) fn is_within_tolerance(future_bars: &[Bar], epsilon: f64) -> bool {
    future_bars.iter().all(|bar| bar.is_within(epsilon))
}
