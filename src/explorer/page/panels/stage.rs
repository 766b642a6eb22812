//! The complex with what belongs to it: what was read, Find, editing, the colouring and the time.

use gloo::timers::callback::Interval;
use yew::prelude::*;

use super::complex::{Complex, subject};
use super::editor::Editor;
use super::find::Find;
use super::terms::term;
use super::widgets::{Icon, When, choice, icon_button, lane_status, text_button, toggle, typed};
use crate::Kind;
use crate::explorer::page::draw::camera::SharedCamera;
use crate::explorer::page::draw::colouring::{Look, SHADES};
use crate::explorer::page::draw::complex::lights_conflicts;
use crate::explorer::page::state::{Action, Dialog, Lane, State, Store, Time};
use crate::explorer::protocol::address::{Colouring, word};
use crate::explorer::protocol::wording::{Digits, short};
use crate::words::counted;

#[derive(Clone, PartialEq, Properties)]
pub(super) struct StageProps {
    pub store: Store,
    pub camera: SharedCamera,
}

/// The gallery's title for an example, and otherwise the file's name.
pub(super) fn title(state: &State) -> String {
    let Some(work) = &state.work else { return String::new() };
    let name = state.shelf.entry(&work.origin).map_or(work.input.source.name(), |entry| &entry.title);
    format!("{name}{}", if work.input.edits.is_empty() { "" } else { ", edited" })
}

pub(super) fn stage(props @ StageProps { store, .. }: &StageProps) -> Html {
    let state = &store.state;
    let Some(work) = &state.work else { return html! { <section class="stage" aria-label="Complex" /> } };
    let (vertices, edges) = (work.scene.places.len(), work.scene.edges.len());
    let kind = if work.scene.kind == Kind::Flag { "flag" } else { "lower-star" };
    html! {
        <section class="stage" aria-label="Complex">
            <div class="bar">
                <div class="summary" data-testid="summary" data-vertices={vertices.to_string()} data-edges={edges.to_string()}>
                    <h2>{title(state)}</h2>
                    <p>
                        {format!("{} · {} · {kind}", counted(vertices, "vertex"), counted(edges, "edge"))}
                        if let Some(format) = work.scene.format {
                            {"\u{a0}· "}{text_button(format!("read as {}", format.description()), store.on(Action::Dialog(Some(Dialog::Reading))))}
                        }
                    </p>
                </div>
                <Find ..store.clone() />
                if !state.embed { {toggle("Edit", state.editing.is_some(), store.on(Action::ToggleEditing))} }
            </div>
            <Editor ..store.clone() />
            <Complex ..props.clone() />
            <div class="bar key">{legend(props)}</div>
            <Clock ..store.clone() />
        </section>
    }
}

fn legend(StageProps { store, camera }: &StageProps) -> Html {
    let state = &store.state;
    let Some(subject) = subject(state, camera.get(), [0.0; 2]) else { return html! {} };
    let (scheme, is_flag) = (subject.scheme(), subject.scene.kind == Kind::Flag);
    let swatch = |look: Look| {
        let pen = look.pen(&state.palette);
        let (colour, dashes) = (pen.colour.to_string(), if pen.dash > 0.0 { "dashed" } else { "solid" });
        let style = match is_flag {
            false if look == Look::Deleted && subject.scene.image.is_some() => {
                format!("background: {}; border-radius: 0", state.palette.deleted_pixel())
            }
            true => format!("border-top: {}px {dashes} {colour}", pen.width.round()),
            false if pen.dash > 0.0 || look == Look::Coming => format!("border: 1.5px {dashes} {colour}"),
            false => format!("background: {colour}"),
        };
        html! { <i class={if is_flag { "stroke" } else { "dot" }} {style} /> }
    };
    let mut entries = scheme.legend();
    entries.extend((state.t() < subject.scene.last_time()).then_some((Look::Coming, "after t")));
    let modes = [Colouring::Status, Colouring::Value, Colouring::Cost, Colouring::Margin, Colouring::Round];
    let surveyed = matches!(state.colouring, Colouring::Cost | Colouring::Margin);
    html! {
        <>
            <span>{"Colour by "}{choice("Colour by", modes.map(|it| (it, word(it), word(it))), &state.colouring, store.send.reform(Action::Colour))}</span>
            if let Some([low, high]) = scheme.range {
                <span class="scale">
                    {short(low)}
                    for shade in 0..if high > low { SHADES } else { 1 } { {swatch(Look::Shade(shade))} }
                    if high > low { {short(high)} }
                </span>
            }
            for (look, name) in entries { <span>{swatch(look)}{name}</span> }
            if state.colouring == Colouring::Margin && state.tau > 0.0 { <span>{format!("at τ = {}", short(state.tau))}</span> }
            if let Some(report) = &state.report {
                <span><i class="glow" />{"link"}</span>
                if lights_conflicts(report) { <span><i class="glow pale" />{term("conflicts")}</span> }
            }
            if surveyed { {lane_status(store, Lane::Survey, state.survey.as_ref().map(|survey| survey.value.progress))} }
        </>
    }
}

/// The one time t, which moves from event to event.
#[component]
fn Clock(store: &Store) -> Html {
    let (state, running) = (&store.state, use_state_eq(|| false));
    let times = state.scene().map(|scene| scene.times.clone()).unwrap_or_default();
    let (t, count) = (state.t(), times.len());
    let (reached, at_end) = (times.partition_point(|&time| time <= t), times.last().is_none_or(|&last| t >= last));
    let (send, stop) = (store.send.clone(), running.setter());
    use_effect_with((*running, at_end), move |&(running, at_end)| {
        // A whole sweep takes a few seconds, however many events there are.
        let (stride, pause) = (count.div_ceil(120) as isize, (6000 / count.max(1)).clamp(50, 900) as u32);
        let ticks = (running && !at_end).then(|| Interval::new(pause, move || send.emit(Action::TimeBy(stride))));
        if at_end {
            stop.set(false);
        }
        move || drop(ticks)
    });
    let (send, first) = (store.send.clone(), times.first().copied().filter(|_| at_end));
    let toggled = running.clone();
    let play = Callback::from(move |_| {
        first.iter().for_each(|&first| send.emit(Action::Time(Time::Held(first))));
        let toggled = toggled.clone();
        // After the time has gone back, or the sweep would find itself at the end.
        gloo::timers::callback::Timeout::new(0, move || toggled.set(!*toggled)).forget();
    });
    let shown = Digits::separating(&times[reached.saturating_sub(2)..count.min(reached + 1)]).show(t);
    let oninput = store.send.when(move |event: InputEvent| {
        Some(Action::Time(Time::Held(*times.get(typed(&event).parse::<usize>().ok()?)?)))
    });
    html! {
        <div class="bar clock">
            <span class="now">{term("t")}{" = "}<output>{&shown}</output></span>
            {icon_button(Icon::Back, "The event before", store.on(Action::TimeBy(-1)))}
            {icon_button(if *running { Icon::Pause } else { Icon::Play }, if *running { "Stop time" } else { "Let time run" }, play)}
            {icon_button(Icon::Forward, "The next event", store.on(Action::TimeBy(1)))}
            <input type="range" aria-label="Time t" aria-valuetext={shown} min="0" max={count.saturating_sub(1).to_string()}
                value={reached.saturating_sub(1).to_string()} {oninput} />
            <button type="button" aria-pressed={(!matches!(state.time, Time::Held(_))).to_string()}
                data-tip="Let t go to the moment that explains each selection"
                onclick={store.on(Action::Time(if matches!(state.time, Time::Held(_)) { Time::Following } else { Time::Held(t) }))}>
                {"Auto"}
            </button>
        </div>
    }
}
