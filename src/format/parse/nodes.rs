//! What GraphML, GEXF, GML and node-link JSON share: nodes with ids, and edges between those with named attributes.

use std::collections::HashMap;

use crate::format::build::VertexData;
use crate::format::shape::{Attribute, Network};
use crate::format::text::{Decimal, Labels, composed, key, note_lookalikes};
use crate::format::{Fault, Place, ReadAttempt, ReadError};
use crate::words::quoted;

/// A node as a file declares it.
#[derive(Default)]
pub(super) struct Node {
    pub id: String,
    pub label: Option<String>,
    pub position: [Option<f64>; 3],
}

impl Node {
    /// Takes the label or a coordinate from an attribute called `label`, `name`, `x`, `y` or `z`.
    pub fn set(&mut self, name: &str, value: &str) {
        match key(name).as_str() {
            _ if value.is_empty() => {}
            "label" => self.label = Some(value.to_owned()),
            "name" if self.label.is_none() => self.label = Some(value.to_owned()),
            "x" => self.position[0] = Decimal::Point.finite_of(value).ok(),
            "y" => self.position[1] = Decimal::Point.finite_of(value).ok(),
            "z" => self.position[2] = Decimal::Point.finite_of(value).ok(),
            _ => {}
        }
    }
}

/// A network as far as it has been parsed.
#[derive(Default)]
pub(super) struct NetworkBuilder {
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

impl NetworkBuilder {
    fn id(&mut self, id: &str, attempt: &ReadAttempt) -> u32 {
        let id = if attempt.conventions.composed_accents { composed(id) } else { id.into() };
        self.ids.vertex(&id)
    }

    /// Adds a node, and gives its vertex.
    pub fn add_node(&mut self, node: Node, attempt: &ReadAttempt) -> Result<usize, ReadError> {
        attempt.vertex_count(self.nodes.len() as u64 + 1)?;
        let id = self.id(&node.id, attempt);
        if let Some(&first) = self.vertices.get(&id) {
            if self.nodes[first as usize].id == node.id {
                return Err(ReadError::new(format!("two nodes have the id {}", quoted(&node.id)), "keep one"));
            }
            // The two ids differ only in how an accent is encoded, so they name one node.
            return Ok(first as usize);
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

    pub fn attribute(&mut self, name: &str) -> &mut Attribute {
        let index = self.attribute_names.vertex(name) as usize;
        if index == self.attributes.len() {
            self.attributes.push(Attribute { name: name.to_owned(), ..Attribute::default() });
        }
        &mut self.attributes[index]
    }

    /// Gives the last edge an attribute. `is_text` says whether the file declares or writes the value as text.
    pub fn set_attribute(&mut self, name: &str, value: &str, is_text: bool) {
        let Some(edge) = (self.edges.len() as u32).checked_sub(1) else { return };
        let attribute = self.attribute(name);
        attribute.is_text |= is_text;
        attribute.set(edge, value);
    }

    /// Sets the value of an attribute for the edges that lack it.
    pub fn set_default(&mut self, name: &str, value: &str) {
        self.attribute(name).default = Decimal::Point.value_of(value.trim()).ok();
    }

    /// The network, with `place` to turn an offset into a place.
    pub fn finish<'a>(
        self,
        place: impl Fn(usize) -> Place + 'a,
        attempt: &mut ReadAttempt,
    ) -> Result<Network<'a>, ReadError> {
        let mut ends = Vec::with_capacity(self.edges.len());
        for &(ids, offset) in &self.edges {
            if let Some(&id) = ids.iter().find(|id| !self.vertices.contains_key(id)) {
                let cause = format!("no node has the id {}", quoted(self.ids.in_order()[id as usize]));
                let remedy = "add it to the nodes";
                return Err(ReadError::new(cause, remedy).because(Fault::NotAFiltration).at(place(offset)));
            }
            ends.push(ids.map(|id| self.vertices[&id]));
        }
        let positions = self.nodes.iter().map(|node| node.position.iter().map_while(|&x| x).collect()).collect();
        let labels: Vec<String> = self.nodes.into_iter().map(|node| node.label.unwrap_or(node.id)).collect();
        Ok(Network {
            count: labels.len(),
            vertices: described(labels, positions, attempt),
            ends,
            attributes: self.attributes,
            relations: Vec::new(),
            is_directed: self.is_directed,
            place: Box::new(move |edge| Some(place(self.edges[edge].1))),
        })
    }
}

/// The labels and positions of the nodes. The positions are dropped if some node has fewer than two coordinates, or if
/// all are equal, which is what programs write for a graph without a layout.
pub(super) fn described(labels: Vec<String>, positions: Vec<Vec<f64>>, attempt: &mut ReadAttempt) -> VertexData {
    note_lookalikes(&labels, attempt);
    let are_usable = positions.iter().all(|position| position.len() > 1)
        && positions.iter().any(|position| *position != positions[0]);
    VertexData { positions: if are_usable { positions } else { Vec::new() }, ..VertexData::labelled(labels) }
}

/// The error for a file with more than one graph.
pub(super) fn second_graph() -> ReadError {
    ReadError::new("a second graph starts here", "save each graph in a file of its own")
}
