//! A link opens what it names, and what is open gives that link back.

use super::*;
use crate::explorer::address::Panel;

#[test]
fn links_of_earlier_releases_come_back_as_they_were_given() {
    let links = [
        "example=running-example&select=u,v&epsilon=0.5&hand=0:0-1&step=1&panel=diagrams",
        "example=ring&select=&step=end&point=12",
        "example=ring&select=&step=end&reason=empty&panel=table&colour=reason",
        "example=slack-window&select=v&t=9&move=10.5&panel=diagrams&slack",
        "example=unstable-slack-g&select=u,v&tau=0.5&bar=7&slack&embed",
        "family=block-clique&size=40&sample=0&select=&epsilon=0.05&step=end&panel=bound",
    ];
    for link in links {
        let page = Page::at(link);
        assert_eq!(page.error(), None);
        assert_eq!(page.link(), link);
    }
}

#[test]
fn the_distances_and_the_bound_open_in_the_overview_and_keep_the_selection() {
    for panel in ["diagrams", "bound"] {
        let mut page = Page::at(&format!("example=running-example&select=u,v&hand=0:0-1&step=1&panel={panel}"));
        assert!(page.work().shows_overview());
        // The paper's example: without u–v a void lives from 0.6 to 1.1, which is 0.25 from the diagonal.
        let distance = page.work().diagrams().unwrap().largest_distance().unwrap();
        assert!((distance - 0.25).abs() < 1e-12);
        page.act(WorkAction::PanelChanged(None));
        assert!(!page.work().shows_overview());
        assert_eq!(page.verdict(), "Deleted by hand at step 1.");
    }
}

#[test]
fn the_diagrams_of_a_tried_value_open_in_the_inspector() {
    // The window of v ends at 9, so at 10.5 a component lives for 1.5, which is 0.75 from the diagonal.
    let page = Page::at("example=slack-window&select=v&move=10.5&panel=diagrams");
    assert!(!page.work().shows_overview());
    assert_eq!(page.work().diagrams().unwrap().largest_distance(), Some(0.75));
}

#[test]
fn a_selection_leaves_the_overview_but_not_the_table() {
    for (panel, kept) in [("bound", None), ("table", Some(Panel::Table))] {
        let mut page = Page::at(&format!("example=square&select=&panel={panel}"));
        page.act(WorkAction::Selected(Some(page.named(&["a", "c"]))));
        assert_eq!(page.work().view.panel, kept);
        assert!(!page.work().shows_overview());
    }
}

#[test]
fn nothing_of_one_link_leaks_into_the_next() {
    let mut page = Page::at(
        "example=square&select=a,c&dim=1&hand=0:1-3&step=2&tau=1&t=3&bar=0&move=7&panel=log&colour=cost&conflicts",
    );
    page.follow("example=square&select=");
    assert_eq!(page.link(), "example=square&select=");
}

#[test]
fn what_a_link_gets_wrong_is_named_and_the_rest_is_shown() {
    let page = Page::at("example=square&select=a,z&dim=1");
    assert_eq!(page.error(), Some("The link selects a–z, which is not in this filtration."));
    assert_eq!(page.link(), "example=square&select=&dim=1");
}
