//! Numbers as people read them.

use crate::explorer::protocol::Digits;

/// This many significant digits tell any two floats apart.
const ALL_DIGITS: u8 = 17;

impl Default for Digits {
    fn default() -> Self {
        Digits(4)
    }
}

impl Digits {
    /// The fewest digits at which no two different values read the same, so that "0.5 > 0.5" is never written.
    pub(crate) fn separating(values: &[f64]) -> Digits {
        let mut values = values.to_vec();
        values.sort_by(f64::total_cmp);
        values.dedup();
        let are_apart = |digits: &Digits| values.windows(2).all(|pair| digits.round(pair[0]) < digits.round(pair[1]));
        (Digits::default().0..ALL_DIGITS).map(Digits).find(are_apart).unwrap_or(Digits(ALL_DIGITS))
    }

    /// These digits, or more if the two values of a pair would read the same.
    pub(crate) fn also_separating(self, pairs: impl Iterator<Item = [f64; 2]>) -> Digits {
        Digits(pairs.map(|pair| Digits::separating(&pair).0).fold(self.0, u8::max))
    }

    /// Rounds to these digits, but keeps a short decimal as it is, and below 10¹² keeps every digit before the point.
    fn round(self, value: f64) -> f64 {
        let has_few_digits = round_to_significant(value, self.0 + 2) == value;
        let with_few_decimals = format!("{value:.*}", usize::from(self.0));
        if has_few_digits && with_few_decimals.parse() == Ok(value) {
            return value;
        }
        let whole_digits = if value.abs() < 1e12 { value.abs().log10().max(0.0) as u8 + 1 } else { 0 };
        round_to_significant(value, self.0.max(whole_digits))
    }

    pub(crate) fn show(self, value: f64) -> String {
        // Adding zero turns −0 into 0.
        let rounded = self.round(value) + 0.0;
        let text = match rounded.abs() {
            f64::INFINITY => rounded.to_string().replace("inf", "∞"),
            size if size == 0.0 || (1e-4..1e12).contains(&size) => rounded.to_string(),
            _ => format!("{rounded:e}"),
        };
        text.replace('-', "−")
    }
}

/// Rounds to a number of significant digits. A value that would round to infinity is left as it is.
fn round_to_significant(value: f64, digits: u8) -> f64 {
    let text = format!("{value:.*e}", usize::from(digits) - 1);
    match text.parse::<f64>() {
        Ok(rounded) if rounded.is_finite() => rounded,
        _ => value,
    }
}

/// A value to the default number of digits.
pub(crate) fn short(value: f64) -> String {
    Digits::default().show(value)
}

/// Rounds a bound upward to the digits that `short` shows. The few billionths that a bound includes for rounding
/// errors are ignored, so that 1.1 − 0.6 stays 0.5.
pub(crate) fn rounded_up(bound: f64) -> f64 {
    let nearest = Digits::default().round(bound);
    if nearest >= bound * (1.0 - 2e-9) {
        return nearest;
    }
    let last_place = 10f64.powi(bound.log10().floor() as i32 - 3);
    let increment = if bound < 1e12 { last_place.min(1.0) } else { last_place };
    Digits::default().round(nearest + increment)
}

/// A certified bound, which must not read as less than it is.
pub(crate) fn short_bound(bound: f64) -> String {
    short(rounded_up(bound))
}

/// A cost, or "?" for the NaN of a link that is too large to reduce.
pub(crate) fn cost(cost: f64) -> String {
    if cost.is_nan() { "?".into() } else { short(cost) }
}

/// A whole number as a subscript.
pub(crate) fn subscript(number: i32) -> String {
    const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    let lowered = |character: char| character.to_digit(10).map_or('₋', |digit| DIGITS[digit as usize]);
    number.to_string().chars().map(lowered).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_free_of_noise() {
        let cases = [
            (1.1 - 0.6, "0.5"),
            (0.123456789, "0.1235"),
            (1000.25, "1000.25"),
            (16777217.0, "16777217"),
            (-2.0, "−2"),
            (-0.0, "0"),
            (f64::NEG_INFINITY, "−∞"),
            (2.5e-9, "2.5e−9"),
            (f64::MAX, "1.7976931348623157e308"),
        ];
        for (value, text) in cases {
            assert_eq!(short(value), text);
        }
    }

    #[test]
    fn a_bound_never_reads_as_less_than_it_is() {
        let cases = [
            (0.123449, "0.1235"),
            (0.123451, "0.1235"),
            (1.1 - 0.6, "0.5"),
            (1234.4321, "1235"),
            (9.99941, "10"),
            (16777217.4, "16777218"),
            (0.0, "0"),
            (f64::INFINITY, "∞"),
        ];
        for (bound, text) in cases {
            assert_eq!(short_bound(bound), text);
        }
    }

    #[test]
    fn different_values_never_read_the_same() {
        let digits = Digits::separating(&[0.5, 0.500000012345, 0.5]);
        assert_eq!([digits.show(0.5), digits.show(0.500000012345)], ["0.5", "0.50000001"]);
    }

    #[test]
    fn an_unknown_cost_is_a_question_mark() {
        assert_eq!([f64::NAN, f64::INFINITY, 0.5].map(cost), ["?", "∞", "0.5"]);
    }

    #[test]
    fn a_subscript_keeps_its_sign() {
        assert_eq!(subscript(-10), "₋₁₀");
    }
}
