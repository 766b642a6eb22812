//! The obstruction barcode, on which a bar can be picked and the limit on the cost can be dragged.

use yew::prelude::*;

use crate::explorer::page::draw::figure::{distance_to_segment, nearest};
use crate::explorer::page::plot::area::Axis;
use crate::explorer::page::plot::obstruction::{BarcodeLook, Ruler, axis, barcode, meaning};
use crate::explorer::page::widgets::{
    Dispatch, Icon, icon_button, input_value, picture, pointer, rem, snapped, term, use_palette, use_size,
};
use crate::explorer::protocol::{GeneratorReport, Settings};
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words::short;
use crate::words::counted;

/// Half the width of the limit's handle, in units. It must agree with `.handle.limit` in inspector.css.
const HANDLE: f32 = 6.0;

#[derive(PartialEq, Properties)]
pub(crate) struct BarcodeProps {
    pub report: Shared<GeneratorReport>,
    pub t: f64,
    pub look: BarcodeLook,
    /// The settings whose limit on the cost is shown, or `None` to show no limit.
    pub settings: Option<Settings>,
    pub send: Dispatch,
    /// What goes under the bars, on the same axis.
    pub children: Html,
}

#[component]
pub(crate) fn Barcode(BarcodeProps { report, t, look, settings, send, children }: &BarcodeProps) -> Html {
    let (node, size) = use_size();
    let limit = settings.map(|settings| settings.limit());
    let palette = use_palette();
    let plotted =
        use_memo((report.clone(), *t, *look, limit, size, palette), |(report, t, look, limit, size, palette)| {
            let mut plot = barcode(report, *t, *look, *limit, (*size)?, *palette);
            Some((picture(std::mem::take(&mut plot.svg)), plot))
        });
    let onclick = send.filter_map({
        let node = node.clone();
        let plotted = plotted.clone();
        let report = report.clone();
        move |event: MouseEvent| {
            let at = pointer(&node, &event);
            let (_, plot) = plotted.as_ref().as_ref()?;
            let rows = plot.rows.iter().map(|&(bar, line)| (bar, distance_to_segment(at, line)));
            if let Some(bar) = nearest(rows, 8.0) {
                return Some(WorkAction::BarPicked(bar));
            }
            let axis = axis(&report, size?[0]);
            Some(WorkAction::TimeVisited(snapped(axis.value(at[0]), axis.span(), &report.link.entries)))
        }
    });
    let count = report.bars.len() as u32;
    let chosen = report.witness.as_ref().map(|witness| witness.bar);
    let pick_bar = |bar: u32| send.on(WorkAction::BarPicked(bar % count));
    let meanings: Vec<String> = (-1..=report.top_degree.min(2)).map(|degree| meaning(report, degree)).collect();
    let future = report.bars.iter().filter(|bar| bar.death > report.value).count();
    let summary =
        format!("{}, of which {future} are future bars. Its rows are {}.", counted(count, "bar"), meanings.join("; "));
    let handle = || {
        let (_, plot) = plotted.as_ref().as_ref()?;
        let [width, _] = size?;
        Some(limit_handle(plot.ruler?, axis(report, width), report.shown_cost?, (*settings)?, send))
    };
    html! {
        <figure class="barcode">
            <h3>
                {term("Obstruction barcode")}
                if count > 0 {
                    <span>
                        {icon_button(Icon::Back, "The bar before", pick_bar(chosen.unwrap_or(0) + count - 1))}
                        {icon_button(Icon::Forward, "The next bar", pick_bar(chosen.map_or(0, |bar| bar + 1)))}
                    </span>
                }
            </h3>
            <div class="frame" ref={node} data-testid="barcode">
                <div class="picture pointing" role="img" aria-label={summary} {onclick}>
                    {plotted.as_ref().as_ref().map(|(picture, _)| picture.clone())}
                </div>
                {handle()}
            </div>
            {children.clone()}
        </figure>
    }
}

/// A slider over the ruler that the plot draws for ε, or for the budget if that is the tighter limit.
fn limit_handle(ruler: Ruler, axis: Axis, cost: f64, settings: Settings, send: &Dispatch) -> Html {
    let (limit, name) = settings.limit();
    let most = axis.values[1] - ruler.start;
    let left = axis.pixel(ruler.start) as f32 - HANDLE;
    let width = axis.pixels[1] as f32 + HANDLE - left;
    let style = format!("left: {}; width: {}; top: {}", rem(left), rem(width), rem(ruler.y as f32));
    let oninput = send.filter_map(move |event: InputEvent| {
        let value = snapped(input_value(&event).parse().ok()?, most, &[0.0, cost]);
        let budget_is_limit = settings.budget == Some(limit) && limit != settings.epsilon;
        let changed = if budget_is_limit {
            Settings { budget: Some(value), ..settings }
        } else {
            Settings { epsilon: value, ..settings }
        };
        Some(WorkAction::SettingsChanged(changed))
    });
    html! {
        <input type="range" class="handle limit" step="any" min="0" max={most.to_string()} value={limit.to_string()} {style} {oninput}
            aria-label={format!("Drag {name}")} aria-valuetext={short(limit)} />
    }
}
