//! Everything that the page knows. `reducer` changes it, and `requests` says what it needs from the workers.

mod action;
mod document;
mod lesson;
mod model;
mod navigation;
mod opening;
mod reducer;
mod replies;
mod requests;
mod speed;
mod store;
mod task;

pub(crate) use action::Action;
pub(crate) use document::PendingInput;
pub(crate) use model::{Dialog, Editing, State, Time, Tool};
pub(crate) use speed::SPEEDS;
pub(crate) use store::Store;
pub(crate) use task::Task;
