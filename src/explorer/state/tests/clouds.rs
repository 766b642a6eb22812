//! Dragging a point of a cloud. The corners of a 3 by 4 rectangle have a loop from 4 until the diagonals enter at 5.

use super::*;
use crate::explorer::protocol::Edit;

fn rectangle() -> Page {
    let mut page = Page::at("blank=points");
    page.act(Action::Edited(Edit::AddPoints { points: vec![[0.0, 0.0], [3.0, 0.0], [3.0, 4.0], [0.0, 4.0]] }));
    page
}

fn corner_at(point: [f64; 2]) -> Edit {
    Edit::MovePoint { vertex: 2, point }
}

impl Page {
    /// The birth and death of each loop that is shown as current.
    fn loops(&self) -> Vec<[f64; 2]> {
        let bars = self.state.shown_work().unwrap().diagrams().unwrap().bars(1).unwrap();
        bars.iter().filter(|bar| bar.degree == 1).map(|bar| [bar.birth, bar.death]).collect()
    }
}

#[test]
fn the_diagram_follows_a_drag_which_is_one_edit_and_one_undo() {
    let mut page = rectangle();
    assert_eq!(page.loops(), [[4.0, 5.0]]);
    page.act(Action::Dragged(corner_at([3.0, 3.5])));
    // Far away, the corner is joined only after the other three have their triangle.
    page.act(Action::Dragged(corner_at([30.0, 40.0])));
    assert!(page.loops().is_empty());
    assert_eq!(page.work().document.input.edits.len(), 1);
    page.act(Action::Edited(corner_at([30.0, 40.0])));
    assert_eq!(page.work().document.input.edits.len(), 2);
    assert!(Page::at(&page.link()).loops().is_empty());
    page.act(Action::UndoRequested);
    assert_eq!(page.loops(), [[4.0, 5.0]]);
}

#[test]
fn a_late_preview_is_shown_as_behind_and_none_outlives_its_drag() {
    let mut page = rectangle();
    page.send(Action::Dragged(corner_at([30.0, 40.0])));
    let late = page.reply(Task::Preview, true);
    page.send(Action::Dragged(corner_at([3.0, 3.5])));
    page.send(late.clone());
    assert!(page.loops().is_empty() && page.state.drag.as_ref().unwrap().is_behind());
    page.send(Action::DragAbandoned);
    page.act(late);
    assert_eq!(page.loops(), [[4.0, 5.0]]);
}

#[test]
fn the_diagram_from_before_an_edit_never_counts_as_current() {
    let mut page = rectangle();
    page.send(Action::Edited(corner_at([30.0, 40.0])));
    let scene = page.reply(Task::Open, true);
    page.send(scene);
    assert!(page.work().diagrams().is_none());
}

#[test]
fn a_finished_run_follows_the_drag_and_any_other_starts_again() {
    for (goal, stays_done) in [(Goal::End, true), (Goal::Step(1), false)] {
        let mut page = rectangle();
        page.act(WorkAction::SeekRequested(goal));
        for action in [Action::Dragged, Action::Edited] {
            page.act(action(corner_at([3.0, 3.5])));
            let snapshot = page.state.shown_work().unwrap().snapshot();
            assert_eq!(snapshot.is_done(), stays_done);
            assert_eq!(snapshot.step > 0, stays_done);
        }
    }
}

#[test]
fn a_value_of_its_own_ends_the_cloud_and_undo_brings_it_back() {
    let mut page = rectangle();
    page.act(Action::Edited(Edit::Value { vertices: vec![0, 2], value: 4.5 }));
    assert!(page.work().scene().cloud.is_none() && page.work().scene().was_cloud);
    assert_eq!(page.loops(), [[4.0, 4.5]]);
    page.act(Action::UndoRequested);
    assert!(page.work().scene().cloud.is_some());
}
