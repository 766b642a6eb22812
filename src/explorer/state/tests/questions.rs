//! Questions about a whole run.

use std::collections::HashSet;

use super::*;
use crate::Method;
use crate::explorer::address::{Fate, Group};
use crate::explorer::protocol::{Settings, Snapshot};

#[test]
fn a_kept_run_is_compared_with_the_next_and_the_link_holds_both() {
    // Domination cannot delete u–v, whose link is a path. Homology deletes it at its first step.
    let mut page = Page::at("example=path-link&select=&dim=1&step=end");
    page.act(WorkAction::VersusChanged(Some(page.work().settings())));
    assert!(page.work().comparison().is_none());
    page.act(WorkAction::SettingsChanged(Settings { method: Method::Domination, ..page.work().settings() }));
    assert_eq!(page.link(), "example=path-link&select=&dim=1&method=domination&step=end&versus=dim:1");
    let mut reopened = Page::at(&page.link());
    let comparison = reopened.work().comparison().unwrap();
    let survivors = |run: &Snapshot| run.statuses.len() - run.deleted as usize;
    assert_eq!(comparison.count(KeptBy::Both) + comparison.count(KeptBy::OnlyNow), survivors(&comparison.now));
    assert_eq!(comparison.count(KeptBy::Both) + comparison.count(KeptBy::OnlyBefore), survivors(&comparison.before));
    reopened.act(WorkAction::Selected(Some(reopened.named(&["u", "v"]))));
    let Inspected { scene, settings, report } = reopened.work().inspected_before().unwrap();
    assert_eq!(words::verdict(&scene, &settings, &report).headline, "Deleted at step 1.");
}

#[test]
fn next_walks_once_through_a_group() {
    // Each edge of a triangle passes at first. The first deletion blocks the other two.
    let mut page = Page::at("example=triangle&select=&step=end");
    page.act(WorkAction::GroupPicked(Some(Group::Fate(Fate::Blocked))));
    for place in [1, 2, 1] {
        page.act(WorkAction::NextInGroupRequested);
        assert_eq!(page.work().place_in_group(), Some([place, 2]));
        assert_eq!(page.verdict(), "Blocked.");
    }
}

#[test]
fn picking_for_the_user_does_not_repeat_itself() {
    let mut page = Page::at("example=square&select=");
    let mut picked = HashSet::new();
    for _ in 0..6 {
        page.act(WorkAction::SurvivorRequested);
        assert!(picked.insert(page.work().focus.selection.unwrap()));
        page.act(WorkAction::Selected(None));
    }
}

#[test]
fn the_degree_above_is_compared_apart_from_those_that_are_promised() {
    // At p = 0 both diagonals go, because their links are not empty. So the loop from 4 to 6 never dies.
    let page = Page::at("example=square&select=&dim=0&step=end&above");
    assert_eq!(page.work().diagrams().unwrap().distances, [0.0]);
    assert_eq!(page.work().diagrams_above().unwrap().distances, [0.0, f64::INFINITY]);
}
