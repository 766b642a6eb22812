//! The XYZ format of chemistry: a count, a comment line, and for each atom its element, three coordinates and perhaps
//! more columns.

use crate::format::text::{Decimal, Rows, Separator, Table, is_plain_integer, lines};
use crate::format::{Format, Place, ReadAttempt, ReadError};
use crate::words::counted;

/// The number on a line that has nothing else.
fn count(line: &str) -> Option<usize> {
    line.trim().parse().ok().filter(|&count| count > 0)
}

/// Whether a line is the symbol or the number of an element, and then three numbers.
fn is_atom(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let is_element = |word: &str| word.starts_with(char::is_alphabetic) || is_plain_integer(word);
    words.next().is_some_and(is_element) && words.take(3).filter_map(|word| Decimal::Point.get(word)).count() == 3
}

/// The index of the first coordinate's column, if the comment declares the columns as extended XYZ does:
/// `Properties=species:S:1:pos:R:3` gives a name, a type and a width for each group of columns.
fn declared_column(comment: &str) -> Option<usize> {
    let (_, properties) = comment.split_once("Properties=")?;
    let (before, _) = properties.split_once("pos:R:3")?;
    let widths = before.split(':').skip(2).step_by(3);
    widths.map(|width| width.parse::<u8>().ok().map(usize::from)).sum()
}

/// The atoms of the first frame, or `None` if the text is something else.
pub(in crate::format) fn parse<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Option<Table<'a>>, ReadError> {
    let offset = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
    let mut all = lines(text).skip_while(|(_, line)| line.trim().is_empty());
    let Some(size) = all.next().and_then(|(_, line)| count(line)) else { return Ok(None) };
    let Some((comment_line, comment)) = all.next() else { return Ok(None) };
    let mut rest = all.filter(|(_, line)| !line.trim().is_empty());
    let Some((_, first)) = rest.clone().next() else { return Ok(None) };
    let declared = declared_column(comment);
    let is_named = matches!(attempt.extension.as_str(), "xyz" | "extxyz") || declared.is_some();
    // A labelled table under a title looks much the same, so a file that is not named as XYZ must have plain atoms:
    // a short symbol and exactly three numbers.
    let words = first.split_whitespace();
    let is_plain = words.clone().count() == 4 && words.take(1).all(|symbol| symbol.len() < 3);
    let is_allowed = attempt.options.layout.is_none() && attempt.format.is_none_or(|it| it == Format::PointCloud);
    if !is_allowed || declared.is_none() && !is_atom(first) || !is_named && !is_plain {
        return Ok(None);
    }
    let found = rest.by_ref().take(size).count();
    let next = rest.clone().next();
    let next_frames = rest.filter(|(_, line)| count(line) == Some(size)).count();
    if found < size {
        // A scanner's file has a count and no comment, so it seems to be one row short.
        let is_scan = is_atom(comment) || !is_named;
        return if is_scan { Ok(None) } else { Err(ReadError::truncated(found as u64, size as u64, "atom")) };
    }
    match next {
        Some((_, line)) if count(line).is_some() => {
            let frames = counted(1 + next_frames.max(1), "frame");
            attempt.guess(format!("The file has {frames}, and only the first was read."), [], "");
        }
        Some(_) if !is_named => return Ok(None),
        Some((number, line)) if is_atom(line) => {
            let cause = format!("the first line announces {}, but there are more", counted(size, "atom"));
            return Err(ReadError::new(cause, "correct the count").at(Place::Line(number)));
        }
        Some((number, _)) => attempt.note(format!("What follows the atoms, from line {number}, was not used.")),
        None => {}
    }
    let end = next.map_or(text.len(), |(_, line)| offset(line));
    let mut atoms = Rows::new(&text[..end], Separator::Blanks);
    for _ in 0..comment_line {
        atoms.skip_line();
    }
    let x = declared.unwrap_or(1);
    let mut names = vec![String::new(); x];
    names.extend(["x", "y", "z"].map(String::from));
    if x > 0 {
        names[0] = "element".into();
    }
    attempt.note("The file lists atoms, and each is a point at its three coordinates.");
    attempt.format = Some(Format::PointCloud);
    let mut table = Table::with_header(names, atoms, attempt)?;
    table.coordinates = (x..x + 3).collect();
    Ok(Some(table))
}
