//! PLY, as text or binary: a header that declares elements with properties, and then their records.

use super::binary_number::{Kind, Number};
use crate::format::shape::Mesh;
use crate::format::text::{Decimal, is_missing, lines};
use crate::format::{Fault, Place, ReadAttempt, ReadError};
use crate::words::{counted, quoted};

/// Whether a file starts with the line `ply` and then a line of a PLY header.
pub(in crate::format) fn matches(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(64)]).to_ascii_lowercase();
    let mut words = start.trim_start_matches('\u{feff}').split_whitespace();
    words.next() == Some("ply") && matches!(words.next(), Some("format" | "comment" | "obj_info"))
}

/// Whether a file is PLY whose records are not text.
pub(in crate::format) fn is_binary(bytes: &[u8]) -> bool {
    matches(bytes) && split(bytes).is_some_and(|(header, _)| String::from_utf8_lossy(header).contains("format binary_"))
}

struct Element {
    name: String,
    count: u64,
    properties: Vec<Property>,
}

struct Property {
    name: String,
    /// For a list, the type of its length.
    length: Option<Number>,
    number: Number,
}

fn number_named(name: &str, big_endian: bool) -> Option<Number> {
    let (kind, size) = match name {
        "char" | "int8" => (Kind::Signed, 1),
        "uchar" | "uint8" => (Kind::Unsigned, 1),
        "short" | "int16" => (Kind::Signed, 2),
        "ushort" | "uint16" => (Kind::Unsigned, 2),
        "int" | "int32" => (Kind::Signed, 4),
        "uint" | "uint32" => (Kind::Unsigned, 4),
        "int64" => (Kind::Signed, 8),
        "uint64" => (Kind::Unsigned, 8),
        "float" | "float32" => (Kind::Float, 4),
        "double" | "float64" => (Kind::Float, 8),
        _ => return None,
    };
    Some(Number { kind, size, big_endian })
}

/// The elements, and whether their records are binary.
fn header(text: &str) -> Result<(Vec<Element>, bool), ReadError> {
    let mut elements = Vec::<Element>::new();
    let mut encoding = None;
    for (number, line) in lines(text) {
        let words: Vec<&str> = line.trim_start_matches('\u{feff}').split_whitespace().take(6).collect();
        let unknown = || {
            let cause = format!("{} is not a line of a PLY header", quoted(line));
            ReadError::new(cause, "export the file again").at(Place::Line(number))
        };
        let is_big_endian = encoding == Some("binary_big_endian");
        let typed = |name| number_named(name, is_big_endian).ok_or_else(unknown);
        match words[..] {
            [] | ["ply" | "PLY"] | ["comment" | "obj_info", ..] => {}
            ["format", name @ ("ascii" | "binary_little_endian" | "binary_big_endian"), _] if encoding.is_none() => {
                encoding = Some(name);
            }
            ["element", name, count] if encoding.is_some() => {
                let count = count.parse().map_err(|_| unknown())?;
                elements.push(Element { name: name.into(), count, properties: Vec::new() });
            }
            ["property", "list", length, item, name] if let Some(element) = elements.last_mut() => {
                let length = Some(typed(length)?);
                element.properties.push(Property { name: name.into(), length, number: typed(item)? });
            }
            ["property", item, name] if let Some(element) = elements.last_mut() => {
                element.properties.push(Property { name: name.into(), length: None, number: typed(item)? });
            }
            _ => return Err(unknown()),
        }
    }
    Ok((elements, encoding != Some("ascii")))
}

/// The numbers after the header.
enum Records<'a> {
    Binary { bytes: &'a [u8], at: usize },
    Text { words: Box<dyn Iterator<Item = (usize, &'a str)> + 'a>, line: usize },
}

impl Records<'_> {
    fn place(&self) -> Place {
        match *self {
            Records::Binary { at, .. } => Place::Byte(at),
            Records::Text { line, .. } => Place::Line(line),
        }
    }

    /// The next number, or `None` at the end. A missing number is NaN, and any other word is infinite.
    fn next(&mut self, number: Number) -> Option<f64> {
        match self {
            Records::Binary { bytes, at } => {
                let value = number.value(bytes.get(*at..*at + number.size)?);
                *at += number.size;
                Some(value)
            }
            Records::Text { words, line } => {
                let (own, word) = words.next()?;
                *line = own;
                Some(Decimal::Point.get(word).unwrap_or(if is_missing(word) { f64::NAN } else { f64::INFINITY }))
            }
        }
    }

    fn has_more(&mut self) -> bool {
        match self {
            Records::Binary { bytes, at } => !bytes[*at..].trim_ascii().is_empty(),
            Records::Text { words, line } => {
                let Some((own, _)) = words.next() else { return false };
                *line = own;
                true
            }
        }
    }

    /// Overwrites `values` with the numbers of each property of the next record, after `found` records of the element.
    fn record(&mut self, element: &Element, found: u64, values: &mut [Vec<f64>]) -> Result<(), ReadError> {
        let mut next = |number| self.next(number).ok_or_else(|| ReadError::truncated(found, element.count, "record"));
        for (property, list) in element.properties.iter().zip(values) {
            let length = property.length.map_or(Ok(1.0), &mut next)?;
            if length < 0.0 || length.fract() != 0.0 {
                return Err(ReadError::new("the length of a list is not a whole number", "export the file again"));
            }
            list.clear();
            for _ in 0..length as u64 {
                list.push(next(property.number)?);
            }
        }
        Ok(())
    }
}

/// What an element's records stand for, with the indices of the properties that hold the coordinates or the corners.
enum Content {
    Points(Vec<usize>),
    Faces(Vec<usize>),
    Unused,
}

fn content(element: &Element) -> Result<Content, ReadError> {
    let named = |names: &[&str], is_list: bool| -> Vec<usize> {
        let position =
            |name: &&str| element.properties.iter().position(|it| it.name == *name && it.length.is_some() == is_list);
        names.iter().filter_map(position).collect()
    };
    let axes = named(&["x", "y", "z"], false);
    let corners = named(&["vertex_indices", "vertex_index"], true);
    let ends = named(&["vertex1", "vertex2"], false);
    let needed = match element.name.as_str() {
        _ if element.count == 0 => return Ok(Content::Unused),
        "vertex" if axes.len() > 1 => return Ok(Content::Points(axes)),
        "face" if corners.len() == 1 => return Ok(Content::Faces(corners)),
        "edge" if ends.len() == 2 => return Ok(Content::Faces(ends)),
        "vertex" => "x, y and z",
        "face" => "vertex_indices",
        "edge" => "vertex1 and vertex2",
        "tristrips" => return Err(ReadError::new("the mesh is given as triangle strips", "export it with faces")),
        _ => return Ok(Content::Unused),
    };
    Err(ReadError::new(format!("the element {} lacks {needed}", element.name), "export the file again"))
}

/// The header, and the offset of the first byte after the line `end_header`.
fn split(bytes: &[u8]) -> Option<(&[u8], usize)> {
    const END: &[u8] = b"end_header";
    let end = (1..bytes.len()).find(|&at| bytes[at..].starts_with(END) && matches!(bytes[at - 1], b'\n' | b'\r'))?;
    let rest = &bytes[end + END.len()..];
    let line_end = match rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')) {
        Some(at) if rest[at..].starts_with(b"\r\n") => at + 2,
        Some(at) => at + 1,
        None => rest.len(),
    };
    Some((&bytes[..end], end + END.len() + line_end))
}

pub(in crate::format) fn parse(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<Mesh, ReadError> {
    let (head, start) = split(bytes)
        .ok_or_else(|| ReadError::new("the header has no line end_header", "check whether the file is truncated"))?;
    let head = String::from_utf8_lossy(head);
    let text;
    let (elements, is_binary) = header(&head)?;
    let mut records = if is_binary {
        Records::Binary { bytes, at: start }
    } else {
        let line = lines(&head).count();
        text = String::from_utf8_lossy(&bytes[start..]);
        let words =
            lines(&text).flat_map(move |(own, text)| text.split_whitespace().map(move |word| (line + own, word)));
        Records::Text { words: Box::new(words), line }
    };
    let vertex_elements: Vec<&Element> = elements.iter().filter(|element| element.name == "vertex").collect();
    let [vertices] = vertex_elements[..] else {
        return Err(ReadError::new("the header does not declare one element vertex", "export the file again"));
    };
    let count = attempt.vertex_count(vertices.count)?;
    let mut mesh = Mesh::in_space();
    let scalars = || vertices.properties.iter().enumerate().filter(|(_, property)| property.length.is_none());
    mesh.properties = scalars().map(|(_, property)| (property.name.clone(), Vec::new())).collect();
    let chosen: Vec<usize> = scalars().map(|(at, _)| at).filter(|_| !attempt.options.columns.is_empty()).collect();
    for element in &elements {
        let content = content(element)?;
        let mut values = vec![Vec::new(); element.properties.len()];
        // Records without properties take no room in the file, so there is nothing to read.
        let record_count = if values.is_empty() { 0 } else { element.count };
        for found in 0..record_count {
            records.record(element, found, &mut values).map_err(|error| error.at(records.place()))?;
            add(&mut mesh, &content, &values, count, attempt).map_err(|error| error.at(records.place()))?;
            if let Content::Points(_) = content {
                for ((_, column), &at) in mesh.properties.iter_mut().zip(&chosen) {
                    column.push(values[at][0]);
                }
            }
        }
    }
    if records.has_more() {
        let cause = "the file goes on after what its header announces";
        return Err(ReadError::new(cause, "correct the counts").at(records.place()));
    }
    if count == 0 {
        return Err(ReadError::empty());
    }
    Ok(mesh)
}

/// Adds one record to a mesh that will have `count` vertices.
fn add(
    mesh: &mut Mesh,
    content: &Content,
    values: &[Vec<f64>],
    count: usize,
    attempt: &ReadAttempt,
) -> Result<(), ReadError> {
    let (Content::Points(properties) | Content::Faces(properties)) = content else { return Ok(()) };
    let mut numbers = properties.iter().flat_map(|&property| &values[property]).copied();
    if let Content::Points(axes) = content {
        mesh.cloud.dimension = axes.len();
        mesh.cloud.coordinates.extend(numbers.clone());
        let is_allowed = |x: &f64| x.is_finite() || x.is_nan() && attempt.options.skip_incomplete;
        let Some(faulty) = numbers.find(|x| !is_allowed(x)) else { return Ok(()) };
        let cause = "a coordinate is not a finite number";
        let error = ReadError::new(cause, "remove the point").because(Fault::NotANumber);
        return Err(if faulty.is_nan() { error.or_skip() } else { error });
    }
    let is_vertex = |corner: f64| corner.fract() == 0.0 && (0.0..count as f64).contains(&corner);
    if let Some(corner) = numbers.clone().find(|&corner| !is_vertex(corner)) {
        let cause = format!("there is no vertex {corner}: the file has {}", counted(count, "vertex"));
        return Err(ReadError::new(cause, "number the vertices from 0").because(Fault::NotAFiltration));
    }
    mesh.faces.push(numbers.map(|corner| corner as u32));
    Ok(())
}
