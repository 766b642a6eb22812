//! Opening the gallery's examples and users' files, and laying them out.

use serde_json::Value;

use super::*;
use crate::explorer::address::{Address, Selection};
use crate::format::{self, ReadOptions};

#[test]
fn the_gallery_has_every_case_with_only_positions_added() {
    let expected: Value = serde_json::from_slice(&bytes_of("tests/cases/expected.json")).unwrap();
    let gallery = String::from_utf8(bytes_of("www/gallery.json")).unwrap();
    for name in expected.as_object().unwrap().keys() {
        let [case, example] = ["tests/cases", "www/examples"].map(|folder| {
            let bytes = bytes_of(&format!("{folder}/{name}.json"));
            let filtration = format::read(&bytes, &ReadOptions::default()).unwrap().filtration;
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
        let scene = Engine::new(input).scene();
        let view = Address::parse(entry["view"].as_str().unwrap_or_default());
        assert!(view.ignored.is_empty() && !scene.edges.is_empty(), "{entry}");
        assert!(scene.places.iter().flatten().all(|coordinate| coordinate.is_finite()), "{entry}");
        if let Some(Selection::Labels(labels)) = view.selection {
            assert!(labels.is_empty() || scene.named(&labels).is_some(), "{entry}");
        }
    }
}

#[test]
fn a_layout_keeps_vertices_apart_and_recovers_a_metric() {
    // The graph is a star, a square and the isolated vertex 12.
    let star: String = (1..12).map(|leaf| format!("0 {leaf} 1\n")).collect();
    let places = Engine::new(file("a.txt", star + "13 14 1\n14 15 1\n15 16 1\n13 16 1\n")).scene().places;
    let gap = |a: [f32; 3], b: [f32; 3]| (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f32>().sqrt();
    assert!((0..17).all(|b| (0..b).all(|a| gap(places[a], places[b]) > 0.3)), "{places:?}");
    // The values are the chords of 24 points on a circle, so all opposite pairs must be drawn equally far apart.
    let chord = |a: usize, b: usize| 2.0 * ((b - a) as f64 * std::f64::consts::PI / 24.0).sin();
    let circle: String = (0..24).flat_map(|b| (0..b).map(move |a| format!("{a} {b} {}\n", chord(a, b)))).collect();
    let input = Source::File {
        name: "a".into(),
        bytes: circle.into_bytes().into(),
        reading: ReadOptions { format: Some(format::Format::Sparse), ..ReadOptions::default() },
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
    assert!(offers.iter().any(|offer| offer.reading.knn.is_some()));
    assert!(offers.iter().any(|offer| offer.reading.threshold.is_some()));
    for Offer { reading, text } in offers {
        let source = Source::File { name: "points.txt".into(), bytes: points.clone().into_bytes().into(), reading };
        assert!(text.contains("edges") && Engine::new(source.into()).scene().edges.len() as u64 <= LIMITS.edges);
    }
}
