//! Controls that take a value.

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::dispatch::FilterCallback;
use crate::explorer::address::finite;
use crate::number::Exact;
use crate::words::grouped;

pub(crate) fn input_value(event: &impl TargetCast) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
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
    let select = node.clone();
    let chosen = chosen.map_or(-1, |index| index as i32);
    // The selection is set on the element, because browsers ignore `selected` attributes once the user has chosen.
    use_effect(move || {
        if let Some(select) = select.cast::<HtmlSelectElement>() {
            select.set_selected_index(chosen);
        }
    });
    let onchange =
        choose.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize);
    html! {
        <select ref={node} aria-label={*label} {onchange}>
            for (value, text) in options { <option value={value.clone()}>{text}</option> }
        </select>
    }
}

/// A drop-down list. Each option is the item to choose, its `value` attribute, and the text that is shown.
pub(crate) fn choice<T: Clone + PartialEq + 'static>(
    label: &'static str,
    options: impl IntoIterator<Item = (T, String, String)>,
    current: &T,
    choose: Callback<T>,
) -> Html {
    let (items, options): (Vec<T>, Vec<_>) =
        options.into_iter().map(|(item, value, text)| (item, (value, text))).unzip();
    let chosen = items.iter().position(|item| item == current);
    let choose = choose.filter_map(move |index: usize| items.get(index).cloned());
    html! { <Menu {label} {options} {chosen} {choose} /> }
}

#[derive(PartialEq, Properties)]
pub(crate) struct NumberProps {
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
    /// Whether the field may be left empty. An empty field has the value NaN.
    #[prop_or_default]
    pub optional: bool,
    /// The text to show in place of the exact value, such as a rounded form.
    #[prop_or_default]
    pub shown: Option<String>,
    pub change: Callback<f64>,
}

/// A field that keeps what is typed, reports it once it is a number in range, and says so if it is not.
#[component]
pub(crate) fn NumberField(props: &NumberProps) -> Html {
    let draft = use_state(|| None::<String>);
    let &NumberProps { least, most, whole, eager, optional, .. } = props;
    let read = move |text: &str| {
        if optional && text.trim().is_empty() {
            return Some(f64::NAN);
        }
        let number = finite(&text.replace(',', "."))?;
        let is_allowed = (least..=most).contains(&number) && (!whole || number.fract() == 0.0);
        is_allowed.then_some(number)
    };
    let report = props.change.filter_map(move |text: String| read(&text));
    let oninput = {
        let draft = draft.setter();
        let report = report.clone();
        move |event: InputEvent| {
            draft.set(Some(input_value(&event)));
            if eager {
                report.emit(input_value(&event));
            }
        }
    };
    let onblur = {
        let draft = draft.setter();
        move |_| draft.set(None)
    };
    // The draft is dropped when the value changes to anything other than what was typed.
    use_effect_with(props.value.to_bits(), {
        let typed = draft.as_deref().and_then(read);
        let draft = draft.setter();
        move |&value| {
            if typed.map(f64::to_bits) != Some(value) {
                draft.set(None);
            }
        }
    });
    let is_wrong = draft.as_deref().is_some_and(|text| read(text).is_none());
    let wanted = match (whole, least.is_finite()) {
        (true, _) => format!("A whole number from {least} to {}", grouped(most as u64)),
        (_, true) => format!("A number, {least} or more"),
        _ => "A number".into(),
    };
    let exact = if props.value.is_nan() { String::new() } else { Exact(props.value).to_string() };
    let text = (*draft).clone().or(props.shown.clone()).unwrap_or(exact);
    let size = text.chars().count().max(3).to_string();
    html! {
        <span class="number">
            <input type="text" inputmode={if least < 0.0 { "text" } else { "decimal" }} autocomplete="off"
                aria-label={props.label} aria-invalid={is_wrong.to_string()}
                {size} value={text} placeholder={optional.then_some("none")}
                {oninput} onchange={report.reform(|event: Event| input_value(&event))} {onblur} />
            if is_wrong { <span class="hint" role="status">{wanted}</span> }
        </span>
    }
}

/// A handler for Enter in a text field. It stands in for a `<form>`, which does nothing in a sandbox such as Jupyter's.
pub(crate) fn on_enter(submit: Callback<()>) -> Callback<KeyboardEvent> {
    submit.filter_map(|event: KeyboardEvent| {
        let is_in_field = event.target_dyn_into::<HtmlInputElement>().is_some();
        (is_in_field && event.key() == "Enter" && !event.is_composing()).then_some(())
    })
}

/// Rounds a value on a slider that covers `span` to about a pixel. A value very near one of `marks` becomes that mark.
pub(crate) fn snapped(value: f64, span: f64, marks: &[f64]) -> f64 {
    if let Some(&mark) = marks.iter().find(|&mark| (mark - value).abs() < span / 220.0) {
        return mark;
    }
    let exponent = (span / 150.0).log10().floor();
    let grain = 10f64.powi(exponent as i32);
    let digits = (value.abs().max(span).log10().floor() - exponent).clamp(0.0, 16.0) as usize;
    // Going through decimal digits removes the noise that multiplying by the grain leaves.
    format!("{:.digits$e}", (value / grain).round() * grain).parse().unwrap_or(value)
}
