//! The filtered link at t: a picture, or a list of its pieces.

use std::rc::Rc;

use yew::prelude::*;

use super::measure::{pointer, use_size};
use super::terms::term;
use super::virtual_table::use_virtual_table;
use super::widgets::{FilterCallback, picture, text_button};
use crate::Generator;
use crate::explorer::page::draw::link::{MAX_EDGES, figure, piece_at};
use crate::explorer::page::draw::svg::svg;
use crate::explorer::page::state::{Action, Store};
use crate::explorer::protocol::{DrawnLink, Scene};
use crate::explorer::words::listed;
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

#[component]
pub(super) fn LinkPanel(store: &Store) -> Html {
    let ((node, size), hover, as_list) = (use_size(), use_state_eq(|| None), use_state_eq(|| false));
    let (state, t) = (&store.state, store.state.t());
    let drawn = use_memo((state.report.clone(), t, size, state.palette), |(report, t, size, palette)| {
        Some(picture(svg(&figure(state.scene()?, report.as_ref()?, *t, (*size)?, *palette))))
    });
    let (Some(scene), Some(report)) = (state.scene(), &state.report) else { return html! {} };
    let link = &report.link;
    let entered = |entries: &[f64]| entries.iter().filter(|&&entry| entry <= t).count();
    let (vertices, edges) = link.entries.split_at(link.vertices.len());
    let part = |entries: &[f64], noun| match entered(entries) {
        count if count == entries.len() => counted(count, noun),
        count => format!("{} of {}", grouped(count as u64), counted(entries.len(), noun)),
    };
    let caption = match hover.and_then(|index| Some((index, piece(link, index)?))) {
        Some((index, piece)) => {
            format!(
                "{} enters the link at {}, set by {}.",
                scene.name(piece),
                report.digits.show(link.entries[index]),
                entry_cause(scene, link, index)
            )
        }
        None if link.vertices.is_empty() => {
            let ends = listed(report.generator.vertices().map(|vertex| scene.vertex_name(vertex)), 2);
            format!(
                "It is empty at all times: no vertex is joined to {}{ends}.",
                if report.generator.dimension() == 1 { "both " } else { "" }
            )
        }
        None => {
            let cut = if entered(edges) > MAX_EDGES {
                format!(" ({} drawn)", grouped(MAX_EDGES as u64))
            } else {
                String::new()
            };
            format!("At t = {}: {}, {}{cut}.", report.digits.show(t), part(vertices, "vertex"), part(edges, "edge"))
        }
    };
    let (element, shown) = (node.clone(), Rc::clone(report));
    let under = move |event: &MouseEvent| piece_at(&shown.link, size?, pointer(&element, event));
    let (point, leave, switch, hovered) = (hover.setter(), hover.setter(), as_list.clone(), under.clone());
    let onpointermove = move |event: PointerEvent| point.set(hovered(&event));
    let (clicked, shown) = (hover.setter(), Rc::clone(report));
    let onclick = store.send.filter_map(move |event: MouseEvent| {
        let index = under(&event)?;
        clicked.set(Some(index));
        Some(Action::TimeChanged(crate::explorer::page::state::Time::UntilReselect(shown.link.entries[index])))
    });
    html! {
        <figure class="link" data-testid="link">
            <h3>{term("Filtered link")}{text_button(if *as_list { "Picture" } else { "List" }, Callback::from(move |_| switch.set(!*switch)))}</h3>
            <div class="frame" ref={node}>
                if *as_list {
                    <Pieces ..store.clone() />
                } else {
                    <div class="picture" role="img" aria-label={caption.clone()} {onclick} {onpointermove} onpointerleave={move |_| leave.set(None)}>
                        {(*drawn).clone()}
                    </div>
                }
            </div>
            <figcaption>{caption}</figcaption>
        </figure>
    }
}

#[component]
fn Pieces(store: &Store) -> Html {
    let state = &store.state;
    let order =
        use_memo(state.report.as_ref().map(|report| report.link.entries.clone()).unwrap_or_default(), |entries| {
            let mut order = Vec::from_iter(0..entries.len());
            order.sort_by(|&a, &b| entries[a].total_cmp(&entries[b]));
            order
        });
    let rows = use_virtual_table(order.len());
    let (Some(scene), Some(report)) = (state.scene(), &state.report) else { return html! {} };
    let link = &report.link;
    let row = |&index: &usize| {
        let piece = piece(link, index)?;
        Some(html! {
            <tr class={classes!((link.entries[index] > state.t()).then_some("faint"))}>
                <td>{text_button(scene.name(piece), store.on(Action::Selected(Some(piece))))}</td>
                <td>{report.digits.show(link.entries[index])}</td>
                <td>{entry_cause(scene, link, index)}</td>
            </tr>
        })
    };
    let head = html! { <><th>{"Piece"}</th><th>{"Enters at"}</th><th>{"Set by"}</th></> };
    rows.table("Pieces of the link", head, order[rows.shown.clone()].iter().filter_map(row).collect())
}
