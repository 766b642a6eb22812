//! The positions of the vertices, as CSV.

use std::io::{self, Write};

use super::{csv_writer, io_error, needs_quotes};
use crate::filtration::Filtration;
use crate::format::guard::guarded;
use crate::number::Exact;

/// Writes a row for each vertex of a filtration whose positions all have this dimension.
pub(crate) fn points(out: &mut dyn Write, filtration: &Filtration, dimension: usize) -> io::Result<()> {
    let vertices = 0..filtration.vertex_count() as u32;
    let has_labels = vertices.clone().any(|vertex| filtration.given_label(vertex).is_some());
    let label = |vertex| has_labels.then(|| guarded(filtration.label(vertex)).into_owned());
    let mut csv = csv_writer(out, vertices.clone().filter_map(label).any(|label| needs_quotes(&label)));
    // The axes come first, since their names are what tells detection that whole numbers are not the ends of edges.
    let mut header: Vec<String> = match dimension {
        ..=3 => ["x", "y", "z"][..dimension].iter().map(|&axis| axis.to_owned()).collect(),
        _ => (0..dimension).map(|axis| format!("x{axis}")).collect(),
    };
    header.extend(has_labels.then(|| "label".into()));
    csv.write_record(header).map_err(io_error)?;
    for vertex in vertices {
        let position = filtration.position(vertex).unwrap_or_default();
        let cells = position.iter().map(|&coordinate| Exact(coordinate).to_string());
        csv.write_record(cells.chain(label(vertex))).map_err(io_error)?;
    }
    csv.flush()
}
