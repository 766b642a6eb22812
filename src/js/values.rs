//! Options coming from JavaScript, and results and errors going there.

use js_sys::{Error, Object};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::{Field, Homology, Method, Options, Order, Schedule};

pub(super) const HOMOLOGY_KEYS: &[&str] = &["dim", "modulus"];
pub(super) const INSPECT_KEYS: &[&str] = &["dim", "modulus", "tau", "epsilon", "consequence"];
pub(super) const DIAGRAM_KEYS: &[&str] = &["dim", "modulus", "trim"];
pub(super) const TRIM_KEYS: &[&str] = &["dim", "modulus", "epsilon", "budget", "method", "schedule", "order", "seed"];

/// Every option apart from those for reading.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct ComputeOptions {
    dim: Option<usize>,
    modulus: Option<Field>,
    pub tau: Option<f64>,
    pub consequence: Option<bool>,
    pub trim: Option<bool>,
    epsilon: Option<f64>,
    budget: Option<f64>,
    method: Option<Method>,
    schedule: Option<Schedule>,
    order: Option<Order>,
    seed: Option<u64>,
}

impl ComputeOptions {
    pub fn homology(&self) -> Homology {
        Homology { dim: self.dim.unwrap_or(Homology::default().dim), field: self.modulus.unwrap_or_default() }
    }

    pub fn options(&self) -> Options {
        Options {
            homology: self.homology(),
            epsilon: self.epsilon.unwrap_or_default(),
            budget: self.budget,
            method: self.method.unwrap_or_default(),
            schedule: self.schedule.unwrap_or_default(),
            order: self.order.unwrap_or_default(),
            seed: self.seed.unwrap_or_default(),
            ..Options::default()
        }
    }
}

pub(super) fn exception(error: impl ToString) -> JsValue {
    Error::new(&error.to_string()).into()
}

/// Reads an object of options.
/// A key that is not `known` is an error, so that a misspelt option is not silently ignored.
pub(super) fn options<T: DeserializeOwned + Default>(given: Option<Object>, known: &[&str]) -> Result<T, JsValue> {
    let Some(given) = given else { return Ok(T::default()) };
    let mut keys = Object::keys(&given).into_iter().filter_map(|key| key.as_string());
    match keys.find(|key| !known.contains(&key.as_str())) {
        Some(key) => Err(exception(format!("there is no option {key:?} here; the options are {}", known.join(", ")))),
        None => Ok(serde_wasm_bindgen::from_value(given.into())?),
    }
}

/// A value as `JSON.parse` would give it.
pub(super) fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).expect("results have only small integers")
}
