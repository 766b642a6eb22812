//! GraphML: `key` elements declare attributes, which `data` elements give to nodes and edges.

use std::collections::HashMap;

use super::nodes::{NetworkBuilder, Node, second_graph};
use super::xml::{Visit, walk};
use crate::format::shape::Network;
use crate::format::text::line_at;
use crate::format::{ReadAttempt, ReadError};

/// A float as graph-tool writes it, such as `0x1.8p+1` for 3.
fn hexadecimal(text: &str) -> Option<f64> {
    let (digits, power) = text.trim_start_matches('-').strip_prefix("0x")?.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let significand = u128::from_str_radix(&[whole, fraction].concat(), 16).ok()? as f64;
    let power = i32::from(power.parse::<i16>().ok()?);
    let fraction_bits = 4 * fraction.len().min(999) as i32;
    let size = libm::ldexp(significand, power - fraction_bits);
    size.is_finite().then_some(if text.starts_with('-') { -size } else { size })
}

pub(in crate::format) fn parse<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Network<'a>, ReadError> {
    let mut network = NetworkBuilder::default();
    let mut keys = HashMap::new();
    let mut has_graph = false;
    // The nodes that are open. A node may hold a graph, and has its data before or after that.
    let mut nodes: Vec<usize> = Vec::new();
    walk(text, |visit, open| {
        let parent = open.last().map_or("", |tag| tag.name());
        match visit {
            Visit::Start(tag) => match (parent, tag.name()) {
                ("graphml", "key") => {
                    let id = tag.required("id")?;
                    let is_text = tag.attribute("attr.type")?.is_some_and(|kind| kind == "string" || kind == "boolean");
                    let name = tag.attribute("attr.name")?.unwrap_or_else(|| id.clone());
                    keys.insert(id, (name, is_text));
                }
                ("graphml", "graph") if has_graph => return Err(second_graph()),
                ("graphml", "graph") => {
                    has_graph = true;
                    network.is_directed = tag.attribute("edgedefault")?.is_some_and(|kind| kind == "directed");
                }
                ("graph", "node") => {
                    let node = Node { id: tag.required("id")?, ..Node::default() };
                    nodes.push(network.add_node(node, attempt)?);
                }
                ("graph", "edge") => {
                    network.add_edge([&tag.required("source")?, &tag.required("target")?], tag.offset, attempt)
                }
                ("graph", "hyperedge") => {
                    let remedy = "give it as edges, or as a list of simplices";
                    return Err(ReadError::new("a hyperedge is not read", remedy));
                }
                _ => {}
            },
            Visit::End(tag, content) => match (parent, tag.name(), nodes.last()) {
                ("graph", "node", _) => _ = nodes.pop(),
                ("key", "default", _) => {
                    let key = &open[open.len() - 1];
                    if key.attribute("for")?.is_none_or(|domain| domain == "edge" || domain == "all") {
                        let name = key.attribute("attr.name")?.unwrap_or(key.required("id")?);
                        network.set_default(&name, content);
                    }
                }
                ("node" | "edge", "data", node) => {
                    let key = tag.required("key")?;
                    let (name, is_text) = keys.get(&key).map_or((&key, false), |(name, is_text)| (name, *is_text));
                    match (parent, node) {
                        ("node", Some(&node)) => network.node(node).set(name, content),
                        ("edge", _) if let Some(value) = hexadecimal(content.trim()).filter(|_| !is_text) => {
                            network.set_attribute(name, &value.to_string(), false);
                            network.attribute(name).is_hexadecimal = true;
                        }
                        ("edge", _) => network.set_attribute(name, content, is_text),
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
    network.finish(move |offset| line_at(text, offset), attempt)
}
