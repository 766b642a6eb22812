//! The panel that shows the complex.

mod canvas;
mod controls;
mod legend;
mod panel;
mod time_slider;
mod view;

pub(super) use panel::complex_panel;
pub(super) use view::complex_view;
