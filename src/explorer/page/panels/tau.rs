//! The control for the scale τ, which the slack window and the slack plots share.

use yew::prelude::*;

use crate::explorer::page::widgets::{Dispatch, NumberField, input_value, snapped, term};
use crate::explorer::state::WorkAction;

/// A slider that ends at `longest`, and a field.
pub(super) fn tau_control(tau: f64, longest: f64, send: &Dispatch) -> Html {
    let longest = if longest > 0.0 { longest } else { 1.0 };
    let oninput = send.filter_map(move |event: InputEvent| {
        Some(WorkAction::TauChanged(snapped(input_value(&event).parse().ok()?, longest, &[0.0, longest])))
    });
    html! {
        <span class="tau">
            {term("τ")}
            <input type="range" aria-label="Scale τ" step="any" min="0" max={longest.to_string()} value={tau.to_string()} {oninput} />
            <NumberField label="Scale τ as a number" value={tau} least={0.0} eager=true change={send.map(WorkAction::TauChanged)} />
        </span>
    }
}
