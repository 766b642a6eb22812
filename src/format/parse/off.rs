//! OFF, with the keyword `[ST][C][N][4][n]OFF`: a point cloud without faces, a lower-star mesh with them.

use crate::filtration::{PointCloud, Rows as Faces};
use crate::format::shape::Mesh;
use crate::format::text::{Decimal, Row, Rows, Separator, is_plain_integer};
use crate::format::{Place, ReadAttempt, ReadError};
use crate::words::counted;

/// The letters before `OFF` in an OFF keyword, and the count that may be fused to it.
pub(in crate::format) fn keyword(word: &str) -> Option<(&str, &str)> {
    let (prefix, fused) = word.split_once("OFF")?;
    let rest = ["ST", "C", "N", "4", "n"].iter().fold(prefix, |rest, part| rest.strip_prefix(part).unwrap_or(rest));
    (rest.is_empty() && (fused.is_empty() || is_plain_integer(fused))).then_some((prefix, fused))
}

struct Header {
    dimension: usize,
    /// Whether the keyword announces normals, colours or textures after the coordinates.
    has_extras: bool,
    points: usize,
    faces: u64,
}

/// Reads the keyword and the counts, which may be on one line or several, or fused as in `OFF8 6 0`.
fn header(rows: &mut Rows, attempt: &mut ReadAttempt) -> Result<Header, ReadError> {
    let mut row = Row::default();
    let mut prefix = None;
    let mut counts = Vec::new();
    let needed = |prefix: &Option<String>| 2 + usize::from(prefix.as_ref().is_some_and(|prefix| prefix.ends_with('n')));
    while counts.len() < needed(&prefix) {
        if !rows.next(&mut row)? {
            return Err(ReadError::new("the file ends before its counts", "check whether the file is truncated"));
        }
        if prefix.is_none() {
            let (own, fused) = keyword(row.cell(0)).unwrap_or(("", row.cell(0)));
            prefix = Some(own.to_owned());
            row.cells[0] = fused.to_owned().into();
        }
        for column in (0..row.cells.len()).filter(|&column| !row.cell(column).is_empty()).take(4) {
            let remedy = "give the numbers of vertices, faces and edges as text after the keyword OFF";
            counts.push(Decimal::Point.index(&row, column, "a count", remedy)?);
        }
    }
    let place = Place::Line(row.line);
    let prefix = prefix.unwrap_or_default();
    let stated = if prefix.ends_with('n') { counts.remove(0) } else { 3 };
    if !(1..1 << 20).contains(&stated) {
        return Err(ReadError::new(format!("the dimension is {stated}"), "give that of the points").at(place));
    }
    if prefix.contains('4') {
        attempt.note("The last coordinate of 4OFF was read as an ordinary one, not as homogeneous.");
    }
    Ok(Header {
        dimension: stated as usize + usize::from(prefix.contains('4')),
        has_extras: prefix.contains(['S', 'C', 'N']),
        points: attempt.vertex_count(counts[0]).map_err(|error| error.at(place))?,
        faces: counts[1],
    })
}

/// Calls `visit` with each of the next `count` rows.
fn take<'a>(
    rows: &mut Rows<'a>,
    count: u64,
    noun: &str,
    mut visit: impl FnMut(&Row<'a>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut row = Row::default();
    let mut end = None;
    for found in 0..count {
        if !rows.next(&mut row)? {
            return Err(ReadError::truncated(found, count, noun).at(end));
        }
        end = Some(Place::Line(row.line));
        visit(&row)?;
    }
    Ok(())
}

fn points(rows: &mut Rows, header: &Header, attempt: &mut ReadAttempt) -> Result<PointCloud, ReadError> {
    let mut cloud = PointCloud::new(header.dimension, Vec::new());
    let mut width = None;
    take(rows, header.points as u64, "vertex", |row| {
        let found = row.cells.iter().take_while(|cell| !cell.starts_with('#')).count();
        let width = *width.get_or_insert(found);
        // Points in the plane are often written under the plain keyword.
        if width == 2 && header.dimension == 3 {
            cloud.dimension = 2;
        }
        if found < cloud.dimension || found != width && !header.has_extras {
            return Err(row.wrong_width(width.max(cloud.dimension), "correct the vertex, or the counts at the top"));
        }
        for column in 0..cloud.dimension {
            let coordinate = Decimal::Point.coordinate(row.cell(column), attempt.options.skip_incomplete);
            cloud.coordinates.push(coordinate.map_err(|error| error.at(row.place(column)))?);
        }
        Ok(())
    })?;
    if width.is_some_and(|width| width > cloud.dimension) {
        let used = counted(cloud.dimension, "number");
        attempt.note(format!("What follows the first {used} of each vertex was not used."));
    }
    Ok(cloud)
}

fn faces(rows: &mut Rows, header: &Header) -> Result<Faces<u32>, ReadError> {
    let mut faces = Faces::default();
    let mut face = Vec::new();
    let mut sorted = Vec::new();
    take(rows, header.faces, "face", |row| {
        let remedy = "correct the face, or the counts at the top";
        let size = Decimal::Point.index(row, 0, "a number of corners", remedy)?;
        if size >= row.cells.len() as u64 {
            return Err(row.wrong_width(usize::try_from(size).unwrap_or(usize::MAX).saturating_add(1), remedy));
        }
        face.clear();
        for column in 1..=size as usize {
            let corner = Decimal::Point.index(row, column, "an index", remedy)?;
            if corner >= header.points as u64 {
                let cause = format!("there is no vertex {corner}: the file has {}", counted(header.points, "vertex"));
                return Err(ReadError::new(cause, "number the vertices from 0").at(row.place(column)));
            }
            face.push(corner as u32);
        }
        face.clone_into(&mut sorted);
        sorted.sort_unstable();
        if let Some([corner, _]) = sorted.array_windows().find(|[a, b]| a == b) {
            let cause = format!("the face has vertex {corner} twice");
            return Err(ReadError::new(cause, "remove degenerate faces").at(Place::Line(row.line)));
        }
        faces.push(face.iter().copied());
        Ok(())
    })?;
    Ok(faces)
}

pub(in crate::format) fn parse(text: &str, attempt: &mut ReadAttempt) -> Result<Mesh, ReadError> {
    let mut rows = Rows::new(text, Separator::Blanks);
    rows.has_inline_comments = true;
    let header = header(&mut rows, attempt)?;
    let cloud = points(&mut rows, &header, attempt)?;
    let faces = faces(&mut rows, &header)?;
    rows.for_each(|row| {
        let points = counted(header.points, "vertex");
        let faces = counted(header.faces, "face");
        let cause = format!("the file goes on after the {points} and {faces} that it announces");
        Err(ReadError::new(cause, "correct the counts at the top").at(Place::Line(row.line)))
    })?;
    Ok(Mesh { cloud, faces, faces_may_be_solid: true, properties: Vec::new() })
}
