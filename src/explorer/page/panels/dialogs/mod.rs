//! The modal dialog and its contents.

mod column_roles;
mod export;
mod gallery;
mod help;
mod modal;
mod pictures;
mod read_choices;
mod share;

pub(crate) use export::DataFiles;
pub(crate) use gallery::{Gallery, LessonList};
pub(crate) use help::Help;
pub(crate) use modal::Modal;
pub(crate) use pictures::PictureFiles;
pub(crate) use read_choices::ReadChoicesForm;
pub(crate) use share::ShareLinks;
