//! What the colours of the picture mean.

use yew::prelude::*;

use crate::Kind;
use crate::explorer::address::{ColourBy, word};
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::style::{SHADES, Style};
use crate::explorer::page::widgets::{Dispatch, task_status, term};
use crate::explorer::state::TaskStatus;
use crate::explorer::words::short;

fn swatch(view: &ComplexView, style: Style) -> Html {
    let pen = style.pen(&view.palette);
    let colour = pen.colour;
    let dashes = if pen.dash > 0.0 { "dashed" } else { "solid" };
    if view.scene.kind == Kind::Flag {
        return html! { <i class="stroke" style={format!("border-top: {}px {dashes} {colour}", pen.width.round())} /> };
    }
    let css = match style {
        Style::Deleted if view.scene.image.is_some() => {
            format!("background: {}; border-radius: 0", view.palette.deleted_pixel())
        }
        _ if pen.dash > 0.0 || matches!(style, Style::Future | Style::KeptFuture) => {
            format!("border: 1.5px {dashes} {colour}")
        }
        _ => format!("background: {colour}"),
    };
    html! { <i class="dot" style={css} /> }
}

#[derive(PartialEq, Properties)]
pub(crate) struct LegendProps {
    pub view: ComplexView,
    pub tau: f64,
    /// The status of the task that the colours wait for.
    pub status: TaskStatus,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Legend(LegendProps { view, tau, status, send }: &LegendProps) -> Html {
    let scheme = view.scheme();
    let is_by_round = view.colour_by == ColourBy::Round;
    let shades = if scheme.range.is_some_and(|[low, high]| high > low) { SHADES } else { 1 };
    let shade_style = if is_by_round { Style::Round } else { Style::Shade };
    let mut entries = scheme.legend();
    if view.t < view.scene.last_time() && !view.is_timeless() {
        if view.snapshot.is_done() {
            entries.push((Style::KeptFuture, "kept, after t"));
        } else if !view.omits_later_edges() {
            entries.push((Style::Future, "after t"));
        }
    }
    html! {
        <div class="key">
            if let Some([low, high]) = scheme.range {
                <span class="scale">
                    {if is_by_round { "deleted in round".into() } else { word(view.colour_by) }}{" "}{short(low)}
                    for shade in 0..shades { {swatch(view, shade_style(shade))} }
                    if high > low { {short(high)} }
                </span>
            }
            for (style, name) in entries { <span>{swatch(view, style)}{name}</span> }
            if view.colour_by == ColourBy::Margin && *tau > 0.0 { <span>{format!("at τ = {}", short(*tau))}</span> }
            if view.report.is_some() { <span><i class="glow" />{"link"}</span> }
            if view.lens().is_some() { <span><i class="lens" />{term("lens")}</span> }
            if !view.cut_off_in_lens().is_empty() { <span><b class="cross">{"✕"}</b>{"not joined to both ends"}</span> }
            if view.marks_conflicts() { <span><i class="glow pale" />{"conflicts"}</span> }
            {task_status(status, send)}
        </div>
    }
}
