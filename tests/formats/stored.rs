//! A stored file is read as it was, whatever detection does now.

use homtrim::format::Rules;
use serde_json::Value;

use super::*;

/// Each line is saved work of version 1, with the document that release 0.1.0 made of its file.
const READINGS: &str = include_str!("../fixtures/readings-1.jsonl");

#[test]
fn the_first_rules_give_what_the_first_release_gave() {
    check_all(&Vec::from_iter(READINGS.lines()), |line| {
        let case: Value = serde_json::from_str(line).unwrap();
        let source = case["work"]["source"].as_object().unwrap().values().next().unwrap();
        let name = source["name"].as_str().unwrap();
        let bytes = source["text"].as_str().map_or_else(|| sample(name), Into::into);
        let mut options: ReadOptions = serde_json::from_value(source["reading"].clone()).unwrap();
        options.name = Some(name.into());
        options.rules = Rules::V1;
        let loaded = read(&bytes, &options).map_err(|error| error.to_string())?;
        expect_equal(&loaded.filtration, &detected(case["filtration"].to_string()).filtration)?;
        expect_equal(read(&bytes, &loaded.options).map_err(|error| error.to_string())?.filtration, loaded.filtration)
    });
}

/// Each line names a sample or has a text, and has the document that was made of it when `v2` were the latest rules.
const SECOND_READINGS: &str = include_str!("../fixtures/readings-2.jsonl");

#[test]
fn the_second_rules_give_what_the_second_release_gave() {
    check_all(&Vec::from_iter(SECOND_READINGS.lines()), |line| {
        let case: Value = serde_json::from_str(line).unwrap();
        let mut options: ReadOptions = serde_json::from_value(case["options"].clone()).unwrap();
        options.rules = Rules::V2;
        let bytes = case["text"].as_str().map_or_else(|| sample(options.name.as_ref().unwrap()), Into::into);
        let loaded = read(&bytes, &options).map_err(|error| error.to_string())?;
        expect_equal(&loaded.filtration, &detected(case["filtration"].to_string()).filtration)?;
        expect_equal(read(&bytes, &loaded.options).map_err(|error| error.to_string())?.filtration, loaded.filtration)
    });
}

#[test]
fn recorded_options_go_before_detection() {
    let mut options = detected("x;y;z\n0,5;1;7\n1,5;2;7\n").options;
    assert_eq!((options.format, &options.columns), (Some(Format::PointCloud), &columns("1,2,3")));
    options = serde_json::from_str(&serde_json::to_string(&options).unwrap()).unwrap();
    // Detection would take these rows for three triplets, with 1,234 in the thousands or in doubt.
    let points = read(b"0;1;1\n1;2;1,234\n0;2;0.5\n", &options).unwrap().filtration;
    assert_eq!((points.vertex_count(), points.position(0)), (2, Some(&[1.0, 2.0, 1.234][..])));
}
