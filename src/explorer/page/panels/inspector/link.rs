//! The filtered link at t, as a picture or as a list of its pieces, and the witness of the chosen bar.

use yew::prelude::*;

use crate::Generator;
use crate::explorer::page::draw::link::{MAX_EDGES, figure, piece_at};
use crate::explorer::page::draw::svg::svg;
use crate::explorer::page::widgets::{
    Dispatch, picture, pointer, term, text_button, unfolder, use_palette, use_size, use_virtual_table,
};
use crate::explorer::protocol::{DrawnLink, Scene};
use crate::explorer::state::{Inspected, WorkAction};
use crate::explorer::words::{self, listed};
use crate::words::{counted, grouped};

/// A vertex or an edge of the link, by its index in the entries.
fn piece(link: &DrawnLink, index: usize) -> Option<Generator> {
    let Some(edge) = index.checked_sub(link.vertices.len()) else {
        return Some(Generator::Vertex(link.vertices[index]));
    };
    let [a, b] = link.edges.get(edge)?.map(|end| link.vertices[end as usize]);
    Some(Generator::Edge(a, b))
}

fn entry_cause(scene: &Scene, link: &DrawnLink, index: usize) -> String {
    let [a, b] = link.entry_causes[index];
    scene.name(if a == b { Generator::Vertex(a) } else { Generator::Edge(a, b) })
}

fn piece_caption(Inspected { scene, report, .. }: &Inspected, index: usize) -> Option<String> {
    let name = scene.name(piece(&report.link, index)?);
    let entry = report.digits.show(report.link.entries[index]);
    Some(format!("{name} enters the link at {entry}, set by {}.", entry_cause(scene, &report.link, index)))
}

fn link_caption(Inspected { scene, report, .. }: &Inspected, t: f64) -> String {
    let link = &report.link;
    if link.vertices.is_empty() {
        let ends = listed(report.generator.vertices().map(|vertex| scene.vertex_name(vertex)), 2);
        let both = if report.generator.dimension() == 1 { "both " } else { "" };
        return format!("It is empty at all times: no vertex is joined to {both}{ends}.");
    }
    let entered = |entries: &[f64]| entries.iter().filter(|&&entry| entry <= t).count();
    let part = |entries: &[f64], noun| match entered(entries) {
        count if count == entries.len() => counted(count, noun),
        count => format!("{} of {}", grouped(count as u64), counted(entries.len(), noun)),
    };
    let (vertices, edges) = link.entries.split_at(link.vertices.len());
    let cut =
        if entered(edges) > MAX_EDGES { format!(" ({} drawn)", grouped(MAX_EDGES as u64)) } else { String::new() };
    format!("At t = {}: {}, {}{cut}.", report.digits.show(t), part(vertices, "vertex"), part(edges, "edge"))
}

#[derive(Clone, PartialEq, Properties)]
pub(crate) struct LinkProps {
    pub inspected: Inspected,
    pub t: f64,
    pub shows_apex: bool,
    pub shows_witness: bool,
    /// Whether the chosen bar's cycle is shown joined to the selection. `None` hides the button that switches this.
    pub shows_join: Option<bool>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn LinkPanel(props @ LinkProps { inspected, t, send, .. }: &LinkProps) -> Html {
    let Inspected { scene, settings, report } = inspected;
    let (node, size) = use_size();
    let hover = use_state_eq(|| None);
    let as_list = use_state_eq(|| false);
    let palette = use_palette();
    let drawn =
        use_memo((report.clone(), *t, props.shows_apex, size, palette), |(report, t, shows_apex, size, palette)| {
            size.map(|size| picture(svg(&figure(scene, report, *t, *shows_apex, size, *palette))))
        });
    let caption =
        hover.and_then(|index| piece_caption(inspected, index)).unwrap_or_else(|| link_caption(inspected, *t));
    let under = {
        let node = node.clone();
        let report = report.clone();
        move |event: &MouseEvent| piece_at(&report.link, size?, pointer(&node, event))
    };
    let onpointermove = {
        let hover = hover.setter();
        let under = under.clone();
        move |event: PointerEvent| hover.set(under(&event))
    };
    let onclick = send.filter_map({
        let hover = hover.setter();
        let report = report.clone();
        move |event: MouseEvent| {
            let index = under(&event)?;
            // A touch has no hover, so the click must show the piece's caption too.
            hover.set(Some(index));
            Some(WorkAction::TimeVisited(report.link.entries[index]))
        }
    });
    let switch = {
        let as_list = as_list.clone();
        Callback::from(move |_| as_list.set(!*as_list))
    };
    let without_witness =
        if report.bars.is_empty() { "The barcode is not known." } else { "Every bar is over by the time it enters." };
    html! {
        <figure class="link" data-testid="link">
            <h3>{term("Filtered link")}{text_button(if *as_list { "Drawing" } else { "List" }, switch)}</h3>
            <div class="frame" ref={node}>
                if *as_list {
                    <Pieces ..props.clone() />
                } else {
                    <div class="picture" role="img" aria-label={caption.clone()} {onclick} {onpointermove} onpointerleave={move |_| hover.set(None)}>
                        {(*drawn).clone()}
                    </div>
                }
            </div>
            if props.shows_witness {
                <p class="witness" data-testid="witness">{words::witness(scene, settings, report).unwrap_or(without_witness.into())}</p>
            }
            if let Some(is_open) = props.shows_join.filter(|_| report.future_bar().is_some()) {
                {unfolder("Why does this bar matter?", is_open, send.on(WorkAction::JoinToggled))}
            }
            <figcaption>{caption}</figcaption>
        </figure>
    }
}

#[component]
fn Pieces(LinkProps { inspected: Inspected { scene, report, .. }, t, send, .. }: &LinkProps) -> Html {
    let link = &report.link;
    let order = use_memo(link.entries.clone(), |entries| {
        let mut order = Vec::from_iter(0..entries.len());
        order.sort_by(|&a, &b| entries[a].total_cmp(&entries[b]));
        order
    });
    let rows = use_virtual_table(order.len());
    let row = |&index: &usize| {
        let piece = piece(link, index)?;
        Some(html! {
            <tr class={classes!((link.entries[index] > *t).then_some("faint"))}>
                <td>{text_button(scene.name(piece), send.on(WorkAction::Selected(Some(piece))))}</td>
                <td>{report.digits.show(link.entries[index])}</td>
                <td>{entry_cause(scene, link, index)}</td>
            </tr>
        })
    };
    let head = html! { <><th>{"Piece"}</th><th>{"Enters at"}</th><th>{"Set by"}</th></> };
    rows.table("Pieces of the link", head, order[rows.shown.clone()].iter().filter_map(row).collect())
}
