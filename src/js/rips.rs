//! The diagrams of points or of a matrix, without a filtration that lists their edges.

use js_sys::Object;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::values::{self, ComputeOptions, exception, to_js};
use crate::{Metric, Rips};

const KEYS: &[&str] = &["dim", "modulus", "distanceMatrix", "metric", "threshold"];

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "RipsOptions", extends = Object)]
    pub type RipsOptions;
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct RowOptions {
    distance_matrix: Option<bool>,
    metric: Option<Metric>,
    threshold: Option<f64>,
}

/// The persistence diagrams of points, or of a distance matrix. The bars are those of `diagram`, but few of the edges
/// are stored, so this takes far more points and needs no threshold.
#[wasm_bindgen(js_name = ripsDiagram, unchecked_return_type = "Bar[]")]
pub fn rips_diagram(
    #[wasm_bindgen(unchecked_param_type = "Iterable<number>[]")] rows: JsValue,
    options: Option<RipsOptions>,
) -> Result<JsValue, JsValue> {
    let options: Option<Object> = options.map(Into::into);
    let settings: ComputeOptions = values::options(options.clone(), KEYS)?;
    let RowOptions { distance_matrix, metric, threshold } = values::options(options, KEYS)?;
    let rows: Vec<Vec<f64>> = serde_wasm_bindgen::from_value(rows)?;
    let rips = if distance_matrix == Some(true) {
        if metric.is_some() {
            return Err(exception("a metric needs points, and not a distance matrix"));
        }
        check_symmetric(&rows).map_err(exception)?;
        Rips::of_matrix(rows.len(), |a, b| rows[a][b])
    } else {
        Rips::of_points(&rows, metric.unwrap_or_default())
    };
    let rips = rips.and_then(|rips| rips.with_threshold(threshold.unwrap_or(f64::INFINITY))).map_err(exception)?;
    Ok(to_js(&crate::rips_diagram(&rips, settings.homology()).map_err(exception)?))
}

fn check_symmetric(rows: &[Vec<f64>]) -> Result<(), String> {
    for (a, row) in rows.iter().enumerate() {
        if row.len() != rows.len() {
            return Err(format!("row {a} has length {}, but a square matrix needs {}", row.len(), rows.len()));
        }
        // A NaN above the diagonal has its own error, which comes later.
        if let Some(b) = (0..a).find(|&b| row[b] != rows[b][a] && !rows[b][a].is_nan()) {
            return Err(format!("the entries [{a}, {b}] and [{b}, {a}] differ, but the matrix must be symmetric"));
        }
    }
    Ok(())
}
