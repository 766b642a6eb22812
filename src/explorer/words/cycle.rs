//! Cycles, and what made a bar of a diagram.

use super::bars::class_name;
use super::names::simplex_name;
use crate::explorer::protocol::{BarCycle, Digits, Scene};
use crate::words::counted;

/// A loop with more vertices than this is not spelt out.
pub(super) const LONGEST_NAMED_LOOP: usize = 8;

/// How a bar of a diagram starts and ends.
pub(crate) fn cycle(scene: &Scene, cycle: &BarCycle) -> String {
    let BarCycle { bar, opens, closes, .. } = cycle;
    let digits = Digits::separating(&[bar.birth, bar.death]);
    let birth = digits.show(bar.birth);
    let death = digits.show(bar.death);
    let opener = simplex_with_noun(scene, opens);
    let closer = (!closes.is_empty()).then(|| simplex_with_noun(scene, closes));
    if bar.degree == 0 {
        let older = cycle.simplices().find(|vertex| vertex != opens).map(|vertex| simplex_name(scene, vertex));
        return match closer.zip(older) {
            Some((closer, older)) => format!(
                "A component starts with {opener} at {birth}. At {death}, {closer} joins it to that of {older}."
            ),
            None => format!("A component starts with {opener} at {birth}, and is never joined to an older one."),
        };
    }
    let simplices: Vec<&[u32]> = cycle.simplices().collect();
    let name = cycle_name(scene, bar.degree, &simplices);
    match closer {
        Some(closer) => format!("At {birth}, {opener} completes the {name}. At {death}, {closer} fills it."),
        None => format!("At {birth}, {opener} completes the {name}. Nothing ever fills it."),
    }
}

/// A simplex with its kind, such as "the triangle a–b–c".
fn simplex_with_noun(scene: &Scene, vertices: &[u32]) -> String {
    let noun = ["vertex", "edge", "triangle", "tetrahedron"].get(vertices.len() - 1).unwrap_or(&"simplex");
    format!("the {noun} {}", simplex_name(scene, vertices))
}

/// Names a cycle above degree 0, such as "loop a–b–c" or "void enclosed by 8 triangles".
pub(super) fn cycle_name(scene: &Scene, degree: i32, simplices: &[impl AsRef<[u32]>]) -> String {
    let count = simplices.len();
    if degree > 1 {
        let noun = if degree == 2 { "triangle" } else { "simplex" };
        return format!("{} enclosed by {}", class_name(degree), counted(count, noun));
    }
    let walk = if count <= LONGEST_NAMED_LOOP { simple_loop(simplices) } else { None };
    match walk {
        Some(walk) => format!("loop {}", simplex_name(scene, &walk)),
        None => format!("loop of {}", counted(count, "edge")),
    }
}

/// The vertices of a cycle of edges in order, if it is one simple loop.
fn simple_loop(edges: &[impl AsRef<[u32]>]) -> Option<Vec<u32>> {
    let mut unused: Vec<&[u32]> = edges.iter().map(AsRef::as_ref).collect();
    unused.sort_unstable();
    let mut walk = vec![unused.first()?[0]];
    while !unused.is_empty() {
        let here = *walk.last()?;
        let index = unused.iter().position(|edge| edge.contains(&here))?;
        let edge = unused.remove(index);
        let next = if edge[0] == here { edge[1] } else { edge[0] };
        if walk.contains(&next) {
            let is_one_loop = unused.is_empty() && next == walk[0];
            return is_one_loop.then_some(walk);
        }
        walk.push(next);
    }
    None
}
