//! The JSON filtration document.

use serde::Deserialize;

use super::json::{self, Label, field, find, replacing};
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
        let whole = Some(Index(index as u32)).filter(|whole| f64::from(whole.0) == index);
        whole.ok_or_else(|| format!("{} is not the index of a vertex", Exact(index)))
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

/// Checks the vertices of the edge or simplex at position `at` of the list `name`.
fn check_ends(text: &str, name: &str, at: usize, sorted: &[u32], count: usize) -> Result<(), ReadError> {
    let invalid = match (sorted.last(), sorted.array_windows().find(|[a, b]| a == b)) {
        (Some(&vertex), _) if vertex as usize >= count => InvalidFiltration::UnknownVertex { vertex, count },
        (_, Some(&[vertex, _])) => InvalidFiltration::RepeatedVertex(vertex),
        _ => return Ok(()),
    };
    Err(ReadError::from(invalid).at(find(text, name, |position, _| position == at)))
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
            if field(parsable, "nodes").is_some() {
                return super::node_link::parse(text, copies, attempt).map(Shape::Network);
            }
            if field(parsable, "features").or(field(parsable, "geometry")).or(field(parsable, "coordinates")).is_some()
            {
                let remedy =
                    "export its points as CSV under the header latitude,longitude, and choose the great-circle metric";
                return Err(
                    ReadError::new("the file is GeoJSON, which is not read", remedy).because(Fault::UnsupportedFormat)
                );
            }
            // A later version may have another shape, and should be refused as what it is.
            field(parsable, "version").and_then(|version| version.parse().ok()).map_or(Ok(()), check_version)?;
            // A damaged file has no fields to ask.
            let is_simplicial = field(parsable, "kind")
                .map_or_else(|| text.contains("\"simplicial\""), |kind| kind == "\"simplicial\"");
            return if is_simplicial { simplicial(text, attempt) } else { Err(error) };
        }
    };
    let Document { version, kind, vertices, edges, simplices, grid } = document;
    check_version(version)?;
    let (values, vertices) = split(vertices, attempt)?;
    let (edges, simplices) = (edges.unwrap_or_default(), simplices.unwrap_or_default());
    let (cause, list) = match kind {
        Kind::Flag if simplices.is_empty() => {
            return Ok(Shape::Plain(Data::Graph(flag(text, &values, edges, vertices)?)));
        }
        Kind::LowerStar if edges.is_empty() => {
            return Ok(Shape::Plain(Data::Function(lower_star(text, values, simplices, grid, vertices, attempt)?)));
        }
        Kind::Simplicial => return simplicial(text, attempt),
        Kind::Flag => ("a flag filtration lists edges, not simplices", "simplices"),
        Kind::LowerStar => ("a lower-star filtration lists simplices, not edges with values", "edges"),
    };
    Err(ReadError::new(cause, "change the kind, or the list").at(find(text, list, |_, _| true)))
}

/// The values of the vertices, and all else about them.
fn split(listed: Vec<Vertex>, attempt: &ReadAttempt) -> Result<(Vec<Option<f64>>, VertexData), ReadError> {
    attempt.vertex_count(listed.len() as u64)?;
    let (mut values, mut vertices) = (Vec::new(), VertexData::default());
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
        return Err(error.at(find(text, "edges", |_, _| true)));
    }
    let (values, vertices) = split(vertices, attempt)?;
    let mut listed = Vec::new();
    for (at, (simplex, Exact(value))) in simplices.unwrap_or_default().into_iter().enumerate() {
        let mut simplex: Vec<u32> = simplex.into_iter().map(|index| index.0).collect();
        simplex.sort_unstable();
        check_ends(text, "simplices", at, &simplex, values.len())?;
        let checked = if simplex.is_empty() {
            Err(ReadError::new("the simplex has no vertices", "leave it out"))
        } else {
            check_entry(value)
        };
        checked.map_err(|error| error.at(find(text, "simplices", |position, _| position == at)))?;
        listed.push((simplex, value));
    }
    let (count, with_values) =
        (listed.len(), Vec::from_iter((0..).zip(&values).filter_map(|(vertex, value)| Some((vertex, (*value)?)))));
    listed.extend(with_values.iter().map(|&(vertex, value)| (vec![vertex], value)));
    let place = move |at: usize| match at.checked_sub(count) {
        Some(at) => find(text, "vertices", |position, _| position == with_values[at].0 as usize),
        None => find(text, "simplices", |position, _| position == at),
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
    let locate =
        move |wanted| find(text, "edges", |_, item| serde_json::from_str(item).is_ok_and(|e| edge(e) == wanted));
    let edges: Vec<Edge> = listed.into_iter().map(edge).collect();
    for (at, edge) in edges.iter().enumerate() {
        check_ends(text, "edges", at, &[edge.a, edge.b], values.len())?;
        check_entry(edge.value).map_err(|error| error.at(locate(*edge)))?;
    }
    let births = values.iter().zip(0..).filter_map(|(value, vertex)| Some((vertex, (*value)?))).collect();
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
        let error =
            ReadError::new(format!("vertex {vertex} has no value"), "a lower-star filtration needs one for each");
        return Err(error.at(find(text, "vertices", |at, _| at == vertex)));
    }
    let (values, mut simplices) = (values.into_iter().flatten().collect::<Vec<_>>(), Rows::default());
    for (at, simplex) in listed.into_iter().enumerate() {
        let mut simplex: Vec<u32> = simplex.into_iter().map(|index| index.0).collect();
        simplex.sort_unstable();
        check_ends(text, "simplices", at, &simplex, values.len())?;
        simplices.push(simplex);
    }
    // `grid` only says how to draw the complex, and holds as long as the simplices are those of the grid.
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
