//! A filtration, and the questions about it.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use super::interruptible::interruptible;
use super::values::{buffer, from_json, to_json, value_error};
use crate::analysis::cocycles::cocycles;
use crate::analysis::consequence::consequence_in_view;
use crate::analysis::diagram::ExactTrimming;
use crate::analysis::report::ReportOptions;
use crate::explorer::explore::Provenance;
use crate::format::write::{self, Output};
use crate::progress::with_progress;
use crate::{Bar, Generator, Homology, Kind, Options};

#[pyclass(frozen, module = "homtrim._core")]
pub(super) struct Filtration {
    pub inner: Arc<crate::Filtration>,
    #[pyo3(get)]
    pub summary: String,
    /// Each note on the reading, and whether it is a guess.
    #[pyo3(get)]
    pub notes: Vec<(String, bool)>,
    /// As JSON, which rows and columns of an array or a table the vertices came from.
    #[pyo3(get)]
    pub origin: String,
    pub provenance: Provenance,
    /// The bars in one homology, if they were found while the data was read.
    pub known_bars: Option<(Homology, Vec<Bar>)>,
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
        let edges = self.inner.edges();
        let ends: Vec<[u32; 2]> = edges.iter().map(|edge| [edge.a, edge.b]).collect();
        let values: Vec<f64> = edges.iter().map(|edge| edge.value).collect();
        (buffer(python, &ends), buffer(python, &values))
    }

    fn simplices(&self) -> Vec<&[u32]> {
        self.inner.simplices().collect()
    }

    fn contains(&self, generator: &str) -> PyResult<bool> {
        Ok(self.inner.value(from_json(generator)?).is_some())
    }

    /// The contents of a file of this name, and a warning for each thing that its format cannot hold.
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
        let homology: Homology = from_json(homology)?;
        if let Some((_, bars)) = self.known_bars.as_ref().filter(|known| known.0 == homology) {
            return Ok(bar_buffer(python, bars));
        }
        let filtration = Arc::clone(&self.inner);
        let bars = interruptible(python, move |should_stop| {
            let trimming = ExactTrimming::new(&filtration, None, homology);
            with_progress(should_stop, |watch| trimming.watched_bars(watch)).map_err(value_error)
        })?;
        Ok(bar_buffer(python, &bars))
    }

    /// The `diagram` of a flag filtration, and a cocycle for each bar above degree 0. A cocycle is a table of `uint32`,
    /// in which each row has the vertices of a simplex in decreasing order and then a coefficient, as in ripser.py.
    fn cocycles<'py>(
        &self,
        python: Python<'py>,
        homology: &str,
    ) -> PyResult<(Bound<'py, PyByteArray>, Vec<Bound<'py, PyByteArray>>)> {
        let homology: Homology = from_json(homology)?;
        let filtration = Arc::clone(&self.inner);
        let found =
            interruptible(python, move |should_stop| cocycles(filtration, homology, should_stop).map_err(value_error))?;
        let higher_bars = found.bars.iter().filter(|bar| bar.degree > 0);
        let mut tables = Vec::new();
        for (bar, cocycle) in higher_bars.zip(found.cocycles) {
            let mut table: Vec<u32> = Vec::new();
            // Reversing every simplex changes at most the sign of the whole cocycle, so the coefficients can stay.
            for (simplex, coefficient) in cocycle.terms(bar.degree as usize) {
                table.extend(simplex.iter().rev());
                table.push(coefficient.into());
            }
            tables.push(buffer(python, &table));
        }
        Ok((bar_buffer(python, &found.bars), tables))
    }

    /// The witness of each bar of the `diagram`, as JSON.
    fn witnesses(&self, python: Python<'_>, homology: &str) -> PyResult<String> {
        let homology: Homology = from_json(homology)?;
        let filtration = Arc::clone(&self.inner);
        interruptible(python, move |should_stop| {
            let trimming = ExactTrimming::new(&filtration, None, homology);
            let witnesses = with_progress(should_stop, |watch| trimming.watched_witnesses(watch));
            Ok(to_json(&witnesses.map_err(value_error)?))
        })
    }

    /// What deleting a vertex or an edge would do to the `diagram`, as JSON.
    fn consequence(&self, python: Python<'_>, generator: &str, homology: &str) -> PyResult<String> {
        let generator: Generator = from_json(generator)?;
        let homology: Homology = from_json(homology)?;
        let filtration = Arc::clone(&self.inner);
        interruptible(python, move |should_stop| {
            let consequence = with_progress(should_stop, |watch| {
                consequence_in_view(&filtration, &|_| true, generator, homology, watch)
            });
            Ok(to_json(&consequence.map_err(value_error)?))
        })
    }

    /// The object of `inspect --json --conflicts`.
    fn inspect(&self, python: Python<'_>, generator: &str, options: &str, tau: f64) -> PyResult<String> {
        let generator: Generator = from_json(generator)?;
        let options: Options = from_json(options)?;
        options.check().map_err(value_error)?;
        let Options { homology, epsilon, .. } = options;
        let options = ReportOptions { homology, tau, epsilon: Some(epsilon), conflicts: true, consequence: false };
        let filtration = Arc::clone(&self.inner);
        interruptible(python, move |_| {
            let report = options.report(&filtration, &|_| true, generator).map_err(value_error)?;
            Ok(to_json(&report))
        })
    }
}

fn bar_buffer<'py>(python: Python<'py>, bars: &[Bar]) -> Bound<'py, PyByteArray> {
    let rows: Vec<[f64; 3]> = bars.iter().map(|bar| [bar.degree.into(), bar.birth, bar.death]).collect();
    buffer(python, &rows)
}
