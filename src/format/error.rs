//! Why a file was not read, and what to do about it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Format;
use crate::InvalidFiltration;
use crate::number::Exact;
use crate::words::{counted, grouped};

/// A file that was not read. It prints as one message for a terminal; a page can lay out the fields itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReadError {
    /// Where the fault is, if it has one place.
    pub place: Option<Place>,
    /// What is wrong, as a clause without a full stop.
    pub cause: String,
    /// What to do, as a clause without a full stop.
    pub remedy: String,
    /// The format that the file was being read as, if one had been settled.
    pub format: Option<Format>,
    /// The kind of fault, with the choices that would get past it.
    pub problem: Problem,
}

/// A place in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Place {
    /// A line, from 1.
    Line(usize),
    /// A line and a column, both from 1. The column counts the cells of a table, or the bytes of JSON.
    Column(usize, usize),
    /// A position in a binary file, from 0.
    Byte(usize),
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
    /// The option to set, in place of any threshold and neighbour count.
    pub cut: Cut,
    /// The number of edges that it leaves.
    pub edges: u64,
    /// False if counting would take long. Then `edges` is an estimate for a threshold, and a bound for neighbours.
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
}

impl Offer {
    /// The edge count in words, such as "about 1,200 edges".
    pub fn size(&self) -> String {
        let hedge = match self.cut {
            _ if self.exact => "",
            Cut::Threshold(_) => "about ",
            Cut::Knn(_) => "at most ",
        };
        format!("{hedge}{}", counted(self.edges, "edge"))
    }
}

impl ReadError {
    pub(super) fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        ReadError { place: None, cause: cause.into(), remedy: remedy.into(), format: None, problem: Problem::Invalid }
    }

    pub(super) fn at(self, place: impl Into<Option<Place>>) -> Self {
        ReadError { place: place.into(), ..self }
    }

    pub(super) fn ambiguous(cause: impl Into<String>, formats: &[Format]) -> Self {
        ReadError { problem: Problem::Ambiguous(formats.to_vec()), ..Self::new(cause, "choose the format") }
    }

    pub(super) fn too_large(found: u64, limit: u64, noun: &str, remedy: &str) -> Self {
        let cause = format!("the input has {}, and the limit is {}", counted(found, noun), grouped(limit));
        ReadError { problem: Problem::TooLarge(Vec::new()), ..Self::new(cause, remedy) }
    }

    pub(super) fn truncated(found: u64, expected: u64, noun: &str) -> Self {
        let cause = format!("the file is truncated: it ends after {} of {}", grouped(found), counted(expected, noun));
        Self::new(cause, "copy or export it again")
    }

    pub(super) fn empty() -> Self {
        Self::new("the file is empty: it holds no data", "check that it is the right file and was saved whole")
    }
}

impl From<InvalidFiltration> for ReadError {
    fn from(invalid: InvalidFiltration) -> Self {
        let message = invalid.to_string();
        let (cause, remedy) = message.split_once("; ").unwrap_or((&message, "correct the file"));
        Self::new(cause, remedy)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Line(line) => write!(out, "line {line}"),
            Place::Column(line, column) => write!(out, "line {line}, column {column}"),
            Place::Byte(offset) => write!(out, "byte {offset}"),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place {
            write!(out, "{place}: ")?;
        }
        write!(out, "{}; {}", self.cause, self.remedy)?;
        match (&self.problem, self.format) {
            (Problem::Ambiguous(formats), _) => {
                formats.iter().try_for_each(|format| write!(out, "\n  --format {format:<16}{}", format.description()))
            }
            (Problem::TooLarge(offers), _) if !offers.is_empty() => offers.iter().try_for_each(|offer| {
                let option = match offer.cut {
                    Cut::Threshold(value) => format!("--threshold {}", Exact(value)),
                    Cut::Knn(count) => format!("--knn {count}"),
                };
                write!(out, "\n  {option:<22} gives {}", offer.size())
            }),
            (_, Some(format)) => write!(out, "\n  (read as {}, --format {format})", format.description()),
            (_, None) => Ok(()),
        }
    }
}

impl std::error::Error for ReadError {}
