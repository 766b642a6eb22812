//! However a table was saved, it reads as the clean file does.

use super::*;

fn reads_as_towns(bytes: &[u8]) -> Result<(), String> {
    let filtration = read_with(bytes, |_| {}).map_err(|error| error.to_string())?.filtration;
    expect_equal((triplets(&filtration), filtration.vertex_values()), (TOWNS.to_vec(), &[0.0; 4]))
}

#[test]
fn encodings_line_ends_separators_and_clutter_change_nothing() {
    type Change = fn(&str) -> Vec<u8>;
    fn lines(text: &str, change: impl Fn(&str) -> String) -> Vec<u8> {
        text.lines().map(|line| change(line) + "\n").collect::<String>().into()
    }
    let changes: [(&str, Change); 21] = [
        ("byte-order mark", |text| format!("\u{feff}{text}").into()),
        ("UTF-16 LE", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16 BE", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16 unmarked", |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("Windows-1252", |text| text.chars().map(|character| character as u8).collect()),
        ("CR LF", |text| text.replace('\n', "\r\n").into()),
        ("CR", |text| text.replace('\n', "\r").into()),
        ("no last line end", |text| text.trim_end().into()),
        ("tabs", |text| text.replace(',', "\t").into()),
        ("spaces", |text| text.replace(',', "  ").into()),
        ("comma and space", |text| text.replace(',', ", ").into()),
        ("German", |text| text.replace(',', ";").replace('.', ",").into()),
        ("German with tabs", |text| text.replace(',', "\t").replace('.', ",").into()),
        ("German with spaces", |text| text.replace(',', " ").replace('.', ",").into()),
        ("sep line", |text| format!("sep=;\n{}", text.replace(',', ";")).into()),
        ("quotes", |text| lines(text, |line| format!("\"{}\"", line.replace(',', "\",\"")))),
        ("trailing separators", |text| lines(text, |line| format!("{line},"))),
        ("empty first column", |text| lines(text, |line| format!(",{line}"))),
        ("comments", |text| lines(text, |line| format!("# a, b; c\n{line}\n% d"))),
        ("blank rows", |text| lines(text, |line| format!("\n{line}\n,,"))),
        ("title", |text| format!("Distances, as of 2024\n\n{text}").into()),
    ];
    let names = [
        "sparse.txt",
        "edges.csv",
        "distance.csv",
        "labelled-distance.csv",
        "lower-distance.csv",
        "upper-distance.csv",
    ];
    let cases: Vec<_> = names.iter().flat_map(|name| changes.iter().map(move |change| (name, change))).collect();
    check_all(&cases, |(name, (_, change))| {
        let clean = String::from_utf8(sample(name)).unwrap().replace(' ', ",");
        reads_as_towns(&change(&clean))?;
        expect_equal(detected(change(&clean)).filtration, detected(clean).filtration)
    });
}

/// The layouts that these programs document. Those of the Python libraries are made for real in tests/python.
#[test]
fn r_matlab_gephi_and_excel_files_are_read() {
    let cases = [
        (
            "R write.csv",
            "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",0,0.5,1.25,2\n\"2\",0.5,0,1.5,2.5\n\"3\",1.25,1.5,0,0.75\n\"4\",2,2.5,0.75,0\n",
        ),
        (
            "R write.csv2",
            "\"\";\"1\";\"2\";\"3\";\"4\"\n\"1\";0;0,5;1,25;2\n\"2\";0,5;0;1,5;2,5\n\"3\";1,25;1,5;0;0,75\n\"4\";2;2,5;0,75;0\n",
        ),
        (
            "R write.table",
            "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" 0 0.5 1.25 2\n\"2\" 0.5 0 1.5 2.5\n\"3\" 1.25 1.5 0 0.75\n\"4\" 2 2.5 0.75 0\n",
        ),
        (
            "R write.table of a dist",
            "\"1\" \"2\" \"3\" \"4\"\n\"1\" 0 0.5 1.25 2\n\"2\" 0.5 0 1.5 2.5\n\"3\" 1.25 1.5 0 0.75\n\"4\" 2 2.5 0.75 0\n",
        ),
        (
            "R edges",
            "\"from\" \"to\" \"weight\"\n\"1\" 1 2 0.5\n\"2\" 1 3 1.25\n\"3\" 1 4 2\n\"4\" 2 3 1.5\n\"5\" 2 4 2.5\n\"6\" 3 4 0.75\n",
        ),
        ("R print of a dist", "     a    b    c\nb 0.50\nc 1.25 1.50\nd 2.00 2.50 0.75\n"),
        (
            "MATLAB save -ascii",
            "   0.0000000e+00   5.0000000e-01   1.2500000e+00   2.0000000e+00\n   5.0000000e-01   0.0000000e+00   1.5000000e+00   2.5000000e+00\n   1.2500000e+00   1.5000000e+00   0.0000000e+00   7.5000000e-01\n   2.0000000e+00   2.5000000e+00   7.5000000e-01   0.0000000e+00\n",
        ),
        ("MATLAB writematrix", "1,2,0.5\n1,3,1.25\n1,4,2\n2,3,1.5\n2,4,2.5\n3,4,0.75\n"),
        ("MATLAB writetable", "EndNodes_1,EndNodes_2,Weight\n1,2,0.5\n1,3,1.25\n1,4,2\n2,3,1.5\n2,4,2.5\n3,4,0.75\n"),
        ("MATLAB with Inf", "Inf,0.5,1.25,2\n0.5,Inf,1.5,2.5\n1.25,1.5,Inf,0.75\n2,2.5,0.75,Inf\n"),
        (
            "Gephi edges",
            "Source,Target,Type,Id,Label,timeset,Weight\n0,1,Undirected,0,,,0.5\n0,2,Undirected,1,,,1.25\n0,3,Undirected,2,,,2.0\n1,2,Undirected,3,,,1.5\n1,3,Undirected,4,,,2.5\n2,3,Undirected,5,,,0.75\n",
        ),
        ("Gephi matrix", ";A;B;C;D\nA;0;0.5;1.25;2\nB;0.5;0;1.5;2.5\nC;1.25;1.5;0;0.75\nD;2;2.5;0.75;0\n"),
        (
            "Excel title",
            "Entfernungen;;\r\n;;\r\nVon;Nach;km\r\na;b;0,5\r\na;c;1,25\r\na;d;2\r\nb;c;1,5\r\nb;d;2,5\r\nc;d;7,50E-01\r\n;;\r\n",
        ),
        ("Excel lower half", ",a,b,c,d\na,0,,,\nb,0.5,0,,\nc,1.25,1.5,0,\nd,2,2.5,0.75,0\n"),
        ("Excel upper half", ",a,b,c,d\na,,0.5,1.25,2\nb,,,1.5,2.5\nc,,,,0.75\nd,,,,\n"),
        ("Excel quoted commas", "a,b,\"0,5\"\na,c,\"1,25\"\na,d,2\nb,c,\"1,5\"\nb,d,\"2,5\"\nc,d,\"0,75\"\n"),
        ("PHYLIP", "4\na\nb 0.5\nc 1.25 1.5\nd 2 2.5 0.75\n"),
        ("aligned by tabs", "0\t\t1\t0.5\n0 2\t1.25 # long\n0\t3\t2\n1\t2\t\t1.5\n1\t3\t2.5\n2\t3\t0.75\n"),
    ];
    check_all(&cases, |(_, text)| reads_as_towns(text.as_bytes()));
}

#[test]
fn numbers_are_read_in_any_spelling_that_is_unambiguous() {
    let cases = [
        ("a;b;1.234,5", 1234.5),
        ("a;b;1,234", 1.234),
        ("a;b;1.234", 1.234),
        ("a;b;1 234,5", 1234.5),
        ("a;b;1'234.5", 1234.5),
        ("a,b,\"1,234.5\"", 1234.5),
        ("a,b,\"1,234,567\"", 1234567.0),
        ("a,b,−2", -2.0),
        ("a,b,+.5", 0.5),
        ("a,b,1E+02", 100.0),
        ("a,b,\u{a0}3\u{a0}", 3.0),
        ("a b {'colour': 'red, dark', 'weight': np.float64(0.25)}", 0.25),
    ];
    check_all(&cases, |&(text, value)| expect_equal(triplets(&detected(text).filtration), vec![(0, 1, value)]));
}

#[test]
fn labels_keep_their_separators_quotes_and_zeros() {
    let list = detected("source,target,value\n\"Doe, J\",\"the \"\"one\"\"\",1\n\"two\nlines\",NA,2\n007,7,3\n");
    assert_eq!(labels(&list.filtration), ["Doe, J", "the \"one\"", "two\nlines", "NA", "007", "7"]);
    // pandas turns a column of indices into floats as soon as one is missing.
    assert_eq!(labels(&detected("source,target,value\n10,2.0,1\n2,3.0,1\n4,,\n").filtration), ["2", "3", "4", "10"]);
}

#[test]
fn likely_typos_in_a_typed_file_get_a_note() {
    for typo in ["JENA", "Jena."] {
        let loaded = detected(format!("Ulm,Jena,1\nBonn,{typo},2\n"));
        assert_eq!(loaded.filtration.vertex_count(), 4);
        assert!(has_note(&loaded, &format!("\"Jena\" and \"{typo}\" look alike")), "{:?}", loaded.notices);
    }
    assert!(has_note(&detected("Ulm,ΒΟΛΟΣ,1\nBonn,Βολος,2\n"), "look alike"));
    assert!(!has_note(&detected("a,A,1\nx+,x-,2\n"), "look alike"));
    assert!(has_note(&detected("name,x,y\np,0,0.5\nq,1.5,0\nTotal,1.5,0.5\n"), "\"Total\", was read as a point"));
}

#[test]
fn a_header_of_words_and_commas_decides_the_separator() {
    for names in [["1 2", "3 4", "5 6"], ["3 5 0", "3 0 1 2", "7"], ["gi|1", "gi|2", "gi|3"], ["a;b", "c;d", "e;f"]] {
        let [a, b, c] = names;
        let loaded = detected(format!("source,target,value\n{a},{b},1\n{b},{c},2\n")).filtration;
        assert_eq!(
            (labels(&loaded), triplets(&loaded)),
            (names.map(String::from).into(), vec![(0, 1, 1.0), (1, 2, 2.0)])
        );
    }
    // A title is no header.
    assert_eq!(
        triplets(&detected("Strecken, km\nUlm;Jena;0,5\nJena;Bonn;1,5\n").filtration),
        [(0, 1, 0.5), (1, 2, 1.5)]
    );
}

#[test]
fn windows_1252_has_its_own_signs_and_leaves_its_five_gaps_as_they_are() {
    assert_eq!(
        labels(&detected(b"\x80\x9f,a\x81\x8d\x8f\x90\x9d,1\n").filtration),
        ["€Ÿ", "a\u{81}\u{8d}\u{8f}\u{90}\u{9d}"]
    );
}
