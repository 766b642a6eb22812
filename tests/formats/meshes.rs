//! OBJ, PLY and STL, in the forms that their own documentation describes.

use homtrim::format::Place::{Byte, Column, Line};

use super::errors::is_refused_with;
use super::*;

fn simplices(loaded: &Loaded) -> Vec<Vec<u32>> {
    loaded.filtration.simplices().map(<[u32]>::to_vec).collect()
}

#[test]
fn every_format_gives_the_same_mesh_and_the_same_points() {
    for (name, format) in [
        ("mesh.obj", Format::Obj),
        ("mesh.ply", Format::Ply),
        ("binary.ply", Format::Ply),
        ("mesh.stl", Format::Stl),
        ("binary.stl", Format::Stl),
    ] {
        let loaded = detected(sample(name));
        assert_eq!((loaded.format, loaded.filtration), (format, detected(sample("mesh.off")).filtration), "{name}");
        assert_eq!(
            chosen(sample(name), Format::PointCloud).filtration,
            chosen(sample("mesh.off"), Format::PointCloud).filtration
        );
        assert_eq!(
            remedies(&read_with(sample(name), |it| it.format = Some(Format::Edges)).unwrap_err()),
            [[Setting::Format(format)]]
        );
    }
}

#[test]
fn obj_has_slashes_negative_numbers_polygons_and_lines() {
    let text = "# cube\nmtllib a.mtl\no \"one\nv 0 0 0 1 0 0\nv 1 0 1#x\nv 1 1 2\nv 0 1 3\nvt 0 0\nvn 0 0 1\ns off\n\
                f 1/1/1 2//1 \\\n -2/1 -1\nl 2 4 5\nv 2 2 2\n";
    assert_eq!(simplices(&detected(text)), [&[0, 1, 2][..], &[0, 2, 3], &[1, 3], &[3, 4]]);
    // Points that happen to be labelled like statements stay points.
    assert_eq!(detected("u 0.5 0 0\nv 0 1 0\nw 0 0 1\n").format, Format::PointCloud);
}

#[test]
fn ply_has_any_properties_in_any_order() {
    let text = "ply\r\nformat ascii 1.0\r\ncomment end_header is below\r\nelement vertex 3\r\nproperty uchar red\r\nproperty double z\r\n\
                property float y\r\nproperty float x\r\nelement material 1\r\nproperty list uchar float shine\r\n\
                element edge 1\r\nproperty int vertex1\r\nproperty int vertex2\r\nend_header\r\n9 1 2 3\r\n9 4 5 6\r\n9 7 8 9\r\n2 0.5 0.5\r\n2 0\r\n";
    let loaded = detected(text);
    assert_eq!((loaded.filtration.position(0), simplices(&loaded)), (Some(&[3.0, 2.0, 1.0][..]), vec![vec![0, 2]]));
}

#[test]
fn equal_corners_of_stl_are_one_vertex() {
    let facet = |corners: [&str; 3]| {
        format!("FACET NORMAL 0 0 1\nOUTER LOOP\nVERTEX {}\nENDLOOP\nENDFACET\n", corners.join("\nVERTEX "))
    };
    let loaded = detected(format!(
        "SOLID a\n{}{}ENDSOLID a\n",
        facet(["0 0 0", "1 0 0", "0 1 0"]),
        facet(["-0.0 0 0", "1e0 0 0", "1 0 0"])
    ));
    assert!(simplices(&loaded) == [&[0, 1, 2][..], &[0, 1]] && has_note(&loaded, "a corner twice"));
}

#[test]
fn faults_are_placed() {
    let text = |name| String::from_utf8(sample(name)).unwrap();
    let cases = [
        (text("mesh.obj") + "f 1 2 9\n", Column(9, 4), "no vertex 9"),
        (text("mesh.obj") + "f 1 2 0\n", Column(9, 4), "not the number of a vertex"),
        (text("mesh.obj") + "v 1 2", Column(9, 4), "fewer than three"),
        (text("mesh.obj") + "curv 0 1 1 2\n", Line(9), "\"curv\""),
        (text("mesh.ply").replace("face 4", "face 5"), Line(17), "truncated"),
        (text("mesh.ply").replace("face 4", "face 3"), Line(17), "goes on"),
        (text("mesh.ply").replace("float y", "real y"), Line(5), "not a line of a PLY header"),
        (text("mesh.stl").replace("endsolid\n", ""), Line(29), "truncated"),
    ];
    check_all(&cases, |(text, place, cause)| is_refused_with(text.as_bytes(), Some(*place), cause));
    let cut = read_with(&sample("binary.stl")[..200], |it| it.name = Some("part.stl".into())).unwrap_err();
    assert!(cut.place == Some(Byte(200)) && cut.cause.contains("2 of 4 triangles"));
}
