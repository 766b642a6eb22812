//! What a table of text holds, going by its header and its first rows.

use super::contacts;
use super::extension::by_extension;
use super::shape::{TopLeftBlock, rectangle};
use crate::format::build::{Graph, Pairs};
use crate::format::read::rectangle::series_column;
use crate::format::read::{matrix, sparse, triangle};
use crate::format::text::{Row, Separator, Table, end_columns, is_plain_integer, is_word};
use crate::format::{Format, ReadAttempt, ReadError, Rules, Setting, Suggestion};
use crate::words::counted;

pub(in crate::format) fn table(table: &Table, attempt: &mut ReadAttempt) -> Result<Format, ReadError> {
    if table.konect.is_some() {
        return Ok(Format::Edges);
    }
    if let Some(format) = by_extension(attempt).filter(|&format| format != Format::Binary) {
        return Ok(format);
    }
    if attempt.options.transpose {
        return Ok(Format::PointCloud);
    }
    if !attempt.options.columns.is_empty() {
        return by_chosen_columns(table, attempt);
    }
    let is_current = attempt.since(Rules::V2);
    if is_current && has_matrix_among_columns(table)? {
        return Ok(Format::Distance);
    }
    if triangle::starts_with_placeholder(table) {
        return Ok(Format::LowerDistance);
    }
    let first = usize::from(table.has_row_names());
    let entry = |row: usize, column: usize| match table.sample[row].cell(first + column) {
        "" => f64::INFINITY,
        cell => table.decimal.get(cell).unwrap_or(f64::NAN),
    };
    let width = table.width().saturating_sub(first);
    let padded = table.padded_width().saturating_sub(first);
    let corner = |width: usize| TopLeftBlock { size: width.min(table.sample.len()), entry: &entry };

    // A matrix may well have columns called u and v.
    let is_square_with_zero_diagonal = width > 0 && table.sample.len() == width && corner(width).has_zero_diagonal();
    let is_labelled_matrix = is_square_with_zero_diagonal && (first == 1 || corner(width).is_symmetric());
    if let Some((source, _)) = table.header.as_ref().and_then(end_columns).filter(|_| !is_labelled_matrix) {
        let has_indices = matches!(table.key(source).as_deref(), Some("i" | "row")) && is_triplets(table, first);
        return Ok(if has_indices { Format::Sparse } else { Format::Edges });
    }
    if lists_names(table) {
        return Ok(Format::Edges);
    }
    if let Some(format) = triangle_format(table, first) {
        return Ok(format);
    }
    // Counting all rows takes time, and a narrow table only needs to be known as taller than it is wide.
    let is_tall = width > 1 && padded <= 4 && table.sample.len() > 4;
    let height = if is_tall { table.sample.len() } else { table.height()? };
    let square = if (width..=padded).contains(&height) { height } else { width };

    let has_coordinates = (first..first + 2).all(|column| {
        table
            .key(column)
            .is_some_and(|key| matches!(key.as_str(), "x" | "y" | "z" | "x0" | "x1" | "x2" | "id" | "index"))
    });
    let is_distances = names_its_rows(table)
        || is_current && first == 1 && matrix::label_column(table) == Some(0) && height + 2 >= width
        || corner(square).is_distances(height, square) && (!has_coordinates || corner(square).is_symmetric());
    let has_row_numbers =
        is_current && table.has_index() && table.key(0).is_some_and(|key| !key.is_empty() && key != "unnamed0");
    let may_be_edges =
        !has_coordinates && !has_row_numbers && (first == 0 || table.has_index() && !table.is_text_column(0));
    if is_distances
        && (square > 3 || !may_be_edges || corner(square).has_zero_diagonal() && corner(square).is_symmetric())
    {
        Ok(Format::Distance)
    } else if may_be_edges && is_triplets(table, first) {
        if is_distances {
            three_by_three(table, &corner(square), attempt)
        } else if is_lattice(table, first) {
            Ok(Format::PointCloud)
        } else {
            Ok(Format::Sparse)
        }
    } else if may_be_edges && width == 2 && has_whole_ends(table, first) {
        pairs_of_whole_numbers(table, first).map_err(|error| or_series(error, table))
    } else if is_distances {
        Ok(Format::Distance)
    } else if first == 1 && table.header.is_none() && width == 2 && is_bipartite(table) {
        let cause = "the rows may be edges from a name to a number, or points with a label that repeats";
        Err(ReadError::ambiguous(cause, &[Format::Edges, Format::PointCloud]))
    } else {
        let format = rectangle(height, width, attempt)?;
        if is_current && format == Format::PointCloud && may_be_edges && first == 0 && (4..=8).contains(&width) {
            contacts::check(table, attempt)?;
        }
        Ok(format)
    }
}

/// The format that the chosen columns suggest.
fn by_chosen_columns(table: &Table, attempt: &ReadAttempt) -> Result<Format, ReadError> {
    let columns = table.chosen_columns(attempt)?;
    let is_whole = |column: usize| table.sample.iter().all(|row| table.decimal.whole(row.cell(column)).is_some());
    let named_ends = table.header.as_ref().and_then(end_columns);
    match columns[..] {
        [_] => Err(ReadError::ambiguous(
            "one column may be a series, or points on a line",
            &[Format::Grid, Format::PointCloud],
        )),
        [a, b] | [a, b, _]
            if table.is_text_column(a)
                || table.is_text_column(b)
                || named_ends.is_some_and(|ends| ends == (a, b) || ends == (b, a)) =>
        {
            Ok(Format::Edges)
        }
        [_, _] | [_, _, _] if attempt.options.merge.is_some() => Ok(Format::Edges),
        [a, b] | [a, b, _] if is_whole(a) && is_whole(b) && table.key(a).as_deref() != Some("x") => {
            Err(ReadError::ambiguous(
                "columns of whole numbers may be the ends of edges, or coordinates",
                &[Format::Edges, Format::PointCloud],
            ))
        }
        _ => Ok(Format::PointCloud),
    }
}

/// Whether the columns of numbers make a symmetric matrix, beside a column of remarks or of blank labels.
fn has_matrix_among_columns(table: &Table) -> Result<bool, ReadError> {
    let columns = matrix::numeric_columns(table);
    let has_others = columns.len() + usize::from(table.has_row_names()) < table.full_width();
    let least = if table.header.is_some() { 2 } else { 3 };
    if !has_others || columns.len() < least.max(table.sample.len()) || table.sample.len() < least {
        return Ok(false);
    }
    let entry = |row: usize, at: usize| match table.sample[row].cell(columns[at]) {
        "" => f64::INFINITY,
        cell => table.decimal.get(cell).unwrap_or(f64::NAN),
    };
    let block = TopLeftBlock { size: table.sample.len(), entry: &entry };
    let has_even_diagonal = block.has_zero_diagonal() || (0..block.size).all(|v| entry(v, v) == 1.0);
    Ok(has_even_diagonal && block.is_mostly_symmetric() && table.height()? == columns.len())
}

/// Notes that what was detected as triplets of whole numbers may be points.
pub(in crate::format) fn note_if_points(graph: &Graph, table: &Table, attempt: &mut ReadAttempt) {
    let Pairs::Listed(edges) = &graph.pairs else { return };
    let is_declared = by_extension(attempt).is_some() || table.header.as_ref().and_then(end_columns).is_some();
    if !is_declared && edges.len() > 2 && edges.iter().all(|edge| edge.value.fract() == 0.0) {
        attempt.suggest(
            "All the numbers are whole, and might be points.",
            [Setting::Format(Format::PointCloud)],
            "if they are",
        );
    }
    if !is_declared && contacts::has_time_first(table) && is_apart_from_ends(table) {
        attempt.suggest(
            "The first column never falls, and might be a time.",
            contacts::time_first(table).settings,
            "if it is",
        );
    }
}

/// Whether the third column goes with the second more than the first does.
fn is_apart_from_ends(table: &Table) -> bool {
    let shared = |column: usize| {
        table.sample.iter().filter(|row| table.sample.iter().any(|other| other.cell(1) == row.cell(column))).count()
    };
    2 * shared(0) < shared(2)
}

/// How many different items a short list has.
fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> usize {
    let items: Vec<T> = items.collect();
    (0..items.len()).filter(|&at| !items[..at].contains(&items[at])).count()
}

/// Whether both of the first two columns hold names.
fn lists_names(table: &Table) -> bool {
    let first = usize::from(table.has_index());
    let words = |column| table.sample.iter().filter(|row| row.filled().len() > 1 && is_word(row.cell(column))).count();
    let is_narrow = table.width() <= first + 3;
    let has_dictionary = table.sample.iter().any(|row| row.cell(first + 2).starts_with('{'));
    let has_single_cells = table.sample.iter().all(|row| row.filled().len() == 1) && table.is_text_column(0);
    let has_fractions = |row: &Row| {
        (first..first + 2).any(|column| table.decimal.get(row.cell(column)).is_some_and(|x| x.fract() != 0.0))
    };
    let is_mixed = words(first) > 0 && words(first + 1) > 0 && !table.sample.iter().any(has_fractions);
    let are_names =
        table.is_text_column(first + 1) && (is_narrow || table.is_text_column(first) && table.header.is_none());
    are_names || is_narrow && is_mixed || has_dictionary || has_single_cells
}

/// Whether the header has the label of every row, in any order and from any column.
fn names_its_rows(table: &Table) -> bool {
    let Some(header) = &table.header else { return false };

    let column = (0..table.width()).find(|&column| table.is_text_column(column));
    let is_named = |column| table.sample.iter().all(|row| header.cells.iter().any(|name| name == row.cell(column)));
    table.sample.len() > 1 && column.is_some_and(is_named)
}

/// Whether most rows are one cell longer than the one before, or one shorter.
fn triangle_format(table: &Table, first: usize) -> Option<Format> {
    let end = |row: &Row| row.filled().len().saturating_sub(first);
    let span = |row: &Row| end(row) - (0..end(row)).take_while(|column| row.cell(first + column).is_empty()).count();
    let widths = |width: &dyn Fn(&Row) -> usize| -> Vec<usize> {
        table.sample.iter().map(width).filter(|&width| width > 0).collect()
    };
    let steps_by = |widths: &[usize], step: isize| {
        let steps = widths.array_windows().filter(|[above, below]| above.checked_add_signed(step) == Some(*below));
        let in_line =
            widths.iter().zip(0..).filter(|&(&width, row)| widths[0].checked_add_signed(step * row) == Some(width));
        2 * steps.count() >= widths.len() || 3 * in_line.count() > 2 * widths.len()
    };
    match (&widths(&end)[..], &widths(&span)[..]) {
        ([1], _) => Some(Format::LowerDistance),
        (lower @ [1, 2, ..], _) if steps_by(lower, 1) => Some(Format::LowerDistance),
        (_, upper @ ([2, 1] | [3, 2, 1] | [(4..), _, _, ..])) if steps_by(upper, -1) => Some(Format::UpperDistance),
        _ => None,
    }
}

/// Whether the first two columns hold whole numbers from 0, apart from a few stray words or one −1 for "none".
fn has_whole_ends(table: &Table, first: usize) -> bool {
    let ends = || table.sample.iter().flat_map(|row| [row.cell(first), row.cell(first + 1)]);
    let whole = ends().filter(|cell| table.decimal.whole(cell).is_some()).count();
    let others: Vec<f64> =
        ends().filter(|cell| table.decimal.whole(cell).is_none()).filter_map(|cell| table.decimal.get(cell)).collect();
    whole > table.sample.len() && (others.is_empty() || others == [-1.0] && whole > 4)
}

fn is_triplets(table: &Table, first: usize) -> bool {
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

/// Three triplets that also look like a matrix: whichever reading has no fault.
fn three_by_three(table: &Table, corner: &TopLeftBlock, attempt: &ReadAttempt) -> Result<Format, ReadError> {
    let trial = &mut ReadAttempt::new(attempt.options);
    let is_list = sparse::read(table, trial).and_then(|graph| graph.build(trial)).is_ok();
    let is_matrix = matrix::read(table, trial).and_then(|graph| graph.build(trial)).is_ok();
    // Births follow the edges in the triplets that we write.
    let ends_with_births = table.sample[1..].iter().all(|row| row.cell(0) == row.cell(1));
    let is_faulty_matrix = corner.has_zero_diagonal() && !ends_with_births;
    match (is_list, is_matrix) {
        (false, _) => Ok(Format::Distance),
        (true, true) if is_faulty_matrix && attempt.options.absent.is_some() => Ok(Format::Distance),
        (true, true) => Err(ReadError::ambiguous(
            "the rows are both a symmetric matrix and triplets",
            &[Format::Distance, Format::Sparse],
        )),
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
    let Some(values) = series_column(table).filter(|_| table.header.is_some()) else { return question };
    let series = Suggestion::new([Setting::Format(Format::Grid), table.choosing([values])], "a series");
    let choices = [series].into_iter().chain(question.suggestions().to_vec()).collect();
    question.with_suggestions(choices)
}

/// Edges without values have no loops, and a long list of them mentions its vertices again and again.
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

/// Whether the numbers of what looked like triplets name the vertices, so that those left out do not exist.
pub(in crate::format) fn numbers_are_names(
    graph: &Graph,
    table: &Table,
    attempt: &mut ReadAttempt,
) -> Result<bool, ReadError> {
    let Pairs::Listed(edges) = &graph.pairs else { return Ok(false) };
    let ends_with_last_birth = edges.last().is_some_and(|last| last.a == last.b && last.a as usize + 1 == graph.count);
    if ends_with_last_birth || by_extension(attempt).is_some() {
        return Ok(false);
    }
    if table.header.is_none()
        && table.sample[0].filled() == ["0", "1", "2"]
        && table.body.separator != Separator::Blanks
    {
        attempt.note("The first row was read as the edge 0–1; if it is the header that pandas adds, remove it.");
    }
    let mut unmentioned = sparse::unmentioned(graph).peekable();
    let (lacks_zero, unmentioned) = (unmentioned.peek() == Some(&0), unmentioned.count());
    let are_whole = edges.len() > 2 && edges.iter().all(|edge| edge.value.fract() == 0.0);
    if lacks_zero && unmentioned == 1 {
        // Ripser's own files have blanks. Tables from R, MATLAB and spreadsheets count from 1.
        if table.body.separator == Separator::Blanks && table.header.is_none() {
            let cause = "the vertices are numbered from 1, and as Ripser triplets there would be an isolated vertex 0";
            return Err(ReadError::ambiguous(cause, &[Format::Edges, Format::Sparse]));
        }
        attempt.suggest(
            "The vertices are numbered from 1.",
            [Setting::Format(Format::Sparse)],
            "to add an isolated vertex 0",
        );
        return Ok(true);
    }
    if 2 * unmentioned > graph.count && (are_whole || unmentioned > 100) {
        let isolated = counted(unmentioned, "isolated vertex");
        let cause = format!("the rows skip most numbers, and as Ripser triplets there would be {isolated}");
        let formats = [Format::Edges, Format::Sparse, Format::PointCloud];
        let error = ReadError::ambiguous(cause, &formats[..2 + usize::from(are_whole)]);
        let time_first = contacts::has_time_first(table).then(|| contacts::time_first(table));
        let choices = time_first.into_iter().chain(error.suggestions().to_vec()).collect();
        return Err(error.with_suggestions(choices));
    }
    Ok(false)
}
