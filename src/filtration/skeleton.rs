//! The simplices of a filtered link, or of a whole filtration, listed one dimension at a time.

use std::ops::Range;

use super::{FilteredLink, Rows};

/// A complex has too many simplices to list, or to reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge;

/// The simplices of one dimension, in lexicographic order.
#[derive(Default)]
struct Layer {
    entries: Vec<f64>,
    last_vertices: Vec<u32>,
    /// For each simplex, its facets in the layer below: the i-th omits the i-th vertex.
    facets: Vec<u32>,
    /// For each simplex, where its extensions by a later vertex start in the layer above.
    first_extensions: Vec<u32>,
}

impl Layer {
    fn clear(&mut self) {
        self.entries.clear();
        self.last_vertices.clear();
        self.facets.clear();
        self.first_extensions.clear();
    }

    fn push(&mut self, last_vertex: u32, facets: &[u32], entry: f64) {
        self.entries.push(entry);
        self.last_vertices.push(last_vertex);
        self.facets.extend_from_slice(facets);
    }

    fn extensions(&self, simplex: u32) -> Range<usize> {
        self.first_extensions[simplex as usize] as usize..self.first_extensions[simplex as usize + 1] as usize
    }
}

/// Layers `0..=dimension` of a link. Its buffers are reused from link to link.
#[derive(Default)]
pub(crate) struct Skeleton {
    layers: Vec<Layer>,
    dimension: usize,
    /// The number of simplices in all layers.
    size: usize,
    /// For a link that is not flag: the listed simplices at each vertex.
    stars: Rows<u32>,
    facet_buffer: Vec<u32>,
    vertex_buffer: Vec<u32>,
}

impl Skeleton {
    /// Forgets the previous complex, and lists the vertices of `link`.
    pub(crate) fn start(&mut self, link: &FilteredLink) {
        self.layers.resize_with(self.layers.len().max(1), Layer::default);
        self.layers[0].clear();
        for (&entry, vertex) in link.entries.iter().zip(0..) {
            self.layers[0].push(vertex, &[], entry);
        }
        self.dimension = 0;
        self.size = link.entries.len();
        if !link.is_flag {
            self.stars.regroup(link.entries.len(), link.simplices.members());
        }
    }

    /// The highest dimension that is listed.
    pub(crate) fn top(&self) -> usize {
        self.dimension
    }

    /// When each simplex of a dimension enters.
    pub(crate) fn values(&self, dimension: usize) -> &[f64] {
        &self.layers[dimension].entries
    }

    /// The indices of a simplex's facets: the i-th omits the i-th vertex.
    pub(crate) fn facets(&self, dimension: usize, simplex: u32) -> &[u32] {
        &self.layers[dimension].facets[simplex as usize * (dimension + 1)..][..dimension + 1]
    }

    /// The local indices of a simplex's vertices, in increasing order.
    pub(crate) fn vertices(&self, dimension: usize, simplex: u32) -> Vec<u32> {
        let mut vertices: Vec<u32> = self.vertices_backwards(dimension, simplex).collect();
        vertices.reverse();
        vertices
    }

    fn vertices_backwards(&self, dimension: usize, mut simplex: u32) -> impl Iterator<Item = u32> {
        (0..=dimension).rev().map(move |dimension| {
            let vertex = self.layers[dimension].last_vertices[simplex as usize];
            if dimension > 0 {
                simplex = self.facets(dimension, simplex)[dimension];
            }
            vertex
        })
    }

    /// Lists the next dimension, unless that makes more than `limit` simplices in all.
    pub(crate) fn list_next_dimension(&mut self, link: &FilteredLink, limit: usize) -> Result<(), TooLarge> {
        let dimension = self.dimension;
        self.layers.resize_with(self.layers.len().max(dimension + 2), Layer::default);
        let mut above = std::mem::take(&mut self.layers[dimension + 1]);
        above.clear();
        let mut flag_edges = link.edges.iter().peekable();
        for simplex in 0..self.layers[dimension].entries.len() as u32 {
            self.layers[dimension].first_extensions.push(above.entries.len() as u32);
            if dimension > 0 {
                self.extend(link, simplex, &mut above);
            } else if link.is_flag {
                while let Some(edge) = flag_edges.next_if(|edge| edge.a == simplex) {
                    above.push(edge.b, &[edge.b, edge.a], edge.value);
                }
            } else {
                self.list_edges(link, simplex, &mut above);
            }
            if self.size + above.entries.len() > limit {
                return Err(TooLarge);
            }
        }
        self.layers[dimension].first_extensions.push(above.entries.len() as u32);
        self.dimension = dimension + 1;
        self.size += above.entries.len();
        self.layers[dimension + 1] = above;
        Ok(())
    }

    /// A bound on the work of listing the next dimension of a link that is not flag. For each vertex that might extend
    /// a simplex, it counts the listed simplices that may have to be read.
    #[cfg(feature = "engine")]
    pub(crate) fn lookups_for_next_dimension(&self, link: &FilteredLink) -> u64 {
        if self.dimension == 0 {
            return link.simplices.iter().map(|simplex| (simplex.len() as u64).pow(2)).sum();
        }
        let lookups = |simplex: u32| {
            let tried = self.possible_extensions(simplex).len() as u64;
            let vertices = self.vertices_backwards(self.dimension, simplex);
            let star_sizes = vertices.map(|vertex| self.stars.row(vertex as usize).len());
            tried * star_sizes.min().unwrap_or(0) as u64
        };
        (0..self.layers[self.dimension].entries.len() as u32).map(lookups).sum()
    }

    /// Adds the edges from `a` to later vertices, in a link that is not flag.
    fn list_edges(&mut self, link: &FilteredLink, a: u32, edges: &mut Layer) {
        let neighbours = &mut self.vertex_buffer;
        neighbours.clear();
        for &listed in self.stars.row(a as usize) {
            neighbours.extend(link.simplices.row(listed as usize).iter().filter(|&&b| b > a));
        }
        neighbours.sort_unstable();
        neighbours.dedup();
        for &b in neighbours.iter() {
            edges.push(b, &[b, a], link.entry(&[a, b]));
        }
    }

    /// The simplices of the top layer whose last vertices may extend `simplex`. The top dimension must be above 0.
    #[inline]
    fn possible_extensions(&self, simplex: u32) -> Range<usize> {
        let below = &self.layers[self.dimension - 1];
        let own_facets = self.facets(self.dimension, simplex);
        // A new vertex extends every facet, so search the shorter of two facets' lists of extensions.
        let of_last_facet = simplex as usize + 1..below.extensions(own_facets[self.dimension]).end;
        let of_first_facet = below.extensions(own_facets[0]);
        std::cmp::min_by_key(of_first_facet, of_last_facet, Range::len)
    }

    /// Adds the simplices made of `simplex` and a later vertex: those that extend every one of its facets.
    fn extend(&mut self, link: &FilteredLink, simplex: u32, above: &mut Layer) {
        let mut facets = std::mem::take(&mut self.facet_buffer);
        let mut vertices = std::mem::take(&mut self.vertex_buffer);
        let below = &self.layers[self.dimension - 1];
        let layer = &self.layers[self.dimension];
        let own_facets = self.facets(self.dimension, simplex);
        for &vertex in &layer.last_vertices[self.possible_extensions(simplex)] {
            facets.clear();
            facets.extend(own_facets.iter().map_while(|&facet| {
                let range = below.extensions(facet);
                let offset = layer.last_vertices[range.clone()].binary_search(&vertex).ok()?;
                Some((range.start + offset) as u32)
            }));
            let has_boundary = facets.len() == own_facets.len();
            if has_boundary && (link.is_flag || self.is_listed(link, simplex, vertex, &mut vertices)) {
                facets.push(simplex);
                let entry = facets.iter().map(|&facet| layer.entries[facet as usize]).fold(f64::NEG_INFINITY, f64::max);
                above.push(vertex, &facets, entry);
            }
        }
        self.facet_buffer = facets;
        self.vertex_buffer = vertices;
    }

    /// Whether `simplex` with `vertex` is filled in, rather than only having its boundary.
    fn is_listed(&self, link: &FilteredLink, simplex: u32, vertex: u32, buffer: &mut Vec<u32>) -> bool {
        buffer.clear();
        buffer.push(vertex);
        buffer.extend(self.vertices_backwards(self.dimension, simplex));
        buffer.reverse();
        link.has_simplex(&self.stars, buffer)
    }
}
