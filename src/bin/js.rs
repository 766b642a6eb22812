//! The JavaScript API. scripts/build-npm builds it.

fn main() {
    #[cfg(target_arch = "wasm32")]
    homtrim::js::start();
}
