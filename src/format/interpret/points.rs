//! Rows of numbers as points, whether they came as a table, an array or the vertices of a mesh.

use crate::filtration::PointCloud;
use crate::format::build::{Graph, VertexData};
use crate::format::{ReadAttempt, ReadError, Setting};
use crate::words::counted;

/// The points of a rectangle of numbers with `width` columns, in row-major order: its rows, or else its columns.
pub(super) fn of_rectangle(values: Vec<f64>, width: usize, attempt: &mut ReadAttempt) -> PointCloud {
    let height = values.len() / width;
    attempt.used.transpose = true;
    if attempt.options.transpose {
        attempt.note("Each column was read as a point.");
        let transposed = (0..values.len()).map(|at| values[at % height * width + at / height]);
        return PointCloud::new(height, transposed.collect());
    }
    if width > height && height > 1 {
        let text = format!("There are only {} for {}.", counted(height, "row"), counted(width, "coordinate"));
        attempt.guess(text, [Setting::Transpose(true)], "if each column is a point");
    }
    PointCloud::new(width, values)
}

/// The graph of the points that have no NaN. `labels` may be empty, and `name` names a point in a note.
pub(super) fn graph<'a>(
    mut cloud: PointCloud,
    mut labels: Vec<String>,
    name: impl Fn(usize) -> String,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let count = attempt.vertex_count(cloud.len() as u64)?;
    if cloud.coordinates.iter().any(|x| x.is_nan()) {
        let is_complete = |&point: &u32| !cloud.point(point as usize).iter().any(|x| x.is_nan());
        let (kept, skipped): (Vec<u32>, Vec<u32>) = (0..count as u32).partition(is_complete);
        let noun = if attempt.options.transpose { "column" } else { "row" };
        if kept.is_empty() {
            let cause = format!("every {noun} has a missing value");
            return Err(ReadError::new(cause, "leave out the columns that have gaps"));
        }
        attempt.note_skipped(skipped.len(), noun, skipped.iter().map(|&point| name(point as usize)));
        cloud = cloud.selected(&kept);
        labels = kept.iter().filter_map(|&point| labels.get(point as usize).cloned()).collect();
        attempt.rows = Some(kept);
    }
    Ok(Graph { vertices: VertexData::labelled(labels), ..Graph::cloud(cloud, attempt)? })
}
