//! Exit statuses, outputs that appear whole or not at all, and pipes.

use std::fs;

use super::*;

#[test]
fn bad_usage_is_status_2() {
    for words in [
        "",
        "trim",
        "trim @triangle --epsilon -1",
        "trim @triangle --epsilon nan",
        "trim @triangle --budget -1",
        "trim @triangle --budget nan",
        "trim @triangle --budget inf",
        "diagram @triangle --witnesses --no-trim",
        "trim @triangle --modulus 4",
        "trim @triangle --format xml",
        "trim @triangle --threshold far",
        "trim @triangle --knn 0",
        "trim @triangle --log -",
        "trim @triangle --report @triangle",
        "inspect @triangle",
        "inspect @triangle --edge a --json",
        "inspect @triangle --all --vertex a",
        "convert @triangle",
        "generate nothing",
        "generate circle --block-size 3",
    ] {
        let ran = run(words, "");
        assert!(ran.status == 2 && ran.out.is_empty() && !ran.messages.is_empty(), "{words}: {}", ran.messages);
    }
}

#[test]
fn bad_input_is_status_1_and_leaves_the_output_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out.csv"), "precious").unwrap();
    for (words, input, cause) in [
        ("trim - -o out.csv", "0 1 1\n1 2 x\n", "standard input: line 2, column 3: \"x\" is not a number"),
        ("trim missing.txt -o out.csv", "", "missing.txt"),
        ("trim - -o out.csv", "1 2 1\n", "--format edges"),
        ("trim @triangle -o out.csv --max-edges 2", "", "--knn 1"),
        ("convert @slack-window -o out.csv", "", "cannot hold a lower-star"),
        ("trim @triangle -o out.csv --log nowhere/log", "", "cannot write nowhere/log"),
        ("trim @triangle -o .", "", "cannot write ."),
    ] {
        let ran = run_in(folder.path(), words, input);
        assert!(ran.status == 1 && ran.messages.contains(cause), "{words}: {}", ran.messages);
        assert_eq!(fs::read_to_string(folder.path().join("out.csv")).unwrap(), "precious");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[test]
fn the_ending_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in
        [("g.json", "{\"version\": 1"), ("g.CSV", "source,"), ("g.mtx", "%%MatrixMarket"), ("g", "0 1 ")]
    {
        run_in(folder.path(), &format!("convert - -o {name}"), "0 1 0.5\n").done();
        assert!(fs::read_to_string(folder.path().join(name)).unwrap().starts_with(start), "{name}");
        assert_eq!(run_in(folder.path(), &format!("convert {name} -o -"), "").done().out, "0 1 0.5\n");
    }
}

#[test]
#[cfg(unix)]
fn a_file_is_replaced_through_its_link_and_keeps_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("graph.txt");
    let link = folder.path().join("link.txt");
    fs::write(&file, "0 1 1\n0 2 2\n1 2 3\n").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    run_in(folder.path(), "trim link.txt -o link.txt", "").done();
    assert!(link.is_symlink() && fs::read_to_string(&file).unwrap() == "0 1 1\n0 2 2\n");
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_status_1() {
    assert_eq!(run("convert @triangle -o /dev/full", "").status, 1);
}

#[test]
fn closed_pipes_are_no_failure() {
    for words in [
        "trim -",
        "convert - -o - --to edges",
        "inspect - --all --json",
        "inspect - --all --csv",
        "slack -",
        "diagram - --json",
    ] {
        let mut child = command(words).spawn().unwrap();
        drop((child.stdout.take(), child.stderr.take()));
        let path: String = (0..20_000).map(|vertex| format!("{vertex} {} 1.5\n", vertex + 1)).collect();
        child.stdin.take().unwrap().write_all(path.as_bytes()).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(0), "{words}");
    }
}

#[test]
fn an_output_named_like_another_format_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let messages = |words: &str| run_in(folder.path(), words, "0 1 1\n1 2 2\n").done().messages;
    for ending in ["npz", "txt.gz", "GraphML", "points", "off", "edges"] {
        let found = messages(&format!("convert - --format sparse -o out.{ending}"));
        assert!(found.contains("warning: The file holds Ripser triplets, although its name ends in ."), "{found}");
    }
    for output in ["out", "out.txt", "out.sparse", "out.csv", "out.mtx", "out.json", "out.npz --to sparse"] {
        let found = messages(&format!("convert - --format sparse -o {output}"));
        assert!(!found.contains("although its name"), "{output}: {found}");
    }
    let found = messages("convert - --format grid -o out.png");
    assert!(found.contains("The file holds a JSON document, although its name ends in .png."), "{found}");
}
