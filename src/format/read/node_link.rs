//! The node-link JSON of networkx and D3: `nodes` with an `id`, and `edges` or `links` between those.

use std::collections::HashMap;

use serde::Deserialize;

use super::json::{Label, find, parse};
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::{ReadAttempt, ReadError};
use crate::words::quoted;

const SHAPE: &str =
    r#"a graph is like {"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b", "weight": 1}]}"#;

#[derive(Deserialize)]
struct NodeLink {
    nodes: Vec<Node>,
    #[serde(alias = "links")]
    edges: Vec<Link>,
}

#[derive(Deserialize)]
struct Node {
    id: Label,
}

#[derive(Deserialize)]
struct Link {
    source: Label,
    target: Label,
    #[serde(alias = "value")]
    weight: Option<f64>,
}

pub(super) fn read<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let NodeLink { nodes, edges: links } = parse(text, SHAPE, attempt)?;
    attempt.detail += " of nodes and links";
    let place =
        move |at: usize| ["edges", "links"].iter().find_map(|list| find(text, list, |position, _| position == at));
    let mut vertices = HashMap::new();
    for (at, node) in nodes.iter().enumerate() {
        if vertices.insert(node.id.0.clone(), at as u32).is_some() {
            let error = ReadError::new(format!("two nodes have the id {}", quoted(&node.id.0)), "keep one");
            return Err(error.at(find(text, "nodes", |position, _| position == at)));
        }
    }
    let has_values = links.iter().any(|link| link.weight.is_some());
    let edge = |link: &Link| {
        let [a, b] = [&link.source, &link.target].map(|id| {
            let unknown = || ReadError::new(format!("no node has the id {}", quoted(&id.0)), "add it to the nodes");
            vertices.get(&id.0).copied().ok_or_else(unknown)
        });
        let value = link.weight.or((!has_values).then_some(1.0));
        let value = value.ok_or_else(|| ReadError::new("the edge has no weight", "give every edge a weight, or none"));
        Ok(Edge { a: a?, b: b?, value: value? })
    };
    let edges = links.iter().enumerate().map(|(at, link)| edge(link).map_err(|error: ReadError| error.at(place(at))));
    let mut edges = edges.collect::<Result<Vec<_>, _>>()?;
    if !has_values {
        super::edges::without_values(&mut edges, attempt);
    }
    let listed = edges.clone();
    let locate =
        move |it: Edge| place(listed.iter().position(|edge| *edge == it || *edge == Edge { a: it.b, b: it.a, ..it })?);
    let vertices = VertexData::labelled(nodes.iter().map(|node| node.id.0.clone()).collect());
    Ok(Graph { vertices, locate: Box::new(locate), ..Graph::new(nodes.len(), Pairs::Listed(edges)) })
}
