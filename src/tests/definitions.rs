//! The plain reference: every simplex listed, and every notion spelled out as it is defined. It shares no code with
//! the library, and only suits a dozen vertices.

use std::collections::BTreeMap;

use crate::{Bar, Filtration, Generator, Homology, Kind};

/// Each simplex, as a bit mask of its vertices, with its value.
#[derive(Clone, Debug, PartialEq)]
pub struct Listed(pub BTreeMap<u32, f64>);

pub fn mask(vertices: impl IntoIterator<Item = u32>) -> u32 {
    vertices.into_iter().map(|vertex| 1 << vertex).sum()
}

pub fn vertices(mask: u32) -> impl Iterator<Item = u32> + Clone {
    (0..32).filter(move |vertex| mask >> vertex & 1 == 1)
}

fn latest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

impl Listed {
    pub fn new(filtration: &Filtration) -> Listed {
        let values = filtration.vertex_values();
        let edges = filtration.edges();
        let value = |simplex: u32| {
            let size = simplex.count_ones() as usize;
            let inside: Vec<f64> = edges.iter().filter(|e| mask([e.a, e.b]) & !simplex == 0).map(|e| e.value).collect();
            let exists = match filtration.kind() {
                Kind::Flag => inside.len() == size * (size - 1) / 2,
                Kind::LowerStar => size == 1 || filtration.simplices().any(|s| simplex & !mask(s.iter().copied()) == 0),
            };
            exists.then(|| (simplex, latest(vertices(simplex).map(|v| values[v as usize]).chain(inside))))
        };
        Listed((1..1 << values.len()).filter_map(value).collect())
    }

    pub fn value(&self, generator: Generator) -> f64 {
        self.0[&mask(generator.vertices())]
    }

    pub fn without(&self, generator: Generator) -> Listed {
        let own = mask(generator.vertices());
        Listed(self.0.iter().filter(|&(simplex, _)| own & !simplex != 0).map(|(&s, &value)| (s, value)).collect())
    }

    pub fn conflict(&self, first: Generator, second: Generator) -> bool {
        first != second && self.0.contains_key(&(mask(first.vertices()) | mask(second.vertices())))
    }

    /// The filtered link. A simplex enters it once its join with the generator has all its other candidates: the other
    /// vertices in a lower-star filtration, and the other edges in a flag filtration.
    pub fn link(&self, generator: Generator, kind: Kind) -> Listed {
        let own = mask(generator.vertices());
        let entry = |join: u32| {
            let needed = |face: u32| match kind {
                Kind::LowerStar => face.count_ones() == 1 && face & own == 0,
                Kind::Flag => face.count_ones() == 2 && face != own,
            };
            latest(self.0.iter().filter(|&(&face, _)| face & !join == 0 && needed(face)).map(|(_, &value)| value))
        };
        Listed(self.0.keys().filter(|&&s| s != own && own & !s == 0).map(|&s| (s & !own, entry(s))).collect())
    }

    pub fn is_cone_at(&self, time: f64, apex: u32) -> bool {
        let present = |simplex: u32| self.0.get(&simplex).is_some_and(|&value| value <= time);
        present(1 << apex) && self.0.keys().all(|&simplex| !present(simplex) || present(simplex | 1 << apex))
    }

    pub fn is_cone_from(&self, x: f64) -> bool {
        self.0.values().map(|value| value.max(x)).chain([x]).all(|time| (0..16).any(|apex| self.is_cone_at(time, apex)))
    }

    /// Reduced homology in degrees `-1..=top`, by the textbook reduction of one dense matrix.
    pub fn reduced_bars(&self, top: i32, modulus: u32) -> Vec<Bar> {
        let degree = |simplex: u32| simplex.count_ones() as i32 - 1;
        let mut cells: Vec<(u32, f64)> =
            self.0.iter().map(|(&s, &v)| (s, v)).filter(|c| degree(c.0) <= top + 1).collect();
        cells.push((0, f64::NEG_INFINITY));
        cells.sort_by(|a, b| a.1.total_cmp(&b.1).then(degree(a.0).cmp(&degree(b.0))));
        let mut span = Span { modulus, columns: BTreeMap::new() };
        let mut deaths: Vec<Option<f64>> = vec![Some(f64::INFINITY); cells.len()];
        for (index, &(simplex, value)) in cells.iter().enumerate() {
            let row = |face: u32| cells.iter().position(|cell| cell.0 == face).unwrap() as u32;
            if let Some(pivot) = span.add(boundary(simplex, modulus).map(|(face, sign)| (row(face), sign)).collect()) {
                deaths[pivot as usize] = Some(value);
                deaths[index] = None;
            }
        }
        let bars = cells
            .iter()
            .zip(deaths)
            .filter_map(|(&(s, birth), death)| Some(Bar { degree: degree(s), birth, death: death? }));
        sorted(bars.filter(|bar| bar.degree <= top && bar.birth < bar.death).collect())
    }

    pub fn diagram(&self, homology: Homology) -> Vec<Bar> {
        let unreduce = |bar: Bar| match bar.degree {
            -1 => bar.death.is_finite().then_some(Bar { degree: 0, birth: bar.death, death: f64::INFINITY }),
            _ => Some(bar),
        };
        sorted(
            self.reduced_bars(homology.dim as i32, homology.field.modulus()).into_iter().filter_map(unreduce).collect(),
        )
    }

    pub fn obstruction(&self, generator: Generator, kind: Kind, homology: Homology) -> Vec<Bar> {
        self.link(generator, kind)
            .reduced_bars(homology.dim as i32 - generator.dimension() as i32, homology.field.modulus())
    }

    pub fn cost(&self, generator: Generator, kind: Kind, homology: Homology) -> f64 {
        let x = self.value(generator);
        self.obstruction(generator, kind, homology).iter().map(|bar| bar.death - bar.birth.max(x)).fold(0.0, f64::max)
    }
}

fn sorted(mut bars: Vec<Bar>) -> Vec<Bar> {
    bars.sort_by(|a, b| (a.degree, a.birth, a.death).partial_cmp(&(b.degree, b.birth, b.death)).unwrap());
    bars
}

pub fn boundary(simplex: u32, modulus: u32) -> impl Iterator<Item = (u32, u32)> {
    vertices(simplex).zip([1, modulus - 1].into_iter().cycle()).map(move |(vertex, sign)| (simplex ^ 1 << vertex, sign))
}

/// The span of some vectors, in echelon form.
pub struct Span {
    pub modulus: u32,
    pub columns: BTreeMap<u32, BTreeMap<u32, u32>>,
}

impl Span {
    /// Adds a vector, and returns its pivot if it was not in the span.
    pub fn add(&mut self, mut vector: BTreeMap<u32, u32>) -> Option<u32> {
        loop {
            let (&pivot, _) = vector.last_key_value()?;
            let Some(column) = self.columns.get(&pivot) else {
                self.columns.insert(pivot, vector);
                return Some(pivot);
            };
            while vector.contains_key(&pivot) {
                for (&row, &coefficient) in column {
                    let entry = vector.entry(row).or_default();
                    *entry = (*entry + coefficient) % self.modulus;
                }
                vector.retain(|_, coefficient| *coefficient != 0);
            }
        }
    }
}

/// The bottleneck distance, by trying every matching. `alone` is what an unmatched point costs.
pub fn matching_distance(first: &[[f64; 2]], second: &[[f64; 2]], alone: fn([f64; 2]) -> f64) -> f64 {
    let Some((&point, rest)) = first.split_first() else { return second.iter().map(|&p| alone(p)).fold(0.0, f64::max) };
    let gap = |a: f64, b: f64| if a == b { 0.0 } else { (a - b).abs() };
    let matched = second.iter().enumerate().map(|(index, other)| {
        let others = [&second[..index], &second[index + 1..]].concat();
        gap(point[0], other[0]).max(gap(point[1], other[1])).max(matching_distance(rest, &others, alone))
    });
    matched.fold(alone(point).max(matching_distance(rest, second, alone)), f64::min)
}
