//! The surviving edges of a flag filtration.

use std::sync::{Arc, OnceLock};

use super::{Criterion, Remainder, Scratch, Verdict};
use crate::certificate::prefetch::prefetch;
use crate::certificate::{Certificate, Graph};
use crate::filtration::Flag;
use crate::{Bar, Filtration, Method};

struct Edges {
    filtration: Arc<Filtration>,
    criterion: Criterion,
    /// The edge in each slot.
    order: Arc<[u32]>,
    /// The value of each slot, which exact trimming seldom needs.
    values: OnceLock<Vec<f64>>,
    graph: Graph,
    resting: Resting,
}

pub(super) fn start(
    filtration: &Arc<Filtration>,
    flag: &Flag,
    criterion: Criterion,
) -> (Box<dyn Remainder>, Arc<[u32]>) {
    let (graph, order) = Graph::new(filtration.vertex_count(), flag.edges());
    let (order, resting) = (Arc::<[u32]>::from(order), Resting::new(filtration.vertex_count(), flag));
    (
        Box::new(Edges {
            filtration: filtration.clone(),
            criterion,
            order: order.clone(),
            values: OnceLock::new(),
            graph,
            resting,
        }),
        order,
    )
}

impl Edges {
    /// Tests a loaded edge that is not known to be free.
    fn price(&self, slot: u32, scratch: &mut Scratch) -> Verdict {
        let values = self.values.get_or_init(|| {
            let edges = self.filtration.edges();
            self.order.iter().map(|&edge| edges[edge as usize].value).collect()
        });
        let is_long = |from: u32, until: Option<u32>| {
            let bar = Bar {
                degree: 0,
                birth: values[from as usize],
                death: until.map_or(f64::INFINITY, |until| values[until as usize]),
            };
            bar.birth < bar.death && !bar.is_within(self.criterion.epsilon)
        };
        if self.graph.has_long_gap(slot, &mut scratch.exact, is_long) {
            return Verdict::Fails;
        }
        self.graph.write_future_link(slot, &scratch.exact, values, &mut scratch.link);
        self.criterion.judge(values[slot as usize], scratch)
    }
}

impl Remainder for Edges {
    fn test(&self, slot: u32, scratch: &mut Scratch) -> Verdict {
        let Criterion { method, epsilon, homology } = self.criterion;
        let certificate = if method == Method::Domination { Certificate::Cone } else { Certificate::Acyclic(homology) };
        match self.graph.certifies(slot, certificate, &mut scratch.exact) {
            Ok(true) => Verdict::Passes(0.0),
            Ok(false) if epsilon == 0.0 || method == Method::Domination => Verdict::Fails,
            _ => self.price(slot, scratch),
        }
    }

    fn load(&self, slot: u32, scratch: &mut Scratch) {
        self.graph.load(slot, &mut scratch.exact);
    }

    fn expect(&self, coming: [u32; 3]) {
        self.graph.expect(coming);
        self.graph.ends(coming[1]).into_iter().for_each(|end| prefetch::<1, _>(&self.resting.shelves, end as usize));
        self.graph.ends(coming[0]).into_iter().for_each(|end| self.resting.prefetch(end));
    }

    fn conflicts(&self, slot: u32, scratch: &Scratch, found: &mut Vec<u32>) {
        self.graph.spokes(slot, &scratch.exact, |_, slots| found.extend(slots));
        self.graph.link_edges(slot, &scratch.exact, |_, _, slot| found.push(slot));
    }

    fn rest(&mut self, slot: u32) {
        self.resting.add(self.graph.ends(slot), slot);
    }

    fn wake(&mut self, slot: u32, scratch: &Scratch, woken: &mut Vec<u32>) {
        if self.resting.count == 0 {
            return;
        }
        let (graph, ends) = (&self.graph, self.graph.ends(slot));
        if graph.is_large() {
            graph.spokes(slot, &scratch.exact, |vertex, _| self.resting.prefetch(vertex));
        }
        let spans_a_clique = |other| ends.contains(&other) || graph.is_in_link(other, &scratch.exact);
        ends.into_iter().for_each(|end| self.resting.take(end, spans_a_clique, woken));
        graph.spokes(slot, &scratch.exact, |vertex, _| self.resting.take(vertex, spans_a_clique, woken));
    }

    fn delete(&mut self, slot: u32) {
        self.graph.delete(slot);
    }
}

/// The edges that have failed and left the queue. A conflict neighbourhood is quadratic in its link, but only these
/// can need re-queueing, and they are few where links are large.
struct Resting {
    shelves: Vec<Shelf>,
    /// Each edge as its far end and its slot, on the shelf of its end of lower degree, so that no shelf is a hub's.
    edges: Vec<(u32, u32)>,
    count: usize,
}

#[derive(Clone, Copy, Default)]
struct Shelf {
    start: u32,
    len: u32,
    degree: u32,
}

impl Resting {
    fn new(vertex_count: usize, flag: &Flag) -> Resting {
        let mut resting = Resting {
            shelves: vec![Shelf::default(); vertex_count],
            edges: vec![(0, 0); flag.edges().len()],
            count: 0,
        };
        flag.edges().iter().flat_map(|edge| [edge.a, edge.b]).for_each(|end| resting.shelves[end as usize].degree += 1);
        for edge in flag.edges() {
            let [near, _] = resting.near_and_far([edge.a, edge.b]);
            resting.shelves[near as usize].start += 1;
        }
        let mut total = 0;
        for shelf in &mut resting.shelves {
            total += std::mem::replace(&mut shelf.start, total);
        }
        resting
    }

    fn near_and_far(&self, [a, b]: [u32; 2]) -> [u32; 2] {
        std::hint::select_unpredictable(
            self.shelves[a as usize].degree <= self.shelves[b as usize].degree,
            [a, b],
            [b, a],
        )
    }

    #[inline]
    fn prefetch(&self, near: u32) {
        prefetch::<1, _>(&self.edges, self.shelves[near as usize].start as usize);
    }

    fn add(&mut self, ends: [u32; 2], slot: u32) {
        let [near, far] = self.near_and_far(ends);
        let shelf = &mut self.shelves[near as usize];
        self.edges[(shelf.start + shelf.len) as usize] = (far, slot);
        shelf.len += 1;
        self.count += 1;
    }

    /// Moves to `taken` the edges on the shelf of `near` whose far end is `wanted`.
    #[inline]
    fn take(&mut self, near: u32, wanted: impl Fn(u32) -> bool, taken: &mut Vec<u32>) {
        let shelf = &mut self.shelves[near as usize];
        let edges = &mut self.edges[shelf.start as usize..];
        for index in (0..shelf.len as usize).rev() {
            if wanted(edges[index].0) {
                taken.push(edges[index].1);
                shelf.len -= 1;
                edges[index] = edges[shelf.len as usize];
                self.count -= 1;
            }
        }
    }
}
