//! The page of the lesson that is driving the explorer.

use yew::prelude::*;

use super::widgets::{Icon, icon, icon_button};
use crate::explorer::page::state::{Action, Store};
use crate::explorer::protocol::address::Address;

pub(super) fn href(name: &str, page: u32, embed: bool) -> String {
    format!("#{}", Address { lesson: Some((name.into(), page)), embed, ..Address::default() }.fragment())
}

pub(super) fn lesson_card(store: &Store) -> Html {
    let state = &store.state;
    let Some((place @ (name, page), (lesson, _))) =
        state.lesson.as_ref().and_then(|it| Some((it, state.catalogue.page(it)?)))
    else {
        return html! {};
    };
    let text = state.lesson_page.as_ref().map(|page| page.0.clone()).or_else(|| state.lesson_text_with(|_| "…".into()));
    let following = state.catalogue.lessons.iter().skip_while(|other| other.name != place.0).nth(1);
    let next = match following {
        _ if (*page as usize) < lesson.pages.len() => Some(("Next", href(name, page + 1, state.embed))),
        following => following.map(|lesson| ("Next lesson", href(&lesson.name, 1, state.embed))),
    };
    html! {
        <section class="lesson" data-testid="lesson" aria-label="Lesson">
            <div class="bar">
                <h2>{&lesson.title}<small>{format!(" {page} of {}", lesson.pages.len())}</small></h2>
                if *page > 1 { <a class="button" href={href(name, page - 1, state.embed)}>{icon(Icon::Back)}{"Back"}</a> }
                if let Some((label, href)) = next { <a class="button primary" {href}>{label}{icon(Icon::Forward)}</a> }
                {icon_button(Icon::Close, "Leave the lesson", store.on(Action::LessonLeft))}
            </div>
            <p aria-live="polite">{text}</p>
        </section>
    }
}
