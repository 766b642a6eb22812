//! What a picture needs from the page: its size, the position of the pointer in it, and the colours.
//!
//! Pictures are drawn in units of a sixteenth of the root font size, so they grow with the text on a large screen.

use gloo::utils::{document_element, window};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;

/// CSS pixels to a unit.
pub(crate) fn unit() -> f32 {
    let size = window()
        .get_computed_style(&document_element())
        .ok()
        .flatten()
        .and_then(|it| it.get_property_value("font-size").ok());
    size.and_then(|size| size.trim_end_matches("px").parse::<f32>().ok()).unwrap_or(16.0) / 16.0
}

struct SizeObserver(ResizeObserver, #[expect(dead_code, reason = "the observer calls it")] Closure<dyn Fn()>);

impl Drop for SizeObserver {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

/// A reference to give to an element that is always there, and that element's size once it has one.
#[hook]
pub(crate) fn use_size() -> (NodeRef, Option<Point>) {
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
            Some(SizeObserver(observer, measure))
        });
        move || drop(watch)
    });
    (node, *size)
}

/// Where a pointer is within an element, in units.
pub(crate) fn pointer(node: &NodeRef, event: &MouseEvent) -> Point {
    let Some(bounds) = node.cast::<Element>().map(|element| element.get_bounding_client_rect()) else {
        return [0.0; 2];
    };
    [f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top()]
        .map(|at| at as f32 / unit())
}

pub(crate) fn rem(units: f32) -> String {
    format!("{:.3}rem", units / 16.0)
}

/// Where a tip goes that belongs to a point of a picture: beside the point, on the side with more room.
pub(crate) fn tip_style(at: Point, size: Point) -> String {
    let top = rem((at[1] + 12.0).min(size[1] - 32.0));
    if at[0] < size[0] / 2.0 {
        format!("left: {}; top: {top}", rem(at[0] + 14.0))
    } else {
        format!("right: {}; top: {top}", rem(size[0] - at[0] + 14.0))
    }
}

/// The colours of the style sheet, which change with the system's colour scheme.
#[hook]
pub(crate) fn use_palette() -> Palette {
    use_context().unwrap_or_default()
}
