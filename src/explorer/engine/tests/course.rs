//! What the lessons and the gallery's captions say, held against the engine.

use serde_json::Value;

use super::*;
use crate::explorer::address::{Address, Origin, Selection};
use crate::explorer::course::facts::{Fact, Facts, filled, holds};
use crate::explorer::course::{Catalogue, Lesson};

fn lessons() -> Vec<Lesson> {
    serde_json::from_slice(&bytes_of("www/lessons.json")).unwrap()
}

fn gallery() -> Vec<Value> {
    let sections: Vec<Value> = serde_json::from_slice(&bytes_of("www/gallery.json")).unwrap();
    sections.iter().flat_map(|section| section["entries"].as_array().unwrap().clone()).collect()
}

fn input(origin: &Origin) -> Input {
    match origin {
        Origin::Family(sample) => Source::Family(sample.clone()).into(),
        Origin::Example(name) => {
            let entry =
                gallery().into_iter().find(|entry| entry["name"] == **name && entry["file"].is_string()).unwrap();
            let name = entry["file"].as_str().unwrap();
            let reading = serde_json::from_value(entry["reading"].clone()).unwrap_or_default();
            Source::File { name: name.into(), bytes: bytes_of(&format!("www/examples/{name}")).into(), reading }.into()
        }
        Origin::BlankPoints => Source::blank_points().into(),
        other => panic!("{other:?} is not in the gallery"),
    }
}

/// A fact about the view of a link. `name[parts]` is the fact about that link with those parts changed.
fn fact(link: &str, name: &str) -> Option<Fact> {
    if let Some((name, parts)) = name.strip_suffix(']').and_then(|name| name.split_once('[')) {
        return fact(&format!("{link}&{parts}"), name);
    }
    // The page fills in what a link leaves out from the example's own view, so a claim must hold of the completed link.
    let sections = serde_json::from_slice(&bytes_of("www/gallery.json")).unwrap();
    let address = Catalogue::new(Ok(sections), Ok(Vec::new())).complete(Address::parse(link), false).unwrap();
    assert_eq!(address.ignored, [""; 0], "{link}");
    let Address { plan, tau, bar, moved, time, .. } = address;
    let settings = plan.settings;
    let mut engine = Engine::new(input(&address.origin.unwrap()));
    let scene = engine.scene();
    let selection = match address.selection {
        Some(Selection::Labels(labels)) if !labels.is_empty() => Some(scene.named(&labels).expect(link)),
        _ => None,
    };
    let goal = address.goal.unwrap_or(Goal::Step(0));
    let focus = selection.map_or(Focus::Nothing, Focus::On);
    let request = Request::Inspect(InspectRequest { plan: plan.clone(), goal, focus, tau, bar });
    let InspectReply { snapshot, report, .. } = *reply!(Inspect, engine.ask(request));
    let history = selection.map(|generator| engine.history(&plan, snapshot.step, generator, 20));
    let consequence = selection.map(|generator| engine.consequence(&plan, snapshot.step, generator));
    let deletion_steps = snapshot.deletion_steps.clone();
    let moved_value = selection.zip(moved);
    let request = Request::Diagrams(DiagramRequest { settings, deletion_steps, moved: moved_value, measure: false });
    let diagrams = reply!(Diagrams, engine.ask(request));
    let cycle = address.point.and_then(|point| {
        let step = if point.side == 0 { 0 } else { snapshot.step };
        engine.cycle(&plan, step, point.index)
    });
    let reasons = engine.reasons(&plan, snapshot.step);
    let facts = Facts {
        scene: &scene,
        settings: &settings,
        snapshot: &snapshot,
        report: report.as_ref(),
        history: history.as_ref(),
        consequence: consequence.as_ref(),
        diagrams: Some(&diagrams),
        cycle: cycle.as_ref(),
        reasons: Some(&reasons),
        tau,
        moved,
        time,
        shows_discs: address.discs,
    };
    facts.get(name)
}

fn truth(link: &str, claim: &str) -> Option<bool> {
    holds(claim, &|name| fact(link, name))
}

/// The comparisons of some claims that do not hold, each with the values that it has.
fn false_claims(link: &str, claims: &[String]) -> Vec<String> {
    assert!(!claims.is_empty(), "{link} claims nothing");
    let comparisons = claims.iter().flat_map(|claim| claim.split(" and "));
    let values = |claim: &str| claim.split(' ').filter_map(|name| fact(link, name)).collect::<Vec<_>>();
    let failing = comparisons.filter(|comparison| truth(link, comparison) != Some(true));
    failing.map(|comparison| format!("{link}: {comparison}: {:?}", values(comparison))).collect()
}

fn with_facts(link: &str, text: &str) -> String {
    filled(text, |name| fact(link, name).unwrap_or_else(|| panic!("{link} has no {name}")).to_string())
}

#[test]
fn every_page_shows_what_its_text_relies_on() {
    let pages = lessons().into_iter().flat_map(|lesson| lesson.pages);
    let faults = pages.flat_map(|page| {
        println!("{}", with_facts(&page.link, &page.text));
        false_claims(&page.link, &page.claims)
    });
    assert_eq!(faults.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_lesson_but_the_tour_ends_with_a_question_that_has_an_answer() {
    for lesson in lessons().into_iter().filter(|lesson| lesson.name != "tour") {
        let page = lesson.pages.last().unwrap();
        let question = page.question.as_ref().expect(&lesson.name);
        assert!(!question.text.contains('{') && !question.hint.contains('{'), "{}", lesson.name);
        let solved = match &question.goal {
            Some(goal) => {
                let solved = format!("{}&{}", page.link, question.solution.as_ref().unwrap());
                assert_ne!(truth(&page.link, goal), Some(true), "{} is solved already", lesson.name);
                assert_eq!(truth(&solved, goal), Some(true), "{}", lesson.name);
                solved
            }
            None => {
                let right =
                    question.choices.iter().filter(|choice| truth(&page.link, &choice.claim).expect(&choice.claim));
                assert_eq!(right.count(), 1, "{}", lesson.name);
                page.link.clone()
            }
        };
        println!("{}", with_facts(&solved, &question.explanation));
    }
}

#[test]
fn every_caption_is_true_of_its_example() {
    let faults = gallery().into_iter().flat_map(|entry| {
        let name = entry["name"].as_str().unwrap();
        let view = entry["view"].as_str().unwrap_or_default();
        let origin = if entry["file"].is_string() { "example" } else { "family" };
        let claims: Vec<String> = serde_json::from_value(entry["claims"].clone()).expect(name);
        false_claims(&format!("{origin}={name}&{view}"), &claims)
    });
    assert_eq!(faults.collect::<Vec<_>>(), [""; 0]);
}
