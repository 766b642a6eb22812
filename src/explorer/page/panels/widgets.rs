//! Small controls that several panels use.

use std::rc::Rc;

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::explorer::address::finite;
use crate::explorer::page::state::{Action, Store, Task};
use crate::number::Exact;
use crate::words::grouped;

pub(super) trait FilterCallback<T> {
    /// A callback that emits the result of `translate`, unless that is `None`.
    fn filter_map<E: 'static>(&self, translate: impl Fn(E) -> Option<T> + 'static) -> Callback<E>;
}

impl<T: 'static> FilterCallback<T> for Callback<T> {
    fn filter_map<E: 'static>(&self, translate: impl Fn(E) -> Option<T> + 'static) -> Callback<E> {
        let filtered = self.filter_reform(translate);
        Callback::from(move |argument| _ = filtered.emit(argument))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Icon {
    Start,
    Back,
    Forward,
    Play,
    Pause,
    End,
    Close,
    Plus,
    Minus,
    Fit,
    Target,
    Undo,
    Redo,
}

pub(super) fn icon(icon: Icon) -> Html {
    let path = match icon {
        Icon::Start => "M3.5 3v10M12.5 3 7 8l5.5 5",
        Icon::Back => "M10.5 3 5 8l5.5 5",
        Icon::Forward => "M5.5 3 11 8l-5.5 5",
        Icon::Play => "M4.5 2.8v10.4L13 8z",
        Icon::Pause => "M5.5 3v10M10.5 3v10",
        Icon::End => "M12.5 3v10M3.5 3 9 8l-5.5 5",
        Icon::Close => "m4 4 8 8m0-8-8 8",
        Icon::Plus => "M8 3v10M3 8h10",
        Icon::Minus => "M3 8h10",
        Icon::Fit => "M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10",
        Icon::Target => "M8 1v3m0 8v3M1 8h3m8 0h3M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8",
        Icon::Undo => "M6 2.5 2.5 6 6 9.5M3 6h7a3.5 3.5 0 0 1 0 7H7",
        Icon::Redo => "M10 2.5 13.5 6 10 9.5M13 6H6a3.5 3.5 0 0 0 0 7h3",
    };
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

pub(super) fn icon_button(shape: Icon, label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="square" aria-label={label} data-tip={label} {onclick}>{icon(shape)}</button> }
}

pub(super) fn button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {onclick}>{label.into()}</button> }
}

/// A button that looks like a link in the text.
pub(super) fn text_button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="text" {onclick}>{label.into()}</button> }
}

pub(super) fn toggle(label: &'static str, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" aria-pressed={pressed.to_string()} {onclick}>{label}</button> }
}

/// A name and its value, in a description list.
pub(super) fn fact(name: Html, value: impl Into<AttrValue>) -> Html {
    html! { <div><dt>{name}</dt><dd>{value.into()}</dd></div> }
}

pub(super) fn input_value(event: &impl TargetCast) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

/// A picture that this page drew. Whatever text it holds has been escaped.
pub(super) fn picture(svg: String) -> Html {
    Html::from_html_unchecked(svg.into())
}

#[derive(PartialEq, Properties)]
struct MenuProps {
    label: &'static str,
    /// Each option's value and text.
    options: Vec<(String, String)>,
    chosen: Option<usize>,
    choose: Callback<usize>,
}

#[component]
fn Menu(MenuProps { label, options, chosen, choose }: &MenuProps) -> Html {
    let node = use_node_ref();
    let (select, chosen) = (node.clone(), chosen.map_or(-1, |index| index as i32));
    // Once the user has chosen, an option's `selected` attribute no longer counts.
    use_effect(move || select.cast::<HtmlSelectElement>().iter().for_each(|select| select.set_selected_index(chosen)));
    let onchange =
        choose.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize);
    html! {
        <select ref={node} aria-label={*label} {onchange}>
            for (value, text) in options { <option value={value.clone()}>{text}</option> }
        </select>
    }
}

/// A drop-down list of things, each with its value and its text.
pub(super) fn choice<T: Clone + PartialEq + 'static>(
    label: &'static str,
    options: impl IntoIterator<Item = (T, String, String)>,
    current: &T,
    choose: Callback<T>,
) -> Html {
    let (things, options): (Vec<T>, Vec<_>) =
        options.into_iter().map(|(thing, value, text)| (thing, (value, text))).unzip();
    let chosen = things.iter().position(|thing| thing == current);
    let choose = choose.filter_map(move |index: usize| things.get(index).cloned());
    html! { <Menu {label} {options} {chosen} {choose} /> }
}

#[derive(PartialEq, Properties)]
pub(super) struct NumberProps {
    pub label: &'static str,
    pub value: f64,
    #[prop_or(f64::NEG_INFINITY)]
    pub least: f64,
    #[prop_or(f64::INFINITY)]
    pub most: f64,
    #[prop_or_default]
    pub whole: bool,
    /// Whether to report each keystroke, and not only the finished number.
    #[prop_or_default]
    pub eager: bool,
    /// Whether it may be left empty, which is the value NaN.
    #[prop_or_default]
    pub optional: bool,
    pub change: Callback<f64>,
}

/// A field that keeps what is typed, reports it once it is a number in range, and says so if it is not.
#[component]
pub(super) fn NumberField(props: &NumberProps) -> Html {
    let draft = use_state(|| None::<String>);
    let &NumberProps { least, most, whole, eager, optional, .. } = props;
    let read = move |text: &str| {
        if optional && text.trim().is_empty() {
            return Some(f64::NAN);
        }
        finite(&text.replace(',', ".")).filter(|it| (least..=most).contains(it) && (!whole || it.fract() == 0.0))
    };
    let report = props.change.filter_map(move |text: String| read(&text));
    let (keep, at_once) = (draft.setter(), report.clone());
    let oninput = move |event: InputEvent| {
        keep.set(Some(input_value(&event)));
        if eager {
            at_once.emit(input_value(&event));
        }
    };
    let (forget, changed) = (draft.setter(), draft.setter());
    use_effect_with(props.value.to_bits(), {
        let (drafted, value) = (draft.as_deref().and_then(read), props.value);
        move |_| {
            if drafted.map(f64::to_bits) != Some(value.to_bits()) {
                changed.set(None);
            }
        }
    });
    let is_wrong = draft.as_deref().is_some_and(|text| read(text).is_none());
    let wanted = match (whole, least.is_finite()) {
        (true, _) => format!("A whole number from {least} to {}", grouped(most as u64)),
        (_, true) => format!("A number, {least} or more"),
        _ => "A number".into(),
    };
    html! {
        <span class="number">
            <input type="text" inputmode={if least < 0.0 { "text" } else { "decimal" }} autocomplete="off"
                aria-label={props.label} aria-invalid={is_wrong.to_string()}
                value={(*draft).clone().unwrap_or_else(|| if props.value.is_nan() { String::new() } else { Exact(props.value).to_string() })} placeholder={optional.then_some("none")}
                {oninput} onchange={report.reform(|event: Event| input_value(&event))} onblur={move |_| forget.set(None)} />
            if is_wrong { <span class="hint" role="status">{wanted}</span> }
        </span>
    }
}

/// Why a task's answer is missing or old: it is being computed, or has been stopped.
pub(super) fn task_status(store: &Store, task: Task, progress: Option<[u32; 2]>) -> Html {
    match &store.state.halted[task as usize] {
        Some(reason) => {
            html! { <span class="status">{reason}{" "}{text_button("Try again", store.on(Action::RetryRequested(task)))}</span> }
        }
        None if store.state.is_waiting(task) => {
            let counts = progress.filter(|[done, all]| done < all).map(|it| it.map(|count| grouped(count.into())));
            let text = counts.map_or("Working…".into(), |[done, all]| format!("{done} of {all} links…"));
            html! { <span class="status late">{text}</span> }
        }
        None => html! {},
    }
}

/// Compares by address, so that a memo need not compare large contents.
pub(super) struct ByAddress<T>(pub Rc<T>);

impl<T> PartialEq for ByAddress<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

/// A sentence whose lines never break inside something like `ρ = 0.5 > ε` or `a–b`.
pub(super) fn with_whole_formulas(sentence: &str) -> Html {
    let is_relation = |word: &str| ["= ", "> ", "≤ "].contains(&word);
    let words: Vec<&str> = sentence.split_inclusive(' ').collect();
    let runs = words.chunk_by(|before, after| is_relation(before) || is_relation(after));
    runs.map(|run| match run {
        [word] if !word.contains('–') || word.chars().count() > 12 => Html::from(*word),
        _ => {
            let text = run.concat();
            let (formula, space) = text.split_at(text.trim_end().len());
            html! { <><span class="formula">{formula}</span>{space}</> }
        }
    })
    .collect()
}
