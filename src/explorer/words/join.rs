//! Why a bar of a link matters: what its cycle becomes when it is joined to the selection.

use super::bars::class_name;
use super::numbers::subscript;
use crate::explorer::protocol::{GeneratorReport, Scene};

/// The deletion theorem's argument for the chosen bar, if that is a future bar.
pub(crate) fn join(scene: &Scene, report: &GeneratorReport) -> Option<String> {
    let degree = report.future_bar()?.degree;
    let name = scene.name(report.generator);
    let ends: Vec<String> = report.generator.vertices().map(|end| scene.vertex_name(end)).collect();
    let lower = degree + report.generator.dimension() as i32;
    let low = format!("H{}", subscript(lower));
    let high = format!("H{}", subscript(lower + 1));
    let pieces = report.separated_pair().map(|pair| pair.map(|vertex| scene.vertex_name(vertex)));
    Some(match (degree, &ends[..], pieces) {
        (-1, [_], _) => {
            format!("With an empty link, {name} has no neighbour. It is a component of its own, which counts in H₀.")
        }
        (-1, [u, v], _) => format!(
            "With an empty link, {name} lies in no triangle. If nothing else connects {u} to {v}, it joins two components, \
             which changes H₀. If something does, it closes a loop, which changes H₁."
        ),
        (0, [_], Some([a, b])) => format!(
            "The path {a}–{name}–{b} connects two pieces of the link. If nothing else connects them, deleting {name} splits \
             a component, which changes H₀. If something does, the two ways make a loop, which changes H₁."
        ),
        (0, [u, v], Some([a, b])) => format!(
            "Joined to both ends, {a} and {b} make the loop {u}–{a}–{v}–{b}, which two triangles on {name} fill. \
             If nothing else fills it, deleting {name} leaves it open, which changes H₁. If something does, the two fillings \
             enclose a void, which changes H₂. This bar leaves H₀ alone: while it lives, {u} and {v} stay \
             connected through {a}."
        ),
        (_, [_], _) => format!(
            "The simplices at {name} fill this {}. If nothing else fills it, deleting {name} leaves it open, which changes \
             {low}. If something does, the two fillings enclose a {}, which changes {high}.",
            class_name(lower),
            class_name(lower + 1),
        ),
        _ => format!(
            "Joined to both ends, this {} makes a {}, which the simplices on {name} fill. If nothing else fills it, deleting \
             {name} leaves it open, which changes {low}. If something does, the two fillings enclose a {}, which changes {high}.",
            class_name(degree),
            class_name(lower),
            class_name(lower + 1),
        ),
    })
}
