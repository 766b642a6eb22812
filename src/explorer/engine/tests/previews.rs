//! A preview must give the same answers as making the edit and then asking for each part.

use serde_json::to_value;

use super::*;

fn points() -> Input {
    let edits = vec![Edit::AddPoints { points: vec![[0.5, 0.5]] }];
    Input { edits, ..file("points.csv", bytes_of("www/examples/points.csv")) }
}

fn request(edit: Edit, to_end: bool) -> PreviewRequest {
    PreviewRequest { edit, settings: Settings::default(), to_end, selection: Some(Generator::Edge(2, 16)), tau: 0.0 }
}

#[test]
fn a_preview_is_what_the_edit_would_give_and_is_not_kept() {
    let edits = [
        Edit::MovePoint { vertex: 2, point: [1.0, -0.25] },
        Edit::AddPoints { points: vec![[2.0, 0.0], [0.0, -2.0]] },
        Edit::Remove { vertices: vec![5] },
        Edit::Value { vertices: vec![0, 7], value: 0.5 },
    ];
    let mut engine = Engine::new(points());
    let before = to_value(engine.scene()).unwrap();
    let mut moved_diagrams = 0;
    for edit in edits {
        for (to_end, epsilon) in [(false, 0.0), (true, 0.0), (true, 1.0)] {
            let plan = at_epsilon(epsilon);
            let request = PreviewRequest { settings: plan.settings, ..request(edit.clone(), to_end) };
            let preview = reply!(Preview, engine.ask(Request::Preview(request)));

            let mut kept = edited(points(), [points().edits, vec![edit.clone()]].concat());
            assert_eq!(to_value(&preview.scene).unwrap(), to_value(Scene { link_data: None, ..kept.scene() }).unwrap());
            let goal = if to_end { Goal::End } else { Goal::Step(0) };
            let inspection = kept.inspect(&plan, goal, Focus::On(Generator::Edge(2, 16)));
            assert_eq!(to_value(&preview.inspection).unwrap(), to_value(&inspection).unwrap());
            // The removal leaves 16 points, and so no vertex 16.
            assert_eq!(preview.inspection.report.is_none(), matches!(edit, Edit::Remove { .. }));

            let deletion_steps = inspection.snapshot.deletion_steps;
            let request = DiagramRequest { settings: plan.settings, deletion_steps, moved: None, measure: true };
            let plain = reply!(Diagrams, kept.ask(Request::Diagrams(request)));
            moved_diagrams += usize::from(plain.sides[0] != plain.sides[1]);
            // A preview neither measures nor counts the fewest edges, since the page shows neither during a drag.
            assert_eq!(preview.diagrams, Some(Diagrams { measured: false, fewest: None, ..plain }));
        }
    }
    assert!(moved_diagrams > 0, "no run paid anything");
    assert_eq!(to_value(engine.scene()).unwrap(), before);
}

#[test]
fn a_late_preview_gives_what_it_has() {
    let edit = Edit::MovePoint { vertex: 2, point: [1.0, -0.25] };
    for to_end in [false, true] {
        let reply = Engine::new(points()).answer(&Request::Preview(request(edit.clone(), to_end)), &mut || false);
        let preview = reply!(Preview, reply);
        assert_eq!(preview.scene.places[2], [1.0, -0.25, 0.0]);
        assert_eq!((preview.inspection.reached, preview.diagrams), (!to_end, None));
    }
}

#[test]
fn a_refused_preview_leaves_the_input_open() {
    let mut engine = Engine::new(points());
    let reply = engine.ask(Request::Preview(request(Edit::MovePoint { vertex: 17, point: [0.0; 2] }, false)));
    assert!(reply!(Refused, reply).message.contains("only vertices that exist"));
    assert_eq!(engine.scene().places.len(), 17);
}
