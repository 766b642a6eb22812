//! The parser of each format, and the interpretation of each shape.

use super::build::{Data, Graph};
use super::detect::{self, Rule};
use super::interpret::{array, coordinates, edges, grid, matrix, mesh, network, sparse, triangle, triplets};
use super::parse::{
    binary, dipha, document, gexf, gml, graphml, image, market, molecule, npy, npz, obj, off, pajek, perseus, ply,
    records, simplices, stl,
};
use super::shape::{Array, Copies, Shape};
use super::text::{Heading, Table};
use super::{Format, ReadAttempt, ReadError, Setting};

/// Checks that a file which is known to be `found` can be read as the user chose.
fn check_choice(found: Format, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
    let chosen = *attempt.format.get_or_insert(found);
    let fits = match found {
        // Arrays can be read in several ways, and meshes without their faces.
        Format::Npy | Format::Npz | Format::MatrixMarket => true,
        Format::Off | Format::Obj | Format::Ply | Format::Stl => chosen == Format::PointCloud,
        Format::Image => chosen == Format::Grid,
        _ => false,
    };
    if fits || chosen == found { Ok(()) } else { Err(ReadError::wrong_format(found, chosen)) }
}

pub(super) fn parse_binary<'a>(
    bytes: &'a [u8],
    format: Format,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Shape<'a>, ReadError> {
    check_choice(format, attempt)?;
    Ok(match format {
        Format::Binary => Shape::Array(binary::parse(bytes)?),
        Format::Dipha => Shape::Array(dipha::parse(bytes, attempt)?),
        Format::Npy => npy::parse(bytes, copies, attempt)?,
        Format::Npz => npz::parse(bytes, copies, attempt)?,
        Format::Ply => Shape::Mesh(ply::parse(bytes, attempt)?),
        Format::Stl => Shape::Mesh(stl::parse_binary(bytes, attempt)?),
        _ => Shape::Plain(Data::Function(image::parse(bytes, attempt)?)),
    })
}

pub(super) fn parse_text<'a>(
    text: &'a str,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Shape<'a>, ReadError> {
    detect::refuse_tsplib(text)?;
    if let Some(atoms) = molecule::parse(text, attempt)? {
        return Ok(Shape::Table(atoms));
    }
    let declared = detect::declared_format(text, attempt)?;
    parse_declared(text, declared, &Heading::CURRENT, copies, attempt)
}

/// Parses a text in the format that it declares, or else in the chosen one, or else as a table.
pub(super) fn parse_declared<'a>(
    text: &'a str,
    declared: Option<Format>,
    heading: &Heading,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Shape<'a>, ReadError> {
    if declared == Some(Format::Json) && records::matches(text) {
        return Ok(Shape::Table(records::of_json(text, copies, attempt)?));
    }
    if let Some(found) = declared {
        check_choice(found, attempt)?;
    }
    Ok(match declared.or(attempt.format) {
        Some(Format::Json) => document::parse(text, copies, attempt)?,
        Some(Format::MatrixMarket) => market::parse(text, copies, attempt)?,
        Some(Format::Off) => Shape::Mesh(off::parse(text, attempt)?),
        Some(Format::Obj) => Shape::Mesh(obj::parse(text, attempt)?),
        Some(Format::Ply) => Shape::Mesh(ply::parse(text.as_bytes(), attempt)?),
        Some(Format::Stl) => Shape::Mesh(stl::parse_text(text, attempt)?),
        Some(Format::Graphml) => Shape::Network(graphml::parse(text, attempt)?),
        Some(Format::Gexf) => Shape::Network(gexf::parse(text, attempt)?),
        Some(Format::Gml) => Shape::Network(gml::parse(text, attempt)?),
        Some(Format::Pajek) => Shape::Network(pajek::parse(text, attempt)?),
        Some(Format::Simplicial) => Shape::Plain(Data::Simplices(simplices::parse(text, attempt)?)),
        Some(Format::Perseus) => Shape::Plain(Data::Function(perseus::parse(text, attempt)?)),
        Some(Format::Image) => Shape::Plain(Data::Function(image::parse(text.as_bytes(), attempt)?)),
        None
        | Some(Format::Edges | Format::Sparse | Format::PointCloud | Format::Grid)
        | Some(Format::Distance | Format::LowerDistance | Format::UpperDistance)
        | Some(Format::Binary | Format::Dipha | Format::Npy | Format::Npz) => {
            if attempt.format.is_some() && perseus::matches(text) {
                let text = "The first numbers look like the header of a Perseus bitmap, but were read as data.";
                attempt.guess(text, [Setting::Format(Format::Perseus)], "if they are one");
            }
            Shape::Table(Table::new(text, heading, attempt)?)
        }
    })
}

pub(super) fn interpret<'a>(shape: Shape<'a>, attempt: &mut ReadAttempt) -> Result<Data<'a>, ReadError> {
    match shape {
        Shape::Table(table) => interpret_table(&table, detect::RULES, attempt),
        Shape::Array(array) => interpret_array(array, attempt),
        Shape::Sparse(matrix) => sparse::graph(matrix, attempt).map(Data::Graph),
        Shape::Network(network) => network::graph(network, attempt).map(Data::Graph),
        Shape::Mesh(mesh) => mesh::data(mesh, attempt),
        Shape::Plain(data) => Ok(data),
    }
}

fn interpret_array<'a>(array: Array<'a>, attempt: &mut ReadAttempt) -> Result<Data<'a>, ReadError> {
    if array.len() == 0 {
        return Err(ReadError::empty());
    }
    let format = match array.holds.or(attempt.chosen_reading()) {
        Some(format) => format,
        None => {
            let format = detect::array(&array.shape, &array.entry, attempt)?;
            attempt.read_as(format);
            format
        }
    };
    array::data(array, format, attempt)
}

pub(super) fn interpret_table<'a>(
    table: &Table<'a>,
    rules: &[Rule],
    attempt: &mut ReadAttempt,
) -> Result<Data<'a>, ReadError> {
    match settle(table, rules, attempt)? {
        Settled::Triplets(graph) => Ok(Data::Graph(graph)),
        Settled::Format(format) => table_as(table, format, attempt),
    }
}

/// What a table holds. Triplets can be told from a list of numbered vertices only by reading all rows.
pub(super) enum Settled<'a> {
    Format(Format),
    Triplets(Graph<'a>),
}

/// Takes the chosen format of a table, or finds it by the first of the rules that fits.
pub(super) fn settle<'a>(
    table: &Table<'a>,
    rules: &[Rule],
    attempt: &mut ReadAttempt,
) -> Result<Settled<'a>, ReadError> {
    if let Some(chosen) = attempt.chosen_reading() {
        return Ok(Settled::Format(chosen));
    }
    let mut format = detect::table(table, rules, attempt)?;
    if format == Format::Sparse {
        match detect::confirmed_triplets(table, attempt)? {
            Some(graph) => {
                attempt.read_as(format);
                return Ok(Settled::Triplets(graph));
            }
            None => format = Format::Edges,
        }
    }
    attempt.read_as(format);
    Ok(Settled::Format(format))
}

pub(super) fn table_as<'a>(
    table: &Table<'a>,
    format: Format,
    attempt: &mut ReadAttempt,
) -> Result<Data<'a>, ReadError> {
    let graph = match format {
        Format::Grid => return grid::function(table, attempt).map(Data::Function),
        Format::Sparse => triplets::with_note_on_isolated(triplets::graph(table, attempt)?, attempt),
        Format::Edges => edges::graph(table, edges::is_identifier, attempt)?,
        Format::Distance => matrix::graph(table, attempt)?,
        Format::LowerDistance | Format::UpperDistance => triangle::of_table(table, format, attempt)?,
        Format::PointCloud => coordinates::graph(table, coordinates::STEPS, attempt)?,
        other => return Err(ReadError::wrong_format(Format::PointCloud, other)),
    };
    Ok(Data::Graph(graph))
}
