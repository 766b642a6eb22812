//! The options of a run, in a popup.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::header::setting;
use super::widgets::{NumberField, choice};
use crate::explorer::address::word;
use crate::explorer::page::keys::is_on;
use crate::explorer::page::state::Store;
use crate::{Method, Order, Schedule};

/// Closes an open `<details>` on Esc, which then does nothing else, and on a press outside it.
fn closing_listeners(node: &NodeRef) -> [EventListener; 2] {
    ["keydown", "pointerdown"].map(|name| {
        let (node, options) =
            (node.clone(), EventListenerOptions { phase: EventListenerPhase::Capture, passive: false });
        EventListener::new_with_options(&gloo::utils::document(), name, options, move |event| {
            let Some(details) = node.cast::<Element>().filter(|details| details.has_attribute("open")) else { return };
            match event.dyn_ref::<KeyboardEvent>() {
                Some(key) if key.key() == "Escape" => event.prevent_default(),
                None if !is_on(event, ".options") => {}
                _ => return,
            }
            _ = details.remove_attribute("open");
        })
    })
}

#[component]
pub(super) fn Options(store: &Store) -> Html {
    fn listed<T: serde::Serialize + Copy, const N: usize>(options: [(T, &str); N]) -> [(T, String, String); N] {
        options.map(|(option, text)| (option, word(option), text.to_owned()))
    }
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let listeners = closing_listeners(node);
        move || drop(listeners)
    });
    let settings = store.state.plan.settings;
    let schedules = [
        (Schedule::Sequential, "One at a time"),
        (Schedule::Colouring, "One colouring pass"),
        (Schedule::Rounds, "Rounds, until none passes"),
    ];
    let orders = [(Order::Reverse, "Latest first"), (Order::Forward, "Earliest first"), (Order::Random, "Random")];
    let methods = [(Method::Homology, "Homology of the link"), (Method::Domination, "Domination: cones only")];
    let non_default = [
        (settings.schedule != Schedule::default()).then(|| word(settings.schedule)),
        (settings.order != Order::default()).then(|| word(settings.order)),
        (settings.method != Method::default()).then(|| word(settings.method)),
    ];
    let non_default: Vec<String> = non_default.into_iter().flatten().collect();
    html! {
        <details class="options" ref={node}>
            <summary>{"Options"}if !non_default.is_empty() { {": "}{non_default.join(", ")} }</summary>
            <div class="popup form">
                <span>{"Schedule"}</span>{choice("Schedule", listed(schedules), &settings.schedule, setting(store, |it, to| it.schedule = to))}
                <span>{"Order"}</span>{choice("Order", listed(orders), &settings.order, setting(store, |it, to| it.order = to))}
                if settings.order == Order::Random {
                    <span>{"Seed"}</span>
                    <NumberField label="Seed of the order" value={f64::from(settings.seed)} least={0.0} most={f64::from(u32::MAX)} whole=true eager=true
                        change={setting(store, |it, seed: f64| it.seed = seed as u32)} />
                }
                <span>{"Method"}</span>{choice("Method", listed(methods), &settings.method, setting(store, |it, to| it.method = to))}
            </div>
        </details>
    }
}
