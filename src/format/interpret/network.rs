//! A network, whose values are one attribute of its edges. Directions and loops are not used.

use super::names::{VALUE_NAMES, is_colour, is_drawing, is_identifier};
use super::values::{Candidate, only_candidate, without_loops, without_values};
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs};
use crate::format::shape::{Attribute, Network};
use crate::format::text::{Decimal, key};
use crate::format::{Column, Fault, ReadAttempt, ReadError, Setting};
use crate::words::quoted;

/// What an edge from a vertex to itself stands for.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::format) enum Loops {
    Dropped,
    Births,
}

/// The edges that are used, and the index in the network of each.
pub(in crate::format) type IndexedEdges = Vec<(Edge, usize)>;

pub(in crate::format) fn graph<'a>(network: Network<'a>, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let edges = match chosen_relation(&network, attempt) {
        Some(indices) => edges(&network, network.attributes.first(), indices.into_iter(), Loops::Dropped, attempt)?,
        None => {
            let attribute = value_attribute(&network, |it| is_candidate(it, network.ends.len()), attempt)?;
            edges(&network, attribute, 0..network.ends.len(), Loops::Dropped, attempt)?
        }
    };
    Ok(with_edges(network, edges, attempt))
}

/// Whether an attribute of numbers may hold the values without being chosen. One with fractions is no identifier. A
/// colour is there for the drawing, and so is a width that only some edges have.
fn is_candidate(attribute: &Attribute, edge_count: usize) -> bool {
    let is_partial = attribute.default.is_none() && attribute.values.len() < edge_count;
    if attribute.is_text || is_colour(&attribute.name) || is_partial && is_drawing(&attribute.name) {
        return false;
    }
    has_fractions(attribute) || !is_identifier(&attribute.name)
}

fn has_fractions(attribute: &Attribute) -> bool {
    attribute.values.iter().any(|value| value.1.fract().abs() > 0.0)
}

fn choosing(name: &str) -> Setting {
    Setting::Columns(vec![Column::Name(name.to_owned())])
}

/// The indices of the edges of the relation that the options name. Without one, all relations are read together.
fn chosen_relation(network: &Network, attempt: &mut ReadAttempt) -> Option<Vec<usize>> {
    let mut names: Vec<&str> = network.relations.iter().map(|relation| relation.0.as_str()).collect();
    names.sort_unstable();
    names.dedup();
    let Some(chosen) = attempt.options.columns.last().map(Column::to_string) else {
        if let [first, _, ..] = names[..] {
            let listed: Vec<String> = names.iter().take(8).map(|name| quoted(name)).collect();
            let text = format!("The relations {} were read as one network.", listed.join(", "));
            attempt.guess(text, [choosing(first)], "for that relation alone");
        }
        return None;
    };
    let name = *names.iter().find(|name| name.eq_ignore_ascii_case(&chosen))?;
    attempt.used.columns = true;
    let relations = network.relations.iter().filter(|(own, _)| own == name);
    Some(relations.flat_map(|(_, edges)| edges.clone()).collect())
}

/// The attribute that holds the values: the chosen one, or one that is named so, or else the only candidate.
pub(in crate::format) fn value_attribute<'n>(
    network: &'n Network,
    is_candidate: impl Fn(&Attribute) -> bool,
    attempt: &mut ReadAttempt,
) -> Result<Option<&'n Attribute>, ReadError> {
    let attributes = &network.attributes;
    if attempt.options.no_values {
        return Ok(None);
    }
    let is_numeric = |it: &Attribute| it.fault.is_none() && it.values.iter().any(|value| !value.1.is_nan());
    let mut candidates = Vec::new();
    for (index, attribute) in attributes.iter().enumerate().filter(|(_, it)| is_numeric(it) && is_candidate(it)) {
        candidates.push(Candidate { index, name: &attribute.name, choice: choosing(&attribute.name) });
    }
    attempt.used.columns = true;
    if let Some(name) = attempt.options.columns.last().map(Column::to_string) {
        let exact = attributes.iter().find(|it| it.name == name);
        if let Some(found) = exact.or_else(|| attributes.iter().find(|it| it.name.eq_ignore_ascii_case(&name))) {
            return Ok(Some(found));
        }
        let cause = format!("no edge has the attribute {}", quoted(&name));
        let mut error = ReadError::new(cause, "name another").because(Fault::UnsuitableOption);
        let relations = network.relations.iter().map(|relation| choosing(&relation.0));
        for choice in relations.chain(candidates.into_iter().map(|candidate| candidate.choice)).take(4) {
            error = error.or([choice], "");
        }
        return Err(error);
    }

    let is_used = |it: &&Attribute| it.fault.is_some() || !it.values.is_empty() || it.default.is_some_and(|x| x != 1.0);
    let named = |name: &&str| attributes.iter().filter(is_used).find(|it| key(&it.name) == *name);
    // An attribute that is 1 everywhere comes last, since Gephi writes such a weight beside the data's own attribute.
    let is_all_ones = |it: &&Attribute| it.fault.is_none() && it.values.iter().all(|value| value.1 == 1.0);
    let Some(known) = VALUE_NAMES.iter().filter_map(named).min_by_key(is_all_ones) else {
        for other in attributes.iter().filter(|it| candidates.is_empty() && is_numeric(it)).take(3) {
            let text = format!("The attribute {} was not used.", quoted(&other.name));
            // Some writers put every fraction in quotes, so a text with fractions may well be the values.
            let is_quoted = other.is_text && has_fractions(other) && !is_identifier(&other.name);
            // A width is left out when some edges lack it, although it may hold the values of the others.
            let is_width = !other.is_text && is_drawing(&other.name) && !is_colour(&other.name);
            if is_quoted || is_width {
                attempt.guess(text, [choosing(&other.name)], "if it holds the values");
            } else {
                attempt.suggest(text, [choosing(&other.name)], "if it holds the values");
            }
        }
        return Ok(only_candidate(candidates, "attribute", attempt)?.map(|index| &attributes[index]));
    };
    attempt.note(format!("The attribute {} was read as the values.", quoted(&known.name)));
    for Candidate { name, choice, .. } in candidates.into_iter().filter(|other| other.name != known.name).take(3) {
        attempt.suggest(format!("The attribute {} was not used.", quoted(name)), [choice], "if it holds the values");
    }
    Ok(Some(known))
}

/// The edges with these indices, each at the value of an attribute.
pub(in crate::format) fn edges(
    network: &Network,
    attribute: Option<&Attribute>,
    indices: impl Iterator<Item = usize>,
    loops: Loops,
    attempt: &mut ReadAttempt,
) -> Result<(Vec<Edge>, IndexedEdges), ReadError> {
    let attribute = attribute.filter(|_| !attempt.options.no_values);
    let name = |index: usize| network.ends[index].map(|end| network.vertices.name(end)).join("–");
    let mut values = vec![attribute.map_or(1.0, |it| it.default.unwrap_or(f64::NAN)); network.ends.len()];
    if let Some(Attribute { name: attribute, values: given, fault, .. }) = attribute {
        if let Some((edge, text)) = fault
            && let Err(error) = Decimal::Point.value_of(text)
        {
            let cause = format!("at the edge {}, the {attribute} {}", name(*edge as usize), error.cause);
            return Err(ReadError { cause, ..error }.advising("correct it").at((network.place)(*edge as usize)));
        }
        for &(edge, value) in given {
            values[edge as usize] = value;
        }
        if network.relations.is_empty() && attempt.options.columns.is_empty() {
            attempt.resolved.columns = vec![Column::Name(attribute.clone())];
        }
    }
    let mut listed = Vec::new();
    let mut skipped = Vec::new();
    for index in indices {
        let [a, b] = network.ends[index];
        if !values[index].is_nan() || a == b && loops == Loops::Dropped {
            listed.push((Edge { a: a.min(b), b: a.max(b), value: values[index] }, index));
        } else if attempt.options.skip_incomplete {
            skipped.push(index);
        } else {
            let cause = format!("the edge {} has no {}, or NaN", name(index), attribute.map_or("", |it| &it.name));
            let error = ReadError::new(cause, "give every edge a value, or none");
            return Err(error
                .because(Fault::NotANumber)
                .or_skip()
                .or([Setting::NoValues(true)], "")
                .at((network.place)(index)));
        }
    }
    attempt.note_skipped(skipped.len(), "edge", skipped.into_iter().map(name));
    let mut edges = listed.iter().map(|entry| entry.0).collect();
    if attribute.is_none() {
        without_values(&mut edges, attempt);
    } else if loops == Loops::Dropped {
        without_loops(&mut edges, attempt);
    }
    Ok((edges, listed))
}

pub(in crate::format) fn with_edges<'a>(
    network: Network<'a>,
    (edges, listed): (Vec<Edge>, IndexedEdges),
    attempt: &mut ReadAttempt,
) -> Graph<'a> {
    let Network { count, vertices, is_directed, place, .. } = network;
    if is_directed {
        attempt.note("The directions of the edges were not used.");
    }
    let locate = move |edge: Edge| {
        let (_, index) = listed.iter().find(|(own, _)| *own == edge)?;
        place(*index)
    };
    Graph { vertices, locate: Box::new(locate), ..Graph::new(count, Pairs::Listed(edges)) }
}
