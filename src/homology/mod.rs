//! The terms that everything else is stated in: bars, coefficients, and the degrees that count.

mod bar;
mod degrees;
mod field;

pub use bar::Bar;
pub use degrees::Homology;
pub(crate) use degrees::LocalHomology;
pub use field::{Field, InvalidField, ParseFieldError};
