//! Turns the data of the engine's replies into the words that the page shows.

mod bars;
mod consequence;
mod cycle;
mod history;
mod join;
mod lists;
mod names;
mod numbers;
mod reasons;
mod settings;
mod slack;
mod verdict;
mod witness;

pub(crate) use bars::{diagram_bar, touched_degrees};
pub(crate) use consequence::consequence;
pub(crate) use cycle::cycle;
pub(crate) use history::{history, history_event};
pub(crate) use join::join;
pub(crate) use lists::listed;
pub(crate) use names::{joined, noun};
pub(crate) use numbers::{cost, rounded_up, short, short_bound, subscript};
pub(crate) use reasons::{plain_reason, reason_words};
pub(crate) use settings::{distinction, field_name, method_name, order_name, schedule_name, settings_parts};
pub(crate) use slack::{blockers, slack, slack_summaries};
#[cfg(test)]
pub(crate) use verdict::VerdictText;
pub(crate) use verdict::verdict;
pub(crate) use witness::witness;

pub(crate) use super::protocol::Digits;
