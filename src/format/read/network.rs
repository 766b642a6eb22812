//! What GraphML, GEXF, GML and node-link JSON share: nodes with ids, and edges between those with named attributes.

use std::collections::HashMap;

use super::edges::{VALUE_NAMES, without_loops, without_values};
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::text::{Decimal, Labels, composed, is_missing, key, note_lookalikes};
use crate::format::{Column, Fault, Place, ReadAttempt, ReadError, Rules, Setting};
use crate::words::quoted;

/// Attributes that programs write beside an edge, and that are never its value.
const OTHER_NAMES: [&str; 7] = ["id", "edgeid", "key", "networkxkey", "label", "type", "index"];

/// A node as a file declares it.
#[derive(Default)]
pub(super) struct Node {
    pub id: String,
    pub label: Option<String>,
    pub position: [Option<f64>; 3],
}

impl Node {
    /// Takes the label or a coordinate from an attribute that is named as one.
    pub fn set(&mut self, name: &str, value: &str) {
        match key(name).as_str() {
            _ if value.is_empty() => {}
            "label" => self.label = Some(value.to_owned()),
            "name" => _ = self.label.get_or_insert_with(|| value.to_owned()),
            axis @ ("x" | "y" | "z") => {
                self.position[usize::from(axis.as_bytes()[0] - b'x')] = Decimal::Point.finite_of(value).ok()
            }
            _ => {}
        }
    }
}

#[derive(Default)]
struct Attribute {
    /// Each edge that has a number, with that number.
    values: Vec<(u32, f64)>,
    /// The first edge that has something else, and what.
    fault: Option<(u32, String)>,
    default: Option<f64>,
}

/// How a format differs from the others.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// Loops are births, and only `weight` and `value` are taken for the values without being chosen.
    NodeLink,
    Other,
}

#[derive(Default)]
pub(super) struct Network {
    /// Every id that a node or an edge has named. An edge may come before its nodes.
    ids: Labels,
    /// The vertex of each id that a node has.
    vertices: HashMap<u32, u32>,
    nodes: Vec<Node>,
    /// The ids of each edge's ends, and its offset.
    edges: Vec<([u32; 2], usize)>,
    attribute_names: Labels,
    attributes: Vec<Attribute>,
    pub is_directed: bool,
}

impl Network {
    fn id(&mut self, id: &str, attempt: &ReadAttempt) -> u32 {
        self.ids.vertex(&if attempt.since(Rules::V2) { composed(id) } else { id.into() })
    }

    /// Adds a node, and gives its vertex.
    pub fn add_node(&mut self, node: Node, attempt: &ReadAttempt) -> Result<usize, ReadError> {
        attempt.vertex_count(self.nodes.len() as u64 + 1)?;
        let id = self.id(&node.id, attempt);
        if let Some(&first) = self.vertices.get(&id) {
            // Two encodings of one accent are one node.
            let is_respelt = self.nodes[first as usize].id != node.id;
            return if is_respelt {
                Ok(first as usize)
            } else {
                Err(ReadError::new(format!("two nodes have the id {}", quoted(&node.id)), "keep one"))
            };
        }
        self.vertices.insert(id, self.nodes.len() as u32);
        self.nodes.push(node);
        Ok(self.nodes.len() - 1)
    }

    pub fn node(&mut self, vertex: usize) -> &mut Node {
        &mut self.nodes[vertex]
    }

    pub fn add_edge(&mut self, ends: [&str; 2], offset: usize, attempt: &ReadAttempt) {
        let ends = ends.map(|end| self.id(end, attempt));
        self.edges.push((ends, offset));
    }

    fn attribute(&mut self, name: &str) -> &mut Attribute {
        let index = self.attribute_names.vertex(name) as usize;
        self.attributes.resize_with(self.attribute_names.0.len(), Attribute::default);
        &mut self.attributes[index]
    }

    /// Gives the last edge an attribute.
    pub fn set_attribute(&mut self, name: &str, value: &str) {
        let Some(edge) = (self.edges.len() as u32).checked_sub(1) else { return };
        let value = value.trim();
        let attribute = self.attribute(name);
        match Decimal::Point.value_of(value) {
            Ok(value) => attribute.values.push((edge, value)),
            Err(_) if is_missing(value) => attribute.values.push((edge, f64::NAN)),
            Err(_) => _ = attribute.fault.get_or_insert_with(|| (edge, value.to_owned())),
        }
    }

    /// Sets the value of an attribute for the edges that lack it.
    pub fn set_default(&mut self, name: &str, value: &str) {
        self.attribute(name).default = Decimal::Point.value_of(value.trim()).ok();
    }

    /// The attribute that holds the values, if any does.
    fn value_attribute(&self, dialect: Dialect, attempt: &mut ReadAttempt) -> Result<Option<usize>, ReadError> {
        let names = self.attribute_names.in_order();
        let is_numeric = |&at: &usize| {
            self.attributes[at].fault.is_none() && self.attributes[at].values.iter().any(|value| !value.1.is_nan())
        };
        let numeric: Vec<usize> =
            (0..names.len()).filter(is_numeric).filter(|&at| !OTHER_NAMES.contains(&key(names[at]).as_str())).collect();
        let choosing = |at: usize| [Setting::Columns(vec![Column::Name(names[at].to_owned())])];
        let with_choices =
            |error: ReadError| numeric.iter().take(4).fold(error, |error, &at| error.or(choosing(at), ""));
        attempt.used.columns = true;
        if let Some(name) = attempt.options.columns.last().map(Column::to_string) {
            let found = names
                .iter()
                .position(|own| *own == name)
                .or_else(|| names.iter().position(|own| own.eq_ignore_ascii_case(&name)));
            let error = || {
                ReadError::new(format!("no edge has the attribute {}", quoted(&name)), "name another")
                    .because(Fault::UnsuitableOption)
            };
            return found.map(Some).ok_or_else(|| with_choices(error()));
        }
        let is_used = |&at: &usize| {
            let Attribute { values, fault, default } = &self.attributes[at];
            fault.is_some() || !values.is_empty() || default.is_some_and(|default| default != 1.0)
        };
        let named = |name: &&str| {
            (0..names.len())
                .filter(is_used)
                .find(|&at| if dialect == Dialect::NodeLink { names[at] == *name } else { key(names[at]) == *name })
        };
        // Gephi writes a weight of 1 beside whatever attribute the data came with.
        let is_all_ones = |&at: &usize| {
            self.attributes[at].fault.is_none() && self.attributes[at].values.iter().all(|value| value.1 == 1.0)
        };
        let known = VALUE_NAMES[..if dialect == Dialect::NodeLink { 2 } else { VALUE_NAMES.len() }]
            .iter()
            .filter_map(named)
            .min_by_key(is_all_ones);
        let chosen = match (known, &numeric[..], dialect) {
            (None, [first, second, ..], Dialect::Other) => {
                let cause = format!(
                    "the attributes {} and {} could both be the values",
                    quoted(names[*first]),
                    quoted(names[*second])
                );
                return Err(with_choices(ReadError::new(cause, "name the right one \"weight\"")));
            }
            (None, &[only], Dialect::Other) => Some(only),
            _ => known,
        };
        if let Some(at) = chosen {
            attempt.resolved.columns = vec![Column::Name(names[at].to_owned())];
            attempt.note(format!("The attribute {} was read as the values.", quoted(names[at])));
        }
        for &at in numeric.iter().filter(|&&at| Some(at) != chosen).take(3) {
            attempt.suggest(
                format!("The attribute {} was not used.", quoted(names[at])),
                choosing(at),
                "if it holds the values",
            );
        }
        Ok(chosen)
    }

    /// The value of each edge, or NaN where it has none.
    fn values(&self, attribute: Option<usize>, place: &impl Fn(usize) -> Place) -> Result<Vec<f64>, ReadError> {
        let Some(Attribute { values: given, fault, default }) = attribute.map(|at| &self.attributes[at]) else {
            return Ok(vec![1.0; self.edges.len()]);
        };
        if let Some((edge, text)) = fault {
            Decimal::Point
                .value_of(text)
                .map_err(|error| error.advising("correct it").at(place(self.edges[*edge as usize].1)))?;
        }
        let mut values = vec![default.unwrap_or(f64::NAN); self.edges.len()];
        given.iter().for_each(|&(edge, value)| values[edge as usize] = value);
        Ok(values)
    }

    /// The graph, with `place` to turn an offset into a place.
    pub fn graph<'a>(
        self,
        dialect: Dialect,
        place: impl Fn(usize) -> Place + 'a,
        attempt: &mut ReadAttempt,
    ) -> Result<Graph<'a>, ReadError> {
        let attribute = self.value_attribute(dialect, attempt)?;
        let (mut listed, mut skipped) = (Vec::new(), Vec::new());
        for (&(ends, offset), value) in self.edges.iter().zip(self.values(attribute, &place)?) {
            let vertex = |id: u32| {
                let cause = || format!("no node has the id {}", quoted(self.ids.in_order()[id as usize]));
                let error =
                    || ReadError::new(cause(), "add it to the nodes").because(Fault::NotAFiltration).at(place(offset));
                self.vertices.get(&id).copied().ok_or_else(error)
            };
            let (a, b) = (vertex(ends[0])?, vertex(ends[1])?);
            if !value.is_nan() {
                listed.push((Edge { a: a.min(b), b: a.max(b), value }, offset));
            } else if attempt.options.skip_incomplete {
                skipped.push(offset);
            } else {
                let error = ReadError::new("the edge has no weight, or NaN", "give every edge a weight, or none");
                return Err(error.because(Fault::NotANumber).or_skip().at(place(offset)));
            }
        }
        attempt.note_skipped(skipped.len(), "edge", skipped.into_iter().map(&place));
        let mut edges: Vec<Edge> = listed.iter().map(|entry| entry.0).collect();
        if attribute.is_none() {
            without_values(&mut edges, attempt);
        } else if dialect == Dialect::Other {
            without_loops(&mut edges, attempt);
        }
        if self.is_directed {
            attempt.note("The directions of the edges were not used.");
        }
        let positions = distinct_positions(
            self.nodes.iter().map(|node| node.position.iter().map_while(|&x| x).collect()).collect(),
        );
        let labels: Vec<String> = self.nodes.into_iter().map(|node| node.label.unwrap_or(node.id)).collect();
        note_lookalikes(&labels, attempt);
        let locate = move |edge: Edge| listed.iter().find(|entry| entry.0 == edge).map(|entry| place(entry.1));
        let graph = Graph::new(labels.len(), Pairs::Listed(edges));
        Ok(Graph {
            vertices: VertexData { positions, ..VertexData::labelled(labels) },
            locate: Box::new(locate),
            ..graph
        })
    }
}

/// The positions, if all nodes have one in the plane or in space. Programs write equal ones where they have none.
pub(super) fn distinct_positions(positions: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let are_usable = positions.iter().all(|position| position.len() > 1)
        && positions.iter().any(|position| *position != positions[0]);
    if are_usable { positions } else { Vec::new() }
}

/// The error for a file with more than one graph.
pub(super) fn second_graph() -> ReadError {
    ReadError::new("a second graph starts here", "save each graph in a file of its own")
}
