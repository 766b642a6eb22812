//! A filtration, and the questions about it.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use super::interruptible::interruptible;
use super::values::{buffer, from_json, to_json, value_error};
use crate::analysis::consequence::consequence_in_view;
use crate::analysis::diagram::ExactTrimming;
use crate::analysis::report::ReportOptions;
use crate::explorer::explore::Provenance;
use crate::format::write::{self, Output};
use crate::{Generator, Homology, Kind, Options};

#[pyclass(frozen, module = "homtrim._core")]
pub(super) struct Filtration {
    pub inner: Arc<crate::Filtration>,
    #[pyo3(get)]
    pub summary: String,
    /// Each note on the reading, and whether it names another reading.
    #[pyo3(get)]
    pub notes: Vec<(String, bool)>,
    pub provenance: Provenance,
}

#[pymethods]
impl Filtration {
    #[getter]
    fn is_flag(&self) -> bool {
        self.inner.kind() == Kind::Flag
    }

    #[getter]
    fn vertex_count(&self) -> usize {
        self.inner.vertex_count()
    }

    #[getter]
    fn candidate_count(&self) -> usize {
        self.inner.candidates().len()
    }

    fn labels(&self) -> Vec<Option<&str>> {
        (0..self.inner.vertex_count() as u32).map(|vertex| self.inner.given_label(vertex)).collect()
    }

    fn vertex_values<'py>(&self, python: Python<'py>) -> Bound<'py, PyByteArray> {
        buffer(python, self.inner.vertex_values())
    }

    /// The ends of the edges as `uint32`, and their values.
    fn edges<'py>(&self, python: Python<'py>) -> (Bound<'py, PyByteArray>, Bound<'py, PyByteArray>) {
        let (ends, values): (Vec<_>, Vec<_>) = self.inner.edges().iter().map(|it| ([it.a, it.b], it.value)).unzip();
        (buffer(python, &ends), buffer(python, &values))
    }

    fn simplices(&self) -> Vec<&[u32]> {
        self.inner.simplices().collect()
    }

    fn contains(&self, generator: &str) -> PyResult<bool> {
        Ok(self.inner.value(from_json(generator)?).is_some())
    }

    /// The contents of a file of this name, and what its format cannot hold.
    fn write(&self, python: Python<'_>, name: &str, options: &str) -> PyResult<(Vec<u8>, Vec<String>)> {
        #[derive(serde::Deserialize)]
        struct WriteOptions {
            format: Option<Output>,
        }
        let given = from_json::<WriteOptions>(options)?.format;
        let (output, name_warning) = write::choose_output(given, name, self.inner.kind());
        let filtration = Arc::clone(&self.inner);
        interruptible(python, move |_| {
            let mut bytes = Vec::new();
            let mut warnings = write::filtration(&mut bytes, &filtration, output).map_err(value_error)?;
            warnings.extend(name_warning);
            Ok((bytes, warnings))
        })
    }

    /// The degree, birth and death of each bar, as `float64`.
    fn diagram<'py>(&self, python: Python<'py>, homology: &str) -> PyResult<Bound<'py, PyByteArray>> {
        let (filtration, homology) = (Arc::clone(&self.inner), from_json::<Homology>(homology)?);
        let bars = interruptible(python, move |should_stop| {
            ExactTrimming::new(&filtration, None, homology).bars_unless_stopped(should_stop).map_err(value_error)
        })?;
        Ok(buffer(python, &Vec::from_iter(bars.iter().map(|bar| [bar.degree.into(), bar.birth, bar.death]))))
    }

    /// The object of `inspect --json --conflicts`.
    fn inspect(
        &self,
        python: Python<'_>,
        generator: &str,
        options: &str,
        tau: f64,
        consequence: bool,
    ) -> PyResult<String> {
        let (generator, options): (Generator, Options) = (from_json(generator)?, from_json(options)?);
        options.check().map_err(value_error)?;
        let (filtration, homology, epsilon) = (Arc::clone(&self.inner), options.homology, Some(options.epsilon));
        interruptible(python, move |should_stop| {
            let options = ReportOptions { homology, tau, epsilon, conflicts: true, consequence: false };
            let mut report = options.report(&filtration, &|_| true, generator).map_err(value_error)?;
            let compute = || consequence_in_view(&filtration, &|_| true, generator, homology, should_stop);
            report.consequence = consequence.then(compute).transpose().map_err(value_error)?;
            Ok(to_json(&report))
        })
    }
}
