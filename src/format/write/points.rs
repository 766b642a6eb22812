//! The positions of the vertices, as CSV.

use std::io::{self, Write};

use super::{csv_writer, io_error, needs_quotes};
use crate::filtration::Filtration;
use crate::format::guard::guarded;
use crate::number::Exact;

/// Writes a row for each vertex of a filtration whose positions all have this dimension.
pub(crate) fn points(out: &mut dyn Write, filtration: &Filtration, dimension: usize) -> io::Result<()> {
    let vertices = 0..filtration.vertex_count() as u32;
    let labels: Vec<_> = vertices.clone().map(|vertex| guarded(filtration.label(vertex))).collect();
    let mut csv = csv_writer(out, labels.iter().any(|label| needs_quotes(label)));
    // The axes come first, since their names are what tells detection that whole numbers are not the ends of edges.
    let mut header: Vec<String> = match dimension {
        ..=3 => ["x", "y", "z"][..dimension].iter().map(|&axis| axis.to_owned()).collect(),
        _ => (0..dimension).map(|axis| format!("x{axis}")).collect(),
    };
    header.push("label".into());
    csv.write_record(header).map_err(io_error)?;
    for (vertex, label) in vertices.zip(labels) {
        let position = filtration.position(vertex).unwrap_or_default();
        let mut row: Vec<String> = position.iter().map(|&coordinate| Exact(coordinate).to_string()).collect();
        row.push(label.into_owned());
        csv.write_record(row).map_err(io_error)?;
    }
    csv.flush()
}
