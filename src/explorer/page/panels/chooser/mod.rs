//! The left half: every way to choose a candidate, and the time.

mod canvas;
mod controls;
mod editor;
mod find;
mod framing;
mod legend;
mod log;
mod regularity;
mod stroke;
mod table;
mod time_strip;
mod top;

pub(crate) use canvas::Complex;
pub(crate) use editor::Editor;
pub(crate) use find::Find;
pub(crate) use legend::Legend;
pub(crate) use log::Log;
pub(crate) use regularity::Regularity;
pub(crate) use table::Table;
pub(crate) use time_strip::TimeStrip;
pub(crate) use top::{Tabs, Title, ViewMenu};
