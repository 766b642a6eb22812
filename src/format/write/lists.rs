//! A flag filtration as a list of edges: triplets, Matrix Market or labelled CSV. In all three, an entry that joins a
//! vertex to itself is its birth.

use std::collections::HashSet;
use std::io::{self, Write};

use super::{csv_writer, io_error, needs_quotes};
use crate::filtration::{Edge, Filtration, Flag};
use crate::format::guard::guarded;
use crate::format::text::composed;
use crate::words::counted;

const NO_LABELS: &str = "This format cannot hold labels, so vertices go by index; .csv and .json keep them.";

pub(super) fn triplets(out: &mut dyn Write, filtration: &Filtration) -> io::Result<Vec<String>> {
    let isolated = isolated(filtration);
    let last = filtration.vertex_count().saturating_sub(1);
    let ends_isolated = isolated.last() == Some(&true);
    // A closing `n n birth` keeps the last vertex, and tells detection that unused indices are meant.
    let unused = isolated.iter().filter(|&&isolated| isolated).count();
    let needs_closing = ends_isolated || isolated.first() == Some(&true) || 2 * unused >= isolated.len();
    let births = births(filtration, |vertex| needs_closing && vertex == last);
    entries(out, filtration.edges().iter().chain(&births).copied())?;

    let mut warnings = label_warning(filtration);
    if filtration.vertex_values().iter().any(|&birth| birth != 0.0) {
        let warning = "Vertex births are written as `i i value`, which ripser.py reads but the Ripser program ignores.";
        warnings.push(warning.to_owned());
    }
    if ends_isolated {
        let trailing = isolated.iter().rev().take_while(|&&isolated| isolated).count();
        let trailing = counted(trailing, "isolated vertex");
        warnings.push(format!(
            "Only the line `{last} {last} …` holds the {trailing} at the end. The Ripser program ignores that line, \
             and finds fewer components; .mtx and .json state the number of vertices."
        ));
    }
    Ok(warnings)
}

pub(super) fn matrix_market(out: &mut dyn Write, filtration: &Filtration) -> io::Result<Vec<String>> {
    let edges = filtration.edges();
    let births = births(filtration, |_| false);
    let count = filtration.vertex_count();
    writeln!(out, "%%MatrixMarket matrix coordinate real symmetric\n{count} {count} {}", edges.len() + births.len())?;
    // A symmetric file lists its lower triangle, from 1.
    entries(out, edges.iter().chain(&births).map(|edge| Edge { a: edge.b + 1, b: edge.a + 1, value: edge.value }))?;
    Ok(label_warning(filtration))
}

pub(super) fn labelled(out: &mut dyn Write, filtration: &Filtration) -> io::Result<Vec<String>> {
    let (labels, renamed) = distinct_labels(filtration);
    let isolated = isolated(filtration);
    let mut csv = csv_writer(out, labels.iter().any(|label| needs_quotes(label)));
    csv.write_record(["source", "target", "value"]).map_err(io_error)?;
    let mut digits = zmij::Buffer::new();
    for edge in filtration.edges().iter().chain(&births(filtration, |vertex| isolated[vertex])) {
        let value = shortest(&mut digits, edge.value);
        csv.write_record([&labels[edge.a as usize], &labels[edge.b as usize], value]).map_err(io_error)?;
    }
    csv.flush()?;
    let warning =
        format!("An edge list needs distinct labels, so {} got a suffix.", counted(renamed, "repeated label"));
    Ok(if renamed > 0 { vec![warning] } else { Vec::new() })
}

/// The labels as cells, with suffixes to make them distinct, and the number of labels that got a suffix.
fn distinct_labels(filtration: &Filtration) -> (Vec<String>, usize) {
    let mut labels: Vec<String> =
        (0..filtration.vertex_count() as u32).map(|vertex| guarded(filtration.label(vertex)).into_owned()).collect();
    let mut taken = HashSet::new();
    let repeated: Vec<usize> =
        (0..labels.len()).filter(|&vertex| !taken.insert(composed(&labels[vertex]).into_owned())).collect();
    for &vertex in &repeated {
        while !taken.insert(composed(&labels[vertex]).into_owned()) {
            labels[vertex] += &format!("_{vertex}");
        }
    }
    (labels, repeated.len())
}

fn isolated(filtration: &Filtration) -> Vec<bool> {
    let mut isolated = vec![true; filtration.vertex_count()];
    for edge in filtration.edges().iter() {
        isolated[edge.a as usize] = false;
        isolated[edge.b as usize] = false;
    }
    isolated
}

/// The births to write, as loops.
/// A birth at 0 is left out if every reader would assume it, unless its vertex is `wanted`.
fn births(filtration: &Filtration, wanted: impl Fn(usize) -> bool) -> Vec<Edge> {
    let default = Flag::default_birth(&filtration.edges());
    let births =
        filtration.vertex_values().iter().zip(0..).map(|(&value, vertex)| Edge { a: vertex, b: vertex, value });
    births.filter(|birth| birth.value != 0.0 || default != 0.0 || wanted(birth.a as usize)).collect()
}

fn label_warning(filtration: &Filtration) -> Vec<String> {
    let is_named = |vertex: u32| filtration.given_label(vertex).is_some_and(|label| label != vertex.to_string());
    if (0..filtration.vertex_count() as u32).any(is_named) { vec![NO_LABELS.to_owned()] } else { Vec::new() }
}

fn entries(out: &mut dyn Write, entries: impl Iterator<Item = Edge>) -> io::Result<()> {
    let mut line = Vec::new();
    let mut index = itoa::Buffer::new();
    let mut digits = zmij::Buffer::new();
    for entry in entries {
        line.clear();
        for vertex in [entry.a, entry.b] {
            line.extend_from_slice(index.format(vertex).as_bytes());
            line.push(b' ');
        }
        line.extend_from_slice(shortest(&mut digits, entry.value).as_bytes());
        line.push(b'\n');
        out.write_all(&line)?;
    }
    Ok(())
}

/// The shortest text that reads back as a finite `value`, several times faster than `Display` gives it.
fn shortest(digits: &mut zmij::Buffer, value: f64) -> &str {
    let text = digits.format_finite(value);
    text.strip_suffix(".0").unwrap_or(text)
}
