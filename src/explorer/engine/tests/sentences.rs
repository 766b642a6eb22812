//! Generated sentences are read back, and what they say is checked on a plain table of the edges.

use std::collections::BTreeMap;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{Order, Schedule};

const LABELS: &str = "ABCDEFGH";

/// The value of each edge, by its ends in order.
#[derive(Clone, Debug)]
struct Edges(BTreeMap<(char, char), f64>);

impl Edges {
    fn value(&self, a: char, b: char) -> f64 {
        self.0.get(&(a.min(b), a.max(b))).copied().unwrap_or(f64::INFINITY)
    }

    /// The vertices of the link at a time.
    fn link(&self, (u, v): (char, char), time: f64) -> Vec<char> {
        LABELS.chars().filter(|&w| self.value(u, w).max(self.value(v, w)) <= time.min(f64::MAX)).collect()
    }

    fn link_edges(&self, edge: (char, char)) -> Vec<(char, char)> {
        let link = self.link(edge, f64::MAX);
        self.0.keys().copied().filter(|(a, b)| link.contains(a) && link.contains(b)).collect()
    }

    fn is_apex(&self, edge: (char, char), apex: char, time: f64) -> bool {
        let link = self.link(edge, time);
        link.contains(&apex) && link.iter().all(|&w| w == apex || self.value(apex, w) <= time)
    }

    fn is_always_cone(&self, edge: (char, char)) -> bool {
        let mut times = (1..=7).map(f64::from).filter(|&time| time >= self.value(edge.0, edge.1));
        times.all(|time| LABELS.chars().any(|apex| self.is_apex(edge, apex, time)))
    }

    fn are_joined(&self, edge: (char, char), a: char, b: char, time: f64) -> bool {
        let link = self.link(edge, time);
        let mut reached = vec![a];
        while let Some(&next) =
            link.iter().find(|&&w| !reached.contains(&w) && reached.iter().any(|&known| self.value(known, w) <= time))
        {
            reached.push(next);
        }
        reached.contains(&b)
    }

    fn input(&self) -> Input {
        let index = |label| LABELS.find(label).unwrap();
        let vertices: Vec<_> = LABELS.chars().map(|label| serde_json::json!({ "label": label })).collect();
        let edges: Vec<_> = self.0.iter().map(|(&(a, b), value)| (index(a), index(b), value)).collect();
        let document = serde_json::json!({ "version": 1, "kind": "flag", "vertices": vertices, "edges": edges });
        file("a.json", document.to_string())
    }

    /// The edges that are left after a step.
    fn after(&self, scene: &Scene, deletion_steps: &[u32], step: u32) -> Edges {
        let is_left = |edge| !(1..=step).contains(&deletion_steps[scene.candidate_index(generator(edge)).unwrap()]);
        Edges(self.0.clone().into_iter().filter(|&(edge, _)| is_left(edge)).collect())
    }
}

fn generator((a, b): (char, char)) -> Generator {
    Generator::Edge(LABELS.find(a).unwrap() as u32, LABELS.find(b).unwrap() as u32)
}

/// Values are the integers from 1 to 6, so that ties abound.
fn edges() -> impl Strategy<Value = Edges> {
    let pairs: Vec<_> = LABELS.chars().flat_map(|b| ('A'..b).map(move |a| (a, b))).collect();
    vec(prop::option::weighted(0.8, 1..=6u8), pairs.len()).prop_map(move |values| {
        Edges(pairs.iter().zip(values).filter_map(|(&pair, value)| Some((pair, f64::from(value?)))).collect())
    })
}

fn plans() -> impl Strategy<Value = Plan> {
    let schedules = select(vec![Schedule::Sequential, Schedule::Rounds]);
    let orders = select(vec![Order::Reverse, Order::Forward, Order::Random]);
    (0..3u8, orders, schedules).prop_map(|(epsilon, order, schedule)| {
        plan(Settings { epsilon: epsilon.into(), order, schedule, ..Settings::default() })
    })
}

/// The words after a phrase, without their punctuation.
fn words_after<'a>(text: &'a str, phrase: &str) -> Option<Vec<&'a str>> {
    Some(text.split_once(phrase)?.1.split(' ').map(|word| word.trim_end_matches([',', '.', ':', ')'])).collect())
}

fn number(word: &str) -> f64 {
    word.parse().expect(word)
}

fn label(word: &str) -> char {
    word.parse().expect(word)
}

/// Checks what a verdict says of the link, and returns the name of its kind.
fn check_link(text: &str, edges: &Edges, edge: (char, char)) -> &'static str {
    let x = edges.value(edge.0, edge.1);
    let times = |from: f64, until: f64| (1..=7).map(f64::from).filter(move |t| (from..until).contains(t));
    let end = |phrase| words_after(text, phrase).map_or(f64::INFINITY, |words| number(words[0]));
    if text.contains("lies in no triangle") {
        assert!(edges.link(edge, f64::MAX).is_empty());
        "no triangle"
    } else if let Some(words) = words_after(text, "is empty from ") {
        let first = label(words[2]);
        let until = number(words[5]);
        assert_eq!(number(words[0]), x);
        assert!(edges.link(edge, until - 0.5).is_empty() && edges.link(edge, until).contains(&first));
        "empty"
    } else if let Some(words) = words_after(text, "is a cone, with ") {
        for (at, _) in words.iter().enumerate().filter(|&(_, &word)| word == "from") {
            let until = if words[at + 2] == "on" { f64::INFINITY } else { number(words[at + 3]) };
            assert!(times(number(words[at + 1]), until).all(|t| edges.is_apex(edge, label(words[at - 1]), t)));
        }
        assert!(times(x, f64::INFINITY).all(|t| LABELS.chars().any(|apex| edges.is_apex(edge, apex, t))));
        "cone"
    } else if let Some(words) = words_after(text, "not always a cone: at ") {
        assert!(number(words[0]) >= x && !LABELS.chars().any(|apex| edges.is_apex(edge, apex, number(words[0]))));
        "acyclic"
    } else if let Some(words) = words_after(text, "is disconnected at ") {
        let from = number(words[0]);
        let until = end("joins them at ");
        let a = label(words[1]);
        let b = label(words_after(text, "apart from ").unwrap()[0]);
        assert!(from >= x && edges.link(edge, from).contains(&a) && edges.link(edge, from).contains(&b));
        assert!(times(from, until).all(|t| !edges.are_joined(edge, a, b, t)));
        assert!(until.is_infinite() || edges.are_joined(edge, a, b, until));
        "disconnected"
    } else {
        let words = words_after(text, "has a loop ").expect(text);
        let walk: Vec<char> = words[0].split('–').map(label).collect();
        let from = number(words_after(text, "from ").unwrap()[0]);
        assert!(walk.iter().all(|w| edges.link(edge, from).contains(w)));
        assert!(walk.iter().zip(walk.iter().cycle().skip(1)).all(|(&a, &b)| edges.value(a, b) <= from));
        "loop"
    }
}

fn seeded(cases: u32) -> proptest::test_runner::TestRunner {
    let rng_seed = RngSeed::Fixed(2026);
    proptest::test_runner::TestRunner::new(ProptestConfig {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    })
}

#[test]
fn a_verdict_is_true_of_the_link_at_its_step() {
    let kinds = std::cell::RefCell::new(std::collections::BTreeSet::new());
    let changed_links = std::cell::RefCell::new(std::collections::BTreeSet::new());
    let outcome = seeded(150).run(&(edges(), plans(), 0..30u32), |(edges, plan, step)| {
        let mut engine = Engine::new(edges.input());
        let scene = engine.scene();
        let snapshot = engine.snapshot(&plan, Goal::Step(step));
        for &edge in edges.0.keys() {
            let report = engine.report(&plan, step, generator(edge));
            let then = edges.after(&scene, &snapshot.deletion_steps, report.inspected_at);
            let text = words::verdict(&scene, &plan.settings, &report).text;
            let kind = check_link(&text, &then, edge);
            let in_input = engine.report(&plan, 0, generator(edge));
            let was_so = match kind {
                "cone" => edges.is_always_cone(edge),
                "acyclic" => in_input.cost == Some(0.0) && !edges.is_always_cone(edge),
                _ => {
                    let costliest = report.bars[report.costliest.unwrap() as usize].future(report.value);
                    in_input.bars.iter().any(|bar| bar.future(report.value) == costliest)
                }
            };
            prop_assert_eq!(text.starts_with("After earlier deletions"), !was_so, "{}", text);
            kinds.borrow_mut().insert(kind);
            let whole = |edges: &Edges| (edges.link(edge, f64::MAX), edges.link_edges(edge));
            if whole(&then) != whole(&edges) {
                changed_links.borrow_mut().insert((kind == "cone", was_so));
            }
            // The picture beside the sentence is the link at the key time.
            let has_apex = LABELS.chars().any(|apex| then.is_apex(edge, apex, report.key_time));
            prop_assert_eq!(text.contains("is a cone"), has_apex, "{}", text);
        }
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(kinds.borrow().len(), 6, "only {kinds:?} were met");
    assert_eq!(changed_links.borrow().len(), 4, "only {changed_links:?} were met");
}

#[test]
fn a_history_names_or_counts_every_turn_of_the_verdict() {
    let most_turns = std::cell::Cell::new(0);
    let outcome = seeded(40).run(&(edges(), plans()), |(edges, plan)| {
        let mut engine = Engine::new(edges.input());
        let scene = engine.scene();
        let end = engine.snapshot(&plan, Goal::End);
        for &edge in edges.0.keys() {
            let passes: Vec<bool> =
                (0..=end.step).map(|step| engine.report(&plan, step, generator(edge)).verdict.passes).collect();
            let turns: Vec<usize> = (1..passes.len()).filter(|&step| passes[step] != passes[step - 1]).collect();
            let history = engine.history(&plan, end.step, generator(edge), 20);
            let story = words::history(&scene, &plan.settings, generator(edge), &history);
            let deleted = |step: usize| {
                let candidate = end.deletion_steps.iter().position(|&at| at as usize == step).unwrap();
                scene.name(scene.candidate(candidate as u32))
            };
            most_turns.set(most_turns.get().max(turns.len()));
            let Some((&first, later)) = turns.split_first() else {
                prop_assert!(!story.contains("but step") && !story.contains("it by deleting"), "{}", story);
                continue;
            };
            let opening = if passes[0] { "passes" } else { "is blocked" };
            let expected = format!("{opening} at first, but step {first} deletes {}", deleted(first));
            prop_assert!(story.contains(&expected), "{} lacks {}", story, expected);
            let counted = words_after(&story, "then turns ").map_or(0, |words| number(words[0]) as usize);
            for &step in &later[counted..] {
                let effect = if passes[step] { "frees" } else { "blocks" };
                let expected = format!("step {step} {effect} it by deleting {}.", deleted(step));
                prop_assert!(story.contains(&expected), "{} lacks {}", story, expected);
            }
            prop_assert_eq!(story.matches("it by deleting").count() + counted, later.len());
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(most_turns.get() >= 3);
}
