//! Homological trimming of flag and lower-star filtrations.

mod bar;
mod field;
mod filtration;
pub mod format;
mod number;

pub use bar::Bar;
pub use field::{Field, InvalidField};
pub use filtration::{Edge, Filtration, Generator, InvalidFiltration, Kind};
