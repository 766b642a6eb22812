//! Stepping through a run, and the tables, diagrams and exports of each step.

use super::*;
use crate::analysis::table::Layout;
use crate::format::write::Output;
use crate::trim::{Order, Schedule};

fn every_plan() -> impl Iterator<Item = Plan> {
    let schedules = [Schedule::Sequential, Schedule::Colouring, Schedule::Rounds];
    let orders = [(Order::Reverse, 0.0), (Order::Random, 0.1)];
    schedules.into_iter().flat_map(move |schedule| {
        orders.map(|(order, epsilon)| plan(Settings { schedule, order, epsilon, ..Settings::default() }))
    })
}

fn both_kinds() -> [Input; 2] {
    [sample("block-clique", 20, 1), file("grid.pgm", "P2 4 4 9\n3 1 4 1\n5 9 2 6\n5 3 5 8\n9 7 9 3\n")]
}

/// The parts of a snapshot that do not depend on how far the run has been computed.
fn state(snapshot: &Snapshot) -> impl PartialEq + std::fmt::Debug + use<> {
    let Snapshot { statuses, deletion_steps, rounds, queue, last, requeued, family, .. } = snapshot.clone();
    (
        statuses,
        deletion_steps,
        rounds,
        queue,
        last,
        requeued,
        family,
        snapshot.queued,
        snapshot.bound,
        snapshot.additive_bound,
        snapshot.a_priori,
    )
}

#[test]
fn stepping_back_shows_what_stepping_forward_showed() {
    for (input, plan) in every_plan().flat_map(|plan| both_kinds().map(|input| (input, plan.clone()))) {
        let mut forward = Engine::new(input.clone());
        let mut backward = Engine::new(input);
        let end = backward.snapshot(&plan, Goal::End);
        assert!(end.is_done() && end.deleted > 0 && end.queued == 0);
        for step in 0..=end.step {
            assert_eq!(
                state(&forward.snapshot(&plan, Goal::Step(step))),
                state(&backward.snapshot(&plan, Goal::Step(step)))
            );
        }
    }
}

#[test]
fn each_verdict_agrees_with_what_its_step_did() {
    for (input, plan) in every_plan().flat_map(|plan| both_kinds().map(|input| (input, plan.clone()))) {
        let mut engine = Engine::new(input);
        for step in 1..=engine.snapshot(&plan, Goal::End).step {
            let InspectReply { snapshot, report, .. } = engine.inspect(&plan, Goal::Step(step), Focus::Follow(None));
            let row = snapshot.last.unwrap();
            let report = report.unwrap();
            assert_eq!(report.verdict.passes, row.outcome != Outcome::Kept);
            assert!(row.cost.is_none() || row.cost == report.cost);
            assert_eq!(report.tests.last(), Some(&row));
        }
    }
}

#[test]
fn a_deadline_only_divides_the_work() {
    let mut engine = Engine::new(sample("geom-knn", 60, 2));
    let plan = at_epsilon(0.05);
    let inspect = Request::Inspect(InspectRequest {
        plan: plan.clone(),
        goal: Goal::End,
        focus: Focus::Nothing,
        tau: 0.0,
        bar: None,
    });
    let mut replies = std::iter::repeat_with(|| reply!(Inspect, engine.answer(&inspect, &mut || false))).enumerate();
    let (slices, last) = replies.find(|(_, reply)| reply.reached).unwrap();
    assert!(slices > 3);
    assert_eq!(state(&last.snapshot), state(&Engine::new(sample("geom-knn", 60, 2)).snapshot(&plan, Goal::End)));
}

#[test]
fn the_next_deletion_and_the_next_round_are_found() {
    let mut engine = Engine::new(sample("block-clique", 40, 0));
    let plan = plan(Settings { schedule: Schedule::Rounds, ..Settings::default() });
    let first = engine.snapshot(&plan, Goal::DeletionAfter(0));
    assert_eq!((first.deleted, first.last.unwrap().outcome), (1, Outcome::Deleted));
    let round = engine.snapshot(&plan, Goal::RoundAfter(0));
    assert_eq!((round.round, round.family.len()), (1, round.deleted as usize));
    assert_eq!(engine.snapshot(&plan, Goal::DeletionAfter(round.step)).round, 2);
}

#[test]
fn a_deletion_by_hand_in_the_past_changes_the_future_and_joins_the_bound() {
    let mut engine = Engine::new(example("running-example"));
    assert_eq!(engine.snapshot(&Plan::default(), Goal::End).bound, 0.0);
    let at_once = Plan { by_hand: vec![(0, UV)], ..Plan::default() };
    assert_eq!(engine.snapshot(&at_once, Goal::Step(1)).bound, 1.1 - 0.6);
    // After step 1 has taken q2–q4, the loop never dies.
    let later = Plan { by_hand: vec![(1, UV)], ..Plan::default() };
    assert_eq!(engine.snapshot(&later, Goal::Step(2)).bound, f64::INFINITY);
    assert!(engine.verdict(&later, 2, UV).text.ends_with("The guarantee is gone."));
    let twice = InspectRequest {
        plan: Plan { by_hand: vec![(0, UV), (1, UV)], ..Plan::default() },
        goal: Goal::End,
        focus: Focus::Nothing,
        tau: 0.0,
        bar: None,
    };
    assert!(matches!(engine.ask(Request::Inspect(twice)), Reply::Refused(_)));
}

#[test]
fn a_cost_table_that_is_kept_up_to_date_equals_a_fresh_one() {
    for input in both_kinds() {
        let mut engine = Engine::new(input.clone());
        let plan = at_epsilon(0.1);
        for step in [0, 1, 2, 9, 5, 40, u32::MAX, 3] {
            let deletion_steps = engine.snapshot(&plan, Goal::Step(step)).deletion_steps;
            let request = Request::CostTable(CostTableRequest {
                settings: plan.settings,
                deletion_steps,
                tau: 0.0,
                compare: true,
            });
            let mut slices = std::iter::repeat_with(|| reply!(CostTable, engine.answer(&request, &mut || false)));
            let kept = slices.find(|cost_table| cost_table.complete).unwrap();
            let fresh = reply!(CostTable, Engine::new(input.clone()).ask(request.clone()));
            assert_eq!(format!("{kept:?}"), format!("{fresh:?}"));
        }
    }
}

#[test]
fn a_cost_table_fills_the_survivors_first_and_each_row_has_its_reports_cost() {
    for input in both_kinds() {
        let mut engine = Engine::new(input);
        let plan = at_epsilon(0.1);
        let end = engine.snapshot(&plan, Goal::End);
        let deletion_steps = end.deletion_steps.clone();
        let survivors: Vec<usize> = (0..deletion_steps.len()).filter(|&index| deletion_steps[index] == 0).collect();
        let request =
            Request::CostTable(CostTableRequest { settings: plan.settings, deletion_steps, tau: 0.0, compare: false });
        // With no time to spare, each reply has one more row.
        let slices = std::iter::repeat_with(|| reply!(CostTable, engine.answer(&request, &mut || false)));
        let early = slices.take(survivors.len()).last().unwrap();
        let filled: Vec<usize> = (0..early.costs.len()).filter(|&index| !early.costs[index].is_nan()).collect();
        assert_eq!(filled, survivors);
        assert!(!early.complete);

        let scene = engine.scene();
        let whole = reply!(CostTable, engine.ask(request));
        for (&cost, candidate) in whole.costs.iter().zip(0..) {
            assert_eq!(Some(cost), engine.report(&plan, end.step, scene.candidate(candidate)).shown_cost);
        }
    }
}

#[test]
fn the_slack_diagram_of_one_edge_is_the_papers() {
    let mut engine = Engine::new(example("single-edge"));
    let plan = Plan::default();
    let mut cost_table = |goal| {
        let request = CostTableRequest {
            settings: plan.settings,
            deletion_steps: engine.snapshot(&plan, goal).deletion_steps,
            tau: 0.0,
            compare: true,
        };
        reply!(CostTable, engine.ask(Request::CostTable(request)))
    };
    let before = cost_table(Goal::Step(0));
    assert_eq!(before.margins[..], [-1.0, 3.0]);
    assert_eq!(before.slacks[1], [3.0, f64::INFINITY]);
    assert_eq!(words::slack_summaries(&before)[0].1, "50%");
    // Once v has gone, its point can only be matched to the boundary, at its margin.
    assert_eq!(cost_table(Goal::End).distance, Some(3.0));
}

#[test]
fn moving_a_value_keeps_the_diagrams_only_within_its_window() {
    let mut engine = Engine::new(example("slack-window"));
    let mut distance = |value| {
        let request = DiagramRequest {
            measure: false,
            settings: Settings::default(),
            deletion_steps: DeletionSteps::default(),
            moved: Some((Generator::Vertex(0), value)),
        };
        reply!(Diagrams, engine.ask(Request::Diagrams(request))).largest_distance().unwrap()
    };
    assert_eq!([2.0, 7.5, 9.0].map(&mut distance), [0.0; 3]);
    // At 1 the component is born 1 earlier. At 11, c is on its own over [9, 11).
    assert_eq!([1.0, 11.0].map(&mut distance), [1.0, 1.0]);
}

#[test]
fn deleting_the_edge_of_the_running_example_leaves_a_short_void() {
    let mut engine = Engine::new(example("running-example"));
    let plan = Plan { by_hand: vec![(0, UV)], ..Plan::default() };
    let request = DiagramRequest {
        measure: false,
        settings: plan.settings,
        deletion_steps: engine.snapshot(&plan, Goal::Step(1)).deletion_steps,
        moved: None,
    };
    let diagrams = reply!(Diagrams, engine.ask(Request::Diagrams(request)));
    assert_eq!(diagrams.distances[2], (1.1 - 0.6) / 2.0);
    assert!(engine.export(Export::Diagram { trimmed: true }, &plan, 1).contains("2 0.6 1.1\n"));
    assert!(!engine.export(Export::Diagram { trimmed: false }, &plan, 1).contains("2 0.6 1.1\n"));
}

#[test]
fn exports_are_of_the_step_that_is_shown() {
    let mut engine = Engine::new(example("running-example"));
    let plan = Plan::default();
    assert!(engine.snapshot(&plan, Goal::End).deleted > 1);
    assert_eq!(engine.export(Export::Filtration(Output::Sparse), &plan, 1).lines().count(), 13);
    assert_eq!(
        engine.export(Export::Log(Layout::Csv), &plan, 1).lines().skip(1).collect::<Vec<_>>(),
        ["q2,q4,3,5,0,0"]
    );
    let table: serde_json::Value = serde_json::from_str(&engine.export(Export::Table(Layout::Json), &plan, 1)).unwrap();
    assert_eq!(table[0]["cost"], "inf");
    assert_eq!(table[0]["status"], "untested");
    assert_eq!(table[12]["status"], "deleted");
    assert_eq!(table[12]["step"], 1);
}
