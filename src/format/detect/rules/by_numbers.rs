//! The rules that go by the shape of the numbers in a table.

use crate::format::detect::contacts;
use crate::format::detect::rectangle::{TopLeftBlock, rectangle};
use crate::format::interpret::grid::series_column;
use crate::format::interpret::{matrix, triangle, triplets};
use crate::format::text::{Row, Table, is_plain_integer};
use crate::format::{Format, ReadAttempt, ReadError, Setting, Suggestion};

/// What a rule finds.
pub(in crate::format) type Finding = Result<Option<Format>, ReadError>;

/// How many different items a short list has.
pub(super) fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> usize {
    let items: Vec<T> = items.collect();
    (0..items.len()).filter(|&at| !items[..at].contains(&items[at])).count()
}

/// The numbers of a table, without the names of its rows.
pub(super) struct Numbers<'t> {
    table: &'t Table<'t>,
    /// The first column of numbers.
    pub first: usize,
    width: usize,
}

impl<'t> Numbers<'t> {
    pub fn of(table: &'t Table) -> Self {
        let first = usize::from(table.has_row_names());
        Numbers { table, first, width: table.width().saturating_sub(first) }
    }

    fn corner(&self, size: usize) -> TopLeftBlock {
        TopLeftBlock::new(size.min(self.table.sample.len()), |row, column| entry(self.table, row, self.first + column))
    }

    /// Whether the sample is all of a matrix with a zero diagonal, and has labels or is symmetric.
    pub fn is_labelled_matrix(&self) -> bool {
        let corner = self.corner(self.width);
        let is_square = self.width > 0 && self.table.sample.len() == self.width;
        is_square && corner.has_zero_diagonal() && (self.first == 1 || corner.is_symmetric())
    }

    fn padded_width(&self) -> usize {
        self.table.padded_width().saturating_sub(self.first)
    }

    /// The number of rows. For a narrow table the sample's is enough, since all that matters is that it exceeds the
    /// width, and counting all rows takes time.
    fn height(&self) -> Result<usize, ReadError> {
        let is_tall = self.width > 1 && self.padded_width() <= 4 && self.table.sample.len() > 4;
        if is_tall { Ok(self.table.sample.len()) } else { self.table.height() }
    }

    fn has_named_coordinates(&self) -> bool {
        let names = ["x", "y", "z", "x0", "x1", "x2", "id", "index"];
        (self.first..self.first + 2).all(|column| self.table.is_named(column, &names))
    }

    /// Whether nothing in the header or the labels speaks against the first two columns being the ends of edges.
    fn may_be_edges(&self) -> bool {
        let table = self.table;
        let has_row_numbers = table.has_index() && !table.is_named(0, &["", "unnamed0"]);
        let has_labels = self.first > 0 && (!table.has_index() || table.is_text_column(0));
        !self.has_named_coordinates() && !has_row_numbers && !has_labels
    }
}

/// A cell of the sample as an entry of a matrix.
fn entry(table: &Table, row: usize, column: usize) -> f64 {
    match table.sample[row].cell(column) {
        "" => f64::INFINITY,
        cell => table.decimal.get(cell).unwrap_or(f64::NAN),
    }
}

/// The columns of numbers make a symmetric matrix, beside a column of remarks or of blank labels.
pub(in crate::format) fn matrix_among_columns(table: &Table, _: &mut ReadAttempt) -> Finding {
    let columns = matrix::numeric_columns(table);
    let has_others = columns.len() + usize::from(table.has_row_names()) < table.full_width();
    let least = if table.header.is_some() { 2 } else { 3 };
    let size = table.sample.len();
    if !has_others || columns.len() < least.max(size) || size < least {
        return Ok(None);
    }
    let block = TopLeftBlock::new(size, |row, at| entry(table, row, columns[at]));
    let has_even_diagonal = block.has_zero_diagonal() || (0..size).all(|v| entry(table, v, columns[v]) == 1.0);
    let fits = has_even_diagonal && block.is_mostly_symmetric() && table.height()? == columns.len();
    Ok(fits.then_some(Format::Distance))
}

/// Most rows are one cell longer than the one before, or one shorter.
pub(in crate::format) fn triangle(table: &Table, _: &mut ReadAttempt) -> Finding {
    if triangle::starts_with_placeholder(table) {
        return Ok(Some(Format::LowerDistance));
    }
    let first = Numbers::of(table).first;
    let end = |row: &Row| row.filled().len().saturating_sub(first);
    let span = |row: &Row| end(row) - (0..end(row)).take_while(|column| row.cell(first + column).is_empty()).count();
    let widths = |width: &dyn Fn(&Row) -> usize| -> Vec<usize> {
        table.sample.iter().map(width).filter(|&width| width > 0).collect()
    };
    let steps_by = |widths: &[usize], step: isize| {
        let steps = widths.array_windows().filter(|[above, below]| above.checked_add_signed(step) == Some(*below));
        let in_line =
            widths.iter().zip(0..).filter(|&(&width, row)| widths[0].checked_add_signed(step * row) == Some(width));
        let half_have_the_step = 2 * steps.count() >= widths.len();
        let most_are_in_line = 3 * in_line.count() > 2 * widths.len();
        half_have_the_step || most_are_in_line
    };
    Ok(match (&widths(&end)[..], &widths(&span)[..]) {
        ([1], _) => Some(Format::LowerDistance),
        (lower @ [1, 2, ..], _) if steps_by(lower, 1) => Some(Format::LowerDistance),
        // A short upper triangle must be whole, since rows of three and two cells are more often edges.
        (_, upper @ ([2, 1] | [3, 2, 1] | [(4..), _, _, ..])) if steps_by(upper, -1) => Some(Format::UpperDistance),
        _ => None,
    })
}

/// The numbers make a square with a zero diagonal or mostly symmetric entries, or the header repeats the rows' labels.
pub(in crate::format) fn square_matrix(table: &Table, attempt: &mut ReadAttempt) -> Finding {
    let numbers = Numbers::of(table);
    let Numbers { first, width, .. } = numbers;
    let height = numbers.height()?;
    // Empty cells at the ends of the rows may be missing edges.
    let size = if (width..=numbers.padded_width()).contains(&height) { height } else { width };
    let corner = numbers.corner(size);
    let is_labelled =
        names_its_rows(table) || first == 1 && matrix::label_column(table) == Some(0) && height + 2 >= width;
    let looks_like_one =
        corner.is_distances(height, size) && (!numbers.has_named_coordinates() || corner.is_symmetric());
    if !is_labelled && !looks_like_one {
        return Ok(None);
    }
    // A matrix of two or three rows that is not plainly one may also be a short list of edges.
    let may_be_list = size <= 3 && numbers.may_be_edges() && !(corner.has_zero_diagonal() && corner.is_symmetric());
    if may_be_list && is_triplets(table, first) {
        return three_by_three(table, &corner, attempt).map(Some);
    }
    let may_be_pairs = may_be_list && width == 2 && has_whole_ends(table, first);
    Ok((!may_be_pairs).then_some(Format::Distance))
}

/// Whether the header has the label of every row, in any order and from any column.
fn names_its_rows(table: &Table) -> bool {
    let Some(header) = &table.header else { return false };
    let column = (0..table.width()).find(|&column| table.is_text_column(column));
    let is_named = |column| table.sample.iter().all(|row| header.cells.iter().any(|name| name == row.cell(column)));
    table.sample.len() > 1 && column.is_some_and(is_named)
}

/// There are two or three columns, and the first two hold whole numbers, or a name that repeats and a whole number.
pub(in crate::format) fn whole_ends(table: &Table, _: &mut ReadAttempt) -> Finding {
    let numbers = Numbers::of(table);
    let Numbers { first, width, .. } = numbers;
    if numbers.may_be_edges() && is_triplets(table, first) {
        return Ok(Some(if is_lattice(table, first) { Format::PointCloud } else { Format::Sparse }));
    }
    if numbers.may_be_edges() && width == 2 && has_whole_ends(table, first) {
        return pairs_of_whole_numbers(table, first).map(Some).map_err(|error| or_series(error, table));
    }
    if first == 1 && table.header.is_none() && width == 2 && is_bipartite(table) {
        let cause = "the rows may be edges from a name to a number, or points with a label that repeats";
        return Err(ReadError::ambiguous(cause, &[Format::Edges, Format::PointCloud]));
    }
    Ok(None)
}

/// Any other rectangle is points, unless it is one run of numbers or a square.
pub(in crate::format) fn points(table: &Table, attempt: &mut ReadAttempt) -> Finding {
    let numbers = Numbers::of(table);
    rectangle(numbers.height()?, numbers.width, attempt).map(Some)
}

/// As [`points`], but two of a few columns may be the ends of edges, as in a log of contacts.
pub(in crate::format) fn points_unless_contacts(table: &Table, attempt: &mut ReadAttempt) -> Finding {
    let format = points(table, attempt)?;
    let numbers = Numbers::of(table);
    if format == Some(Format::PointCloud)
        && numbers.may_be_edges()
        && numbers.first == 0
        && (4..=8).contains(&numbers.width)
    {
        contacts::check(table, attempt)?;
    }
    Ok(format)
}

/// Whether the first two columns hold whole numbers from 0, apart from a few stray words or one −1 for "none".
fn has_whole_ends(table: &Table, first: usize) -> bool {
    let ends = || table.sample.iter().flat_map(|row| [row.cell(first), row.cell(first + 1)]);
    let whole = ends().filter(|cell| table.decimal.whole(cell).is_some()).count();
    let others: Vec<f64> =
        ends().filter(|cell| table.decimal.whole(cell).is_none()).filter_map(|cell| table.decimal.get(cell)).collect();
    whole > table.sample.len() && (others.is_empty() || others == [-1.0] && whole > 4)
}

pub(super) fn is_triplets(table: &Table, first: usize) -> bool {
    table.width() == first + 3 && has_whole_ends(table, first)
}

/// Whether rows of whole numbers would, as triplets, give a vertex two births: the corners of a cube do.
fn is_lattice(table: &Table, first: usize) -> bool {
    let loops = table.sample.iter().filter(|row| row.cell(first) == row.cell(first + 1));
    let births = distinct(loops.clone().map(|row| (row.cell(first), row.cell(first + 2))));
    let are_whole = table.sample.iter().all(|row| table.decimal.whole(row.cell(first + 2)).is_some());
    table.sample.len() > 3 && are_whole && distinct(loops.map(|row| row.cell(first))) < births
}

fn is_bipartite(table: &Table) -> bool {
    distinct(table.sample.iter().map(|row| row.cell(0))) < table.sample.len()
        && table.sample.iter().all(|row| is_plain_integer(row.cell(1)))
}

/// Decides between triplets and a matrix for three rows that look like both, by trying which reading has no fault.
fn three_by_three(table: &Table, corner: &TopLeftBlock, attempt: &ReadAttempt) -> Result<Format, ReadError> {
    let trial = &mut ReadAttempt::new(attempt.options);
    let is_list = triplets::graph(table, trial).and_then(|graph| graph.build(trial)).is_ok();
    let is_matrix = matrix::graph(table, trial).and_then(|graph| graph.build(trial)).is_ok();
    // Our own files of triplets end in rows of `v v birth`, which can look like a zero diagonal.
    let ends_with_births = table.sample[1..].iter().all(|row| row.cell(0) == row.cell(1));
    let is_faulty_matrix = corner.has_zero_diagonal() && !ends_with_births;
    match (is_list, is_matrix) {
        (false, _) => Ok(Format::Distance),
        (true, true) if is_faulty_matrix && attempt.options.absent.is_some() => Ok(Format::Distance),
        (true, true) => {
            let cause = "the rows are both a symmetric matrix and triplets";
            Err(ReadError::ambiguous(cause, &[Format::Distance, Format::Sparse]))
        }
        (true, false) if is_faulty_matrix && corner.is_mostly_symmetric() => Ok(Format::Distance),
        (true, false) if is_faulty_matrix => {
            let cause = "the table is not symmetric, so it is no distance matrix: it may be triplets, or points";
            Err(ReadError::ambiguous(cause, &[Format::Sparse, Format::PointCloud]))
        }
        (true, false) => Ok(Format::Sparse),
    }
}

/// Adds to a question the reading as a series, if the header and the first column suggest one.
fn or_series(question: ReadError, table: &Table) -> ReadError {
    if table.header.is_none() {
        return question;
    }
    let Some(values) = series_column(table) else { return question };
    let series = Suggestion::new([Setting::Format(Format::Grid), table.choosing([values])], "a series");
    let choices = [series].into_iter().chain(question.suggestions().to_vec()).collect();
    question.with_suggestions(choices)
}

/// Decides between edges and points. Edges without values have no loops, and a long list of them repeats its vertices.
fn pairs_of_whole_numbers(table: &Table, first: usize) -> Result<Format, ReadError> {
    let has_loops = table.sample.iter().any(|row| row.cell(first) == row.cell(first + 1));
    let ends = distinct(table.sample.iter().flat_map(|row| [row.cell(first), row.cell(first + 1)]));
    match (table.sample.len(), has_loops) {
        (..20, true) => Ok(Format::PointCloud),
        (rows @ 20.., false) if ends <= rows + 1 => Ok(Format::Edges),
        _ => {
            let cause = "pairs of whole numbers may be edges without values, or points in the plane";
            Err(ReadError::ambiguous(cause, &[Format::Edges, Format::PointCloud]))
        }
    }
}
