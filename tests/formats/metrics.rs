//! Metrics, periods and subsamples. The Python tests hold them to SciPy and ripser.py.

use homtrim::format::{Cut, Fault, Metric, Place, Problem, Threshold};
use proptest::prelude::*;
use proptest::sample::select;

use super::properties::seeded;
use super::*;

fn as_points(text: &str, choose: impl FnOnce(&mut ReadOptions)) -> Result<Loaded, ReadError> {
    read_with(text, |options| {
        options.format = Some(Format::PointCloud);
        choose(options);
    })
}

fn distance(text: &str, metric: Metric, period: &[f64]) -> f64 {
    let loaded = as_points(text, |options| {
        options.metric = Some(metric);
        options.period = period.to_vec();
    });
    loaded.unwrap().filtration.edges()[0].value
}

#[test]
fn each_metric_gives_its_distance() {
    let cases: [(&str, Metric, &[f64], f64); 11] = [
        ("1 1\n4 5\n", Metric::Euclidean, &[], 5.0),
        ("1 1\n4 5\n", Metric::Manhattan, &[], 7.0),
        ("1 1\n4 5\n", Metric::Chebyshev, &[], 4.0),
        ("1 1\n28 -3\n", Metric::Euclidean, &[10.0], 5.0),
        ("0 0\n9 9\n", Metric::Manhattan, &[10.0, f64::INFINITY], 10.0),
        ("3 0\n0 1e-300\n", Metric::Cosine, &[], 1.0),
        ("1 2\n3 6\n", Metric::Cosine, &[], 0.0),
        ("1 2\n9 7\n", Metric::Correlation, &[], 2.0),
        ("10 180\n10 -180\n", Metric::GreatCircle, &[], 0.0),
        ("90 0\n90 77\n", Metric::GreatCircle, &[], 0.0),
        ("90 0\n-90 0\n", Metric::GreatCircle, &[], 180.0),
    ];
    check_all(&cases, |&(text, metric, period, expected)| {
        expect_equal((distance(text, metric, period) - expected).abs() <= 1e-15 * expected, true)
    });
}

#[test]
fn a_point_without_distances_is_named_with_its_place() {
    let cases = [
        ("0 0\nNA 1\n95 0\n", Metric::GreatCircle, "latitude 95"),
        ("1 0\nNA 1\n0 0\n", Metric::Cosine, "zero vector"),
        ("1 0\nNA 1\n2 2\n", Metric::Correlation, "equal coordinates"),
    ];
    for (text, metric, cause) in cases {
        let choose = |options: &mut ReadOptions| {
            options.metric = Some(metric);
            options.skip_incomplete = true;
        };
        let error = as_points(text, choose).unwrap_err();
        assert!(error.place == Some(Place::Line(3)) && error.cause.contains(cause), "{error}");
    }
}

#[test]
fn options_for_points_are_refused_where_they_make_no_sense() {
    type Choice = fn(&mut ReadOptions);
    let cases: [(&str, Choice); 10] = [
        ("distance.csv", |it| it.metric = Some(Metric::Euclidean)),
        ("mesh.off", |it| it.metric = Some(Metric::Cosine)),
        ("image.png", |it| it.subsample = Some(2)),
        ("edges.csv", |it| it.subsample = Some(2)),
        ("network.gml", |it| it.period = vec![1.0]),
        ("points.csv", |it| it.subsample = Some(0)),
        ("points.csv", |it| it.period = vec![0.0]),
        ("points.csv", |it| it.period = vec![1.0; 3]),
        ("points.csv", |it| *it = serde_json::from_str(r#"{"metric": "cosine", "period": 1}"#).unwrap()),
        ("coloured.xyz", |it| it.metric = Some(Metric::GreatCircle)),
    ];
    check_all(&cases, |&(name, choose)| {
        expect_equal(read_with(sample(name), choose).err().map(|error| error.fault), Some(Fault::UnsuitableOption))
    });
}

#[test]
fn a_subsample_takes_the_farthest_point_and_keeps_its_label() {
    // From 0 the farthest is 10. Then 4 and 6 are both 4 away, and the earlier row wins, which leaves 6 at 2 from it.
    let line = "0\n4\n6\n10\n1\n";
    let three = as_points(line, |it| it.subsample = Some(3)).unwrap();
    assert_eq!(labels(&three.filtration), ["0", "3", "1"]);
    assert_eq!(triplets(&three.filtration), [(0, 1, 10.0), (0, 2, 4.0), (1, 2, 6.0)]);
    assert!(has_note(&three, "radius is 2, so the diagrams are within 4 of those of the whole."));
    assert_eq!(
        as_points(line, |it| it.subsample = Some(9)).unwrap().filtration,
        chosen(line, Format::PointCloud).filtration
    );
    let repeats = as_points("a,1\nb,1\nc,1\n", |it| it.subsample = Some(2)).unwrap();
    assert_eq!(labels(&repeats.filtration), ["a", "b"]);
}

#[test]
fn the_diagrams_are_promised_to_be_near_only_where_that_is_true() {
    type Choice = fn(&mut ReadOptions);
    let points = "1.5 0\n0 1\n2 2\n3 1\n";
    let matrix = "0 1 2\n1 0 3\n2 3 0\n";
    let cases: [(&str, Choice, bool); 8] = [
        (points, |it| it.metric = Some(Metric::GreatCircle), true),
        (points, |it| it.threshold = Some(Threshold::Enclosing), true),
        (points, |it| it.metric = Some(Metric::Cosine), false),
        (points, |it| it.threshold = Some(Threshold::Value(2.0)), false),
        (points, |it| it.knn = Some(1), false),
        (matrix, |_| {}, true),
        (matrix, |it| it.negate = true, false),
        ("a,b,c\n0.5,1,2\n1,0,3\n2,3,0\n", |_| {}, false),
    ];
    check_all(&cases, |&(text, choose, is_promised)| {
        let loaded = read_with(text, |options| {
            options.subsample = Some(2);
            choose(options);
        });
        let loaded = loaded.map_err(|error| error.to_string())?;
        expect_equal((has_note(&loaded, "covering radius"), has_note(&loaded, "are within")), (true, is_promised))?;
        expect_equal(has_note(&loaded, "if these are distances of a metric"), is_promised && text == matrix)
    });
}

#[test]
fn a_subsample_is_offered_first_and_gets_past_the_limit_on_vertices() {
    let line: String = (0..600).map(|x| format!("{x}.5 0.5\n")).collect();
    let Problem::TooLarge(offers) = read_with(&line, |it| it.limits.edges = 5000).unwrap_err().problem else {
        panic!()
    };
    assert_eq!((offers[0].cut, offers[1].cut, offers[1].edges), (Cut::Subsample(50), Cut::Subsample(100), 4950));
    let error = read_with(&line, |it| it.limits.vertices = 500).unwrap_err();
    assert_eq!(remedies(&error), [[Setting::Subsample(Some(500))]]);
}

proptest! {
    #![proptest_config(seeded(300))]

    /// The neighbours are found with a tree, or for periods by a scan, and the reference takes them from all pairs.
    #[test]
    fn every_metric_finds_the_neighbours_that_its_matrix_has(
        points in prop::collection::vec((1..6, 6..11), 2..50),
        (metric, period) in select(vec![
            (Metric::Manhattan, vec![]),
            (Metric::Chebyshev, vec![]),
            (Metric::Cosine, vec![]),
            (Metric::Correlation, vec![]),
            (Metric::GreatCircle, vec![]),
            (Metric::Euclidean, vec![0.4]),
        ]),
        k in 1..5u32,
    ) {
        let text: String = points.iter().map(|(x, y)| format!("{} {}\n", f64::from(*x) / 10.0, f64::from(*y) / 10.0)).collect();
        let cut = |knn| as_points(&text, |options| {
            options.metric = Some(metric);
            options.period.clone_from(&period);
            options.knn = knn;
        });
        let all_pairs = written(&cut(None).unwrap().filtration, Output::MatrixMarket).0;
        let expected = read_with(all_pairs, |options| options.knn = Some(k)).unwrap();
        prop_assert_eq!(triplets(&cut(Some(k)).unwrap().filtration), triplets(&expected.filtration));
    }
}
