//! The deletion theorems.

use proptest::prelude::*;

use super::definitions::Listed;
use super::random::{filtration, generators, homology, options, seeded};
use crate::analysis::explain_in_view;
use crate::{Bar, Filtration, Generator, Homology, Run, Schedule, bottleneck, inspect, plain_diagram};

pub fn distance(first: &[Bar], second: &[Bar], homology: Homology) -> f64 {
    (0..=homology.dim).map(|degree| bottleneck(first, second, degree).unwrap()).fold(0.0, f64::max)
}

pub fn assert_within(before: &Filtration, after: &Filtration, homology: Homology, bound: f64) {
    let moved = distance(&plain_diagram(before, homology).unwrap(), &plain_diagram(after, homology).unwrap(), homology);
    assert!(moved <= bound, "the diagrams moved by {moved}, over the bound {bound}");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_deletion_moves_the_diagrams_by_at_most_its_cost(filtration in filtration(), homology in homology()) {
        let listed = Listed::new(&filtration);
        let before = plain_diagram(&filtration, homology).unwrap();
        for generator in generators(&filtration) {
            let cost = inspect(&filtration, generator, homology, 0.0).unwrap().cost;
            prop_assert!(
                cost.is_infinite() || distance(&before, &listed.without(generator).diagram(homology), homology) <= cost
            );
        }
    }

    #[test]
    fn a_part_of_a_grid_has_the_diagrams_of_its_simplices(
        pixels in prop::collection::vec((-2..3i32, prop::bool::weighted(0.8)), 18),
        shape in prop::sample::select(vec![vec![18], vec![3, 6], vec![2, 3, 3]]),
        homology in homology(),
    ) {
        let grid = Filtration::grid(&shape, pixels.iter().map(|pixel| pixel.0.into()).collect()).unwrap();
        let part = grid.restricted(&|vertex| pixels[vertex as usize].1);
        prop_assert_eq!(plain_diagram(&part, homology).unwrap(), Listed::new(&part).diagram(homology));
    }

    #[test]
    fn a_deletion_changes_only_the_links_that_it_conflicts_with(
        filtration in filtration(),
        pick in any::<prop::sample::Index>(),
    ) {
        prop_assume!(filtration.candidates().len() > 0);
        let local = filtration.local();
        let deleted = pick.index(filtration.candidates().len()) as u32;
        let conflicts = local.conflicts(local.candidate(deleted), &|_| true);
        for (generator, index) in filtration.candidates().zip(0..).filter(|it| it.1 != deleted) {
            let link = |alive: &dyn Fn(u32) -> bool| {
                let link = explain_in_view(&filtration, alive, generator, Homology::default(), 0.0).unwrap().link;
                (link.vertices, link.entries, link.edges, link.simplices)
            };
            prop_assert_eq!(link(&|_| true) != link(&|it| it != deleted), conflicts.contains(&index));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_run_moves_the_diagrams_by_at_most_its_bound(filtration in filtration(), options in options()) {
        let mut run = Run::new(filtration.clone(), options).unwrap();
        run.finish();
        let report = run.report();
        assert_within(&filtration, &run.trimmed(), options.homology, report.error_bound);
        prop_assert!(report.error_bound <= report.additive_bound.min(report.rounds as f64 * options.epsilon));
        prop_assert_eq!(
            report.a_priori_bound.is_some_and(|bound| report.error_bound <= bound),
            options.schedule == Schedule::Colouring
        );
    }

    #[test]
    fn a_candidate_is_tested_at_most_once_more_than_its_conflict_degree(
        filtration in filtration(),
        options in options(),
    ) {
        let mut run = Run::new(filtration.clone(), options).unwrap();
        run.finish();
        let generators: Vec<Generator> = filtration.candidates().collect();
        for (&generator, index) in generators.iter().zip(0..) {
            let tests = run.record().outcomes().filter(|&(candidate, _)| candidate == index).count();
            prop_assert!((1..=1 + filtration.local().conflicts(generator, &|_| true).len()).contains(&tests));
        }
    }
}
