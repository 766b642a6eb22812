//! The explorer's page. Trunk builds it.

fn main() {
    #[cfg(target_arch = "wasm32")]
    homtrim::explorer::page::start();
}
