//! Numbers as programs and spreadsheets spell them.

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
    /// The file has both, so neither kind of ambiguous number is read.
    Mixed,
}

/// Why a cell is not a number.
pub(super) enum NumberError {
    Missing,
    AmbiguousMark,
    Overflow,
    Word,
}

pub(in crate::format) fn is_plain_integer(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a cell holds text that is neither a number nor a mark for a missing number.
pub(in crate::format) fn is_word(cell: &str) -> bool {
    !cell.is_empty() && matches!(Decimal::Point.parse(cell), Err(NumberError::Word))
}

/// Whether a cell is empty or a mark for a missing number, such as `NA`.
pub(in crate::format) fn is_missing(cell: &str) -> bool {
    matches!(cell, "" | "?") || matches!(Decimal::Point.parse(cell), Err(NumberError::Missing))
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

    pub(super) fn parse(self, cell: &str) -> Result<f64, NumberError> {
        match cell.parse::<f64>() {
            Ok(value) if value.is_finite() && (self == Decimal::Point || !is_grouped(cell, '.')) => Ok(value),
            _ => self.parse_unusual(cell.trim()),
        }
    }

    #[cold]
    fn parse_unusual(self, cell: &str) -> Result<f64, NumberError> {
        if NOT_A_NUMBER.iter().chain(&EXCEL_ERRORS).any(|word| cell.eq_ignore_ascii_case(word)) {
            return Err(NumberError::Missing);
        }
        let mut plain = cell.replace('−', "-").replace('∞', "inf");
        for (mark, own) in [('.', Decimal::Point), (',', Decimal::Comma)] {
            if self != own && is_grouped(&plain, mark) && plain.matches(mark).count() == 1 {
                return Err(NumberError::AmbiguousMark);
            }
        }
        // The last point or comma is the decimal mark, unless it occurs twice and so groups the digits.
        let last_mark = plain.rfind(['.', ',']);
        let point = last_mark.filter(|&at| !plain[..at].contains(&plain[at..=at])).unwrap_or(plain.len());
        if let Some(mark) = GROUP_MARKS.into_iter().chain(['.', ',']).find(|&mark| is_grouped(&plain[..point], mark)) {
            plain = plain[..point].replace(mark, "") + &plain[point..];
        }
        match plain.replace(',', ".").parse::<f64>() {
            Ok(value) if value.is_infinite() && plain.contains(|digit: char| digit.is_ascii_digit()) => {
                Err(NumberError::Overflow)
            }
            Ok(value) if value.is_nan() => Err(NumberError::Missing),
            parsed => parsed.map_err(|_| NumberError::Word),
        }
    }

    /// The number in a cell, if there is one. It may be infinite, but is never NaN.
    pub fn get(self, cell: &str) -> Option<f64> {
        self.parse(cell).ok()
    }

    /// The power of ten of a number's last printed decimal, if it has decimals: −2 for `0.50`.
    pub fn last_decimal(self, cell: &str) -> Option<i32> {
        let (digits, exponent) = cell.split_once(['e', 'E']).unwrap_or((cell, "0"));
        let (_, decimals) = digits.rsplit_once(if self == Decimal::Comma { ',' } else { '.' })?;
        let exponent = i32::from(exponent.parse::<i16>().ok()?);
        is_plain_integer(decimals).then_some(exponent - decimals.len().min(999) as i32)
    }

    /// A whole number from 0, in any spelling: numpy writes the index 1 as `1.000000000000000000e+00`.
    pub fn whole(self, cell: &str) -> Option<u64> {
        let spelt_out = || self.get(cell).filter(|&value| value >= 0.0 && value.fract() == 0.0).map(|x| x as u64);
        cell.parse().ok().or_else(spelt_out)
    }
}
