//! What the entries of a matrix must satisfy, whether it is square, a triangle or sparse.

use crate::format::{Fault, Merge, Place, ReadAttempt, ReadError, Setting};
use crate::number::Exact;
use crate::words::counted;

/// A difference above this share of the spread of the values is large.
const LARGE_SHARE: f64 = 1e-3;

/// Whether two entries differ by no more than rounding to 32 bits, or rounding at the matrix's `scale`, explains.
pub(in crate::format) fn nearly_equal(x: f64, y: f64, scale: f64) -> bool {
    if x == y {
        return true;
    }
    let are_whole = x.fract() == 0.0 && y.fract() == 0.0;
    let allowance = 5e-7 * x.abs().min(y.abs()) + 4.0 * f64::EPSILON * scale;
    !are_whole && (x - y).abs() <= allowance && (x - y).is_finite()
}

/// Checks the `total` entries of a matrix or triangle. The returned function gives +∞ for an absent or missing entry.
pub(super) fn checked_entries<'a, E: Fn(usize) -> f64 + 'a>(
    total: usize,
    entry: E,
    place: &dyn Fn(usize) -> Option<Place>,
    attempt: &mut ReadAttempt,
) -> Result<impl Fn(usize) -> f64 + use<'a, E>, ReadError> {
    let absent = attempt.options.absent;
    let mut missing = Vec::new();
    let mut absences = 0u64;
    for at in 0..total {
        match entry(at) {
            value if value.is_nan() && attempt.options.skip_incomplete => missing.push(at),
            value if Some(value) == absent => absences += 1,
            value => check_entry(value).map_err(|error| error.at(place(at)))?,
        }
    }
    attempt.note_skipped(missing.len(), "entry", missing.into_iter().filter_map(place));
    if let Some(absent) = absent {
        attempt.note(format!("A value of {} is no edge ({}).", Exact(absent), counted(absences, "entry")));
    }
    Ok(move |at| match entry(at) {
        value if value.is_nan() || Some(value) == absent => f64::INFINITY,
        value => value,
    })
}

/// Checks one value of an edge.
pub(in crate::format) fn check_entry(value: f64) -> Result<(), ReadError> {
    if value > f64::NEG_INFINITY {
        return Ok(());
    }
    let remedy = "write a number there, or inf where it stands for no edge";
    let error = ReadError::new(format!("the entry is {value}"), remedy).because(Fault::NotANumber);
    Err(if value.is_nan() { error.or_skip() } else { error })
}

/// Says that zeros off the diagonal are edges, since in an adjacency matrix they are not.
pub(super) fn note_zeros(zeros: u64, attempt: &mut ReadAttempt) {
    if zeros > 0 {
        let text = format!("An entry of 0 is an edge that enters at 0 ({}).", counted(zeros, "pair"));
        attempt.guess(text, [Setting::Absent(0.0)], "if it stands for no edge, as in an adjacency matrix");
    }
}

/// The births that a diagonal gives: none if it is all zeros.
pub(super) fn diagonal_births(diagonal: impl Iterator<Item = f64>) -> Vec<(u32, f64)> {
    let births: Vec<(u32, f64)> = (0..).zip(diagonal).filter(|birth| birth.1.is_finite()).collect();
    if births.iter().all(|birth| birth.1 == 0.0) { Vec::new() } else { births }
}

/// The scale of a matrix, against which rounding is measured.
pub(super) fn largest_size(entries: impl Iterator<Item = f64>) -> f64 {
    entries.filter(|value| value.is_finite()).map(f64::abs).fold(0.0, f64::max)
}

pub(super) fn asymmetry(here: f64, mirror: f64, there: Option<Place>) -> ReadError {
    let there = there.map(|place| format!(" at {place}")).unwrap_or_default();
    let [x, y] = [here, mirror].map(Exact);
    let cause = format!("the matrix is not symmetric: this entry is {x}, but its mirror{there} is {y}");
    // A zero whose mirror is not zero suggests a directed adjacency matrix, in which 0 stands for no edge.
    let before = if here == 0.0 || mirror == 0.0 { &[Setting::Absent(0.0)][..] } else { &[] };
    ReadError::new(cause, "make it symmetric").or_merge(before)
}

/// How much the entries of a matrix differ from their mirrors.
#[derive(Default)]
pub(super) struct Mirrors {
    /// The number of pairs that differ.
    pub unequal: u64,
    largest_difference: f64,
    /// The least and the greatest finite entry.
    range: Option<[f64; 2]>,
}

impl Mirrors {
    pub fn add(&mut self, x: f64, y: f64) {
        self.unequal += u64::from(x != y);
        if x.is_finite() && y.is_finite() {
            let [least, greatest] = self.range.unwrap_or([x, x]);
            self.range = Some([least.min(x).min(y), greatest.max(x).max(y)]);
            self.largest_difference = self.largest_difference.max((x - y).abs());
        }
    }

    /// Says by how much the entries differ, if any do. It is a guess if that is large beside the spread of the values.
    pub fn note(&self, attempt: &mut ReadAttempt) {
        if self.unequal == 0 {
            return;
        }
        let Some([least, greatest]) = self.range else { return };
        let spread = greatest - least;
        let shown = |length: f64| Exact(format!("{length:.5e}").parse().unwrap_or(length));
        let text = format!(
            "The matrix is symmetric only up to rounding ({}); the smaller entry was used. The two differ by up to {}",
            counted(self.unequal, "pair"),
            shown(self.largest_difference),
        );
        if self.largest_difference > LARGE_SHARE * spread {
            let text = format!("{text}, which is large beside the spread of the values, {}.", shown(spread));
            attempt.guess(text, [Setting::Merge(Merge::Max)], "to use the larger entry");
        } else {
            attempt.note(format!("{text}."));
        }
    }
}
