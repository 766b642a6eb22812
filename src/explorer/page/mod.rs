//! The page in the browser: it shows the state, turns events into actions, and has workers answer the state's requests.

mod app;
mod browser;
mod draw;
mod html_export;
mod keys;
mod listeners;
mod loading;
mod location;
mod message;
mod panels;
mod plot;
mod pool;
mod screen;
mod widgets;
mod worker;

/// Shows the page in the element `#app`.
pub fn start() {
    console_error_panic_hook::set_once();
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
