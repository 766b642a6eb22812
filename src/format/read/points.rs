//! Rows of numbers as points, whether they came as text or as an array.

use crate::filtration::PointCloud;
use crate::format::build::{Graph, VertexData};
use crate::format::{ReadAttempt, ReadError, Setting};
use crate::words::counted;

/// The graph of a rectangle of numbers with `width` columns, in row-major order. A point with a NaN is left out.
/// `labels` are those of the points, if they have any, and `name` names a point in a note.
pub(super) fn graph<'a>(
    values: Vec<f64>,
    width: usize,
    mut labels: Vec<String>,
    name: impl Fn(usize) -> String,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let height = values.len() / width;
    attempt.used.transpose = true;
    let (dimension, mut coordinates, noun) = if attempt.options.transpose {
        attempt.note("Each column was read as a point.");
        (height, (0..values.len()).map(|at| values[at % height * width + at / height]).collect(), "column")
    } else {
        (width, values, "row")
    };
    if width > height && height > 1 && !attempt.options.transpose {
        let text = format!("There are only {} for {}.", counted(height, "row"), counted(width, "coordinate"));
        attempt.suggest(text, [Setting::Transpose(true)], "if each column is a point");
    }
    let count = attempt.vertex_count((coordinates.len() / dimension) as u64)?;
    let is_complete: Vec<bool> = coordinates.chunks(dimension).map(|point| !point.iter().any(|x| x.is_nan())).collect();
    if is_complete.contains(&false) {
        let skipped = (0..count).filter(|&point| !is_complete[point]);
        attempt.note_skipped(skipped.clone().count(), noun, skipped.map(name));
        coordinates = coordinates
            .chunks(dimension)
            .zip(&is_complete)
            .filter(|point| *point.1)
            .flat_map(|point| point.0)
            .copied()
            .collect();
        labels = labels.into_iter().zip(&is_complete).filter(|label| *label.1).map(|label| label.0).collect();
    }
    if coordinates.is_empty() {
        return Err(ReadError::new(
            format!("every {noun} has a missing value"),
            "leave out the columns that have gaps",
        ));
    }
    let graph = Graph::cloud(PointCloud::new(dimension, coordinates), attempt)?;
    Ok(Graph { vertices: VertexData::labelled(labels), ..graph })
}
