//! The lessons as the page runs them. The engine's tests hold their claims to the mathematics.

use std::collections::BTreeSet;

use super::*;
use crate::explorer::course::Part;
use crate::explorer::protocol::{Edit, Settings};

impl Page {
    fn text(&self) -> String {
        self.work().lesson.as_ref().unwrap().text()
    }

    fn is_right(&self) -> Option<bool> {
        self.work().feedback().map(|feedback| feedback.is_right)
    }
}

#[test]
fn every_page_asks_for_all_the_facts_that_it_quotes() {
    let mut page = Page::at("example=square");
    let mut place = Some(page.state.catalogue.lessons[0].place(0));
    let mut count = 0;
    while let Some(here) = place {
        page.follow(&here.clone().href(Default::default()));
        assert!(!page.text().contains(['{', '…']), "{here:?}: {}", page.text());
        assert_eq!(page.error(), None);
        assert_eq!(page.state.address().lesson.as_ref(), Some(&here));
        place = page.state.catalogue.turned(&here, 1);
        count += 1;
    }
    assert_eq!(count, page.state.catalogue.lessons.iter().map(|lesson| lesson.pages.len()).sum::<usize>());
}

#[test]
fn every_page_has_a_name_that_is_no_number_and_is_its_own() {
    let page = Page::at("example=square");
    for lesson in &page.state.catalogue.lessons {
        let names: BTreeSet<_> = lesson.pages.iter().filter_map(|page| page.name.as_ref()).collect();
        assert_eq!(names.len(), lesson.pages.len(), "{}", lesson.name);
        assert!(names.iter().all(|name| name.parse::<usize>().is_err()), "{}", lesson.name);
    }
}

/// What a view is about, without the marks and foldouts that only help to see it.
fn content(address: Address) -> Address {
    // Released links named a panel to show what a trial value moves. The inspector shows that without any panel.
    let panel = address.panel.filter(|_| address.moved.is_none());
    Address { lesson: None, slack: false, conflicts: false, join: false, versus: None, panel, ..address }
}

#[test]
fn every_released_link_to_a_page_opens_the_same_content() {
    // These pages make the same point with another example, whose chain has several bars that can be seen.
    let changed_examples =
        [("lesson=budget&page=1", "staircase"), ("lesson=budget&page=2", "chains"), ("lesson=budget&page=3", "budget")];
    let catalogue = Page::at("example=square").state.catalogue;
    let complete = |link: &str| catalogue.complete(Address::parse(link), false).unwrap();
    // Each line has the link to a page of the first release, and the view that the page set up then.
    let released = include_str!("../../../../tests/fixtures/lesson-pages-1.txt");
    assert_eq!(released.lines().count(), 61);
    for (link, view) in released.lines().map(|line| line.split_once(' ').unwrap()) {
        let opened = complete(link);
        match changed_examples.iter().find(|(changed, _)| *changed == link) {
            Some((_, name)) => assert_eq!(opened.lesson.unwrap().page, *name),
            None => assert_eq!(content(opened), content(complete(view)), "{link}"),
        }
    }
}

#[test]
fn the_tour_goes_on_from_the_same_view_whether_or_not_points_were_edited() {
    let edits = [
        ("draw", "discs", Edit::AddPoints { points: vec![[0.0, 0.0], [1.0, 0.0]] }),
        ("drag", "goes", Edit::MovePoint { vertex: 5, point: [0.0, 0.0] }),
    ];
    for (name, next, edit) in edits {
        let mut page = Page::at(&format!("lesson=tour&page={name}"));
        page.act(Action::Edited(edit));
        assert_eq!(page.work().document.input.edits.len(), 1);
        let place = &page.work().lesson.as_ref().unwrap().place;
        let turned = page.state.catalogue.turned(place, 1).unwrap();
        page.follow(&turned.href(Default::default()));
        let untouched = Page::at(&format!("lesson=tour&page={next}"));
        assert!(page.work().document.input.edits.is_empty());
        assert_eq!(page.link(), untouched.link());
        assert_eq!(page.text(), untouched.text());
    }
}

#[test]
fn a_changed_view_keeps_the_text_and_can_be_restored() {
    let mut page = Page::at("lesson=epsilon&page=1");
    let text = page.text();
    let link = page.link();
    assert!(link.contains("lesson=epsilon"));
    page.act(WorkAction::SettingsChanged(Settings { epsilon: 0.125, ..Settings::default() }));
    assert_eq!(page.text(), text);
    assert_eq!(page.link(), "example=running-example&select=u,v&epsilon=0.125");
    page.follow("lesson=epsilon&page=1");
    assert_eq!(page.link(), link);
}

#[test]
fn a_question_hides_the_consequence_until_its_one_right_answer_is_chosen() {
    let mut page = Page::at("lesson=theorem&page=6");
    let choices = page.work().lesson.as_ref().unwrap().page.question.as_ref().unwrap().choices.len();
    assert!(!page.work().shows(Part::Consequence));
    let mut right = 0;
    for choice in 0..choices {
        page.act(WorkAction::ChoiceMade(choice));
        assert_eq!(page.is_right(), Some(page.work().shows(Part::Consequence)));
        right += usize::from(page.is_right().unwrap());
    }
    assert_eq!(right, 1);
}

#[test]
fn a_goal_is_judged_by_what_the_student_does() {
    // In the ladder, a–b lies in one triangle and b–f in two.
    let mut page = Page::at("lesson=link&page=5");
    assert_eq!(page.is_right(), None);
    for (edge, is_right) in [(["a", "b"], false), (["b", "f"], true)] {
        page.act(WorkAction::Selected(Some(page.named(&edge))));
        assert_eq!(page.is_right(), Some(is_right));
    }
}
