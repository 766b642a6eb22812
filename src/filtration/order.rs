//! The filtration order, with its one rule for ties.

/// The indices `0..count` by increasing value; equal values go by increasing index.
pub(crate) fn filtration_order(count: usize, value: &dyn Fn(usize) -> f64) -> Vec<u32> {
    let mut order = Vec::with_capacity(count);
    order.extend(in_filtration_order(count, value));
    order
}

/// [`filtration_order`] for a caller that has a buffer of its own.
pub(super) fn in_filtration_order(count: usize, value: impl Fn(usize) -> f64) -> impl Iterator<Item = u32> {
    // Plain integers sort several times faster than pairs, so the index takes the place of the value's lowest bits.
    let index_mask = (count as u64).next_power_of_two() - 1;
    let mut keys: Vec<u64> = (0..count).map(|index| ordered_bits(value(index)) & !index_mask | index as u64).collect();
    keys.sort_unstable();
    // Values that differ only in the bits that the index replaced are sorted again, by those bits.
    for close in keys.chunk_by_mut(|a, b| (a ^ b) & !index_mask == 0).filter(|close| close.len() > 1) {
        for key in close.iter_mut() {
            let index = *key & index_mask;
            *key = (ordered_bits(value(index as usize)) & index_mask) << 32 | index;
        }
        close.sort_unstable();
    }
    keys.into_iter().map(move |key| (key & index_mask) as u32)
}

/// An integer that compares as the value does.
fn ordered_bits(value: f64) -> u64 {
    if value < 0.0 { !value.to_bits() } else { value.to_bits() | 1 << 63 }
}

#[cfg(test)]
mod tests {
    #[test]
    fn values_that_differ_in_the_last_bit_are_still_ordered() {
        let values = [1.0f64.next_up(), 1.0, -2.0, 1.0, (-2.0f64).next_down(), 0.0, 1.0f64.next_down()];
        assert_eq!(super::filtration_order(values.len(), &|index| values[index]), [4, 2, 5, 6, 1, 3, 0]);
    }
}
