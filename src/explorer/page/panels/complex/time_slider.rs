//! The controls for the time t.

use gloo::timers::callback::Interval;
use yew::prelude::*;

use crate::explorer::page::panels::terms::term;
use crate::explorer::page::panels::widgets::{FilterCallback, Icon, icon_button, input_value};
use crate::explorer::page::state::{Action, Store, Time};
use crate::explorer::words::Digits;

/// The one time t, which moves from event to event.
#[component]
pub(super) fn TimeSlider(store: &Store) -> Html {
    let (state, running) = (&store.state, use_state_eq(|| false));
    let times = state.scene().map(|scene| scene.times.clone()).unwrap_or_default();
    let (t, count) = (state.t(), times.len());
    let (reached, at_end) = (times.partition_point(|&time| time <= t), times.last().is_none_or(|&last| t >= last));
    let (send, stop) = (store.send.clone(), running.setter());
    use_effect_with((*running, at_end), move |&(running, at_end)| {
        // A whole sweep takes a few seconds, however many events there are.
        let (stride, pause) = (count.div_ceil(120) as isize, (6000 / count.max(1)).clamp(50, 900) as u32);
        let ticks = (running && !at_end).then(|| Interval::new(pause, move || send.emit(Action::TimeStepped(stride))));
        if at_end {
            stop.set(false);
        }
        move || drop(ticks)
    });
    let (send, first) = (store.send.clone(), times.first().copied().filter(|_| at_end));
    let toggled = running.clone();
    let play = Callback::from(move |_| {
        first.iter().for_each(|&first| send.emit(Action::TimeChanged(Time::Fixed(first))));
        let toggled = toggled.clone();
        // After the time has gone back, or the sweep would find itself at the end.
        gloo::timers::callback::Timeout::new(0, move || toggled.set(!*toggled)).forget();
    });
    let shown = Digits::separating(&times[reached.saturating_sub(2)..count.min(reached + 1)]).show(t);
    let oninput = store.send.filter_map(move |event: InputEvent| {
        Some(Action::TimeChanged(Time::Fixed(*times.get(input_value(&event).parse::<usize>().ok()?)?)))
    });
    html! {
        <div class="bar time-slider">
            <span class="now">{"time "}{term("t")}{" = "}<output>{&shown}</output></span>
            {icon_button(Icon::Back, "The event before", store.on(Action::TimeStepped(-1)))}
                        {icon_button(Icon::Forward, "The next event", store.on(Action::TimeStepped(1)))}
            <input type="range" aria-label="Time t" aria-valuetext={shown} min="0" max={count.saturating_sub(1).to_string()}
                value={reached.saturating_sub(1).to_string()} {oninput} />
            <button type="button" onclick={play}>{if *running { "Stop time" } else { "Let time run" }}</button>
            <button type="button" aria-pressed={(!matches!(state.time, Time::Fixed(_))).to_string()}
                data-tip="Let t go to the moment that explains each selection"
                onclick={store.on(Action::TimeChanged(if matches!(state.time, Time::Fixed(_)) { Time::Auto } else { Time::Fixed(t) }))}>
                {"Auto"}
            </button>
        </div>
    }
}
