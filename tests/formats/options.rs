//! The options for reading, in every format that takes them, and the tables that need none.

use homtrim::format::{Fault, Merge, Role};

use super::*;

#[test]
fn rows_directions_and_mirrored_entries_merge_before_negation() {
    let market = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n2 1 4\n";
    let json = r#"{"nodes": [{}, {}], "links": [{"source": 0, "target": 1, "value": 1}, {"source": 1, "target": 0, "value": 4}]}"#;
    let array = npy("|u1", "(2, 2)", &[0, 1, 4, 0]);
    for bytes in [
        "a,b,1\nb,a,4\n".as_bytes(),
        b"0 1 4\n0 1 1\n",
        b",a,b\na,0,1\nb,4,0\n",
        market.as_bytes(),
        json.as_bytes(),
        &array,
    ] {
        assert!(remedies(&refused(bytes)).contains(&vec![Setting::Merge(Merge::Min)]));
        for (merge, value) in [(Merge::Min, 1.0), (Merge::Max, 4.0), (Merge::Mean, 2.5), (Merge::Sum, 5.0)] {
            let negated = read_with(bytes, |it| {
                it.merge = Some(merge);
                it.negate = true;
            })
            .unwrap();
            assert_eq!(triplets(&negated.filtration), [(0, 1, -value)]);
        }
    }
    let summed = |text: &str| triplets(&read_with(text, |it| it.merge = Some(Merge::Sum)).unwrap().filtration);
    assert_eq!([summed("a b 2\na b 2\nb a inf\n"), summed("a b\nb a\na b\n")], [[(0, 1, 4.0)], [(0, 1, 3.0)]]);
    // When values are merged, a loop is a count like any other and gives no birth.
    assert_eq!(summed("a b 2\na a 9\n"), [(0, 1, 2.0)]);
}

#[test]
fn an_absent_entry_is_no_edge_and_takes_no_part_in_merging() {
    for text in ["0,1,0\n1,0,2\n0,2,0\n", "1\n0,2\n", "a,b,1\nb,c,2\na,c,0\n"] {
        assert_eq!(
            triplets(&read_with(text, |it| it.absent = Some(0.0)).unwrap().filtration),
            [(0, 1, 1.0), (1, 2, 2.0)]
        );
    }
    let directed = ",a,b,c\na,0,3,0\nb,0,0,2\nc,0,4,0\n";
    let options = refused(directed).suggestions()[0].applied_to(&ReadOptions::default());
    assert_eq!(triplets(&read(directed.as_bytes(), &options).unwrap().filtration), [(0, 1, 3.0), (1, 2, 2.0)]);
}

#[test]
fn incomplete_rows_and_entries_are_left_out_and_counted() {
    let market = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n2 3 nan\n";
    let json = r#"{"nodes": [{"id": 0, "age": NaN}, {"id": 1}], "edges": [{"source": 0, "target": 1, "weight": 5}, {"source": 1, "target": 0, "weight": NaN}]}"#;
    let points = npy("<f4", "(3, 2)", [0.0, 0.0, 3.0, 4.0, f32::NAN, 1.0].map(f32::to_le_bytes).as_flattened());
    let texts =
        ["a,b,5\nb,c,NA\n", "a,b,5\nb,c,\n", "0 1 5\n1 2 nan\n", "x,y\n0,0\n3,4\n1,?\n", "5\nNaN,inf\n", market, json];
    for bytes in texts.map(str::as_bytes).into_iter().chain([&points[..]]) {
        assert!(remedies(&refused(bytes)).contains(&vec![Setting::SkipIncomplete(true)]), "{}", refused(bytes));
        let loaded = read_with(bytes, |it| it.skip_incomplete = true).unwrap();
        assert!(triplets(&loaded.filtration) == [(0, 1, 5.0)] && has_note(&loaded, "Left out 1 "), "{loaded:?}");
    }
}

#[test]
fn columns_go_by_name_or_number() {
    let table = "year,to,cost,from,km\n1999,b,7,a,0.5\n2001,c,8,b,1.5\n";
    for list in ["from,to,km", "4,2,5", "FROM,2,Km"] {
        let loaded = read_with(table, |it| it.columns = columns(list)).unwrap();
        assert_eq!(triplets(&loaded.filtration), [(0, 1, 0.5), (1, 2, 1.5)]);
        assert_eq!(
            loaded.preview.unwrap().roles,
            [Role::Unused, Role::Target, Role::Unused, Role::Source, Role::Value]
        );
    }
    let points = read_with(table, |it| it.columns = columns("km,cost")).unwrap().filtration;
    assert_eq!((points.position(1), points.label(1)), (Some(&[1.5, 8.0][..]), "c".into()));
    let array = read_with(npy("|u1", "(2, 3)", &[1, 2, 3, 4, 5, 6]), |it| it.columns = columns("3,1")).unwrap();
    assert_eq!(array.filtration.position(1), Some(&[6.0, 4.0][..]));
    for (list, cause) in
        [("from,to,miles", "no column \"miles\""), ("0,1", "numbered from 1"), ("2,to", "chosen twice")]
    {
        let error = read_with(table, |it| it.columns = columns(list)).unwrap_err();
        assert!(error.cause.contains(cause) && error.fault == Fault::UnsuitableOption, "{error}");
    }
}

#[test]
fn an_option_that_a_format_does_not_take_gets_a_note() {
    let loaded = read_with(sample("distance.csv"), |it| {
        it.transpose = true;
        it.format = Some(Format::Distance);
    })
    .unwrap();
    assert!(has_note(&loaded, "Transposing was not used"));
    assert!(has_note(
        &read_with(sample("points.csv"), |it| it.merge = Some(Merge::Min)).unwrap(),
        "Merging was not used"
    ));
}

#[test]
fn row_numbers_under_any_name_are_labels_or_get_a_note() {
    let square = |name: &str| detected(format!("{name},a,b\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n").replace(",0\n", ",0.5\n"));
    for name in ["rownames", "index", "row", "Unnamed: 0", "Unnamed: 0.1", "Row.names", "row_id", "No.", "\"\""] {
        assert_eq!(square(name).filtration.position(1), Some(&[1.0, 0.5][..]), "{name}");
    }
    assert_eq!(detected("a,b,rownames\n0.5,0,1\n1.5,0,2\n").filtration.position(1), Some(&[1.5, 0.0][..]));
    let other = detected("patient,a,b\n1,0.5,0\n2,1.5,0\n3,1.5,1\n");
    assert!(
        other.filtration.position(1) == Some(&[2.0, 1.5, 0.0][..])
            && suggests(&other, &[Setting::Columns(columns("a,b"))])
    );
}

#[test]
fn colours_and_normals_go_if_they_are_named_and_otherwise_get_a_note() {
    let normals = "0.5 0 2 0 0.6 0.8\n1.5 3 2 -1 0 0\n";
    let dimension = |loaded: &Loaded| loaded.filtration.position(0).unwrap().len();
    assert_eq!(dimension(&read_with(normals, |it| it.name = Some("scan.XYZ".into())).unwrap()), 3);
    assert_eq!(dimension(&detected(format!("x y z nx ny nz\n{normals}"))), 3);
    assert_eq!(dimension(&detected("red,green,blue,x,y\n9,9,0,0.5,1\n8,7,0,1.5,1\n")), 2);
    assert!(dimension(&detected(normals)) == 6 && suggests(&detected(normals), &[Setting::Columns(columns("1,2,3"))]));
    let scan = "2\n0.5 0 0 -900 9 8 7\n1.5 0 0 -800 9 8 7\n";
    assert_eq!(dimension(&read_with(scan, |it| it.name = Some("scan.pts".into())).unwrap()), 3);
    // Colours alone are points.
    assert_eq!(dimension(&detected("r,g,b\n0.1,0.2,0.3\n0.3,0.2,0.5\n")), 3);
}

#[test]
fn logs_of_contacts_and_series_of_counts_are_asked_about() {
    for (text, list) in [
        ("6,2,4,1289241911\n6,5,2,1289241941\n1,15,1,1289243140\n4,3,7,1289245277\n", "1,2,4"),
        ("1000 7 8\n1020 8 9\n1020 7 9\n1040 9 6\n", "2,3,1"),
        ("20 101 102 A B\n40 103 104 B B\n40 105 106 B A\n", "2,3,1"),
        ("1353303380 1170 1644 PC\n1353303380 1170 1613 PC\n1353303400 1181 1651 PC\n", "2,3,1"),
        ("year,spots\n1700,5\n1701,11\n1702,16\n", "spots"),
        ("20 ann bob\n40 bob eve\n", "2,3,1"),
        ("ann bob 1 1999\nbob eve 2 2001\n", "1,2,3"),
    ] {
        assert!(remedies(&refused(text)).concat().contains(&Setting::Columns(columns(list))), "{}", refused(text));
    }
    let sides = detected("% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n").filtration;
    assert_eq!((labels(&sides).join(" "), sides.edges().len()), ("L1 R1 R2 L2".into(), 3));
}

#[test]
fn a_labelled_matrix_is_read_by_its_labels_and_without_its_remarks() {
    let cases = [
        (",b,a,c\na,1,0,2\nb,0,1,3\nc,3,2,0\n", "abc"),
        ("c,b,a,\n2,1,0,a\n3,0,1,b\n0,3,2,c\n", "abc"),
        (",8,9,7\n7,1,2,0\n8,0,3,1\n9,3,0,2\n", "789"),
        (",a,b,c,remark\na,0,1,2,near\nb,1,0,3,\nc,2,3,0,\n", "abc"),
        (",a,b,c,total\na,0,1,2,3\nb,1,0,3,4\nc,2,3,0,5\n", "abc"),
        ("town,kind,a,b,c\na,big,0,1,2\nb,big,1,0,3\nc,small,2,3,0\n", "abc"),
        ("a,b,c,remark\n0,1,2,near\n1,0,3,far\n2,3,0,far\n", "abc"),
        ("0,1,2,near\n1,0,3,far\n2,3,0,far\n", "012"),
        ("a,0,1,2,near\nb,1,0,3,far\nc,2,3,0,far\n", "abc"),
        ("id,7,8,9\n,0,1,2\n,1,0,3\n,2,3,0\n", "789"),
        (",7,8,9\n,0,1,2\n,1,0,3\n,2,3,0\n", "789"),
        ("name,a,b,c\n,0,1,2\n,1,0,3\n,2,3,0\n", "abc"),
        (",a,b,c\n,0,1,2\n,1,0,3\n,2,3,0\n", "abc"),
        (",a,b,c\na,0,1,2\n,1,0,3\nc,2,3,0\n", "abc"),
    ];
    check_all(&cases, |&(text, names)| {
        let filtration = read_with(text, |_| {}).map_err(|error| error.to_string())?.filtration;
        expect_equal(
            (labels(&filtration).concat(), triplets(&filtration)),
            (names.into(), vec![(0, 1, 1.0), (0, 2, 2.0), (1, 2, 3.0)]),
        )
    });
    // A column whose row is missing must not be taken for a column of remarks.
    assert!(
        refused(",a,b,c,d\na,0,1,2,4\nb,1,0,3,5\nc,2,3,0,6\n")
            .cause
            .contains("3 rows and 4 columns, and no row for the column \"d\"")
    );
}

#[test]
fn only_one_unit_of_the_last_printed_decimal_is_rounding() {
    let value = |upper: &str, lower: &str| {
        let text = format!("0 {upper} 0.12345\n{lower} 0 0.054321\n0.12345 0.054321 0\n");
        read_with(text, |_| {}).ok().map(|loaded| loaded.filtration.edges()[0].value)
    };
    let pairs = [
        ("0.0494", "0.049399"),
        ("1.234e+03", "1.235e+03"),
        ("9.9999", "10.000"),
        ("0.50", "0.60"),
        ("1.21", "1.23"),
        ("7", "8"),
    ];
    assert_eq!(
        pairs.map(|(upper, lower)| value(upper, lower)),
        [Some(0.049399), Some(1234.0), Some(9.9999), None, None, None]
    );
}

#[test]
fn accents_are_composed_and_full_width_letters_get_a_note() {
    let whole = "Jos\u{e9}";
    let parts = "Jose\u{301}";
    let gml = format!("graph [ node [ id \"{whole}\" ] node [ id \"b\" ] edge [ source \"{parts}\" target \"b\" ] ]");
    for text in [
        format!("{parts},b,1\nb,{whole},1\n"),
        format!("{parts} b : 1\n{whole} : 0\n"),
        format!(",b,{parts}\n{whole},1,0\nb,0,1\n"),
        gml,
    ] {
        assert_eq!(labels(&detected(&text).filtration), [whole, "b"], "{text}");
    }
    for wide in ["Ｕｌｍ,Ulm,1\n", "Ａ,b,1\nA,b,2\n"] {
        assert!(has_note(&detected(wide), "look alike"));
    }
    let twins = detected("0 1 1\n").filtration.with_labels([whole, parts].map(String::from)).unwrap();
    assert_eq!(detected(written(&twins, Output::Edges).0).filtration.edges().len(), 1);
}

#[test]
fn fortran_exponents_and_long_doubles_are_numbers() {
    let market = detected("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1.5D+00\n2 3 25.d-1\n");
    assert_eq!(triplets(&market.filtration), [(0, 1, 1.5), (1, 2, 2.5)]);
    // 1.5, −3 and 0 by the definitions of x86's 80 bits, with padding that is not zero, and of IEEE 754's 128.
    let extended: [u128; 3] = [0xabcd_0000_0000_3fff_c000 << 48, 0xc000_c000 << 48, 0x77 << 100];
    let quadruple: [u128; 3] = [0x3fff_8000 << 96, 0xc000_8000 << 96, 0];
    for bits in [extended, quadruple] {
        let signal = detected(npy("<f16", "(3,)", bits.map(u128::to_le_bytes).as_flattened()));
        assert_eq!(signal.filtration.vertex_values(), [1.5, -3.0, 0.0]);
    }
}

#[test]
fn an_asymmetry_that_is_large_beside_the_spread_gets_a_note() {
    let matrix =
        |[ab, ba, ac, bc]: [f64; 4]| chosen(format!("0 {ab} {ac}\n{ba} 0 {bc}\n{ac} {bc} 0\n"), Format::Distance);
    let seconds = matrix([0.5, 300.5, 100.5, 400.5].map(|second| 1.7e9 + second));
    assert!(has_note(&seconds, "differ by up to 300, which is large beside the spread of the values, 400."));
    assert!(suggests(&seconds, &[Setting::Merge(Merge::Max)]));
    assert_eq!(seconds.filtration.edges()[0].value, 1.7e9 + 0.5);
    let distances = matrix([1.0, 1.0000001, 2.0, 3.0]);
    assert!(has_note(&distances, "differ by up to 1e-7.") && !has_note(&distances, "large"));
}
