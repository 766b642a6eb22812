use base64::Engine as _;
use serde_json::Value;

use super::*;
use crate::explorer::address::{Address, Origin, Selection};
use crate::format::{self, ReadOptions};

#[test]
fn the_gallery_has_every_case_with_only_positions_added() {
    let expected: Value = serde_json::from_slice(&bytes_of("tests/cases/expected.json")).unwrap();
    let gallery = String::from_utf8(bytes_of("www/gallery.json")).unwrap();
    for name in expected.as_object().unwrap().keys() {
        let [case, example] = ["tests/cases", "www/examples"].map(|folder| {
            let filtration =
                format::read(&bytes_of(&format!("{folder}/{name}.json")), &ReadOptions::default()).unwrap().filtration;
            let nowhere = vec![[0.0; 0]; filtration.vertex_count()];
            filtration.with_positions(nowhere).unwrap()
        });
        assert_eq!(case, example, "{name}");
        assert!(gallery.contains(&format!("\"name\": \"{name}\"")), "{name}");
    }
}

#[test]
fn every_gallery_entry_opens_with_its_selection() {
    let gallery: Vec<Value> = serde_json::from_slice(&bytes_of("www/gallery.json")).unwrap();
    for entry in gallery.iter().flat_map(|section| section["entries"].as_array().unwrap()) {
        let input = match entry["file"].as_str() {
            Some(name) => file(name, bytes_of(&format!("www/examples/{name}"))),
            None => sample(entry["name"].as_str().unwrap(), 60, 0),
        };
        let (scene, view) = (Engine::new(input).scene(), Address::parse(entry["view"].as_str().unwrap_or_default()));
        assert!(view.ignored.is_empty() && !scene.edges.is_empty(), "{entry}");
        assert!(scene.places.iter().flatten().all(|coordinate| coordinate.is_finite()), "{entry}");
        if let Some(Selection::Labels(labels)) = view.selection {
            assert!(labels.is_empty() || scene.named(&labels).is_some(), "{entry}");
        }
    }
}

#[test]
fn a_layout_keeps_vertices_apart_and_recovers_a_metric() {
    // A star, a square and a lone vertex.
    let star: String = (1..12).map(|leaf| format!("0 {leaf} 1\n")).collect();
    let places = Engine::new(file("a.txt", star + "13 14 1\n14 15 1\n15 16 1\n13 16 1\n")).scene().places;
    let gap = |a: [f32; 3], b: [f32; 3]| (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f32>().sqrt();
    assert!((0..17).all(|b| (0..b).all(|a| gap(places[a], places[b]) > 0.3)), "{places:?}");
    // Chords of a circle of 24 points: all opposite pairs must be drawn equally far apart.
    let chord = |a: usize, b: usize| 2.0 * ((b - a) as f64 * std::f64::consts::PI / 24.0).sin();
    let circle: String = (0..24).flat_map(|b| (0..b).map(move |a| format!("{a} {b} {}\n", chord(a, b)))).collect();
    let input = Source::File {
        name: "a".into(),
        bytes: circle.into_bytes().into(),
        reading: ReadChoices { format: Some(format::Format::Sparse), ..ReadChoices::default() },
    };
    let places = Engine::new(input.into()).scene().places;
    assert!(
        (1..12).all(|a| (gap(places[a], places[a + 12]) / gap(places[0], places[12]) - 1.0).abs() < 0.05),
        "{places:?}"
    );
}

#[test]
fn a_bad_file_is_refused_with_its_line() {
    let refusal = Engine::new(file("a.csv", "source,target,value\na,b,1\nb,c,NaN\n")).refusal();
    assert!(refusal.message.starts_with("line 3"), "{}", refusal.message);
}

#[test]
fn each_offer_for_a_large_file_opens_it() {
    let points: String = (0..1300).map(|index| format!("{}.5 {}.25\n", index % 37, index * index % 1301)).collect();
    let offers = Engine::new(file("points.txt", points.clone())).refusal().offers;
    assert!(
        offers.iter().any(|offer| offer.reading.knn.is_some())
            && offers.iter().any(|offer| offer.reading.threshold.is_some())
    );
    for Offer { reading, text } in offers {
        let source = Source::File { name: "points.txt".into(), bytes: points.clone().into_bytes().into(), reading };
        assert!(text.contains("edges") && Engine::new(source.into()).scene().edges.len() as u64 <= LIMITS.edges);
    }
}

fn reopened(input: Input) -> (Input, Option<String>) {
    match Engine::new(input).ask(Request::Scene) {
        Reply::SavedWork { input, view } => (*input, view),
        other => panic!("unexpected {other:?}"),
    }
}

#[test]
fn saved_work_and_links_give_back_the_input() {
    let edits = vec![Edit::Value { vertices: vec![0], value: -0.1 }, Edit::Move { vertex: 1, place: [0.1, 1e-7] }];
    let binary = file("a.pgm", [&b"P5 2 1 255\n"[..], &[0xff, 0xfe]].concat());
    for input in [example("running-example"), binary, sample("circle", 10, 3)]
        .map(|input| Input { edits: edits.clone(), ..input })
    {
        let mut engine = Engine::new(input.clone());
        let input = input.recorded(engine.scene().reading.as_ref());
        let saved = engine.export(Export::SavedWork("step=3".into()), &Plan::default(), 0);
        assert_eq!(reopened(file("anything", saved)), (input.clone(), Some("step=3".into())));
        assert_eq!(reopened(Source::Link(engine.scene().link_data.unwrap()).into()), (input, None));
    }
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
fn saved_work_records_its_reading_in_full() {
    let saved = Engine::new(file("a.csv", "Towns\nkm;from;to\n0,5;a;b\n")).export(
        Export::SavedWork(String::new()),
        &Plan::default(),
        0,
    );
    let work: Value = serde_json::from_str(&saved).unwrap();
    let reading = &work["source"]["text"]["reading"];
    assert_eq!(
        serde_json::json!([
            work["version"],
            reading["rules"],
            reading["format"],
            reading["columns"],
            reading["layout"]
        ]),
        serde_json::json!([2, "v2", "edges", [2, 3, 1], {"separator": ";", "decimal": ",", "margin": 0, "titles": 1, "header": true}])
    );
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
    assert!(refused(file("a.json", r#"{"version": 3, "kind": "homtrim-work"}"#)).contains("version 3"));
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
