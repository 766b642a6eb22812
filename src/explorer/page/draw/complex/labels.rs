//! The names and values in the picture: as many as there is room for, the subject's first.

use super::drawing::Drawing;
use crate::Kind;
use crate::explorer::page::draw::builder::DISC_RADIUS;
use crate::explorer::page::draw::figure::clipped;
use crate::explorer::page::draw::style::Style;
use crate::explorer::words::short;

/// With more vertices or edges than this in view, labels no longer avoid each of them.
const MOST_AVOIDED: usize = 400;
/// A subject with more vertices than this has only its selection named.
const MOST_NAMED_IN_SUBJECT: usize = 24;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A vertex of the selection, or of the edge that gives birth to the chosen bar.
    Chosen,
    Subject,
    Other,
}

impl Drawing<'_> {
    pub(super) fn labels(&mut self) {
        let scene = &self.view.scene;
        let is_drawn = |&edge: &usize| !self.view.omits(edge) && self.view.is_visible(self.segment(scene.edges[edge]));
        let edges: Vec<usize> = (0..scene.edges.len()).filter(is_drawn).take(MOST_AVOIDED + 1).collect();
        if edges.len() <= MOST_AVOIDED {
            self.builder.lines = edges.iter().map(|&edge| self.segment(scene.edges[edge])).collect();
        }
        let named = self.named_vertices();
        let is_busy = self.visible.len() > MOST_AVOIDED || self.view.has_subject() && self.radius < DISC_RADIUS;
        let avoided = if is_busy { named.iter().map(|&(vertex, _)| vertex).collect() } else { self.visible.clone() };
        for vertex in avoided {
            let radius = if self.corner_count(vertex) > 1 { self.radius.min(4.0) } else { self.radius };
            self.builder.reserve(self.points[vertex as usize], radius + 1.5);
        }
        for (vertex, role) in named {
            self.label_vertex(vertex, role);
        }
        let most_values = (self.view.camera.area(self.view.size) / 4000.0).clamp(14.0, 26.0) as usize;
        if scene.kind == Kind::Flag && edges.len() <= most_values {
            for edge in edges {
                let value = short(scene.edge_values[edge]);
                self.builder.label_along(self.segment(scene.edges[edge]), value, self.view.palette.muted);
            }
        }
    }

    /// The vertices that get a name, the most important first, because room may run out.
    fn named_vertices(&self) -> Vec<(u32, Role)> {
        let view = self.view;
        let selection = view.report.as_ref().map(|report| report.generator);
        let chosen = selection.or(view.bar_cycle().map(|cycle| cycle.born_with));
        let mut named = Vec::new();
        if let Some(chosen) = chosen {
            named.extend(chosen.vertices().map(|vertex| (vertex, Role::Chosen)));
        }
        let subject = view.subject();
        let has_own_names = !view.scene.label_ends.is_empty();
        let most_others = if view.has_subject() {
            24
        } else if has_own_names {
            90
        } else {
            30
        };
        let groups = [(&subject, Role::Subject, MOST_NAMED_IN_SUBJECT), (&self.visible, Role::Other, most_others)];
        for (vertices, role, most) in groups {
            if vertices.len() > most {
                continue;
            }
            for &vertex in vertices {
                if named.iter().all(|&(other, _)| other != vertex) {
                    named.push((vertex, role));
                }
            }
        }
        named
    }

    fn label_vertex(&mut self, vertex: u32, role: Role) {
        let scene = &self.view.scene;
        let palette = self.view.palette;
        let point = self.points[vertex as usize];
        let name = clipped(&scene.vertex_name(vertex));
        let value = short(scene.vertex_values[vertex as usize]);
        let is_pale = match role {
            Role::Chosen => false,
            Role::Other if self.view.has_subject() && self.radius < DISC_RADIUS => true,
            _ => self.vertex_style(vertex) < Style::Plain,
        };
        let colour = if is_pale { palette.muted } else { palette.foreground };
        // A selected vertex has a ring round it, which its label must clear.
        let is_ringed =
            role == Role::Chosen && self.view.report.as_ref().is_some_and(|report| report.generator.dimension() == 0);
        let clearance = self.radius + if is_ringed { 8.5 } else { 3.0 };
        let has_room = role != Role::Other || self.radius > 3.0;
        if self.corner_count(vertex) > 1 {
            if has_room {
                let clearance = if role == Role::Chosen { clearance } else { 7.0 };
                self.builder.label_beside(point, clearance, format!("{name}: {value}"), palette.muted, false);
            }
        } else if self.radius == DISC_RADIUS {
            self.builder.name_inside(point, name, colour);
            if scene.kind == Kind::LowerStar {
                self.builder.label_beside(point, clearance + 2.5, value, palette.muted, false);
            }
        } else if role == Role::Chosen {
            self.builder.label_over(point, clearance, name, colour);
        } else if has_room && scene.image.is_none() {
            self.builder.label_beside(point, clearance, name, colour, true);
        }
    }
}
