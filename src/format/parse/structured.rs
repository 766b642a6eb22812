//! NumPy's structured arrays, which are tables: each element is a record with named fields.

use super::binary::check_length;
use super::binary_number::{Kind, Number};
use super::records::Csv;
use crate::format::shape::Copies;
use crate::format::text::Table;
use crate::format::{ReadAttempt, ReadError};
use crate::words::quoted;

#[derive(Clone, Copy)]
enum Content {
    Number(Number),
    /// Text in units of this type: bytes, or UTF-32.
    Text(Number),
    Padding,
}

struct Field<'a> {
    name: &'a str,
    content: Content,
    size: usize,
}

/// The fields of a description like `[('x', '<f4'), ('name', '<U8')]`, if each is one number or one string.
fn fields(description: &str) -> Option<Vec<Field<'_>>> {
    let mut fields = Vec::new();
    let mut rest = description.strip_prefix('[')?;
    while let Some(field) = rest.trim_start_matches([',', ' ']).strip_prefix('(') {
        let (name, field) = string(field)?;
        let (code, field) = string(field.trim_start_matches([',', ' ']))?;
        let length = code.get(2..)?.parse::<u16>().ok()?.into();
        let unit = |size| Number { kind: Kind::Unsigned, size, big_endian: code.starts_with('>') };
        let (content, size) = match code.get(1..2)? {
            "S" => (Content::Text(unit(1)), length),
            "U" => (Content::Text(unit(4)), 4 * length),
            "V" => (Content::Padding, length),
            _ => (Content::Number(Number::of_numpy(code)?), length),
        };
        fields.push(Field { name, content, size });
        rest = field.strip_prefix(')')?;
    }
    let has_content = fields.iter().any(|field| field.size > 0);
    (rest.starts_with(']') && has_content).then_some(fields)
}

/// The Python string at the start of a text, and what follows it.
fn string(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|quote| matches!(quote, '\'' | '"'))?;
    text[1..].split_once(quote)
}

/// The `count` records that follow `start`. If `names` is not empty, it replaces the names of the fields.
pub(super) fn table<'a>(
    description: &str,
    (bytes, start, count): (&[u8], usize, u64),
    mut names: Vec<String>,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Table<'a>, ReadError> {
    let cause = || format!("the fields {} are not all single numbers or strings", quoted(description));
    let fields = fields(description).ok_or_else(|| ReadError::new(cause(), "save the table as CSV"))?;
    let size = fields.iter().map(|field| field.size).sum();
    check_length(bytes, start, count, size)?;
    let mut csv = Csv::default();
    let mut digits = zmij::Buffer::new();
    for mut record in bytes[start..].chunks(size) {
        for field in &fields {
            let cell = record.split_off(..field.size).expect("a record is as long as its fields");
            match field.content {
                Content::Number(number) => match number.whole(cell) {
                    // A whole number keeps all its digits, since it may be the name of a vertex.
                    Some(whole) => csv.push_number(itoa::Buffer::new().format(whole)),
                    None => csv.push_number(digits.format(number.value(cell))),
                },
                Content::Text(unit) => csv.push_text(&text(cell, unit)),
                Content::Padding => {}
            }
        }
        csv.end_row();
    }
    if names.is_empty() {
        let named = fields.iter().filter(|field| !matches!(field.content, Content::Padding));
        names = named.map(|field| field.name.to_owned()).collect();
    }
    csv.table(names, copies, attempt)
}

/// A string that is padded with zeros.
fn text(cell: &[u8], unit: Number) -> String {
    let character = |code| char::from_u32(unit.bits(code) as u32).unwrap_or(char::REPLACEMENT_CHARACTER);
    let padded = if unit.size == 1 { String::from_utf8_lossy(cell) } else { cell.chunks(4).map(character).collect() };
    padded.trim_end_matches('\0').to_owned()
}
