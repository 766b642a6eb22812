//! Persistence diagrams of whole filtrations, with no trimming.
//!
//! holos-tda computes the diagrams of flag filtrations without listing their simplices. The module `pairing` lists the
//! simplices, so it serves any complex, and it gives the simplices and cycles behind the bars.

#[cfg(any(feature = "python", all(test, not(target_arch = "wasm32"))))]
mod cocycles;
mod column;
mod complex;
mod components;
mod cycles;
mod pairing;
mod plain;
mod rips;
mod stop;

#[cfg(any(feature = "python", all(test, not(target_arch = "wasm32"))))]
pub(crate) use cocycles::Cochain;
pub use cycles::BarWitness;
pub(crate) use cycles::Cycles;
pub(crate) use pairing::Pairing;
pub use plain::plain_diagram;
pub(crate) use plain::relevant_degrees;
pub(crate) use stop::{ShouldStop, check_stop};
