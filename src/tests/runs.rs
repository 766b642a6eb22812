//! Runs against the paper's three schemes, written out plainly, and their records against what happened.

use std::collections::VecDeque;

use proptest::prelude::*;

use super::certificates::with_leaves;
use super::definitions::Listed;
use super::random::{every_combination, filtration, flag, lower_star, options, seeded};
use crate::certificate::Graph;
use crate::trim::Outcome;
use crate::{Deletion, Filtration, Generator, Kind, Method, Options, Order, Run, Schedule};

struct PlainRun {
    complex: Listed,
    kind: Kind,
    options: Options,
    deletions: Vec<Deletion>,
}

impl PlainRun {
    fn cost(&self, generator: Generator) -> Option<f64> {
        match self.options.method {
            Method::Homology => Some(self.complex.cost(generator, self.kind, self.options.homology))
                .filter(|&cost| cost <= self.options.epsilon),
            Method::Domination => {
                self.complex.link(generator, self.kind).is_cone_from(self.complex.value(generator)).then_some(0.0)
            }
        }
    }

    /// Deletes the members of an independent family that pass, with all costs taken before any deletion. Returns
    /// whether any member passed.
    fn delete(&mut self, family: &[Generator]) -> bool {
        let round = self.deletions.last().map_or(0, |last| last.round + 1);
        let passing: Vec<_> = family
            .iter()
            .filter_map(|&generator| Some(Deletion { generator, cost: self.cost(generator)?, round }))
            .collect();
        for deletion in &passing {
            self.complex = self.complex.without(deletion.generator);
        }
        self.deletions.extend(&passing);
        !passing.is_empty()
    }

    fn greedy_family(&self, candidates: &[Generator]) -> Vec<Generator> {
        let mut family = Vec::new();
        for &next in candidates {
            if !family.iter().any(|&member| self.complex.conflict(member, next)) {
                family.push(next);
            }
        }
        family
    }

    fn sequential(&mut self, order: &[Generator]) {
        let mut queue = VecDeque::from(order.to_vec());
        while let Some(next) = queue.pop_front() {
            let idle = order.iter().filter(|&&other| self.complex.conflict(next, other) && !queue.contains(&other));
            let idle: Vec<Generator> = idle.copied().collect();
            if self.delete(&[next]) {
                queue.extend(idle);
            }
        }
    }

    fn rounds(&mut self, order: &[Generator]) {
        loop {
            let alive = order.iter().filter(|&&it| self.deletions.iter().all(|deletion| deletion.generator != it));
            let passing: Vec<Generator> = alive.copied().filter(|&it| self.cost(it).is_some()).collect();
            if !self.delete(&self.greedy_family(&passing)) {
                return;
            }
        }
    }

    /// Returns the conflict degree Δc.
    fn colouring(&mut self, order: &[Generator]) -> usize {
        let mut left: Vec<Generator> = order.iter().copied().filter(|&it| self.cost(it).is_some()).collect();
        let degree = left.iter().map(|&a| left.iter().filter(|&&b| self.complex.conflict(a, b)).count()).max();
        let mut classes = Vec::new();
        while !left.is_empty() {
            classes.push(self.greedy_family(&left));
            left.retain(|it| !classes[classes.len() - 1].contains(it));
        }
        for class in classes {
            self.delete(&class);
        }
        degree.unwrap_or(0)
    }
}

fn finished(filtration: &Filtration, options: Options) -> Run {
    let mut run = Run::new(filtration.clone(), options).unwrap();
    run.finish();
    run
}

fn check_against_plain_scheme(filtration: &Filtration, options: Options) -> Result<(), TestCaseError> {
    let run = finished(filtration, options);
    let complex = Listed::new(filtration);
    let mut order: Vec<Generator> = filtration.candidates().collect();
    order.sort_by(|&a, &b| complex.value(a).total_cmp(&complex.value(b)));
    match options.order {
        Order::Forward => {}
        Order::Reverse => order.reverse(),
        Order::Random => order = run.queue_at(0).into_iter().map(|it| filtration.local().candidate(it)).collect(),
    }
    let mut plain = PlainRun { complex, kind: filtration.kind(), options, deletions: Vec::new() };
    match options.schedule {
        Schedule::Sequential => plain.sequential(&order),
        Schedule::Rounds => plain.rounds(&order),
        Schedule::Colouring => prop_assert_eq!(run.report().conflict_degree, Some(plain.colouring(&order))),
    }
    prop_assert_eq!(&run.deletions().collect::<Vec<_>>(), &plain.deletions);
    prop_assert_eq!(Listed::new(&run.trimmed()).diagram(options.homology), plain.complex.diagram(options.homology));
    let rounds = plain.deletions.chunk_by(|a, b| a.round == b.round);
    let largest_cost = |round: &[Deletion]| round.iter().map(|deletion| deletion.cost).fold(0.0, f64::max);
    prop_assert_eq!(run.report().rounds, rounds.clone().count());
    prop_assert_eq!(run.report().error_bound, rounds.map(largest_cost).sum::<f64>());
    prop_assert_eq!(run.report().additive_bound, plain.deletions.iter().map(|deletion| deletion.cost).sum::<f64>());
    Ok(())
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn every_combination_on_a_flag_filtration_is_the_plain_scheme(filtration in flag(), options in options()) {
        every_combination(options)
            .into_iter()
            .try_for_each(|options| check_against_plain_scheme(&filtration, options))?;
    }

    #[test]
    fn every_combination_on_a_lower_star_filtration_is_the_plain_scheme(
        filtration in lower_star(),
        options in options(),
    ) {
        every_combination(options)
            .into_iter()
            .try_for_each(|options| check_against_plain_scheme(&filtration, options))?;
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn each_schedule_deletes_what_the_plain_scheme_does(filtration in filtration(), options in options()) {
        check_against_plain_scheme(&filtration, options)?;
    }

    #[test]
    fn the_storage_does_not_change_a_run(small in flag(), options in options()) {
        let options =
            Options { order: if options.order == Order::Random { Order::Reverse } else { options.order }, ..options };
        let is_dense = |it: &Filtration| Graph::new(it.vertex_count(), &it.edges()).0.is_dense();
        // A graph with very few edges is kept as lists even without leaves.
        prop_assume!(is_dense(&small));
        let with_leaves = with_leaves(&small, 300);
        prop_assert!(!is_dense(&with_leaves));
        let [dense, sparse] = [small, with_leaves].map(|it| Vec::from_iter(finished(&it, options).deletions()));
        prop_assert_eq!(dense, sparse);
    }

    #[test]
    fn the_record_shows_each_past_step_as_it_was(
        filtration in filtration(),
        options in options(),
        hand in (0..30usize, 0..40usize),
    ) {
        let mut run = Run::new(filtration.clone(), options).unwrap();
        let mut states = Vec::new();
        let mut by_hand = filtration.candidates().nth(hand.1).map(|generator| (hand.0, generator));
        loop {
            let step = run.record().step_count();
            let mut queue = run.queue_at(step);
            prop_assert_eq!(queue.is_empty(), run.is_done());
            queue.sort_unstable();
            states.push((run.trimmed(), run.report(), queue));
            if let Some((_, generator)) = by_hand.take_if(|(when, _)| *when <= step || run.is_done()) {
                let alive = run.deletions().all(|deletion| deletion.generator != generator);
                prop_assert_eq!(run.delete(generator).is_ok(), alive);
                states.truncate(run.record().step_count());
            } else if run.step() {
                let queue = run.queue_at(step);
                let tested = run.record().step(step + 1).unwrap().candidate;
                prop_assert!(queue[0] == tested || options.schedule == Schedule::Rounds && queue.contains(&tested));
            } else {
                break;
            }
        }
        let record = run.record();
        for (step, (trimmed, report, queue)) in states.iter().enumerate() {
            prop_assert_eq!(&filtration.restricted(&record.alive_at(step)), trimmed);
            prop_assert_eq!((record.deleted_by(step), record.rounds_by(step)), (report.deleted, report.rounds));
            prop_assert_eq!(
                (record.bounds_at(step).additive, record.bounds_at(step).rounds),
                (report.additive_bound, report.error_bound)
            );
            let mut past = run.queue_at(step);
            past.sort_unstable();
            prop_assert_eq!(&past, queue);
            if let Some(index) = record.step(step).and_then(|it| it.deletion) {
                let mut joined: Vec<u32> = record.requeued_by(index).collect();
                joined.sort_unstable();
                prop_assert_eq!(joined, Vec::from_iter(past.into_iter().filter(|it| !states[step - 1].2.contains(it))));
                let same_round = (0..record.deleted_by(usize::MAX))
                    .filter(|&it| record.deletion(it).round == record.deletion(index).round);
                prop_assert_eq!(Vec::from_iter(record.family(index)), Vec::from_iter(same_round));
            }
        }
        if options.schedule != Schedule::Colouring {
            prop_assert_eq!(finished(&run.trimmed(), options).report().deleted, 0, "no survivor passes");
        }
        prop_assert!(record.outcomes().all(|(_, outcome)| outcome != Outcome::Undecided));
        super::theorems::assert_within(&filtration, &run.trimmed(), options.homology, run.report().chained_bound);
    }

    #[test]
    fn stepping_and_finishing_agree(filtration in filtration(), options in options()) {
        let whole = finished(&filtration, options);
        let mut stepped = Run::new(filtration, options).unwrap();
        while stepped.step() {}
        prop_assert!(whole.record().outcomes().eq(stepped.record().outcomes()) && whole.report() == stepped.report());
    }
}
