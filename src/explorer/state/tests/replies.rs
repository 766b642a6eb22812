//! Replies that come late, or not at all. The square's sides enter at 1 to 4, and its diagonals a–c and b–d
//! enter at 6 and 8.

use super::*;
use crate::explorer::protocol::{PointId, Settings};

#[test]
fn the_reply_about_an_earlier_selection_is_dropped() {
    let mut page = Page::at("example=square&select=");
    page.send(WorkAction::Selected(Some(page.named(&["b", "d"]))));
    let late = page.reply(Task::Run, true);
    page.send(WorkAction::Selected(Some(page.named(&["a", "c"]))));
    page.send(late);
    assert!(page.work().inspected().is_none());
    page.settle();
    assert_eq!(page.verdict(), "Blocked.");
}

#[test]
fn the_reply_about_an_earlier_input_is_dropped() {
    let mut page = Page::at("example=square&select=");
    page.send(Action::SourceChosen(Source::Blank(crate::Kind::Flag)));
    let late = page.reply(Task::Open, true);
    page.send(Action::SourceChosen(Source::Blank(crate::Kind::LowerStar)));
    page.act(late);
    assert_eq!(page.work().scene().kind, crate::Kind::LowerStar);
}

#[test]
fn an_answer_never_passes_for_that_of_another_view() {
    let mut page = Page::at("example=square&select=a,c");
    // Without a–c the loop would be filled at 8 and not at 6.
    assert_eq!(page.work().consequence().unwrap().distance, 2.0);
    page.send(WorkAction::Selected(Some(page.named(&["b", "d"]))));
    let inspection = page.reply(Task::Run, true);
    page.send(inspection);
    assert!(page.work().consequence().is_none());
    page.settle();
    assert_eq!(page.work().consequence().unwrap().distance, 0.0);
}

#[test]
fn a_new_setting_starts_the_run_again_and_keeps_the_selection() {
    let mut page = Page::at("example=square&select=a,c&step=end&reason=empty");
    page.act(WorkAction::SettingsChanged(Settings { epsilon: 2.0, ..Settings::default() }));
    assert_eq!(page.link(), "example=square&select=a,c&epsilon=2");
    assert_eq!(page.verdict(), "Can be deleted.");
}

#[test]
fn an_exact_step_needs_no_new_diagram_for_the_time_strip_and_a_paid_one_does() {
    let mut page = Page::at("example=square&select=a,c");
    for (action, needs_diagram) in [(WorkAction::Stepped(1), false), (WorkAction::DeletedByHand, true)] {
        page.act(WorkAction::Selected(Some(page.named(&["a", "c"]))));
        page.send(action);
        let inspection = page.reply(Task::Run, true);
        page.send(inspection);
        assert_eq!(page.waiting().contains(&Task::Diagrams), needs_diagram);
        page.settle();
    }
    // Both diagonals have gone, so nothing fills the loop.
    let bars = page.work().diagrams().unwrap().bars(1).unwrap();
    assert!(bars.iter().any(|bar| bar.degree == 1 && bar.death.is_infinite()));
}

#[test]
fn a_loop_is_shown_at_its_birth_and_a_component_at_its_death() {
    let mut page = Page::at("example=square&select=");
    // The bars are [0, 1), [0, 2), [0, 3) and [0, ∞), and then the loop [4, 6).
    for (index, t) in [(2, 3.0), (3, 0.0), (4, 4.0)] {
        page.act(WorkAction::PointPicked(Some(PointId { side: 1, index })));
        assert_eq!(page.work().t(), t);
    }
}

#[test]
fn a_failed_worker_leaves_the_view_as_it_was_and_the_next_request_goes_on() {
    let mut page = Page::at("example=square&select=a,c&step=1");
    let before = page.link();
    page.send(WorkAction::Stepped(1));
    page.send(Action::WorkerFailed(Task::Run, "it met a bug".into()));
    assert!(page.error().unwrap().starts_with("A worker stopped: it met a bug."));
    assert_eq!(page.link(), before);
    assert_eq!(page.waiting(), []);
    page.act(WorkAction::Stepped(1));
    assert_eq!(page.work().snapshot().step, 2);
}
