//! Pajek's networks: sections that start with `*`, and vertices that are numbered from 1.

use std::collections::BTreeMap;
use std::ops::Range;

use super::nodes::{described, second_graph};
use crate::format::build::VertexData;
use crate::format::shape::{Attribute, Network};
use crate::format::text::{Decimal, Row, Rows, Separator, is_comment, is_missing, lines};
use crate::format::{Fault, Place, ReadAttempt, ReadError};
use crate::words::{counted, quoted};

/// Keywords for how to draw a line, which may stand where its value would.
const DRAWING_KEYWORDS: [&str; 18] =
    ["c", "w", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2", "k1", "k2"];

pub(in crate::format) fn matches(text: &str) -> bool {
    let mut trimmed = lines(text).map(|(_, line)| line.trim());
    let first = trimmed.find(|line| !line.is_empty() && !is_comment(line) && !line.starts_with("/*"));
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
    descriptions: BTreeMap<u32, (String, Vec<f64>)>,
    ends: Vec<[u32; 2]>,
    /// The line of each edge.
    lines: Vec<usize>,
    /// The edges that have a value, with that value.
    values: Vec<(u32, f64)>,
    /// The name of each section of edges, and the index of its first edge.
    sections: Vec<(String, usize)>,
    is_directed: bool,
    has_times: bool,
}

impl Pajek {
    fn vertex(&self, row: &Row, column: usize) -> Result<u32, ReadError> {
        let remedy = "correct it, and check whether the file is truncated";
        let number = Decimal::Point.index(row, column, "the number of a vertex", remedy)?;
        if !(1..=self.count).contains(&number) {
            let cause = format!("the vertex {number} is not in 1 to {}", self.count);
            let error = ReadError::new(cause, "correct it, or the count after *Vertices");
            return Err(error.because(Fault::NotAFiltration).at(row.place(column)));
        }
        Ok(number as u32 - 1)
    }

    fn add_edge(&mut self, ends: [u32; 2], value: Option<f64>, row: &Row) {
        if let Some(value) = value {
            self.values.push((self.ends.len() as u32, value));
        }
        self.ends.push(ends);
        self.lines.push(row.line);
    }

    /// The sections that name a relation, as `*Arcs :1 "likes"` does, each with its edges.
    fn relations(&self) -> Vec<(String, Range<usize>)> {
        let ends = self.sections.iter().skip(1).map(|section| section.1).chain([self.ends.len()]);
        let relations = self.sections.iter().zip(ends).map(|((name, start), end)| (name.clone(), *start..end));
        relations.filter(|relation| !relation.0.is_empty()).collect()
    }

    /// The numbers of rows and of columns that a matrix must have, and the vertex of its first column.
    fn matrix_shape(&self) -> (u64, u64, u64) {
        self.first_mode.map_or((self.count, self.count, 0), |first| (first, self.count - first, first))
    }

    /// Checks, at the end of a section, that none of its entries is missing.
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
        let number = row.cell(1).strip_prefix(':');
        let name = number.map(|number| if row.cell(2).is_empty() { number } else { row.cell(2) });
        self.sections.push((name.unwrap_or_default().to_owned(), self.ends.len()));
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
                let cause = format!("{} is not a section of Pajek", quoted(row.cell(0)));
                return Err(ReadError::new(cause, "correct it").at(Place::Line(row.line)));
            }
        })
    }

    fn add(&mut self, row: &Row, section: &mut Section) -> Result<(), ReadError> {
        self.has_times |= row.cells.last().is_some_and(|cell| cell.starts_with('[') && cell.ends_with(']'));
        match section {
            Section::Start => return Err(no_vertices(row)),
            Section::Vertices => {
                let position = (2..5).map_while(|column| Decimal::Point.finite_of(row.cell(column)).ok()).collect();
                let vertex = self.vertex(row, 0)?;
                if self.descriptions.insert(vertex, (row.cell(1).to_owned(), position)).is_some() {
                    let cause = format!("vertex {} is described twice", row.cell(0));
                    return Err(ReadError::new(cause, "keep one row, or start the edges with *Edges").at(row.start()));
                }
            }
            Section::Pairs => {
                let ends = [self.vertex(row, 0)?, self.vertex(row, 1)?];
                let value = match row.cell(2) {
                    cell if cell.is_empty() || cell.starts_with('[') => None,
                    cell if DRAWING_KEYWORDS.iter().any(|word| cell.eq_ignore_ascii_case(word)) => None,
                    cell if is_missing(cell) => Some(f64::NAN),
                    _ => Some(Decimal::Point.value(row, 2)?),
                };
                self.add_edge(ends, value, row);
            }
            Section::Lists => {
                let source = self.vertex(row, 0)?;
                for column in 1..row.cells.len() {
                    self.add_edge([source, self.vertex(row, column)?], None, row);
                }
            }
            Section::Matrix(found) => {
                let (height, width, first) = self.matrix_shape();
                for column in 0..row.cells.len() {
                    if *found == height * width {
                        let cause = "the matrix has too many entries";
                        return Err(ReadError::new(cause, "correct the count after *Vertices").at(row.place(column)));
                    }
                    let value = Decimal::Point.value(row, column)?;
                    // In Pajek's matrices, 0 means that there is no edge.
                    if value != 0.0 {
                        let ends = [(*found / width) as u32, (first + *found % width) as u32];
                        self.add_edge(ends, Some(value), row);
                    }
                    *found += 1;
                }
            }
            Section::Unused => {}
        }
        Ok(())
    }
}

fn no_vertices(row: &Row) -> ReadError {
    let cause = "the file does not start with *Vertices";
    ReadError::new(cause, "give the number of vertices first").at(Place::Line(row.line))
}

pub(in crate::format) fn parse<'a>(text: &str, attempt: &mut ReadAttempt) -> Result<Network<'a>, ReadError> {
    let mut network = Pajek::default();
    let mut section = Section::Start;
    let mut end = None;
    Rows::new(text, Separator::Blanks).for_each(|row| {
        end = Some(Place::Line(row.line));
        if row.cell(0).starts_with('*') {
            network.end(section).map_err(|error| error.at(end))?;
            section = network.open(row, section, attempt)?;
        } else if !row.cell(0).starts_with("/*") {
            network.add(row, &mut section)?;
        }
        Ok(())
    })?;
    network.end(section).map_err(|error| error.at(end))?;
    let relations = network.relations();
    let Pajek { count, mut descriptions, ends, lines, values, is_directed, has_times, .. } = network;
    match section {
        Section::Start => return Err(ReadError::empty()),
        Section::Vertices => attempt
            .note(format!("The file has {} but no section of edges; it may be truncated.", counted(count, "vertex"))),
        _ => {}
    }
    if has_times {
        attempt.note("The time intervals in brackets were not used.");
    }
    // A tiny file may announce millions of vertices, and making a label for each would exhaust the memory.
    let vertices = if count > 100_000 + text.len() as u64 && descriptions.is_empty() {
        attempt.note("The file numbers the vertices from 1; here they go by their index from 0.");
        VertexData::default()
    } else {
        let description = |vertex: u32| {
            let (label, position) = descriptions.remove(&vertex).unwrap_or_default();
            (if label.is_empty() { (vertex + 1).to_string() } else { label }, position)
        };
        let (labels, positions): (Vec<_>, Vec<_>) = (0..count as u32).map(description).unzip();
        described(labels, positions, attempt)
    };
    // If any edge has a value, the edges without one have the value 1.
    let weight = Attribute { name: "weight".into(), values, default: Some(1.0), ..Attribute::default() };
    let attributes = if weight.values.is_empty() { Vec::new() } else { vec![weight] };
    let place = Box::new(move |edge: usize| Some(Place::Line(lines[edge])));
    Ok(Network { count: count as usize, vertices, ends, attributes, relations, is_directed, place })
}
