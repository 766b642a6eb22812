//! The rules that go by names: of the file, of the chosen columns, in the header, and in the rows.

use super::by_numbers::{Finding, Numbers, is_triplets};
use crate::format::detect::extension::by_extension;
use crate::format::interpret::names::{VALUE_NAMES, is_latitude, is_longitude};
use crate::format::text::{Row, Table, is_word};
use crate::format::{Format, ReadAttempt, ReadError, Setting};

/// KONECT's first line declares an edge list.
pub(in crate::format) fn konect(table: &Table, _: &mut ReadAttempt) -> Finding {
    Ok(table.konect.map(|_| Format::Edges))
}

/// The file's name ends like `.edgelist` or `.lower_distance_matrix`.
pub(in crate::format) fn ending(_: &Table, attempt: &mut ReadAttempt) -> Finding {
    Ok(by_extension(attempt).filter(|&format| format != Format::Binary))
}

/// The user has asked for transposing, which only points take, or has chosen columns.
pub(in crate::format) fn options(table: &Table, attempt: &mut ReadAttempt) -> Finding {
    if attempt.options.transpose {
        return Ok(Some(Format::PointCloud));
    }
    if attempt.options.columns.is_empty() { Ok(None) } else { by_chosen_columns(table, attempt).map(Some) }
}

/// The format that the chosen columns suggest.
fn by_chosen_columns(table: &Table, attempt: &ReadAttempt) -> Result<Format, ReadError> {
    let columns = table.chosen_columns(attempt)?;
    let is_whole = |column: usize| table.sample.iter().all(|row| table.decimal.whole(row.cell(column)).is_some());
    let named_ends = table.named_ends();
    let are_ends = |a: usize, b: usize| {
        table.is_text_column(a) || table.is_text_column(b) || named_ends == Some((a, b)) || named_ends == Some((b, a))
    };
    match columns[..] {
        [_] => {
            let cause = "one column may be a series, or points on a line";
            Err(ReadError::ambiguous(cause, &[Format::Grid, Format::PointCloud]))
        }
        [a, b] | [a, b, _] if are_ends(a, b) || attempt.options.merge.is_some() => Ok(Format::Edges),
        [a, b] | [a, b, _] if is_whole(a) && is_whole(b) && !table.is_named(a, &["x"]) => {
            let cause = "columns of whole numbers may be the ends of edges, or coordinates";
            Err(ReadError::ambiguous(cause, &[Format::Edges, Format::PointCloud]))
        }
        _ => Ok(Format::PointCloud),
    }
}

/// The header names the two ends of an edge and its value, as no matrix does.
pub(in crate::format) fn named_ends_and_value(table: &Table, attempt: &mut ReadAttempt) -> Finding {
    let has_values = (0..table.width()).any(|column| table.is_named(column, &VALUE_NAMES));
    if !has_values {
        return Ok(None);
    }
    let format = any_named_ends(table, attempt)?;
    if format.is_some() && doubtful_source(table).is_some_and(|source| table.has_fractions(source)) {
        guess_named_ends(attempt);
    }
    Ok(format)
}

/// The header names the two ends of an edge. Names like `u,v` or `gene1,gene2` also suit coordinates, so they do not
/// count above fractions, and are a guess above whole numbers. A header that goes on to `gene3` counts only above
/// rows that are triplets.
pub(in crate::format) fn named_ends(table: &Table, attempt: &mut ReadAttempt) -> Finding {
    let doubtful = doubtful_source(table);
    let is_a_series = |source: usize| starts_a_series(table, source) && !is_triplets(table, source);
    if doubtful.is_some_and(|source| table.has_fractions(source) || is_a_series(source)) {
        return Ok(None);
    }
    let format = any_named_ends(table, attempt)?;
    let are_all_whole = !(0..table.width()).any(|column| table.has_fractions(column));
    let suits_a_coordinate = |source: usize| {
        starts_a_series(table, source)
            || table.is_named(source, &["u", "row", "start"])
            || are_all_whole && table.is_named(source, &["i", "gene1"])
    };
    if format.is_some() && doubtful.is_some_and(suits_a_coordinate) {
        guess_named_ends(attempt);
    }
    Ok(format)
}

/// The column of the first ends, if it holds numbers under a name like `gene1` or `u`, which also suits a coordinate.
fn doubtful_source(table: &Table) -> Option<usize> {
    let (source, _) = table.named_ends()?;
    let is_certain = table.is_named(source, &["source", "src", "from"]) || table.is_text_column(source);
    (!is_certain).then_some(source)
}

/// Whether a column has a name like `node1`, and the header goes on to `node3`.
fn starts_a_series(table: &Table, column: usize) -> bool {
    let Some(stem) = table.name(column).strip_suffix('1') else { return false };
    table.name(column + 2).strip_suffix('3') == Some(stem)
}

fn guess_named_ends(attempt: &mut ReadAttempt) {
    let text = "The header was taken to name the two ends of an edge.";
    attempt.guess(text, [Setting::Format(Format::PointCloud)], "if it names coordinates");
}

/// The header names the two ends of an edge, and is not that of a matrix with vertices called u and v.
pub(in crate::format) fn any_named_ends(table: &Table, _: &mut ReadAttempt) -> Finding {
    let Some((source, _)) = table.named_ends() else { return Ok(None) };
    let numbers = Numbers::of(table);
    if numbers.is_labelled_matrix() {
        return Ok(None);
    }
    let has_indices = table.is_named(source, &["i", "row"]) && is_triplets(table, numbers.first);
    Ok(Some(if has_indices { Format::Sparse } else { Format::Edges }))
}

/// The header names a latitude and a longitude, which are coordinates even in whole degrees.
pub(in crate::format) fn places(table: &Table, _: &mut ReadAttempt) -> Finding {
    let has = |is_it: fn(&str) -> bool| {
        (0..table.width()).any(|column| is_it(table.name(column)) && !table.is_text_column(column))
    };
    Ok((has(is_latitude) && has(is_longitude)).then_some(Format::PointCloud))
}

/// Both of the first two columns hold names.
pub(in crate::format) fn names(table: &Table, _: &mut ReadAttempt) -> Finding {
    let first = usize::from(table.has_index());
    let words = |column| table.sample.iter().filter(|row| row.filled().len() > 1 && is_word(row.cell(column))).count();
    let is_narrow = table.width() <= first + 3;
    let has_dictionary = table.has_dictionaries(first + 2);
    let has_single_cells = table.sample.iter().all(|row| row.filled().len() == 1) && table.is_text_column(0);
    let has_fractions = |row: &Row| {
        (first..first + 2).any(|column| table.decimal.get(row.cell(column)).is_some_and(|x| x.fract() != 0.0))
    };
    let is_mixed = words(first) > 0 && words(first + 1) > 0 && !table.sample.iter().any(has_fractions);
    let are_names =
        table.is_text_column(first + 1) && (is_narrow || table.is_text_column(first) && table.header.is_none());
    Ok((are_names || is_narrow && is_mixed || has_dictionary || has_single_cells).then_some(Format::Edges))
}
