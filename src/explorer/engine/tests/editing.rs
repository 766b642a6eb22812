//! Editing vertices, edges and simplices.

use super::*;
use crate::Kind;
use crate::format::write::Output;

fn simplex(labels: &str, value: f64) -> Edit {
    Edit::Simplex { labels: labels.split(' ').map(String::from).collect(), value: Some(value) }
}

#[test]
fn a_flag_filtration_grows_from_a_blank_one() {
    assert_eq!(Engine::new(Source::Blank(Kind::Flag).into()).snapshot(&Plan::default(), Goal::End).step, 0);
    let clicked = Edit::Vertex { place: [3.0, 4.0], value: None };
    let edits = [simplex("a b", 1.0), simplex("a b c", 2.0), clicked, Edit::Join { ends: [3, 0], value: Some(-1.0) }];
    let scene = edited(Source::Blank(Kind::Flag), edits).scene();
    assert_eq!(
        (&scene.edges[..], &scene.edge_values[..]),
        (&[[0, 1], [0, 2], [0, 3], [1, 2]][..], &[1.0, 2.0, -1.0, 2.0][..])
    );
    // Vertices without births of their own stay ahead of every edge.
    assert_eq!((scene.label(3).as_ref(), scene.places[3], scene.vertex_values[0]), ("d", [3.0, 4.0, 0.0], -1.0));
    assert_eq!(scene.triangles.len(), 1);
}

#[test]
fn removing_a_simplex_keeps_its_faces_and_takes_its_cofaces() {
    let after = |vertices: &[u32]| {
        let edits = [simplex("a b c d", 0.0), Edit::Remove { vertices: vertices.into() }];
        let scene = edited(Source::Blank(Kind::LowerStar), edits).scene();
        (scene.places.len(), scene.edges.len(), scene.triangles.len())
    };
    assert_eq!(
        [after(&[0, 1, 2, 3]), after(&[0, 1, 2]), after(&[0, 1]), after(&[0])],
        [(4, 6, 4), (4, 6, 3), (4, 5, 2), (3, 3, 1)]
    );
}

#[test]
fn vertices_keep_their_names_and_places_when_another_goes() {
    let path = || file("path.txt", "0 1 1\n1 2 2\n2 3 3\n");
    let before = Engine::new(path()).scene();
    let after = edited(path(), [Edit::Remove { vertices: vec![1] }]).scene();
    assert_eq!(after.named(&["2", "3"]), Some(Generator::Edge(1, 2)));
    assert_eq!(after.places[1..], before.places[2..]);
}

#[test]
fn given_positions_survive_edits_and_a_moved_vertex_gets_one_in_their_units() {
    let towns = || file("towns.csv", "x,y\n48.123456789,11.5\n48.2,11.6\n48.15,11.55\n");
    let [x, y, _] = Engine::new(towns()).scene().places[1];
    let edits = [Edit::Value { vertices: vec![0, 1], value: 2.0 }, Edit::Move { vertex: 2, place: [x, y] }];
    let saved = edited(towns(), edits).export(Export::Filtration(Output::Json), &Plan::default(), 0);
    let read = crate::format::read(saved.as_bytes(), &Default::default()).unwrap().filtration;
    assert_eq!(read.position(0), Some(&[48.123456789, 11.5][..]));
    let moved = read.position(2).unwrap();
    assert!((moved[0] - 48.2).abs() < 1e-6 && (moved[1] - 11.6).abs() < 1e-6, "{moved:?}");
}

#[test]
fn an_image_stays_an_image_while_only_values_change() {
    let scene =
        edited(file("a.pgm", "P2 3 2 9\n1 2 3\n4 5 6\n"), [Edit::Value { vertices: vec![4], value: 0.5 }]).scene();
    assert_eq!((scene.image, scene.vertex_values[4]), (Some([3, 2]), 0.5));
}

#[test]
fn an_impossible_edit_is_refused_by_its_labels() {
    let cases = [
        (Edit::Value { vertices: vec![0], value: 0.3 }, "edge u–q1 would enter before u does"),
        (Edit::Join { ends: [0, 1], value: None }, "u–v is there already"),
        (Edit::Remove { vertices: vec![2, 4] }, "there is no simplex q1–q3"),
        (Edit::Remove { vertices: vec![0, 1, 2] }, "remove one of its edges"),
        (Edit::Move { vertex: 6, place: [0.0; 2] }, "only vertices that exist"),
        (simplex("u u", 1.0), "each named once"),
    ];
    for (edit, cause) in cases {
        let message = edited(example("running-example"), [edit]).refusal().message;
        assert!(message.contains(cause), "{message}");
    }
}

fn enter(labels: &str, value: f64) -> Edit {
    Edit::Enter { labels: labels.split(' ').map(String::from).collect(), value }
}

#[test]
fn a_typed_triangle_enters_after_its_edges() {
    let edges = [simplex("a b", 1.0), simplex("b c", 2.0), simplex("a c", 3.0)];
    let with = |edit: Edit| edited(Source::Blank(Kind::Flag), [&edges[..], &[edit]].concat());
    let scene = with(enter("a b c", 4.0)).scene();
    assert_eq!(
        (scene.label(6).as_ref(), &scene.vertex_values[..]),
        ("a+b+c", &[0.0, 0.0, 0.0, 1.0, 3.0, 2.0, 4.0][..])
    );
    let middle = [0, 1, 2].map(|axis| scene.places[0][axis] / 2.0 + scene.places[1][axis] / 2.0);
    assert_eq!((scene.places[3], &scene.corner_counts[..]), (middle, &[1, 1, 1, 2, 2, 2, 3][..]));
    assert_eq!(with(enter("a b c", 3.0)).scene().kind, Kind::Flag);
    let message = with(enter("a b c", 2.5)).refusal().message;
    assert!(message.contains("\"a+c\" enters at 3, after its coface \"a+b+c\" at 2.5"), "{message}");
}

#[test]
fn an_edit_of_a_barycentre_is_one_of_its_simplex() {
    let textbook = || file("textbook.txt", bytes_of("tests/formats/everyday/textbook.txt"));
    let values = |edit: Edit| edited(textbook(), [edit]).scene().vertex_values.to_vec();
    assert_eq!(values(Edit::Value { vertices: vec![6], value: 9.0 }), [0.0, 0.0, 0.0, 1.0, 3.0, 2.0, 9.0]);
    assert_eq!(values(Edit::Remove { vertices: vec![6] }), [0.0, 0.0, 0.0, 1.0, 3.0, 2.0]);
    // Without a–c, or without a, what is left is a flag filtration.
    for (gone, edges) in [(4, &[1.0, 2.0][..]), (0, &[2.0])] {
        assert_eq!(&edited(textbook(), [Edit::Remove { vertices: vec![gone] }]).scene().edge_values[..], edges);
    }
    let message = edited(textbook(), [Edit::Move { vertex: 3, place: [0.0; 2] }]).refusal().message;
    assert!(message.contains("mean of its corners"));
    let places = Engine::new(textbook()).scene().places;
    let sum_of_corners = |axis: usize| places[0][axis] + places[1][axis] + places[2][axis];
    assert!((0..2).all(|axis| (3.0 * places[6][axis] - sum_of_corners(axis)).abs() < 1e-5));
}

#[test]
fn negated_values_stay_negated_after_an_edit() {
    let strengths = || negated("les-miserables.csv");
    assert!(Engine::new(strengths()).scene().is_negated);
    assert!(edited(strengths(), [Edit::Remove { vertices: vec![0] }]).scene().is_negated);
    // This example has negative values of its own.
    assert!(!Engine::new(example("unstable-slack-g")).scene().is_negated);
}
