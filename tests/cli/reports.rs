//! inspect, slack, diagram and generate.

use super::*;

#[test]
fn every_case_gives_its_expected_report() {
    let expected: Value = serde_json::from_str(include_str!("../cases/expected.json")).unwrap();
    for (case, reports) in expected.as_object().unwrap() {
        for expected in reports.as_array().unwrap() {
            let which = match &expected["generator"].as_array().unwrap()[..] {
                [vertex] => format!("--vertex {vertex}"),
                ends => format!("--edge {} {}", ends[0], ends[1]),
            };
            let options = format!("@{case} --json --dim {} --modulus {}", expected["dim"], expected["modulus"]);
            let single = run(&format!("inspect {options} --by-index {which}"), "").json();
            let all = run(&format!("inspect {options} --all"), "").json();
            let listed = all.as_array().unwrap().iter().find(|it| it["generator"] == expected["generator"]).unwrap();
            for field in ["generator", "value", "bars", "future_bars", "cost", "slack"] {
                assert_eq!(floats(&single[field]), floats(&expected[field]), "{field} of {options}");
                assert_eq!(listed[field], single[field], "{field} of {options}");
            }
        }
    }
}

#[test]
fn a_blocked_edge_is_explained_by_its_loop() {
    let text = run("inspect @running-example --edge v u", "").done().out;
    assert!(text.contains("Blocked: its link has a loop from 0.6 until 1.1, so ρ = 0.5 > ε = 0."), "{text}");
    assert!(text.contains("[q1–q2] + [q1–q4] + [q2–q3] + [q3–q4]") && text.contains("critical"), "{text}");
    assert!(run("inspect @running-example --edge u v --epsilon 0.5", "").out.contains("Can be deleted"));
    let report = run("inspect @running-example --edge u v --json", "").json();
    assert_json(&report["witnesses"][4]["cycle"], json!([[[2, 3], 1], [[2, 5], 1], [[3, 4], 1], [[4, 5], 1]]));
}

#[test]
fn a_cone_names_its_apex_window_and_conflicts() {
    // c is joined to a and b by 2. Later d joins them at 5 and never meets c, so the link of a–b falls apart.
    let kite = "a b 3\na c 1\nb c 2\n";
    let report = run("inspect - --edge a b --conflicts --json", kite).json();
    assert_json(&report["apexes"], json!([{"apex": 2, "from": 3, "until": "inf"}]));
    assert_json(&report["conflicts"], json!([[0, 2], [1, 2]]));
    let text = run("inspect - --edge a b", &format!("{kite}a d 5\nb d 5\n")).done().out;
    for fact in ["2 to 5", "1 backward, 2 forward", "H0 [5, inf)", "(-1, 0)"] {
        assert!(text.contains(fact), "{fact} in {text}");
    }
}

#[test]
fn a_hub_has_witnesses_for_its_first_bars_only() {
    // The link of the hub is 1,500 separate points: the empty start, and 1,499 gaps.
    let star: String = (1..=1500).map(|leaf| format!("0 {leaf} 1\n")).collect();
    let report = run("inspect - --vertex 0 --json", &star).json();
    let witnesses = report["witnesses"].as_array().unwrap();
    assert_eq!((witnesses.len(), witnesses.iter().filter(|it| !it.is_null()).count()), (1500, 1000));
}

#[test]
fn the_table_keeps_labels_as_text() {
    let table = run("inspect - --all --csv", "=1+1 b 3\n=1+1 c 1\nb c 2\n").done().out;
    let head = "source,target,source_index,target_index,value,cost,left,right,backward,forward,margin,status,step,round,reason";
    assert_eq!(table.lines().take(2).collect::<Vec<_>>(), [head, "'=1+1,b,0,1,3,0,2,inf,1,inf,1,,,,"]);
}

#[test]
fn labels_that_are_unknown_or_shared_are_faults() {
    let shared = "0.5,1,setosa\n1.5,2,setosa\n1,1,iris\n";
    for (words, input, cause) in [
        ("inspect - --vertex z", "a b 1\n", "no vertex has the label \"z\""),
        ("inspect - --edge a c", "a b 1\nb c 1\n", "no edge a–c"),
        ("inspect - --vertex setosa", shared, "--by-index"),
    ] {
        let ran = run(words, input);
        assert!(ran.status == 1 && ran.out.is_empty() && ran.messages.contains(cause), "{}", ran.messages);
    }
}

#[test]
fn slack_gives_points_summaries_and_a_distance() {
    // Only the last edge of a triangle is regular: it may enter at any time from 2 on.
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("later.txt"), "0 1 3.25\n0 2 1\n1 2 2\n").unwrap();
    let slack = run_in(folder.path(), "slack - --json --against later.txt", "0 1 3\n0 2 1\n1 2 2\n").json();
    assert_json(&json!([slack["rsd"], slack["rpd"], slack["distance"]]), json!([[[1, "inf"]], [[2, "inf"]], 0.25]));
    let summary = json!({"regular_fraction": 1.0 / 3.0, "median_margin": 1, "margin_90": 1, "finite_forward_fraction": 0,
        "degree_one_blocked_fraction": 0});
    assert_json(&slack["summary"], summary);
    // The other two edges enter while their links are still empty. Those bars are infinitely long, so no τ hides them.
    assert!(run("slack - --tau 1", "0 1 3\n0 2 1\n1 2 2\n").done().out.contains("1 regular, 2 critical"));
}

#[test]
fn a_diagram_is_lines_or_json() {
    let square = "0 1 1\n1 2 1\n2 3 1\n0 3 2\n0 2 3\n";
    assert_eq!(run("diagram -", square).done().out, "0 0 1\n0 0 1\n0 0 1\n0 0 inf\n1 2 3\n");
    assert_json(&run("diagram - --json --threshold 2", square).json()[4], json!([1, 2, "inf"]));
    assert!(run("diagram - --dim 1 --modulus 3", square).messages.contains("degrees 0 to 1 over F3"));
}

#[test]
fn families_follow_their_seed_and_options() {
    for family in homtrim::Family::ALL.iter().map(|family| family.name()) {
        let drawn = |seed| run(&format!("generate {family} --vertices 30 --seed {seed}"), "").done().out;
        assert!(drawn(1) == drawn(1) && drawn(1) != drawn(2), "{family}");
    }
    assert_eq!(run("generate block-clique -n 12 --block-size 4", "").done().out.lines().count(), 3 * 6);
}

#[test]
fn a_consequence_is_given_in_words_and_as_bars() {
    let text = run("inspect @running-example --edge u v --consequence", "").done().out;
    assert!(
        text.contains("a void would appear from 0.6 to 1.1. That is a distance of 0.25, within ρ = 0.5."),
        "{text}"
    );
    assert!(text.contains("touches H3 or H2"), "{text}");
    let expected = json!({"removed": [[2, 1, "inf"]], "added": [], "distances": [0, 0, "inf"]});
    assert_json(
        &run("inspect @octahedron --by-index --edge 0 1 --consequence --json", "").json()["consequence"],
        expected.clone(),
    );
    assert_json(&run("inspect @octahedron --all --consequence --json", "").json()[11]["consequence"], expected);
}

#[test]
fn witnesses_name_the_edges_of_birth_and_death() {
    let square = "a b 1\nb c 1\nc d 1\na d 2\na c 3\n";
    let cycle = json!([[[0, 1], 2], [[0, 3], 1], [[1, 2], 2], [[2, 3], 2]]);
    let witness = &run("diagram - --witnesses --json --modulus 3", square).json()[4];
    assert_json(witness, json!({"bar": [1, 2, 3], "opens": [0, 3], "closes": [0, 2, 3], "cycle": cycle}));
    let text = run("diagram - --witnesses", square).done().out;
    assert!(text.lines().last().unwrap().contains("born with a–d  dies with a–c"), "{text}");
    assert_eq!(run("diagram - --no-trim", square).done().out, run("diagram -", square).done().out);
}

/// The whole points of a square's outline, whose corner is at the origin.
fn outline(side: u32) -> String {
    (0..side).map(|at| format!("{at} 0\n{side} {at}\n{} {side}\n0 {}\n", side - at, side - at)).collect()
}

#[test]
fn points_have_the_same_diagram_whether_or_not_their_edges_are_listed() {
    let points = outline(10);
    for options in ["--dim 1", "--dim 2", "--dim 1 --threshold 4", "--dim 1 --metric chebyshev", "--knn 4"] {
        let bars = |route: &str| run(&format!("diagram - --format point-cloud {options} {route}"), &points).done().out;
        assert_eq!(bars(""), bars("--no-trim"), "{options}");
        assert_eq!(bars(""), bars("--max-edges 780"), "{options}");
    }
    assert!(run("diagram - --format point-cloud --max-edges 779", &points).messages.contains("780 edges"));
    let witnesses = run("diagram - --format point-cloud --dim 1 --witnesses --json", &points).json();
    assert_eq!(witnesses[40]["cycle"].as_array().unwrap().len(), 40);
}

#[test]
fn a_long_line_of_points_is_answered_in_degree_1_and_refused_in_degree_2() {
    let points: String = (0..66_000).map(|x| format!("{x} 0\n")).collect();
    assert!(run("diagram - --format point-cloud --dim 1", &points).done().messages.contains("66,000 bars"));
    let refusal = run("diagram - --format point-cloud --dim 2", &points);
    assert_eq!(refusal.status, 1);
    for words in ["edges at a time", "--subsample", "--threshold"] {
        assert!(refusal.messages.contains(words), "{}", refusal.messages);
    }
}
