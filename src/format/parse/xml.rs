//! The elements of an XML file, one after another. Only the five predefined entities and character references are resolved.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::format::text::line_at;
use crate::format::{Fault, ReadError};
use crate::words::quoted;

/// Real files nest a few levels, and yEd's groups a few more for each.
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
        let value = attribute.normalized_value(XmlVersion::Implicit1_0);
        Ok(Some(
            value
                .map_err(
                    |error| if attribute.value.contains('&') { entity(&attribute.value) } else { malformed(error) },
                )?
                .into_owned(),
        ))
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
    ReadError::new(
        format!("the XML is damaged or truncated ({})", error.to_string().chars().take(120).collect::<String>()),
        "correct it, or export it again",
    )
}

fn entity(text: &str) -> ReadError {
    ReadError::new(
        format!("{} has an entity, and entities are not expanded", quoted(text)),
        "write out its text, and & as &amp;",
    )
}

/// Calls `visit` with each start and end of an element, and the elements that are open round it.
pub(super) fn walk<'a>(
    text: &'a str,
    mut visit: impl FnMut(Visit<'_, 'a>, &[Tag<'a>]) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let (mut reader, mut open, mut content) = (Reader::from_str(text), Vec::<Tag>::new(), String::new());
    reader.config_mut().expand_empty_elements = true;
    loop {
        let mut offset = reader.buffer_position() as usize;
        let step = match reader.read_event() {
            Ok(Event::Start(_)) if open.len() == DEEPEST => Err(malformed("its elements nest too deeply")),
            Ok(Event::Start(start)) => {
                let tag = Tag { start, offset };
                content.clear();
                visit(Visit::Start(&tag), &open).map(|()| open.push(tag))
            }
            Ok(Event::End(_)) => open.pop().map_or(Ok(()), |tag| {
                offset = tag.offset;
                visit(Visit::End(&tag, &std::mem::take(&mut content)), &open)
            }),
            Ok(Event::Text(piece)) => {
                content.push_str(&piece);
                continue;
            }
            Ok(Event::CData(piece)) => {
                content.push_str(&piece);
                continue;
            }
            Ok(Event::GeneralRef(name)) => {
                let reference = format!("&{};", &*name);
                unescape(&reference).map(|resolved| content.push_str(&resolved)).map_err(|_| entity(&reference))
            }
            Ok(Event::Eof) => match open.last() {
                Some(tag) => Err(ReadError::new(
                    format!("the file is truncated: <{}> does not end", tag.name()),
                    "copy or export it again",
                )
                .because(Fault::Truncated)),
                None => return Ok(()),
            },
            Ok(_) => Ok(()),
            Err(error) => Err(malformed(error)),
        };
        step.map_err(|error| error.at(line_at(text, offset)))?;
    }
}
