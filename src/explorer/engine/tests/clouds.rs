//! Editing a cloud as points.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::format::{Format, Threshold};

/// A right triangle with sides 3, 4 and 5.
const TRIANGLE: &str = "label,x,y\na,0,0\nb,3,0\nc,3,4\n";

fn triangle() -> Input {
    file("triangle.csv", TRIANGLE)
}

fn add(points: &[[f64; 2]]) -> Edit {
    Edit::AddPoints { points: points.into() }
}

fn remove(vertex: u32) -> Edit {
    Edit::Remove { vertices: vec![vertex] }
}

fn labels(scene: &Scene) -> Vec<String> {
    (0..scene.places.len() as u32).map(|vertex| scene.label(vertex).into()).collect()
}

fn cut(threshold: Option<Threshold>, knn: Option<u32>) -> ReadOptions {
    ReadOptions { format: Some(Format::PointCloud), threshold, knn, ..ReadOptions::default() }
}

fn csv(points: &[[f64; 2]]) -> String {
    points.iter().map(|[x, y]| format!("{x},{y}\n")).collect()
}

/// A point of a small lattice, so that distances tie and points coincide.
fn random_point(random: &mut ChaCha8Rng) -> [f64; 2] {
    [0; 2].map(|_| f64::from(random.next_u32() % 6) / 10.0)
}

#[test]
fn random_edits_give_what_reading_the_final_points_gives() {
    let thresholds = [None, Some(Threshold::Value(0.3)), Some(Threshold::Enclosing)];
    for seed in 0..240 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed as u64);
        let reading = cut(thresholds[seed % 3], [None, None, Some(1), Some(3)][seed / 3 % 4]);
        let mut points: Vec<[f64; 2]> = (0..1 + seed % 7).map(|_| random_point(random)).collect();
        let source = read_with("a.csv", csv(&points), reading.clone());
        let mut edits = Vec::new();
        while edits.len() < 1 + seed % 11 || points.is_empty() {
            let vertex = random.next_u32() % points.len().max(1) as u32;
            edits.push(match random.next_u32() % 3 {
                0 if !points.is_empty() => {
                    points.remove(vertex as usize);
                    remove(vertex)
                }
                1 if !points.is_empty() => {
                    points[vertex as usize] = random_point(random);
                    Edit::MovePoint { vertex, point: points[vertex as usize] }
                }
                _ => {
                    let stroke: Vec<_> = (0..1 + random.next_u32() % 3).map(|_| random_point(random)).collect();
                    points.extend(&stroke);
                    add(&stroke)
                }
            });
        }
        let mut engine = edited(source, edits);
        let mut afresh = Engine::new(read_with("a.csv", csv(&points), reading.clone()));
        let unlabelled = engine.filtration().with_labels(vec![None::<String>; points.len()]).unwrap();
        assert_eq!(unlabelled, afresh.filtration(), "seed {seed}");
        let cuts = |engine: &mut Engine| engine.scene().cloud.map(|view| (view.threshold, view.knn)).unwrap();
        assert_eq!(cuts(&mut engine), cuts(&mut afresh), "seed {seed}");

        let exported = engine.export(Export::Points, &Plan::default(), 0);
        let mut reopened = Engine::new(read_with("points.csv", exported, ReadOptions { format: None, ..reading }));
        assert_eq!(labels(&reopened.scene()), labels(&engine.scene()), "seed {seed}");
        let unlabelled = reopened.filtration().with_labels(vec![None::<String>; points.len()]).unwrap();
        assert_eq!(unlabelled, afresh.filtration(), "seed {seed}");
    }
}

#[test]
fn a_moved_point_changes_its_distances_and_a_moved_drawing_does_not() {
    let scene = edited(triangle(), [Edit::MovePoint { vertex: 2, point: [0.0, 4.0] }]).scene();
    assert_eq!((&scene.edge_values[..], scene.places[2]), (&[3.0, 4.0, 5.0][..], [0.0, 4.0, 0.0]));
    assert_eq!((scene.cloud.is_some(), scene.was_cloud), (true, false));
    let scene = edited(triangle(), [Edit::Move { vertex: 2, place: [0.0, 4.0] }]).scene();
    assert_eq!((&scene.edge_values[..], scene.places[2]), (&[3.0, 5.0, 4.0][..], [0.0, 4.0, 0.0]));
}

#[test]
fn any_other_edit_makes_a_plain_filtration_whose_points_cannot_be_edited() {
    let others = [
        Edit::Value { vertices: vec![0, 1], value: 1.0 },
        Edit::Remove { vertices: vec![0, 1] },
        Edit::Vertex { place: [1.0, 1.0], value: None },
        Edit::Move { vertex: 0, place: [1.0, 1.0] },
    ];
    for other in others {
        let mut engine = edited(triangle(), [add(&[[0.0, 4.0]]), other.clone()]);
        let scene = engine.scene();
        assert_eq!((scene.cloud, scene.was_cloud, scene.value(Generator::Edge(1, 3))), (None, true, Some(5.0)));
        let export = Request::Export { what: Export::Points, plan: Plan::default(), step: 0, tau: 0.0 };
        assert!(reply!(Refused, engine.ask(export)).message.contains("not a point cloud"));
        let message = edited(triangle(), [other, add(&[[1.0, 1.0]])]).refusal().message;
        assert!(message.contains("only in a planar point cloud"), "{message}");
    }
    let in_space = file("a.csv", "x,y,z\n0,0,0\n1,2,2\n4,0,3\n0,1,0\n");
    for input in [example("ring"), in_space] {
        let scene = Engine::new(input.clone()).scene();
        assert_eq!((scene.cloud, scene.was_cloud), (None, false));
        let message = edited(input, [Edit::MovePoint { vertex: 0, point: [0.0; 2] }]).refusal().message;
        assert!(message.contains("only in a planar point cloud"), "{message}");
    }
}

#[test]
fn the_circle_family_is_a_cloud_with_its_threshold() {
    let mut before = Engine::new(sample("circle", 30, 1));
    let point = before.filtration().position(4).unwrap().try_into().unwrap();
    let mut after = edited(sample("circle", 30, 1), [Edit::MovePoint { vertex: 4, point }]);
    assert_eq!(after.filtration(), before.filtration());
    assert_eq!(after.scene().cloud.unwrap().threshold, Some(1.2));
}

#[test]
fn the_enclosing_radius_follows_the_points() {
    let source = read_with("a.csv", TRIANGLE, cut(Some(Threshold::Enclosing), None));
    let radius = |edits: &[Edit]| edited(source.clone(), edits).scene().cloud.unwrap().threshold;
    // The corner b is within 4 of both others, and the middle of the hypotenuse within 2.5 of all three.
    assert_eq!([radius(&[]), radius(&[add(&[[1.5, 2.0]])])], [Some(4.0), Some(2.5)]);
}

#[test]
fn the_drawing_is_to_scale_and_holds_still_wherever_the_cloud_is() {
    for (offset, size) in [(0.0, 1.0), (5e6, 1.0), (0.0, 1e-9), (-1e20, 1e15)] {
        let points = [[0.0, 0.0], [3.0, 0.0], [3.0, 4.0]].map(|point| point.map(|x| offset + size * x));
        let source = read_with("a.csv", csv(&points), cut(None, None));
        let before = Engine::new(source.clone()).scene();
        let view = before.cloud.unwrap();
        let [a, _, c] = before.places[..] else { panic!("{:?}", before.places) };
        assert!((view.length(5.0 * size) / (c[0] - a[0]).hypot(c[1] - a[1]) - 1.0).abs() < 1e-5);
        let point = view.point([c[0], c[1]]);
        assert!((0..2).all(|axis| (point[axis] - points[2][axis]).abs() < 0.004 * size), "{point:?}");

        let far = [offset - 900.0 * size, offset];
        let edits = [remove(0), add(&[far]), Edit::MovePoint { vertex: 0, point: far }];
        let after = edited(source.clone(), edits.clone()).scene();
        assert_eq!((after.places[1], after.cloud), (c, Some(view)));

        // Once the cloud is a plain filtration, a place still stands for the same position.
        let mut plain = edited(source, [&edits[..], &[Edit::Move { vertex: 0, place: [c[0], c[1]] }]].concat());
        assert!((plain.filtration().position(0).unwrap()[1] - points[2][1]).abs() < 1e-4 * size);
    }
}

#[test]
fn a_blank_cloud_takes_points_where_they_are_drawn_in_short_decimals() {
    let view = Engine::new(Source::blank_points().into()).scene().cloud.unwrap();
    let point = view.point([0.2949, -4.567]);
    assert_eq!((point, view.length(2.0), view.threshold, view.knn), ([0.29, -4.57], 2.0, None, None));
    assert_eq!(edited(Source::blank_points(), [add(&[point])]).scene().places[..], [[0.29, -4.57, 0.0]]);
}

#[test]
fn new_labels_continue_the_style_and_never_repeat() {
    let cases = [
        (["a", "b", "d"], ["c", "e"]),
        (["A", "B", "C"], ["D", "E"]),
        (["s09", "s07", "s08"], ["s10", "s11"]),
        (["0", "1", "2"], ["3", "4"]),
        (["Bonn", "p1", "Ulm"], ["p2", "p3"]),
    ];
    for ([first, second, third], new) in cases {
        let source = file("a.csv", format!("x,y,label\n0.5,0,{first}\n3,0,{second}\n3,4,{third}\n"));
        let scene = edited(source, [remove(2), add(&[[1.0, 1.0], [2.0, 2.0]])]).scene();
        assert_eq!(labels(&scene), [first, second, new[0], new[1]]);
    }
    let scene = edited(Source::blank_points(), [add(&[[0.0; 2]; 26]), remove(25), add(&[[0.0; 2]; 2])]).scene();
    assert_eq!(labels(&scene)[23..], ["x", "y", "aa", "ab"]);
}

#[test]
fn no_points_one_point_and_coincident_points_have_their_diagrams() {
    // Points that coincide are joined at 0, so they make one component that never dies and no other bar.
    let component = [0.0, 0.0, f64::INFINITY];
    for reading in [cut(None, None), cut(Some(Threshold::Enclosing), Some(2)), cut(Some(Threshold::Value(1.0)), None)] {
        for (count, bars) in [(0, vec![]), (1, vec![component]), (5, vec![component])] {
            let source = read_with("a.csv", "7,7\n", reading.clone());
            let mut engine = edited(source, [remove(0), add(&vec![[1.0, 2.0]; count])]);
            let scene = engine.scene();
            assert!(scene.cloud.is_some() && scene.link_data.is_some() && scene.places.len() == count);
            let deletion_steps = engine.snapshot(&Plan::default(), Goal::End).deletion_steps;
            let request = DiagramRequest { settings: Settings::default(), deletion_steps, moved: None, measure: false };
            let diagrams = reply!(Diagrams, engine.ask(Request::Diagrams(request)));
            assert_eq!(diagrams.sides, [Some(bars.clone().into()), Some(bars.into())]);
        }
    }
    let export = Request::Export { what: Export::Points, plan: Plan::default(), step: 0, tau: 0.0 };
    assert!(reply!(Refused, Engine::new(Source::blank_points().into()).ask(export)).message.contains("no points"));
}

#[test]
fn too_many_points_and_impossible_points_are_refused() {
    // 1,266 points have 800,745 edges.
    let cases = [
        (add(&[[1.0, 1.0]; 1263]), "800,745 edges, and the limit is 800,000"),
        (add(&[[f64::NAN, 0.0]]), "too far"),
        (Edit::MovePoint { vertex: 0, point: [0.0, 1e60] }, "(0, 1e60) is too far"),
        (Edit::MovePoint { vertex: 3, point: [0.0; 2] }, "only vertices that exist"),
        (remove(3), "only vertices that exist"),
    ];
    for (edit, cause) in cases {
        let message = edited(triangle(), [edit]).refusal().message;
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn exported_points_open_as_the_same_cloud_or_say_what_to_choose() {
    let exported = |engine: &mut Engine| {
        let export = Request::Export { what: Export::Points, plan: Plan::default(), step: 0, tau: 0.0 };
        reply!(Exported, engine.ask(export))
    };
    let clouds = [
        "x,y\n0,1\n1,2\n2,0\n",
        "x,y,label\n0,1,\"=a, b\"\n2,5,#c\n7,7,1.0\n",
        "x,y\n0,5\n",
        "x,y,z\n0,1,2\n1,2,3\n2,3,0\n3,0,1\n",
        "a,b,c,d\n0.5,1,2,3\n4,5,6,7.5\n",
    ];
    for text in clouds {
        let mut engine = Engine::new(read_with("a.csv", text, cut(None, None)));
        let Exported { bytes, warnings } = exported(&mut engine);
        assert_eq!(warnings, [""; 0], "{text}");
        assert_eq!(Engine::new(file("points.csv", bytes.to_vec())).filtration(), engine.filtration(), "{text}");
    }
    // The second cloud is also the distance matrix of two points.
    let warned =
        [(TRIANGLE, Some(1), "with the neighbour count 1"), ("x,y\n0,1\n1,0\n", None, "with the format point-cloud")];
    for (text, knn, advice) in warned {
        let warnings = exported(&mut Engine::new(read_with("a.csv", text, cut(None, knn)))).warnings;
        assert!(warnings[0].contains(advice), "{warnings:?}");
    }
}
