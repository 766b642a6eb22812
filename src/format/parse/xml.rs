//! The elements of an XML file, one after another.
//!
//! Only the five predefined entities and character references are resolved.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::format::text::line_at;
use crate::format::{Fault, ReadError};
use crate::words::quoted;

/// The deepest nesting of elements that is read. Real files nest a few levels, and a few more for each group of yEd.
const DEEPEST: usize = 200;

/// The start of an element.
pub(super) struct Tag<'a> {
    start: BytesStart<'a>,
    /// The byte at which it starts.
    pub offset: usize,
}

impl Tag<'_> {
    /// The name, without any namespace prefix.
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    pub fn attribute(&self, name: &str) -> Result<Option<String>, ReadError> {
        let Some(attribute) = self.start.try_get_attribute(name).map_err(malformed)? else { return Ok(None) };
        match attribute.normalized_value(XmlVersion::Implicit1_0) {
            Ok(value) => Ok(Some(value.into_owned())),
            Err(_) if attribute.value.contains('&') => Err(entity(&attribute.value)),
            Err(error) => Err(malformed(error)),
        }
    }

    pub fn required(&self, name: &str) -> Result<String, ReadError> {
        self.attribute(name)?.ok_or_else(|| ReadError::new(format!("the {} has no {name}", self.name()), "give it one"))
    }
}

pub(super) enum Visit<'v, 'a> {
    /// An element starts, within the open ones.
    Start(&'v Tag<'a>),
    /// An element ends, with the text since the last tag.
    End(&'v Tag<'a>, &'v str),
}

fn malformed(error: impl std::fmt::Display) -> ReadError {
    let detail: String = error.to_string().chars().take(120).collect();
    ReadError::new(format!("the XML is damaged or truncated ({detail})"), "correct it, or export it again")
}

fn entity(text: &str) -> ReadError {
    let cause = format!("{} has an entity, and entities are not expanded", quoted(text));
    ReadError::new(cause, "write out its text, and & as &amp;")
}

/// Calls `visit` with each start and end of an element, and the elements that are open round it.
pub(super) fn walk<'a>(
    text: &'a str,
    mut visit: impl FnMut(Visit<'_, 'a>, &[Tag<'a>]) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut reader = Reader::from_str(text);
    let mut open = Vec::<Tag>::new();
    let mut content = String::new();
    reader.config_mut().expand_empty_elements = true;
    loop {
        let offset = reader.buffer_position() as usize;
        let here = |error: ReadError| error.at(line_at(text, offset));
        match reader.read_event().map_err(|error| here(malformed(error)))? {
            Event::Start(_) if open.len() == DEEPEST => return Err(here(malformed("its elements nest too deeply"))),
            Event::Start(start) => {
                let tag = Tag { start, offset };
                content.clear();
                visit(Visit::Start(&tag), &open).map_err(here)?;
                open.push(tag);
            }
            Event::End(_) => {
                let Some(tag) = open.pop() else { continue };
                visit(Visit::End(&tag, &content), &open).map_err(|error| error.at(line_at(text, tag.offset)))?;
                content.clear();
            }
            Event::Text(piece) => content.push_str(&piece),
            Event::CData(piece) => content.push_str(&piece),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                let resolved = unescape(&reference).map_err(|_| here(entity(&reference)))?;
                content.push_str(&resolved);
            }
            Event::Eof => {
                let Some(tag) = open.last() else { return Ok(()) };
                let cause = format!("the file is truncated: <{}> does not end", tag.name());
                return Err(here(ReadError::new(cause, "copy or export it again").because(Fault::Truncated)));
            }
            _ => {}
        }
    }
}
