//! Filtrations given simplex by simplex. tests/python holds their diagrams to GUDHI's.

use homtrim::Kind;
use homtrim::format::Place::{Column, Line};
use homtrim::format::Threshold;

use super::errors::is_refused_with;
use super::*;

#[test]
fn every_notation_gives_one_subdivision() {
    let expected = detected(sample("simplices.txt"));
    assert_eq!(labels(&expected.filtration), ["0", "1", "2", "0+1", "0+2", "1+2", "0+1+2"]);
    // Vertex 2 is not listed, and enters with the edge 1–2. A triangle has 3! chains of faces.
    assert_eq!(
        (expected.filtration.vertex_values(), expected.filtration.simplices().count()),
        (&[0.0, 0.0, 2.0, 1.0, 3.0, 2.0, 4.0][..], 6)
    );
    let notations = [
        "simplex : value\n0 : 0\n1 : 0\n1 0 : 1\n1 2 : 2 # late\n0 2 : 3\n0 1 2 : 4\n",
        "0:0\n1:0\n0,1:1\n1,2:2\n0,2:3\n0,1,2:4\n",
        "[0] -> 0.00\n[1] -> 0.00\n[0, 1] -> 1.00\n[1, 2] -> 2.00\n[0, 2] -> 3.00\n[0, 1, 2] -> 4.00\n",
        "[([0], 0.0), ([1], 0.0), ([0, 1], 1.0), ([1, 2], 2.0), ([0, 2], 3.0), ([0, 1, 2], np.float64(4.0))]\n",
        "[([0], 0.0),\n ([1], 0.0),\n ([0, 1], 1.0),\n ([1, 2], 2.0),\n ([0, 2], 3.0),\n ([0, 1, 2], 4.0)]\n",
        r#"{"version": 1, "kind": "simplicial", "vertices": [{"value": 0}, {}, {}], "simplices": [[[1], 0], [[1, 0], 1], [[1, 2], 2], [[0, 2], 3], [[0, 1, 2], 4]]}"#,
    ];
    check_all(&notations, |text| {
        expect_equal(&read_with(text, |_| {}).map_err(|error| error.to_string())?.filtration, &expected.filtration)
    });
    for edges in ["chr1:100 chr2:200\nchr2:200 chr3:50\n", "a,b:1\nc,d:2\n"] {
        assert_eq!(detected(edges).format, Format::Edges);
    }
}

#[test]
fn flag_and_lower_star_values_are_read_as_such() {
    let edges = "a : 0\nb : 0\nc : 0\na b : 1\nb c : 2\na c : 3\n";
    assert_eq!(detected(format!("{edges}a b c : 3\n")).filtration, detected("a b 1\nb c 2\na c 3\n").filtration);
    // The flag complex of these edges would fill the triangle.
    assert_eq!(detected(edges).barycentres, [&[0][..], &[1], &[2], &[0, 1], &[0, 2], &[1, 2]]);
    let hollow = detected("a : 0\nb : 1\nc : 2\na b : 1\nb c : 2\na c : 2\n").filtration;
    assert_eq!(
        (hollow.kind(), hollow.vertex_values(), hollow.simplices().count()),
        (Kind::LowerStar, &[0.0, 1.0, 2.0][..], 3)
    );
}

#[test]
fn a_barycentre_is_at_the_mean_of_its_corners() {
    let document = r#"{"version": 1, "kind": "simplicial", "simplices": [[[0, 1], 1], [[0, 2], 1], [[1, 2], 1], [[0, 1, 2], 2]],
        "vertices": [{"position": [0, 0]}, {"position": [6, 0]}, {"position": [0, 3]}]}"#;
    let filtration = detected(document).filtration;
    assert_eq!([3, 6].map(|vertex| filtration.position(vertex).unwrap()), [[3.0, 0.0], [2.0, 1.0]]);
}

#[test]
fn negation_comes_before_the_check_and_a_threshold_cuts_simplices() {
    let strengths = "z : 1\na : 9\nb : 9\nc : 9\na b : 8\nb c : 7\na c : 6\na b c : 5\n";
    assert_eq!(remedies(&refused(strengths)), [[Setting::Negate(true)]]);
    let cut = read_with(strengths, |it| {
        it.negate = true;
        it.threshold = Some(Threshold::Value(-7.0));
    })
    .unwrap();
    assert_eq!(cut.filtration.vertex_values(), [-9.0, -9.0, -9.0, -8.0, -7.0]);
    assert_eq!(cut.barycentres, [&[0][..], &[1], &[2], &[0, 1], &[1, 2]]);
}

#[test]
fn faults_name_their_simplices() {
    let document = |simplices| {
        format!("{{\"version\": 1, \"kind\": \"simplicial\", \"vertices\": [{{}}, {{}}],\n\"simplices\": {simplices}}}")
    };
    let cases = [
        (
            "a b c : 4\nd : 0\na : 5\n".into(),
            Some(Line(3)),
            "the face \"a\" enters at 5, after its coface \"a+b+c\" at 4 (line 1)",
        ),
        ("a b : inf\na b c : 4\n".into(), Some(Line(1)), "\"a+b\" enters at inf, after its coface \"a+b+c\""),
        ("a b : 1\nb a : 2\n".into(), Some(Line(2)), "two values"),
        ("a : 0\nb : 0\na a : 2\n".into(), Some(Line(3)), "names \"a\" twice"),
        ("a : 0\nb : 0\na b\n".into(), Some(Line(3)), "not a simplex with a value"),
        ("a : 0\nb : 0\na b : x\n".into(), Some(Line(3)), "not a number"),
        (document("[[[0, 2], 1]]"), Some(Column(2, 15)), "no vertex 2"),
        (document("[[[0], 1]]"), None, "vertex 1 has no finite value"),
    ];
    check_all(&cases, |(text, place, cause)| is_refused_with(text.as_bytes(), *place, cause));
}
