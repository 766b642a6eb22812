//! The rules `v1` and `v2`, put together from the pieces of today's.
//!
//! Stored work of those versions holds a file and edits that go by index, so the file must give the vertices and edges
//! that it gave then, even where that was a misreading. A file that those rules refused may be read now.

use super::attempt::Conventions;
use super::build::Data;
use super::detect::{self, Rule, rules};
use super::interpret::coordinates::{self, Step};
use super::interpret::network::{self, Loops};
use super::interpret::{edges, sparse};
use super::shape::{Attribute, Copies, Network, Shape};
use super::stages::{self, Settled};
use super::text::{Heading, Table, heading, key};
use super::{Format, ReadAttempt, ReadError, Rules};

const V2_CONVENTIONS: Conventions = Conventions {
    html_entities: false,
    nested_attributes: false,
    rows_of_another_shape: false,
    default_weight_in_any_case: false,
    ..Conventions::CURRENT
};

const V1_CONVENTIONS: Conventions =
    Conventions { composed_accents: false, links_by_position: false, names_in_tables: false, ..V2_CONVENTIONS };

const V2_HEADING: Heading = Heading {
    is_header: heading::names_or_numbers_the_columns,
    is_title: heading::is_clutter,
    may_be_commented: false,
};

const V1_HEADING: Heading =
    Heading { is_header: heading::names_the_columns, is_title: heading::looks_like_a_title, ..V2_HEADING };

const V2_DETECTION: &[Rule] = &[
    rules::konect,
    rules::ending,
    rules::options,
    rules::matrix_among_columns,
    rules::any_named_ends,
    rules::names,
    rules::triangle,
    rules::square_matrix,
    rules::whole_ends,
    rules::points_unless_contacts,
];

const V1_DETECTION: &[Rule] = &[
    rules::ending,
    rules::options,
    rules::any_named_ends,
    rules::names,
    rules::triangle,
    rules::square_matrix,
    rules::whole_ends,
    rules::points,
];

fn is_version_1(attempt: &ReadAttempt) -> bool {
    attempt.options.rules == Rules::V1
}

pub(super) fn prepare(attempt: &mut ReadAttempt) {
    attempt.conventions = if is_version_1(attempt) { V1_CONVENTIONS } else { V2_CONVENTIONS };
    if is_version_1(attempt) {
        // Version 1 never asked whether a triangle holds correlations, and knew fewer endings.
        attempt.is_format_settled = true;
        if matches!(attempt.extension.as_str(), "xyzn" | "xyzrgb" | "obj" | "stl" | "ply" | "gml") {
            attempt.extension.clear();
        }
    }
}

pub(super) fn parse_text<'a>(
    text: &'a str,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Shape<'a>, ReadError> {
    let declared = detect::declared_format(text, attempt);
    if !is_version_1(attempt) {
        return stages::parse_declared(text, declared?, &V2_HEADING, copies, attempt);
    }
    // Version 1 took every other text for a table, and refused none by name.
    let is_known =
        |format: &Format| matches!(format, Format::Json | Format::MatrixMarket | Format::Image | Format::Off);
    let declared = declared.unwrap_or(None).filter(is_known);
    stages::parse_declared(text, declared, &V1_HEADING, copies, attempt)
}

pub(super) fn interpret<'a>(shape: Shape<'a>, attempt: &mut ReadAttempt) -> Result<Data<'a>, ReadError> {
    let mut data = match shape {
        Shape::Table(table) => interpret_table(table, attempt)?,
        Shape::Network(network) => interpret_network(network, attempt)?,
        // Repeats in Matrix Market were not added up.
        Shape::Sparse(matrix) if attempt.format == Some(Format::MatrixMarket) => {
            Data::Graph(sparse::as_listed(matrix, attempt)?)
        }
        // A choice of columns meant nothing for a mesh.
        Shape::Mesh(mut mesh) => {
            mesh.properties.clear();
            stages::interpret(Shape::Mesh(mesh), attempt)?
        }
        other => stages::interpret(other, attempt)?,
    };
    if let Data::Graph(graph) = &mut data {
        graph.has_one_default_birth = true;
    }
    Ok(data)
}

fn interpret_table<'a>(mut table: Table<'a>, attempt: &mut ReadAttempt) -> Result<Data<'a>, ReadError> {
    let detection = if is_version_1(attempt) { V1_DETECTION } else { V2_DETECTION };
    let steps: &[Step] = if is_version_1(attempt) { &[] } else { &[coordinates::drop_colours_and_normals] };
    if is_version_1(attempt) {
        table.konect = None;
    }
    let is_identifier = |table: &Table, column: usize| {
        table.is_named(column, &["", "unnamed0", "id", "type", "label", "timeset", "key"])
    };
    let graph = match stages::settle(&table, detection, attempt)? {
        Settled::Triplets(graph) => graph,
        Settled::Format(Format::Edges) => edges::graph(&table, is_identifier, attempt)?,
        Settled::Format(Format::PointCloud) => coordinates::graph(&table, steps, attempt)?,
        Settled::Format(other) => return stages::table_as(&table, other, attempt),
    };
    Ok(Data::Graph(graph))
}

fn interpret_network<'a>(mut network: Network<'a>, attempt: &mut ReadAttempt) -> Result<Data<'a>, ReadError> {
    let is_node_link = attempt.format == Some(Format::Json);
    let is_candidate = |attribute: &Attribute| {
        let name = key(&attribute.name);
        let is_identifier =
            matches!(name.as_str(), "id" | "edgeid" | "key" | "networkxkey" | "label" | "type" | "index");
        !is_node_link && !is_identifier && !attribute.is_hexadecimal
    };
    // In node-link JSON only these two attributes were taken without being chosen, and a loop was a birth.
    if is_node_link && attempt.options.columns.is_empty() {
        network.attributes.retain(|attribute| matches!(attribute.name.as_str(), "value" | "weight"));
    }
    let loops = if is_node_link { Loops::Births } else { Loops::Dropped };
    // A choice of columns meant nothing for Pajek, whose only attribute is the value.
    let attribute = match attempt.format {
        Some(Format::Pajek) => network.attributes.first(),
        _ => network::value_attribute(&network, is_candidate, attempt)?,
    };
    let edges = network::edges(&network, attribute, 0..network.ends.len(), loops, attempt)?;
    Ok(Data::Graph(network::with_edges(network, edges, attempt)))
}
