//! The barcode of the whole filtration, which is also the slider for the time t.

use gloo::timers::callback::Interval;
use web_sys::Element;
use yew::prelude::*;

use super::controls::DRAG_THRESHOLD;
use crate::explorer::page::draw::figure::{Point, distance, distance_to_segment, nearest};
use crate::explorer::page::plot::whole_barcode::{TimeAxis, WholeBarcode};
use crate::explorer::page::widgets::{
    Dispatch, Icon, NumberField, icon_button, picture, pointer, rem, snapped, task_status, use_palette, use_size,
};
use crate::explorer::protocol::{Diagrams, Packed, PointId};
use crate::explorer::state::{Shared, TaskStatus, WorkAction};
use crate::explorer::words::Digits;
use crate::words::{class_noun, grouped};

/// A click this near a bar picks it, and a drag this near an event stops there.
const REACH: f32 = 4.0;

struct Press {
    start: Point,
    is_drag: bool,
}

#[derive(PartialEq, Properties)]
pub(crate) struct TimeStripProps {
    /// Every time at which something enters.
    pub times: Packed<f64>,
    pub diagrams: Option<Shared<Diagrams>>,
    /// Whether the diagrams are those of what is shown.
    pub is_current: bool,
    /// Whether the bars are for a value that is being tried.
    /// They are not the open filtration's, so they cannot be picked.
    pub is_trial: bool,
    pub point: Option<PointId>,
    pub t: f64,
    pub is_fixed: bool,
    pub status: TaskStatus,
    pub send: Dispatch,
}

#[component]
pub(crate) fn TimeStrip(props @ TimeStripProps { times, diagrams, t, send, .. }: &TimeStripProps) -> Html {
    let (node, size) = use_size();
    let palette = use_palette();
    let inputs = (times.clone(), diagrams.clone(), props.point, size, palette);
    let memo = use_memo(inputs, |(times, diagrams, point, size, palette)| {
        let mut barcode = WholeBarcode::new(times, diagrams.as_deref(), *point, (*size)?, *palette);
        Some((picture(std::mem::take(&mut barcode.svg)), barcode))
    });
    let (is_running, toggle_running) = use_sweep(times, *t, send);
    let press = use_mut_ref(|| None::<Press>);
    let onpointerdown = {
        let node = node.clone();
        let press = press.clone();
        move |event: PointerEvent| {
            if let Some(strip) = node.cast::<Element>() {
                _ = strip.set_pointer_capture(event.pointer_id());
            }
            let start = pointer(&node, &event);
            press.replace((event.button() == 0).then_some(Press { start, is_drag: false }));
        }
    };
    let on_pointer = |is_release: bool| {
        let node = node.clone();
        let press = press.clone();
        let memo = memo.clone();
        let times = times.clone();
        let can_pick = props.is_current && !props.is_trial;
        send.filter_map(move |event: PointerEvent| {
            let Press { start, is_drag: was_drag } = press.take()?;
            let at = pointer(&node, &event);
            let is_drag = was_drag || distance(start, at) > DRAG_THRESHOLD;
            if !is_release {
                press.replace(Some(Press { start, is_drag }));
            }
            if !is_release && !is_drag {
                return None;
            }
            let (_, barcode) = memo.as_ref().as_ref()?;
            let bars = barcode.rows.iter().map(|&(point, line)| (point, distance_to_segment(at, line)));
            match nearest(bars, REACH).filter(|_| can_pick && !is_drag) {
                Some(point) => Some(WorkAction::PointPicked(Some(point))),
                None => Some(WorkAction::TimeFixed(Some(time_at(&barcode.axis, &times, at[0])))),
            }
        })
    };
    let first = times.first().copied().unwrap_or(0.0);
    let last = times.last().copied().unwrap_or(0.0);
    let onkeydown = send.filter_map(move |event: KeyboardEvent| {
        let action = match event.key().as_str() {
            "ArrowRight" | "ArrowUp" => WorkAction::TimeStepped(1),
            "ArrowLeft" | "ArrowDown" => WorkAction::TimeStepped(-1),
            "Home" => WorkAction::TimeFixed(Some(first)),
            "End" => WorkAction::TimeFixed(Some(last)),
            _ => return None,
        };
        event.prevent_default();
        Some(action)
    });
    let shown = shown_time(times, *t);
    let drawn = memo.as_ref().as_ref();
    html! {
        <div class={classes!("time", (!props.is_current).then_some("stale"))}>
            <div class="bar">
                if is_running { {icon_button(Icon::Pause, "Stop time", toggle_running)} } else { {icon_button(Icon::Play, "Let time run", toggle_running)} }
                <span class="now">
                    <span class="symbol">{"t"}</span>{" = "}
                    <NumberField label="Time t" value={*t} shown={shown.clone()} change={send.map(|t| WorkAction::TimeFixed(Some(t)))} />
                </span>
                {diagrams.as_deref().and_then(|diagrams| betti(diagrams, *t))}
                if props.is_fixed {
                    <button type="button" class="text" data-tip="Let t go to the moment that explains each selection" onclick={send.on(WorkAction::TimeFixed(None))}>{"Auto"}</button>
                }
                if props.status != TaskStatus::Idle {
                    {task_status(&props.status, send)}
                } else if let Some((_, barcode)) = drawn.filter(|(_, barcode)| barcode.rows.len() < barcode.total) {
                    <span class="status">{format!("longest {} of {} bars", barcode.rows.len(), grouped(barcode.total as u64))}</span>
                }
            </div>
            <div class="frame" ref={&node} data-testid="time-strip" role="slider" tabindex="0" aria-label="Time t, on the barcode of the whole filtration"
                aria-valuemin={first.to_string()} aria-valuemax={last.to_string()} aria-valuenow={t.to_string()} aria-valuetext={shown}
                {onpointerdown} onpointermove={on_pointer(false)} onpointerup={on_pointer(true)} {onkeydown}>
                if let Some((picture, barcode)) = drawn {
                    <div class="picture" aria-hidden="true">{picture.clone()}</div>
                    <div class="cursor" style={format!("left: {}", rem(barcode.axis.pixel(*t) as f32))} />
                }
            </div>
        </div>
    }
}

/// Writes t with enough digits to tell it from the events on either side.
fn shown_time(times: &[f64], t: f64) -> String {
    let reached = times.partition_point(|&time| time <= t);
    let mut near = times[reached.saturating_sub(2)..times.len().min(reached + 1)].to_vec();
    near.push(t);
    Digits::separating(&near).show(t)
}

/// The time under the pointer: the nearest event if that is within reach, and otherwise a round number.
fn time_at(axis: &TimeAxis, times: &[f64], x: f32) -> f64 {
    let value = axis.value(x);
    let next = times.partition_point(|&time| time < value);
    let neighbours = times[next.saturating_sub(1)..times.len().min(next + 1)].iter();
    let event = nearest(neighbours.map(|&time| (time, (axis.pixel(time) as f32 - x).abs())), REACH);
    event.unwrap_or_else(|| snapped(value, axis.linear.span(), &[]))
}

/// The number of components, loops and voids at `t`.
fn betti(diagrams: &Diagrams, t: f64) -> Option<Html> {
    if diagrams.progress.is_some() {
        return None;
    }
    let bars = diagrams.bars(1)?;
    let mut counts = vec![0; diagrams.distances.len()];
    for bar in bars.iter().filter(|bar| bar.contains(t)) {
        *counts.get_mut(bar.degree as usize)? += 1;
    }
    let values: Vec<String> = counts.iter().map(u64::to_string).collect();
    let named = (0..).zip(counts).filter(|&(degree, count)| degree == 0 || count > 0);
    let words: Vec<String> =
        named.map(|(degree, count)| format!("{} {}", grouped(count), class_noun(degree, count != 1))).collect();
    Some(html! { <span class="betti" data-testid="betti" data-values={values.join(",")}>{words.join(", ")}</span> })
}

/// Lets t run from event to event. Returns whether it is running, and the callback that starts and stops it.
#[hook]
fn use_sweep(times: &Packed<f64>, t: f64, send: &Dispatch) -> (bool, Callback<MouseEvent>) {
    let is_running = use_state_eq(|| false);
    let is_at_end = times.last().is_none_or(|&last| t >= last);
    // A whole sweep takes a few seconds, however many events there are.
    let stride = times.len().div_ceil(120) as isize;
    let pause = (6000 / times.len().max(1)).clamp(50, 900) as u32;
    use_effect_with((*is_running, is_at_end), {
        let is_running = is_running.clone();
        let send = send.clone();
        move |_| {
            // Stop at the next tick and not at once: a sweep that is started at the end needs time to rewind.
            let ticks = is_running.then(|| {
                Interval::new(pause, move || match is_at_end {
                    true => is_running.set(false),
                    false => send.emit(WorkAction::TimeStepped(stride)),
                })
            });
            move || drop(ticks)
        }
    });
    let rewind = times.first().copied().filter(|_| is_at_end && !*is_running);
    let send = send.clone();
    let was_running = *is_running;
    let toggle = Callback::from(move |_| {
        if let Some(first) = rewind {
            send.emit(WorkAction::TimeFixed(Some(first)));
        }
        is_running.set(!was_running);
    });
    (was_running, toggle)
}
