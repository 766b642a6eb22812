//! The page of the lesson that is driving the explorer, with its question.

use gloo::utils::{document, window};
use yew::prelude::*;

use crate::explorer::address::{LessonPlace, Mode};
use crate::explorer::course::{Catalogue, Subject};
use crate::explorer::page::widgets::{Dispatch, Icon, icon, icon_button, with_whole_formulas};
use crate::explorer::state::{Action, Dialog, Feedback, Shared, WorkAction};

/// Brings what a page is about into view, below the lesson.
/// On a phone the window scrolls, and otherwise the right half.
fn scroll_to(subject: Subject) -> Option<()> {
    let find = |selector: &str| document().query_selector(selector).ok().flatten();
    let target = match subject {
        Subject::Verdict => find(".inspector"),
        Subject::Panel => find("main :is(.panel, .bound, .diagram)"),
        other => find(&format!("main .{other}")),
    };
    let target = target?.get_bounding_client_rect();
    let inspector = find(".inspector")?;
    if inspector.scroll_height() > inspector.client_height() {
        let frame = inspector.get_bounding_client_rect();
        if matches!(subject, Subject::Complex | Subject::Verdict) {
            inspector.set_scroll_top(0);
        } else {
            // Scroll until the target's bottom is in view, but never so far that its top leaves the view.
            let by = (target.bottom() - frame.bottom() + 8.0).min(target.top() - frame.top() - 8.0);
            inspector.set_scroll_top(inspector.scroll_top() + by as i32);
        }
    } else {
        let lesson_height = find(".lesson")?.get_bounding_client_rect().height();
        window().scroll_by_with_x_and_y(0.0, target.top() - lesson_height - 4.0);
    }
    Some(())
}

#[derive(PartialEq, Properties)]
pub(crate) struct LessonProps {
    pub catalogue: Shared<Catalogue>,
    pub place: LessonPlace,
    /// The page's text, with its numbers filled in once the view is set up.
    pub text: String,
    pub is_set_up: bool,
    pub has_left_view: bool,
    pub choice: Option<usize>,
    pub feedback: Option<Feedback>,
    pub mode: Mode,
    pub send: Dispatch,
}

#[component]
pub(crate) fn LessonCard(props: &LessonProps) -> Html {
    let LessonProps { catalogue, place, feedback, mode, send, .. } = props;
    let page = catalogue.page(place);
    let subject = page.filter(|_| props.is_set_up).map(|page| page.subject.unwrap_or(Subject::Complex));
    use_effect_with((place.clone(), subject), |&(_, subject)| {
        if let Some(subject) = subject {
            scroll_to(subject);
        }
    });
    let Some((lesson, page)) = catalogue.lesson(&place.name).zip(page) else { return html! {} };
    let number = 1 + (0..lesson.pages.len()).position(|index| lesson.place(index) == *place).unwrap_or(0);
    let previous = catalogue.turned(place, -1).filter(|previous| previous.name == place.name);
    let is_unsolved = page.question.is_some() && !feedback.as_ref().is_some_and(|feedback| feedback.is_right);
    let emphasis = (!is_unsolved).then_some("primary");
    let onward = match catalogue.turned(place, 1) {
        Some(next) => {
            let label = if next.name == place.name { "Next" } else { "Next lesson" };
            html! { <a class={classes!("button", emphasis)} href={next.href(*mode)}>{label}{icon(Icon::Forward)}</a> }
        }
        None => {
            let send = send.clone();
            let onclick = move |_| {
                send.emit(WorkAction::LessonLeft);
                send.emit(Action::DialogChanged(Some(Dialog::Gallery)));
            };
            html! { <button type="button" class={emphasis} {onclick}>{"Finish"}</button> }
        }
    };
    // A question with a goal asks the reader to change the view, so its page does not offer to restore the view.
    let offers_restore = props.has_left_view && page.question.as_ref().is_none_or(|question| question.goal.is_none());
    html! {
        <section class="lesson" data-testid="lesson" aria-label="Lesson">
            <div class="bar">
                <h2>{&lesson.title}<small>{format!(" {}\u{a0}of\u{a0}{}", number, lesson.pages.len())}</small></h2>
                if let Some(previous) = previous { <a class="button" href={previous.href(*mode)}>{icon(Icon::Back)}{"Back"}</a> }
                {onward}
                {icon_button(Icon::Close, "Leave the lesson", send.on(WorkAction::LessonLeft))}
            </div>
            <p aria-live="polite">
                {with_whole_formulas(&props.text)}
                if let Some(question) = &page.question { {" "}<b>{&question.text}</b> }
                if offers_restore {
                    {" "}<span class="aside">{"You have changed the view. "}<a href={place.clone().href(*mode)}>{"Restore it"}</a></span>
                }
            </p>
            if let Some(question) = &page.question {
                <div class="question" data-testid="question">
                    <div class="offers">
                        for (index, choice) in question.choices.iter().enumerate() {
                            <button type="button" aria-pressed={(props.choice == Some(index)).to_string()} onclick={send.on(WorkAction::ChoiceMade(index))}>{&choice.text}</button>
                        }
                    </div>
                    <p role="status" data-testid="feedback" data-right={feedback.as_ref().map(|feedback| feedback.is_right.to_string())}>
                        if let Some(Feedback { is_right, text }) = feedback {
                            <b>{if *is_right { "Right. " } else { "Not yet. " }}</b>{with_whole_formulas(text)}
                        }
                    </p>
                </div>
            }
        </section>
    }
}
