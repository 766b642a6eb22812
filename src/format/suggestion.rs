//! Changes to the options that an error or a note proposes. Each front end spells them in its own way.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Format, ReadOptions, Threshold};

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
}

impl Setting {
    fn apply(&self, options: &mut ReadOptions) {
        match self.clone() {
            Setting::Format(format) => options.format = Some(format),
            Setting::Threshold(threshold) => options.threshold = threshold,
            Setting::Knn(knn) => options.knn = knn,
            Setting::Negate(negate) => options.negate = negate,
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
        }
    }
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
        self.settings.iter().for_each(|setting| setting.apply(&mut options));
        options
    }

    /// The settings and their purpose, as the object of "choose".
    pub(super) fn phrase(&self, spelling: Spelling) -> String {
        format!("{} {}", spelling(&self.settings), self.purpose).trim_end().to_owned()
    }
}
