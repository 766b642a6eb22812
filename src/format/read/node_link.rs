//! The node-link JSON of networkx and D3: `nodes`, and `edges` or `links` between their ids, names or positions.

use std::collections::{BTreeMap, HashSet};

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json::{Label, offset_of, parse, place_at, replacing};
use super::network::{Dialect, Network, Node};
use crate::filtration::Filtration;
use crate::format::{ReadAttempt, ReadError, Rules};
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
        serde_json::from_str(item.get())
            .map(Fields)
            .map_err(|_| ReadError::new("a node or a link is not an object", SHAPE))
    }

    fn label(&self, name: &str) -> Result<Option<String>, ReadError> {
        let label = self.0.get(name).map(|value| serde_json::from_str::<Label>(value.get())).transpose();
        let error = |_| ReadError::new(format!("the {name} is not a string, a number or a list of those"), SHAPE);
        Ok(label.map_err(error)?.map(|label| label.0))
    }

    fn ends(&self) -> Result<[String; 2], ReadError> {
        let end = |name| self.label(name)?.ok_or_else(|| ReadError::new(format!("the link has no {name}"), SHAPE));
        Ok([end("source")?, end("target")?])
    }
}

pub(super) fn read(text: &str, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    // Python writes NaN for any missing attribute, and `?` is a missing number to the other readers.
    let text = &replacing(text.into(), "NaN", "\"?\"");
    let NodeLink { nodes, edges: links } = parse(text, SHAPE, attempt)?;
    attempt.detail += " of nodes and links";
    let at = |item| move |error: ReadError| error.at(place_at(text, offset_of(text, item)));
    let (mut names, mut unused) = (Vec::new(), Vec::new());
    for &item in &nodes {
        let fields = Fields::of(item).map_err(at(item))?;
        let key = ["id", "name", "label"].into_iter().find(|key| fields.0.contains_key(*key));
        names.push(fields.label(key.unwrap_or("id")).map_err(at(item))?.unwrap_or_else(|| names.len().to_string()));
        for name in fields.0.into_keys().filter(|name| Some(name.as_str()) != key) {
            if unused.len() < 8 && !unused.contains(&quoted(&name)) {
                unused.push(quoted(&name));
            }
        }
    }
    let ends = links.iter().map(|&item| Fields::of(item).and_then(|fields| fields.ends()).map_err(at(item)));
    let ends = ends.collect::<Result<Vec<_>, _>>()?;
    let has_ids = nodes.first().is_some_and(|&item| Fields::of(item).is_ok_and(|fields| fields.0.contains_key("id")));
    let are_numbers = links.first().is_some_and(|&item| {
        Fields::of(item).is_ok_and(|fields| fields.0.get("source").is_some_and(|end| end.get().parse::<u32>().is_ok()))
    });
    let is_named = |known: HashSet<&String>| ends.iter().flatten().any(|end| known.contains(end));
    let is_by_position = attempt.since(Rules::V2) && are_numbers && !(has_ids && is_named(names.iter().collect()));
    if is_by_position {
        attempt.note("The links name the nodes by their positions in the list, as in D3.");
    }
    if !unused.is_empty() {
        attempt.note(format!("These fields of the nodes were not used: {}.", unused.join(", ")));
    }

    let mut network = Network::default();
    for (position, (name, &item)) in names.into_iter().zip(&nodes).enumerate() {
        let id = if is_by_position { position.to_string() } else { name.clone() };
        network.add_node(Node { id, label: Some(name), ..Node::default() }, attempt).map_err(at(item))?;
    }
    for ([source, target], &item) in ends.iter().zip(&links) {
        network.add_edge([source, target], offset_of(text, item), attempt);
        for (name, value) in Fields::of(item)?
            .0
            .iter()
            .filter(|(name, value)| !["source", "target"].contains(&name.as_str()) && value.get() != "null")
        {
            network.set_attribute(name, value.get().trim_matches('"'));
        }
    }
    network.graph(Dialect::NodeLink, |offset| place_at(text, offset), attempt)?.build(attempt)
}
