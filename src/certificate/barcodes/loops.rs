//! The classes of degree 1 of a growing complex, followed without listing its triangles.
//!
//! Each edge has an *annotation*: a combination of loops, such that the class of any cycle is the sum of the
//! annotations of its edges. While no loop is alive all annotations are zero, and nothing is stored.

use std::collections::HashMap;

use crate::Field;
use crate::filtration::TooLarge;
use crate::obstruction::{Term, add_multiple};

/// The most terms that the sums of one link may have in all. This bounds both the time and the memory.
const WORK_LIMIT: usize = 16_000_000;

/// Loops, by their index in order of birth, with nonzero coefficients. The youngest loop is last.
type Combination = Vec<Term>;

struct Loop {
    birth: f64,
    /// Once the loop has died: a combination that is zero in homology, and whose youngest loop is this one.
    relation: Option<Combination>,
}

pub(super) struct Loops {
    field: Field,
    loops: Vec<Loop>,
    alive: usize,
    /// The nonzero annotations, for each edge from its lower end to its higher.
    /// They may name loops that have died since.
    annotations: HashMap<[usize; 2], Combination>,
    work: usize,
    buffer: Combination,
}

impl Loops {
    pub(super) fn new(field: Field) -> Loops {
        Loops { field, loops: Vec::new(), alive: 0, annotations: HashMap::new(), work: 0, buffer: Vec::new() }
    }

    pub(super) fn is_any_alive(&self) -> bool {
        self.alive > 0
    }

    pub(super) fn births_of_living(&self) -> impl Iterator<Item = f64> {
        self.loops.iter().filter(|class| class.relation.is_none()).map(|class| class.birth)
    }

    /// Adds an edge that lies in no triangle and whose ends are already connected, which opens a loop.
    pub(super) fn open(&mut self, [a, b]: [usize; 2], time: f64) {
        self.annotations.insert([a.min(b), a.max(b)], vec![(self.loops.len() as u32, 1)]);
        self.loops.push(Loop { birth: time, relation: None });
        self.alive += 1;
    }

    /// Adds an edge together with its triangle on `apex`, which changes no class.
    pub(super) fn add_first_triangle(&mut self, [a, b]: [usize; 2], apex: usize) -> Result<(), TooLarge> {
        let edge = [a.min(b), a.max(b)];
        let detour = self.sum_along(&[edge[0], apex, edge[1]])?;
        if !detour.is_empty() {
            self.annotations.insert(edge, detour);
        }
        Ok(())
    }

    /// Adds a triangle whose edges are all there. If its boundary is a nonzero class, the youngest loop in that class
    /// dies, and this returns the birth of that loop.
    pub(super) fn add_further_triangle(&mut self, [a, b]: [usize; 2], apex: usize) -> Result<Option<f64>, TooLarge> {
        let boundary = self.sum_along(&[a, b, apex, a])?;
        let Some(&(youngest, _)) = boundary.last() else { return Ok(None) };
        let dying = &mut self.loops[youngest as usize];
        let birth = dying.birth;
        dying.relation = Some(boundary);
        self.alive -= 1;
        if self.alive == 0 {
            self.loops.clear();
            self.annotations.clear();
        }
        Ok(Some(birth))
    }

    /// The sum of the annotations along a path, as a combination of living loops.
    fn sum_along(&mut self, path: &[usize]) -> Result<Combination, TooLarge> {
        let mut sum = Combination::new();
        for &[from, to] in path.array_windows() {
            if let Some(annotation) = self.annotations.get(&[from.min(to), from.max(to)]) {
                let direction = self.field.sign(usize::from(from > to));
                add_multiple(self.field, &mut sum, direction, annotation, &mut self.buffer);
                self.work += sum.len();
            }
        }
        // A relation replaces a dead loop by older ones, so the youngest dead loop goes first.
        let dead_term =
            |&(index, coefficient): &Term| Some((coefficient, self.loops[index as usize].relation.as_ref()?));
        while let Some((coefficient, relation)) = sum.iter().rev().find_map(dead_term) {
            let (_, own_coefficient) = relation[relation.len() - 1];
            let factor = self.field.cancelling(coefficient, own_coefficient);
            add_multiple(self.field, &mut sum, factor, relation, &mut self.buffer);
            self.work += sum.len() + relation.len();
        }
        if self.work <= WORK_LIMIT { Ok(sum) } else { Err(TooLarge) }
    }
}
