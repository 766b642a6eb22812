//! A finished run of trimming.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;

use super::filtration::Filtration;
use super::interruptible::interruptible;
use super::values::{from_json, to_json, value_error};
use crate::explorer::explore::Provenance;
use crate::{Options, count_reasons};

/// Python may use an object from any thread. A run can be sent between threads but not shared, so it needs the lock.
#[pyclass(frozen, module = "homtrim._core")]
pub(super) struct Run(Arc<Mutex<crate::Run>>);

/// A finished run is only read, so a panic cannot leave it half changed.
fn lock(run: &Mutex<crate::Run>) -> MutexGuard<'_, crate::Run> {
    run.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Run {
    /// Answers a question about the run, in a way that Ctrl-C can interrupt.
    fn ask<T: Send + 'static>(
        &self,
        python: Python<'_>,
        question: impl FnOnce(&crate::Run, &dyn Fn() -> bool) -> T + Send + 'static,
    ) -> PyResult<T> {
        let run = Arc::clone(&self.0);
        interruptible(python, move |should_stop| Ok(question(&lock(&run), should_stop)))
    }
}

#[pymethods]
impl Run {
    #[new]
    fn new(python: Python<'_>, filtration: &Filtration, options: &str) -> PyResult<Run> {
        let options: Options = from_json(options)?;
        let filtration = Arc::clone(&filtration.inner);
        interruptible(python, move |should_stop| {
            let mut run = crate::Run::new(filtration, options).map_err(value_error)?;
            run.advance_while(|_| !should_stop());
            Ok(Run(Arc::new(Mutex::new(run))))
        })
    }

    fn trimmed(&self, python: Python<'_>) -> PyResult<Filtration> {
        let inner = self.ask(python, |run, _| run.trimmed())?.into();
        Ok(Filtration {
            known_bars: None,
            inner,
            summary: String::new(),
            notes: Vec::new(),
            origin: String::new(),
            provenance: Provenance::default(),
        })
    }

    /// The vertices, cost and round of each deletion.
    fn deletions(&self, python: Python<'_>) -> PyResult<Vec<(Vec<u32>, f64, usize)>> {
        self.ask(python, |run, _| {
            run.deletions().map(|it| (it.generator.vertices().collect(), it.cost, it.round)).collect()
        })
    }

    fn report(&self, python: Python<'_>) -> PyResult<String> {
        self.ask(python, |run, _| to_json(&run.report()))
    }

    /// How many candidates have each reason.
    fn reasons(&self, python: Python<'_>) -> PyResult<String> {
        self.ask(python, |run, should_stop| {
            let reasons = run.reasons_unless_stopped(should_stop);
            to_json(&reasons.as_deref().map(count_reasons))
        })
    }
}
