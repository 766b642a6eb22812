//! Everything that the page knows, without the browser. `State::reduce` changes it, and `requests` says what it needs
//! from the workers.
//!
//! The parts are split by how long they live, so that resetting something means making a new part:
//!
//! | Part | Lives until |
//! |---|---|
//! | `Shell`, `Notices` | The page is closed |
//! | `Work`, with its `OpenDocument` and `Answers` | Another input is opened, or this one is edited |
//! | `View`, `LessonVisit` | A link is followed |
//! | `Run` | A setting changes |
//! | `Focus` | Something else is selected |
//! | `Drag` | The pointer is released, and its edit has been opened |

mod action;
mod answers;
mod comparison;
mod document;
mod drag;
mod dragging;
mod editing;
mod focus;
mod groups;
mod lesson;
mod model;
mod navigation;
mod notices;
mod opening;
mod reducer;
mod replies;
mod requests;
mod run;
mod shared;
mod speed;
mod task;
#[cfg(all(test, not(target_arch = "wasm32")))]
#[warn(dead_code, unused_imports)]
mod tests;
mod tools;
mod view;
mod visit;
mod work;

pub(crate) use action::{Action, Exchange, WorkAction};
pub(crate) use answers::Inspected;
pub(crate) use comparison::{Comparison, KeptBy};
pub(crate) use document::{OpenDocument, PendingInput};
pub(crate) use lesson::Feedback;
pub(crate) use model::{Dialog, State};
pub(crate) use notices::Notices;
pub(crate) use shared::Shared;
pub(crate) use speed::SPEEDS;
pub(crate) use task::{Activity, Task, TaskStatus};
pub(crate) use tools::{Editing, Tool};
pub(crate) use work::Work;
