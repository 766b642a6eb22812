//! GEXF, the format of Gephi. An edge has a `weight`, which is 1 if it is left out, and may have declared attributes.

use std::collections::HashMap;

use super::nodes::{NetworkBuilder, Node, second_graph};
use super::xml::{Tag, Visit, walk};
use crate::format::shape::Network;
use crate::format::text::line_at;
use crate::format::{ReadAttempt, ReadError};

/// Whether an element holds only at some times, as in a dynamic graph.
fn is_timed(tag: &Tag) -> Result<bool, ReadError> {
    Ok(tag.attribute("start")?.or(tag.attribute("end")?).or(tag.attribute("timestamp")?).is_some())
}

/// A declared attribute called `Weight`, in any case, is the same as an edge's own `weight`.
fn attribute_name(title: &str) -> &str {
    if title.eq_ignore_ascii_case("weight") { "weight" } else { title }
}

pub(in crate::format) fn parse<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Network<'a>, ReadError> {
    let mut network = NetworkBuilder::default();
    let mut titles = HashMap::new();
    let mut nodes = Vec::new();
    let mut has_graph = false;
    let mut is_dynamic = false;
    network.set_default("weight", "1");
    walk(text, |visit, open| {
        let above = |levels: usize| open.len().checked_sub(levels).map(|at| &open[at]);
        let parent = above(1).map_or("", Tag::name);
        let grandparent = above(2).map_or("", Tag::name);
        let is_of_edges = |levels| match above(levels) {
            Some(tag) => tag.attribute("class").map(|class| class.as_deref() == Some("edge")),
            None => Ok(false),
        };
        match visit {
            Visit::Start(tag) => match (parent, tag.name()) {
                ("gexf", "graph") if has_graph => return Err(second_graph()),
                ("gexf", "graph") => {
                    has_graph = true;
                    is_dynamic = tag.attribute("mode")?.is_some_and(|mode| mode == "dynamic");
                    network.is_directed = tag.attribute("defaultedgetype")?.is_some_and(|kind| kind == "directed");
                }
                ("attributes", "attribute") if is_of_edges(1)? => {
                    let title = attribute_name(&tag.required("title")?).to_owned();
                    network.attribute(&title).is_text = tag.attribute("type")?.is_some_and(|kind| kind == "string");
                    titles.insert(tag.required("id")?, title);
                }
                ("nodes", "node") => {
                    let id = tag.required("id")?;
                    let label = tag.attribute("label")?.filter(|label| !label.is_empty());
                    nodes.push(network.add_node(Node { id, label, ..Node::default() }, attempt)?);
                }
                ("node", "position") => {
                    let Some(&node) = nodes.last() else { return Ok(()) };
                    for axis in ["x", "y", "z"] {
                        network.node(node).set(axis, &tag.attribute(axis)?.unwrap_or_default());
                    }
                }
                ("edges", "edge") => {
                    network.add_edge([&tag.required("source")?, &tag.required("target")?], tag.offset, attempt);
                    if let Some(weight) = tag.attribute("weight")? {
                        network.set_attribute("weight", &weight, false);
                    }
                }
                ("attvalues", "attvalue") if grandparent == "edge" => {
                    // GEXF 1.0 calls the attribute `id`, and later versions call it `for`.
                    let id = tag.attribute("for")?.map_or_else(|| tag.required("id"), Ok)?;
                    let value =
                        if is_timed(tag)? { "a value that changes in time".to_owned() } else { tag.required("value")? };
                    network.set_attribute(attribute_name(titles.get(&id).unwrap_or(&id)), &value, false);
                }
                _ => {}
            },
            Visit::End(tag, content) => match (parent, tag.name()) {
                ("nodes", "node") => _ = nodes.pop(),
                ("attribute", "default") if is_of_edges(2)? => {
                    let title = open[open.len() - 1].required("title")?;
                    let ignores_case = attempt.conventions.default_weight_in_any_case;
                    network.set_default(if ignores_case { attribute_name(&title) } else { &title }, content);
                }
                _ => {}
            },
        }
        Ok(())
    })?;
    if !has_graph {
        return Err(ReadError::new("the file has no <graph> within <gexf>", "export it again as GEXF"));
    }
    if is_dynamic {
        attempt.note("The graph is dynamic, but the times of its nodes and edges were not used.");
    }
    network.finish(move |offset| line_at(text, offset), attempt)
}
