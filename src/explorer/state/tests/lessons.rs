//! The lessons as the page runs them. The engine's tests hold their claims to the mathematics.

use super::*;
use crate::explorer::course::Part;
use crate::explorer::protocol::Settings;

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
fn a_question_hides_the_verdict_until_its_one_right_answer_is_chosen() {
    let mut page = Page::at("lesson=theorem&page=6");
    let choices = page.work().lesson.as_ref().unwrap().page.question.as_ref().unwrap().choices.len();
    assert!(!page.work().shows(Part::Verdict));
    let mut right = 0;
    for choice in 0..choices {
        page.act(WorkAction::ChoiceMade(choice));
        assert_eq!(page.is_right(), Some(page.work().shows(Part::Verdict)));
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
