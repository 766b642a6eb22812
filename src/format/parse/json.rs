//! What the two JSON readers share: parsing with notices, and finding an item's place again.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

use serde::{Deserialize, Deserializer, de};
use serde_json::value::RawValue;

use crate::format::{Fault, Place, ReadAttempt, ReadError};
use crate::number::Exact;
use crate::words::quoted;

/// The name of a vertex: a string, a number as its text, or networkx's tuple as Python prints it.
pub(super) struct Label(pub String);

impl<'de> Deserialize<'de> for Label {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(LabelVisitor).map(Label)
    }
}

struct LabelVisitor;

impl<'de> de::Visitor<'de> for LabelVisitor {
    type Value = String;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a string or a number")
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.to_owned())
    }

    fn visit_i64<E>(self, number: i64) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_u64<E>(self, number: u64) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_f64<E>(self, number: f64) -> Result<String, E> {
        Ok(Exact(number).to_string())
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut tuple: A) -> Result<String, A::Error> {
        let mut items = Vec::new();
        while let Some(Label(item)) = tuple.next_element()? {
            items.push(item);
        }
        Ok(format!("({})", items.join(", ")))
    }
}

/// Parses a text, and notes the fields that `T` does not know. `shape` is the remedy if it is JSON but no `T`.
pub(super) fn parse<'a, T: Deserialize<'a>>(
    text: &'a str,
    shape: &str,
    attempt: &mut ReadAttempt,
) -> Result<T, ReadError> {
    let mut json = serde_json::Deserializer::from_str(text);
    let mut unknown = Vec::new();
    let parsed = serde_ignored::deserialize(&mut json, |path| {
        if let serde_ignored::Path::Map { key, .. } = path
            && unknown.len() < 8
            && !unknown.contains(&quoted(&key))
        {
            unknown.push(quoted(&key));
        }
    });
    let parsed = parsed.map_err(|error| explained(&error, text, shape))?;
    json.end().map_err(|error| explained(&error, text, shape))?;
    if !unknown.is_empty() {
        attempt.note(format!("These fields were not used: {}.", unknown.join(", ")));
    }
    Ok(parsed)
}

fn explained(error: &serde_json::Error, text: &str, shape: &str) -> ReadError {
    let message = error.to_string();
    // serde_json has no accessor for its message without the position.
    let position = format!(" at line {} column {}", error.line(), error.column());
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let rest = line.as_bytes().get(error.column().saturating_sub(1)..).unwrap_or_default();
    let (cause, remedy) = match message.strip_suffix(&position).unwrap_or(&message) {
        _ if error.is_eof() => ("the file is truncated: the JSON does not end", "copy or export it again"),
        _ if rest.starts_with(b"NaN") => ("NaN is not a number", "write the number, or leave the edge out"),
        cause if error.is_syntax() => (cause, "correct the JSON"),
        cause => (cause, shape),
    };
    let cause: String = cause.chars().take(200).collect();
    let fault = if error.is_eof() { Fault::Truncated } else { Fault::Malformed };
    ReadError::new(cause, remedy).because(fault).at(Place::Column(error.line(), error.column().max(1)))
}

/// Replaces a `word` such as Python's `NaN` wherever it stands outside a string. The `replacement` must be as long as
/// the word, so that errors still name the right column.
pub(super) fn replacing<'a>(text: Cow<'a, str>, word: &str, replacement: &str) -> Cow<'a, str> {
    if !text.contains(word) {
        return text;
    }
    let mut text = text.into_owned();
    let mut is_quoted = false;
    let mut at = 0;
    while let Some(&byte) = text.as_bytes().get(at) {
        if !is_quoted && text.as_bytes()[at..].starts_with(word.as_bytes()) {
            text.replace_range(at..at + word.len(), replacement);
            at += word.len();
        } else {
            is_quoted ^= byte == b'"';
            at += if is_quoted && byte == b'\\' { 2 } else { 1 };
        }
    }
    text.into()
}

/// The place of a byte of the text.
pub(super) fn place_at(text: &str, offset: usize) -> Place {
    let before = &text.as_bytes()[..offset];
    let line_start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
    let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
    Place::Column(line, 1 + offset - line_start)
}

/// The byte of the text at which a piece of it starts.
pub(super) fn offset_of(text: &str, piece: &RawValue) -> usize {
    piece.get().as_ptr().addr() - text.as_ptr().addr()
}

/// The fields of the outermost object. A text that is damaged, or is no object, has none.
pub(super) fn fields(text: &str) -> HashMap<String, &RawValue> {
    serde_json::from_str(text).unwrap_or_default()
}

/// The items of the list `name` in the outermost object.
fn items<'a>(text: &'a str, name: &str) -> Option<Vec<&'a RawValue>> {
    serde_json::from_str(fields(text).get(name)?.get()).ok()
}

/// The place of the item at position `at` of the list `name`.
pub(super) fn item_place(text: &str, name: &str, at: usize) -> Option<Place> {
    let items = items(text, name)?;
    Some(place_at(text, offset_of(text, items.get(at)?)))
}

/// The place of the first item of the list `name` whose text is `wanted`.
pub(super) fn find(text: &str, name: &str, wanted: impl Fn(&str) -> bool) -> Option<Place> {
    let items = items(text, name)?;
    let item = items.iter().find(|item| wanted(item.get()))?;
    Some(place_at(text, offset_of(text, item)))
}
