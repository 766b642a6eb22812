//! A long table that renders only its visible rows.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use super::measure::{rem, use_size};

/// The height of a row, in units. It must agree with `.rows` in base.css.
const ROW_HEIGHT: f32 = 26.0;
/// Browsers cannot lay out a much taller element.
const MAX_HEIGHT: f32 = 4e6;

/// The scroll position of a table, and the rows that are visible there.
pub(crate) struct VirtualTable {
    node: NodeRef,
    count: usize,
    scrolled: Callback<f64>,
    pub shown: Range<usize>,
}

#[hook]
pub(crate) fn use_virtual_table(count: usize) -> VirtualTable {
    let (node, size) = use_size();
    // How far the table is scrolled, from 0 to 1.
    let share = use_state_eq(|| 0.0);
    // The header takes the room of one row.
    let rows_in = |height: f32| ((height / ROW_HEIGHT) as usize).saturating_sub(1).max(1);
    let fitting = size.map_or(8, |[_, height]| rows_in(height)).min(count);
    let first = (*share * (count - fitting) as f64).round() as usize;
    let set_share = share.setter();
    VirtualTable {
        node,
        count,
        scrolled: Callback::from(move |share| set_share.set(share)),
        shown: first..count.min(first + fitting + 1),
    }
}

impl VirtualTable {
    /// A function that scrolls a row into view, if it is not visible.
    pub(crate) fn scroller(&self) -> impl FnOnce(usize) + use<> {
        let node = self.node.clone();
        let count = self.count;
        let shown = self.shown.clone();
        move |row| {
            if !shown.contains(&row)
                && let Some(list) = node.cast::<Element>()
            {
                let share = row.saturating_sub(shown.len() / 2) as f64 / (count - shown.len()).max(1) as f64;
                list.set_scroll_top((share * f64::from(list.scroll_height() - list.client_height())) as i32);
            }
        }
    }

    pub(crate) fn table(&self, label: &'static str, head: Html, body: Html) -> Html {
        let onscroll = self.scrolled.reform(|event: Event| {
            let list: Element = event.target_unchecked_into();
            let range = (list.scroll_height() - list.client_height()).max(1);
            (f64::from(list.scroll_top()) / f64::from(range)).clamp(0.0, 1.0)
        });
        let height = format!("height: {}", rem((ROW_HEIGHT * (self.count + 1) as f32).min(MAX_HEIGHT)));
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
