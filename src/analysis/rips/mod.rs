//! The diagrams of points or of a matrix, from as few of the pairs as can be shown to matter.
//!
//! `docs/mathematics.md` has the stopping rule and its proof.
//!
//! | File | Job |
//! |---|---|
//! | `route` | Sweeps up to a value, and raises that value until the stopping rule holds |
//! | `exposed` | The spanning forest, and the last edge that can start a loop |
//! | `sample` | Estimates how many edges have entered by a value |
//! | `stops` | The enclosing radius, and a guess at the death of a long loop |
//! | `stored_values` | The distances of a few points in many dimensions |
//! | `bands` | One sweep, which lists the edges all at once or a band at a time |
//! | `threads` | Passes over the pairs, on several threads |

mod bands;
mod exposed;
mod route;
mod sample;
mod stops;
mod stored_values;
mod threads;

#[cfg(any(feature = "cli", feature = "python"))]
pub(crate) use route::DiagramOnReading;
pub use route::rips_diagram;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) use {bands::Sizes, route::TrimmedRips};
