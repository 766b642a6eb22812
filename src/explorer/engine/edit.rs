//! Changing a filtration.

use super::error::EditError;
use super::layout::plane_normalisation;
use super::normalisation::{DrawnPosition, Normalisation};
use super::subdivision::{self, OwnValues};
use crate::explorer::protocol::{Edit, LIMITS};
use crate::explorer::words::joined;
use crate::filtration::{Flag, is_face};
use crate::format::stored;
use crate::number::range;
use crate::{Edge, Filtration, InvalidFiltration, Kind};

/// The value of a new vertex, edge or simplex, unless the edit gives one.
const DEFAULT_VALUE: f64 = 1.0;
/// A typed simplex has at most this many vertices.
const MAX_SIMPLEX_VERTICES: usize = 12;

struct Vertex {
    label: Option<String>,
    position: Vec<f64>,
    place: DrawnPosition,
    /// `None` stands for the default birth in a flag filtration,
    /// which is worked out again after the edges have changed.
    value: Option<f64>,
}

/// The vertices, edges and simplices of a filtration, as lists that edits can change.
pub(super) struct EditableFiltration {
    kind: Kind,
    vertices: Vec<Vertex>,
    /// The edges of a flag filtration, sorted by their ends.
    edges: Vec<Edge>,
    /// The listed simplices of a lower-star filtration.
    simplices: Vec<Vec<u32>>,
    /// Converts drawn coordinates to a position, for each vertex that is new or was moved. It is `None` if the
    /// positions have more than two coordinates, since those are never changed.
    normalisation: Option<Normalisation>,
    /// The shape of an image. It is dropped by any edit that changes more than a value.
    grid: Option<Vec<usize>>,
    /// Once each simplex has its own value, this takes the place of `edges`, `simplices` and the vertices' values.
    own_values: Option<OwnValues>,
}

pub(super) struct Edited {
    pub filtration: Filtration,
    pub places: Vec<DrawnPosition>,
    /// The simplex of each vertex, if the filtration had to be subdivided.
    pub barycentres: Vec<Vec<u32>>,
}

impl EditableFiltration {
    /// `places` may be empty if the result will not be drawn.
    pub(super) fn new(filtration: &Filtration, places: &[DrawnPosition]) -> EditableFiltration {
        let flag_edges = if filtration.kind() == Kind::Flag { filtration.edges() } else { Vec::new().into() };
        let default_birth = (filtration.kind() == Kind::Flag).then(|| Flag::default_birth(&flag_edges));
        let has_own_births = filtration.vertex_values().iter().any(|&value| Some(value) != default_birth);
        let mut positions = (0..filtration.vertex_count() as u32).filter_map(|vertex| filtration.position(vertex));
        let is_planar = positions.all(|position| position.len() <= 2);
        let normalisation = plane_normalisation(filtration);
        // A computed layout becomes the vertices' positions, so that the picture does not jump after each edit.
        let keeps_positions = normalisation.is_some() || !is_planar;
        let vertex = |(&value, index): (&f64, u32)| Vertex {
            label: filtration.given_label(index).map(str::to_owned),
            position: match filtration.position(index) {
                Some(position) if keeps_positions => position.to_vec(),
                _ => Vec::new(),
            },
            place: places.get(index as usize).copied().unwrap_or_default(),
            value: has_own_births.then_some(value),
        };
        let vertices: Vec<Vertex> = filtration.vertex_values().iter().zip(0..).map(vertex).collect();
        EditableFiltration {
            kind: filtration.kind(),
            normalisation: is_planar.then(|| normalisation.unwrap_or(Normalisation::IDENTITY)),
            vertices,
            edges: flag_edges.into_owned(),
            simplices: filtration.simplices().map(<[u32]>::to_vec).collect(),
            grid: filtration.grid_shape().map(<[usize]>::to_vec),
            own_values: None,
        }
    }

    /// Uses the origin and scale with which `source` is drawn. A cloud keeps those while its points are edited.
    pub(super) fn drawn_as(self, source: &Filtration) -> EditableFiltration {
        EditableFiltration { normalisation: plane_normalisation(source), ..self }
    }

    /// Makes the edits apply to the simplices that the vertices stand for, if the filtration is a subdivision.
    pub(super) fn of_subdivision(mut self, barycentres: &[Vec<u32>]) -> EditableFiltration {
        if !barycentres.is_empty() {
            let values = self.values();
            self.own_values = Some(OwnValues(barycentres.iter().cloned().zip(values).collect()));
            self.vertices.truncate(subdivision::vertex_count(barycentres));
            self.simplices.clear();
        }
        self
    }

    fn values(&self) -> Vec<f64> {
        let default_birth = Flag::default_birth(&self.edges);
        self.vertices.iter().map(|vertex| vertex.value.unwrap_or(default_birth)).collect()
    }

    fn positions(&self) -> impl Iterator<Item = Vec<f64>> {
        self.vertices.iter().map(|vertex| match self.normalisation {
            Some(normalisation) if vertex.position.is_empty() => normalisation.position(vertex.place),
            _ => vertex.position.clone(),
        })
    }

    fn label(&self, vertex: u32) -> String {
        let given = self.vertices.get(vertex as usize).and_then(|vertex| vertex.label.clone());
        given.unwrap_or_else(|| vertex.to_string())
    }

    fn name(&self, vertices: &[u32]) -> String {
        joined(vertices.iter().copied(), |vertex| self.label(vertex))
    }

    fn labelled(&self, label: &str) -> Option<u32> {
        (0..self.vertices.len() as u32).find(|&vertex| self.label(vertex) == label)
    }

    /// The index of an edge, or the index at which to insert it.
    fn edge(&self, a: u32, b: u32) -> Result<usize, usize> {
        self.edges.binary_search_by_key(&(a, b), |edge| (edge.a, edge.b))
    }

    /// Sorts the vertices of a simplex, and checks that they exist and are distinct. In a subdivision, a barycentre
    /// stands for the corners of its simplex.
    fn checked(&self, vertices: &[u32]) -> Result<Vec<u32>, EditError> {
        let mut sorted = match &self.own_values {
            Some(own) if vertices.iter().any(|&vertex| vertex as usize >= self.vertices.len()) => {
                own.spanned_by(vertices)?
            }
            _ => vertices.to_vec(),
        };
        sorted.sort_unstable();
        if sorted.last().is_none_or(|&last| last as usize >= self.vertices.len()) {
            return Err(EditError::UnknownVertex);
        }
        if sorted.len() > MAX_SIMPLEX_VERTICES || sorted.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(EditError::InvalidSimplex { max_vertices: MAX_SIMPLEX_VERTICES });
        }
        Ok(sorted)
    }

    pub(super) fn apply(&mut self, edit: &Edit) -> Result<(), EditError> {
        if !matches!(edit, Edit::Value { .. }) {
            self.grid = None;
        }
        match edit {
            Edit::Vertex { place, value } => {
                let vertex = self.add_vertex(self.unused_label(), *place, *value);
                if let Some(own) = &mut self.own_values {
                    own.add(vec![vertex], value.unwrap_or(DEFAULT_VALUE));
                }
                Ok(())
            }
            Edit::Enter { labels, value } => {
                let mut own = match (self.own_values.take(), self.kind) {
                    (Some(own), _) => own,
                    (None, Kind::Flag) => OwnValues::of_flag(&self.values(), &self.edges)?,
                    (None, Kind::LowerStar) => OwnValues::of_lower_star(&self.values(), &self.simplices)?,
                };
                let simplex = self.labelled_or_added(labels, Some(*value))?;
                own.0.insert(simplex, *value);
                self.own_values = Some(own);
                Ok(())
            }
            Edit::Simplex { labels, value } => {
                let old_vertex_count = self.vertices.len();
                let sorted = self.labelled_or_added(labels, *value)?;
                let result = self.add_simplex(sorted, *value);
                // If the simplex is one new vertex, it has just been added above, so "already present" is no error.
                if self.vertices.len() > old_vertex_count { Ok(()) } else { result }
            }
            Edit::Join { ends, value } => self.add_simplex(self.checked(ends)?, *value),
            Edit::Remove { vertices } => self.remove(&self.checked(vertices)?),
            Edit::RemoveVertex { vertex } => self.remove(&self.checked(&[*vertex])?),
            Edit::AddPoints { .. } | Edit::MovePoint { .. } => Err(EditError::NotPlanarCloud),
            Edit::Value { vertices, value } => self.set_value(&self.checked(vertices)?, *value),
            Edit::Move { vertex, place: [x, y] } => {
                if self.checked(&[*vertex])?.len() > 1 {
                    return Err(EditError::BarycentreMove);
                }
                let moved = &mut self.vertices[*vertex as usize];
                moved.place = [*x, *y, 0.0];
                if self.normalisation.is_some() {
                    moved.position.clear();
                }
                Ok(())
            }
        }
    }

    /// The first unused label of a to z, v1, v2 and so on. `None` if the vertices go by their indices.
    fn unused_label(&self) -> Option<String> {
        if self.vertices.first().is_some_and(|vertex| vertex.label.is_none()) {
            return None;
        }
        let letters = ('a'..='z').map(String::from);
        let numbered = (1..).map(|number| format!("v{number}"));
        letters.chain(numbered).find(|label| self.labelled(label).is_none())
    }

    /// The vertices with these labels, sorted. A vertex is added for each label that is new.
    fn labelled_or_added(&mut self, labels: &[String], value: Option<f64>) -> Result<Vec<u32>, EditError> {
        let vertex = |label: &String| {
            self.labelled(label).unwrap_or_else(|| self.add_vertex(Some(label.clone()), self.free_place(), value))
        };
        let vertices: Vec<u32> = labels.iter().take(MAX_SIMPLEX_VERTICES + 1).map(vertex).collect();
        self.checked(&vertices)
    }

    fn add_vertex(&mut self, label: Option<String>, [x, y]: [f32; 2], value: Option<f64>) -> u32 {
        let value = (self.kind == Kind::LowerStar).then(|| value.unwrap_or(DEFAULT_VALUE));
        self.vertices.push(Vertex { label, position: Vec::new(), place: [x, y, 0.0], value });
        self.vertices.len() as u32 - 1
    }

    /// Where to draw a new vertex: the point of a ring around the drawing that is furthest from the other vertices.
    fn free_place(&self) -> [f32; 2] {
        let centre_and_extent = |axis: usize| {
            if self.vertices.len() < 3 {
                return (0.0, 2.0);
            }
            let (low, high) = range(self.vertices.iter().map(|vertex| vertex.place[axis].into()));
            ((low + high) as f32 / 2.0, (high - low) as f32)
        };
        let (x, width) = centre_and_extent(0);
        let (y, height) = centre_and_extent(1);
        let radius = 0.6 * width.max(height).max(1e-3);
        let angles = (0..24u8).map(|turn| f32::from(turn) * std::f32::consts::TAU / 24.0);
        let clearance = |[x, y]: &[f32; 2]| {
            let distances = self.vertices.iter().map(|vertex| (vertex.place[0] - x).hypot(vertex.place[1] - y));
            distances.fold(1.5 * radius, f32::min)
        };
        let ring = angles.map(|angle| [x + radius * angle.sin(), y + radius * angle.cos()]);
        ring.max_by(|a, b| clearance(a).total_cmp(&clearance(b))).unwrap_or_default()
    }

    fn add_simplex(&mut self, sorted: Vec<u32>, value: Option<f64>) -> Result<(), EditError> {
        let name = self.name(&sorted);
        if let Some(own) = &mut self.own_values {
            if own.contains(&sorted) {
                return Err(EditError::AlreadyPresent(name));
            }
            own.add(sorted, value.unwrap_or(DEFAULT_VALUE));
            return Ok(());
        }
        let before = self.edges.len() + self.simplices.len();
        if self.kind == Kind::Flag {
            for (index, &a) in sorted.iter().enumerate() {
                for &b in &sorted[index + 1..] {
                    if let Err(at) = self.edge(a, b) {
                        self.edges.insert(at, Edge { a, b, value: value.unwrap_or(DEFAULT_VALUE) });
                    }
                }
            }
        } else if sorted.len() > 1 && !self.simplices.iter().any(|simplex| is_face(&sorted, simplex)) {
            self.simplices.push(sorted.clone());
        }
        let has_grown = self.edges.len() + self.simplices.len() > before;
        if has_grown { Ok(()) } else { Err(EditError::AlreadyPresent(name)) }
    }

    /// Removes a simplex and its cofaces.
    fn remove(&mut self, sorted: &[u32]) -> Result<(), EditError> {
        let mut had_own_value = false;
        if let Some(own) = &mut self.own_values
            && own.contains(sorted)
        {
            own.remove(sorted)?;
            had_own_value = true;
        }
        let was_found = match (self.kind, sorted) {
            (_, &[vertex]) => {
                self.remove_vertex(vertex);
                true
            }
            _ if self.own_values.is_some() => had_own_value,
            (Kind::Flag, &[a, b]) => self.remove_edge(a, b),
            (Kind::Flag, _) => return Err(EditError::CliqueRemoval),
            (Kind::LowerStar, _) => self.remove_cofaces(sorted),
        };
        if was_found { Ok(()) } else { Err(EditError::UnknownSimplex(self.name(sorted))) }
    }

    /// Removes an edge of a flag filtration, and returns whether it was there.
    fn remove_edge(&mut self, a: u32, b: u32) -> bool {
        let Ok(index) = self.edge(a, b) else { return false };
        self.edges.remove(index);
        true
    }

    /// Replaces each listed coface of a simplex by its facets that lack the simplex.
    /// Returns whether there was a coface.
    fn remove_cofaces(&mut self, sorted: &[u32]) -> bool {
        let cofaces: Vec<_> = self.simplices.extract_if(.., |simplex| is_face(sorted, simplex)).collect();
        for coface in &cofaces {
            for left_out in sorted {
                let facet: Vec<u32> = coface.iter().copied().filter(|vertex| vertex != left_out).collect();
                // Adding the facet fails if another simplex already covers it, and then it need not be listed.
                _ = self.add_simplex(facet, None);
            }
        }
        !cofaces.is_empty()
    }

    fn remove_vertex(&mut self, gone: u32) {
        // Later vertices get new indices, so their old ones become their labels.
        for later in gone + 1..self.vertices.len() as u32 {
            self.vertices[later as usize].label = Some(self.label(later));
        }
        self.vertices.remove(gone as usize);
        let renumbered = |vertex: u32| vertex - u32::from(vertex > gone);
        self.edges.retain(|edge| edge.a != gone && edge.b != gone);
        for edge in &mut self.edges {
            edge.a = renumbered(edge.a);
            edge.b = renumbered(edge.b);
        }
        for simplex in &mut self.simplices {
            *simplex = simplex.iter().copied().filter(|&vertex| vertex != gone).map(renumbered).collect();
        }
    }

    fn set_value(&mut self, sorted: &[u32], value: f64) -> Result<(), EditError> {
        let name = self.name(sorted);
        if let Some(own) = &mut self.own_values {
            if !own.contains(sorted) {
                return Err(EditError::UnknownSimplex(name));
            }
            own.0.insert(sorted.to_vec(), value);
            return Ok(());
        }
        match (self.kind, sorted) {
            (_, &[vertex]) => self.vertices[vertex as usize].value = Some(value),
            (Kind::Flag, &[a, b]) => {
                let index = self.edge(a, b).map_err(|_| EditError::UnknownEdge(name))?;
                self.edges[index].value = value;
            }
            (Kind::Flag, _) => return Err(EditError::ValueSetByEdges),
            (Kind::LowerStar, _) => return Err(EditError::ValueSetByVertices),
        }
        Ok(())
    }

    /// Builds the edited filtration. If the simplices have values of their own, the complex may have to be subdivided.
    pub(super) fn finish_with_barycentres(mut self) -> Result<Edited, EditError> {
        let Some(OwnValues(listed)) = self.own_values.take() else {
            let (filtration, places) = self.finish()?;
            return Ok(Edited { filtration, places, barycentres: Vec::new() });
        };
        let labels = self.vertices.iter().map(|vertex| vertex.label.clone()).collect();
        let built = stored::simplices(listed, labels, self.positions().collect(), LIMITS);
        let (filtration, barycentres) = built.map_err(|error| EditError::OwnValues(Box::new(error)))?;
        let places = self.vertices.iter().map(|vertex| vertex.place).collect();
        Ok(Edited { filtration, places: subdivision::with_barycentres(places, &barycentres), barycentres })
    }

    /// Builds an edited filtration whose simplices have no values of their own.
    pub(super) fn finish(self) -> Result<(Filtration, Vec<DrawnPosition>), EditError> {
        let values = self.values();
        let positions = self.positions();
        let bare = match (&self.grid, self.kind) {
            (Some(shape), _) => Filtration::grid(shape, values.clone()),
            (None, Kind::Flag) => Filtration::flag_with_births(values.clone(), &self.edges[..]),
            (None, Kind::LowerStar) => Filtration::lower_star(values.clone(), &self.simplices),
        };
        let placed = bare.and_then(|bare| if self.grid.is_some() { Ok(bare) } else { bare.with_positions(positions) });
        let labels = self.vertices.iter().map(|vertex| vertex.label.clone());
        match placed.and_then(|placed| placed.with_labels(labels)) {
            Ok(filtration) => Ok((filtration, self.vertices.iter().map(|vertex| vertex.place).collect())),
            Err(InvalidFiltration::EdgeBeforeVertex { vertex, other }) => Err(EditError::EdgeBeforeVertex {
                edge: self.name(&[vertex, other]),
                vertex: self.label(vertex),
                birth: values[vertex as usize],
            }),
            Err(other) => Err(EditError::Invalid(other)),
        }
    }
}
