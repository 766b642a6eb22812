//! The page: one reducer, a component for each panel, and the workers that answer its requests.

mod app;
mod browser;
mod catalogue;
mod draw;
mod keys;
mod listeners;
mod location;
mod message;
mod one_file;
mod panels;
mod plot;
mod pool;
mod state;
mod worker;

/// Shows the page in the element `#app`.
pub fn start() {
    console_error_panic_hook::set_once();
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
