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

/// Whether the first lines are all statements of OBJ, and the first of them that counts is a vertex.
pub(in crate::format) fn matches(text: &str) -> bool {
    let statements = lines(text).map(|(_, line)| without_comment(line)).filter(|line| !line.is_empty()).take(24);
    let mut used = statements
        .map(|line| line.split_whitespace())
        .filter(|words| words.clone().next().is_some_and(|word| !is_unused(word)));
    let is_vertex = |mut words: std::str::SplitWhitespace| {
        words.next() == Some("v") && words.take(3).filter_map(|word| Decimal::Point.get(word)).count() == 3
    };
    // Labelled points may have one called v, but not two.
    used.next().is_some_and(is_vertex) && used.take(1).any(is_vertex)
}

pub(in crate::format) fn parse(text: &str, attempt: &mut ReadAttempt) -> Result<Mesh, ReadError> {
    let (mut mesh, mut joined, mut corners, mut has_extras) = (Mesh::in_space(), String::new(), Vec::new(), false);
    // A face may name a vertex that comes later, so the greatest index is checked at the end.
    let mut greatest = None;
    for (number, line) in lines(text) {
        let (line, is_continued) =
            without_comment(line).strip_suffix('\\').map_or((without_comment(line), false), |start| (start, true));
        joined.extend([line, " "]);
        if is_continued {
            continue;
        }
        let (mut words, place) = (joined.split_whitespace(), |word: usize| Place::Column(number, word + 2));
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
                    greatest = greatest.filter(|&(other, _)| other >= corner).or(Some((corner, place(at))));
                    corners.push(corner);
                }
                if corners.len() < 2 + usize::from(keyword == "f") {
                    let cause = "the face or line has too few corners";
                    return Err(ReadError::new(cause, "check whether the file is truncated").at(Place::Line(number)));
                }
                let size = if keyword == "f" { corners.len() } else { 2 };
                corners.windows(size).for_each(|face| mesh.faces.push(face.iter().copied()));
            }
            Some(other) if !is_unused(other) => {
                let cause = format!("{} is not a statement of a polygon mesh", quoted(other));
                return Err(ReadError::new(cause, "remove the line, or export curves and surfaces as polygons")
                    .at(Place::Line(number)));
            }
            _ => {}
        }
        joined.clear();
    }
    if let Some((corner, place)) = greatest.filter(|&(corner, _)| corner as usize >= mesh.cloud.len()) {
        let cause = format!(
            "there is no vertex {}: the file has {}",
            u64::from(corner) + 1,
            counted(mesh.cloud.len(), "vertex")
        );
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
