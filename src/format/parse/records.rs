//! Records with named fields, as a table with a header. They are written out as CSV, and then read as any table is.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::json::{self, offset_of, place_at};
use crate::format::shape::Copies;
use crate::format::text::{Labels, Rows, Table};
use crate::format::{Format, ReadAttempt, ReadError};
use crate::words::quoted;

const SHAPE: &str = r#"a list of records is like [{"x": 0.5, "y": 1}, {"x": 2, "y": 0}]"#;

/// The text of a table that grows cell by cell.
#[derive(Default)]
pub(super) struct Csv(String);

impl Csv {
    pub fn push_number(&mut self, number: &str) {
        self.0.extend([number, ","]);
    }

    pub fn push_text(&mut self, text: &str) {
        self.0.extend(["\"", &text.replace('"', "\"\""), "\","]);
    }

    pub fn end_row(&mut self) {
        self.0.pop();
        self.0.push('\n');
    }

    pub fn table<'a>(
        self,
        names: Vec<String>,
        copies: &'a Copies,
        attempt: &mut ReadAttempt,
    ) -> Result<Table<'a>, ReadError> {
        attempt.detail += " of records";
        Table::with_header(names, Rows::of_records(copies.keep(Cow::Owned(self.0))), attempt)
    }
}

/// The fields of a JSON object, in the order in which they are written.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Fields<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Fields<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a record, as an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_entry()? {
            self.0.push(field);
        }
        Ok(self)
    }
}

/// Whether a JSON text is a list of objects.
pub(in crate::format) fn matches(text: &str) -> bool {
    text.trim_start().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('{'))
}

/// A JSON list of objects as a table. The columns are in the order in which their names first appear, and a field that
/// is null or absent is an empty cell. A field that holds a list or an object is left out.
pub(in crate::format) fn of_json<'a>(
    text: &str,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Table<'a>, ReadError> {
    attempt.format.get_or_insert(Format::Json);
    // Python writes a missing number as NaN, which is not JSON.
    let text = &json::replacing(text.into(), "NaN", "\"\" ");
    let mut records: Vec<Fields> = json::parse(text, SHAPE, attempt)?;
    drop_nested_fields(&mut records, text, attempt)?;
    let mut names = Labels::default();
    for (name, value) in records.iter().flat_map(|record| &record.0) {
        // Records that each have names of their own would make a table that is quadratic in the size of the file.
        if names.vertex(name) as usize > 2 * records[0].0.len() + 64 {
            let error = ReadError::new("the records do not have the same fields", SHAPE);
            return Err(error.at(place_at(text, offset_of(text, value))));
        }
    }
    let mut csv = Csv::default();
    for record in &records {
        let mut cells = vec!["null"; names.0.len()];
        for (name, value) in &record.0 {
            cells[names.0[name] as usize] = value.get();
        }
        for cell in cells {
            match serde_json::from_str::<Option<String>>(cell) {
                Ok(string) => csv.push_text(&string.unwrap_or_default()),
                Err(_) => csv.push_text(cell),
            }
        }
        csv.end_row();
    }
    csv.table(names.in_order().into_iter().map(str::to_owned).collect(), copies, attempt)
}

/// Takes the lists and objects out of the records, which are parts of `text`. Fails if one of them is needed: it is
/// chosen, or an end of an edge, or all that the first record has.
fn drop_nested_fields(records: &mut [Fields], text: &str, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
    let mut needed: Vec<String> = attempt.options.columns.iter().map(ToString::to_string).collect();
    let ends = ["source", "target"];
    let is_a_field = |end: &str| records[0].0.iter().any(|(name, _)| name.eq_ignore_ascii_case(end));
    if needed.is_empty() && ends.into_iter().all(is_a_field) {
        needed = ends.map(String::from).into();
    }
    let mut nested = Vec::new();
    for record in records.iter_mut() {
        nested.extend(record.0.extract_if(.., |(_, value)| value.get().starts_with(['{', '['])));
    }
    let is_needed = |name: &str| records[0].0.is_empty() || needed.iter().any(|it| it.eq_ignore_ascii_case(name));
    if let Some((name, value)) = nested.iter().find(|(name, _)| is_needed(name)) {
        let error = ReadError::new(format!("the field {} holds a list or an object", quoted(name)), SHAPE);
        return Err(error.at(place_at(text, offset_of(text, value))));
    }
    let Some((name, _)) = nested.first() else { return Ok(()) };
    let sentence = format!("Fields that hold a list or an object, such as {}, were not used.", quoted(name));
    if attempt.options.columns.is_empty() {
        attempt.guess(sentence, [], "");
    } else {
        attempt.note(sentence);
    }
    Ok(())
}
