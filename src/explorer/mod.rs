//! The explorer: a page, its workers, and the messages between them. Nothing here is supported for other crates.

// The page, the worker and the command each use only part of the shared modules, and only the worker calls the engine.
// Dead code in those modules is therefore reported by the `web` build for wasm, which has both page and worker.
#![cfg_attr(
    not(all(feature = "web", target_arch = "wasm32")),
    allow(dead_code, unused_imports, reason = "this build uses only part of the explorer")
)]

mod address;
#[cfg(any(feature = "page", all(test, feature = "engine")))]
mod course;
#[cfg(feature = "engine")]
mod engine;
#[cfg(feature = "explore")]
#[cfg_attr(all(feature = "cli", feature = "python"), warn(dead_code, unused_imports))]
pub(crate) mod explore;
#[cfg(any(feature = "explore", all(feature = "page", target_arch = "wasm32")))]
mod one_file;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub mod page;
mod protocol;
#[cfg(any(feature = "engine", feature = "explore"))]
mod saved_work;
#[cfg(any(feature = "page", all(test, feature = "engine")))]
mod state;
mod words;
#[cfg(all(feature = "worker", target_arch = "wasm32"))]
pub mod worker;
