//! Changes to the options that an error or a note proposes. Each front end spells them in its own way.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Axis, Column, Faces, Format, Merge, Metric, ReadOptions, Threshold};
use crate::number::{Exact, extended_list};

/// A value for one field of [`ReadOptions`]. It prints in words, and serialises as an object with that field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is described at its field of `ReadOptions`")]
pub enum Setting {
    Format(Format),
    Threshold(Option<Threshold>),
    Knn(Option<u32>),
    Negate(bool),
    Height(Axis),
    Columns(Vec<Column>),
    Merge(Merge),
    Absent(f64),
    Diagonal(bool),
    Faces(Faces),
    Transpose(bool),
    SkipIncomplete(bool),
    NoValues(bool),
    Metric(Option<Metric>),
    Period(#[serde(with = "extended_list")] Vec<f64>),
    Subsample(Option<u32>),
}

impl Setting {
    /// The columns with these indices from 0.
    pub(super) fn columns(indices: impl IntoIterator<Item = usize>) -> Setting {
        Setting::Columns(indices.into_iter().map(|index| Column::Number(index + 1)).collect())
    }

    fn apply(&self, options: &mut ReadOptions) {
        match self.clone() {
            Setting::Format(format) => options.format = Some(format),
            Setting::Threshold(threshold) => options.threshold = threshold,
            Setting::Knn(knn) => options.knn = knn,
            Setting::Negate(negate) => options.negate = negate,
            Setting::Height(axis) => options.height = Some(axis),
            Setting::Columns(columns) => options.columns = columns,
            Setting::Merge(merge) => options.merge = Some(merge),
            Setting::Absent(value) => options.absent = Some(value),
            Setting::Diagonal(diagonal) => options.diagonal = diagonal,
            Setting::Faces(faces) => options.faces = Some(faces),
            Setting::Transpose(transpose) => options.transpose = transpose,
            Setting::SkipIncomplete(skip) => options.skip_incomplete = skip,
            Setting::NoValues(no_values) => options.no_values = no_values,
            Setting::Metric(metric) => options.metric = metric,
            Setting::Period(period) => options.period = period,
            Setting::Subsample(size) => options.subsample = size,
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Setting::Format(format) => write!(out, "the format {format}"),
            Setting::Threshold(Some(threshold)) => write!(out, "the threshold {threshold}"),
            Setting::Threshold(None) => out.write_str("no threshold"),
            Setting::Knn(Some(count)) => write!(out, "the neighbour count {count}"),
            Setting::Knn(None) => out.write_str("no neighbour count"),
            Setting::Negate(true) => out.write_str("negation"),
            Setting::Negate(false) => out.write_str("no negation"),
            Setting::Columns(columns) if columns.is_empty() => out.write_str("the default columns"),
            Setting::Columns(columns) if columns.len() == 1 => write!(out, "the column {}", columns[0]),
            Setting::Columns(columns) => write!(out, "the columns {}", with_commas(columns)),
            Setting::Height(axis) => write!(out, "the height {axis}"),
            Setting::Merge(merge) => write!(out, "merging by {merge}"),
            Setting::Absent(value) => write!(out, "{} as absent", Exact(*value)),
            Setting::Diagonal(true) => out.write_str("a diagonal"),
            Setting::Diagonal(false) => out.write_str("no diagonal"),
            Setting::Faces(faces) => write!(out, "faces as {faces}"),
            Setting::Transpose(true) => out.write_str("transposing"),
            Setting::Transpose(false) => out.write_str("no transposing"),
            Setting::SkipIncomplete(true) => out.write_str("skipping incomplete data"),
            Setting::SkipIncomplete(false) => out.write_str("no skipping"),
            Setting::NoValues(true) => out.write_str("no values"),
            Setting::NoValues(false) => out.write_str("the values"),
            Setting::Metric(Some(metric)) => write!(out, "the metric {metric}"),
            Setting::Metric(None) => out.write_str("no metric"),
            Setting::Period(lengths) if lengths.is_empty() => out.write_str("no period"),
            Setting::Period(lengths) => write!(out, "the period {}", with_commas(lengths.iter().copied().map(Exact))),
            Setting::Subsample(Some(size)) => write!(out, "a subsample of {size}"),
            Setting::Subsample(None) => out.write_str("no subsample"),
        }
    }
}

/// A list as an option takes it, such as `1,2,3`.
pub(crate) fn with_commas(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

/// How a front end writes settings that go together, such as the flags of a command.
pub type Spelling = fn(&[Setting]) -> String;

/// The library's own spelling.
pub(super) fn in_words(settings: &[Setting]) -> String {
    settings.iter().map(Setting::to_string).collect::<Vec<_>>().join(" and ")
}

/// Another way to read the same file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// The options to change.
    pub settings: Vec<Setting>,
    /// What follows the settings in a sentence, such as "if each row is a point". It may be empty.
    pub purpose: String,
}

impl Suggestion {
    pub(super) fn new(settings: impl IntoIterator<Item = Setting>, purpose: impl Into<String>) -> Self {
        Suggestion { settings: settings.into_iter().collect(), purpose: purpose.into() }
    }

    /// `options`, changed as suggested.
    pub fn applied_to(&self, options: &ReadOptions) -> ReadOptions {
        let mut options = options.clone();
        for setting in &self.settings {
            setting.apply(&mut options);
        }
        options
    }

    /// The format that it chooses, if any.
    pub(super) fn format(&self) -> Option<Format> {
        self.settings.iter().find_map(|setting| match setting {
            Setting::Format(format) => Some(*format),
            _ => None,
        })
    }

    /// The settings and their purpose, as the object of "choose".
    pub(super) fn phrase(&self, spelling: Spelling) -> String {
        format!("{} {}", spelling(&self.settings), self.purpose).trim_end().to_owned()
    }
}

/// Something that was assumed, skipped or cut.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Note {
    /// One sentence.
    pub text: String,
    /// Another reading that may be the one that is meant.
    pub suggestion: Option<Suggestion>,
    /// Whether this was a choice that changes the numbers, and that a careful user might have made otherwise.
    /// A front end shows it as a warning.
    #[serde(default, rename = "isGuess")]
    pub is_guess: bool,
}

impl Note {
    /// The whole note, with options written as a front end takes them.
    pub fn message(&self, spelling: Spelling) -> String {
        match &self.suggestion {
            Some(suggestion) => format!("{} Choose {}.", self.text, suggestion.phrase(spelling)),
            None => self.text.clone(),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message(in_words))
    }
}
