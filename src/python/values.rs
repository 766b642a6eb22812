//! Options, arrays and errors on their way from and to Python.

use bytemuck::Pod;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_path_to_error::Segment;

/// serde's messages name the types of Rust and JSON. Each pair is such a phrase, and what a Python user reads instead.
const IN_PYTHON: [(&str, &str); 5] = [
    ("expected usize", "expected an int from 0"),
    ("expected u64", "expected an int from 0"),
    ("expected u32", "expected an int from 0"),
    ("expected f64", "expected a number"),
    ("type: null", "type: None"),
];

pub(super) fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Parses options. An error names the keyword.
pub(super) fn from_json<T: DeserializeOwned>(json: &str) -> PyResult<T> {
    // The text is parsed into a value first, so that an error names no line and column of JSON that the user never saw.
    let value: serde_json::Value = serde_json::from_str(json).map_err(value_error)?;
    serde_path_to_error::deserialize(value).map_err(|error| {
        let key = error.path().iter().rfind(|segment| matches!(segment, Segment::Map { .. }));
        let keyword = key.map(|key| format!("{key}: ")).unwrap_or_default();
        let mut cause = error.inner().to_string();
        for (rust, python) in IN_PYTHON {
            cause = cause.replace(rust, python);
        }
        value_error(format!("{keyword}{cause}"))
    })
}

pub(super) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("results have only strings as keys")
}

/// Numbers for `numpy.frombuffer`.
pub(super) fn buffer<'py, T: Pod>(python: Python<'py>, numbers: &[T]) -> Bound<'py, PyByteArray> {
    PyByteArray::new(python, bytemuck::cast_slice(numbers))
}

/// The numbers of `ndarray.tobytes`.
pub(super) fn numbers<T: Pod>(bytes: &[u8]) -> impl Iterator<Item = T> {
    bytes.chunks_exact(size_of::<T>()).map(bytemuck::pod_read_unaligned)
}
