//! Cancel stops what is under way, and starts nothing.

use super::*;

/// A run of the ring that has been given no time to reach its end.
fn slow_run(link: &str) -> Page {
    let mut page = Page::at(link);
    page.send(WorkAction::SeekRequested(Goal::End));
    let progress = page.reply(Task::Run, false);
    page.send(progress);
    assert_eq!(page.state.activity().unwrap().name, "Trimming");
    page
}

#[test]
fn a_cancelled_run_stays_where_it_is_and_starts_no_diagram() {
    let mut page = slow_run("example=ring&select=");
    let reached = page.work().snapshot().step;
    page.send(Action::Cancelled);
    assert_eq!(page.waiting(), []);
    assert_eq!(page.link(), format!("example=ring&select=&step={reached}"));
    assert_eq!(page.state.status(Task::Diagrams), TaskStatus::Halted(Task::Diagrams, "Cancelled.".into()));
    page.act(WorkAction::RetryRequested(Task::Diagrams));
    assert_eq!(page.work().diagrams().unwrap().largest_distance(), Some(0.0));
}

#[test]
fn a_cancelled_run_starts_no_table_either() {
    let mut page = slow_run("example=ring&select=&panel=table");
    page.send(Action::Cancelled);
    assert_eq!(page.waiting(), []);
}

#[test]
fn trimming_again_after_cancel_gives_the_whole_result() {
    let mut page = slow_run("example=ring&select=");
    page.send(Action::Cancelled);
    page.act(WorkAction::SeekRequested(Goal::End));
    assert!(page.work().diagrams().is_some() && page.work().reasons().is_some());
}

#[test]
fn a_cancelled_consequence_is_forgotten_with_its_selection() {
    let mut page = Page::at("example=square&select=");
    page.send(WorkAction::Selected(Some(page.named(&["a", "c"]))));
    let inspection = page.reply(Task::Run, true);
    page.send(inspection);
    page.act(Action::Cancelled);
    assert!(page.work().consequence().is_none());
    page.act(WorkAction::Selected(Some(page.named(&["a", "d"]))));
    assert!(page.work().consequence().is_some());
}

#[test]
fn a_cancelled_file_leaves_the_open_one_and_its_late_reply_changes_nothing() {
    let mut page = Page::at("example=square&select=a,c");
    page.send(Action::SourceChosen(Source::Blank(crate::Kind::Flag)));
    let late = page.reply(Task::Open, true);
    page.send(Action::Cancelled);
    page.act(late);
    assert_eq!(page.link(), "example=square&select=a,c");
}
