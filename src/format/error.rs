//! Why a file was not read, and what to do about it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::suggestion::in_words;
use super::{Format, Merge, Preview, ReadOptions, Setting, Spelling, Suggestion, Threshold};
use crate::filtration::InvalidFiltration;
use crate::words::{counted, grouped};

/// A file that was not read. It prints as one message; a front end can lay out the fields itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReadError {
    /// Where the fault is, if it has one place.
    pub place: Option<Place>,
    /// What is wrong, as a clause without a full stop.
    pub cause: String,
    /// What to do, as a clause without a full stop.
    pub remedy: String,
    /// The format that the file was being read as, if one had been found.
    pub format: Option<Format>,
    /// The kind of fault, with the choices that would get past it.
    pub problem: Problem,
    /// The cause, for a program to match on.
    #[serde(default)]
    pub fault: Fault,
    /// Boxed, so that a `Result` with this error stays small.
    #[serde(flatten)]
    pub(super) details: Box<Details>,
}

/// What a remedy is made from, and how far reading got.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Details {
    pub advice: String,
    pub suggestions: Vec<Suggestion>,
    pub reading: Option<String>,
    #[serde(skip)]
    pub preview: Option<Preview>,
}

/// The cause of a [`ReadError`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fault {
    /// The file breaks a rule of its format.
    #[default]
    Malformed,
    /// The file holds no data.
    Empty,
    /// The file ends too early.
    Truncated,
    /// The bytes are not text in one known encoding.
    Encoding,
    /// The file is in a format that is not read.
    UnsupportedFormat,
    /// The file is in another format than the chosen one.
    WrongFormat,
    /// The file can be read in several ways.
    Ambiguous,
    /// A value is missing, or is not a usable number.
    NotANumber,
    /// A row has too many or too few cells.
    WrongWidth,
    /// One edge or simplex has two values, as in a matrix that is not symmetric.
    TwoValues,
    /// The data is no filtration: a vertex is unknown, say, or enters after an edge at it.
    NotAFiltration,
    /// An option is out of range, or does not apply to this file.
    UnsuitableOption,
    /// The input is past a limit.
    TooLarge,
}

/// A place in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Place {
    /// A line, from 1.
    Line(usize),
    /// A line and a column, both from 1. The column counts the cells of a table, or the bytes of JSON.
    Column(usize, usize),
    /// A position in a binary file, from 0.
    Byte(usize),
    /// An entry of an array in memory: its first index from 0, and its further ones if there are more axes.
    Entry(u32, Option<u32>, Option<u32>),
}

/// The kind of a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Problem {
    /// The file, or an option, has to change.
    Invalid,
    /// These formats are all likely and give different filtrations: the user has to choose.
    Ambiguous(Vec<Format>),
    /// The input is past a limit. Each offer, if there are any, would bring it within.
    TooLarge(Vec<Offer>),
}

/// A way to make an input smaller.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Offer {
    /// The option to set. A threshold takes the place of any neighbour count, and the other way round.
    pub cut: Cut,
    /// The number of edges that it leaves.
    pub edges: u64,
    /// False if counting would take long. Then `edges` is an estimate for a threshold, and otherwise a bound.
    pub exact: bool,
}

/// The option that an [`Offer`] sets.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Cut {
    /// A threshold.
    Threshold(f64),
    /// A neighbour count.
    Knn(u32),
    /// The size of a subsample. Any threshold and neighbour count stay.
    Subsample(u32),
}

impl Offer {
    /// The edge count in words, such as "about 1,200 edges".
    pub fn size(&self) -> String {
        let qualifier = match self.cut {
            _ if self.exact => "",
            Cut::Threshold(_) => "about ",
            Cut::Knn(_) | Cut::Subsample(_) => "at most ",
        };
        format!("{qualifier}{}", counted(self.edges, "edge"))
    }
}

impl ReadError {
    // Readers make errors in hundreds of places, so keeping this out of line keeps them small and fast.
    #[cold]
    #[inline(never)]
    pub(super) fn new(cause: impl Into<String>, advice: impl Into<String>) -> Self {
        let remedy: String = advice.into();
        ReadError {
            place: None,
            cause: cause.into(),
            details: Box::new(Details { advice: remedy.clone(), ..Details::default() }),
            remedy,
            format: None,
            problem: Problem::Invalid,
            fault: Fault::Malformed,
        }
    }

    pub(super) fn at(self, place: impl Into<Option<Place>>) -> Self {
        ReadError { place: place.into(), ..self }
    }

    pub(super) fn because(self, fault: Fault) -> Self {
        ReadError { fault, ..self }
    }

    pub(super) fn advising(mut self, advice: &str) -> Self {
        self.details.advice = advice.into();
        self.with_remedy()
    }

    /// Adds a change of options to the remedy.
    pub(super) fn or(mut self, settings: impl IntoIterator<Item = Setting>, purpose: &str) -> Self {
        self.details.suggestions.push(Suggestion::new(settings, purpose));
        self.with_remedy()
    }

    pub(super) fn or_format(self, format: Format, purpose: &str) -> Self {
        self.or([Setting::Format(format)], purpose)
    }

    /// Brings `remedy` up to date with the advice and the suggestions.
    fn with_remedy(self) -> Self {
        ReadError { remedy: self.remedy_in(in_words), ..self }
    }

    pub(super) fn with_offers(mut self, offers: Vec<Offer>, options: &ReadOptions) -> Self {
        let suggestion = |offer: &Offer| {
            let (set, unset) = match offer.cut {
                Cut::Threshold(value) => {
                    (Setting::Threshold(Some(Threshold::Value(value))), options.knn.map(|_| Setting::Knn(None)))
                }
                Cut::Knn(count) => (Setting::Knn(Some(count)), options.threshold.map(|_| Setting::Threshold(None))),
                Cut::Subsample(size) => (Setting::Subsample(Some(size)), None),
            };
            Suggestion::new([set].into_iter().chain(unset), format!("gives {}", offer.size()))
        };
        self.details.suggestions = offers.iter().map(suggestion).collect();
        ReadError { problem: Problem::TooLarge(offers), fault: Fault::TooLarge, ..self }
    }

    pub(super) fn ambiguous(cause: impl Into<String>, formats: &[Format]) -> Self {
        let choice = |&format: &Format| Suggestion::new([Setting::Format(format)], format.description());
        Self::question(cause, "choose the format", formats.iter().map(choice).collect())
    }

    /// A choice among readings, each of which sets the format.
    pub(super) fn question(cause: impl Into<String>, advice: &str, choices: Vec<Suggestion>) -> Self {
        let problem = Problem::Ambiguous(Vec::new());
        ReadError { problem, ..Self::new(cause, advice).because(Fault::Ambiguous) }.with_suggestions(choices)
    }

    /// Replaces the suggestions.
    pub(super) fn with_suggestions(mut self, suggestions: Vec<Suggestion>) -> Self {
        if let Problem::Ambiguous(formats) = &mut self.problem {
            *formats = suggestions.iter().filter_map(Suggestion::format).collect();
            formats.dedup();
        }
        self.details.suggestions = suggestions;
        self.with_remedy()
    }

    /// Adds the ways to give one value to a pair that has several, each after the settings `before`.
    pub(super) fn or_merge(self, before: &[Setting]) -> Self {
        let mut error = self.because(Fault::TwoValues);
        for (merge, purpose) in
            [(Merge::Min, "for distances or times"), (Merge::Max, "for strengths"), (Merge::Sum, "for counts")]
        {
            error = error.or([before, &[Setting::Merge(merge)]].concat(), purpose);
        }
        error
    }

    pub(super) fn or_skip(self) -> Self {
        self.or([Setting::SkipIncomplete(true)], "to leave it out")
    }

    pub(super) fn wrong_format(found: Format, chosen: Format) -> Self {
        let cause = format!("the file is {}, not {}", found.description(), chosen.description());
        Self::new(cause, "").because(Fault::WrongFormat).or_format(found, "")
    }

    pub(super) fn too_large(found: u64, limit: u64, noun: &str, remedy: &str) -> Self {
        let cause = format!("the input has {}, and the limit is {}", counted(found, noun), grouped(limit));
        ReadError { problem: Problem::TooLarge(Vec::new()), ..Self::new(cause, remedy).because(Fault::TooLarge) }
    }

    pub(super) fn truncated(found: u64, expected: u64, noun: &str) -> Self {
        let cause = format!("the file is truncated: it ends after {} of {}", grouped(found), counted(expected, noun));
        Self::new(cause, "copy or export it again").because(Fault::Truncated)
    }

    pub(super) fn empty() -> Self {
        let cause = "the file is empty: it holds no data";
        Self::new(cause, "check that it is the right file and was saved whole").because(Fault::Empty)
    }

    /// Whether the suggestions are a list to choose from, and not part of the remedy's sentence.
    fn lists_choices(&self) -> bool {
        match &self.problem {
            Problem::Invalid => false,
            Problem::Ambiguous(_) => true,
            Problem::TooLarge(offers) => !offers.is_empty(),
        }
    }

    fn remedy_in(&self, spelling: Spelling) -> String {
        if self.lists_choices() || self.details.suggestions.is_empty() {
            return self.details.advice.clone();
        }
        let phrases: Vec<String> =
            self.details.suggestions.iter().map(|suggestion| suggestion.phrase(spelling)).collect();
        let joint = if self.details.advice.is_empty() { "" } else { ", or " };
        format!("{}{joint}choose {}", self.details.advice, phrases.join(", or "))
    }

    /// The part of the remedy that is not in the suggestions. It may be empty.
    pub fn advice(&self) -> &str {
        &self.details.advice
    }

    /// The changes to the options that get past the fault.
    pub fn suggestions(&self) -> &[Suggestion] {
        &self.details.suggestions
    }

    /// What the file was being read as, such as "a point cloud in 3 dimensions", if that was known.
    pub fn reading(&self) -> Option<&str> {
        self.details.reading.as_deref()
    }

    /// The top of the file, if it was read as a table.
    pub fn preview(&self) -> Option<&Preview> {
        self.details.preview.as_ref()
    }

    /// The whole message, with options written as a front end takes them.
    pub fn message(&self, spelling: Spelling) -> String {
        let format = self.format.map(|format| format!(", {}", spelling(&[Setting::Format(format)])));
        let reading = self.reading().map(|reading| format!("\n  (read as {reading}{})", format.unwrap_or_default()));
        self.text(&reading.unwrap_or_default(), spelling)
    }

    /// The message without its line about the reading, for a front end that has already said how the file was read.
    pub fn message_without_reading(&self, spelling: Spelling) -> String {
        self.text("", spelling)
    }

    fn text(&self, reading: &str, spelling: Spelling) -> String {
        let place = self.place.map(|place| format!("{place}: ")).unwrap_or_default();
        let mut text = format!("{place}{}; {}{reading}", self.cause, self.remedy_in(spelling));
        let choices = if self.lists_choices() { self.suggestions() } else { &[] };
        let width = choices.iter().map(|choice| spelling(&choice.settings).chars().count() + 1).fold(22, usize::max);
        for Suggestion { settings, purpose } in choices {
            text += &format!("\n  {:<width$} {purpose}", spelling(settings));
        }
        text
    }
}

impl From<InvalidFiltration> for ReadError {
    fn from(invalid: InvalidFiltration) -> Self {
        Self::new(invalid.description(), invalid.remedy().unwrap_or("correct the file")).because(Fault::NotAFiltration)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Line(line) => write!(out, "line {line}"),
            Place::Column(line, column) => write!(out, "line {line}, column {column}"),
            Place::Byte(offset) => write!(out, "byte {offset}"),
            Place::Entry(first, second, third) => {
                write!(out, "entry [{first}")?;
                for index in [second, third].into_iter().flatten() {
                    write!(out, ", {index}")?;
                }
                out.write_str("]")
            }
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message(in_words))
    }
}

impl std::error::Error for ReadError {}
