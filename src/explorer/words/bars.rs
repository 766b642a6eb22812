//! Bars, and the classes that they stand for.

use super::numbers::subscript;
use crate::explorer::protocol::Digits;
use crate::words::class_noun;
use crate::{Bar, Generator};

/// A bar of a diagram, such as "H₁ [0.2, 0.5)".
pub(crate) fn diagram_bar(bar: Bar) -> String {
    let digits = Digits::separating(&[bar.birth, bar.death]);
    format!("H{} [{}, {})", subscript(bar.degree), digits.show(bar.birth), digits.show(bar.death))
}

/// A bar of a link, such as "H̃₁ [0.2, 0.5)".
pub(super) fn link_bar(bar: Bar, digits: Digits) -> String {
    let bracket = if bar.birth.is_finite() { '[' } else { '(' };
    format!("H̃{} {bracket}{}, {})", subscript(bar.degree), digits.show(bar.birth), digits.show(bar.death))
}

/// The diagrams that a link's bar of this degree can change, such as "H₁ or H₂".
pub(crate) fn touched_degrees(generator: Generator, link_degree: i32) -> String {
    let mut degrees: Vec<String> =
        generator.touched_degrees(link_degree).map(|degree| format!("H{}", subscript(degree))).collect();
    degrees.reverse();
    degrees.join(" or ")
}

/// What a link's class of this degree is called.
pub(super) fn class_name(degree: i32) -> String {
    match degree {
        -1 => "emptiness".into(),
        0 => "gap".into(),
        _ => class_noun(degree, false),
    }
}
