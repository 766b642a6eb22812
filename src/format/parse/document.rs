//! The JSON filtration document.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::json::{self, Label, find, item_place, replacing};
use crate::filtration::{Edge, Filtration, InvalidFiltration, Rows};
use crate::format::build::{Data, Domain, Graph, Pairs, SimplexList, VertexData, VertexFunction};
use crate::format::interpret::check_entry;
use crate::format::shape::{Copies, Shape};
use crate::format::{Fault, ReadAttempt, ReadError};
use crate::number::Exact;

const SIMPLICIAL_SHAPE: &str =
    r#"a document is like {"version": 1, "kind": "simplicial", "vertices": [{}, {}], "simplices": [[[0, 1], 0.5]]}"#;
const SHAPE: &str =
    r#"a document is like {"version": 1, "kind": "flag", "vertices": [{}, {}], "edges": [[0, 1, 0.5]]}"#;

#[derive(Deserialize)]
#[serde(expecting = "a filtration document")]
struct Document<Simplex> {
    version: f64,
    kind: Kind,
    vertices: Vec<Vertex>,
    edges: Option<Vec<(Index, Index, Exact)>>,
    simplices: Option<Vec<Simplex>>,
    grid: Option<Vec<u64>>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Flag,
    LowerStar,
    Simplicial,
}

#[derive(Deserialize)]
#[serde(expecting = "a vertex, as an object")]
struct Vertex {
    label: Option<Label>,
    position: Option<Vec<f64>>,
    value: Option<f64>,
}

/// A vertex index, which NumPy may have written as `1.0`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
struct Index(u32);

impl TryFrom<f64> for Index {
    type Error = String;

    fn try_from(index: f64) -> Result<Self, String> {
        let whole = index as u32;
        if f64::from(whole) != index {
            return Err(format!("{} is not the index of a vertex", Exact(index)));
        }
        Ok(Index(whole))
    }
}

fn check_version(version: f64) -> Result<(), ReadError> {
    if version > 1.0 {
        let cause =
            format!("the document has version {version}, which is later than version 1 that this program reads");
        return Err(ReadError::new(cause, "update HomTrim"));
    }
    if version < 1.0 {
        return Err(ReadError::new(format!("there is no version {version} of the document"), "write \"version\": 1"));
    }
    Ok(())
}

fn sorted(simplex: Vec<Index>) -> Vec<u32> {
    let mut vertices: Vec<u32> = simplex.into_iter().map(|index| index.0).collect();
    vertices.sort_unstable();
    vertices
}

/// Checks the vertices of the edge or simplex at position `at` of the list `name`.
fn check_ends(text: &str, name: &str, at: usize, sorted: &[u32], count: usize) -> Result<(), ReadError> {
    let invalid = match (sorted.last(), sorted.array_windows().find(|[a, b]| a == b)) {
        (Some(&vertex), _) if vertex as usize >= count => InvalidFiltration::UnknownVertex { vertex, count },
        (_, Some(&[vertex, _])) => InvalidFiltration::RepeatedVertex(vertex),
        _ => return Ok(()),
    };
    Err(ReadError::from(invalid).at(item_place(text, name, at)))
}

pub(in crate::format) fn parse<'a>(
    text: &'a str,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Shape<'a>, ReadError> {
    let text = replacing(text.into(), "-Infinity", "\"-inf\"   ");
    let text = copies.keep(replacing(text, "Infinity", "\"inf\"   "));
    let document: Document<Vec<Index>> = match json::parse(text, SHAPE, attempt) {
        Ok(document) => document,
        Err(error) => {
            let parsable = &replacing(text.into(), "NaN", "[ ]");
            let fields = json::fields(parsable);
            let field = |name: &str| fields.get(name).map(|value| value.get());
            // The fields of a damaged text cannot be asked for, so a network is then known by its word alone.
            let is_damaged = || fields.is_empty() && serde_json::from_str::<IgnoredAny>(parsable).is_err();
            if field("nodes").is_some() || text.contains("\"nodes\"") && is_damaged() {
                return super::node_link::parse(text, copies, attempt).map(Shape::Network);
            }
            if ["features", "geometry", "coordinates"].iter().any(|name| field(name).is_some()) {
                let cause = "the file is GeoJSON, which is not read";
                let remedy =
                    "export its points as CSV under the header latitude,longitude, and choose the great-circle metric";
                return Err(ReadError::new(cause, remedy).because(Fault::UnsupportedFormat));
            }
            if field("elements").is_some() {
                let error = ReadError::new("the file is Cytoscape's JSON, which is not read", "export it as GraphML");
                return Err(error.because(Fault::UnsupportedFormat));
            }
            // A later version may have another shape, and should be refused for its version and not for its shape.
            if let Some(Ok(version)) = field("version").map(str::parse) {
                check_version(version)?;
            }
            let is_simplicial = match field("kind") {
                Some(kind) => kind == "\"simplicial\"",
                // The fields of damaged JSON cannot be looked up, so the text is searched.
                None => text.contains("\"simplicial\""),
            };
            return if is_simplicial { simplicial(text, attempt) } else { Err(error) };
        }
    };
    let Document { version, kind, vertices, edges, simplices, grid } = document;
    check_version(version)?;
    let (values, vertices) = split(vertices, attempt)?;
    let edges = edges.unwrap_or_default();
    let simplices = simplices.unwrap_or_default();
    let (cause, list) = match kind {
        Kind::Flag if simplices.is_empty() => {
            let graph = flag(text, &values, edges, vertices)?;
            return Ok(Shape::Plain(Data::Graph(graph)));
        }
        Kind::LowerStar if edges.is_empty() => {
            let function = lower_star(text, values, simplices, grid, vertices, attempt)?;
            return Ok(Shape::Plain(Data::Function(function)));
        }
        Kind::Simplicial => return simplicial(text, attempt),
        Kind::Flag => ("a flag filtration lists edges, not simplices", "simplices"),
        Kind::LowerStar => ("a lower-star filtration lists simplices, not edges with values", "edges"),
    };
    Err(ReadError::new(cause, "change the kind, or the list").at(item_place(text, list, 0)))
}

/// Each vertex that has a value, with that value.
fn given_values(values: &[Option<f64>]) -> impl Iterator<Item = (u32, f64)> {
    (0..).zip(values).filter_map(|(vertex, value)| value.map(|value| (vertex, value)))
}

/// Separates the values of the vertices from their labels and positions.
fn split(listed: Vec<Vertex>, attempt: &ReadAttempt) -> Result<(Vec<Option<f64>>, VertexData), ReadError> {
    attempt.vertex_count(listed.len() as u64)?;
    let mut values = Vec::new();
    let mut vertices = VertexData::default();
    for Vertex { label, position, value } in listed {
        values.push(value);
        vertices.positions.push(position.unwrap_or_default());
        vertices.labels.push(label.map(|label| label.0));
    }
    Ok((values, vertices))
}

fn simplicial<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Shape<'a>, ReadError> {
    let Document::<(Vec<Index>, Exact)> { version, vertices, edges, simplices, .. } =
        json::parse(text, SIMPLICIAL_SHAPE, attempt)?;
    check_version(version)?;
    if edges.is_some_and(|edges| !edges.is_empty()) {
        let error = ReadError::new("a simplicial filtration lists its edges among its simplices", SIMPLICIAL_SHAPE);
        return Err(error.at(item_place(text, "edges", 0)));
    }
    let (values, vertices) = split(vertices, attempt)?;
    let mut listed = Vec::new();
    for (at, (simplex, Exact(value))) in simplices.unwrap_or_default().into_iter().enumerate() {
        let simplex = sorted(simplex);
        check_ends(text, "simplices", at, &simplex, values.len())?;
        let here = |error: ReadError| error.at(item_place(text, "simplices", at));
        if simplex.is_empty() {
            return Err(here(ReadError::new("the simplex has no vertices", "leave it out")));
        }
        check_entry(value).map_err(here)?;
        listed.push((simplex, value));
    }
    let count = listed.len();
    let with_values = Vec::from_iter(given_values(&values));
    listed.extend(with_values.iter().map(|&(vertex, value)| (vec![vertex], value)));
    let place = move |at: usize| match at.checked_sub(count) {
        Some(at) => item_place(text, "vertices", with_values[at].0 as usize),
        None => item_place(text, "simplices", at),
    };
    let list = SimplexList { count: values.len(), simplices: listed, vertices, place: Box::new(place) };
    Ok(Shape::Plain(Data::Simplices(list)))
}

fn flag<'a>(
    text: &'a str,
    values: &[Option<f64>],
    listed: Vec<(Index, Index, Exact)>,
    vertices: VertexData,
) -> Result<Graph<'a>, ReadError> {
    let edge = |(a, b, value): (Index, Index, Exact)| Edge { a: a.0.min(b.0), b: a.0.max(b.0), value: value.0 };
    let locate = move |wanted| find(text, "edges", |item| serde_json::from_str(item).is_ok_and(|e| edge(e) == wanted));
    let edges: Vec<Edge> = listed.into_iter().map(edge).collect();
    for (at, edge) in edges.iter().enumerate() {
        check_ends(text, "edges", at, &[edge.a, edge.b], values.len())?;
        check_entry(edge.value).map_err(|error| error.at(locate(*edge)))?;
    }
    let births = given_values(values).collect();
    let graph = Graph { births, vertices, locate: Box::new(locate), ..Graph::new(values.len(), Pairs::Listed(edges)) };
    // Version 1 of the document defines when a vertex without a value is born.
    Ok(Graph { births_are_stated: true, has_one_default_birth: true, ..graph })
}

fn lower_star(
    text: &str,
    values: Vec<Option<f64>>,
    listed: Vec<Vec<Index>>,
    grid: Option<Vec<u64>>,
    vertices: VertexData,
    attempt: &ReadAttempt,
) -> Result<VertexFunction, ReadError> {
    if let Some(vertex) = values.iter().position(Option::is_none) {
        let cause = format!("vertex {vertex} has no value");
        let remedy = "a lower-star filtration needs one for each";
        return Err(ReadError::new(cause, remedy).at(item_place(text, "vertices", vertex)));
    }
    let values: Vec<f64> = values.into_iter().flatten().collect();
    let mut simplices = Rows::default();
    for (at, simplex) in listed.into_iter().enumerate() {
        let simplex = sorted(simplex);
        check_ends(text, "simplices", at, &simplex, values.len())?;
        simplices.push(simplex);
    }
    // The field `grid` only says how to draw the complex, so it is ignored unless the simplices are those of the grid.
    let grid = grid.and_then(|shape| Domain::grid(&shape, &mut ReadAttempt::new(attempt.options)).ok());
    let is_same = |shape: &[usize]| {
        let grid = Filtration::grid(shape, values.clone());
        grid.is_ok_and(|grid| grid.simplices().eq(simplices.iter()))
    };
    let domain = match grid {
        Some((Domain::Grid(shape), _)) if is_same(&shape) => Domain::Grid(shape),
        _ => Domain::Simplices(simplices),
    };
    Ok(VertexFunction { values, domain, vertices })
}
