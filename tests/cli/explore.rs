//! What `homtrim explore` refuses and encloses. tests/browser opens the pages that it writes.

use std::fs;
use std::io::Read;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use flate2::read::GzDecoder;
use serde_json::{Value, json};

use super::{command, run, run_in};

#[test]
fn what_the_page_would_refuse_is_refused_at_once() {
    let many_points: String = (0..1300).map(|x| format!("{x}.5 0.5 1.5\n")).collect();
    for (words, input, status, message) in [
        ("explore @running-example --edge u w", "", 1, "no vertex has the label \"w\""),
        ("explore @running-example --edge q1 q3", "", 1, "there is no edge q1–q3"),
        ("explore @running-example --edge u v --vertex u", "", 2, "cannot be used with"),
        ("explore @running-example --dim 10", "", 2, "degree bound of at most 9"),
        ("explore @running-example --seed 4294967296", "", 2, "seed of at most 4294967295"),
        ("explore @running-example --step last", "", 2, "expected a count"),
        ("explore --edge u v", "", 2, "without INPUT"),
        ("explore --knn 3", "", 2, "without INPUT"),
        ("explore --budget 1", "", 2, "without INPUT"),
        ("explore -", "a b 1\nb c oops\nc d 2\n", 1, "line 2"),
        ("explore -", &many_points, 1, "--knn"),
    ] {
        let ran = run(&format!("{words} -o -"), input);
        assert_eq!((ran.status, ran.out.as_str()), (status, ""), "{words}: {}", ran.messages);
        assert!(ran.messages.contains(message), "{words}: {}", ran.messages);
    }
}

#[test]
fn the_input_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("edges.txt"), "a b 1\n").unwrap();
    assert_eq!(run_in(folder.path(), "explore edges.txt -o ./edges.txt", "").status, 2);
    assert_eq!(fs::read_to_string(folder.path().join("edges.txt")).unwrap(), "a b 1\n");
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "only a debug build reads the page when it runs")]
fn without_a_built_page_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let mut explore = command("explore @running-example -o page.html");
    let output = explore.current_dir(&folder).env("HOMTRIM_DIST", folder.path()).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("run `trunk build` first"));
    assert_eq!((output.status.code(), fs::read_dir(&folder).unwrap().count()), (Some(1), 0));
}

#[test]
#[cfg(target_os = "linux")]
#[cfg_attr(not(debug_assertions), ignore = "only a debug build reads the page when it runs")]
fn without_an_output_the_page_goes_where_a_snap_can_read_it() {
    let [site, home, temporary] = [(); 3].map(|()| tempfile::tempdir().unwrap());
    fs::write(site.path().join("index.html"), "").unwrap();
    let explore = |words: &str| {
        let mut explore = command(words);
        explore.env("HOMTRIM_DIST", site.path()).env("HOME", home.path()).env("TMPDIR", temporary.path());
        let output = explore.env("BROWSER", "true").output().unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{messages}");
        messages
    };
    let file_count = |folder: &std::path::Path| fs::read_dir(folder).unwrap().count();
    let pages = home.path().join("homtrim-pages");
    for words in ["explore @triangle", "explore @triangle", "explore @octahedron"] {
        assert!(explore(words).contains(&format!("Opening {}/", pages.display())));
    }
    assert_eq!([file_count(&pages), file_count(temporary.path())], [2, 0]);

    fs::remove_dir_all(&pages).unwrap();
    fs::write(&pages, "a file in the way").unwrap();
    assert!(explore("explore @triangle").contains("so the page goes to the temporary folder"));
    assert_eq!(file_count(temporary.path()), 1);
}

/// The saved work in the page that is written for a file with these contents. The site is an empty stand-in.
fn enclosed_work(contents: &str, options: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("site")).unwrap();
    fs::write(folder.path().join("site/index.html"), "").unwrap();
    fs::write(folder.path().join("data.csv"), contents).unwrap();
    let mut explore = command(&format!("explore data.csv {options} -o -"));
    let output = explore.current_dir(&folder).env("HOMTRIM_DIST", folder.path().join("site")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let page = String::from_utf8(output.stdout).unwrap();
    let (_, rest) = page.split_once("id='files'>").unwrap();
    let files: Value = serde_json::from_str(rest.split("</script>").next().unwrap()).unwrap();
    let gzipped = STANDARD.decode(files["enclosed.homtrim.json"].as_str().unwrap()).unwrap();
    let mut work = String::new();
    GzDecoder::new(&gzipped[..]).read_to_string(&mut work).unwrap();
    serde_json::from_str(&work).unwrap()
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "only a debug build reads the page when it runs")]
fn the_page_encloses_what_was_read_and_not_the_file() {
    let work = enclosed_work("name,x,y,remark\nu,0.5,1,secret\nv,2,3,secret\nw,4,0,secret\n", "--knn 1");
    let points = json!({
        "name": "data.csv", "metric": "euclidean", "threshold": null, "knn": 1,
        "labels": ["u", "v", "w"], "dimension": 2, "coordinates": [0.5, 1, 2, 3, 4, 0],
    });
    assert_eq!((&work["version"], &work["source"]), (&json!(3), &json!({"points": points})));
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "only a debug build reads the page when it runs")]
fn released_work_is_enclosed_without_its_file() {
    let work = enclosed_work(include_str!("../fixtures/work-1.json"), "");
    let contents = &work["source"]["filtration"]["contents"];
    // The file has the strengths 3 and 1, and the work has seven edits.
    assert_eq!((&contents["negated"], &contents["complex"]["flag"]["values"]), (&json!(true), &json!([-3, -1])));
    assert_eq!((&work["version"], work["edits"].as_array().unwrap().len()), (&json!(3), 7));
}
