//! A faulty file is refused with the place, the cause and a remedy.

use homtrim::format::Place::{self, Byte, Column, Line};
use homtrim::format::{Fault, Setting};

use super::*;

pub fn is_refused_with(bytes: &[u8], place: Option<Place>, cause: &str) -> Result<(), String> {
    let error = match read_with(bytes, |_| {}) {
        Ok(loaded) => return Err(loaded.summary),
        Err(error) => error,
    };
    let is_right = error.place == place && error.cause.contains(cause) && !error.remedy.is_empty();
    if is_right { Ok(()) } else { Err(error.to_string()) }
}

#[test]
fn faults_in_tables_are_placed() {
    let cases = [
        ("0 1 0.5\n1 2 NaN\n", Column(2, 3), "NaN"),
        ("0 1 nan\n1 2 1\n", Column(1, 3), "NaN"),
        ("a,b,1\nb,c,NA\n", Column(2, 3), "NaN"),
        ("0.5,1\n#N/A,2\n1,3\n", Column(2, 1), "NaN"),
        ("0,1,2\n1,0,nan\n2,nan,0\n", Column(2, 3), "NaN"),
        ("0 1 0.5\n# note\n\n1 2 oops\n", Column(4, 3), "\"oops\" is not a number"),
        ("0 1 oops\n1 2 0.5\n2 3 1\n", Column(1, 3), "\"oops\""),
        ("0 1 0.5\n1 x 0.7\n2 3 1\n", Column(2, 2), "\"x\" is not an index"),
        ("oops 0.2 0.3\n0.1 0.2 0.3\n0.4 0.5 0.7\n", Column(1, 1), "\"oops\""),
        ("0 1 0.5\noops\n2 3 1\n", Line(2), "1 cell"),
        ("source,target,value\n0,1,1\noops\n", Line(3), "\"oops\" stands alone"),
        ("a b oops\nb c 1\nc d 2\n", Column(1, 3), "\"oops\""),
        ("a b\nb c 1\nc d 2\n", Column(1, 3), "no value"),
        ("a b 1\nb c\nc d 2\n", Column(2, 3), "no value"),
        ("a b 1\nb c 1 2\nc d 2\n", Line(2), "4 cells"),
        ("0 1 -inf\n", Column(1, 3), "before every time"),
        ("0 1 1e999\n", Column(1, 3), "too large"),
        ("a;b;0,5\nb;c;1.234\n", Column(2, 3), "thousands"),
        ("0.1 0.2\n0.3\n0.5 0.6\n", Line(2), "1 cell where 2"),
        ("0.1 0.2\n0.3 inf\n0.5 0.6\n", Column(2, 2), "infinite"),
        ("0 1 2 3\n1 0 4\n2 4 0 6\n3 5 6 0\n", Line(2), "3 cells where 4"),
        ("1\n2,3\n4,5\n7,8,9,1\n1,2,3,4,5\n", Line(3), "2 distances where 3"),
        ("0 1 0.5\n1 2 1\n1 0 0.7\n", Line(3), "0.7 here, and 0.5 at line 1"),
        ("a,b,2\r\nb,c,1\r\nb,a,1\r\n", Line(3), "\"a\"–\"b\" has two values"),
        ("0 1 inf\n0 1 1\n", Line(2), "two values"),
        ("0 1 2\n1 0 3\n2 4 0\n", Column(3, 2), "mirror at line 2, column 3 is 3"),
        ("0,1,\n1,0,2\n5,2,0\n", Column(3, 1), "not symmetric"),
        ("0 0 2\n0 1 1\n", Line(2), "before its vertex 0 at 2"),
        ("1,0.5,0.2\n0.5,1,0.3\n0.2,0.3,1\n", Column(1, 2), "before its vertex"),
        (",b,a,a\na,1,0,2\nb,0,1,3\na,3,2,0\n", Column(1, 2), "matching row"),
        ("0 1 2 3\n1 0 4 5\n2 4 0 6\n", Line(3), "3 rows and 4 columns"),
        ("1\n2,3\n4,5,6\n7,8\n", Line(4), "2 distances where 4"),
        ("1,2,3,4\n5,6,7\n8,9\n", Line(3), "truncated"),
        ("0 1 0.5\n1 2 0.5\n2 3", Line(3), "2 cells"),
        ("a,b,1\n\"c,d,2\n", Column(2, 1), "never closes"),
        ("x,0.5,2\n0.5,0,1\n2,1,0\n", Column(1, 1), "distances or labels"),
        ("a b 1\nc d oops\ne f 2\n", Column(2, 3), "\"oops\""),
        ("name,,x\np,,0\nq,,1\nr,,2\ns,,3\nt,,4\n", Column(2, 2), "empty"),
        ("0 1 2\n3 0 4\n2 4 0\n", Column(2, 1), "not symmetric"),
        ("0 -1 0.5\n1 2 0.5\n2 3 1\n", Column(1, 2), "not an index"),
        ("c,b,a,\n2,1,0,a\n3,0,x,b\n0,3,2,c\n", Column(3, 3), "\"x\" is not a number"),
        ("from,to,p,q\na,b,1,2\n", Line(1), "could both be the values"),
    ];
    check_all(&cases, |&(text, place, cause)| is_refused_with(text.as_bytes(), Some(place), cause));
}

#[test]
fn faults_in_formats_with_a_header_are_placed() {
    let market = |rest| format!("%%MatrixMarket matrix coordinate real general\n{rest}");
    let flag = |rest| format!("{{\"version\": 1, \"kind\": \"flag\", \"vertices\": [{{}}, {{\"value\": 1}}],\n{rest}");
    let cases = [
        (market("3 3 2\n1 2 1\n"), Line(3), "truncated"),
        (market("3 3 1\n1 2 1\n1 3 1\n"), Line(4), "there are more"),
        (market("3 3 1\n0 2 1\n"), Column(3, 1), "not in 1 to 3"),
        (market("3 3 2\n1 2 1\n2 1 4\n"), Line(4), "not symmetric"),
        (market("3 4 0\n"), Line(2), "3 rows and 4 columns"),
        (market("").replace("real", "complex"), Line(1), "banner"),
        ("OFF\n3 1 0\n0 0 0\n1 0 0\n".into(), Line(4), "truncated"),
        ("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 3\n".into(), Column(6, 4), "no vertex 3"),
        ("OFF\n1 0 0\n0 0 0\n1 0 0\n".into(), Line(4), "goes on"),
        ("P2 2 2 9\n1 2\n3".into(), Line(3), "truncated"),
        (flag("\"edges\": [[0, 1, 2], [0, 2, 2]]}"), Column(2, 22), "no vertex 2"),
        (flag("\"edges\": [[0, 1, 2], [1, 0, 3]]}"), Column(2, 22), "two values"),
        (flag("\"edges\": [[0, 1, 0.5]]}"), Column(2, 11), "before its vertex 1"),
        (flag("\"edges\": [[0, 1, NaN]]}"), Column(2, 18), "NaN"),
        (flag("\"edges\": [[0, 1"), Column(2, 15), "truncated"),
        (r#"{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}"#.into(), Column(1, 34), "no node"),
        (flag("\"simplices\": [[0, 1]]}"), Column(2, 15), "lists edges"),
        (flag("\"simplices\": []}").replace("flag", "lower-star"), Column(1, 51), "vertex 0 has no value"),
    ];
    check_all(&cases, |(text, place, cause)| is_refused_with(text.as_bytes(), Some(*place), cause));
}

#[test]
fn inputs_that_fuzzing_found_cause_no_panic() {
    // A triangle that is only its diagonal has one point, and no labels to take from.
    assert_eq!(read_with("3\n", |it| it.diagonal = true).unwrap().filtration.vertex_values(), [3.0]);
    // One column, with trailing separators.
    assert!(refused("1,\n2,\n3,\n4,\n5,\n").cause.contains("a run of 5 numbers"));
}

#[test]
fn a_later_version_is_refused_as_such_whatever_its_shape() {
    for text in [r#"{"version": 2, "kind": "flag", "vertices": []}"#, r#"{"kind": "cubical", "version": 2}"#] {
        is_refused_with(text.as_bytes(), None, "version 2, which is later").unwrap();
    }
}

#[test]
fn no_truncated_binary_file_is_taken_for_a_whole_one() {
    for name in [
        "distance.dipha",
        "distance.npy",
        "points.npy",
        "image.dipha",
        "image.pgm",
        "binary.ply",
        "binary.stl",
        "distance.npz",
        "edges.csv.gz",
    ] {
        let whole = sample(name);
        let format = detected(&whole).format;
        for length in 0..whole.len() {
            assert!(
                read_with(&whole[..length], |options| options.format = Some(format)).is_err(),
                "{name} at {length}"
            );
        }
    }
    is_refused_with(&sample("distance.dipha")[..100], Some(Byte(100)), "ends after 9 of 16 numbers").unwrap();
    is_refused_with(&sample("image.png")[..45], None, "truncated").unwrap();
    is_refused_with(&npy("<f4", "(4,)", &[[0; 4], [0, 0, 0xc0, 0x7f], [0; 4], [0; 4]].concat()), Some(Byte(72)), "NaN")
        .unwrap();
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let cases: [(&[u8], &str); 15] = [
        (b"", "empty"),
        (b"# nothing\n\n", "empty"),
        (b"PK\x03\x04\x14\0", ".xlsx"),
        (b"<?xml version=\"1.0\"?>\n<svg>", "XML other than GraphML"),
        (b"\n<!DOCTYPE html>\n<html>1 2 3", "a web page"),
        (b"digraph G {\na -> b\n}\n", "Graphviz"),
        (b"c a path\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        (b"DL n=2\ndata:\n0 1\n1 0\n", "UCINET"),
        (b"# vtk DataFile Version 2.0\npoints\nASCII\n", "VTK"),
        (b"@relation iris\n@data\n0.5,1.5\n2.5,1\n", "ARFF"),
        (b"ncols 2\nnrows 2\n1 2\n3 4\n", "ESRI"),
        (b"P3\n1 2\n255\n1 2 3\n4 5 6\n", "PPM"),
        (b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n", "Git LFS"),
        (b"\x1f\x8b\x08\0", "gzip"),
        (b"\0\x01\x02\x03\x04", "neither text"),
    ];
    check_all(&cases, |&(bytes, cause)| is_refused_with(bytes, None, cause));
    is_refused_with(b"a \xc3\xa9 1\na \xe9 1\n", Some(Line(2)), "not UTF-8").unwrap();
    let wrong = read_with(sample("distance.mtx"), |options| options.format = Some(Format::Sparse)).unwrap_err();
    assert_eq!(wrong.remedy, "choose the format matrix-market");
}

#[test]
fn causes_and_remedies_are_data_and_name_no_flags() {
    let asymmetric = "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 7 0\n";
    let cases = [
        ("", Fault::Empty),
        ("0 1 0.5\n1 2 x\n", Fault::NotANumber),
        ("1 2 0.5\n", Fault::Ambiguous),
        ("P2 2 2 9\n1", Fault::Truncated),
        ("0 4000000000 1\n", Fault::TooLarge),
        (asymmetric, Fault::TwoValues),
    ];
    check_all(&cases, |&(text, fault)| {
        expect_equal((refused(text).fault, refused(text).to_string().contains("--")), (fault, false))
    });
    let suggestion = refused(asymmetric).suggestions().last().unwrap().clone();
    assert_eq!(suggestion.settings, [Setting::Format(Format::PointCloud)]);
    let points = read(asymmetric.as_bytes(), &suggestion.applied_to(&ReadOptions::default())).unwrap();
    assert_eq!(points.filtration.position(3), Some(&[3.0, 5.0, 7.0, 0.0][..]));
}
