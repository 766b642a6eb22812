//! The XYZ format of chemistry: a count, a comment line, and for each atom its element, three coordinates and perhaps
//! more columns.

use crate::format::text::{Decimal, Rows, Separator, Table, is_plain_integer, lines};
use crate::format::{Format, Place, ReadAttempt, ReadError, Setting};
use crate::words::counted;

/// The number on a line that has nothing else.
fn count(line: &str) -> Option<usize> {
    line.trim().parse().ok().filter(|&count| count > 0)
}

/// The symbols of the elements up to plutonium.
const SYMBOLS: &str = "H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr \
    Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re \
    Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu";

/// Whether a line has a name, or the number of an element, and then three numbers.
fn is_atom(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(6).collect();
    let [element, x, y, z, ..] = words[..] else { return false };
    // A scanner's row may start with a whole number too, and has a colour or a normal after its third number.
    let is_unlike_a_scan = match words.len() {
        4 => true,
        5 => words[1..].iter().any(|word| word.contains('.')),
        _ => z.contains('.'),
    };
    let is_number = element.parse().is_ok_and(|number: u8| number <= 118) && is_unlike_a_scan;
    (element.starts_with(char::is_alphabetic) || is_number) && [x, y, z].iter().all(|x| Decimal::Point.get(x).is_some())
}

/// Whether an atom and the comment above it cannot be the first row and the header of a table or a matrix.
fn is_plainly_an_atom(line: &str, comment: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(5).collect();
    let is_symbol = SYMBOLS.split(' ').any(|symbol| symbol == words[0]);
    let is_number = is_plain_integer(words[0]) && words[0] != "0" && words.len() == 4 && words[1].contains('.');
    let names: Vec<&str> = comment.split_whitespace().collect();
    // A header has a name for each column, except perhaps for the column of labels.
    let width = line.split_whitespace().count();
    let fits_the_row = names.len() == width || names.len() + 1 == width;
    let is_header = fits_the_row && names.iter().any(|&name| name == words[0] || name == "x");
    (is_symbol || is_number) && !is_header
}

/// Whether a line has only numbers, and as many as the `other` line has words.
fn is_row_like(line: &str, other: &str) -> bool {
    let words = line.split_whitespace();
    words.clone().all(|word| Decimal::Point.get(word).is_some()) && words.count() == other.split_whitespace().count()
}

/// The index of the first coordinate's column, if the comment declares the columns as extended XYZ does:
/// `Properties=species:S:1:pos:R:3` gives a name, a type and a width for each group of columns.
fn declared_column(comment: &str) -> Option<usize> {
    let (_, properties) = comment.split_once("Properties=")?;
    let (before, _) = properties.split_once("pos:R:3")?;
    let widths = before.split(':').skip(2).step_by(3);
    widths.map(|width| width.parse::<u8>().ok().map(usize::from)).sum()
}

/// The number of frames in some lines that are not blank. A line that is only a number may also be a comment.
fn count_frames<'a>(lines: impl Iterator<Item = (usize, &'a str)>) -> usize {
    let mut frames = 0;
    let mut is_after_count = false;
    for (_, line) in lines {
        is_after_count = count(line).is_some() && !is_after_count;
        frames += usize::from(is_after_count);
    }
    frames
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
    let is_allowed = attempt.options.layout.is_none() && attempt.format.is_none_or(|it| it == Format::PointCloud);
    if !is_allowed || declared.is_none() && !is_atom(first) || !is_named && !is_plainly_an_atom(first, comment) {
        return Ok(None);
    }
    let found = rest.by_ref().take(size).count();
    let next = rest.clone().next();
    let next_frames = count_frames(rest);
    if found < size {
        // A scanner's file has a count and no comment, so it seems to be one row short.
        let is_scan = is_atom(comment) || is_row_like(comment, first) || !is_named;
        return if is_scan { Ok(None) } else { Err(ReadError::truncated(found as u64, size as u64, "atom")) };
    }
    match next {
        Some((_, line)) if count(line).is_some() => {
            let frames = counted(1 + next_frames, "frame");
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
    // Some programs write an index or a type between the element and the coordinates.
    let words: Vec<&str> = first.split_whitespace().take(6).collect();
    let has_index = words.len() == 5 && is_plain_integer(words[1]) && words[2..].iter().all(|x| x.contains('.'));
    if declared.is_none() && has_index && attempt.options.columns.is_empty() {
        attempt.guess("The second column was taken for an index.", [Setting::columns(1..4)], "if it is a coordinate");
    }
    let x = declared.unwrap_or(1 + usize::from(has_index));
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
