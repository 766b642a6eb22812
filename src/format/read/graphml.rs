//! GraphML: `key` elements declare attributes, which `data` elements give to nodes and edges.

use std::collections::HashMap;

use super::network::{Dialect, Network, Node, second_graph};
use super::xml::{Visit, walk};
use crate::format::build::Graph;
use crate::format::text::line_at;
use crate::format::{ReadAttempt, ReadError};

pub(in crate::format) fn read<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let (mut network, mut names, mut has_graph) = (Network::default(), HashMap::new(), false);
    // The nodes that are open. A node may hold a graph, and has its data before or after that.
    let mut nodes: Vec<usize> = Vec::new();
    walk(text, |visit, open| {
        let parent = open.last().map_or("", |tag| tag.name());
        match visit {
            Visit::Start(tag) => match (parent, tag.name()) {
                ("graphml", "key") => {
                    let id = tag.required("id")?;
                    names.insert(id.clone(), tag.attribute("attr.name")?.unwrap_or(id));
                }
                ("graphml", "graph") if has_graph => return Err(second_graph()),
                ("graphml", "graph") => {
                    has_graph = true;
                    network.is_directed = tag.attribute("edgedefault")?.is_some_and(|kind| kind == "directed");
                }
                ("graph", "node") => {
                    nodes.push(network.add_node(Node { id: tag.required("id")?, ..Node::default() }, attempt)?)
                }
                ("graph", "edge") => {
                    network.add_edge([&tag.required("source")?, &tag.required("target")?], tag.offset, attempt)
                }
                ("graph", "hyperedge") => {
                    return Err(ReadError::new(
                        "a hyperedge is not read",
                        "give it as edges, or as a list of simplices",
                    ));
                }
                _ => {}
            },
            Visit::End(tag, content) => match (parent, tag.name(), nodes.last()) {
                ("graph", "node", _) => _ = nodes.pop(),
                ("key", "default", _) => {
                    let key = &open[open.len() - 1];
                    if key.attribute("for")?.is_none_or(|domain| domain == "edge" || domain == "all") {
                        network.set_default(&key.attribute("attr.name")?.unwrap_or(key.required("id")?), content);
                    }
                }
                ("node" | "edge", "data", node) => {
                    let key = tag.required("key")?;
                    let name = names.get(&key).unwrap_or(&key);
                    match (parent, node) {
                        ("node", Some(&node)) => network.node(node).set(name, content),
                        ("edge", _) => network.set_attribute(name, content),
                        _ => {}
                    }
                }
                // yEd keeps a node's label in its own markup.
                (_, "NodeLabel", Some(&node)) => network.node(node).set("name", content.trim()),
                _ => {}
            },
        }
        Ok(())
    })?;
    if !has_graph {
        return Err(ReadError::new("the file has no <graph> within <graphml>", "export it again as GraphML"));
    }
    network.graph(Dialect::Other, move |offset| line_at(text, offset), attempt)
}
