//! The answers about a whole run: the fewest candidates, the freed and the blocked, and the simplices saved.

use super::*;
use crate::explorer::engine::document::{Opened, open};
use crate::{Method, Order, Schedule};

impl Engine {
    fn findings(&mut self, plan: &Plan, step: u32) -> Findings {
        reply!(Findings, self.ask(Request::Findings { plan: plan.clone(), step }))
    }

    fn fewest(&mut self, moved: Option<(Generator, f64)>) -> Option<u32> {
        let deletion_steps = self.snapshot(&Plan::default(), Goal::End).deletion_steps;
        let request = DiagramRequest { settings: Settings::default(), deletion_steps, moved, measure: false };
        reply!(Diagrams, self.ask(Request::Diagrams(request))).fewest
    }
}

// The ring needs a tree on 12 points, an edge to close its loop and an edge to fill it. The circle's 28 points need a
// tree and an edge to close a loop that is never filled.
#[test]
fn the_fewest_edges_of_the_ring_and_the_circle() {
    assert_eq!(Engine::new(example("ring")).fewest(None), Some(13));
    assert_eq!(Engine::new(example("noisy-circle")).fewest(None), Some(28));
}

#[test]
fn the_fewest_is_not_given_while_a_value_is_tried() {
    let mut engine = Engine::new(example("square"));
    assert_eq!(engine.fewest(None), Some(5));
    assert_eq!(engine.fewest(Some((Generator::Edge(0, 2), 7.0))), None);
}

// Each edge of a filled triangle passes, and deleting the last edge blocks the other two.
#[test]
fn deleting_one_edge_of_a_triangle_blocks_the_others() {
    let mut engine = Engine::new(file("a.csv", "source,target,value\na,b,1\na,c,1\nb,c,1\n"));
    let end = engine.findings(&Plan::default(), u32::MAX);
    assert_eq!((&end.freed[..], &end.blocked[..], end.simplices), (&[][..], &[0, 1][..], Some([7, 5])));
    // After one step the other two edges still wait for their tests.
    let first = engine.findings(&Plan::default(), 1);
    assert_eq!((&first.blocked[..], first.simplices), (&[][..], Some([7, 5])));
    assert_eq!(engine.findings(&Plan::default(), 0).simplices, Some([7, 7]));
    // At p = 0 the triangle itself does not count.
    assert_eq!(engine.findings(&plan(Settings { dim: 0, ..Settings::default() }), u32::MAX).simplices, Some([6, 5]));
}

// In a path, only the two end vertices pass their test. Deleting from the high end frees each inner vertex,
// and leaves the low end blocked.
#[test]
fn a_deletion_by_hand_frees_others_and_is_not_itself_freed() {
    let mut engine = Engine::new(file("path.pgm", "P2 4 1 9\n1 1 1 1\n"));
    let by_run = engine.findings(&Plan::default(), u32::MAX);
    assert_eq!((&by_run.freed[..], &by_run.blocked[..]), (&[1, 2][..], &[0][..]));
    let plan = Plan { by_hand: vec![(0, Generator::Vertex(2))], ..Plan::default() };
    let by_hand = engine.findings(&plan, u32::MAX);
    assert_eq!((&by_hand.freed[..], &by_hand.blocked[..]), (&[1][..], &[0, 3][..]));
}

fn varied_settings() -> [Settings; 8] {
    let exact = Settings::default();
    [
        exact,
        Settings { order: Order::Forward, ..exact },
        Settings { schedule: Schedule::Colouring, ..exact },
        Settings { method: Method::Domination, epsilon: 1.0, ..exact },
        Settings { dim: 1, order: Order::Random, ..exact },
        Settings { dim: 1, epsilon: 0.1, schedule: Schedule::Rounds, ..exact },
        Settings { dim: 1, budget: Some(2.0), ..exact },
        Settings { dim: 0, budget: Some(2.0), epsilon: 1.0, ..exact },
    ]
}

fn varied_inputs() -> [(Input, Vec<Generator>); 4] {
    let grid = file("grid.pgm", "P2 4 4 9\n3 1 4 1\n5 9 2 6\n5 3 5 8\n9 7 9 3\n");
    [example("ring"), example("ladder"), sample("block-clique", 14, 1), grid].map(|input| {
        let Ok(Opened::Documents(documents)) = open(&input) else {
            panic!("the input gives no filtration");
        };
        let candidates = documents.edited.filtration.candidates().collect();
        (input, candidates)
    })
}

#[test]
fn fates_agree_with_inspections_of_the_input_and_with_histories() {
    let mut freed_in_all = 0;
    let mut blocked_in_all = 0;
    for (input, candidates) in varied_inputs() {
        // One engine answers for all settings, so verdicts that were wrongly kept from earlier settings would show.
        let mut engine = Engine::new(input);
        for plan in varied_settings().map(plan) {
            let end = engine.snapshot(&plan, Goal::End);
            let findings = engine.findings(&plan, end.step);
            assert!(findings.freed.is_sorted() && findings.blocked.is_sorted());
            for (&generator, index) in candidates.iter().zip(0u32..) {
                let passed = engine.report(&plan, 0, generator).verdict.passes;
                let is_deleted = end.status(index as usize) == Status::Deleted;
                assert_eq!(findings.freed.contains(&index), !passed && is_deleted, "{generator:?} {plan:?}");
                assert_eq!(findings.blocked.contains(&index), passed && !is_deleted, "{generator:?} {plan:?}");
                // A budget or a colouring pass can keep a candidate whose own verdict never turned.
                let keeps_only_failures =
                    plan.settings.budget.is_none() && plan.settings.schedule != Schedule::Colouring;
                if passed != is_deleted && (is_deleted || keeps_only_failures) {
                    let story = engine.history(&plan, end.step, generator, 1000).story;
                    let Some(Story::Changed { first, later, .. }) = story else { panic!("{generator:?}: {story:?}") };
                    assert_eq!(first.before.passes, passed);
                    assert_eq!(later.last().unwrap_or(&first).after.passes, is_deleted);
                }
            }
            freed_in_all += findings.freed.len();
            blocked_in_all += findings.blocked.len();
        }
    }
    assert!(freed_in_all > 0 && blocked_in_all > 0);
}

#[test]
fn a_deadline_only_divides_the_work_on_findings() {
    let request = Request::Findings { plan: Plan::default(), step: u32::MAX };
    let whole = reply!(Findings, Engine::new(example("ring")).ask(request.clone()));
    assert_eq!(whole.progress, [66, 66]);
    // The complete graph on 12 points has 66 edges, 220 triangles and 495 tetrahedra.
    assert_eq!(whole.simplices.unwrap()[0], 12 + 66 + 220 + 495);
    let mut engine = Engine::new(example("ring"));
    let mut was_divided = false;
    let last = loop {
        let part = reply!(Findings, engine.answer(&request, &mut || false));
        if part.progress[0] == part.progress[1] {
            break part;
        }
        assert!(part.freed.is_empty() && part.blocked.is_empty() && part.simplices.is_none());
        was_divided |= part.progress[0] > 0;
    };
    assert!(was_divided);
    assert_eq!((last.freed, last.blocked, last.simplices), (whole.freed, whole.blocked, whole.simplices));
}
