//! The picture of a filtered link at one time.

use super::builder::{DISC_RADIUS, FigureBuilder, has_room_for_labels};
use super::figure::{Figure, Pen, Point, clipped, corners, distance, distance_to_segment, nearest};
use super::palette::Palette;
use crate::explorer::protocol::{DrawnLink, GeneratorReport, Scene};

/// Of a larger link, only the earliest edges are drawn.
pub(crate) const MAX_EDGES: usize = 1500;
const MAX_FAINT_EDGES: usize = 400;

fn points(link: &DrawnLink, size: Point) -> Vec<Point> {
    let margin = if link.vertices.len() > 24 { [14.0, 12.0] } else { [40.0, 30.0] };
    let room = [0, 1].map(|axis| (size[axis] - 2.0 * margin[axis]).max(10.0));
    let room = [room[0].min(1.6 * room[1]), room[1].min(1.15 * room[0])];
    link.places
        .iter()
        .map(|[x, y]| [size[0] / 2.0 + (x - 0.5) * room[0], size[1] / 2.0 - (y - 0.5) * room[1]])
        .collect()
}

/// The vertex or edge at a point, as an index into the link's entries.
pub(crate) fn piece_at(link: &DrawnLink, size: Point, at: Point) -> Option<usize> {
    let points = points(link, size);
    let vertices = points.iter().map(|&point| distance(at, point)).enumerate();
    let edges = link.edges.iter().map(|edge| distance_to_segment(at, edge.map(|end| points[end as usize])));
    let edges = (points.len()..).zip(edges).filter(|_| link.edges.len() <= MAX_FAINT_EDGES);
    nearest(vertices, DISC_RADIUS).or_else(|| nearest(edges, 8.0)).map(|(piece, _)| piece)
}

pub(crate) fn figure(
    scene: &Scene,
    report: &GeneratorReport,
    t: f64,
    shows_apex: bool,
    size: Point,
    palette: Palette,
) -> Figure {
    let (link, mut builder) = (&report.link, FigureBuilder::new(size, palette));
    let (points, count) = (points(link, size), link.vertices.len());
    if count == 0 {
        builder.text(size.map(|length| length / 2.0), "The link is empty at all times.".into(), 14.0, palette.muted);
    }
    let labels: Vec<String> =
        link.vertices.iter().take(40).map(|&vertex| clipped(&scene.vertex_name(vertex))).collect();
    let labels_inside = has_room_for_labels(&points, labels.iter().map(|label| label.chars().count()));
    let radius = if labels_inside { DISC_RADIUS } else { (22.0 / (count as f32).sqrt()).clamp(2.0, 5.0) };
    let (entries, edge_entries) = link.entries.split_at(count);
    let segment = |edge: usize| link.edges[edge].map(|end| points[end as usize]);

    let filled = link.triangles.iter().filter(|triangle| triangle.iter().all(|&edge| edge_entries[edge as usize] <= t));
    let opacity = 0.13 * (count as f32 / link.triangles.len().max(1) as f32).clamp(0.1, 1.0);
    builder.faces(
        filled.map(|&it| corners(&link.edges, it).map(|end| points[end as usize])).collect(),
        palette.accent,
        opacity,
    );
    let (mut present, coming): (Vec<usize>, Vec<usize>) =
        (0..link.edges.len()).partition(|&edge| edge_entries[edge] <= t);
    if present.len() > MAX_EDGES {
        present.sort_by(|&a, &b| edge_entries[a].total_cmp(&edge_entries[b]));
        present.truncate(MAX_EDGES);
    }
    if coming.len() <= MAX_FAINT_EDGES {
        let pen = Pen::new(palette.faint(if coming.len() > 40 { 0.1 } else { 0.2 }), 1.0);
        builder.strokes(coming.iter().map(|&edge| segment(edge)).collect(), pen);
    }
    let crowding = (present.len() as f32 / 25.0).sqrt().max(1.0);
    let pen = Pen::new(palette.tint((1.0 / crowding).clamp(0.28, 0.85)), (1.7 / crowding).max(0.6));
    builder.strokes(present.iter().map(|&edge| segment(edge)).collect(), pen);

    let point_of = |vertex: u32| link.vertices.binary_search(&vertex).map_or([0.0; 2], |place| points[place]);
    builder.witness(report, t, radius, point_of);
    let apex =
        link.apexes.iter().find(|&&(_, from, until)| shows_apex && from <= t && t < until).map(|interval| interval.0);
    builder.dots(apex.map(point_of).into_iter().collect(), radius + 5.0, Some(palette.highlight), None);
    let colour_at = |entry: f64| if entry <= t { palette.foreground } else { palette.muted };
    for is_in in [false, true] {
        let centres = (0..count).filter(|&place| (entries[place] <= t) == is_in).map(|place| points[place]).collect();
        let colour = palette.tint(if is_in { 1.0 } else { 0.25 });
        builder.dots(
            centres,
            radius,
            Some(if labels_inside || !is_in { palette.background } else { colour }),
            Some(Pen::new(colour, 1.3)),
        );
    }

    let is_ringed = apex.is_some() || report.witness.as_ref().is_some_and(|witness| !witness.parts.is_empty());
    let radius = radius + if is_ringed && labels_inside { 6.0 } else { 2.0 };
    points.iter().for_each(|&point| builder.reserve(point, radius));
    if link.edges.len() <= MAX_FAINT_EDGES {
        builder.lines = (0..link.edges.len()).map(segment).collect();
    }
    // Room may run out, so the vertices that the verdict names come first.
    let younger = report.witness.as_ref().and_then(|witness| witness.parts.last()).map_or(&[][..], Vec::as_slice);
    let is_named = |place: usize| apex == Some(link.vertices[place]) || younger.contains(&link.vertices[place]);
    let (named, others): (Vec<usize>, Vec<usize>) = (0..labels.len()).partition(|&place| is_named(place));
    for place in named.into_iter().chain(others).filter(|_| count <= 24) {
        let label = labels[place].clone();
        let (point, colour) = (points[place], colour_at(entries[place]));
        let time = (count <= 12)
            .then(|| format!("{}{}", if labels_inside { "" } else { "at " }, report.digits.show(entries[place])));
        let role = (apex == Some(link.vertices[place])).then(|| "(apex)".to_owned());
        let name = if labels_inside { None } else { Some(label.clone()) };
        if labels_inside {
            builder.name_inside(point, label, colour);
        }
        let words: Vec<String> = [name, time, role].into_iter().flatten().collect();
        if !words.is_empty() {
            builder.label_beside(
                point,
                radius,
                words.join(" "),
                if labels_inside { palette.muted } else { colour },
                false,
            );
        }
    }
    for edge in (0..link.edges.len()).filter(|_| link.edges.len() <= 12) {
        builder.label_along(segment(edge), report.digits.show(edge_entries[edge]), palette.muted);
    }
    builder.figure
}
