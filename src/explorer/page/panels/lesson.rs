//! The page of the lesson that is driving the explorer, with its question.

use gloo::utils::{document, window};
use yew::prelude::*;

use super::widgets::{Icon, icon, icon_button, text_button, with_whole_formulas};
use crate::explorer::address::Address;
use crate::explorer::course::facts::filled;
use crate::explorer::course::{Question, Subject};
use crate::explorer::page::state::{Action, Dialog, Store};

pub(super) fn href(name: &str, page: u32, embed: bool) -> String {
    format!("#{}", Address { lesson: Some((name.into(), page)), embed, ..Address::default() }.fragment())
}

/// On a narrow screen the lesson stays on top, and this brings what it is about to just below it.
fn scroll_to(subject: Subject) -> Option<()> {
    let selector = match subject {
        Subject::Verdict => ".inspector".to_owned(),
        other => format!("main .{other}"),
    };
    let [lesson, target] = [".lesson", &selector].map(|selector| document().query_selector(selector).ok().flatten());
    let gap = target?.get_bounding_client_rect().top() - lesson?.get_bounding_client_rect().height();
    window().scroll_by_with_x_and_y(0.0, gap - 4.0);
    Some(())
}

#[component]
pub(super) fn LessonCard(store: &Store) -> Html {
    let state = &store.state;
    let subject =
        state.page().filter(|_| state.lesson_page.is_some()).map(|page| page.subject.unwrap_or(Subject::Complex));
    use_effect_with((state.lesson.clone(), subject), |(_, subject)| _ = subject.and_then(scroll_to));
    let Some(((name, number), (lesson, page))) =
        state.lesson.as_ref().and_then(|it| Some((it, state.catalogue.page(it)?)))
    else {
        return html! {};
    };
    let text = state.lesson_page.as_ref().map_or_else(|| filled(&page.text, |_| "…".into()), |page| page.0.clone());
    let following = state.catalogue.lessons.iter().skip_while(|other| other.name != *name).nth(1);
    let next = match following {
        _ if (*number as usize) < lesson.pages.len() => Some(("Next", href(name, number + 1, state.embed))),
        following => following.map(|lesson| ("Next lesson", href(&lesson.name, 1, state.embed))),
    };
    let send = store.send.clone();
    let finish = Callback::from(move |_| {
        [Action::LessonLeft, Action::DialogChanged(Some(Dialog::Gallery))]
            .into_iter()
            .for_each(|action| send.emit(action))
    });
    let is_open = page.question.is_some() && state.is_answer_right() != Some(true);
    html! {
        <section class="lesson" data-testid="lesson" aria-label="Lesson">
            <div class="bar">
                <h2>{&lesson.title}<small>{format!(" {number}\u{a0}of\u{a0}{}", lesson.pages.len())}</small></h2>
                if *number > 1 { <a class="button" href={href(name, number - 1, state.embed)}>{icon(Icon::Back)}{"Back"}</a> }
                if let Some((label, href)) = next { <a class={classes!("button", (!is_open).then_some("primary"))} {href}>{label}{icon(Icon::Forward)}</a> } else {
                    <button type="button" class={(!is_open).then_some("primary")} onclick={finish}>{"Finish"}</button>
                }
                {icon_button(Icon::Close, "Leave the lesson", store.on(Action::LessonLeft))}
            </div>
            <p aria-live="polite">
                {with_whole_formulas(&text)}
                if let Some(question) = &page.question { {" "}<b>{&question.text}</b> }
                if state.has_left_lesson_view() && page.question.as_ref().is_none_or(|it| it.goal.is_none()) {
                    {" "}<span class="aside">{"You have changed the view. "}{text_button("Restore it", store.on(Action::LessonPageRestored))}</span>
                }
            </p>
            {page.question.as_ref().map(|it| question(store, it))}
        </section>
    }
}

fn question(store: &Store, question: &Question) -> Html {
    let (state, is_right) = (&store.state, store.state.is_answer_right());
    let feedback = is_right.map(|is_right| {
        let (head, text) = if is_right { ("Right. ", &question.explanation) } else { ("Not yet. ", &question.hint) };
        html! { <><b>{head}</b>{with_whole_formulas(&state.with_facts(text))}</> }
    });
    html! {
        <div class="question" data-testid="question">
            <div class="offers">
                for (index, choice) in question.choices.iter().enumerate() {
                    <button type="button" aria-pressed={(state.choice == Some(index)).to_string()} onclick={store.on(Action::ChoiceMade(index))}>{&choice.text}</button>
                }
            </div>
            <p role="status" data-testid="feedback" data-right={is_right.map(|it| it.to_string())}>{feedback}</p>
        </div>
    }
}
