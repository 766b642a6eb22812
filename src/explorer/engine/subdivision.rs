//! Filtrations in which each simplex has its own value: editing them, and placing their barycentres.

use super::error::EditError;
use super::layout;
use super::normalisation::DrawnPosition;
use crate::filtration::{FilteredLink, SimplexValues, Simplicial, Skeleton, TooLarge, is_face};
use crate::{Edge, Filtration};

/// Every simplex becomes a vertex, so only a small complex can be given values of its own.
const MAX_SIMPLICES: usize = 100_000;

/// Where to draw each vertex. In a subdivision only the original vertices are laid out.
pub(super) fn places(filtration: &Filtration, barycentres: &[Vec<u32>]) -> Vec<DrawnPosition> {
    if barycentres.is_empty() || (0..barycentres.len() as u32).all(|vertex| filtration.position(vertex).is_some()) {
        return layout::places(filtration);
    }
    let pairs = barycentres.iter().filter(|simplex| simplex.len() == 2);
    let edges: Vec<Edge> = pairs.map(|ends| Edge { a: ends[0], b: ends[1], value: 1.0 }).collect();
    let graph = Filtration::flag(vertex_count(barycentres), edges).expect("the edges of a complex are distinct");
    with_barycentres(layout::places(&graph), barycentres)
}

/// The number of original vertices.
pub(super) fn vertex_count(barycentres: &[Vec<u32>]) -> usize {
    barycentres.partition_point(|simplex| simplex.len() == 1)
}

/// The places of the original vertices, followed by the mean of the corners of each other simplex.
pub(super) fn with_barycentres(mut places: Vec<DrawnPosition>, barycentres: &[Vec<u32>]) -> Vec<DrawnPosition> {
    for simplex in &barycentres[vertex_count(barycentres)..] {
        let mean =
            |axis: usize| simplex.iter().map(|&vertex| places[vertex as usize][axis] / simplex.len() as f32).sum();
        places.push([0, 1, 2].map(mean));
    }
    places
}

/// The simplices that have been given values. Their other faces enter with their earliest cofaces.
pub(super) struct OwnValues(pub SimplexValues);

impl OwnValues {
    /// Every clique of a graph with sorted `edges`, at the value of its last edge.
    pub(super) fn of_flag(births: &[f64], edges: &[Edge]) -> Result<OwnValues, EditError> {
        let graph =
            FilteredLink { entries: births.to_vec(), edges: edges.to_vec(), is_flag: true, ..Default::default() };
        let mut skeleton = Skeleton::default();
        skeleton.start(&graph);
        let mut simplices = SimplexValues::new();
        while !skeleton.values(skeleton.top()).is_empty() {
            let dimension = skeleton.top();
            for (&value, simplex) in skeleton.values(dimension).iter().zip(0..) {
                simplices.insert(skeleton.vertices(dimension, simplex), value);
            }
            let listed = skeleton.list_next_dimension(&graph, MAX_SIMPLICES);
            listed.map_err(|TooLarge| EditError::TooManySimplices { limit: MAX_SIMPLICES })?;
        }
        Ok(OwnValues(simplices))
    }

    /// Every face of the `simplices`, at the value of its last vertex.
    pub(super) fn of_lower_star(values: &[f64], simplices: &[Vec<u32>]) -> Result<OwnValues, EditError> {
        let vertices = (0..values.len() as u32).map(|vertex| vec![vertex]);
        let listed = vertices.chain(simplices.iter().filter(|simplex| !simplex.is_empty()).cloned());
        // The complex serves only to list the faces, so its values do not matter.
        let complex = OwnValues(listed.map(|simplex| (simplex, 0.0)).collect()).complex()?;
        let entry =
            |simplex: &[u32]| simplex.iter().map(|&vertex| values[vertex as usize]).fold(f64::NEG_INFINITY, f64::max);
        let faces = complex.simplices().map(|(simplex, _)| (simplex.to_vec(), entry(simplex)));
        Ok(OwnValues(faces.collect()))
    }

    fn complex(&self) -> Result<Simplicial, EditError> {
        // Each earlier edit has been checked for a face that enters after its coface, so only the size can be wrong.
        Simplicial::new(&self.0, MAX_SIMPLICES).map_err(|_| EditError::TooManySimplices { limit: MAX_SIMPLICES })
    }

    /// The vertices of the simplex that some vertices of the subdivision span together.
    pub(super) fn spanned_by(&self, barycentres: &[u32]) -> Result<Vec<u32>, EditError> {
        let complex = self.complex()?;
        let mut vertices = Vec::new();
        for &barycentre in barycentres {
            let (corners, _) = complex.simplices().nth(barycentre as usize).ok_or(EditError::UnknownVertex)?;
            vertices.extend_from_slice(corners);
        }
        vertices.sort_unstable();
        vertices.dedup();
        Ok(vertices)
    }

    pub(super) fn contains(&self, simplex: &[u32]) -> bool {
        self.0.keys().any(|listed| is_face(simplex, listed))
    }

    /// Adds a simplex at `value`, or with its last face if that is later.
    pub(super) fn add(&mut self, simplex: Vec<u32>, value: f64) {
        let faces = self.0.iter().filter(|(listed, _)| is_face(listed, &simplex));
        let value = faces.fold(value, |value, (_, &face)| value.max(face));
        self.0.insert(simplex, value);
    }

    /// Removes a simplex and its cofaces. Their other faces stay, at the values that they had.
    pub(super) fn remove(&mut self, gone: &[u32]) -> Result<(), EditError> {
        let renumbered = |&vertex: &u32| match *gone {
            [gone_vertex] if vertex > gone_vertex => vertex - 1,
            _ => vertex,
        };
        let complex = self.complex()?;
        let kept = complex.simplices().filter(|(simplex, _)| !is_face(gone, simplex));
        self.0 = kept.map(|(simplex, value)| (simplex.iter().map(renumbered).collect(), value)).collect();
        Ok(())
    }
}
