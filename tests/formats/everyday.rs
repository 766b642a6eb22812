//! One file of each kind that users bring. The diagrams are small enough to work out by hand.
#![cfg(feature = "diagrams")]

use homtrim::format::{Faces, Fault, Merge, Problem};

use super::*;

const INF: f64 = f64::INFINITY;

pub fn try_open(name: &str, choose: impl FnOnce(&mut ReadOptions)) -> Result<Loaded, ReadError> {
    read_with(sample(name), |options| {
        options.name = Some(name.into());
        choose(options);
    })
}

pub fn open(name: &str) -> Loaded {
    try_open(name, |_| {}).unwrap()
}

pub fn error_of(name: &str) -> ReadError {
    try_open(name, |_| {}).unwrap_err()
}

pub fn in_degree(loaded: &Loaded, degree: i32) -> Vec<(f64, f64)> {
    bars_of(loaded).into_iter().filter(|bar| bar.0 == degree).map(|bar| (bar.1, bar.2)).collect()
}

pub fn deaths(loaded: &Loaded) -> Vec<f64> {
    in_degree(loaded, 0).into_iter().map(|bar| bar.1).collect()
}

/// The number of points and their dimension.
pub fn shape(loaded: &Loaded) -> (usize, usize) {
    (loaded.filtration.vertex_count(), loaded.filtration.position(0).unwrap().len())
}

#[test]
fn meshes_are_meshes() {
    let obj = open("tetrahedron.obj");
    assert_eq!((obj.filtration.vertex_count(), bars_of(&obj)), (4, vec![(0, 0.0, INF), (2, 1.0, INF)]));
    assert_eq!(detected(sample("tetrahedron.obj")).filtration, obj.filtration);
    let polygons = open("tetrahedra.off");
    assert!(in_degree(&polygons, 2).contains(&(3.0, INF)) && suggests(&polygons, &[Setting::Faces(Faces::Simplices)]));
    let solid = try_open("tetrahedra.off", |it| it.faces = Some(Faces::Simplices)).unwrap();
    assert_eq!(bars_of(&solid), [(0, 0.0, INF)]);
}

#[test]
fn row_numbers_and_colours_are_no_coordinates() {
    let square = open("rownames.csv");
    assert_eq!((shape(&square), in_degree(&square, 1)), ((4, 2), vec![(1.0, 2f64.sqrt())]));
    let coloured = open("coloured.xyz");
    assert!(shape(&coloured) == (4, 3) && has_note(&coloured, "colour"));
}

#[test]
fn correlations_are_asked_about_or_noted() {
    let question = error_of("correlation-triangle.csv");
    let as_correlations = [Setting::Format(Format::UpperDistance), Setting::Diagonal(true), Setting::Negate(true)];
    assert_eq!(remedies(&question), [&as_correlations[..], &as_correlations[..1]]);
    assert!(matches!(question.problem, Problem::Ambiguous(_)));
    assert_eq!(try_open("correlation-triangle.csv", |it| it.diagonal = true).unwrap().filtration.vertex_count(), 4);
    let negated = try_open("correlation-triangle.csv", |it| {
        it.diagonal = true;
        it.negate = true;
    })
    .unwrap();
    assert_eq!(in_degree(&negated, 0), [(-1.0, -0.9), (-1.0, -0.8), (-1.0, -0.7), (-1.0, INF)]);
    let zeroed = open("correlation-zeroed.txt");
    assert!(triplets(&zeroed.filtration)[1] == (0, 2, -0.3) && suggests(&zeroed, &[Setting::Negate(true)]));
}

#[test]
fn edges_with_times_are_edges() {
    let konect = open("timestamps.konect").filtration;
    assert_eq!((konect.vertex_count(), konect.edges().len()), (5, 5));
    let answer = [Setting::Format(Format::Edges), Setting::Columns(columns("2,3,1")), Setting::Merge(Merge::Min)];
    let question = error_of("contacts.dat");
    assert_eq!((question.fault, &remedies(&question)[0][..]), (Fault::Ambiguous, &answer[..]));
    let contacts = try_open("contacts.dat", |it| *it = question.suggestions()[0].applied_to(it)).unwrap();
    assert_eq!((contacts.filtration.vertex_count(), in_degree(&contacts, 1)), (5, vec![(80.0, INF)]));
}

#[test]
fn a_reading_that_may_be_right_stays_and_names_the_other() {
    let series = open("series.csv");
    assert!(
        shape(&series) == (5, 2)
            && suggests(&series, &[Setting::Format(Format::Grid), Setting::Columns(columns("value"))])
    );
    let image = try_open("series.csv", |it| it.format = Some(Format::Grid)).unwrap();
    assert!(image.filtration.vertex_count() == 10 && suggests(&image, &[Setting::Columns(columns("value"))]));
    let signal = try_open("series.csv", |it| {
        it.format = Some(Format::Grid);
        it.columns = columns("value");
    })
    .unwrap();
    assert_eq!(bars_of(&signal), [(0, 1.0, INF), (0, 2.0, 6.0)]);

    let wide = open("points-in-columns.csv");
    assert!(shape(&wide) == (2, 6) && suggests(&wide, &[Setting::Transpose(true)]));
    let tall = try_open("points-in-columns.csv", |it| it.transpose = true).unwrap();
    assert_eq!((shape(&tall), tall.filtration.position(4)), ((6, 2), Some(&[3.1, 2.2][..])));

    let whole = open("whole-points.txt");
    assert!(whole.format == Format::Sparse && suggests(&whole, &[Setting::Format(Format::PointCloud)]));
    let adjacency = open("adjacency.csv");
    assert!(adjacency.filtration.edges().len() == 6 && suggests(&adjacency, &[Setting::Absent(0.0)]));
    let cycle = try_open("adjacency.csv", |it| it.absent = Some(0.0)).unwrap();
    assert_eq!((cycle.filtration.edges().len(), in_degree(&cycle, 1)), (4, vec![(3.0, INF)]));
}

#[test]
fn a_perseus_bitmap_is_named_and_its_header_is_no_data() {
    let error = error_of("perseus.txt");
    assert!(error.cause.contains("Perseus bitmap") && remedies(&error) == [[Setting::Format(Format::Perseus)]]);
    assert_eq!(bars_of(&chosen(sample("perseus.txt"), Format::Perseus)), [(0, 1.0, INF), (1, 1.0, 7.0)]);
}

#[test]
fn networks_open() {
    let pajek = open("square.net");
    assert_eq!((pajek.filtration.vertex_count(), in_degree(&pajek, 1)), (4, vec![(1.0, INF)]));
    let gml = open("square.gml");
    assert_eq!((labels(&gml.filtration).concat(), in_degree(&gml, 1)), ("abcd".into(), vec![(2.0, INF)]));
    let cases: [(&str, &str, &[Triplet]); 4] = [
        ("sparse.npz", "0 1", &[(0, 1, 1.0)]),
        ("d3.json", "a b", &[(0, 1, 2.0)]),
        ("infinity.json", "0 1 2", &[(0, 1, 1.0)]),
        ("tuple-ids.json", "(0, 0) (0, 1) (1, 0) (1, 1)", &[(0, 1, 1.0), (0, 2, 1.0), (1, 3, 1.0), (2, 3, 1.0)]),
    ];
    check_all(&cases, |&(name, names, edges)| {
        let filtration = open(name).filtration;
        expect_equal((labels(&filtration).join(" "), triplets(&filtration)), (names.into(), edges.into()))
    });
}

#[test]
fn an_error_names_the_option_that_gets_past_it() {
    assert_eq!(remedies(&error_of("repeated-pairs.csv"))[0], [Setting::Merge(Merge::Min)]);
    let merged = try_open("repeated-pairs.csv", |it| it.merge = Some(Merge::Min)).unwrap();
    assert_eq!(triplets(&merged.filtration), [(0, 1, 10.0), (1, 2, 20.0)]);
    for name in ["incomplete-row.csv", "masked.grid"] {
        assert_eq!(remedies(&error_of(name)), [[Setting::SkipIncomplete(true)]]);
    }
    let points = try_open("incomplete-row.csv", |it| it.skip_incomplete = true).unwrap();
    assert!(shape(&points) == (3, 2) && has_note(&points, "1 row with a missing value: line 3"));
    assert_eq!(in_degree(&try_open("masked.grid", |it| it.skip_incomplete = true).unwrap(), 1), [(2.0, INF)]);
    let infinite = chosen("1 1 1\n1 inf 1\n1 1 2\n", Format::Grid);
    assert!(
        in_degree(&infinite, 1) == [(2.0, INF)]
            && has_note(&infinite, "left out (1 pixel)")
            && has_note(&infinite, "cubical")
    );
    assert_eq!(remedies(&try_open("bytes.npy", |it| it.negate = true).unwrap_err()), [[Setting::Format(Format::Grid)]]);
}

#[test]
fn rounding_placeholders_and_comments_are_no_faults() {
    let rounded = open("last-digit.txt");
    assert!(triplets(&rounded.filtration)[0] == (0, 1, 368.67) && has_note(&rounded, "rounding"));
    assert_eq!(deaths(&open("gudhi-triangle.csv")), [1.0, 2.0, 4.0, INF]);
    assert_eq!(open("comment.off").filtration.vertex_values(), [0.0, 1.0, 2.0, 3.0]);
    assert_eq!(open("comment.pgm").filtration, Filtration::grid(&[2, 3], vec![1.0, 5.0, 2.0, 3.0, 6.0, 4.0]).unwrap());
}

#[test]
fn a_triangle_enters_after_its_edges() {
    for name in ["textbook.json", "textbook.txt"] {
        assert_eq!(bars_of(&open(name)), [(0, 0.0, 1.0), (0, 0.0, 2.0), (0, 0.0, INF), (1, 3.0, 4.0)]);
    }
}
