//! The verdict, history, slack and witness of one generator, and their sentences.

use super::*;
use crate::trim::Method;

fn verdict(input: Input, settings: Settings, generator: Generator) -> String {
    let verdict = Engine::new(input).verdict(&plan(settings), 0, generator);
    format!("{} {}", verdict.headline, verdict.text)
}

fn default_verdict(input: Input, generator: Generator) -> String {
    verdict(input, Settings::default(), generator)
}

#[track_caller]
fn assert_contains(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{text:?} lacks one of {parts:?}");
}

#[test]
fn a_loop_is_named_with_what_fills_it() {
    assert_eq!(
        default_verdict(example("running-example"), UV),
        "Blocked. Its link has a loop q1–q2–q3–q4 from 0.6 until q2–q4 fills it at 1.1, so ρ = 0.5 > ε = 0."
    );
}

#[test]
fn a_bar_as_long_as_epsilon_passes_despite_rounding() {
    let mut engine = Engine::new(example("running-example"));
    let report = engine.report(&at_epsilon(0.5), 0, UV);
    assert_eq!((report.cost, report.shown_cost, report.verdict.passes), (Some(1.1 - 0.6), Some(0.5), true));
    assert_contains(&engine.verdict(&at_epsilon(0.5), 0, UV).text, &["0.5 ≤ ε = 0.5"]);
}

#[test]
fn a_cost_just_above_epsilon_shows_the_digits_that_matter() {
    // The link is empty from 1 until 1.500000123.
    let input = file("a.csv", "source,target,value\nu,v,1\nu,w,1\nv,w,1.500000123\n");
    let text = verdict(input, Settings { epsilon: 0.5, ..Settings::default() }, UV);
    assert_contains(&text, &["Blocked.", "is empty from 1 until w enters", "0.5000001 > ε = 0.5"]);
}

#[test]
fn a_cone_names_each_apex_with_its_time() {
    // The link is a, then a–b at 2, then the path a–b–c at 3: only a is there at first, and only b reaches c.
    let edges = "source,target,value\nu,v,1\nu,a,0\nv,a,0\nu,b,2\nv,b,0\nu,c,3\nv,c,0\na,b,0\nb,c,0\n";
    assert_contains(
        &default_verdict(file("a.csv", edges), UV),
        &["Can be deleted.", "apexes a from 1 until 3 and b from 3 on"],
    );
    assert_contains(&default_verdict(example("triangle"), UV), &["a cone, with apex z from 0 on"]);
}

#[test]
fn acyclic_links_pass_but_not_by_domination() {
    assert_contains(
        &default_verdict(example("path-link"), UV),
        &[
            "Can be deleted. Its link is acyclic but not always a cone: at ",
            " it has no apex. Once u–v has entered, the link stays in one piece, with no loop over F₂. ",
            "That is all that p = 2 asks, so ρ = 0.",
        ],
    );
    assert_contains(
        &verdict(example("path-link"), Settings { method: Method::Domination, ..Settings::default() }, UV),
        &["Blocked, but only by domination.", "only cones"],
    );
    assert_contains(
        &verdict(example("dunce-hat-link"), Settings { dim: 3, ..Settings::default() }, UV),
        &["not always a cone", "up to degree 2"],
    );
}

#[test]
fn bars_that_never_die_are_told_apart_by_degree() {
    assert_contains(
        &default_verdict(file("a.csv", "source,target,value\nu,v,1\n"), UV),
        &["is empty for good", "ρ = ∞"],
    );
    assert_contains(
        &default_verdict(example("octahedron"), UV),
        &["is disconnected at 1", "z+", "z-", "for good", "never dies"],
    );
    assert_contains(
        &default_verdict(example("unstable-slack-f"), UV),
        &["a loop r–d–h–j from 5", "that nothing fills"],
    );
    // The link of an edge joined to a whole octahedron is that sphere.
    let sphere = (0..6).flat_map(|b| (0..b).filter(move |a| a + b != 5).map(move |a| format!("p{a},p{b},0\n")));
    let spokes = (0..6).map(|a| format!("u,p{a},0\nv,p{a},0\n"));
    let edges: String = ["source,target,value\nu,v,1\n".into()].into_iter().chain(spokes).chain(sphere).collect();
    assert_contains(
        &verdict(file("a.csv", edges), Settings { dim: 3, ..Settings::default() }, UV),
        &["a void enclosed by 8 triangles"],
    );
}

#[test]
fn the_field_can_turn_the_verdict() {
    let settings = |modulus| Settings { field: crate::Field::new(modulus).unwrap(), ..Settings::default() };
    let over = |modulus| verdict(example("projective-plane-link"), settings(modulus), UV);
    assert_contains(&over(2), &["Blocked.", "loop"]);
    assert_contains(&over(3), &["Can be deleted.", "over F₃"]);
}

#[test]
fn the_inside_of_a_surface_is_explained() {
    assert_contains(&default_verdict(example("torus-mesh"), Generator::Vertex(31)), &["ρ = ∞", "inside a surface"]);
}

#[test]
fn the_other_kind_of_generator_has_a_link_but_no_window() {
    for (name, generator, link) in
        [("triangle", Generator::Vertex(0), [1, 2]), ("slack-window", Generator::Edge(0, 2), [1, 4])]
    {
        let mut engine = Engine::new(example(name));
        let report = engine.report(&Plan::default(), 0, generator);
        assert_eq!((&report.link.vertices[..], &report.window), (&link[..], &None));
        assert_eq!(engine.verdict(&Plan::default(), 0, generator).headline, "Not a candidate.");
        assert_contains(&words::slack(&engine.scene(), &report), &["no slack", "cannot move alone"]);
    }
}

#[test]
fn each_piece_of_a_link_knows_the_edge_that_sets_it() {
    // The vertex a enters the link with v–a, and b with u–b. The edge a–b enters with b, although its own value is 1.
    let edges = "source,target,value\nu,v,9\nu,a,1\nv,a,2\nu,b,4\nv,b,3\na,b,1\n";
    let link = Engine::new(file("a.csv", edges)).report(&Plan::default(), 0, UV).link;
    assert_eq!((&link.entries[..], &link.entry_causes[..]), (&[2.0, 4.0, 4.0][..], &[[1, 2], [0, 3], [0, 3]][..]));
}

#[test]
fn picking_any_bar_gives_a_time_at_which_it_is_alive() {
    for name in ["running-example", "unstable-slack-g", "dunce-hat-vertex", "triangle"] {
        let generator = if name == "dunce-hat-vertex" { Generator::Vertex(0) } else { UV };
        let mut engine = Engine::new(example(name));
        for (bar, index) in engine.report(&Plan::default(), 0, generator).bars.into_iter().zip(0..) {
            let inspect = InspectRequest {
                plan: Plan::default(),
                goal: Goal::Step(0),
                focus: Focus::On(generator),
                tau: 0.0,
                bar: Some(index),
            };
            let report = reply!(Inspect, engine.ask(Request::Inspect(inspect))).report.unwrap();
            assert!(bar.contains(report.key_time), "{name}: {bar:?} at {}", report.key_time);
            assert_eq!(report.witness.unwrap().bar, index);
        }
    }
}

#[test]
fn the_robust_window_ignores_the_short_bar() {
    let inspect =
        InspectRequest { plan: Plan::default(), goal: Goal::Step(0), focus: Focus::On(UV), tau: 0.5, bar: None };
    let report =
        reply!(Inspect, Engine::new(example("unstable-slack-g")).ask(Request::Inspect(inspect))).report.unwrap();
    let exact = report.window.as_ref().unwrap();
    let robust = report.robust_window.as_ref().unwrap();
    assert_eq!((exact.ends, exact.margin, robust.ends), ([-1.0, 1.75], 1.0, [-1.0, 5.0]));
    assert_eq!(
        exact.blockers.each_ref().map(|bars| words::blockers(&report, bars)),
        ["H̃₀ [−2, −1) ×6", "H̃₁ [1.75, 2.25)"]
    );
}

#[test]
fn history_says_which_deletion_blocked_the_edge() {
    let mut engine = Engine::new(example("running-example"));
    let history = engine.history(&at_epsilon(0.5), 1, UV, 8);
    assert_eq!(
        engine.story(&at_epsilon(0.5), 1, UV, 8),
        "u–v passes at first, but step 1 deletes q2–q4, which filled its loop, and its cost becomes infinite."
    );
    assert_eq!(history.turning_steps(), [1]);
    assert_eq!(history.events.iter().map(|event| words::cost(event.cost)).collect::<Vec<_>>(), ["0.5", "∞"]);
    let rows: Vec<_> = history.events.iter().map(|event| words::history_event(&engine.scene(), event)).collect();
    assert_eq!(rows, ["At the start", "q2–q4 deleted"]);
}

#[test]
fn history_finds_the_freeing_deletion_even_when_it_is_not_listed() {
    // Without u–q1 the link is the path q2–q3–q4 with a chord: apart until 0.6, and so within ε = 0.1 of x = 0.5.
    let plan = Plan { by_hand: vec![(0, Generator::Edge(0, 2)), (1, Generator::Edge(3, 5))], ..at_epsilon(0.1) };
    let mut engine = Engine::new(example("running-example"));
    assert_contains(&engine.story(&plan, 1, UV, 8), &["is blocked at first", "step 1 deletes u–q1", "becomes 0.1"]);
    let short = engine.history(&plan, 2, UV, 0);
    assert_eq!((short.turning_steps(), short.earlier), (vec![1], 2));
}

#[test]
fn a_deleted_edge_is_explained_in_the_filtration_that_it_left() {
    let mut engine = Engine::new(example("running-example"));
    let q2_q4 = Generator::Edge(3, 5);
    let before = engine.report(&Plan::default(), 0, q2_q4);
    let after = engine.report(&Plan::default(), u32::MAX, q2_q4);
    let verdict_before = engine.verdict(&Plan::default(), 0, q2_q4);
    let verdict_after = engine.verdict(&Plan::default(), u32::MAX, q2_q4);
    assert_eq!(
        (after.status, after.inspected_at, verdict_after.headline.as_str()),
        (Status::Deleted, 0, "Deleted at step 1.")
    );
    assert_eq!((before.link, verdict_before.text), (after.link, verdict_after.text));
}

#[test]
fn a_cone_is_recognised_where_its_barcode_is_out_of_reach() {
    // The link of the last vertex is a simplex on 89 vertices, with over two million tetrahedra.
    let vertices: Vec<_> = (0..90).map(|value| serde_json::json!({ "value": value })).collect();
    let simplices = [Vec::from_iter(0..90)];
    let document =
        serde_json::json!({ "version": 1, "kind": "lower-star", "vertices": vertices, "simplices": simplices });
    let mut engine = Engine::new(file("a.json", document.to_string()));
    let scene = engine.scene();
    let report = engine.report(&Plan::default(), 0, Generator::Vertex(89));
    let verdict = words::verdict(&scene, &Settings::default(), &report);
    assert_eq!(verdict.headline, "Can be deleted.");
    assert_contains(&verdict.text, &["is a cone", "ρ = 0"]);
    // The link is empty before 0, so the window is not the whole line, as an empty list of bars would suggest.
    assert_eq!(report.window, None);
    assert_contains(&words::slack(&scene, &report), &["unknown"]);
}

#[test]
fn earlier_deletions_are_blamed_only_for_a_bar_that_the_input_lacked() {
    let mut engine = Engine::new(negated("les-miserables.csv"));
    let scene = engine.scene();
    let plan = Plan::default();
    let [old_bar, new_bar] = [["Cosette", "Marius"], ["Valjean", "Fantine"]].map(|ends| scene.named(&ends).unwrap());
    let [before, after] = [0, u32::MAX].map(|step| engine.report(&plan, step, old_bar));
    assert!(after.conflicts < before.conflicts, "trimming changes the link of Cosette–Marius");
    let text = engine.verdict(&plan, u32::MAX, old_bar).text;
    assert!(text.starts_with("Its link"), "{text}");
    assert_contains(
        &engine.verdict(&plan, u32::MAX, new_bar).text,
        &["After earlier deletions, its link", "lies in no triangle any more"],
    );
}

#[test]
fn the_slack_is_one_plain_sentence() {
    let slack = |name, generator| {
        let mut engine = Engine::new(example(name));
        words::slack(&engine.scene(), &engine.report(&Plan::default(), 0, generator))
    };
    assert_eq!(slack("slack-window", Generator::Vertex(0)), "Any value from 2 to 9 gives the same diagrams.");
    assert_eq!(slack("single-edge", Generator::Vertex(1)), "Any value from 0 up gives the same diagrams.");
    assert_eq!(
        slack("single-edge", Generator::Vertex(0)),
        "It has no slack, because its link is empty when it enters."
    );
    assert_eq!(
        slack("square", Generator::Edge(0, 2)),
        "It has no slack, because its link is in pieces when it enters."
    );
}

#[test]
fn a_witness_names_its_class_and_over_an_odd_field_its_coefficients() {
    let mut engine = Engine::new(example("running-example"));
    let mut witness = |modulus| {
        let settings = Settings { field: crate::Field::new(modulus).unwrap(), ..Settings::default() };
        words::witness(&engine.scene(), &settings, &engine.report(&plan(settings), 0, UV)).unwrap()
    };
    assert_contains(&witness(2), &["H̃₁ [0.6, 1.1): the loop q1–q2–q3–q4. Opened by q", ", closed by q"]);
    // Going round the loop passes q1–q4 against its orientation, and the other three edges along theirs.
    let text = witness(3);
    let (along, against) = if text.contains("1[q1–q2]") { (1, 2) } else { (2, 1) };
    let terms = [(along, "q1–q2"), (along, "q2–q3"), (along, "q3–q4"), (against, "q1–q4")];
    for (coefficient, edge) in terms {
        assert_contains(&text, &[&format!("{coefficient}[{edge}]")]);
    }
}
