//! Persistence diagrams of whole filtrations, with no trimming.
//!
//! holos-tda computes those of flag filtrations without listing their simplices. `pairing` lists them, and so serves
//! any complex, and gives the simplices and cycles behind the bars.

mod clique_count;
mod column;
mod complex;
mod components;
mod cycles;
mod pairing;
mod plain;
mod rips;
mod stop;

pub use cycles::BarWitness;
pub(crate) use cycles::Cycles;
pub(crate) use pairing::Pairing;
pub use plain::plain_diagram;
pub(crate) use plain::relevant_degrees;
pub(crate) use stop::{ShouldStop, check_stop};
