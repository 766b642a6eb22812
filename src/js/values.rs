//! Options coming from JavaScript, and results and errors going there.

use js_sys::{Error, Object};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::format::ReadError;
use crate::{Field, Homology, Method, Options, Order, Schedule};

pub(super) const READING: &[&str] = &["name", "format", "threshold", "knn", "negate", "height", "limits"];
pub(super) const HOMOLOGY: &[&str] = &["dim", "modulus"];
pub(super) const INSPECTING: &[&str] = &["dim", "modulus", "tau", "epsilon"];
pub(super) const TRIMMING: &[&str] = &["dim", "modulus", "epsilon", "method", "schedule", "order", "seed"];

/// Every option apart from those for reading.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Settings {
    dim: Option<usize>,
    modulus: Option<Field>,
    pub tau: Option<f64>,
    pub epsilon: Option<f64>,
    method: Option<Method>,
    schedule: Option<Schedule>,
    order: Option<Order>,
    seed: Option<u64>,
}

impl Settings {
    pub fn homology(&self) -> Homology {
        Homology { dim: self.dim.unwrap_or(Homology::default().dim), field: self.modulus.unwrap_or_default() }
    }

    pub fn options(&self) -> Options {
        Options {
            homology: self.homology(),
            epsilon: self.epsilon.unwrap_or_default(),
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

/// An exception that also has the fields of the error.
pub(super) fn refusal(error: ReadError) -> JsValue {
    let exception = Error::new(&error.to_string());
    exception.set_name("ReadError");
    Object::assign(exception.unchecked_ref::<Object>(), plain(&error).unchecked_ref::<Object>()).into()
}

/// Reads an object of options. A misspelt one would otherwise be ignored in silence.
pub(super) fn options<T: DeserializeOwned + Default>(given: Option<Object>, known: &[&str]) -> Result<T, JsValue> {
    let Some(given) = given else { return Ok(T::default()) };
    let mut keys = Object::keys(&given).into_iter().filter_map(|key| key.as_string());
    match keys.find(|key| !known.contains(&key.as_str())) {
        Some(key) => Err(exception(format!("there is no option {key:?} here; the options are {}", known.join(", ")))),
        None => Ok(serde_wasm_bindgen::from_value(given.into())?),
    }
}

/// A value as `JSON.parse` would give it.
pub(super) fn plain(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).expect("results have only small integers")
}
