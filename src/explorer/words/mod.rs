//! Numbers and names as people read them.

use serde::{Deserialize, Serialize};

use crate::words::grouped;
use crate::{Bar, Generator, Kind, Reason};

/// How many significant digits to show. A value that is exact in two more, and has few decimals, is shown whole.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Digits(u8);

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
        let apart = |digits: &Digits| values.windows(2).all(|pair| digits.round(pair[0]) < digits.round(pair[1]));
        (Digits::default().0..17).map(Digits).find(apart).unwrap_or(Digits(17))
    }

    /// These digits, or more if the two values of a pair would read the same.
    pub(crate) fn also_separating(self, pairs: impl Iterator<Item = [f64; 2]>) -> Digits {
        Digits(pairs.map(|pair| Digits::separating(&pair).0).fold(self.0, u8::max))
    }

    fn round(self, value: f64) -> f64 {
        let to = |digits: u8| {
            let rounded = format!("{value:.*e}", usize::from(digits) - 1).parse::<f64>().ok();
            rounded.filter(|rounded| rounded.is_finite()).unwrap_or(value)
        };
        let whole_digits = if value.abs() < 1e12 { value.abs().log10().max(0.0) as u8 + 1 } else { 0 };
        let is_short =
            to(self.0 + 2) == value && format!("{value:.*}", usize::from(self.0)).parse::<f64>().ok() == Some(value);
        if is_short { value } else { to(self.0.max(whole_digits)) }
    }

    pub(crate) fn show(self, value: f64) -> String {
        let rounded = self.round(value) + 0.0;
        let text = match rounded.abs() {
            f64::INFINITY => rounded.to_string().replace("inf", "∞"),
            size if size == 0.0 || (1e-4..1e12).contains(&size) => rounded.to_string(),
            _ => format!("{rounded:e}"),
        };
        text.replace('-', "−")
    }
}

/// A value to the default number of digits.
pub(crate) fn short(value: f64) -> String {
    Digits::default().show(value)
}

/// A whole number as a subscript.
pub(crate) fn subscript(number: i32) -> String {
    let lowered = |sign: char| sign.to_digit(10).and_then(|digit| char::from_u32(0x2080 + digit)).unwrap_or('₋');
    number.to_string().chars().map(lowered).collect()
}

/// "a, b and c", or the first `most` "and 4 more".
pub(crate) fn listed(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let count = items.len();
    let mut items: Vec<String> = items.take(if count > most + 1 { most } else { count }).collect();
    let last = if items.len() < count { Some(format!("{} more", grouped((count - most) as u64))) } else { items.pop() };
    let last = last.unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// "u–v".
pub(crate) fn joined<L: AsRef<str>>(vertices: impl IntoIterator<Item = u32>, label: impl Fn(u32) -> L) -> String {
    vertices.into_iter().map(|vertex| label(vertex).as_ref().to_owned()).collect::<Vec<_>>().join("–")
}

/// A label as it is shown. Where vertices have values, a number in place of a name gets a "#" to tell it from those.
pub(crate) fn vertex_name(label: impl AsRef<str>, kind: Kind) -> String {
    let label = label.as_ref();
    if kind == Kind::LowerStar && label.parse::<u32>().is_ok() { format!("#{label}") } else { label.to_owned() }
}

/// "H₁ [0.2, 0.5)".
pub(crate) fn diagram_bar(bar: Bar) -> String {
    let digits = Digits::separating(&[bar.birth, bar.death]);
    format!("H{} [{}, {})", subscript(bar.degree), digits.show(bar.birth), digits.show(bar.death))
}

/// "H₁ or H₂": the diagrams that a link's bar of this degree can change.
pub(crate) fn touched_degrees(generator: Generator, link_degree: i32) -> String {
    let mut degrees: Vec<String> =
        generator.touched_degrees(link_degree).map(|degree| format!("H{}", subscript(degree))).collect();
    degrees.reverse();
    degrees.join(" or ")
}

/// A reason in a word or two, and what it means.
pub(crate) fn reason_words(reason: Reason) -> (&'static str, &'static str) {
    match reason {
        Reason::Cone => ("cone", "Deleted: its link was always a cone, which has no homology."),
        Reason::Acyclic => {
            ("acyclic, no cone", "Deleted: its link had no homology, although it was not always a cone.")
        }
        Reason::Price => ("for a price", "Deleted at a cost above zero."),
        Reason::Empty => ("empty link", "Kept: its longest future bar is a time in which its link is empty."),
        Reason::Disconnected => {
            ("disconnected link", "Kept: its longest future bar is a time in which its link is in pieces.")
        }
        Reason::Loop => ("loop in link", "Kept: its longest future bar is a loop in its link."),
        Reason::Void => ("void in link", "Kept: its longest future bar is a void, or a higher hole, in its link."),
        Reason::Budget => {
            ("budget used up", "Kept: it is cheap enough alone, but earlier deletions have used up the budget there.")
        }
        Reason::NoCone => ("no cone", "Kept: its link has no homology, but domination deletes only cones."),
        Reason::Undecided => ("undecided", "Kept: its link is too large to reduce."),
        Reason::Waiting => ("waiting", "Still there: it waits for a test, or would pass another."),
    }
}

/// "edge" or "vertex".
pub(crate) fn noun(generator: Generator) -> &'static str {
    if generator.dimension() == 0 { "vertex" } else { "edge" }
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
    fn different_values_never_read_the_same() {
        let digits = Digits::separating(&[0.5, 0.500000012345, 0.5]);
        assert_eq!([digits.show(0.5), digits.show(0.500000012345)], ["0.5", "0.50000001"]);
    }

    #[test]
    fn lists_read_as_english() {
        let names = |count: usize| listed((0..count).map(|index| index.to_string()), 2);
        assert_eq!([names(1), names(3), names(5)], ["0", "0, 1 and 2", "0, 1 and 3 more"]);
        assert_eq!(subscript(-10), "₋₁₀");
    }
}
