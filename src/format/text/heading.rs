//! What stands above the data of a table: titles, and a header.

use super::sample::{SAMPLE_ROWS, is_text_column, most_common};
use super::{Decimal, Row, Separator, is_plain_integer, is_word};

/// Names for the two ends of an edge, as [`key`] writes them.
const END_NAMES: &str = "source,target source,destination source,dest src,dst src,tgt from,to origin,destination \
    start,end tail,head u,v i,j row,col row,column endnodes1,endnodes2 quelle,ziel start,ziel von,nach";

/// A column's name in lower case, with only its letters and digits.
pub(in crate::format) fn key(name: &str) -> String {
    name.replace(|character: char| character.is_ascii() && !character.is_ascii_alphanumeric(), "").to_ascii_lowercase()
}

/// The columns that a header names as the two ends of an edge.
pub(in crate::format) fn end_columns(header: &Row) -> Option<(usize, usize)> {
    let keys: Vec<String> = header.cells.iter().take(64).map(|name| key(name)).collect();
    let column = |name: &str| {
        let is_named = |key: &String| matches!(key.strip_prefix(name), Some("" | "id" | "node" | "nodeid" | "name"));
        keys.iter().position(is_named)
    };
    let both = |source: &str, target: &str| column(source).zip(column(target));
    let numbered = |stem: &str| {
        let with = |first: char, second: char| both(&format!("{stem}{first}"), &format!("{stem}{second}"));
        with('1', '2').or_else(|| with('a', 'b'))
    };
    let mut pairs = END_NAMES.split(' ').filter_map(|pair| pair.split_once(','));
    let by_name = pairs.find_map(|(source, target)| both(source, target));
    by_name.or_else(|| ["node", "vertex", "gene", "protein", "id", "knoten"].into_iter().find_map(numbered))
}

/// A question about a row, given the rows below it.
type RowTest = fn(&Row, &[Row], Separator) -> bool;

/// The rules that tell titles and a header from the data below them.
pub(in crate::format) struct Heading {
    pub is_header: RowTest,
    pub is_title: RowTest,
    /// Whether the header may be a comment line.
    pub may_be_commented: bool,
}

impl Heading {
    pub const CURRENT: Heading = Heading { is_header, is_title, may_be_commented: true };

    /// The number of titles at the top of the sample, and whether a header follows them.
    pub(super) fn find(&self, sample: &[Row], separator: Separator) -> (usize, bool) {
        let mut titles = 0;
        while let [row, below @ ..] = &sample[titles..] {
            if (self.is_header)(row, below, separator) {
                return (titles, true);
            }
            if titles == 10 || below.is_empty() || !(self.is_title)(row, below, separator) {
                break;
            }
            titles += 1;
        }
        (titles, false)
    }
}

fn is_header(row: &Row, below: &[Row], separator: Separator) -> bool {
    names_or_numbers_the_columns(row, below, separator) || mixes_names_and_numbers(row, below)
}

/// Whether a row is like `,0,1,species` above rows that are numbered from 0, as pandas writes a frame.
fn mixes_names_and_numbers(row: &Row, below: &[Row]) -> bool {
    let are_numbered = below.len() > 1 && below.iter().zip(0u32..).all(|(row, index)| row.cell(0) == index.to_string());
    row.cell(0).is_empty() && are_numbered && row.filled().iter().any(|cell| is_word(cell))
}

pub(in crate::format) fn names_or_numbers_the_columns(row: &Row, below: &[Row], separator: Separator) -> bool {
    names_the_columns(row, below, separator) || permutes_row_labels(row, below) || numbers_a_matrix(row, below)
}

fn is_title(row: &Row, below: &[Row], separator: Separator) -> bool {
    is_clutter(row, below, separator) && !may_be_data(row, below)
}

pub(in crate::format) fn is_clutter(row: &Row, below: &[Row], separator: Separator) -> bool {
    looks_like_a_title(row, below, separator) && !is_like_the_last(row, below) || counts_the_rows(row, below)
}

/// Whether a row that looks like a title may be data after all: most of its names after the first are vertices below,
/// or it ends in as many numbers as the last row does.
fn may_be_data(row: &Row, below: &[Row]) -> bool {
    let names = row.filled().get(1..).unwrap_or_default();
    let is_vertex = |name: &str| is_word(name) && recurs(name, below) && is_text_column(below, 0);
    let vertices = names.iter().take(SAMPLE_ROWS).filter(|name| is_vertex(name)).count();
    let final_numbers = |row: &Row| row.filled().iter().rev().take_while(|cell| !is_word(cell)).count();
    let ends_like_the_last = below.last().is_some_and(|last| final_numbers(last) == final_numbers(row));
    vertices > 0 && 2 * vertices >= names.len().min(SAMPLE_ROWS) && !below.iter().any(has_numbers)
        || final_numbers(row) > 1 && ends_like_the_last && is_text_column(below, 0)
}

/// Whether a comment above the data names its columns, as in `#node1 node2 score`. Any remark may happen to have a word
/// for each column, so this asks for more: known names, or a wide table that is not square and not split by blanks.
pub(super) fn is_commented_header(comment: &Row, below: &[Row], separator: Separator) -> bool {
    let has = |name: &str| comment.cells.iter().any(|cell| key(cell).starts_with(name));
    let names_coordinates = ["x", "y"].iter().all(|axis| comment.cells.iter().any(|cell| key(cell) == *axis));
    let names_ends = end_columns(comment).is_some();
    match width(below) {
        _ if names_coordinates || has("lat") && has("lon") => true,
        ..=3 => names_ends && (0..3).any(|column| is_text_column(below, column)),
        _ => names_ends || separator != Separator::Blanks && width(below) != below.len(),
    }
}

/// Whether a row has a word for each column of the rows below.
pub(super) fn has_a_word_for_each_column(row: &Row, below: &[Row]) -> bool {
    !has_numbers(row) && row.filled().len() == width(below)
}

fn has_numbers(row: &Row) -> bool {
    row.cells.iter().any(|cell| !cell.is_empty() && !is_word(cell))
}

fn width(rows: &[Row]) -> usize {
    most_common(rows.iter().map(|row| row.filled().len()))
}

/// Whether `cell` comes again as one of the two ends in a row below.
fn recurs(cell: &str, below: &[Row]) -> bool {
    below.iter().any(|row| row.cell(0) == cell || row.cell(1) == cell)
}

pub(in crate::format) fn names_the_columns(row: &Row, below: &[Row], separator: Separator) -> bool {
    let Some(next) = below.first() else { return !has_numbers(row) && end_columns(row).is_some() };
    if has_numbers(row) {
        return repeats_row_labels(row, below)
            || numbers_columns(row, below)
            || is_pandas_header(row, below, separator);
    }
    let own = row.filled().len();
    let usual = width(below);
    if !has_numbers(next) {
        // A list of names may go on with a lone vertex, or be all names. Only known words make a header there.
        let are_new = |(a, b)| !recurs(row.cell(a), below) && !recurs(row.cell(b), below);
        let names_ends = end_columns(row).is_some_and(are_new);
        return names_ends && own + 1 >= usual && end_columns(next).is_none() || repeats_row_labels(row, below);
    }
    let is_edge = is_text_column(below, 1) && (recurs(row.cell(0), below) || recurs(row.cell(1), below));
    if is_edge && end_columns(row).is_none() {
        return false;
    }
    let widest = below.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let is_over_labels = || {
        row.starts_quoted
            || row.cells.len() == usual
            || is_text_column(below, 0) && !is_text_column(below, 1)
            || end_columns(row).is_some()
    };
    let fits = (usual..=widest + 1).contains(&own) && (own == usual || separator != Separator::Blanks);
    // R leaves out the name of its column of row names, so its header is one cell short.
    let lacks_corner = own + 1 == usual && own > 1 && is_over_labels();
    fits || lacks_corner || repeats_row_labels(row, below)
}

/// Whether a row is a corner and then the labels that start the rows below, as above a labelled matrix.
fn repeats_row_labels(row: &Row, below: &[Row]) -> bool {
    let [corner, names @ ..] = row.filled() else { return false };
    // The first row of a symmetric matrix with an empty diagonal also repeats its first column.
    let is_diagonal = corner.is_empty() && below[0].cell(1).is_empty() && !names.iter().any(|name| is_word(name));
    let is_distinct = |(at, row): (usize, &Row)| below[..at].iter().all(|above| above.cell(0) != row.cell(0));
    let repeats = below.iter().enumerate().all(is_distinct)
        && names.len() > 1
        && below.len() > 1
        && names.iter().zip(below).all(|(name, row)| name == row.cell(0));
    let is_wide_enough = below.len() <= names.len() && !(is_text_column(below, 0) && is_text_column(below, 1));
    repeats && is_wide_enough && (corner.is_empty() || is_word(corner)) && !is_diagonal
}

/// Whether a row is a corner and then the numbers that label the rows below, in another order.
fn permutes_row_labels(row: &Row, below: &[Row]) -> bool {
    let [corner, names @ ..] = row.filled() else { return false };
    let column = |row: &Row| names.iter().position(|name| name == row.cell(0));
    let Some(columns) = below.iter().map(column).collect::<Option<Vec<usize>>>() else { return false };
    // A symmetric matrix with an empty diagonal also has its first column as its first row, but in the same order.
    let is_permuted = columns.iter().enumerate().any(|(at, &column)| at != column);
    (corner.is_empty() || is_word(corner))
        && is_permuted
        && below.len() == names.len().min(SAMPLE_ROWS - 1)
        && below.iter().all(|row| row.cells.len() > names.len())
        && (0..columns.len()).all(|at| !columns[..at].contains(&columns[at]))
}

/// Whether a row is the labels that start the rows below with no corner, as R writes a matrix with numbered rows.
fn numbers_columns(row: &Row, below: &[Row]) -> bool {
    let names = row.filled();
    let repeats = names.iter().zip(below).all(|(name, row)| name == row.cell(0) && row.cells.len() == names.len() + 1);
    repeats && (2..=names.len()).contains(&below.len())
}

/// Whether a row is `0,1,2`, which pandas writes for columns without names, and not a row of data.
fn is_pandas_header(row: &Row, below: &[Row], separator: Separator) -> bool {
    let has_index = row.cell(0).is_empty();
    let names = &row.filled()[usize::from(has_index)..];
    if !names.iter().zip(0u32..).all(|(name, index)| *name == index.to_string()) {
        return false;
    }
    if has_index || names.len() < 2 || below.len() < 2 || separator == Separator::Blanks {
        return has_index && !below[0].cell(0).is_empty();
    }
    // pandas writes every float with a decimal mark, so whole numbers above a column of floats are names.
    let is_float = |column: usize| below.iter().all(|row| !is_plain_integer(row.cell(column)));
    let number = |row: usize, column: usize| Decimal::Comma.get(below[row].cell(column));
    let is_matrix = below.len() == names.len().min(SAMPLE_ROWS - 1)
        && (0..below.len()).all(|a| number(a, a) == Some(0.0) && (0..a).all(|b| number(a, b) == number(b, a)));
    let repeats_pair = below.iter().any(|row| [["0", "1"], ["1", "0"]].contains(&[row.cell(0), row.cell(1)]));
    let is_triplets = names.len() == 3 && below.len() > 2 && is_float(2) && repeats_pair;
    (0..names.len()).all(is_float) || is_matrix || is_triplets
}

/// Whether a row has numbers, and has its words and numbers in the same columns as the last row of the sample.
fn is_like_the_last(row: &Row, below: &[Row]) -> bool {
    let kinds = |row: &Row| row.filled().iter().map(|cell| is_word(cell)).collect::<Vec<_>>();
    has_numbers(row) && below.last().is_some_and(|last| kinds(last) == kinds(row))
}

/// Whether a row is only the number of points below, as in the `.pts` files of scanners.
fn counts_the_rows(row: &Row, below: &[Row]) -> bool {
    let [count] = row.filled() else { return false };
    let is_count = count.parse().is_ok_and(|count: usize| count.min(SAMPLE_ROWS - 1) == below.len() && count > 1);
    is_count && below.iter().all(|other| other.filled().len() == below[0].filled().len().max(3))
}

/// Whether a row is whole numbers above a symmetric matrix with a zero diagonal, whose rows have no labels or
/// blank ones.
fn numbers_a_matrix(row: &Row, below: &[Row]) -> bool {
    let first = usize::from(below.iter().all(|row| row.cell(0).is_empty()));
    let names = row.filled().get(first..).unwrap_or_default();
    let number = |row: usize, column: usize| Decimal::Comma.get(below[row].cell(first + column));
    let is_new_number = |at: usize| is_plain_integer(&names[at]) && !names[..at].contains(&names[at]);
    let is_symmetric = |a: usize| (0..a).all(|b| below[a].cell(first + b) == below[b].cell(first + a));
    names.len() > 2
        && below.len() == names.len().min(SAMPLE_ROWS - 1)
        && (0..names.len().min(SAMPLE_ROWS)).all(is_new_number)
        && (0..below.len()).all(|a| number(a, a) == Some(0.0) && is_symmetric(a))
}

pub(in crate::format) fn looks_like_a_title(row: &Row, below: &[Row], separator: Separator) -> bool {
    let cells = row.filled();
    let starts_with_names = is_text_column(below, 0);
    let words = cells.iter().filter(|cell| is_word(cell)).count();
    let has_single_cells = below.iter().all(|row| row.filled().len() == 1);
    let lists_names = starts_with_names && (is_text_column(below, 1) || has_single_cells);
    match cells {
        // PHYLIP starts with the number of rows.
        [count] if words == 0 => is_plain_integer(count) && starts_with_names && !lists_names,
        [first, ..] if !is_word(first) => false,
        [_, _, value] if starts_with_names && !is_word(value) => false,
        _ if names_the_columns(&below[0], &below[1..], separator) => true,
        // Above a list of names, one more name is a lone vertex.
        [name] if lists_names => name.contains(' ') && !below.iter().any(|row| row.cell(0).contains(' ')),
        [a, b] if lists_names => width(below) > 2 && !recurs(a, below) && !recurs(b, below),
        _ if lists_names => cells.len() != width(below) && (words > 2 || !recurs(&cells[0], below)),
        // The first row of a labelled triangle is its label alone.
        [_] if starts_with_names => below[0].filled().len() != 2 || width(below) == 2,
        _ => words > 1 || words == cells.len() || !starts_with_names && cells.len() == 2 && width(below) != 2,
    }
}
