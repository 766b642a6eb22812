//! The JavaScript API. The doc comments here end up in the package's type declarations.

mod reading;
mod rips;
mod values;

use std::collections::BTreeMap;
use std::sync::Arc;

use js_sys::{Object, Reflect};
use serde::Serialize;
use serde_wasm_bindgen::from_value;
use values::{ComputeOptions, DIAGRAM_KEYS, HOMOLOGY_KEYS, INSPECT_KEYS, TRIM_KEYS, exception, to_js};
use wasm_bindgen::prelude::*;

use crate::analysis::report::ReportOptions;
use crate::{Reason, count_reasons, format};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Homology", extends = Object)]
    pub type Homology;
    #[wasm_bindgen(typescript_type = "DiagramOptions", extends = Object)]
    pub type DiagramOptions;
    #[wasm_bindgen(typescript_type = "InspectOptions", extends = Object)]
    pub type InspectOptions;
    #[wasm_bindgen(typescript_type = "TrimOptions", extends = Object)]
    pub type TrimOptions;
}

/// Sends a panic's message to the console. This runs when the module is loaded.
pub fn start() {
    console_error_panic_hook::set_once();
}

/// A flag or lower-star filtration. It never changes.
#[wasm_bindgen]
pub struct Filtration {
    inner: Arc<crate::Filtration>,
    reading: Option<reading::ReadSummary>,
}

#[wasm_bindgen]
impl Filtration {
    /// Trimming deletes the edges of a flag filtration, and the vertices of a lower-star one.
    #[wasm_bindgen(getter, unchecked_return_type = "\"flag\" | \"lower-star\"")]
    pub fn kind(&self) -> JsValue {
        to_js(&self.inner.kind())
    }

    /// What `parse` read and assumed. A trimmed filtration has none.
    #[wasm_bindgen(getter, unchecked_return_type = "Reading | null")]
    pub fn reading(&self) -> JsValue {
        to_js(&self.reading)
    }

    /// The label of each vertex, or its index if it has none.
    #[wasm_bindgen(getter)]
    pub fn labels(&self) -> Vec<String> {
        (0..self.inner.vertex_count() as u32).map(|vertex| self.inner.label(vertex).into_owned()).collect()
    }

    /// When each vertex enters.
    #[wasm_bindgen(getter = vertexValues, unchecked_return_type = "number[]")]
    pub fn vertex_values(&self) -> JsValue {
        to_js(&self.inner.vertex_values())
    }

    /// The edges, sorted by their ends.
    #[wasm_bindgen(getter, unchecked_return_type = "[a: number, b: number, value: number][]")]
    pub fn edges(&self) -> JsValue {
        let triples: Vec<_> = self.inner.edges().iter().map(|edge| (edge.a, edge.b, edge.value)).collect();
        to_js(&triples)
    }

    /// The listed simplices of a lower-star filtration.
    #[wasm_bindgen(getter, unchecked_return_type = "number[][]")]
    pub fn simplices(&self) -> JsValue {
        to_js(&self.inner.simplices().collect::<Vec<_>>())
    }

    /// The filtration as a file, with a warning for each thing that the format cannot hold.
    #[wasm_bindgen(unchecked_return_type = "{ text: string; warnings: string[] }")]
    pub fn write(&self, #[wasm_bindgen(unchecked_param_type = "Output")] format: JsValue) -> Result<JsValue, JsValue> {
        #[derive(Serialize)]
        struct Written {
            text: String,
            warnings: Vec<String>,
        }
        let mut bytes = Vec::new();
        let warnings = format::write::filtration(&mut bytes, &self.inner, from_value(format)?).map_err(exception)?;
        Ok(to_js(&Written { text: String::from_utf8(bytes).map_err(exception)?, warnings }))
    }
}

/// Reads the contents of a file, in any format that the command line reads. Throws a `ReadError`.
#[wasm_bindgen]
pub fn parse(
    #[wasm_bindgen(unchecked_param_type = "string | Uint8Array")] data: JsValue,
    options: Option<reading::ReadOptions>,
) -> Result<Filtration, JsValue> {
    let (filtration, summary) = reading::read(&data, options)?;
    Ok(Filtration { inner: Arc::new(filtration), reading: Some(summary) })
}

/// The obstruction barcode of a vertex or edge, with its cost, slack, witnesses and conflicts.
#[wasm_bindgen(unchecked_return_type = "Inspection")]
pub fn inspect(
    filtration: &Filtration,
    #[wasm_bindgen(unchecked_param_type = "Generator")] generator: JsValue,
    options: Option<InspectOptions>,
) -> Result<JsValue, JsValue> {
    let settings: ComputeOptions = values::options(options.map(Into::into), INSPECT_KEYS)?;
    let options = settings.options();
    options.check().map_err(exception)?;
    let tau = settings.tau.unwrap_or(0.0);
    let consequence = settings.consequence.unwrap_or(false);
    let options =
        ReportOptions { homology: options.homology, tau, epsilon: Some(options.epsilon), conflicts: true, consequence };
    let report = options.report(&filtration.inner, &|_| true, from_value(generator)?).map_err(exception)?;
    Ok(to_js(&report))
}

/// How the persistence diagrams would change if a vertex or edge were deleted.
#[wasm_bindgen(unchecked_return_type = "Consequence")]
pub fn consequence(
    filtration: &Filtration,
    #[wasm_bindgen(unchecked_param_type = "Generator")] generator: JsValue,
    options: Option<Homology>,
) -> Result<JsValue, JsValue> {
    let settings: ComputeOptions = values::options(options.map(Into::into), HOMOLOGY_KEYS)?;
    let consequence = crate::consequence(&filtration.inner, from_value(generator)?, settings.homology());
    Ok(to_js(&consequence.map_err(exception)?))
}

/// The persistence diagrams, sorted by degree, birth and death.
#[wasm_bindgen(unchecked_return_type = "Bar[]")]
pub fn diagram(filtration: &Filtration, options: Option<DiagramOptions>) -> Result<JsValue, JsValue> {
    let settings: ComputeOptions = values::options(options.map(Into::into), DIAGRAM_KEYS)?;
    let compute = if settings.trim.unwrap_or(true) { crate::diagram } else { crate::plain_diagram };
    Ok(to_js(&compute(&filtration.inner, settings.homology()).map_err(exception)?))
}

/// The bars of `diagram`, each with the simplices that open and close it and a cycle that represents it.
#[wasm_bindgen(unchecked_return_type = "BarWitness[]")]
pub fn witnesses(filtration: &Filtration, options: Option<Homology>) -> Result<JsValue, JsValue> {
    let settings: ComputeOptions = values::options(options.map(Into::into), HOMOLOGY_KEYS)?;
    Ok(to_js(&crate::bar_witnesses(&filtration.inner, settings.homology()).map_err(exception)?))
}

/// Trims to the end, with the same result as finishing a `Run`.
#[wasm_bindgen(unchecked_return_type = "Trimmed")]
pub fn trim(filtration: &Filtration, options: Option<TrimOptions>) -> Result<JsValue, JsValue> {
    let mut run = Run::new(filtration, options)?;
    let result = Object::new();
    run.finish();
    let fields = [("filtration", run.trimmed().into()), ("report", run.report()), ("deletions", run.deletions())];
    for (key, value) in fields {
        Reflect::set(&result, &key.into(), &value)?;
    }
    Ok(result.into())
}

/// A run of trimming that goes one test at a time.
#[wasm_bindgen]
pub struct Run(crate::Run);

#[wasm_bindgen]
impl Run {
    /// Prepares a run, without testing anything yet.
    #[wasm_bindgen(constructor)]
    pub fn new(filtration: &Filtration, options: Option<TrimOptions>) -> Result<Run, JsValue> {
        let settings: ComputeOptions = values::options(options.map(Into::into), TRIM_KEYS)?;
        crate::Run::new(Arc::clone(&filtration.inner), settings.options()).map(Run).map_err(exception)
    }

    /// Tests the next candidate, and deletes it if it passes. Gives `null` once the run is done.
    #[wasm_bindgen(unchecked_return_type = "Step | null")]
    pub fn step(&mut self) -> JsValue {
        let has_stepped = self.0.step();
        let step = if has_stepped { self.0.steps().next_back() } else { None };
        to_js(&step)
    }

    /// Takes all the steps that are left.
    pub fn finish(&mut self) {
        self.0.finish();
    }

    /// Whether no candidate is waiting for a test.
    #[wasm_bindgen(getter)]
    pub fn done(&self) -> bool {
        self.0.is_done()
    }

    /// Inspects a generator in what is left now, in the input's indices. `passes` is the verdict of the run's own test.
    #[wasm_bindgen(unchecked_return_type = "Inspection")]
    pub fn inspect(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Generator")] generator: JsValue,
    ) -> Result<JsValue, JsValue> {
        let report = self.0.generator_report(from_value(generator)?).map_err(exception)?;
        Ok(to_js(&report))
    }

    /// How the diagrams of what is left now would change if a vertex or edge were deleted.
    #[wasm_bindgen(unchecked_return_type = "Consequence")]
    pub fn consequence(
        &self,
        #[wasm_bindgen(unchecked_param_type = "Generator")] generator: JsValue,
    ) -> Result<JsValue, JsValue> {
        Ok(to_js(&self.0.consequence(from_value(generator)?).map_err(exception)?))
    }

    /// Why each candidate was deleted or is still there, in the order of the input's edges or vertices.
    #[wasm_bindgen(unchecked_return_type = "Reason[]")]
    pub fn reasons(&self) -> JsValue {
        to_js(&self.0.reasons())
    }

    /// The counts and bounds so far.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn report(&self) -> JsValue {
        #[derive(Serialize)]
        struct Report {
            #[serde(flatten)]
            counts: crate::Report,
            budget: Option<f64>,
            reasons: Option<BTreeMap<Reason, usize>>,
        }
        let reasons = self.0.is_done().then(|| count_reasons(&self.0.reasons()));
        to_js(&Report { counts: self.0.report(), budget: self.0.options().budget, reasons })
    }

    /// The deletions so far, in order.
    #[wasm_bindgen(unchecked_return_type = "Deletion[]")]
    pub fn deletions(&self) -> JsValue {
        to_js(&self.0.deletions().collect::<Vec<_>>())
    }

    /// What is left of the input.
    pub fn trimmed(&self) -> Filtration {
        Filtration { inner: Arc::new(self.0.trimmed()), reading: None }
    }
}
