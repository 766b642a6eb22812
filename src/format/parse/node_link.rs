//! The node-link JSON of networkx, D3 and Gephi: `nodes`, and `edges` or `links` between their ids, names or positions.

use std::collections::{BTreeMap, HashSet};

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json::{self, Label, offset_of, place_at, replacing};
use super::nodes::{NetworkBuilder, Node};
use crate::format::shape::{Copies, Network};
use crate::format::{ReadAttempt, ReadError};
use crate::words::quoted;

const SHAPE: &str =
    r#"a graph is like {"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b", "weight": 1}]}"#;

#[derive(Deserialize)]
struct NodeLink<'a> {
    #[serde(borrow)]
    nodes: Vec<&'a RawValue>,
    #[serde(borrow, alias = "links")]
    edges: Vec<&'a RawValue>,
}

/// The fields of a node or a link.
struct Fields<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Fields<'a> {
    fn of(item: &'a RawValue) -> Result<Self, ReadError> {
        let fields = serde_json::from_str(item.get());
        fields.map(Fields).map_err(|_| ReadError::new("a node or a link is not an object", SHAPE))
    }

    /// Takes out the attributes that Gephi keeps in an object of their own.
    fn take_nested(&mut self, attempt: &ReadAttempt) -> Option<Fields<'a>> {
        if !attempt.conventions.nested_attributes {
            return None;
        }
        let nested = Fields::of(self.0.get("attributes")?).ok()?;
        self.0.remove("attributes");
        Some(nested)
    }

    fn label(&self, name: &str) -> Result<Option<String>, ReadError> {
        let Some(value) = self.0.get(name) else { return Ok(None) };
        let error = |_| ReadError::new(format!("the {name} is not a string, a number or a list of those"), SHAPE);
        let Label(label) = serde_json::from_str(value.get()).map_err(error)?;
        Ok(Some(label))
    }

    fn ends(&self) -> Result<[String; 2], ReadError> {
        let end = |name| self.label(name)?.ok_or_else(|| ReadError::new(format!("the link has no {name}"), SHAPE));
        Ok([end("source")?, end("target")?])
    }
}

pub(super) fn parse<'a>(
    text: &'a str,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Network<'a>, ReadError> {
    // Python writes a missing attribute as NaN, which is not JSON. It becomes `?`, which is read as a missing number.
    let text = copies.keep(replacing(text.into(), "NaN", "\"?\""));
    let NodeLink { nodes: items, edges: links } = json::parse(text, SHAPE, attempt)?;
    attempt.detail += " of nodes and links";
    let at = |item| move |error: ReadError| error.at(place_at(text, offset_of(text, item)));
    let mut nodes = Vec::new();
    let mut unused = Vec::new();
    for &item in &items {
        nodes.push(node(item, nodes.len(), &mut unused, attempt).map_err(at(item))?);
    }
    let ends = links.iter().map(|&item| Fields::of(item).and_then(|fields| fields.ends()).map_err(at(item)));
    let ends = ends.collect::<Result<Vec<_>, _>>()?;
    let first_field = |list: &[&'a RawValue], name: &str| Fields::of(list.first()?).ok()?.0.remove(name);
    let has_ids = first_field(&items, "id").is_some();
    let are_numbers = first_field(&links, "source").is_some_and(|end| end.get().parse::<u32>().is_ok());
    let ids: HashSet<&String> = nodes.iter().map(|node| &node.id).collect();
    let is_by_id = has_ids && ends.iter().flatten().any(|end| ids.contains(end));
    if attempt.conventions.links_by_position && are_numbers && !is_by_id {
        attempt.note("The links name the nodes by their positions in the list, as in D3.");
        for (position, node) in nodes.iter_mut().enumerate() {
            let id = std::mem::replace(&mut node.id, position.to_string());
            node.label.get_or_insert(id);
        }
    }
    if !unused.is_empty() {
        attempt.note(format!("These fields of the nodes were not used: {}.", unused.join(", ")));
    }

    let mut network = NetworkBuilder::default();
    for (node, &item) in nodes.into_iter().zip(&items) {
        network.add_node(node, attempt).map_err(at(item))?;
    }
    for ([source, target], &item) in ends.iter().zip(&links) {
        network.add_edge([source, target], offset_of(text, item), attempt);
        let mut fields = Fields::of(item)?;
        let mut attributes = fields.take_nested(attempt).map(|nested| nested.0).unwrap_or_default();
        attributes.extend(fields.0.into_iter().filter(|(name, _)| name != "source" && name != "target"));
        for (name, value) in attributes {
            // These three strings stand for Python's NaN and infinities.
            let is_text = value.get().starts_with('"') && !["\"?\"", "\"inf\"", "\"-inf\""].contains(&value.get());
            if value.get() != "null" {
                network.set_attribute(&name, value.get().trim_matches('"'), is_text);
            }
        }
    }
    network.finish(|offset| place_at(text, offset), attempt)
}

/// The node at a position of the list. The names of its other fields are added to `unused`.
fn node(item: &RawValue, position: usize, unused: &mut Vec<String>, attempt: &ReadAttempt) -> Result<Node, ReadError> {
    let mut fields = Fields::of(item)?;
    let nested = fields.take_nested(attempt);
    let names: &[&str] = match nested {
        Some(_) => &["id", "key", "name", "label"],
        None if attempt.conventions.nested_attributes => &["id", "name", "label", "key"],
        None => &["id", "name", "label"],
    };
    let key = names.iter().copied().find(|name| fields.0.contains_key(*name));
    let id = fields.label(key.unwrap_or("id"))?.unwrap_or_else(|| position.to_string());
    let mut node = Node { id, ..Node::default() };
    for (name, value) in nested.iter().flat_map(|nested| &nested.0) {
        let text = serde_json::from_str(value.get()).map(|Label(text)| text);
        node.set(name, &text.unwrap_or_default());
    }
    for name in fields.0.keys().filter(|name| Some(name.as_str()) != key).map(|name| quoted(name)) {
        if unused.len() < 8 && !unused.contains(&name) {
            unused.push(name);
        }
    }
    Ok(node)
}
