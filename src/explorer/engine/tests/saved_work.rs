//! Saved work and links, of today's version and of the released ones.

use base64::Engine as _;
use serde_json::{Value, json};

use super::*;
use crate::explorer::address::{Address, Origin};
use crate::format::Threshold;

fn reopened(input: Input) -> (Input, Option<String>) {
    match Engine::new(input).ask(Request::Scene) {
        Reply::SavedWork { input, view } => (*input, view),
        other => panic!("unexpected {other:?}"),
    }
}

fn saved(engine: &mut Engine) -> String {
    engine.export(Export::SavedWork("step=3".into()), &Plan::default(), 0)
}

/// All that the page draws, which leaves out how a file was read.
fn drawn(engine: &mut Engine) -> Value {
    let scene = Scene { format: None, notices: Vec::new(), reading: None, ..engine.scene() };
    serde_json::to_value(scene).unwrap()
}

#[test]
fn saved_work_and_links_give_back_what_was_read_from_any_file() {
    let readings = [
        ReadOptions::default(),
        ReadOptions { negate: true, ..ReadOptions::default() },
        ReadOptions { threshold: Some(Threshold::Value(2.0)), ..ReadOptions::default() },
        ReadOptions { knn: Some(2), threshold: Some(Threshold::Enclosing), ..ReadOptions::default() },
    ];
    let mut inputs = vec![sample("circle", 10, 3), Source::blank_points().into()];
    for folder in ["tests/formats/samples", "tests/formats/everyday", "www/examples"] {
        for entry in std::fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            let bytes = bytes_of(&format!("{folder}/{name}"));
            inputs.extend(readings.clone().map(|reading| read_with(&name, bytes.clone(), reading)));
        }
    }
    let mut compared = 0;
    for input in inputs {
        for edits in [vec![], vec![Edit::Remove { vertices: vec![0] }, Edit::Move { vertex: 0, place: [0.1, 1e-7] }]] {
            let name = input.source.name();
            let mut engine = edited(input.clone(), edits.clone());
            let Reply::Scene(scene) = engine.ask(Request::Scene) else { continue };
            let (from_file, view) = reopened(file("anything", saved(&mut engine)));
            assert_eq!((from_file.source.name(), &from_file.edits, view.as_deref()), (name, &edits, Some("step=3")));
            let link = scene.link_data.unwrap_or_else(|| panic!("{name} is too long for a link"));
            assert_eq!(reopened(Source::Link(link).into()), (from_file.clone(), None), "{name}");
            assert!(drawn(&mut Engine::new(from_file)) == drawn(&mut engine), "{input:?} {edits:?}");
            compared += 1;
        }
    }
    assert!(compared > 400, "{compared}");
}

#[test]
fn work_of_version_1_still_opens() {
    let (input, view) = reopened(file("work.json", bytes_of("tests/fixtures/work-1.json")));
    let scene = Engine::new(input).scene();
    assert_eq!((scene.labels.as_str(), &scene.edge_values[..]), ("abcd", &[-3.0, -5.0, 4.0, 2.0][..]));
    assert_eq!(Address::parse(&view.unwrap()).goal, Some(Goal::Step(2)));
    let link = Address::parse(String::from_utf8(bytes_of("tests/fixtures/link-1.txt")).unwrap().trim());
    let Some(Origin::Data(data)) = link.origin else { panic!("no data in {link:?}") };
    assert_eq!(Engine::new(reopened(Source::Link(data).into()).0).scene().edge_values, scene.edge_values);
}

#[test]
fn saved_work_holds_the_cloud_and_no_unused_column() {
    let reading = ReadOptions { knn: Some(1), threshold: Some(Threshold::Value(2.5)), ..ReadOptions::default() };
    let input = read_with("a.csv", "name;x;y;remark\nu;0,5;1;secret\nv;2;3;secret\nw;4;0;secret\n", reading);
    let work = saved(&mut edited(input, [Edit::MovePoint { vertex: 1, point: [0.25, 0.5] }]));
    let points = json!({
        "name": "a.csv", "metric": "euclidean", "threshold": 2.5, "knn": 1,
        "labels": ["u", "v", "w"], "dimension": 2, "coordinates": [0.5, 1, 2, 3, 4, 0],
    });
    let expected = json!({
        "version": 3, "kind": "homtrim-work", "view": "step=3",
        "edits": [{"move-point": {"vertex": 1, "point": [0.25, 0.5]}}], "source": {"points": points},
    });
    assert_eq!(serde_json::from_str::<Value>(&work).unwrap(), expected);
}

/// Saved work with this complex, written by hand as docs/explorer-reference.md describes it.
fn work_with(complex: Value) -> Input {
    let contents = json!({"negated": true, "labels": [], "positions": null, "complex": complex});
    let source = json!({"filtration": {"name": "a", "contents": contents}});
    let work = json!({"version": 3, "kind": "homtrim-work", "view": "", "edits": [], "source": source});
    reopened(file("work.json", work.to_string())).0
}

#[test]
fn a_filtration_of_version_3_opens_as_documented() {
    let listed = json!({"flag": {"births": [0, 0, 0], "edges": [[0, 2], [1, 0]], "values": [1, 2]}});
    let scene = Engine::new(work_with(listed)).scene();
    assert_eq!((&scene.edges[..], &scene.edge_values[..]), (&[[0, 2], [1, 2]][..], &[1.0, 2.0][..]));
    assert!(scene.is_negated);
    let complete = json!({"flag": {"births": [0, 0, 0, 0], "edges": null, "values": [1, 2, 3, 4, 5, 6]}});
    assert_eq!(Engine::new(work_with(complete)).scene().value(Generator::Edge(0, 3)), Some(3.0));
}

#[test]
fn a_damaged_filtration_or_cloud_is_refused_with_the_cause() {
    let filtrations = [
        (json!({"flag": {"births": [0, 0, 0], "edges": null, "values": [1]}}), "one value for each edge"),
        (json!({"flag": {"births": [0, 0], "edges": [[0, 2]], "values": [1]}}), "existing vertices"),
        (json!({"flag": {"births": [0, 0], "edges": [[0]], "values": [1]}}), "two ends"),
        (json!({"flag": {"births": [0, 2], "edges": null, "values": [1]}}), "cannot be used"),
        (json!({"lower-star": {"values": [0, 0], "simplices": [[0, -1]]}}), "existing vertices"),
        (json!({"grid": {"shape": [100_000, 100_000], "values": [1]}}), "limit"),
        (json!({"grid": {"shape": [2], "values": [1]}}), "cannot be used"),
        (json!({"grid": {"shape": [1], "values": {"float32": "AAA="}}}), "cut short"),
        (json!({"subdivision": {"simplices": [[]], "values": [1]}}), "existing vertices"),
    ];
    for (complex, cause) in filtrations {
        let message = Engine::new(work_with(complex)).refusal().message;
        assert!(message.contains(cause), "{message}");
    }
    let Source::Points(blank) = Source::blank_points() else { panic!("the blank cloud is no cloud") };
    let point = Cloud { coordinates: vec![0.0, 1.0].into(), ..blank };
    let clouds = [
        (Cloud { dimension: 0, ..point.clone() }, "no points of dimension 0"),
        (Cloud { dimension: 3, ..point.clone() }, "no points of dimension 3"),
        (Cloud { knn: Some(0), ..point.clone() }, "neighbour count is 0"),
        (Cloud { labels: vec![None; 2], ..point.clone() }, "cannot be used"),
        (Cloud { coordinates: vec![0.0, 1e200].into(), ..point }, "coordinate 1e200"),
    ];
    for (cloud, cause) in clouds {
        let message = Engine::new(Source::Points(cloud).into()).refusal().message;
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_matrix_is_saved_in_no_more_room_than_its_file_in_base64() {
    let distances = (0..100 * 99 / 2).map(|pair| (pair as f32 + 1.0).sqrt().fract() + 1.0);
    let binary: Vec<u8> = distances.clone().flat_map(f32::to_le_bytes).collect();
    let text: String = distances.map(|distance| format!("{distance:.3},")).collect();
    // The births and the fields take about 400 bytes.
    for (most, input) in [(binary.len() * 4 / 3, file("a.bin", binary)), (text.len(), file("a.ldm", text))] {
        let length = saved(&mut Engine::new(input)).len();
        assert!(length < most + 500, "{length} for {most}");
    }
}

/// Each line of the fixture has saved work, a link and the edited filtration, all written by the worker of 95ff0d6.
#[test]
fn released_work_on_a_cloud_keeps_its_vertices_edges_and_values() {
    for line in String::from_utf8(bytes_of("tests/fixtures/clouds-2.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let expected = Engine::new(file("expected.json", case["filtration"].to_string())).filtration();
        // Version 1 differs in its number, and in recording only these choices of a reading.
        let mut version_1 = case["work"].clone();
        version_1["version"] = 1.into();
        if let Some(Value::Object(reading)) = version_1.pointer_mut("/source/text/reading") {
            reading.retain(|name, _| ["format", "threshold", "knn", "negate", "height"].contains(&name.as_str()));
        }
        let link = Source::Link(case["link"].as_str().unwrap().into()).into();
        for input in [file("work.json", case["work"].to_string()), link, file("work.json", version_1.to_string())] {
            let mut engine = Engine::new(reopened(input).0);
            assert_eq!(engine.filtration(), expected, "{line}");
            let mut again = Engine::new(reopened(file("work.json", saved(&mut engine))).0);
            assert_eq!(again.filtration(), expected, "{line}");
        }
    }
}

/// Each line of the fixture is saved work, with the document that release 0.1.0 made of its file.
#[test]
fn version_1_keeps_its_vertices_and_edges_as_a_file_as_a_link_and_saved_again() {
    for line in String::from_utf8(bytes_of("tests/fixtures/readings-1.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let expected = Engine::new(file("expected.json", case["filtration"].to_string())).scene();
        let work = case["work"].to_string();
        let data = base64::engine::general_purpose::URL_SAFE_NO_PAD
            .encode(miniz_oxide::deflate::compress_to_vec(work.as_bytes(), 6));
        let again = Engine::new(reopened(file("work.json", work.clone())).0).scene().link_data.unwrap();
        for input in [file("work.json", work), Source::Link(data).into(), Source::Link(again).into()] {
            let scene = Engine::new(reopened(input).0).scene();
            let parts =
                |it: &Scene| (it.labels.clone(), it.vertex_values.to_vec(), it.edges.to_vec(), it.edge_values.to_vec());
            assert_eq!(parts(&scene), parts(&expected), "{line}");
        }
    }
}

#[test]
fn newer_damaged_and_oversized_work_is_refused() {
    let refused = |input: Input| Engine::new(input).refusal().message;
    assert!(refused(file("a.json", r#"{"version": 4, "kind": "homtrim-work"}"#)).contains("version 4"));
    assert!(refused(file("a.json", r#"{"version": 1, "kind": "homtrim-work", "ed"#)).contains("damaged"));
    let data = Engine::new(example("triangle")).scene().link_data.unwrap();
    assert!(refused(Source::Link(data[..data.len() / 2].into()).into()).contains("cut short"));
    let oversized = miniz_oxide::deflate::compress_to_vec(&vec![b' '; 20_000_000], 1);
    assert!(
        refused(Source::Link(base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(oversized)).into())
            .contains("inflates")
    );
    assert!(refused(sample("circle", 4_000_000_000, 0)).contains("vertices"));
}
