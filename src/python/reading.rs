//! From Python's data to a filtration.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use super::filtration::Filtration;
use super::interruptible::interruptible;
use super::values::{from_json, numbers, to_json, value_error};
use crate::analysis::rips::DiagramOnReading;
use crate::explorer::explore::Provenance;
use crate::format::memory::{self, Attribute, Held};
use crate::format::{self, Format, Loaded, ReadError, ReadOptions, Role, Setting, Spelling, Trimmer, with_commas};
use crate::number::Exact;
use crate::persistence::ShouldStop;
use crate::progress::with_progress;
use crate::{Edge, Homology, Rips};

/// Up to degree 2, a matrix this small is done before Ctrl-C could matter, and starting a thread would double the time.
const MOST_BRIEF_ROWS: usize = 40;

#[pyfunction]
pub(super) fn read_file(python: Python<'_>, contents: PyBackedBytes, options: &str) -> PyResult<Filtration> {
    read(python, options, as_keywords, move |options, trimmer| format::read_with(&contents, options, trimmer))
}

/// `labels` are those of the rows, or none.
#[pyfunction]
pub(super) fn read_array(
    python: Python<'_>,
    npy: PyBackedBytes,
    options: &str,
    labels: Vec<String>,
) -> PyResult<Filtration> {
    read(python, options, as_array_keywords, move |options, trimmer| {
        memory::read(Held::Array { npy: &npy, labels }, options, trimmer)
    })
}

/// `npy` is a structured array. `names` are those of its fields and `labels` those of its rows, or none.
#[pyfunction]
pub(super) fn read_table(
    python: Python<'_>,
    npy: PyBackedBytes,
    options: &str,
    names: Vec<String>,
    labels: Vec<String>,
) -> PyResult<Filtration> {
    read(python, options, as_keywords, move |options, trimmer| {
        memory::read(Held::Table { npy: &npy, names, labels }, options, trimmer)
    })
}

/// `ends` has a row and a column as `uint32` for each `float64` of `values`.
#[pyfunction]
pub(super) fn read_sparse(
    python: Python<'_>,
    count: usize,
    ends: PyBackedBytes,
    values: PyBackedBytes,
    options: &str,
) -> PyResult<Filtration> {
    read(python, options, as_keywords, move |options, trimmer| {
        memory::read(Held::Sparse { count, entries: edges(&ends, &values) }, options, trimmer)
    })
}

/// What an edge of a network has under one name.
#[derive(FromPyObject)]
pub(super) enum Value {
    Number(f64),
    Text(String),
}

/// `ends` has two `uint32` for each edge. An attribute has its name, a value for each edge, and whether it is text.
#[pyfunction]
pub(super) fn read_network(
    python: Python<'_>,
    labels: Vec<String>,
    ends: PyBackedBytes,
    attributes: Vec<(String, Vec<Option<Value>>, bool)>,
    is_directed: bool,
    options: &str,
) -> PyResult<Filtration> {
    read(python, options, as_network_keywords, move |options, trimmer| {
        let attributes = attributes.into_iter().map(attribute).collect();
        memory::read(
            Held::Network { labels, ends: numbers(&ends).collect(), attributes, is_directed },
            options,
            trimmer,
        )
    })
}

fn attribute((name, values, is_text): (String, Vec<Option<Value>>, bool)) -> Attribute {
    let mut attribute = Attribute { name, is_text, ..Attribute::default() };
    for (edge, value) in (0..).zip(values) {
        match value {
            Some(Value::Number(f64::NEG_INFINITY)) => attribute.set(edge, "-inf"),
            Some(Value::Number(number)) => attribute.values.push((edge, number)),
            Some(Value::Text(text)) => attribute.set(edge, &text),
            None => {}
        }
    }
    attribute
}

fn edges(ends: &[u8], values: &[u8]) -> Vec<Edge> {
    numbers::<[u32; 2]>(ends).zip(numbers(values)).map(|([a, b], value)| Edge { a, b, value }).collect()
}

/// `ends` has two `uint32` for each `float64` of `values`.
#[pyfunction]
pub(super) fn read_graph(
    python: Python<'_>,
    count: usize,
    ends: PyBackedBytes,
    values: PyBackedBytes,
    labels: Vec<String>,
    options: &str,
) -> PyResult<Filtration> {
    read(python, options, as_keywords, move |options, trimmer| {
        memory::read(Held::Edges { count, edges: edges(&ends, &values), labels }, options, trimmer)
    })
}

/// `square` is a matrix of `float32`, with `count` rows.
#[pyfunction]
pub(super) fn read_upper_triangle(
    python: Python<'_>,
    square: PyBackedBytes,
    count: usize,
    options: &str,
) -> PyResult<Filtration> {
    let (options, homology) = split_options(options)?;
    let work = move |should_stop: ShouldStop<'_>| {
        read_on_this_thread(&options, homology, as_keywords, should_stop, |options, trimmer| {
            let (entries, _) = square.as_chunks();
            let value = Box::new(|a: usize, b: usize| f32::from_ne_bytes(entries[a * count + b]).into());
            memory::read(Held::Complete { count, value }, options, trimmer)
        })
    };
    let is_brief = count <= MOST_BRIEF_ROWS && homology.is_none_or(|homology| homology.dim <= 2);
    if is_brief { python.detach(|| work(&|| false)) } else { interruptible(python, work) }
}

#[pyfunction]
pub(super) fn read_simplices(
    python: Python<'_>,
    simplices: Vec<(Vec<u32>, f64)>,
    labels: Vec<String>,
    options: &str,
) -> PyResult<Filtration> {
    read(python, options, as_keywords, move |options, trimmer| {
        memory::read(Held::Simplices { simplices, labels }, options, trimmer)
    })
}

fn read(
    python: Python<'_>,
    options: &str,
    spelling: Spelling,
    reader: impl FnOnce(&ReadOptions, Option<Trimmer<'_>>) -> Result<Loaded, ReadError> + Send + 'static,
) -> PyResult<Filtration> {
    let (options, homology) = split_options(options)?;
    interruptible(python, move |should_stop| read_on_this_thread(&options, homology, spelling, should_stop, reader))
}

/// With a `homology`, points and matrices get only the edges that matter in it.
fn read_on_this_thread(
    options: &ReadOptions,
    homology: Option<Homology>,
    spelling: Spelling,
    should_stop: ShouldStop<'_>,
    reader: impl FnOnce(&ReadOptions, Option<Trimmer<'_>>) -> Result<Loaded, ReadError>,
) -> PyResult<Filtration> {
    let mut on_reading = DiagramOnReading::new(homology.unwrap_or_default());
    // `ripser` has a higher limit than the usual one, which must hold on this route too.
    on_reading.sizes.most_edges = on_reading.sizes.most_edges.max(options.limits.edges as usize);
    let trim = |rips: &Rips<'_>| with_progress(should_stop, |watch| on_reading.trim(rips, watch));
    let trimmer = homology.is_some().then_some::<Trimmer<'_>>(&trim);
    let mut loaded = reader(options, trimmer).map_err(|error| value_error(error.message(spelling)))?;
    let notes = loaded.notes.iter().map(|note| (note.message(spelling), note.is_guess)).collect();
    let provenance = Provenance::take_from(&mut loaded);
    let origin = origin(&loaded);
    let known_bars = homology.zip(on_reading.bars.take());
    Ok(Filtration { inner: loaded.filtration.into(), known_bars, summary: loaded.summary, notes, origin, provenance })
}

/// What Python needs to give each vertex the object that named it.
fn origin(loaded: &Loaded) -> String {
    let roles = loaded.preview.iter().flat_map(|preview| &preview.roles).enumerate();
    let names_vertices = |(_, role): &(usize, &Role)| matches!(role, Role::Source | Role::Target | Role::Label);
    let label_columns: Vec<usize> = roles.filter(names_vertices).map(|(column, _)| column).collect();
    serde_json::json!({ "format": loaded.format, "rows": loaded.rows, "label_columns": label_columns }).to_string()
}

/// For a graph, `weight` names the attribute that holds the values.
fn as_network_keywords(settings: &[Setting]) -> String {
    match settings {
        [Setting::Columns(names)] => format!("weight={}", to_json(&with_commas(names))),
        [Setting::NoValues(true)] => "weight=None".into(),
        _ => as_keywords(settings),
    }
}

/// The options for reading, and the homology under the key `only_for`. That key says that the filtration is wanted only
/// for its bars and cycles in that homology, so that points and matrices need not get all their edges.
fn split_options(json: &str) -> PyResult<(ReadOptions, Option<Homology>)> {
    let mut fields: serde_json::Map<String, serde_json::Value> = from_json(json)?;
    let homology = fields.remove("only_for").map(|homology| from_json(&to_json(&homology))).transpose()?;
    Ok((from_json(&to_json(&fields))?, homology))
}

fn as_keywords(settings: &[Setting]) -> String {
    settings.iter().map(keyword).collect::<Vec<_>>().join(", ")
}

/// For an array, `distance_matrix` chooses between the two usual formats.
fn as_array_keywords(settings: &[Setting]) -> String {
    let keyword = |setting: &Setting| match setting {
        Setting::Format(Format::Distance) => "distance_matrix=True".into(),
        Setting::Format(Format::PointCloud) => "distance_matrix=False".into(),
        other => keyword(other),
    };
    settings.iter().map(keyword).collect::<Vec<String>>().join(", ")
}

fn keyword(setting: &Setting) -> String {
    let switch = |name: &str, is_on: bool| format!("{name}={}", if is_on { "True" } else { "False" });
    match setting {
        Setting::Format(format) => format!("format=\"{format}\""),
        Setting::Threshold(Some(format::Threshold::Value(value))) => format!("threshold={}", Exact(*value)),
        Setting::Threshold(Some(threshold)) => format!("threshold=\"{threshold}\""),
        Setting::Threshold(None) => "threshold=None".into(),
        Setting::Knn(Some(count)) => format!("knn={count}"),
        Setting::Knn(None) => "knn=None".into(),
        Setting::Negate(is_on) => switch("negate", *is_on),
        Setting::Height(axis) => format!("height=\"{axis}\""),
        Setting::Columns(columns) => format!("columns={}", to_json(columns)),
        Setting::Merge(merge) => format!("merge=\"{merge}\""),
        Setting::Absent(value) => format!("absent={}", Exact(*value)),
        Setting::Diagonal(is_on) => switch("diagonal", *is_on),
        Setting::Faces(faces) => format!("faces=\"{faces}\""),
        Setting::Transpose(is_on) => switch("transpose", *is_on),
        Setting::SkipIncomplete(is_on) => switch("skip_incomplete", *is_on),
        Setting::NoValues(is_on) => switch("no_values", *is_on),
        Setting::Metric(Some(metric)) => format!("metric=\"{metric}\""),
        Setting::Metric(None) => "metric=None".into(),
        Setting::Period(lengths) if lengths.is_empty() => "period=None".into(),
        Setting::Period(lengths) => format!("period=[{}]", with_commas(lengths.iter().copied().map(Exact))),
        Setting::Subsample(Some(size)) => format!("subsample={size}"),
        Setting::Subsample(None) => "subsample=None".into(),
    }
}
