//! From Python's data to a filtration.

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use super::filtration::Filtration;
use super::interruptible::interruptible;
use super::values::{from_json, numbers, to_json, value_error};
use crate::Edge;
use crate::explorer::explore::Provenance;
use crate::format::{self, Format, Loaded, ReadError, ReadOptions, Setting, Spelling, memory};
use crate::number::Exact;

#[pyfunction]
pub(super) fn read_file(python: Python<'_>, contents: PyBackedBytes, options: &str) -> PyResult<Filtration> {
    read(python, options, as_keywords, move |options| format::read(&contents, options))
}

/// `labels` are those of the rows, or none.
#[pyfunction]
pub(super) fn read_array(
    python: Python<'_>,
    npy: PyBackedBytes,
    options: &str,
    labels: Vec<String>,
) -> PyResult<Filtration> {
    read(python, options, as_array_keywords, move |options| memory::array(&npy, labels, options))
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
    read(python, options, as_keywords, move |options| {
        let edges = numbers::<[u32; 2]>(&ends).zip(numbers(&values)).map(|([a, b], value)| Edge { a, b, value });
        memory::graph(count, edges.collect(), labels, options)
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
    read(python, options, as_keywords, move |options| {
        let (entries, _) = square.as_chunks();
        memory::complete_graph(count, |a, b| f32::from_ne_bytes(entries[a * count + b]).into(), options)
    })
}

#[pyfunction]
pub(super) fn read_simplices(
    python: Python<'_>,
    simplices: Vec<(Vec<u32>, f64)>,
    labels: Vec<String>,
    options: &str,
) -> PyResult<Filtration> {
    read(python, options, as_keywords, move |options| memory::simplices(simplices, labels, options))
}

fn read(
    python: Python<'_>,
    options: &str,
    spelling: Spelling,
    reader: impl FnOnce(&ReadOptions) -> Result<Loaded, ReadError> + Send + 'static,
) -> PyResult<Filtration> {
    let options: ReadOptions = from_json(options)?;
    interruptible(python, move |_| {
        let mut loaded = reader(&options).map_err(|error| value_error(error.message(spelling)))?;
        let notes = loaded.notes.iter().map(|note| (note.message(spelling), note.suggestion.is_some())).collect();
        let provenance = Provenance::take_from(&mut loaded);
        Ok(Filtration { inner: loaded.filtration.into(), summary: loaded.summary, notes, provenance })
    })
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
    }
}
