//! A mesh: a point cloud if it has no faces, and otherwise a function on its complex.

use super::points;
use crate::filtration::{PointCloud, Rows};
use crate::format::build::{Data, Domain, VertexData, VertexFunction};
use crate::format::shape::Mesh;
use crate::format::text::{Row, column_indices};
use crate::format::{Axis, Column, Faces, Fault, Format, ReadAttempt, ReadError, Setting};
use crate::words::{counted, quoted};

pub(in crate::format) fn data<'a>(mesh: Mesh, attempt: &mut ReadAttempt) -> Result<Data<'a>, ReadError> {
    let chosen = mesh.chosen_properties(attempt)?;
    let is_chosen_as_points = attempt.format == Some(Format::PointCloud);
    if mesh.faces.len() > 0 && !is_chosen_as_points {
        return mesh.function(&chosen, attempt).map(Data::Function);
    }
    if mesh.faces.len() > 0 {
        attempt.note("The faces were not used.");
    } else if !is_chosen_as_points {
        attempt.detail += " of points";
    }
    let mut cloud = mesh.cloud;
    if !chosen.is_empty() {
        let properties = &mesh.properties;
        let coordinates = (0..cloud.len()).flat_map(|point| chosen.iter().map(move |&at| properties[at].1[point]));
        cloud = PointCloud::new(chosen.len(), coordinates.collect());
    }
    points::graph(cloud, Vec::new(), |point| format!("point {point}"), attempt).map(Data::Graph)
}

impl Mesh {
    /// The indices of the properties that the options name.
    fn chosen_properties(&self, attempt: &mut ReadAttempt) -> Result<Vec<usize>, ReadError> {
        if self.properties.is_empty() {
            return Ok(Vec::new());
        }
        let names = Row { cells: self.properties.iter().map(|it| it.0.as_str().into()).collect(), ..Row::default() };
        let chosen = column_indices(&attempt.options.columns, Some(&names), names.cells.len())?;
        attempt.used.columns = true;
        for (name, values) in chosen.iter().map(|&at| &self.properties[at]) {
            let is_allowed = |x: &f64| x.is_finite() || x.is_nan() && attempt.options.skip_incomplete;
            if let Some(vertex) = values.iter().position(|x| !is_allowed(x)) {
                let cause = format!("the {name} of vertex {vertex} is not a finite number");
                let error = ReadError::new(cause, "correct it").because(Fault::NotANumber);
                return Err(if values[vertex].is_nan() { error.or_skip() } else { error });
            }
        }
        let unused: Vec<&str> =
            names.cells.iter().map(|name| &**name).filter(|name| !["x", "y", "z"].contains(name)).collect();
        if chosen.is_empty()
            && let Some(&first) = unused.first()
        {
            let listed: Vec<String> = unused.iter().take(8).map(|name| quoted(name)).collect();
            let text = format!("These properties of the vertices were not used: {}.", listed.join(", "));
            match self.faces.len() {
                0 => attempt.note(text),
                _ => attempt.suggest(text, [Setting::Columns(vec![Column::Name(first.into())])], "to filter by it"),
            }
        }
        Ok(chosen)
    }

    /// The chosen property, or else the height, as a function on the faces.
    fn function(self, chosen: &[usize], attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
        let unsuitable =
            |cause: String, other| Err(ReadError::new(cause, "").because(Fault::UnsuitableOption).or([other], ""));
        let dimension = self.cloud.dimension;
        let height = attempt.options.height.unwrap_or(Axis::Z);
        let mut positions: Vec<Vec<f64>> = self.cloud.coordinates.chunks(dimension).map(<[f64]>::to_vec).collect();
        let (name, mut values) = match *chosen {
            [property] => self.properties[property].clone(),
            [_, _, ..] => {
                let cause = "the function on a mesh is one property";
                return unsuitable(cause.into(), Setting::Format(Format::PointCloud));
            }
            [] if height as usize >= dimension => {
                let cause = format!("the mesh has {}, and so no {height}", counted(dimension, "coordinate"));
                return unsuitable(cause, Setting::Height(Axis::X));
            }
            [] => {
                attempt.used.height = true;
                attempt.resolved.height = Some(height);
                (height.to_string(), positions.iter().map(|point| point[height as usize]).collect())
            }
        };
        attempt.detail += &format!(" of a mesh, filtered by {name}");
        // A vertex with a missing number gets the value NaN, so that building leaves it out with its faces.
        let is_incomplete = |&vertex: &usize| values[vertex].is_nan() || positions[vertex].iter().any(|x| x.is_nan());
        let incomplete: Vec<usize> = (0..values.len()).filter(is_incomplete).collect();
        attempt.note_skipped(incomplete.len(), "vertex", &incomplete);
        for vertex in incomplete {
            values[vertex] = f64::NAN;
            positions[vertex].fill(0.0);
        }
        let faces = attempt.options.faces.unwrap_or(Faces::Polygons);
        attempt.used.faces = true;
        attempt.resolved.faces = Some(faces);
        let domain = Domain::Simplices(self.simplices(faces, attempt));
        Ok(VertexFunction { values, domain, vertices: VertexData { labels: Vec::new(), positions } })
    }

    fn simplices(&self, kind: Faces, attempt: &mut ReadAttempt) -> Rows<u32> {
        let mut simplices = Rows::default();
        let mut corners = Vec::new();
        let mut polygons = 0u64;
        let mut degenerate = 0u64;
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
                for &[b, c] in face[1..].array_windows() {
                    add(&[face[0], b, c]);
                }
            }
        }
        if polygons > 0 {
            let count = counted(polygons, "polygon");
            let text =
                format!("Faces with more than three corners were cut into triangles from their first ({count}).");
            let is_in_doubt = self.faces_may_be_solid && attempt.options.faces.is_none();
            let report = if is_in_doubt { ReadAttempt::guess } else { ReadAttempt::suggest };
            report(attempt, text, [Setting::Faces(Faces::Simplices)], "if they are solid, as GUDHI means them");
        }
        if degenerate > 0 {
            attempt.note(format!("A face that has a corner twice keeps it once ({}).", counted(degenerate, "face")));
        }
        simplices
    }
}
