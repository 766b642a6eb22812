//! What the rounding of floats may excuse, and arithmetic that rounds upward, so that a bound stays a bound.

/// Rounding excuses at most one part in this many of a tolerance.
const BILLION: f64 = 1e9;

/// The least float that is not below the exact sum.
pub(crate) fn sum_up(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let larger = if a.abs() >= b.abs() { a } else { b };
    let smaller = if a.abs() >= b.abs() { b } else { a };
    // This subtraction is exact (Dekker's Fast2Sum), so it gives the part of the smaller term that is in the sum.
    let included = sum - larger;
    if included < smaller { sum.next_up() } else { sum }
}

/// The least float that is not below the exact `to − from`.
pub(crate) fn length_up(from: f64, to: f64) -> f64 {
    sum_up(to, -from)
}

/// Whether `excess` is at most a billionth of `length`. Dividing the length instead could round the allowance up.
pub(crate) fn is_negligible(excess: f64, length: f64) -> bool {
    excess * BILLION <= length
}

/// Whether rounding excuses that the time between two `ends` is longer than `length` by `excess`.
///
/// Rounding the ends explains a few units in their last place. On large values such as timestamps, those units can be
/// far more than the length itself, so the excess must also be negligible beside the length.
pub(crate) fn is_excused(excess: f64, length: f64, ends: [f64; 2]) -> bool {
    let larger_end = ends[0].abs().max(ends[1].abs());
    excess <= 2.0 * f64::EPSILON * larger_end && is_negligible(excess, length)
}

/// No length that rounding lets pass at this tolerance is longer than the result.
pub(crate) fn with_allowance(tolerance: f64) -> f64 {
    tolerance + tolerance / BILLION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_is_the_least_float_that_is_not_below_the_exact_one() {
        // These whole numbers are floats, and their sums are exact in 128 bits.
        let sizes = [0, 1, 3, 255, (1 << 53) - 1, 1 << 53, (1 << 53) + 2, 1_700_000_000_000_000_512, 1 << 100];
        let terms: Vec<i128> = sizes.into_iter().flat_map(|size: i128| [size, -size]).collect();
        for &a in &terms {
            for &b in &terms {
                let sum = sum_up(a as f64, b as f64);
                assert!(sum as i128 >= a + b, "{a} + {b} is above {sum}");
                assert!((sum.next_down().floor() as i128) < a + b, "{a} + {b} is well below {sum}");
            }
        }
    }

    #[test]
    fn a_length_without_an_end_or_beyond_the_floats_is_infinite() {
        for [from, to] in [[1.0, f64::INFINITY], [f64::NEG_INFINITY, 1.0], [f64::MIN, f64::MAX], [-1.0, f64::MAX]] {
            assert_eq!(length_up(from, to), f64::INFINITY);
        }
    }
}
