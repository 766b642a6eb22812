//! How the panels share the page. This is the only part of the page that reads the whole state: it hands each panel
//! what that panel shows, so a panel renders again only when that changes.

mod dialogs;
mod left;
mod right;

use yew::prelude::*;

use super::draw::camera::SharedCamera;
use super::draw::palette::Palette;
use super::location;
use super::panels::{Header, LessonCard, NoticeStack, Progress, RunBar};
use super::widgets::{Dispatch, Tips};
use super::worker::WorkerModule;
use crate::explorer::address::{Address, Mode};
use crate::explorer::state::{State, Work};

pub(super) struct Screen<'a> {
    pub state: &'a State,
    pub send: &'a Dispatch,
    pub camera: &'a SharedCamera,
    pub palette: Palette,
    /// Takes a file that the user has chosen.
    pub on_file: &'a Callback<web_sys::File>,
    pub worker_module: Option<&'a WorkerModule>,
}

impl Screen<'_> {
    pub(super) fn html(&self) -> Html {
        let Screen { state, send, on_file, .. } = *self;
        let full_page = || location::url(&Address { mode: Mode::default(), ..state.address() });
        let work = state.shown_work();
        // Alternating between two names restarts the animation that dims what has fallen behind the pointer.
        let lagging_drag = state.drag.as_ref().filter(|drag| drag.is_behind());
        let behind = lagging_drag.map(|drag| if drag.previews % 2 == 0 { "even" } else { "odd" });
        let visit = work.filter(|work| !work.has_left_lesson_view()).and_then(|work| work.lesson.as_ref());
        let subject = visit.and_then(|visit| visit.page.subject);
        html! {
            <>
                <Header full_page={state.shell.mode.embed.then(full_page)} {on_file} send={send.clone()} />
                <main data-behind={behind} data-previews={state.drag.as_ref().map(|drag| drag.previews.to_string())} data-subject={subject.map(|subject| subject.to_string())}>
                    if let Some(work) = work {
                        {self.lesson(work)}
                        {self.left(work)}
                        {self.right(work)}
                        {self.run_bar(work)}
                    } else {
                        <p class="welcome late">{if state.is_busy() { "Working…" } else { "Open a file, or choose an example." }}</p>
                    }
                    if let Some(activity) = state.activity() { <Progress {activity} send={send.clone()} /> }
                    if state.shell.dialog.is_none() {
                        <NoticeStack notices={state.notices.clone()} offers_dialog=true send={send.clone()} />
                    }
                    {self.dialog()}
                </main>
                <Tips />
            </>
        }
    }

    fn lesson(&self, work: &Work) -> Option<Html> {
        let visit = work.lesson.as_ref()?;
        Some(html! {
            <LessonCard
                catalogue={self.state.catalogue.clone()}
                place={visit.place.clone()}
                text={visit.text()}
                is_set_up={visit.set_up().is_some()}
                has_left_view={work.has_left_lesson_view()}
                choice={visit.choice}
                feedback={work.feedback()}
                mode={self.state.shell.mode}
                send={self.send.clone()}
            />
        })
    }

    fn run_bar(&self, work: &Work) -> Html {
        html! {
            <RunBar
                snapshot={work.snapshot().clone()}
                step={work.step()}
                candidates={work.scene().candidate_values().len()}
                settings={work.settings()}
                has_hand_deletions={!work.run.plan.by_hand.is_empty()}
                playing={work.run.playing}
                speed={self.state.shell.speed}
                presenting={self.state.shell.mode.present}
                send={self.send.clone()}
            />
        }
    }
}
