//! The right half while something is selected.

mod barcode;
mod findings;
mod heading;
mod history;
mod link;
mod slack;

pub(crate) use barcode::Barcode;
pub(crate) use findings::{Consequence, EarlierVerdict, Join, MovedPoints, TrialPoints, Verdict};
pub(crate) use heading::Heading;
pub(crate) use history::HistoryPanel;
pub(crate) use link::LinkPanel;
pub(crate) use slack::SlackWindow;
