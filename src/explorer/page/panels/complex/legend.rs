//! The choice of colouring, and what its colours mean.

use yew::prelude::*;

use super::view::complex_view;
use crate::Kind;
use crate::explorer::address::{ColourBy, word};
use crate::explorer::page::draw::complex::highlights_conflicts;
use crate::explorer::page::draw::style::{SHADES, Style};
use crate::explorer::page::panels::props::ComplexProps;
use crate::explorer::page::panels::terms::term;
use crate::explorer::page::panels::widgets::{choice, task_status};
use crate::explorer::page::state::{Action, Task};
use crate::explorer::words::short;

pub(super) fn legend(ComplexProps { store, camera }: &ComplexProps) -> Html {
    let state = &store.state;
    let Some(view) = complex_view(state, camera.get(), [0.0; 2]) else { return html! {} };
    let (scheme, is_flag) = (view.scheme(), view.scene.kind == Kind::Flag);
    let swatch = |style: Style| {
        let pen = style.pen(&state.palette);
        let (colour, dashes) = (pen.colour.to_string(), if pen.dash > 0.0 { "dashed" } else { "solid" });
        let css = match is_flag {
            false if style == Style::Deleted && view.scene.image.is_some() => {
                format!("background: {}; border-radius: 0", state.palette.deleted_pixel())
            }
            true => format!("border-top: {}px {dashes} {colour}", pen.width.round()),
            false if pen.dash > 0.0 || matches!(style, Style::Future | Style::KeptFuture) => {
                format!("border: 1.5px {dashes} {colour}")
            }
            false => format!("background: {colour}"),
        };
        html! { <i class={if is_flag { "stroke" } else { "dot" }} style={css} /> }
    };
    let mut entries = scheme.legend();
    if state.t() < view.scene.last_time() && view.reasons.is_none() {
        entries.push(if state.snapshot.is_done() {
            (Style::KeptFuture, "kept, after t")
        } else {
            (Style::Future, "after t")
        });
    }
    let modes =
        [ColourBy::Status, ColourBy::Reason, ColourBy::Value, ColourBy::Cost, ColourBy::Margin, ColourBy::Round];
    let needs_cost_table = matches!(state.colour_by, ColourBy::Cost | ColourBy::Margin);
    html! {
        <>
            <span>{"Colour by "}{choice("Colour by", modes.map(|it| (it, word(it), word(it))), &state.colour_by, store.send.reform(Action::ColourByChanged))}</span>
            if let Some([low, high]) = scheme.range {
                <span class="scale">
                    {short(low)}
                    for shade in 0..if high > low { SHADES } else { 1 } { {swatch(Style::Shade(shade))} }
                    if high > low { {short(high)} }
                </span>
            }
            for (style, name) in entries { <span>{swatch(style)}{name}</span> }
            if state.colour_by == ColourBy::Margin && state.tau > 0.0 { <span>{format!("at τ = {}", short(state.tau))}</span> }
            if let Some(report) = &state.report {
                <span><i class="glow" />{"link"}</span>
                if highlights_conflicts(report) && !state.hides_verdict() { <span><i class="glow pale" />{term("conflicts")}</span> }
            }
            if state.colour_by == ColourBy::Reason { {task_status(store, Task::Reasons, None)} }
            if needs_cost_table { {task_status(store, Task::CostTable, state.cost_table.as_ref().map(|cost_table| cost_table.value.progress))} }
        </>
    }
}
