//! The apostrophe that keeps a label from becoming a formula in a spreadsheet, and comes off again on reading.

use std::borrow::Cow;

/// Whether a label, after any apostrophes of its own, would not come back as it is without a guard.
fn needs_guard(label: &str) -> bool {
    let bare = label.trim_start_matches('\'');
    let is_formula = bare.starts_with(['\t', '\r']) || bare.trim_start().starts_with(['=', '+', '-', '@']);
    // The edge reader takes 1.0 for the vertex 1.
    let looks_like_an_index =
        !bare.bytes().all(|byte| byte.is_ascii_digit()) && bare.parse().is_ok_and(|x: f64| x.fract() == 0.0);
    bare.is_empty() || is_formula || looks_like_an_index
}

/// A label as a CSV cell.
pub(crate) fn guarded(label: Cow<'_, str>) -> Cow<'_, str> {
    if needs_guard(&label) { Cow::Owned(format!("'{label}")) } else { label }
}

/// The label that a cell stands for.
pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|label| needs_guard(label)).unwrap_or(cell)
}
