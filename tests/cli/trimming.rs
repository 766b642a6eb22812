//! trim, with its report, log and table.

use super::*;

const TRIANGLE: &str = "a b 1\na c 2\nb c 3\n";

#[test]
fn the_last_edge_of_a_triangle_goes_and_every_record_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    let ran =
        run_in(folder.path(), "trim - --report r.json --log l.jsonl --table t.csv --verify --dim 1", TRIANGLE).done();
    assert_eq!(ran.out, "0 1 1\n0 2 2\n");
    assert!(ran.messages.contains("degrees 0 to 1 over F2 are unchanged") && ran.messages.contains("labels"));
    let report: Value = serde_json::from_str(&file("r.json")).unwrap();
    let fields = ["candidates", "deleted", "tests", "additive_bound", "error_bound", "distances", "verified"];
    assert_json(&fields.iter().map(|&field| report[field].clone()).collect(), json!([3, 1, 3, 0, 0, [0, 0], true]));
    assert_json(&report["reasons"], json!({"cone": 1, "empty": 2}));
    assert!(report["trim_seconds"].as_f64().unwrap() > 0.0);
    assert_json(&serde_json::from_str(&file("l.jsonl")).unwrap(), json!({"generator": [1, 2], "cost": 0, "round": 0}));
    assert!(
        file("t.csv").ends_with("a,c,0,2,2,1,,,,,,kept,,,empty\nb,c,1,2,3,0,2,inf,1,inf,1,deleted,1,0,cone\n"),
        "{}",
        file("t.csv")
    );

    run_in(folder.path(), "trim - -o out.csv --log l.csv --table t.json", TRIANGLE).done();
    assert_eq!(file("out.csv"), "source,target,value\na,b,1\na,c,2\n");
    assert_eq!(file("l.csv"), "source,target,source_index,target_index,cost,round\nb,c,1,2,0,0\n");
    assert_json(&serde_json::from_str::<Value>(&file("t.json")).unwrap()[2]["labels"], json!(["b", "c"]));
}

#[test]
fn a_trimmed_function_is_a_document_of_the_survivors() {
    // The signal 0 2 1 3 has minima at 0 and 2, which meet at 1. Its last sample adds nothing.
    let trimmed = run("trim - --format grid", "0 2 1 3\n").json();
    let vertices = trimmed["vertices"].as_array().unwrap().iter().map(|it| json!([it["label"], it["value"]]));
    assert_json(&vertices.collect(), json!([["0", 0], ["1", 2], ["2", 1]]));
    assert_json(&json!([trimmed["kind"], trimmed["simplices"]]), json!(["lower-star", [[0, 1], [1, 2]]]));
}

#[test]
fn every_way_of_trimming_passes_its_own_verification() {
    let torus = run("generate torus -n 40 --threshold 3 --seed 3", "").done().out;
    for schedule in ["sequential", "colouring", "rounds"] {
        for options in
            ["", "--epsilon 0.1 --order random --seed 4", "--method domination --order forward", "--modulus 3"]
        {
            let ran = run(&format!("trim - --verify --schedule {schedule} {options}"), &torus).done();
            assert!(ran.messages.contains("Verified") && ran.out.len() < torus.len(), "{schedule} {options}");
        }
    }
}

#[test]
fn threads_do_not_change_the_result() {
    let graph = run("generate geom-knn -n 500", "").done().out;
    let log =
        |threads| run(&format!("trim - --schedule rounds --threads {threads} -o /dev/null --log -"), &graph).done().out;
    assert!(log(1) == log(3) && log(1).lines().count() > 100);
}

#[test]
fn a_budget_bounds_the_total_and_the_summary_goes_by_the_chained_bound() {
    let torus = run("generate torus -n 60 --seed 1", "").done().out;
    let [exact, within] =
        ["", "--budget 0.25"].map(|budget| run(&format!("trim - -o /dev/null --report - --verify {budget}"), &torus));
    let messages = within.messages.clone();
    let [exact, within] = [exact, within].map(Ran::json);
    let number = |report: &Value, field: &str| report[field].as_f64().unwrap();
    assert!(exact["budget"].is_null() && number(&exact, "chained_bound") == 0.0 && number(&within, "budget") == 0.25);
    assert!(number(&within, "deleted") > number(&exact, "deleted") && number(&within, "additive_bound") > 0.25);
    assert!(number(&within, "chained_bound") <= 0.25 && within["verified"] == true);
    assert!(
        messages.contains(&format!("moved by at most {:.3}", (number(&within, "chained_bound") * 1e3).floor() / 1e3)),
        "{messages}"
    );
}

#[test]
fn values_that_differ_in_the_last_bit_verify() {
    let report =
        run("trim - --format grid --epsilon 1e-9 --verify -o /dev/null --report -", "0.2, 0.20000000000000004, 1, 0\n");
    assert!(report.json()["distances"][0].as_f64().unwrap() < 3e-17);
}

#[test]
fn timestamps_stay_within_the_budget_and_keep_their_digits() {
    let triplets = "0 1 1700000000000000000\n0 2 1699999999999000000\n1 2 1700000000000000512\n";
    let messages = |budget: &str| {
        run(&format!("trim - --format sparse --budget {budget} --order forward --verify"), triplets).done().messages
    };
    assert!(messages("0.001").contains("moved by 0 in H0, 0 in H1, 0 in H2, within the bound 0."));
    assert!(messages("512").contains("moved by 512 in H0, 0 in H1, 0 in H2, within the bound 512."));
    let text = run("inspect - --format sparse --edge 0 1 --epsilon 500 --consequence", triplets).done().out;
    assert!(text.contains("Blocked") && text.contains("ρ = 512 > ε = 500."), "{text}");
    assert!(text.contains("until 1.7000000000000005e18 instead of 1.7e18"), "{text}");
    assert!(text.contains("a distance of 512, as large as ρ = 512 allows"), "{text}");
}

#[test]
fn a_bound_is_printed_with_all_its_digits() {
    let ran = run("trim - --format sparse --budget 0.5 --order forward", "0 1 0.6\n0 2 0.1\n1 2 1.1\n").done();
    assert!(ran.messages.contains("moved by at most 0.5000000000000001 "), "{}", ran.messages);
}

#[test]
fn domination_promises_unchanged_diagrams_and_no_other_bound() {
    let ran = run("trim - --method domination --schedule colouring --epsilon 0.5", TRIANGLE).done();
    assert!(ran.messages.contains("are unchanged") && !ran.messages.contains("bound"), "{}", ran.messages);
}
