//! The slack window of one generator, and the summaries of all the windows.

use super::bars::{class_name, link_bar};
use super::lists::listed;
use super::names::noun;
use super::numbers::short;
use crate::Bar;
use crate::explorer::protocol::{CostTable, GeneratorReport, Scene};

/// One plain sentence on how far the generator's value can move, or on why it cannot.
pub(crate) fn slack(scene: &Scene, report: &GeneratorReport) -> String {
    if scene.candidate_index(report.generator).is_none() {
        let noun = noun(report.generator);
        return format!(
            "It has no slack, because in this kind of filtration the value of one {noun} cannot move alone."
        );
    }
    if let Some(window) = &report.window {
        let left = report.digits.show(window.ends[0]);
        return match window.ends[1] {
            f64::INFINITY => format!("Any value from {left} up gives the same diagrams."),
            right => format!("Any value from {left} to {} gives the same diagrams.", report.digits.show(right)),
        };
    }
    let Some(bar) = report.bars.iter().find(|bar| bar.contains(report.value)) else {
        return "Its slack is unknown, because its link has too many simplices for a barcode.".into();
    };
    let state = match bar.degree {
        -1 => "is empty".into(),
        0 => "is in pieces".into(),
        degree => format!("has a {}", class_name(degree)),
    };
    format!("It has no slack, because its link {state} when it enters.")
}

/// The bars at one end of a window. Equal bars are counted, as in "H̃₀ [1, 2) ×6".
pub(crate) fn blockers(report: &GeneratorReport, bars: &[Bar]) -> String {
    let with_count = |equal: &[Bar]| match equal.len() {
        1 => link_bar(equal[0], report.digits),
        count => format!("{} ×{count}", link_bar(equal[0], report.digits)),
    };
    let distinct: Vec<_> = bars.chunk_by(|a, b| a == b).map(with_count).collect();
    if distinct.is_empty() { "none".into() } else { listed(distinct.into_iter(), 2) }
}

/// The name and the value of each summary of the slack diagram. Empty until every candidate has been examined.
pub(crate) fn slack_summaries(table: &CostTable) -> Vec<(&'static str, String)> {
    let Some(summary) = table.summary else { return Vec::new() };
    let percent = |fraction: f64| format!("{}%", (fraction * 1000.0).round() / 10.0);
    let summaries = [
        ("Regular", summary.regular_fraction.map(percent)),
        ("Median margin", summary.median_margin.map(short)),
        ("90th percentile", summary.margin_90.map(short)),
        ("Finite forward slack", summary.finite_forward_fraction.map(percent)),
        ("Blocked in degree 1", summary.degree_one_blocked_fraction.map(percent)),
    ];
    summaries.into_iter().map(|(name, value)| (name, value.unwrap_or_else(|| "–".into()))).collect()
}
