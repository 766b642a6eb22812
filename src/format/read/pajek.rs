//! Pajek's networks: sections that start with `*`, and vertices that are numbered from 1.

use std::collections::BTreeMap;

use super::edges::{without_loops, without_values};
use super::network::{distinct_positions, second_graph};
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::text::{Decimal, Row, Rows, Separator, is_comment, is_missing, lines, note_lookalikes};
use crate::format::{Fault, Place, ReadAttempt, ReadError};
use crate::words::{counted, quoted};

/// Keywords for how to draw a line, which may stand where its value would.
const DRAWING_KEYWORDS: [&str; 18] =
    ["c", "w", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "k1", "k2"];

pub(in crate::format) fn matches(text: &str) -> bool {
    let first = lines(text)
        .map(|(_, line)| line.trim())
        .find(|line| !line.is_empty() && !is_comment(line) && !line.starts_with("/*"));
    let keyword = first.and_then(|line| line.split_whitespace().next()).unwrap_or_default();
    ["*vertices", "*network"].iter().any(|own| keyword.eq_ignore_ascii_case(own))
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Start,
    Vertices,
    /// Rows of two ends and perhaps a value.
    Pairs,
    /// Rows of a vertex and its neighbours.
    Lists,
    /// A matrix, of which this many entries have come.
    Matrix(u64),
    /// A partition, a vector or the like, in a project file.
    Unused,
}

#[derive(Default)]
struct Pajek {
    count: u64,
    /// In a two-mode network, the number of vertices of the first mode.
    first_mode: Option<u64>,
    /// The label and the position of each vertex that has a row.
    described: BTreeMap<u32, (String, Vec<f64>)>,
    /// Each edge with its line.
    edges: Vec<(Edge, usize)>,
    has_values: bool,
    is_directed: bool,
    skipped: Vec<Place>,
}

impl Pajek {
    fn vertex(&self, row: &Row, column: usize) -> Result<u32, ReadError> {
        match Decimal::Point.index(
            row,
            column,
            "the number of a vertex",
            "correct it, and check whether the file is truncated",
        )? {
            number if (1..=self.count).contains(&number) => Ok(number as u32 - 1),
            number => {
                let error = ReadError::new(
                    format!("the vertex {number} is not in 1 to {}", self.count),
                    "correct it, or the count after *Vertices",
                );
                Err(error.because(Fault::NotAFiltration).at(row.place(column)))
            }
        }
    }

    /// The rows and the columns of a matrix, and the vertex of its first column.
    fn matrix_shape(&self) -> (u64, u64, u64) {
        self.first_mode.map_or((self.count, self.count, 0), |first| (first, self.count - first, first))
    }

    /// Checks that a section which ends is whole.
    fn end(&self, section: Section) -> Result<(), ReadError> {
        let (height, width, _) = self.matrix_shape();
        match section {
            Section::Matrix(found) if found < height * width => {
                Err(ReadError::truncated(found, height * width, "entry"))
            }
            _ => Ok(()),
        }
    }

    /// The section that a row starting with `*` opens.
    fn open(&mut self, row: &Row, before: Section, attempt: &mut ReadAttempt) -> Result<Section, ReadError> {
        let keyword = row.cell(0).to_ascii_lowercase();
        self.is_directed |= keyword.starts_with("*arcs");
        Ok(match (keyword.as_str(), before) {
            ("*network", Section::Start) | ("*vertices", Section::Unused) => before,
            ("*vertices", Section::Start) => {
                let count = |column| Decimal::Point.index(row, column, "a count", "give the number of vertices");
                self.count = attempt.vertex_count(count(1)?).map_err(|error| error.at(row.place(1)))? as u64;
                self.first_mode = count(2).ok().filter(|first| (1..self.count).contains(first));
                Section::Vertices
            }
            ("*network" | "*vertices", _) => return Err(second_graph().at(Place::Line(row.line))),
            (_, Section::Start) => return Err(no_vertices(row)),
            ("*edges" | "*arcs", _) => Section::Pairs,
            ("*edgeslist" | "*arcslist", _) => Section::Lists,
            ("*matrix", _) => Section::Matrix(0),
            ("*partition" | "*vector" | "*permutation" | "*cluster" | "*hierarchy", _) => {
                attempt.note(format!("The section {} at line {} was not used.", quoted(row.cell(0)), row.line));
                Section::Unused
            }
            _ => {
                return Err(ReadError::new(format!("{} is not a section of Pajek", quoted(row.cell(0))), "correct it")
                    .at(Place::Line(row.line)));
            }
        })
    }

    fn add(&mut self, row: &Row, section: &mut Section, attempt: &ReadAttempt) -> Result<(), ReadError> {
        match section {
            Section::Start => return Err(no_vertices(row)),
            Section::Vertices => {
                let position = (2..5).map_while(|column| Decimal::Point.finite_of(row.cell(column)).ok()).collect();
                if self.described.insert(self.vertex(row, 0)?, (row.cell(1).to_owned(), position)).is_some() {
                    let error = ReadError::new(
                        format!("vertex {} is described twice", row.cell(0)),
                        "keep one row, or start the edges with *Edges",
                    );
                    return Err(error.at(Place::Line(row.line)));
                }
            }
            Section::Pairs => {
                let (a, b, cell) = (self.vertex(row, 0)?, self.vertex(row, 1)?, row.cell(2));
                let has_value = !cell.is_empty()
                    && !cell.starts_with('[')
                    && !DRAWING_KEYWORDS.iter().any(|word| cell.eq_ignore_ascii_case(word));
                self.has_values |= has_value;
                if has_value && attempt.options.skip_incomplete && is_missing(cell) {
                    self.skipped.push(Place::Line(row.line));
                } else {
                    self.edges.push((
                        Edge { a, b, value: if has_value { Decimal::Point.value(row, 2)? } else { 1.0 } },
                        row.line,
                    ));
                }
            }
            Section::Lists => {
                let a = self.vertex(row, 0)?;
                for column in 1..row.cells.len() {
                    self.edges.push((Edge { a, b: self.vertex(row, column)?, value: 1.0 }, row.line));
                }
            }
            Section::Matrix(found) => {
                let (height, width, first) = self.matrix_shape();
                for column in 0..row.cells.len() {
                    if *found == height * width {
                        return Err(ReadError::new(
                            "the matrix has too many entries",
                            "correct the count after *Vertices",
                        )
                        .at(row.place(column)));
                    }
                    let edge = Edge {
                        a: (*found / width) as u32,
                        b: (first + *found % width) as u32,
                        value: Decimal::Point.value(row, column)?,
                    };
                    // In Pajek's matrices 0 is no line.
                    self.edges.extend((edge.value != 0.0).then_some((edge, row.line)));
                    (*found, self.has_values) = (*found + 1, true);
                }
            }
            Section::Unused => {}
        }
        Ok(())
    }
}

fn no_vertices(row: &Row) -> ReadError {
    ReadError::new("the file does not start with *Vertices", "give the number of vertices first")
        .at(Place::Line(row.line))
}

pub(in crate::format) fn read<'a>(text: &str, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let (mut network, mut section, mut end) = (Pajek::default(), Section::Start, None);
    Rows::new(text, Separator::Blanks).for_each(|row| {
        end = Some(Place::Line(row.line));
        if row.cell(0).starts_with('*') {
            network.end(section).map_err(|error| error.at(end))?;
            section = network.open(row, section, attempt)?;
        } else if !row.cell(0).starts_with("/*") {
            network.add(row, &mut section, attempt)?;
        }
        Ok(())
    })?;
    network.end(section).map_err(|error| error.at(end))?;
    let Pajek { count, mut described, edges: listed, has_values, is_directed, skipped, .. } = network;
    match section {
        Section::Start => return Err(ReadError::empty()),
        Section::Vertices => attempt
            .note(format!("The file has {} but no section of edges; it may be truncated.", counted(count, "vertex"))),
        _ => {}
    }
    attempt.note_skipped(skipped.len(), "row", skipped);
    let mut edges: Vec<Edge> = listed.iter().map(|entry| entry.0).collect();
    if has_values {
        without_loops(&mut edges, attempt)
    } else {
        without_values(&mut edges, attempt)
    }
    if is_directed {
        attempt.note("The directions of the edges were not used.");
    }
    // A count alone must not make a label for each of millions of vertices.
    let vertices = if count > 100_000 + text.len() as u64 && described.is_empty() {
        attempt.note("The file numbers the vertices from 1; here they go by their index from 0.");
        VertexData::default()
    } else {
        let description = |vertex: u32| {
            let (label, position) = described.remove(&vertex).unwrap_or_default();
            (if label.is_empty() { (vertex + 1).to_string() } else { label }, position)
        };
        let (labels, positions): (Vec<_>, Vec<_>) = (0..count as u32).map(description).unzip();
        note_lookalikes(&labels, attempt);
        VertexData { positions: distinct_positions(positions), ..VertexData::labelled(labels) }
    };
    let locate = move |it: Edge| {
        listed
            .iter()
            .find(|(edge, _)| [it, Edge { a: it.b, b: it.a, ..it }].contains(edge))
            .map(|entry| Place::Line(entry.1))
    };
    Ok(Graph { vertices, locate: Box::new(locate), ..Graph::new(count as usize, Pairs::Listed(edges)) })
}
