//! The edges that have failed their test and left the worklist.
//!
//! A conflict neighbourhood is quadratic in its link, but only these edges can need re-queueing, and they are few where
//! links are large.

use crate::Edge;

pub(super) struct FailedEdges {
    buckets: Vec<Bucket>,
    /// Each edge as its far end and its slot, in the bucket of its end of lower degree, to keep buckets short.
    edges: Vec<(u32, u32)>,
    count: usize,
    /// A bit for each vertex, set if its bucket has an edge.
    occupied: Vec<u64>,
}

#[derive(Clone, Copy, Default)]
struct Bucket {
    start: u32,
    len: u32,
    degree: u32,
}

impl FailedEdges {
    pub(super) fn new(vertex_count: usize, edges: &[Edge]) -> FailedEdges {
        let mut failed = FailedEdges {
            buckets: vec![Bucket::default(); vertex_count],
            edges: vec![(0, 0); edges.len()],
            count: 0,
            occupied: vec![0; vertex_count.div_ceil(64)],
        };
        for edge in edges {
            failed.buckets[edge.a as usize].degree += 1;
            failed.buckets[edge.b as usize].degree += 1;
        }
        // For now, `len` counts the edges that each bucket needs room for.
        for edge in edges {
            let [near, _] = failed.near_and_far([edge.a, edge.b]);
            failed.buckets[near as usize].len += 1;
        }
        let mut total = 0;
        for bucket in &mut failed.buckets {
            bucket.start = total;
            total += bucket.len;
            bucket.len = 0;
        }
        failed
    }

    fn near_and_far(&self, [a, b]: [u32; 2]) -> [u32; 2] {
        std::hint::select_unpredictable(
            self.buckets[a as usize].degree <= self.buckets[b as usize].degree,
            [a, b],
            [b, a],
        )
    }

    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(super) fn occupied(&self) -> &[u64] {
        &self.occupied
    }

    #[inline]
    pub(super) fn add(&mut self, ends: [u32; 2], slot: u32) {
        let [near, far] = self.near_and_far(ends);
        let bucket = &mut self.buckets[near as usize];
        self.edges[(bucket.start + bucket.len) as usize] = (far, slot);
        bucket.len += 1;
        self.count += 1;
        self.occupied[near as usize / 64] |= 1 << (near % 64);
    }

    /// Moves to `taken` the edges in the bucket of `near` whose far end is `wanted`.
    #[inline]
    pub(super) fn take(&mut self, near: u32, wanted: impl Fn(u32) -> bool, taken: &mut Vec<u32>) {
        let bucket = &mut self.buckets[near as usize];
        let edges = &mut self.edges[bucket.start as usize..];
        for index in (0..bucket.len as usize).rev() {
            if wanted(edges[index].0) {
                taken.push(edges[index].1);
                bucket.len -= 1;
                edges[index] = edges[bucket.len as usize];
                self.count -= 1;
                if bucket.len == 0 {
                    self.occupied[near as usize / 64] &= !(1 << (near % 64));
                }
            }
        }
    }
}
