//! The values of pairs of vertices, which need not be stored to be cut.

use crate::filtration::{Edge, Neighbour, PointCloud, Rows, keep_earliest};

pub(in crate::format) enum Pairs<'a> {
    /// The edges themselves.
    Listed(Vec<Edge>),
    /// The value of each pair `a < b`, infinite where there is no edge.
    Dense(Box<dyn Fn(usize, usize) -> f64 + 'a>),
    /// The distances between points.
    Cloud(PointCloud),
}

impl Pairs<'_> {
    /// The number of pairs that could be edges.
    pub(super) fn len(&self, count: usize) -> u64 {
        match self {
            Pairs::Listed(edges) => edges.len() as u64,
            _ => count as u64 * (count as u64).saturating_sub(1) / 2,
        }
    }

    /// Whether visiting all pairs is fast: they are stored, or take at most 10⁸ operations to compute.
    pub(super) fn is_cheap_to_scan(&self, count: usize) -> bool {
        !matches!(self, Pairs::Cloud(cloud) if self.len(count).saturating_mul(cloud.dimension as u64 + 4) > 100_000_000)
    }

    pub(super) fn value(&self, a: usize, b: usize) -> f64 {
        match self {
            Pairs::Listed(_) => unreachable!("listed edges are visited in their list"),
            Pairs::Dense(value) => value(a.min(b), a.max(b)),
            Pairs::Cloud(cloud) => cloud.distance(a, b),
        }
    }

    /// Calls `visit` with each edge.
    pub(super) fn for_each(&self, count: usize, mut visit: impl FnMut(Edge)) {
        if let Pairs::Listed(edges) = self {
            return edges.iter().copied().for_each(visit);
        }
        for a in 0..count {
            for b in a + 1..count {
                let value = self.value(a, b);
                if value.is_finite() {
                    visit(Edge { a: a as u32, b: b as u32, value });
                }
            }
        }
    }

    /// The first time at which one vertex is joined to all others. From then on the complex is a cone.
    pub(super) fn enclosing_radius(&self, count: usize) -> Option<f64> {
        let mut stars = vec![(0, f64::NEG_INFINITY); count];
        self.for_each(count, |edge| {
            for end in [edge.a, edge.b] {
                let (degree, last) = &mut stars[end as usize];
                *degree += 1;
                *last = edge.value.max(*last);
            }
        });
        stars.into_iter().filter(|&(degree, _)| degree > 0 && degree + 1 == count).map(|star| star.1).reduce(f64::min)
    }

    /// The values of pairs that are spread evenly over all, infinite ones included. The same on every platform.
    pub(super) fn sample(&self, count: usize) -> Vec<f64> {
        let cost = if let Pairs::Cloud(cloud) = self { cloud.dimension as u64 } else { 1 };
        let size = self.len(count).min(1_000_000).min(1 + 100_000_000 / cost);
        // The multiples of 1/ρ and 1/ρ², for the plastic number ρ, cover the unit square evenly.
        let spread = |step: u64, ratio: u64, range: usize| {
            ((u128::from(step.wrapping_mul(ratio)) * range as u128) >> 64) as usize
        };
        let value = |step| match self {
            Pairs::Listed(edges) => edges[(step * edges.len() as u64 / size) as usize].value,
            _ => {
                let a = spread(step, 0xc13f_a9a9_02a6_328f, count);
                self.value(a, (a + 1 + spread(step, 0x91e1_0da5_c79e_7b1c, count - 1)) % count)
            }
        };
        (0..size).map(value).collect()
    }

    /// Calls `visit` with each vertex and its `k` earliest neighbours, in order.
    pub(super) fn nearest(&self, count: usize, k: usize, mut visit: impl FnMut(u32, &[Neighbour])) {
        let listed = match self {
            Pairs::Cloud(cloud) => return cloud.nearest(k, visit),
            Pairs::Listed(edges) => {
                let ends = edges.iter().zip(0u32..).flat_map(|(edge, index)| [(edge.a, index), (edge.b, index)]);
                Some((edges, Rows::grouped(count, ends)))
            }
            _ => None,
        };
        let mut neighbours = Vec::new();
        for vertex in 0..count as u32 {
            neighbours.clear();
            if let Some((edges, stars)) = &listed {
                let star = stars.row(vertex as usize).iter().map(|&index| edges[index as usize]);
                neighbours.extend(star.map(|edge| (edge.value, edge.a ^ edge.b ^ vertex)));
            } else {
                let others = (0..count as u32).filter(|&other| other != vertex);
                neighbours.extend(others.map(|other| (self.value(vertex as usize, other as usize), other)));
                neighbours.retain(|neighbour| neighbour.0.is_finite());
            }
            keep_earliest(&mut neighbours, k);
            visit(vertex, &neighbours);
        }
    }
}
