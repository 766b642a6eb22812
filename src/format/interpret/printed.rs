//! How precisely the entries of a matrix were printed, which tells rounding from asymmetry.

use crate::format::text::{Row, Table};

/// Each entry in row-major order, with the power of ten of its last decimal if it has decimals.
pub(super) struct Printed {
    entries: Vec<(f64, Option<i32>)>,
    /// The power of ten of the last decimal, for the quarter of the entries that are printed with the most decimals.
    usual_last: i32,
    /// The number of significant digits that a quarter of the entries reach.
    usual_digits: i32,
}

fn digits(value: f64, last: i32) -> i32 {
    (value.abs().log10().floor() as i32).saturating_sub(last).saturating_add(1)
}

impl Printed {
    pub(super) fn of(table: &Table, columns: &[usize]) -> Printed {
        let mut entries = Vec::new();
        let decimal = table.decimal;
        let mut rows = table.body;
        let mut row = Row::default();
        // The matrix has been read from these rows already, so none of them has a fault.
        while let Ok(true) = rows.next(&mut row) {
            let cells = columns.iter().map(|&column| row.cell(column));
            entries.extend(cells.map(|cell| (decimal.get(cell).unwrap_or(f64::INFINITY), decimal.last_decimal(cell))));
        }
        let sorted = |measure: fn(f64, i32) -> i32| {
            let sized = entries.iter().filter(|entry| entry.0 != 0.0 && entry.0.is_finite());
            let mut all: Vec<i32> = sized.map(|&(value, last)| measure(value, last.unwrap_or(0))).collect();
            all.sort_unstable();
            all
        };
        let lasts = sorted(|_, last| last);
        let quarter = lasts.len() / 4;
        let usual_last = lasts.get(quarter).copied().unwrap_or(0);
        let usual_digits = sorted(digits).into_iter().nth_back(quarter).unwrap_or(0);
        Printed { entries, usual_last, usual_digits }
    }

    /// Whether two entries differ by one in their last printed decimal.
    pub(super) fn differ_by_one(&self, first: usize, second: usize) -> bool {
        let (x, x_last) = self.entries[first];
        let (y, y_last) = self.entries[second];
        let Some(last) = x_last.into_iter().chain(y_last).min() else { return false };
        // The shorter entry may have lost trailing zeros, but only if the rest of the file is printed as precisely.
        let is_usual =
            x_last == y_last || last >= self.usual_last || digits(x.abs().max(y.abs()), last) <= self.usual_digits;
        is_usual && (x - y).abs() < 1.5 * 10f64.powi(last)
    }
}
