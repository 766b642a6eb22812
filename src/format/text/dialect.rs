//! The separator and the decimal mark, from the start of a text.

use super::rows::{dictionary_length, is_comment};
use super::sample::{SAMPLE_ROWS, sample};
use super::{Decimal, Row, Rows, Separator, is_word};

/// The separator that Excel's first line `sep=;` names.
fn named_separator(text: &str) -> Option<Separator> {
    match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte @ (b'\t' | b'!'..=b'~'), b'\n' | b'\r', ..] => {
            Some(Separator::Byte(*byte))
        }
        _ => None,
    }
}

/// The rows of a text with a known separator.
pub(super) fn rows_by(text: &str, separator: Separator) -> Rows<'_> {
    let mut rows = Rows::new(text, separator);
    if named_separator(text).is_some() {
        rows.skip_line();
    }
    rows
}

/// The rows of a text, split by the separator that most of its first lines have, or that Excel's `sep=;` names.
pub(super) fn rows(text: &str) -> Rows<'_> {
    if let Some(separator) = named_separator(text) {
        return rows_by(text, separator);
    }
    let lines = masked_lines(text);
    let is_common = |mark: u8| {
        // A tab after a comma only lines up the columns, and is no separator.
        let has = |line: &&String| line.contains(char::from(mark)) && (mark != b'\t' || !line.contains(",\t"));
        // The last line breaks a tie, since it is the least likely to be a title.
        let tie_break = usize::from(lines.last().is_some_and(|last| has(&last)));
        2 * lines.iter().filter(has).count() + tie_break > lines.len()
    };
    let by = |separator| Rows::new(text, separator);
    if has_comma_header(&lines) {
        return by(Separator::Byte(b','));
    }
    let by_blanks = by(Separator::Blanks);
    match b";\t|,".iter().copied().find(|&mark| is_common(mark)) {
        Some(b'\t') if tabs_only_align(&sample(by(Separator::Byte(b'\t'))), &sample(by_blanks)) => by_blanks,
        Some(b',') if commas_are_decimal(&sample(by_blanks)) => by_blanks,
        Some(mark) => by(Separator::Byte(mark)),
        None => by_blanks,
    }
}

/// Whether the first line is only words and commas, with as many commas as each other line. Those are then the
/// separators, whatever the labels below hold: `gi|1,gi|2,3` or `1 2,3 4,5`.
fn has_comma_header(lines: &[String]) -> bool {
    let [header, rest @ ..] = lines else { return false };
    let commas = |line: &String| line.matches(',').count();
    !header.contains([' ', '\t', ';', '|'])
        && header.split(',').all(is_word)
        && rest.iter().all(|line| commas(line) == commas(header))
}

/// The starts of the first lines that could have two cells, without comments and with `x` for what is quoted.
fn masked_lines(text: &str) -> Vec<String> {
    const MARKS: [char; 5] = [' ', '\t', ',', ';', '|'];
    let mut lines = Vec::new();
    let mut is_quoted = false;
    for line in text.split(['\n', '\r']) {
        if !is_quoted && is_comment(line.trim_start()) {
            continue;
        }
        let mut masked = String::new();
        let mut previous = ' ';
        for (at, character) in line.char_indices() {
            if !is_quoted && (dictionary_length(&line[at..]).is_some() || line[at..].starts_with(" # ")) {
                break;
            } else if character == '"' && (is_quoted || previous == '"' || MARKS.contains(&previous)) {
                is_quoted = !is_quoted;
                masked.push('x');
            } else if !is_quoted && masked.len() < 4096 {
                masked.push(character);
            }
            previous = character;
        }
        if masked.trim_matches(' ').contains(MARKS) {
            lines.push(masked);
        }
        if lines.len() == SAMPLE_ROWS {
            break;
        }
    }
    lines
}

/// The rows without the first, which may be a header. Of two rows or fewer, all are kept.
fn below_any_header<'r, 'a>(rows: &'r [Row<'a>]) -> &'r [Row<'a>] {
    if rows.len() > 2 { &rows[1..] } else { rows }
}

/// Whether tabs are mixed with spaces or doubled to line up columns, and so do not each end a cell.
fn tabs_only_align(by_tabs: &[Row], by_blanks: &[Row]) -> bool {
    let is_even = |rows: &[Row], width: fn(&Row) -> usize| {
        below_any_header(rows).array_windows().all(|[row, next]| width(row) == width(next))
    };
    let holds_numbers = |cell: &str| is_word(cell) && !cell.split(' ').any(is_word);
    let is_table = is_even(by_tabs, |row| row.cells.len()) || is_even(by_tabs, |row| row.filled().len());
    by_tabs.iter().any(|row| row.cells.iter().any(|cell| holds_numbers(cell)))
        || !is_table && is_even(by_blanks, |row| row.cells.len())
}

/// Whether the rows are like `0 1 0,5`, with each comma inside a number.
fn commas_are_decimal(by_blanks: &[Row]) -> bool {
    let is_decimal = |cell: &str| !cell.starts_with(',') && !cell.ends_with(',') && !is_word(cell);
    let rows = below_any_header(by_blanks);
    rows.iter().any(|row| row.cells.len() > 1)
        && rows.iter().flat_map(|row| &row.cells).all(|cell| !cell.contains(',') || is_decimal(cell))
}

/// The decimal mark that the sample shows. If it shows none, semicolons go with decimal commas.
pub(super) fn decimal(sample: &[Row], separator: Separator) -> Decimal {
    let cells = || sample.iter().flat_map(|row| row.cells.iter().take(SAMPLE_ROWS));
    let shows = |mark| cells().any(|cell| Decimal::shown_by(cell) == Some(mark));
    let has_commas = || cells().any(|cell| cell.contains(',') && !is_word(cell));
    let has_points = || cells().any(|cell| cell.contains('.') && !is_word(cell));
    match (shows(Decimal::Point), shows(Decimal::Comma)) {
        (true, true) => Decimal::Mixed,
        (false, true) => Decimal::Comma,
        (false, false) if separator == Separator::Byte(b';') && (has_commas() || !has_points()) => Decimal::Comma,
        _ => Decimal::Point,
    }
}
