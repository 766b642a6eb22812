//! Points and faces as a reader found them: a point cloud without faces, a lower-star filtration with them.

use super::{Domain, Graph, VertexData, VertexFunction};
use crate::filtration::{Filtration, PointCloud, Rows};
use crate::format::{Axis, Faces, Fault, Format, ReadAttempt, ReadError, Setting};
use crate::words::counted;

pub(in crate::format) struct Mesh {
    pub cloud: PointCloud,
    /// The corners of each face, in their order round it.
    pub faces: Rows<u32>,
}

impl Mesh {
    pub fn in_space() -> Mesh {
        Mesh { cloud: PointCloud::new(3, Vec::new()), faces: Rows::default() }
    }

    pub fn build(self, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        let is_chosen_as_points = attempt.format == Some(Format::PointCloud);
        if self.faces.len() == 0 || is_chosen_as_points {
            if self.faces.len() > 0 {
                attempt.note("The faces were not used.");
            } else if !is_chosen_as_points {
                attempt.detail += " of points";
            }
            return Graph::cloud(self.cloud, attempt)?.build(attempt);
        }
        let (height, dimension) = (attempt.options.height.unwrap_or(Axis::Z), self.cloud.dimension);
        if height as usize >= dimension {
            let cause = format!("the mesh has {}, and so no {height}", counted(dimension, "coordinate"));
            return Err(ReadError::new(cause, "").because(Fault::UnsuitableOption).or([Setting::Height(Axis::X)], ""));
        }
        attempt.detail += &format!(" of a mesh, filtered by {height}");
        let faces = attempt.options.faces.unwrap_or(Faces::Polygons);
        (attempt.used.height, attempt.used.faces) = (true, true);
        (attempt.resolved.height, attempt.resolved.faces) = (Some(height), Some(faces));
        let domain = Domain::Simplices(self.simplices(faces, attempt));
        let positions: Vec<Vec<f64>> = self.cloud.coordinates.chunks(dimension).map(<[f64]>::to_vec).collect();
        let values = positions.iter().map(|point| point[height as usize]).collect();
        VertexFunction { values, domain, vertices: VertexData { labels: Vec::new(), positions } }.build(attempt)
    }

    fn simplices(&self, kind: Faces, attempt: &mut ReadAttempt) -> Rows<u32> {
        let (mut simplices, mut corners, mut polygons, mut degenerate) = (Rows::default(), Vec::new(), 0u64, 0u64);
        let mut add = |face: &[u32]| {
            face.clone_into(&mut corners);
            corners.sort_unstable();
            corners.dedup();
            degenerate += u64::from(corners.len() < face.len());
            simplices.push(corners.iter().copied());
        };
        for face in self.faces.iter() {
            if face.len() <= 3 || kind == Faces::Simplices {
                add(face);
            } else {
                polygons += 1;
                face[1..].array_windows().for_each(|&[b, c]| add(&[face[0], b, c]));
            }
        }
        if polygons > 0 {
            let text = format!(
                "Faces with more than three corners were cut into triangles from their first ({}).",
                counted(polygons, "polygon")
            );
            attempt.suggest(text, [Setting::Faces(Faces::Simplices)], "if they are solid, as GUDHI means them");
        }
        if degenerate > 0 {
            attempt.note(format!("A face that has a corner twice keeps it once ({}).", counted(degenerate, "face")));
        }
        simplices
    }
}
