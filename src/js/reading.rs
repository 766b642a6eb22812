//! Reading a file from JavaScript: the options, what was read, and the exception.

use js_sys::{Error, Object, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::values::{self, exception, to_js};
use crate::filtration::Filtration;
use crate::format::{self, Format, Loaded, Note, ReadError, Setting};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("reading.d.ts");

const READ_KEYS: &[&str] = &[
    "name",
    "format",
    "threshold",
    "knn",
    "negate",
    "height",
    "columns",
    "merge",
    "absent",
    "diagonal",
    "faces",
    "transpose",
    "skipIncomplete",
    "skip_incomplete",
    "noValues",
    "no_values",
    "metric",
    "period",
    "subsample",
    "layout",
    "rules",
    "limits",
];

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "ReadOptions", extends = Object)]
    pub type ReadOptions;
}

/// What `parse` read and assumed.
#[derive(Serialize)]
pub(super) struct ReadSummary {
    format: Format,
    summary: String,
    notices: Vec<String>,
    notes: Vec<Note>,
    options: format::ReadOptions,
}

pub(super) fn read(data: &JsValue, options: Option<ReadOptions>) -> Result<(Filtration, ReadSummary), JsValue> {
    let bytes = data.as_string().map(String::into_bytes).or_else(|| data.dyn_ref().map(Uint8Array::to_vec));
    let bytes = bytes.ok_or_else(|| exception("the data must be a string or a Uint8Array"))?;
    let options = values::options(options.map(Into::into), READ_KEYS)?;
    let Loaded { filtration, format, summary, notes, options, .. } =
        format::read(&bytes, &options).map_err(read_exception)?;
    let notices = notes.iter().map(|note| note.message(as_object)).collect();
    Ok((filtration, ReadSummary { format, summary, notices, notes, options }))
}

/// Settings as an object of options, such as `{ format: "edges" }`.
fn as_object(settings: &[Setting]) -> String {
    let objects = settings.iter().filter_map(|setting| serde_json::to_value(setting).ok()?.as_object().cloned());
    let fields: Vec<String> = objects.flatten().map(|(name, value)| format!("{name}: {value}")).collect();
    format!("{{ {} }}", fields.join(", "))
}

/// An exception that also has the fields of the error.
fn read_exception(error: ReadError) -> JsValue {
    let exception = Error::new(&error.message(as_object));
    exception.set_name("ReadError");
    Object::assign(exception.unchecked_ref::<Object>(), to_js(&error).unchecked_ref::<Object>()).into()
}
