//! Why the chosen bar of a link exists.

use super::bars::link_bar;
use super::cycle::{LONGEST_NAMED_LOOP, cycle_name};
use super::names::{simplex_name, vertex_list};
use crate::explorer::protocol::{DrawnWitness, GeneratorReport, Scene, Settings};

/// The chosen bar, its class, and the simplices that open and close it. `None` if no bar is chosen.
pub(crate) fn witness(scene: &Scene, settings: &Settings, report: &GeneratorReport) -> Option<String> {
    let witness = report.witness.as_ref()?;
    let bar = *report.bars.get(witness.bar as usize)?;
    let mut class = match (bar.degree, &witness.parts[..]) {
        (-1, _) => "the link is still empty".into(),
        (_, [older, younger]) => format!("{} apart from {}", vertex_list(scene, younger), vertex_list(scene, older)),
        (degree, _) => format!("the {}", cycle_name(scene, degree, &witness.cycle)),
    };
    // Over F₂ every coefficient is 1, so the coefficients are not written.
    if settings.field.modulus() > 2 && bar.degree > 0 && witness.cycle.len() <= LONGEST_NAMED_LOOP {
        class = format!("{class}, as {}", formal_sum(scene, witness));
    }
    let name = |simplex: &[u32]| (!simplex.is_empty()).then(|| simplex_name(scene, simplex));
    let ends = match (name(&witness.opener), name(&witness.closer)) {
        (Some(opener), Some(closer)) => format!("Opened by {opener}, closed by {closer}."),
        (Some(opener), None) => format!("Opened by {opener}, never closed."),
        (None, Some(closer)) => format!("Closed by {closer}."),
        (None, None) => "Never closed.".into(),
    };
    Some(format!("{}: {class}. {ends}", link_bar(bar, report.digits)))
}

/// The witness's cycle with its coefficients, such as "1[a–b] + 2[a–c]".
fn formal_sum(scene: &Scene, witness: &DrawnWitness) -> String {
    let terms = witness.cycle.iter().zip(&witness.coefficients);
    let terms: Vec<_> = terms.map(|(simplex, factor)| format!("{factor}[{}]", simplex_name(scene, simplex))).collect();
    terms.join(" + ")
}
