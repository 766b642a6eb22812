//! GEXF, the format of Gephi. An edge has a `weight`, which is 1 if it is left out, and may have declared attributes.

use std::collections::HashMap;

use super::network::{Dialect, Network, Node, second_graph};
use super::xml::{Tag, Visit, walk};
use crate::format::build::Graph;
use crate::format::text::line_at;
use crate::format::{ReadAttempt, ReadError};

/// Whether an element is limited to some times.
fn is_timed(tag: &Tag) -> Result<bool, ReadError> {
    Ok(tag.attribute("start")?.or(tag.attribute("end")?).or(tag.attribute("timestamp")?).is_some())
}

pub(in crate::format) fn read<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let (mut network, mut titles, mut nodes) = (Network::default(), HashMap::new(), Vec::new());
    let (mut has_graph, mut is_dynamic) = (false, false);
    network.set_default("weight", "1");
    walk(text, |visit, open| {
        let above = |levels: usize| open.len().checked_sub(levels).map(|at| &open[at]);
        let [parent, grandparent] = [1, 2].map(|levels| above(levels).map_or("", Tag::name));
        let is_of_edges = |levels| {
            Ok::<_, ReadError>(
                above(levels)
                    .map(|tag| tag.attribute("class"))
                    .transpose()?
                    .flatten()
                    .is_some_and(|class| class == "edge"),
            )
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
                    _ = titles.insert(tag.required("id")?, tag.required("title")?)
                }
                ("nodes", "node") => {
                    let node = Node {
                        id: tag.required("id")?,
                        label: tag.attribute("label")?.filter(|label| !label.is_empty()),
                        ..Node::default()
                    };
                    nodes.push(network.add_node(node, attempt)?);
                }
                ("node", "position") => {
                    for (&node, axis) in
                        nodes.last().into_iter().flat_map(|node| ["x", "y", "z"].map(|axis| (node, axis)))
                    {
                        network.node(node).set(axis, &tag.attribute(axis)?.unwrap_or_default());
                    }
                }
                ("edges", "edge") => {
                    network.add_edge([&tag.required("source")?, &tag.required("target")?], tag.offset, attempt);
                    tag.attribute("weight")?.inspect(|weight| network.set_attribute("weight", weight));
                }
                ("attvalues", "attvalue") if grandparent == "edge" => {
                    // GEXF 1.0 says `id` for `for`.
                    let id = tag.attribute("for")?.map_or_else(|| tag.required("id"), Ok)?;
                    let value =
                        if is_timed(tag)? { "a value that changes in time".to_owned() } else { tag.required("value")? };
                    let title = titles.get(&id).unwrap_or(&id);
                    network.set_attribute(if title.eq_ignore_ascii_case("weight") { "weight" } else { title }, &value);
                }
                _ => {}
            },
            Visit::End(tag, content) => match (parent, tag.name()) {
                ("nodes", "node") => _ = nodes.pop(),
                ("attribute", "default") if is_of_edges(2)? => {
                    network.set_default(&open[open.len() - 1].required("title")?, content)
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
    network.graph(Dialect::Other, move |offset| line_at(text, offset), attempt)
}
