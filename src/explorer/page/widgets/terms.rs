//! The symbols and terms of the page, each of which explains itself on hover or focus.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element};
use web_sys::Element;
use yew::prelude::*;

use super::measure::unit;

/// The greatest width of a tip, in units. It must agree with `.tip` in base.css.
const TIP_WIDTH: f32 = 300.0;

pub(crate) const GLOSSARY: &[(&str, &str)] = &[
    (
        "p",
        "The degree bound. Trimming protects the persistence diagrams in degrees 0 to p, and promises nothing above.",
    ),
    (
        "error budget",
        "The most that the diagram may move in all, in bottleneck distance, however many deletions there are.",
    ),
    ("ε", "The most that any one deletion may cost. With 0 here and no budget, the diagram does not change at all."),
    ("field", "The coefficients of homology: the integers modulo this prime."),
    ("t", "The time at which the complex and the link are drawn. What enters later is faint."),
    (
        "ρ",
        "The cost: the length of the longest bar of the link, counted from when the selection enters. Deleting the selection moves no diagram by more.",
    ),
    (
        "Filtered link",
        "The simplices that span a larger one with the selection, each entering once all else that it needs is there.",
    ),
    (
        "Obstruction barcode",
        "The reduced homology H̃ of the link over time. H̃₋₁ is alive while the link is empty, H̃₀ while it is in pieces, H̃₁ while it has a loop. Only the future bars, right of the time at which the selection enters, cost anything.",
    ),
    (
        "Slack window",
        "The stretch [ℓ, r) round its value on which the link has no bar. The value can move within it and no diagram changes.",
    ),
    (
        "lens",
        "The points within t of both ends of the edge. They are the vertices of its link, unless an edge to one of the ends is missing.",
    ),
    ("backward", "The backward slack L: how much earlier it could enter."),
    ("forward", "The forward slack R: how much later it could enter."),
    ("margin", "The smaller of the two slacks."),
    ("blockers", "The bars that die at ℓ, and those that are born at r."),
    ("bi-grade", "The degrees of the left and the right blocker, when each end has exactly one."),
    ("τ", "A scale. Bars no longer than τ are ignored, which gives a window that a short bar cannot split."),
    ("conflicts", "The conflict neighbourhood: the candidates that lie in one simplex with the selection."),
    ("bound", "The certified error: no diagram in degrees 0 to p has moved further than this in bottleneck distance."),
    (
        "round bound",
        "The sum over the rounds of each one's largest cost. It holds because a round's deletions do not conflict.",
    ),
    ("sum of costs", "η, the paper's bound for deleting one at a time."),
    (
        "chained bound",
        "The longest stretch of time that paid bars cover one after another, in the order of their deletions. It is never above the paper's bounds.",
    ),
    (
        "a priori",
        "(Δc + 1)ε, where Δc is the largest conflict degree among the candidates that pass at the start. It is known before anything is deleted.",
    ),
    (
        "Queue",
        "The candidates that wait for a test, next first. A deletion puts its conflict neighbourhood back in it.",
    ),
    (
        "Independent family",
        "Candidates of which no two lie in one simplex. Deleted together, they cost only as much as the costliest.",
    ),
    ("Bottleneck distance", "The least, over all matchings of two diagrams, of the furthest that a point moves."),
    (
        "Regularity slack diagram",
        "The RSD: the backward and the forward slack of each candidate that has a slack window. Such a candidate is called regular, and any other critical.",
    ),
    ("Regularity persistence diagram", "The RPD: the two ends ℓ and r of each slack window."),
    (
        "Summaries",
        "The share of candidates that are regular; the median and 90th percentile of their margins; the shares of them with finite forward slack, and with a right blocker of degree 1.",
    ),
];

pub(crate) fn term(name: &'static str) -> Html {
    let meaning = GLOSSARY.iter().find(|entry| entry.0 == name).map(|entry| entry.1);
    let class = classes!("term", (name.chars().count() == 1).then_some("symbol"));
    html! { <span {class} tabindex="0" data-tip={meaning} aria-description={meaning}>{name}</span> }
}

/// Shows the `data-tip` of whatever is hovered or has the keyboard's focus.
#[component]
pub(crate) fn Tips() -> Html {
    let tip = use_state_eq(|| None::<Tip>);
    let set_tip = tip.setter();
    use_effect_with((), move |()| {
        let listeners = ["pointerover", "focusin", "pointerdown", "focusout", "keydown", "scroll"].map(|name| {
            let set_tip = set_tip.clone();
            let options = EventListenerOptions::run_in_capture_phase();
            EventListener::new_with_options(&document(), name, options, move |event| set_tip.set(tip_after(event)))
        });
        move || drop(listeners)
    });
    html! { if let Some(Tip { text, style }) = (*tip).clone() { <div class="tip" aria-hidden="true" {style}>{text}</div> } }
}

#[derive(Clone, PartialEq)]
struct Tip {
    text: String,
    style: String,
}

/// The tip to show after an event. Every event other than hovering and focusing hides the tip.
fn tip_after(event: &Event) -> Option<Tip> {
    let selector = match event.type_().as_str() {
        "pointerover" => "[data-tip]",
        "focusin" => "[data-tip]:focus-visible, .term",
        _ => return None,
    };
    let target: Element = event.target_dyn_into()?;
    let element = target.closest(selector).ok().flatten()?;
    Some(Tip { text: element.get_attribute("data-tip")?, style: position_beside(&element) })
}

/// The CSS that puts a tip next to an element, on the side with more room.
fn position_beside(element: &Element) -> String {
    let bounds = element.get_bounding_client_rect();
    let width = f64::from(document_element().client_width());
    let height = f64::from(document_element().client_height());
    let widest = f64::from(TIP_WIDTH * unit());
    let across = if bounds.left() + widest < width - 8.0 {
        format!("left: {}px", bounds.left())
    } else {
        format!("right: {}px", (width - bounds.right()).min(width - widest - 8.0).max(8.0))
    };
    let down = if bounds.top() < 0.7 * height {
        format!("top: {}px", bounds.bottom() + 6.0)
    } else {
        format!("bottom: {}px", height - bounds.top() + 6.0)
    };
    format!("{across}; {down}")
}
