//! Edits, undo and redo, on the square a, b, c, d with both its diagonals.

use super::*;
use crate::explorer::protocol::Edit;

fn value(ends: [u32; 2], value: f64) -> Action {
    Action::Edited(Edit::Value { vertices: ends.into(), value })
}

impl Page {
    fn diagonals(&self) -> [Option<f64>; 2] {
        [Generator::Edge(0, 2), Generator::Edge(1, 3)].map(|edge| self.work().scene().value(edge))
    }
}

#[test]
fn undo_and_redo_walk_through_the_edits_and_a_new_edit_ends_redo() {
    let mut page = Page::at("example=square&select=");
    let steps = [
        (value([0, 2], 7.0), [7.0, 8.0]),
        (value([1, 3], 9.0), [7.0, 9.0]),
        (Action::UndoRequested, [7.0, 8.0]),
        (Action::UndoRequested, [6.0, 8.0]),
        (Action::UndoRequested, [6.0, 8.0]),
        (Action::RedoRequested, [7.0, 8.0]),
        (value([0, 2], 5.0), [5.0, 8.0]),
        (Action::RedoRequested, [5.0, 8.0]),
    ];
    for (action, values) in steps {
        page.act(action);
        assert_eq!(page.diagonals(), values.map(Some));
    }
}

#[test]
fn quick_edits_build_on_each_other_and_the_link_holds_them() {
    let mut page = Page::at("example=square&select=");
    page.send(value([0, 2], 7.0));
    page.act(value([1, 3], 9.0));
    let mut reopened = Page::at(&page.link());
    assert_eq!(reopened.diagonals(), [Some(7.0), Some(9.0)]);
    reopened.act(Action::UndoRequested);
    assert_eq!(reopened.diagonals(), [Some(7.0), Some(8.0)]);
}

#[test]
fn an_edit_by_index_waits_for_a_removal_that_renumbers() {
    let mut page = Page::at("example=square&select=");
    page.send(Action::Edited(Edit::Remove { vertices: vec![0] }));
    page.send(value([0, 2], 7.0));
    assert!(page.error().unwrap().starts_with("That edit was not made"));
    page.settle();
    assert_eq!(page.work().document.input.edits.len(), 1);
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut page = Page::at("example=square&select=a,c&step=2");
    // A triangle of a flag complex has no value of its own.
    page.act(Action::Edited(Edit::Value { vertices: vec![0, 1, 2], value: 9.0 }));
    assert!(page.error().unwrap().starts_with("Nothing was changed"));
    assert_eq!(page.link(), "example=square&select=a,c&step=2");
}

#[test]
fn a_new_value_starts_the_run_again_and_a_new_drawing_does_not() {
    let mut page = Page::at("example=square&select=a,c&step=2");
    page.act(Action::Edited(Edit::Move { vertex: 0, place: [0.5, 0.5] }));
    assert_eq!(page.work().snapshot().step, 2);
    page.act(value([0, 2], 7.0));
    assert_eq!(page.work().snapshot().step, 0);
    assert_eq!(page.work().focus.selection, Some(Generator::Edge(0, 2)));
}
