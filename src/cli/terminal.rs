//! What people read: messages, progress, names and columns.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::{Filtration, Kind};

/// Writes a line to standard error. A failure to do so cannot be reported.
pub(super) fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// A bar that shows only on a terminal, and clears itself.
pub(super) fn progress(verb: &'static str, length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix} {wide_bar} {human_pos}/{human_len} {msg} {elapsed}");
    let bar = ProgressBar::new(length as u64).with_prefix(verb).with_finish(ProgressFinish::AndClear);
    bar.with_style(style.expect("the template is valid"))
}

/// What trimming deletes from this kind of filtration.
pub(super) fn candidate_noun(kind: Kind) -> &'static str {
    if kind == Kind::Flag { "edge" } else { "vertex" }
}

/// A vertex or simplex by its labels, with control characters escaped.
pub(super) fn name(filtration: &Filtration, vertices: impl IntoIterator<Item = u32>) -> String {
    let printable = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let labels: Vec<String> =
        vertices.into_iter().map(|v| filtration.label(v).chars().map(printable).collect()).collect();
    labels.join("–")
}

/// Writes rows with their columns lined up.
pub(super) fn columns(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    const WIDEST_COLUMN: usize = 60;
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        // The last cell of a row is not padded.
        let padded = &row[..row.len().saturating_sub(1)];
        for (width, cell) in widths.iter_mut().zip(padded) {
            *width = cell.chars().count().clamp(*width, WIDEST_COLUMN);
        }
    }
    for row in rows {
        let line: String = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// The first few items of a list, and how many more there are.
pub(super) fn first_few(items: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    const MOST_NAMED: usize = 8;
    let count = items.len();
    let named = items.take(MOST_NAMED).collect::<Vec<_>>().join(separator);
    match count {
        0 => "none".to_owned(),
        1..=MOST_NAMED => named,
        _ => format!("{named} and {} more", count - MOST_NAMED),
    }
}

/// A sum of simplices with coefficients, as in "[a–b] + 2[b–c]".
pub(super) fn chain(filtration: &Filtration, terms: &[(Vec<u32>, u8)]) -> String {
    let term = |(simplex, factor): &(Vec<u32>, u8)| {
        let factor = if *factor == 1 { String::new() } else { factor.to_string() };
        format!("{factor}[{}]", name(filtration, simplex.iter().copied()))
    };
    first_few(terms.iter().map(term), " + ")
}
