//! A figure as SVG.

use std::fmt::{self, Write};

use super::canvas::image;
use super::figure::{Figure, Mark, Pen, SERIF, Text};

fn escaped(text: &str) -> String {
    // XML has no way to write most control characters.
    let allowed = text.replace(|sign: char| sign.is_control() || matches!(sign, '\u{fffe}' | '\u{ffff}'), "\u{fffd}");
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn stroke(pen: &Pen) -> String {
    let Pen { colour, opacity, dash, .. } = pen;
    let ends = if *dash > 0.0 { format!(r#"stroke-dasharray="{dash}""#) } else { r#"stroke-linecap="round""#.into() };
    format!(r#"stroke="{colour}" stroke-width="{:.1}" stroke-opacity="{opacity:.2}" {ends}"#, pen.width.max(0.6))
}

fn write_mark(out: &mut String, mark: &Mark, figure: &Figure) -> fmt::Result {
    match mark {
        Mark::Image { corner: [x, y], cell, size, pixels } => {
            let url = image(*size, pixels).to_data_url().unwrap_or_default();
            let [width, height] = size.map(|count| count as f32 * cell);
            write!(
                out,
                r#"<image x="{x}" y="{y}" width="{width}" height="{height}" style="image-rendering:pixelated" href="{url}"/>"#
            )
        }
        Mark::Faces { triangles, colour, opacity } => {
            write!(out, r#"<g fill="{colour}" fill-opacity="{opacity:.3}">"#)?;
            for [[a, b], [c, d], [e, f]] in triangles {
                write!(out, r#"<path d="M{a:.1} {b:.1} {c:.1} {d:.1} {e:.1} {f:.1}z"/>"#)?;
            }
            out.write_str("</g>")
        }
        Mark::Area { outline, colour, opacity } => {
            write!(out, r#"<path fill="{colour}" fill-opacity="{opacity:.3}" d="M"#)?;
            for [x, y] in outline {
                write!(out, "{x:.1} {y:.1} ")?;
            }
            out.write_str(r#"z"/>"#)
        }
        Mark::Lines { segments, pen } => {
            write!(out, r#"<path fill="none" {} d=""#, stroke(pen))?;
            for [[a, b], [c, d]] in segments {
                write!(out, "M{a:.1} {b:.1} {c:.1} {d:.1}")?;
            }
            out.write_str(r#""/>"#)
        }
        Mark::Dots { centres, radius, fill, ring } => {
            let fill = fill.map_or("none".into(), |colour| colour.to_string());
            write!(out, r#"<g fill="{fill}" {}>"#, ring.as_ref().map(stroke).unwrap_or_default())?;
            for [x, y] in centres {
                write!(out, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#)?;
            }
            out.write_str("</g>")
        }
        Mark::Text(Text { at: [x, y], words, size, colour, italic, halo }) => {
            write!(out, r#"<text x="{x:.1}" y="{y:.1}" dy="0.34em" font-size="{size}" fill="{colour}""#)?;
            if *italic {
                out.write_str(r#" font-style="italic""#)?;
            }
            if *halo {
                write!(
                    out,
                    r#" stroke="{}" stroke-width="4" stroke-linejoin="round" paint-order="stroke""#,
                    figure.background
                )?;
            }
            write!(out, ">{}</text>", escaped(words))
        }
    }
}

pub(crate) fn svg(figure: &Figure) -> String {
    let [width, height] = figure.size.map(f32::round);
    let mut out = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{SERIF}" text-anchor="middle"><rect width="100%" height="100%" fill="{}"/>"#,
        figure.background
    );
    for mark in &figure.marks {
        // Writing to a string cannot fail.
        _ = write_mark(&mut out, mark, figure);
    }
    out + "</svg>"
}
