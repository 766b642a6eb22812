//! Numbers as programs and spreadsheets spell them.

use super::Row;
use crate::format::ReadError;
use crate::words::quoted;

pub(super) const EXCEL_ERRORS: [&str; 9] =
    ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NV", "#WERT!", "#ZAHL!"];
const NOT_A_NUMBER: [&str; 7] = ["nan", "-nan", "na", "n/a", "<na>", "null", "none"];
/// What may stand between groups of three digits, besides a point or a comma.
const GROUP_MARKS: [char; 5] = ['\'', '’', ' ', '\u{a0}', '\u{202f}'];

/// A file's decimal mark. It only matters in a number like `1,234` or `1.234`, whose mark could also group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Decimal {
    Point,
    Comma,
    /// The file has both, so neither kind of doubtful number is read.
    Mixed,
}

enum Fault {
    Missing,
    Doubtful,
    Overflow,
    Word,
}

pub(in crate::format) fn is_plain_integer(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a cell holds something other than a number, or a mark for a missing one.
pub(in crate::format) fn is_word(cell: &str) -> bool {
    !cell.is_empty() && matches!(Decimal::Point.parse(cell), Err(Fault::Word))
}

/// Whether `digits` is a whole number in groups of three.
fn is_grouped(digits: &str, mark: char) -> bool {
    let mut groups = digits.trim_start_matches(['-', '+']).split(mark);
    let leads =
        groups.next().is_some_and(|first| is_plain_integer(first) && first.len() <= 3 && !first.starts_with('0'));
    leads && digits.contains(mark) && groups.all(|group| is_plain_integer(group) && group.len() == 3)
}

impl Decimal {
    /// The mark that a cell proves the file to use, if it proves one.
    pub(super) fn shown_by(cell: &str) -> Option<Decimal> {
        let mark = cell.chars().rfind(|mark| matches!(mark, '.' | ','))?;
        let is_proof = !is_grouped(cell, mark) && !is_word(cell);
        is_proof.then_some(if mark == '.' { Decimal::Point } else { Decimal::Comma })
    }

    fn parse(self, cell: &str) -> Result<f64, Fault> {
        match cell.parse::<f64>() {
            Ok(value) if value.is_finite() && (self == Decimal::Point || !is_grouped(cell, '.')) => Ok(value),
            _ => self.parse_unusual(cell.trim()),
        }
    }

    #[cold]
    fn parse_unusual(self, cell: &str) -> Result<f64, Fault> {
        if NOT_A_NUMBER.iter().chain(&EXCEL_ERRORS).any(|word| cell.eq_ignore_ascii_case(word)) {
            return Err(Fault::Missing);
        }
        let mut plain = cell.replace('−', "-").replace('∞', "inf");
        for (mark, own) in [('.', Decimal::Point), (',', Decimal::Comma)] {
            if self != own && is_grouped(&plain, mark) && plain.matches(mark).count() == 1 {
                return Err(Fault::Doubtful);
            }
        }
        let point = plain.rfind(['.', ',']).filter(|&at| !plain[..at].contains(&plain[at..=at])).unwrap_or(plain.len());
        if let Some(mark) = GROUP_MARKS.into_iter().chain(['.', ',']).find(|&mark| is_grouped(&plain[..point], mark)) {
            plain = plain[..point].replace(mark, "") + &plain[point..];
        }
        match plain.replace(',', ".").parse::<f64>() {
            Ok(value) if value.is_infinite() && plain.contains(|digit: char| digit.is_ascii_digit()) => {
                Err(Fault::Overflow)
            }
            Ok(value) if value.is_nan() => Err(Fault::Missing),
            parsed => parsed.map_err(|_| Fault::Word),
        }
    }

    /// The number in a cell, if there is one. It may be infinite, but is never NaN.
    pub fn get(self, cell: &str) -> Option<f64> {
        self.parse(cell).ok()
    }

    /// A whole number from 0, in any spelling: numpy writes the index 1 as `1.000000000000000000e+00`.
    pub fn whole(self, cell: &str) -> Option<u64> {
        let spelt_out = || self.get(cell).filter(|&value| value >= 0.0 && value.fract() == 0.0).map(|x| x as u64);
        cell.parse().ok().or_else(spelt_out)
    }

    /// The value of an edge: a number, or `inf` for no edge.
    pub fn value(self, row: &Row, column: usize) -> Result<f64, ReadError> {
        let cell = row.cell(column);
        let (cause, remedy) = match self.parse(cell) {
            Ok(value) if value > f64::NEG_INFINITY => return Ok(value),
            Ok(_) => ("is before every time", "write a finite number, or inf for no edge"),
            Err(Fault::Missing) => ("is not a number (NaN)", "write the number, or inf where it stands for no edge"),
            Err(Fault::Doubtful) => (
                "could have a decimal mark or a thousands separator",
                "use one decimal mark throughout the file, and no thousands separators",
            ),
            Err(Fault::Overflow) => ("is too large for a 64-bit float", "scale the values down"),
            Err(Fault::Word) if cell.is_empty() => {
                return Err(ReadError::new("the cell is empty", "write a number there").at(row.place(column)));
            }
            Err(Fault::Word) => ("is not a number", "correct it, or start the line with # to skip it"),
        };
        Err(ReadError::new(format!("{} {cause}", quoted(cell)), remedy).at(row.place(column)))
    }

    /// A coordinate, or a value of a function.
    pub fn finite(self, row: &Row, column: usize) -> Result<f64, ReadError> {
        let remedy = "write a finite number there";
        match self.parse(row.cell(column)) {
            Ok(value) if value.is_finite() => Ok(value),
            Ok(_) => Err(ReadError::new("the number is infinite", remedy).at(row.place(column))),
            Err(Fault::Missing) => {
                self.value(row, column).map_err(|error| ReadError { remedy: remedy.into(), ..error })
            }
            Err(_) => self.value(row, column),
        }
    }

    /// A count or an index; `what` names it, with its article.
    pub fn index(self, row: &Row, column: usize, what: &str, remedy: &str) -> Result<u64, ReadError> {
        self.whole(row.cell(column)).ok_or_else(|| {
            let cause = format!("{} is not {what}, which is a whole number", quoted(row.cell(column)));
            ReadError::new(cause, remedy).at(row.place(column))
        })
    }
}
