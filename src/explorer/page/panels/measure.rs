//! How large an element is, and which rows of a long list are in sight.
//!
//! Pictures are drawn in units of a sixteenth of the root font size, so they grow with the text on a large screen.

use std::ops::Range;

use gloo::utils::{document_element, window};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::explorer::page::draw::figure::Point;

/// The height of a table's row, as in the style sheet.
const ROW: f32 = 26.0;
/// Browsers cannot lay out a much taller element.
const TALLEST: f32 = 4e6;

/// CSS pixels to a unit.
pub(super) fn unit() -> f32 {
    let size = window()
        .get_computed_style(&document_element())
        .ok()
        .flatten()
        .and_then(|it| it.get_property_value("font-size").ok());
    size.and_then(|size| size.trim_end_matches("px").parse::<f32>().ok()).unwrap_or(16.0) / 16.0
}

struct Watch(ResizeObserver, #[expect(dead_code, reason = "the observer calls it")] Closure<dyn Fn()>);

impl Drop for Watch {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

/// A reference to give to an element that is always there, and that element's size once it has one.
#[hook]
pub(super) fn use_size() -> (NodeRef, Option<Point>) {
    let (node, size) = (use_node_ref(), use_state_eq(|| None));
    let (watched, set) = (node.clone(), size.setter());
    use_effect_with((), move |()| {
        let watch = watched.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            let measure = Closure::<dyn Fn()>::new(move || {
                let size =
                    [measured.client_width(), measured.client_height()].map(|length| (length as f32 / unit()).floor());
                set.set(Some(size).filter(|size| size[0] >= 40.0 && size[1] >= 20.0));
            });
            let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some(Watch(observer, measure))
        });
        move || drop(watch)
    });
    (node, *size)
}

/// Where a pointer is within an element, in units.
pub(super) fn pointer(node: &NodeRef, event: &MouseEvent) -> Point {
    let Some(frame) = node.cast::<Element>().map(|element| element.get_bounding_client_rect()) else { return [0.0; 2] };
    [f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top()].map(|at| at as f32 / unit())
}

pub(super) fn rem(units: f32) -> String {
    format!("{:.3}rem", units / 16.0)
}

/// A table of which only the rows in sight exist.
pub(super) struct Rows {
    node: NodeRef,
    count: usize,
    scrolled: Callback<f64>,
    pub shown: Range<usize>,
}

#[hook]
pub(super) fn use_rows(count: usize) -> Rows {
    let ((node, size), share) = (use_size(), use_state_eq(|| 0.0));
    let fitting = size.map_or(8, |size| ((size[1] / ROW) as usize).saturating_sub(1).max(1)).min(count);
    let first = (*share * (count - fitting) as f64).round() as usize;
    let set = share.setter();
    Rows {
        node,
        count,
        scrolled: Callback::from(move |share| set.set(share)),
        shown: first..count.min(first + fitting + 1),
    }
}

impl Rows {
    /// What scrolls a row into sight, if it is not there.
    pub(super) fn revealer(&self) -> impl FnOnce(usize) + use<> {
        let (node, count, shown) = (self.node.clone(), self.count, self.shown.clone());
        move |row| {
            if let Some(list) = node.cast::<Element>().filter(|_| !shown.contains(&row)) {
                let share = row.saturating_sub(shown.len() / 2) as f64 / (count - shown.len()).max(1) as f64;
                list.set_scroll_top((share * f64::from(list.scroll_height() - list.client_height())) as i32);
            }
        }
    }

    pub(super) fn table(&self, label: &'static str, head: Html, body: Html) -> Html {
        let onscroll = self.scrolled.reform(|event: Event| {
            let list: Element = event.target_unchecked_into();
            (f64::from(list.scroll_top()) / f64::from((list.scroll_height() - list.client_height()).max(1)))
                .clamp(0.0, 1.0)
        });
        let height = format!("height: {}", rem((ROW * (self.count + 1) as f32).min(TALLEST)));
        html! {
            <div class="rows" ref={&self.node} {onscroll} tabindex="0" role="group" aria-label={label}>
                <div style={height}>
                    <table aria-label={label} aria-rowcount={(self.count + 1).to_string()}>
                        <thead><tr>{head}</tr></thead>
                        <tbody>{body}</tbody>
                    </table>
                </div>
            </div>
        }
    }
}
