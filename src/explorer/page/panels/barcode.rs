//! The obstruction barcode, the slack window under it, and the witness of the chosen bar.

use std::rc::Rc;

use yew::prelude::*;

use super::measure::{pointer, use_size};
use super::slack::SlackStrip;
use super::terms::term;
use super::widgets::{FilterCallback, Icon, icon_button, picture};
use crate::explorer::page::draw::figure::{distance_to_segment, nearest};
use crate::explorer::page::plot::obstruction::{axis, barcode, meaning};
use crate::explorer::page::state::{Action, Store, Time};
use crate::words::counted;

#[component]
pub(super) fn BarcodePanel(store: &Store) -> Html {
    let ((node, size), state) = (use_size(), &store.state);
    let limit = (!state.hides_verdict()).then(|| state.plan.settings.limit());
    let inputs = (state.report.clone(), state.t(), limit, size, state.palette);
    let plotted = use_memo(inputs, |(report, t, limit, size, palette)| {
        let plot = barcode(report.as_ref()?, *t, *limit, (*size)?, *palette);
        Some((picture(plot.svg), plot.rows))
    });
    let (Some(scene), Some(report)) = (state.scene(), &state.report) else { return html! {} };
    let (element, bars, shown, times) = (node.clone(), Rc::clone(&plotted), Rc::clone(report), scene.times.clone());
    // A click picks a bar, and beside the bars it sets t to the event there.
    let onclick = store.send.filter_map(move |event: MouseEvent| {
        let (at, (_, rows)) = (pointer(&element, &event), bars.as_ref().as_ref()?);
        let bar = nearest(rows.iter().map(|&(bar, line)| (bar, distance_to_segment(at, line))), 8.0);
        let clicked = axis(&shown, size?[0]).value(at[0]);
        let event = times.get(times.partition_point(|&time| time <= clicked).saturating_sub(1));
        bar.map(|(bar, _)| Action::BarPicked(bar)).or(event.map(|&time| Action::TimeChanged(Time::UntilReselect(time))))
    });
    let (count, chosen) = (report.bars.len() as u32, report.witness.as_ref().map(|witness| witness.bar));
    let pick_bar = |bar: u32| store.on(Action::BarPicked(bar % count.max(1)));
    let meanings = (-1..=report.top_degree.min(2)).map(|degree| meaning(report, degree)).collect::<Vec<_>>().join("; ");
    let summary = format!(
        "{}, of which {} are future bars. Its rows are {meanings}.",
        counted(count, "bar"),
        report.bars.iter().filter(|bar| bar.death > report.value).count()
    );
    html! {
        <figure class="barcode">
            <h3>
                {term("Obstruction barcode")}
                <span>
                    {icon_button(Icon::Back, "The bar before", pick_bar((chosen.unwrap_or(0) + count).saturating_sub(1)))}
                    {icon_button(Icon::Forward, "The next bar", pick_bar(chosen.map_or(0, |bar| bar + 1)))}
                </span>
            </h3>
            <div class="frame" ref={node} data-testid="barcode">
                <div class="picture pointing" role="img" aria-label={summary} {onclick}>{plotted.as_ref().as_ref().map(|plot| plot.0.clone())}</div>
            </div>
            if state.is_slack_open { <SlackStrip store={store.clone()} width={size.map(|size| size[0])} /> }
            <figcaption data-testid="witness" data-tip={report.witness.as_ref().map(|it| it.text.clone()).filter(|text| text.len() > 130)}>
                {report.witness.as_ref().map_or(if count == 0 { "The barcode is not known." } else { "Every bar is over by the time it enters. Click one to see it in the link." }, |it| &it.text)}
            </figcaption>
        </figure>
    }
}
