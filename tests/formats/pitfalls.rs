//! Inputs that other tools have been reported to misread.

use homtrim::Kind;

use super::*;

#[cfg(feature = "diagrams")]
fn bars(text: impl AsRef<[u8]>) -> Vec<(i32, f64, f64)> {
    bars_of(&detected(text))
}

const LISTS: [Output; 4] = [Output::Sparse, Output::Edges, Output::MatrixMarket, Output::Json];

#[test]
fn a_value_of_zero_and_two_identical_points_are_an_edge() {
    let market = "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0\n";
    for text in ["0 1 0\n", "a,b,0\n", "0,0,1\n0,0,1\n1,1,0\n", "0\n1,1\n", "0.5,1.5\n0.5,1.5\n2,1\n", market] {
        assert_eq!(triplets(&detected(text).filtration)[0], (0, 1, 0.0), "{text}");
    }
}

#[test]
fn inf_is_a_missing_entry() {
    for text in [
        "0,1,inf\n1,0,2\ninf,2,0\n",
        "0,1,\n1,0,2\n,2,0\n",
        "0,1,Inf\n1,0,2\n,2,0\n",
        "1\ninf,2\n",
        "0 1 1\n1 2 2\n0 2 inf\n",
    ] {
        assert_eq!(triplets(&detected(text).filtration), [(0, 1, 1.0), (1, 2, 2.0)], "{text}");
    }
}

#[test]
#[cfg(feature = "diagrams")]
fn an_isolated_vertex_survives_every_writer() {
    let lone = detected("a b 1\nc\n").filtration;
    for output in LISTS {
        assert_eq!(bars(written(&lone, output).0), [(0, 0.0, 1.0), (0, 0.0, f64::INFINITY), (0, 0.0, f64::INFINITY)]);
    }
    let warnings = written(&lone, Output::Sparse).1.join(" ");
    assert!(warnings.contains("1 isolated vertex") && warnings.contains("labels"), "{warnings}");
    assert_eq!(written(&lone, Output::Edges), ("source,target,value\na,b,1\nc,c,0\n".into(), vec![]));
}

#[test]
fn values_keep_all_64_bits() {
    let text = "0 1 16777217\n0 2 16777216\n1 2 0.30000000000000004\n";
    assert_eq!(written(&detected(text).filtration, Output::Sparse), (text.into(), vec![]));
    assert!(refused("0,16777217,1\n16777216,0,2\n1,2,0\n").cause.contains("not symmetric"));
}

#[test]
fn order_and_direction_do_not_matter() {
    let both_ways = detected("2 1 3\n1 0 1\n0 2 2\n0 1 1\n1 2 3\n2 0 2\n");
    assert_eq!(triplets(&both_ways.filtration), [(0, 1, 1.0), (0, 2, 2.0), (1, 2, 3.0)]);
}

#[test]
fn neither_half_of_an_asymmetric_matrix_is_used_and_nan_is_refused() {
    for text in ["0 0 0 0\n1 0 0 0\n2 3 0 0\n4 5 6 0\n", "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6.001 0\n"] {
        assert!(refused(text).cause.contains("not symmetric"), "{text}");
    }
    let matrix = |entries: [f32; 4]| npy("<f4", "(2, 2)", entries.map(f32::to_le_bytes).as_flattened());
    assert!(refused(matrix([0.0, 1.0, 2.0, 0.0])).cause.contains("not symmetric"));
    assert!(refused(matrix([0.0, f32::NAN, f32::NAN, 0.0])).cause.contains("NaN"));
}

#[test]
fn as_many_points_as_dimensions_are_no_matrix() {
    let cloud = detected("0.5 0 0\n3.5 4 0\n0.5 0 2\n");
    assert_eq!(
        (cloud.format, &triplets(&cloud.filtration)[..2]),
        (Format::PointCloud, &[(0, 1, 5.0), (0, 2, 2.0)][..])
    );
}

#[test]
fn a_diagonal_is_not_one_more_point() {
    for text in ["0\n0.5,0\n1.25,1.5,0\n2,2.5,0.75,0\n", "0,0.5,1.25,2\n0,1.5,2.5\n0,0.75\n0\n"] {
        let triangle = detected(text);
        assert_eq!(triplets(&triangle.filtration), TOWNS);
        assert!(has_note(&triangle, "diagonal"));
    }
}

#[test]
#[cfg(feature = "diagrams")]
fn shifting_or_scaling_all_values_shifts_or_scales_the_bars() {
    for (scale, shift) in [(1.0, 0.0), (1.0, -10.0), (1.0, 7.0), (0.25, -1.0), (1024.0, 0.0)] {
        let at = |value: f64| scale * value + shift;
        let square = [
            (0, 0, 0.0),
            (1, 1, 1.0),
            (2, 2, 0.0),
            (3, 3, 0.0),
            (0, 1, 2.0),
            (1, 2, 3.0),
            (2, 3, 3.0),
            (0, 3, 4.0),
            (0, 2, 6.0),
        ];
        let text: String = square.iter().map(|&(a, b, value)| format!("{a} {b} {}\n", at(value))).collect();
        let expected = [(0, 0.0, 3.0), (0, 0.0, 3.0), (0, 0.0, f64::INFINITY), (0, 1.0, 2.0), (1, 4.0, 6.0)];
        for output in LISTS {
            let again = written(&detected(&text).filtration, output).0;
            assert_eq!(bars(&again), expected.map(|(degree, birth, death)| (degree, at(birth), at(death))), "{again}");
        }
    }
}

#[test]
#[cfg(feature = "diagrams")]
fn a_mesh_is_not_the_flag_complex_of_its_edges() {
    // The surface of a tetrahedron encloses a void, which the clique of its four vertices would fill.
    assert_eq!(bars(sample("mesh.off")), [(0, 0.0, f64::INFINITY), (2, 2.0, f64::INFINITY)]);
    assert!(write::filtration(Vec::new(), &detected(sample("mesh.off")).filtration, Output::Edges).is_err());
}

#[test]
fn an_off_header_may_be_fused_with_its_counts() {
    let clean = String::from_utf8(sample("mesh.off")).unwrap();
    for keyword in ["OFF", "OFF ", "# made by a scanner\nOFF\n# counts\n"] {
        let mesh = detected(clean.replace("OFF\n", keyword)).filtration;
        assert_eq!((mesh.kind(), &mesh), (Kind::LowerStar, &detected(&clean).filtration));
    }
}

#[test]
fn the_size_line_of_matrix_market_is_no_edge() {
    let matrix = detected("%%MatrixMarket matrix coordinate real general\n%\n5 5 1\n1 2 0.5\n").filtration;
    assert_eq!((triplets(&matrix), matrix.vertex_values()), (vec![(0, 1, 0.5)], &[0.0; 5][..]));
}

#[test]
fn a_label_is_never_a_formula() {
    let formulas = ["=1+1", "+x", "-2", "@SUM(A1)", "'=3", "</text>"];
    let graph = detected("0 1 1\n2 3 1\n4 5 1\n").filtration.with_labels(formulas.map(String::from)).unwrap();
    let csv = written(&graph, Output::Edges).0;
    assert_eq!(csv, "source,target,value\n'=1+1,'+x,1\n'-2,'@SUM(A1),1\n''=3,</text>,1\n");
    assert_eq!(detected(csv).filtration, graph);
}

#[test]
fn vertices_with_one_label_stay_apart() {
    let graph = detected("0 1 1\n1 2 2\n").filtration.with_labels(["a", "a", "a_1"].map(String::from)).unwrap();
    let (csv, warnings) = written(&graph, Output::Edges);
    assert_eq!((triplets(&detected(csv).filtration), warnings.len()), (triplets(&graph), 1));
}
