//! The small pieces that the panels are made of.

mod buttons;
mod dispatch;
mod fields;
mod measure;
mod popup;
mod terms;
mod text;
mod virtual_table;

pub(crate) use buttons::*;
pub(crate) use dispatch::*;
pub(crate) use fields::*;
pub(crate) use measure::*;
pub(crate) use popup::*;
pub(crate) use terms::*;
pub(crate) use text::*;
pub(crate) use virtual_table::*;
