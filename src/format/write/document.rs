//! The JSON document, with one vertex, edge or simplex a line.

use std::io::{self, Write};

use serde::Serialize;

use crate::filtration::{Filtration, Flag, Kind};

#[derive(Serialize)]
struct Vertex<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    position: Option<&'a [f64]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<f64>,
}

pub(super) fn write(out: &mut dyn Write, filtration: &Filtration) -> io::Result<()> {
    let kind = filtration.kind();
    let values = filtration.vertex_values();
    write!(out, "{{\"version\": 1, \"kind\": {},", serde_json::to_string(&kind)?)?;
    if let Some(shape) = filtration.grid_shape() {
        write!(out, " \"grid\": {shape:?},")?;
    }
    // Births that are all the default stay unwritten, so that the document can still be negated.
    let default = (kind == Kind::Flag).then(|| Flag::default_birth(&filtration.edges()));
    let has_values = values.iter().any(|&value| Some(value) != default);
    let vertices = values.iter().zip(0..).map(|(&value, vertex)| Vertex {
        label: filtration.given_label(vertex),
        position: filtration.position(vertex),
        value: has_values.then_some(value),
    });
    out.write_all(b"\n\"vertices\": ")?;
    list(out, vertices)?;
    if kind == Kind::Flag {
        out.write_all(b",\n\"edges\": ")?;
        list(out, filtration.edges().iter().map(|edge| (edge.a, edge.b, edge.value)))?;
    } else {
        out.write_all(b",\n\"simplices\": ")?;
        list(out, filtration.simplices())?;
    }
    out.write_all(b"}\n")
}

/// A JSON list with one item a line.
pub(crate) fn list(out: &mut dyn Write, items: impl Iterator<Item = impl Serialize>) -> io::Result<()> {
    let mut line = Vec::new();
    out.write_all(b"[")?;
    for (index, item) in items.enumerate() {
        line.clear();
        line.extend_from_slice(if index == 0 { b"\n  " } else { b",\n  " });
        serde_json::to_writer(&mut line, &item)?;
        out.write_all(&line)?;
    }
    out.write_all(b"\n]")
}
