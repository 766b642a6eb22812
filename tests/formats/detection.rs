//! Each format is found from its content, and an ambiguous file gets a question.

use homtrim::format::Format::*;
use homtrim::format::{Axis, Problem};
use homtrim::{Filtration, Kind};

use super::*;

#[test]
fn every_format_of_distances_is_found_without_its_name() {
    let cases = [
        ("sparse.txt", Sparse),
        ("edges.csv", Edges),
        ("distance.csv", Distance),
        ("labelled-distance.csv", Distance),
        ("lower-distance.csv", LowerDistance),
        ("upper-distance.csv", UpperDistance),
        ("flag.json", Json),
        ("node-link.json", Json),
        ("distance.mtx", MatrixMarket),
        ("array.mtx", MatrixMarket),
        ("distance.bin", Binary),
        ("distance.dipha", Dipha),
        ("distance.npy", Npy),
        ("distance.npz", Npz),
        ("edges.csv.gz", Edges),
        ("network.graphml", Graphml),
        ("network.gexf", Gexf),
        ("network.gml", Gml),
        ("network.net", Pajek),
    ];
    check_all(&cases, |&(name, format)| {
        let loaded = detected(sample(name));
        expect_equal((loaded.format, triplets(&loaded.filtration)), (format, TOWNS.to_vec()))?;
        expect_equal(loaded.summary.ends_with(": 4 vertices and 6 edges."), true)?;
        expect_equal(chosen(sample(name), format).filtration, loaded.filtration)
    });
}

#[test]
fn points_get_euclidean_distances_and_keep_their_positions() {
    // A 1.5 by 2 rectangle has a diagonal of 2.5, and its centre is half that from each corner.
    let sides = [(0, 1, 1.5), (0, 2, 2.5), (0, 3, 2.0), (1, 2, 2.0), (1, 3, 2.5), (2, 3, 1.5)];
    let mut expected = [&sides[..], &[0, 1, 2, 3].map(|corner| (corner, 4, 1.25))].concat();
    expected.sort_by_key(|edge| (edge.0, edge.1));
    for name in ["points.csv", "points.npy", "points.off"] {
        let cloud = detected(sample(name)).filtration;
        assert_eq!((triplets(&cloud), cloud.position(4)), (expected.clone(), Some(&[0.75, 1.0][..])), "{name}");
    }
    assert_eq!(labels(&detected(sample("points.csv")).filtration), ["p", "q", "r", "s", "m"]);
}

#[test]
fn images_and_grids_give_one_function() {
    let expected = Filtration::grid(&[2, 3], vec![1.0, 9.0, 2.0, 7.0, 3.0, 8.0]).unwrap();
    for name in ["image.png", "image.pgm", "plain.pgm", "image.dipha"] {
        assert_eq!(detected(sample(name)).filtration, expected, "{name}");
    }
    for bytes in [sample("image.grid"), sample("image.png"), npy("|u1", "(2, 3)", &[1, 9, 2, 7, 3, 8])] {
        assert_eq!(chosen(bytes, Grid).filtration, expected);
    }
    assert_eq!(detected([b"\xef\xbb\xbf", &sample("plain.pgm")[..]].concat()).filtration, expected);
    assert_eq!(detected(npy("|i1", "(2, 2, 2)", &[255; 8])).filtration.vertex_values(), [-1.0; 8]);
    assert_eq!(detected(b"P5 2 1 65535\n\x01\x00\xff\xff").filtration.vertex_values(), [256.0, 65535.0]);
}

#[test]
fn a_mesh_is_filtered_by_the_chosen_height() {
    assert_eq!(detected(sample("mesh.off")).filtration.vertex_values(), [0.0, 0.5, 1.0, 2.0]);
    let by_x = read_with(sample("mesh.off"), |options| {
        options.height = Some(Axis::X);
        options.negate = true;
    })
    .unwrap();
    assert_eq!(by_x.filtration.vertex_values(), [0.0, -1.0, 0.0, -1.0]);
    assert_eq!(chosen(sample("mesh.off"), PointCloud).filtration.kind(), Kind::Flag);
    let quad = detected("COFF\n4 1 0\n0 0 0 1 1 1 1\n1 0 1 1 1 1 1\n1 1 2 1 1 1 1\n0 1 3 1 1 1 1\n4 0 1 2 3 255 0 0\n");
    assert_eq!(quad.filtration.simplices().collect::<Vec<_>>(), [[0, 1, 2], [0, 2, 3]]);
}

#[test]
fn small_and_unusual_tables_are_found() {
    let cases = [
        ("0 1 0.5", Sparse, 2, 1),
        ("0 5 1", Sparse, 6, 1),
        ("0 1 1\n1 2 1\n0 2 1\n", Sparse, 3, 3),
        ("0 1 2\n1 2 3\n2 3 4\n", Sparse, 4, 3),
        ("0 1 1\n3 4 1\n", Sparse, 5, 2),
        ("i,j,value\n0,1,1\n3,4,1\n", Sparse, 5, 2),
        ("source,target,value\n0,1,1\n3,4,1\n", Edges, 4, 2),
        ("1,2,0.5\n2,3,0.5\n", Edges, 3, 2),
        ("a b\nb c\n", Edges, 3, 2),
        ("u v\nv w\n", Edges, 3, 2),
        ("u v 0.5\nv w 1\n", Edges, 3, 2),
        ("Source;Target\nA;B\nC;A\n", Edges, 3, 2),
        ("gene1,gene2\np53,mdm2\n", Edges, 2, 1),
        ("c\na b 1\n", Edges, 3, 1),
        ("a\nb\n", Edges, 2, 0),
        ("a b 1\nc\nd\ne\nf g 1\n", Edges, 7, 2),
        ("My network\na b 1\nb c 1\n", Edges, 3, 2),
        ("```\na b 1\n```\n", Edges, 2, 1),
        ("0 1 1\n0 0 1\n2 2 0\n", Sparse, 3, 1),
        ("P2 P5 1\nP5 P7 2\n", Edges, 3, 2),
        ("OFF ON 1\nON IDLE 2\n", Edges, 3, 2),
        ("0 1 {}\n1 2 {}\n", Edges, 3, 2),
        ("New York\tLos Angeles\t3\nBoston\tNew York\t1\n", Edges, 3, 2),
        ("source,target,value\n", Edges, 0, 0),
        ("0 1\n1 0\n", Distance, 2, 1),
        ("0 1 1\n1 0 1\n1 1 0\n", Distance, 3, 3),
        (",1,2\n1,,3\n2,3,\n", Distance, 3, 3),
        ("0,1,\n1,0,2\n,2,0\n", Distance, 3, 2),
        ("0\t1\t\n1\t0\t2\n\t2\t0\n", Distance, 3, 2),
        (",u,v\nu,0,1\nv,1,0\n", Distance, 2, 1),
        ("u,v,w\n0,1,2\n1,0,3\n2,3,0\n", Distance, 3, 3),
        ("id,7,8\n7,0,1\n8,1,0\n", Distance, 2, 1),
        ("0.5", LowerDistance, 2, 1),
        ("0 0\n1 0\n0 1\n1 1\n", PointCloud, 4, 6),
        ("x,y,z\n0,1,1\n1,2,1\n0,2,1\n", PointCloud, 3, 3),
        ("0 0 0\n1 0 0\n0 1 0\n0 0 1\n", PointCloud, 4, 6),
        ("0.5 1.5\n", PointCloud, 1, 0),
        ("5.1,3.5,setosa\n4.9,3.0,setosa\n7.0,3.2,versicolor\n", PointCloud, 3, 3),
        ("id,x,y\n1,0.5,0\n2,1.5,1\n", PointCloud, 2, 1),
        ("1 5 2 8 3\n", Grid, 5, 4),
    ];
    check_all(&cases, |&(text, format, vertices, edges)| {
        let Loaded { filtration, format: found, .. } = read_with(text, |_| {}).map_err(|error| error.to_string())?;
        expect_equal((found, filtration.vertex_count(), filtration.edges().len()), (format, vertices, edges))
    });
}

#[test]
fn two_likely_readings_are_a_question_whose_answers_work() {
    let cases: [(&str, &[Format]); 8] = [
        ("1 2 0.5\n2 3 0.5\n", &[Edges, Sparse]),
        ("1001 1002 0.5\n1002 2005 1.5\n", &[Edges, Sparse]),
        ("10 20 3\n40 50 6\n70 80 9\n15 25 1\n", &[Edges, Sparse, PointCloud]),
        ("0 1\n1 2\n2 0\n", &[Edges, PointCloud]),
        ("1\n2\n3\n4\n", &[Grid, PointCloud]),
        ("1,2,3,4,5,6\n", &[Grid, LowerDistance, UpperDistance]),
        ("0 0 0\n1 0 0\n0 1 0\n", &[Sparse, PointCloud]),
        ("1 2 3 4 5\n6 7 8 9 1\n2 3 4 5 6\n7 8 9 1 2\n3 4 5 6 7\n", &[PointCloud, Grid]),
    ];
    check_all(&cases, |&(text, formats)| {
        expect_equal(
            read_with(text, |_| {}).map_err(|error| error.problem).err(),
            Some(Problem::Ambiguous(formats.to_vec())),
        )?;
        expect_equal(chosen(text, formats[0]).filtration == chosen(text, formats[formats.len() - 1]).filtration, false)
    });
}

#[test]
fn the_extension_decides_an_ambiguous_file() {
    let named = |name: &str| read_with("1,2,3,4,5,6", |options| options.name = Some(name.into())).unwrap().filtration;
    assert_eq!(triplets(&named("d.lower_distance_matrix"))[2], (0, 3, 4.0));
    assert_eq!(triplets(&named("d.upper_distance_matrix"))[2], (0, 3, 3.0));
    let list = read_with("1 2 0.5\n2 3 0.5\n", |options| options.name = Some("G.EDGELIST".into())).unwrap();
    assert_eq!(labels(&list.filtration), ["1", "2", "3"]);
}

#[test]
fn each_assumption_gets_a_note() {
    let cases: [(&[u8], &str); 12] = [
        (b"a b\nb c\n", "all enter at 1"),
        (b"1 2 3\n2 0.5 3\n3 3 0\n", "births"),
        (b"Distances in km\n0.5\n1.25,1.5\n", "Line 1 was skipped as a title"),
        (b"0 1 1\n3 4 1\n", "1 isolated vertex"),
        (b"K\xf6ln Bonn 1\n", "Windows-1252"),
        (b"0 0.3\n0.30000000000000004 0\n", "rounding"),
        (b"source,target,weight,year\na,b,1,1999\n", "\"year\""),
        (b"source,target,year\na,b,1999\n", "\"year\" was read as the values"),
        (b"source,target,id\na,b,0\nb,c,1\n", "all enter at 1"),
        (b"a,b,1\n#c,d,2\n", "1 comment line"),
        (b"#c,d,2\na,b,1\n", "1 comment line"),
        (br#"{"version": 1, "kind": "flag", "vertices": [{"lable": "u"}]}"#, "\"lable\""),
    ];
    check_all(&cases, |&(bytes, words)| expect_equal(has_note(&detected(bytes), words), true));
}

#[test]
fn only_rows_that_were_read_as_points_are_said_to_be() {
    for (text, format) in [("75 35 3 8\n", Format::Grid), ("75 35 3 8\n2 6 4 1\n", Format::PointCloud)] {
        let loaded = detected(text);
        assert_eq!((loaded.format, has_note(&loaded, "read as a point")), (format, format == Format::PointCloud));
    }
}
