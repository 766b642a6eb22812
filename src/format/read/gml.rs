//! GML: keys with values, of which some are lists in brackets. The graph has lists `node` and `edge`.

use std::borrow::Cow;

use quick_xml::escape::unescape;

use super::network::{Dialect, Network, Node, second_graph};
use crate::format::build::Graph;
use crate::format::text::line_at;
use crate::format::{Fault, ReadAttempt, ReadError};
use crate::words::quoted;

/// Real files nest four or five lists.
const DEEPEST: usize = 200;

#[derive(PartialEq)]
enum Token<'a> {
    Open,
    Close,
    Word(&'a str),
    Quoted(&'a str),
    /// A quote that never closes.
    Unclosed,
}

/// Each token with its offset.
fn tokens(text: &str) -> impl Iterator<Item = (usize, Token<'_>)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        while rest.starts_with('#') {
            rest = rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..].trim_start();
        }
        let (length, token) = match rest.chars().next()? {
            '[' => (1, Token::Open),
            ']' => (1, Token::Close),
            '"' => rest[1..]
                .find('"')
                .map_or((rest.len(), Token::Unclosed), |end| (end + 2, Token::Quoted(&rest[1..=end]))),
            _ => {
                let length =
                    rest.find(|next: char| next.is_whitespace() || "[]\"".contains(next)).unwrap_or(rest.len());
                (length, Token::Word(&rest[..length]))
            }
        };
        let offset = text.len() - rest.len();
        rest = &rest[length..];
        Some((offset, token))
    })
}

/// Whether the text comes to `graph [` after a few keys with plain values, such as `Creator "…"`.
pub(in crate::format) fn matches(text: &str) -> bool {
    let start: Vec<Token> = tokens(text).take(12).map(|token| token.1).collect();
    let first_list = start
        .as_chunks()
        .0
        .iter()
        .find(|[key, value]| !matches!((key, value), (Token::Word(_), Token::Word(_) | Token::Quoted(_))));
    matches!(first_list, Some([Token::Word(key), Token::Open]) if key.eq_ignore_ascii_case("graph"))
}

pub(in crate::format) fn read<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let (mut network, mut has_graph, mut tokens) = (Network::default(), false, tokens(text));
    // The keys of the open lists with their offsets, and the pairs so far of the open node or edge.
    let (mut path, mut pairs) = (Vec::<(String, usize)>::new(), Vec::<(&str, Cow<str>)>::new());
    let truncated = || {
        ReadError::new("the file is truncated: a list or a string does not end", "copy or export it again")
            .because(Fault::Truncated)
    };
    while let Some((offset, token)) = tokens.next() {
        let here = |error: ReadError| error.at(line_at(text, offset));
        let key = match token {
            Token::Word(key) if key.starts_with(|first: char| first.is_alphabetic() || first == '_') => key,
            Token::Close if !path.is_empty() => {
                if let [(graph, _), (kind, offset)] = &path[..]
                    && graph == "graph"
                {
                    add(&mut network, kind, *offset, &std::mem::take(&mut pairs), attempt)
                        .map_err(|error| error.at(line_at(text, *offset)))?;
                }
                path.pop();
                continue;
            }
            _ => {
                return Err(here(ReadError::new(
                    format!(
                        "a key should stand where {} does",
                        quoted(text[offset..].split_whitespace().next().unwrap_or_default())
                    ),
                    "correct the GML",
                )));
            }
        };
        let value = match tokens.next().map(|token| token.1) {
            Some(Token::Open) if path.len() < DEEPEST => {
                let key = key.to_ascii_lowercase();
                if path.is_empty() && key == "graph" && std::mem::replace(&mut has_graph, true) {
                    return Err(here(second_graph()));
                }
                path.push((key, offset));
                continue;
            }
            Some(Token::Word(word)) => Cow::Borrowed(word),
            // Characters beyond ASCII are written as in HTML. A bare & stays as it is.
            Some(Token::Quoted(string)) => unescape(string).unwrap_or(string.into()),
            Some(Token::Open | Token::Close) => {
                return Err(here(ReadError::new(
                    format!("{} has no value, or is nested too deeply", quoted(key)),
                    "correct the GML",
                )));
            }
            Some(Token::Unclosed) | None => return Err(here(truncated())),
        };
        match &path[..] {
            [(graph, _)] if graph == "graph" && key == "directed" => network.is_directed = value == "1",
            [(graph, _), _] if graph == "graph" => pairs.push((key, value)),
            [(graph, _), (node, _), (graphics, _)]
                if [graph, node, graphics] == ["graph", "node", "graphics"] && key.len() == 1 =>
            {
                pairs.push((key, value))
            }
            _ => {}
        }
    }
    if let Some((_, offset)) = path.last() {
        return Err(truncated().at(line_at(text, *offset)));
    }
    if !has_graph {
        return Err(ReadError::new("the file has no list called graph", "export it again as GML"));
    }
    network.graph(Dialect::Other, move |offset| line_at(text, offset), attempt)
}

/// Adds a list of the graph, if it is a node or an edge.
fn add(
    network: &mut Network,
    kind: &str,
    offset: usize,
    pairs: &[(&str, Cow<str>)],
    attempt: &ReadAttempt,
) -> Result<(), ReadError> {
    let required = |name: &str| {
        let pair = pairs.iter().find(|pair| pair.0.eq_ignore_ascii_case(name));
        pair.map(|pair| &*pair.1).ok_or_else(|| ReadError::new(format!("the {kind} has no {name}"), "give it one"))
    };
    if kind == "node" {
        let mut node = Node { id: required("id")?.to_owned(), ..Node::default() };
        pairs.iter().for_each(|(name, value)| node.set(name, value));
        network.add_node(node, attempt)?;
    } else if kind == "edge" {
        network.add_edge([required("source")?, required("target")?], offset, attempt);
        let is_end = |name: &str| name.eq_ignore_ascii_case("source") || name.eq_ignore_ascii_case("target");
        pairs.iter().filter(|pair| !is_end(pair.0)).for_each(|(name, value)| network.set_attribute(name, value));
    }
    Ok(())
}
