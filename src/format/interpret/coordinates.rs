//! A table as points: which of its columns are coordinates, and which one labels the points.

use std::collections::HashSet;

use super::cells::{numbers, width};
use super::grid::series_column;
use super::{names, points};
use crate::filtration::{Edge, PointCloud};
use crate::format::build::Graph;
use crate::format::guard::unguarded;
use crate::format::text::{Decimal, Table, is_word};
use crate::format::{Format, Metric, ReadAttempt, ReadError, Role, Setting};
use crate::words::quoted;

/// Names of columns that are no coordinates, even if they hold numbers.
const LABEL_NAMES: [&str; 10] = ["label", "name", "id", "index", "point", "row", "class", "cluster", "group", "target"];

/// Labels that a spreadsheet gives to a row below the data.
const TOTAL_NAMES: [&str; 7] = ["total", "grand total", "sum", "mean", "average", "summe", "gesamt"];

/// Names of three columns that hold a colour or a normal, and of single ones that scanners write beside them.
const ATTRIBUTE_TRIPLES: [[&str; 3]; 4] =
    [["r", "g", "b"], ["red", "green", "blue"], ["nx", "ny", "nz"], ["normalx", "normaly", "normalz"]];
const ATTRIBUTE_NAMES: [&str; 3] = ["a", "alpha", "intensity"];

/// Removes columns that are not coordinates from a list of columns, or warns about doubtful ones.
pub(in crate::format) type Step = fn(&Table, &mut Vec<usize>, &mut ReadAttempt);

pub(in crate::format) const STEPS: &[Step] = &[drop_colours_and_normals, drop_categories, doubt_coordinates];

/// The points of a table. Unless its columns are chosen, the `steps` decide which are coordinates.
pub(in crate::format) fn graph<'a>(
    table: &Table<'a>,
    steps: &[Step],
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let is_label = |&column: &usize| {
        table.is_text_column(column) || table.is_named(column, &LABEL_NAMES) || table.holds_row_numbers(column)
    };
    let (mut others, mut columns): (Vec<usize>, Vec<usize>) = (0..width(table)).partition(is_label);
    let chosen = table.chosen_columns(attempt)?;
    let is_transposed = attempt.options.transpose;
    if let Some(given) = [&chosen, &table.coordinates].into_iter().find(|given| !given.is_empty()) {
        others.retain(|column| !given.contains(column));
        columns.clone_from(given);
    } else if !is_transposed {
        for step in steps {
            step(table, &mut columns, attempt);
        }
    }
    if !is_transposed {
        find_latitude_and_longitude(table, &mut columns, !chosen.is_empty(), attempt);
    }
    let preference = |&column: &usize| (!table.is_text_column(column), !table.is_named(column, &LABEL_NAMES));
    let label = others.iter().copied().min_by_key(preference);
    attempt.use_columns(columns.iter().map(|&column| (column, Role::Coordinate)));
    attempt.show_roles(label.map(|column| (column, Role::Label)));

    let mut labels = Vec::new();
    let values = numbers(table, &columns, Decimal::finite, attempt, |row| {
        labels.extend(label.map(|column| unguarded(row.cell(column)).to_owned()));
    })?;
    let has_known_axes = !table.coordinates.is_empty() || columns.iter().any(|&column| table.is_named(column, &["y"]));
    let cloud = if has_known_axes && !is_transposed {
        PointCloud::new(columns.len(), values)
    } else {
        points::of_rectangle(values, columns.len(), attempt)
    };
    if is_transposed {
        let names = table.header.iter().flat_map(|_| &columns).map(|&column| unguarded(table.name(column)).to_owned());
        return points::graph(cloud, names.collect(), |point| format!("column {}", columns[point] + 1), attempt);
    }
    for &column in others.iter().take(8) {
        let role = if Some(column) == label { "labels the points" } else { "was not used" };
        let text = format!("Column {} {role}", table.column_name(column));
        let decorated = table.sample.iter().map(|row| row.cell(column)).find(|cell| is_decorated_number(cell));
        if let Some(cell) = decorated
            && chosen.is_empty()
        {
            attempt.guess(format!("{text}, since {} is not a plain number.", quoted(cell)), [], "");
        } else if chosen.is_empty() && may_be_measured(table, column) {
            let with_it = table.choosing(columns.iter().copied().chain([column]));
            attempt.guess(format!("{text}, going by its name."), [with_it], "if it is a coordinate");
        } else {
            attempt.note(format!("{text}."));
        }
    }
    if let Some(last) = labels.last().filter(|last| TOTAL_NAMES.iter().any(|name| last.eq_ignore_ascii_case(name))) {
        let text = format!("The last row, {}, was read as a point; remove it if it sums up the others.", quoted(last));
        attempt.guess(text, [], "");
    }
    let body = table.body;
    let name = |point| body.nth_place(point).map(|place| place.to_string()).unwrap_or_default();
    let graph = points::graph(cloud, labels, name, attempt)?;
    Ok(Graph { locate: Box::new(move |point: Edge| body.nth_place(point.a as usize)), ..graph })
}

/// Whether a column that is named as a label holds numbers that are unlike labels.
fn may_be_measured(table: &Table, column: usize) -> bool {
    let is_varied_target = table.is_named(column, &["target"]) && !has_few_values(table, column);
    !table.is_text_column(column) && (table.has_fractions(column) || is_varied_target)
}

/// Whether a cell is a fraction with signs round it that make it a word, such as `(0.5)`, `$1.25` or `12.5%`.
fn is_decorated_number(cell: &str) -> bool {
    let bare = cell.trim_matches(|character: char| !character.is_alphanumeric());
    is_word(cell) && Decimal::Point.get(bare).is_some_and(|number| number.fract() != 0.0)
}

/// If the header names a latitude and a longitude, puts them in that order for the great-circle metric. If no metric
/// was chosen, warns that they are read as a plane.
fn find_latitude_and_longitude(table: &Table, columns: &mut Vec<usize>, are_chosen: bool, attempt: &mut ReadAttempt) {
    // The shortest name wins, so that `lat_error` does not take the place of `lat`.
    let find = |is_it: fn(&str) -> bool| {
        let named = columns.iter().copied().filter(|&column| is_it(table.name(column)));
        named.min_by_key(|&column| table.name(column).len())
    };
    let Some((latitude, longitude)) = find(names::is_latitude).zip(find(names::is_longitude)) else {
        if let [x, y] = columns[..]
            && attempt.options.metric == Some(Metric::GreatCircle)
            && table.is_named(x, &["x"])
            && !are_chosen
        {
            let text = "The column x was read as the latitude, although maps have the longitude there.";
            attempt.guess(text, [table.choosing([y, x])], "if it is the longitude");
        }
        return;
    };
    let both = [latitude, longitude];
    match attempt.options.metric {
        _ if latitude == longitude => {}
        Some(Metric::GreatCircle) if *columns != both && (columns.len() == 2 || !are_chosen) => {
            let [first, second] = both.map(|column| table.column_name(column));
            attempt.note(format!("Column {first} was read as the latitude, and {second} as the longitude."));
            *columns = both.into();
        }
        None => {
            let narrowed = (are_chosen && columns.len() > 2).then(|| table.choosing(both));
            let settings = [Setting::Metric(Some(Metric::GreatCircle))].into_iter().chain(narrowed);
            attempt.guess("Latitude and longitude were read as a plane.", settings, "for distances on the globe");
        }
        Some(_) => {}
    }
}

/// Takes out the columns of whole numbers that are named as an identifier or as the number of a cluster. That is a
/// guess unless the column counts the rows, or looks like labels beside columns with fractions. If all numbers are
/// whole and such columns look like counts, as `wild_type` may, they stay, with a warning.
fn drop_categories(table: &Table, columns: &mut Vec<usize>, attempt: &mut ReadAttempt) {
    let is_identifier = |column: usize| {
        let name = table.name(column);
        name.contains(char::is_alphabetic) && names::is_identifier(name)
    };
    let is_category = |&column: &usize| {
        (names::is_category(table.name(column)) || is_identifier(column)) && !table.has_fractions(column)
    };
    let (dropped, kept): (Vec<usize>, Vec<usize>) = columns.iter().copied().partition(is_category);
    // If most columns have such names, as `class_1`, `class_2` and so on, they are counts.
    if dropped.is_empty() || dropped.len() > kept.len() {
        return;
    }
    let others_have_fractions = kept.iter().any(|&column| table.has_fractions(column));
    let may_be_counts =
        |&column: &usize| !is_identifier(column) && !has_few_values(table, column) && !table.counts_rows(column);
    if !others_have_fractions && dropped.iter().all(may_be_counts) {
        let text =
            format!("Column {} is named as a group, but was read as a coordinate.", table.column_name(dropped[0]));
        attempt.guess(text, [table.choosing(kept)], "if it labels the points");
        return;
    }
    for &column in &dropped {
        let text =
            format!("Column {} is named as a group or an identifier, and was not used.", table.column_name(column));
        let with_it = [table.choosing(columns.clone())];
        if table.counts_rows(column) || others_have_fractions && !may_be_counts(&column) {
            attempt.suggest(text, with_it, "if it is a coordinate");
        } else {
            attempt.guess(text, with_it, "if it is a coordinate");
        }
    }
    *columns = kept;
}

/// Takes colours and normals out of `columns` if the header or the file's name says what they are. Columns that only
/// look like colours or normals stay, with a warning.
pub(in crate::format) fn drop_colours_and_normals(table: &Table, columns: &mut Vec<usize>, attempt: &mut ReadAttempt) {
    let is_scan = matches!(attempt.extension.as_str(), "xyz" | "pts" | "xyzn" | "xyzrgb") && columns.len() > 3;
    let has = |name: &&str| columns.iter().any(|&column| table.is_named(column, &[name]));
    let named_triples = ATTRIBUTE_TRIPLES.iter().filter(|triple| ["x", "y"].iter().chain(*triple).all(has));
    let mut names: Vec<&str> = named_triples.flatten().copied().collect();
    let is_attribute = |triple: &[usize]| {
        let Some(numbers) = triple.iter().map(|&column| table.numbers(column)).collect::<Option<Vec<_>>>() else {
            return false;
        };
        let all = || numbers.iter().flatten();
        let are_bytes = all().all(|x| x.fract() == 0.0 && (0.0..256.0).contains(x));
        let is_colour = are_bytes || is_scan && all().all(|x| (0.0..=1.0).contains(x));
        let squared_length = |row: usize| numbers.iter().map(|axis| axis[row].powi(2)).sum::<f64>();
        let is_normal = (0..table.sample.len()).all(|row| (squared_length(row) - 1.0).abs() < 0.02);
        is_colour || is_normal
    };
    let most_columns = if is_scan { 10 } else { 7 };
    let has_attributes = (6..=most_columns).contains(&columns.len()) && columns[3..].windows(3).any(is_attribute);
    let kept: Vec<usize> = if !names.is_empty() {
        names.extend(ATTRIBUTE_NAMES);
        columns.iter().copied().filter(|&column| !table.is_named(column, &names)).collect()
    } else if is_scan && has_attributes {
        columns[..3].to_vec()
    } else {
        if is_scan || has_attributes && table.header.is_none() {
            let text = "What follows the first three numbers of each row was read as further coordinates.";
            let first_three = table.choosing(columns[..3].to_vec());
            attempt.guess(text, [first_three], "if it is a colour, a normal or an intensity");
        }
        return;
    };
    let dropped: Vec<String> =
        columns.iter().filter(|column| !kept.contains(column)).map(|&column| table.column_name(column)).collect();
    let text = format!("Columns {} were taken for a colour or a normal, and were not used.", dropped.join(", "));
    attempt.suggest(text, [table.choosing(columns.clone())], "if they are coordinates");
    *columns = kept;
}

/// Warns about a coordinate that is more likely a row number, the number of a group, or the time of a series.
#[expect(clippy::ptr_arg, reason = "every step has the same type")]
fn doubt_coordinates(table: &Table, columns: &mut Vec<usize>, attempt: &mut ReadAttempt) {
    let mut doubt = |doubted: &[usize], reason: &str| {
        let names: Vec<String> = doubted.iter().take(8).map(|&column| table.column_name(column)).collect();
        let others = columns.iter().copied().filter(|column| !doubted.contains(column));
        let text = format!("Among the coordinates, column {} {reason}.", names.join(" and "));
        attempt.guess(text, [table.choosing(others)], "for the others alone");
    };
    let counter = columns.iter().copied().find(|&column| table.counts_rows(column));
    let is_like_groups = |&column: &usize| {
        !table.is_named(column, &["x", "y", "z"]) && !table.has_fractions(column) && has_few_values(table, column)
    };
    let groups: Vec<usize> = columns.iter().copied().filter(is_like_groups).take(9).collect();
    if let Some(counter) = counter
        && columns.len() > 1
        && table.sample.len() > 2
    {
        doubt(&[counter], "counts the rows");
    } else if (1..9).contains(&groups.len()) && columns.iter().any(|&column| table.has_fractions(column)) {
        doubt(&groups, "has only a few whole numbers, like the numbers of groups");
    }
    if let Some([source, target]) = columns_with_common_names(table)
        && let Some(value) = columns.iter().copied().find(|&column| !table.counts_rows(column))
    {
        let text = "Each row was read as a point, though two of its columns have names in common.";
        let settings = [Setting::Format(Format::Edges), table.choosing([source, target, value])];
        attempt.guess(text, settings, "if those are the ends of edges");
    }
    if may_start_with_header(table, columns) {
        attempt.guess("The first row was read as a point; if it names the columns, start it with #.", [], "");
    }
    if let Some(values) = series_column(table).filter(|values| columns.contains(values)) {
        let settings = [Setting::Format(Format::Grid), table.choosing([values])];
        let text = "The rows look like a series in time, but were read as points.";
        attempt.guess(text, settings, "for the sublevel sets of the series");
    }
}

/// The first two columns of words, if they are like the ends of edges: some word is in both, there are more words than
/// a yes and a no, and hardly any row has the same word twice.
fn columns_with_common_names(table: &Table) -> Option<[usize; 2]> {
    let mut text_columns = (0..table.width()).filter(|&column| table.is_text_column(column));
    let first = text_columns.next()?;
    let second = text_columns.next()?;
    let words = |column: usize| table.sample.iter().map(|row| row.cell(column)).filter(|it| is_word(it)).collect();
    let sources: HashSet<&str> = words(first);
    let targets: HashSet<&str> = words(second);
    let loops = table.sample.iter().filter(|row| row.cell(first) == row.cell(second)).count();
    let are_vertices = !sources.is_disjoint(&targets) && sources.union(&targets).count() > 2;
    (are_vertices && loops <= table.sample.len() / 32).then_some([first, second])
}

/// Whether the first row is like years or wavelengths: large whole numbers that rise, above columns of fractions.
fn may_start_with_header(table: &Table, columns: &[usize]) -> bool {
    let Some(first) = table.sample.first() else { return false };
    let whole = |&column: &usize| table.decimal.whole(first.cell(column)).filter(|&number| number >= 100);
    let Some(numbers) = columns.iter().map(whole).collect::<Option<Vec<u64>>>() else { return false };
    let do_rise = numbers.len() > 1 && numbers.is_sorted_by(|a, b| a < b);
    table.header.is_none() && do_rise && columns.iter().all(|&column| table.has_fractions(column))
}

/// Whether some number in a column of the sample repeats, and there are at most 40 different ones.
fn has_few_values(table: &Table, column: usize) -> bool {
    let values: HashSet<&str> = table.sample.iter().map(|row| row.cell(column)).collect();
    values.len() < table.sample.len() && values.len() <= 40
}
