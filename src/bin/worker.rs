//! The explorer's worker. Trunk builds it.

fn main() {
    #[cfg(target_arch = "wasm32")]
    homtrim::explorer::worker::serve();
}
