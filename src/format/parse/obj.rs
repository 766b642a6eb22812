//! Wavefront OBJ: vertices `v`, faces `f` and polylines `l`. Textures, normals, groups and materials are not used.

use crate::format::shape::Mesh;
use crate::format::text::{Decimal, lines};
use crate::format::{Fault, Place, ReadAttempt, ReadError};
use crate::words::{counted, quoted};

/// Statements that say nothing about the complex.
const UNUSED: &str = "vt vn vp p g o s mg mtllib usemtl usemap maplib bevel lod shadow_obj trace_obj";

fn is_unused(statement: &str) -> bool {
    UNUSED.split(' ').any(|unused| unused == statement)
}

fn without_comment(line: &str) -> &str {
    line.split('#').next().unwrap_or_default().trim()
}

/// Whether the first two statements that matter to the complex are vertices. One would not be enough, since a table of
/// labelled points may have a point called v.
pub(in crate::format) fn matches(text: &str) -> bool {
    let statements = lines(text).map(|(_, line)| without_comment(line)).filter(|line| !line.is_empty()).take(24);
    let mut used = statements.filter(|line| !line.split_whitespace().next().is_some_and(is_unused));
    let is_vertex = |line: &str| {
        let mut words = line.split_whitespace();
        words.next() == Some("v") && words.take(3).filter_map(|word| Decimal::Point.get(word)).count() == 3
    };
    used.next().is_some_and(is_vertex) && used.next().is_some_and(is_vertex)
}

pub(in crate::format) fn parse(text: &str, attempt: &mut ReadAttempt) -> Result<Mesh, ReadError> {
    let mut mesh = Mesh::in_space();
    let mut joined = String::new();
    let mut corners = Vec::new();
    let mut has_extras = false;
    // A face may name a vertex that comes later, so the greatest index is checked at the end.
    let mut greatest: Option<(u32, Place)> = None;
    for (number, line) in lines(text) {
        let line = without_comment(line);
        if let Some(continued) = line.strip_suffix('\\') {
            joined.extend([continued, " "]);
            continue;
        }
        joined.push_str(line);
        let mut words = joined.split_whitespace();
        let place = |word: usize| Place::Column(number, word + 2);
        match words.next() {
            Some("v") => {
                attempt.vertex_count(mesh.cloud.len() as u64 + 1).map_err(|error| error.at(Place::Line(number)))?;
                for axis in 0..3 {
                    let Some(word) = words.next() else {
                        let cause = "the vertex has fewer than three coordinates";
                        return Err(ReadError::new(cause, "check whether the file is truncated").at(place(axis)));
                    };
                    let coordinate = Decimal::Point.coordinate(word, attempt.options.skip_incomplete);
                    mesh.cloud.coordinates.push(coordinate.map_err(|error| error.at(place(axis)))?);
                }
                has_extras |= words.next().is_some();
            }
            Some(keyword @ ("f" | "l")) => {
                corners.clear();
                for (at, word) in words.enumerate() {
                    let corner = corner(word, mesh.cloud.len()).map_err(|error| error.at(place(at)))?;
                    if greatest.is_none_or(|(other, _)| corner > other) {
                        greatest = Some((corner, place(at)));
                    }
                    corners.push(corner);
                }
                let fewest = if keyword == "f" { 3 } else { 2 };
                if corners.len() < fewest {
                    let cause = "the face or line has too few corners";
                    return Err(ReadError::new(cause, "check whether the file is truncated").at(Place::Line(number)));
                }
                let size = if keyword == "f" { corners.len() } else { 2 };
                for face in corners.windows(size) {
                    mesh.faces.push(face.iter().copied());
                }
            }
            Some(other) if !is_unused(other) => {
                let cause = format!("{} is not a statement of a polygon mesh", quoted(other));
                let remedy = "remove the line, or export curves and surfaces as polygons";
                return Err(ReadError::new(cause, remedy).at(Place::Line(number)));
            }
            _ => {}
        }
        joined.clear();
    }
    if let Some((corner, place)) = greatest.filter(|&(corner, _)| corner as usize >= mesh.cloud.len()) {
        let number = u64::from(corner) + 1;
        let cause = format!("there is no vertex {number}: the file has {}", counted(mesh.cloud.len(), "vertex"));
        return Err(ReadError::new(cause, "correct the face").because(Fault::NotAFiltration).at(place));
    }
    if mesh.cloud.len() == 0 {
        return Err(ReadError::empty());
    }
    if has_extras {
        attempt.note("What follows the first 3 numbers of a vertex was not used.");
    }
    attempt.note("The file numbers the vertices from 1; here they go by their index from 0.");
    Ok(mesh)
}

/// The vertex of `3`, `3/1` or `3/1/2`. A negative number counts back from the last of the `count` vertices so far.
fn corner(word: &str, count: usize) -> Result<u32, ReadError> {
    let index = match word.split('/').next().unwrap_or_default().parse::<i64>() {
        Ok(number @ 1..) => u32::try_from(number - 1).ok(),
        Ok(number @ ..=-1) => u32::try_from(count as i64 + number).ok(),
        _ => None,
    };
    index.ok_or_else(|| {
        ReadError::new(format!("{} is not the number of a vertex", quoted(word)), "number the vertices from 1")
    })
}
