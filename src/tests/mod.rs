//! The core held to the definitions, and the paper's theorems as seeded property tests.

mod barcodes;
mod budget;
mod cases;
mod certificates;
mod cocycles;
mod definitions;
mod diagrams;
mod families;
mod link_barcodes;
mod random;
mod regularity;
mod rips;
mod rounding;
mod runs;
#[cfg(feature = "engine")]
mod sizes;
mod sweeps;
mod theorems;
