//! The explorer: a page, its workers, and the messages between them. Nothing here is supported for other crates.

#[cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(unused, reason = "each side uses its half"))]
mod address;
#[cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(unused, reason = "each side uses its half"))]
mod course;
#[cfg(feature = "engine")]
#[cfg_attr(not(target_arch = "wasm32"), allow(unused, reason = "natively only its tests call it"))]
mod engine;
#[cfg(feature = "explore")]
pub(crate) mod explore;
#[cfg(any(feature = "explore", all(feature = "page", target_arch = "wasm32")))]
mod one_file;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub mod page;
#[cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(unused, reason = "each side uses its half"))]
mod protocol;
#[cfg(any(feature = "engine", feature = "explore"))]
mod saved_work;
#[cfg_attr(not(all(feature = "web", target_arch = "wasm32")), allow(unused, reason = "each side uses its half"))]
mod words;
#[cfg(all(feature = "worker", target_arch = "wasm32"))]
pub mod worker;
