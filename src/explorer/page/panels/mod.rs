//! The components. Each takes only what it shows, and a way to send actions.

pub(crate) mod chooser;
pub(crate) mod dialogs;
mod header;
pub(crate) mod inspector;
mod lesson;
mod notices;
pub(crate) mod overview;
mod run_bar;
mod settings;
mod tau;

pub(crate) use header::Header;
pub(crate) use lesson::LessonCard;
pub(crate) use notices::{NoticeStack, Progress};
pub(crate) use run_bar::RunBar;
