//! GML: keys with values, of which some are lists in brackets. The graph has lists `node` and `edge`.

use std::borrow::Cow;

use quick_xml::escape::unescape;

use super::nodes::{NetworkBuilder, Node, second_graph};
use crate::format::shape::Network;
use crate::format::text::line_at;
use crate::format::{Fault, ReadAttempt, ReadError};
use crate::words::quoted;

/// The deepest nesting of lists that is read. Real files nest four or five.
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

/// HTML's names for the characters from U+00A0 to U+00FF, in order. GML has these and the five of XML.
const LATIN_1_NAMES: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg \
    plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc \
    Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc \
    Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig \
    ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

/// A string with its entities written out. A bare `&`, or an entity that is not known, stays as it is.
fn unescaped(string: &str) -> Cow<'_, str> {
    let mut pieces = string.split('&');
    let mut plain = Cow::Borrowed(pieces.next().unwrap_or_default());
    for piece in pieces {
        let (name, rest) = piece.split_once(';').unwrap_or(("", piece));
        let latin = LATIN_1_NAMES.split(' ').zip('\u{a0}'..).find(|(known, _)| *known == name);
        let character = match latin {
            Some((_, character)) => Some(character.to_string()),
            None => unescape(&format!("&{name};")).ok().map(Cow::into_owned),
        };
        match character {
            Some(character) => plain.to_mut().extend([&character, rest]),
            None => plain.to_mut().extend(["&", piece]),
        }
    }
    plain
}

/// A key, its value, and whether the value is in quotes.
type Pair<'a> = (&'a str, Cow<'a, str>, bool);

/// Each token with its offset.
fn tokens(text: &str) -> impl Iterator<Item = (usize, Token<'_>)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        while rest.starts_with('#') {
            let line_end = rest.find(['\n', '\r']).unwrap_or(rest.len());
            rest = rest[line_end..].trim_start();
        }
        let (length, token) = match rest.chars().next()? {
            '[' => (1, Token::Open),
            ']' => (1, Token::Close),
            '"' => match rest[1..].find('"') {
                Some(end) => (end + 2, Token::Quoted(&rest[1..=end])),
                None => (rest.len(), Token::Unclosed),
            },
            _ => {
                let ends_word = |next: char| next.is_whitespace() || "[]\"".contains(next);
                let length = rest.find(ends_word).unwrap_or(rest.len());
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
    let (pairs, _) = start.as_chunks();
    let first_list = pairs.iter().find(|pair| !matches!(pair, [Token::Word(_), Token::Word(_) | Token::Quoted(_)]));
    matches!(first_list, Some([Token::Word(key), Token::Open]) if key.eq_ignore_ascii_case("graph"))
}

pub(in crate::format) fn parse<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Network<'a>, ReadError> {
    let mut network = NetworkBuilder::default();
    let mut has_graph = false;
    let mut tokens = tokens(text);
    // The keys of the open lists, with their offsets.
    let mut path: Vec<(String, usize)> = Vec::new();
    // The pairs so far of the open node or edge.
    let mut pairs: Vec<Pair> = Vec::new();
    let truncated = || {
        let cause = "the file is truncated: a list or a string does not end";
        ReadError::new(cause, "copy or export it again").because(Fault::Truncated)
    };
    while let Some((offset, token)) = tokens.next() {
        let here = |error: ReadError| error.at(line_at(text, offset));
        let key = match token {
            Token::Word(key) if key.starts_with(|first: char| first.is_alphabetic() || first == '_') => key,
            Token::Close if !path.is_empty() => {
                if let [(graph, _), (kind, offset)] = &path[..]
                    && graph == "graph"
                {
                    add(&mut network, kind, *offset, &pairs, attempt)
                        .map_err(|error| error.at(line_at(text, *offset)))?;
                    pairs.clear();
                }
                path.pop();
                continue;
            }
            _ => {
                let word = quoted(text[offset..].split_whitespace().next().unwrap_or_default());
                return Err(here(ReadError::new(format!("a key should stand where {word} does"), "correct the GML")));
            }
        };
        let token = tokens.next().map(|token| token.1);
        let is_quoted = matches!(token, Some(Token::Quoted(_)));
        let value = match token {
            Some(Token::Open) if path.len() < DEEPEST => {
                let key = key.to_ascii_lowercase();
                if path.is_empty() && key == "graph" {
                    if has_graph {
                        return Err(here(second_graph()));
                    }
                    has_graph = true;
                }
                path.push((key, offset));
                continue;
            }
            Some(Token::Word(word)) => Cow::Borrowed(word),
            Some(Token::Quoted(string)) if attempt.conventions.html_entities => unescaped(string),
            Some(Token::Quoted(string)) => unescape(string).unwrap_or(string.into()),
            Some(Token::Open | Token::Close) => {
                let cause = format!("{} has no value, or is nested too deeply", quoted(key));
                return Err(here(ReadError::new(cause, "correct the GML")));
            }
            Some(Token::Unclosed) | None => return Err(here(truncated())),
        };
        match &path[..] {
            [(graph, _)] if graph == "graph" && key == "directed" => network.is_directed = value == "1",
            [(graph, _), _] if graph == "graph" => pairs.push((key, value, is_quoted)),
            [(graph, _), (node, _), (graphics, _)]
                if [graph, node, graphics] == ["graph", "node", "graphics"] && key.len() == 1 =>
            {
                pairs.push((key, value, is_quoted))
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
    network.finish(move |offset| line_at(text, offset), attempt)
}

/// Adds a list of the graph, if it is a node or an edge.
fn add(
    network: &mut NetworkBuilder,
    kind: &str,
    offset: usize,
    pairs: &[Pair],
    attempt: &ReadAttempt,
) -> Result<(), ReadError> {
    let required = |name: &str| {
        let pair = pairs.iter().find(|pair| pair.0.eq_ignore_ascii_case(name));
        pair.map(|pair| &*pair.1).ok_or_else(|| ReadError::new(format!("the {kind} has no {name}"), "give it one"))
    };
    if kind == "node" {
        let mut node = Node { id: required("id")?.to_owned(), ..Node::default() };
        for (name, value, _) in pairs {
            node.set(name, value);
        }
        network.add_node(node, attempt)?;
    } else if kind == "edge" {
        network.add_edge([required("source")?, required("target")?], offset, attempt);
        let is_end = |name: &str| name.eq_ignore_ascii_case("source") || name.eq_ignore_ascii_case("target");
        for (name, value, is_quoted) in pairs.iter().filter(|pair| !is_end(pair.0)) {
            network.set_attribute(name, value, *is_quoted);
        }
    }
    Ok(())
}
