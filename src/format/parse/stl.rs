//! STL, as text or binary: triangles by the positions of their corners. Equal corners are one vertex.

use std::collections::HashMap;

use crate::format::shape::Mesh;
use crate::format::text::{Decimal, lines};
use crate::format::{Fault, Place, ReadAttempt, ReadError};
use crate::words::quoted;

/// A binary file has 80 bytes of anything, the number of triangles, and 50 bytes for each.
const HEADER_SIZE: usize = 84;
const TRIANGLE_SIZE: usize = 50;

fn announced_triangles(bytes: &[u8]) -> Option<u64> {
    let count = bytes.get(HEADER_SIZE - 4..)?.first_chunk()?;
    Some(u32::from_le_bytes(*count).into())
}

/// Whether the file is as long as a binary one should be. Its header may well start with `solid`, as text does.
pub(in crate::format) fn matches_binary(bytes: &[u8]) -> bool {
    let Some(count @ 1..) = announced_triangles(bytes) else { return false };
    HEADER_SIZE as u64 + count * TRIANGLE_SIZE as u64 == bytes.len() as u64
}

pub(in crate::format) fn matches_text(text: &str) -> bool {
    let mut keywords = lines(text).filter_map(|(_, line)| line.split_whitespace().next().map(str::to_ascii_lowercase));
    keywords.next().as_deref() == Some("solid") && matches!(keywords.next().as_deref(), Some("facet" | "endsolid"))
}

/// A mesh under construction, in which corners at equal positions become one vertex.
struct Welded {
    mesh: Mesh,
    vertices: HashMap<[u64; 3], u32>,
}

impl Welded {
    fn new() -> Self {
        Welded { mesh: Mesh::in_space(), vertices: HashMap::new() }
    }

    fn vertex(&mut self, corner: [f64; 3], attempt: &ReadAttempt) -> Result<u32, ReadError> {
        let next = self.vertices.len() as u32;
        // Adding 0 makes −0 equal to 0.
        let vertex = *self.vertices.entry(corner.map(|x| (x + 0.0).to_bits())).or_insert(next);
        if vertex == next {
            attempt.vertex_count(u64::from(next) + 1)?;
            self.mesh.cloud.coordinates.extend(corner);
        }
        Ok(vertex)
    }

    fn finish(self, attempt: &mut ReadAttempt) -> Result<Mesh, ReadError> {
        attempt.note("Corners at equal positions are one vertex.");
        if self.vertices.is_empty() { Err(ReadError::empty()) } else { Ok(self.mesh) }
    }
}

pub(in crate::format) fn parse_binary(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<Mesh, ReadError> {
    let end = Place::Byte(bytes.len());
    let count = announced_triangles(bytes)
        .ok_or_else(|| ReadError::truncated(bytes.len() as u64, HEADER_SIZE as u64, "byte").at(end))?;
    let triangles = bytes[HEADER_SIZE..].as_chunks::<TRIANGLE_SIZE>().0;
    if (triangles.len() as u64) < count {
        return Err(ReadError::truncated(triangles.len() as u64, count, "triangle").at(end));
    }
    if triangles.len() as u64 > count {
        let cause = "there are more triangles than the header announces";
        return Err(ReadError::new(cause, "export it again").at(Place::Byte(HEADER_SIZE - 4)));
    }
    let mut welded = Welded::new();
    for (index, triangle) in triangles.iter().enumerate() {
        let floats = triangle.as_chunks::<4>().0;
        let place = Place::Byte(HEADER_SIZE + index * TRIANGLE_SIZE);
        let mut face = [0; 3];
        // The first three floats are the normal, which is not used.
        for (vertex, corner) in face.iter_mut().zip(floats[3..].as_chunks::<3>().0) {
            let corner = corner.map(|float| f64::from(f32::from_le_bytes(float)));
            if !corner.iter().all(|x| x.is_finite()) {
                let cause = "a corner is not finite";
                return Err(ReadError::new(cause, "repair the mesh").because(Fault::NotANumber).at(place));
            }
            *vertex = welded.vertex(corner, attempt).map_err(|error| error.at(place))?;
        }
        welded.mesh.faces.push(face);
    }
    welded.finish(attempt)
}

pub(in crate::format) fn parse_text(text: &str, attempt: &mut ReadAttempt) -> Result<Mesh, ReadError> {
    let mut welded = Welded::new();
    let mut face = Vec::new();
    let mut is_ended = true;
    let mut end = None;
    for (number, line) in lines(text) {
        let mut words = line.split_whitespace();
        let Some(keyword) = words.next().map(str::to_ascii_lowercase) else { continue };
        is_ended = keyword == "endsolid";
        end = Some(Place::Line(number));
        match keyword.as_str() {
            "vertex" => {
                let mut corner = [0.0; 3];
                for (axis, x) in corner.iter_mut().enumerate() {
                    let word = words.next().unwrap_or_default();
                    *x = Decimal::Point.finite_of(word).map_err(|error| error.at(Place::Column(number, axis + 2)))?;
                }
                face.push(welded.vertex(corner, attempt).map_err(|error| error.at(end))?);
            }
            "endloop" if face.len() >= 3 => welded.mesh.faces.push(face.drain(..)),
            "solid" | "facet" | "outer" | "endfacet" | "endsolid" if face.is_empty() => {}
            _ => {
                let cause = format!("{} does not belong here", quoted(line.trim()));
                return Err(ReadError::new(cause, "give each facet a loop of three vertices").at(end));
            }
        }
    }
    if !is_ended {
        let error = ReadError::new("the file is truncated: it has no endsolid", "copy or export it again");
        return Err(error.because(Fault::Truncated).at(end));
    }
    welded.finish(attempt)
}
