//! The browser's elementary functions, for drawing. Rust's own would add 7 kB to the page's download.

use js_sys::Math;

pub(in crate::web) fn sin_cos(angle: f32) -> (f32, f32) {
    (Math::sin(angle.into()) as f32, Math::cos(angle.into()) as f32)
}

pub(in crate::web) fn atan2(y: f32, x: f32) -> f32 {
    Math::atan2(y.into(), x.into()) as f32
}

pub(in crate::web) fn pow(base: f32, exponent: f32) -> f32 {
    Math::pow(base.into(), exponent.into()) as f32
}
