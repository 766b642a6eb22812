//! Consequences, cycles, reasons and paid bars, as the page asks for them.

use super::*;
use crate::{Bar, Order, Reason};

const A_C: Generator = Generator::Edge(0, 2);

fn with_budget(budget: f64) -> Plan {
    plan(Settings { budget: Some(budget), order: Order::Forward, ..Settings::default() })
}

// The square's sides enter at 1 to 4, and its diagonals a–c and b–d at 6 and 8.
#[test]
fn without_its_first_diagonal_the_square_is_filled_by_the_second() {
    let consequence = Engine::new(example("square")).consequence(&Plan::default(), 0, A_C);
    let [before, after] = [6.0, 8.0].map(|death| Some(Bar { degree: 1, birth: 4.0, death }));
    assert_eq!((consequence.changes, consequence.distance), (vec![[before, after]], 2.0));
    assert_eq!(consequence.unchanged.len(), 4);
}

#[test]
fn a_consequence_is_of_the_step_that_is_shown() {
    // Step 1 deletes b–d, and then nothing else fills the square.
    let consequence = Engine::new(example("square")).consequence(&Plan::default(), 1, A_C);
    assert_eq!(consequence.distance, f64::INFINITY);
}

#[test]
fn the_loop_of_the_square_has_its_sides_and_its_two_edges() {
    let mut engine = Engine::new(example("square"));
    let cycle = engine.cycle(&Plan::default(), 0, 4).unwrap();
    assert_eq!((cycle.born_with, cycle.dies_with), (Generator::Edge(0, 3), Some(A_C)));
    let text = words::cycle(&engine.scene(), &cycle);
    assert!(text.starts_with("At 4, the edge a–d completes the loop a–b–c–d. At 6, the triangle a–"), "{text}");
    assert_eq!(engine.cycle(&Plan::default(), 0, 5), None);
}

// The ladder's top edges have the bars [10, 13), [13, 15) and [15, 16). Deleting one makes its diagonal free.
#[test]
fn the_budget_refuses_the_last_rung_and_names_the_other_two() {
    let mut engine = Engine::new(example("ladder"));
    let plan = with_budget(5.0);
    let end = engine.snapshot(&plan, Goal::End).step;
    let verdict = engine.verdict(&plan, end, Generator::Edge(2, 3));
    assert_eq!(verdict.headline, "Refused for the budget.");
    assert!(!engine.report(&plan, end, Generator::Edge(2, 3)).verdict.passes);
    for part in ["so ρ = 1.", "a–b (step ", "b–c (step ", "from 10 to 15", "length 6 > budget = 5"] {
        assert!(verdict.text.contains(part), "{}", verdict.text);
    }
    let counts = engine.reasons(&plan, end).counts;
    assert!(counts.contains(&(Reason::Budget, 1)) && counts.contains(&(Reason::Price, 2)), "{counts:?}");
    assert!(engine.report(&plan, 0, Generator::Edge(2, 3)).verdict.passes);
}

#[test]
fn paid_bars_form_a_chain_only_in_the_order_of_their_deletions() {
    let chain = |order| {
        let mut engine = Engine::new(example("ladder"));
        let plan = plan(Settings { epsilon: 3.0, order, ..Settings::default() });
        let end = engine.snapshot(&plan, Goal::End);
        let paid = reply!(PaidBars, engine.ask(Request::PaidBars { plan, step: end.step }));
        let lit: Vec<_> =
            paid.shown.iter().filter(|paid| paid.is_in_longest_chain).map(|paid| paid.bar.birth).collect();
        (paid.total, lit, end.bound)
    };
    assert_eq!(chain(Order::Forward), (3, vec![10.0, 13.0, 15.0], 6.0));
    assert_eq!(chain(Order::Reverse), (3, vec![10.0], 3.0));
}

#[test]
fn a_deadline_only_divides_the_work_on_diagrams() {
    let input = sample("sphere", 200, 0);
    let settings = Settings::default();
    let deletion_steps = Engine::new(input.clone()).snapshot(&plan(settings), Goal::Step(50)).deletion_steps;
    let request = Request::Diagrams(DiagramRequest { settings, deletion_steps, moved: None, measure: false });
    let whole = reply!(Diagrams, Engine::new(input.clone()).ask(request.clone()));
    let mut engine = Engine::new(input);
    let mut replies = std::iter::repeat_with(|| reply!(Diagrams, engine.answer(&request, &mut || false)));
    assert!(replies.next().unwrap().progress.is_some());
    assert_eq!(replies.find(|reply| reply.progress.is_none()), Some(whole.clone()));
    assert!(!whole.measured && whole.largest_distance() == Some(0.0));
}

#[test]
fn a_move_that_is_longer_than_the_distance_is_explained() {
    // Without a–c the loop [1, 2) lasts until 9: a move of 7, but each of the two bars is within 4 of the diagonal.
    let edges = "source,target,value\na,b,1\nb,c,1\nc,d,1\na,d,1\na,c,2\nb,d,9\n";
    let text = Engine::new(file("a.csv", edges)).consequence_text(&Plan::default(), 0, A_C);
    assert!(text.ends_with("until 9 instead of 2. Paired with other points or the diagonal, that is only a distance of 4, within ρ = 7."), "{text}");
}

#[test]
fn a_consequence_is_in_the_past_once_its_edge_has_gone() {
    let mut engine = Engine::new(example("square"));
    let plan = Plan { by_hand: vec![(0, A_C)], ..Plan::default() };
    assert!(engine.consequence_text(&plan, 0, A_C).starts_with("A loop would last until 8 instead of 6."));
    assert!(engine.consequence_text(&plan, 1, A_C).starts_with("A loop lasted until 8 instead of 6."));
}

#[test]
fn a_component_is_told_with_the_edge_that_ends_it() {
    let edge = r#"{"version": 1, "kind": "flag", "edges": [[0, 1, 3]],
        "vertices": [{"label": "a", "value": 1}, {"label": "b", "value": 2}]}"#;
    let mut engine = Engine::new(file("a.json", edge));
    let texts = [0, 1].map(|index| words::cycle(&engine.scene(), &engine.cycle(&Plan::default(), 0, index).unwrap()));
    assert_eq!(texts[0], "A component starts with the vertex a at 1, and is never joined to an older one.");
    assert_eq!(texts[1], "A component starts with the vertex b at 2. At 3, the edge a–b joins it to that of a.");
}
