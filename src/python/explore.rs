//! The explorer as an HTML document.

use std::sync::Arc;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use super::filtration::Filtration;
use super::interruptible::interruptible;
use super::values::{from_json, value_error};
use crate::explorer::explore::{ExploreError, Goal, View, Work, html};

fn exception(error: ExploreError) -> PyErr {
    match error {
        ExploreError::Site(missing) => PyRuntimeError::new_err(missing.to_string()),
        _ => value_error(error),
    }
}

/// The explorer with no work of its own.
#[pyfunction]
pub(super) fn gallery(python: Python<'_>) -> PyResult<String> {
    interruptible(python, |_| html(None).map_err(exception))
}

/// The explorer on a file that the page saved, or `None` for any other file.
#[pyfunction]
pub(super) fn explorer_of_saved_work(python: Python<'_>, contents: PyBackedBytes) -> PyResult<Option<String>> {
    interruptible(python, move |_| {
        let Some(work) = Work::saved(&contents).map_err(exception)? else { return Ok(None) };
        let document = html(Some(work)).map_err(exception)?;
        Ok(Some(document))
    })
}

/// The explorer on a filtration. Without a `step`, it opens at the end of the run.
#[pyfunction]
pub(super) fn explorer(
    python: Python<'_>,
    filtration: &Filtration,
    name: String,
    options: &str,
    generator: &str,
    step: Option<u32>,
) -> PyResult<String> {
    let step = Some(step.map_or(Goal::End, Goal::Step));
    let view = View { options: from_json(options)?, selection: from_json(generator)?, step };
    let provenance = filtration.provenance.clone();
    let filtration = Arc::clone(&filtration.inner);
    interruptible(python, move |_| {
        let work = Work::new(&name, &filtration, &provenance, view).map_err(exception)?;
        html(Some(work)).map_err(exception)
    })
}
