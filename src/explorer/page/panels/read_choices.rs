//! What was read from a file, and reading it in another way without opening it again.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::notices::error_notice;
use super::widgets::{FilterCallback, choice, input_value};
use crate::explorer::page::state::{Action, Store};
use crate::explorer::protocol::address::word;
use crate::explorer::protocol::{ReadChoices, Source};
use crate::format::{Axis, Format};

/// The form as it is being filled in.
#[derive(Clone, PartialEq)]
struct Form {
    reading: ReadChoices,
    threshold: String,
    knn: String,
}

impl Form {
    fn of(reading: &ReadChoices) -> Form {
        let threshold = reading.threshold.map(|it| it.to_string()).unwrap_or_default();
        Form { reading: reading.clone(), threshold, knn: reading.knn.map(|it| it.to_string()).unwrap_or_default() }
    }

    fn finished(&self) -> Result<ReadChoices, String> {
        let filled = |text: &str| Some(text.trim().replace('−', "-")).filter(|text| !text.is_empty());
        let knn = filled(&self.knn)
            .map(|text| text.parse().map_err(|_| format!("a neighbour count is a whole number, not “{text}”")));
        Ok(ReadChoices {
            threshold: filled(&self.threshold).map(|text| text.parse()).transpose()?,
            knn: knn.transpose()?,
            ..self.reading.clone()
        })
    }
}

#[component]
pub(super) fn ReadChoicesForm(store: &Store) -> Html {
    let state = &store.state;
    let (name, reading) = match state.file() {
        Some(Source::File { name, reading, .. }) => (name.as_str(), reading.clone()),
        _ => ("", ReadChoices::default()),
    };
    let form = use_state_eq(|| Form::of(&reading));
    let reset = form.setter();
    use_effect_with(reading, move |reading| reset.set(Form::of(reading)));
    fn field<T: 'static>(form: &UseStateHandle<Form>, set: fn(&mut Form, T)) -> Callback<T> {
        let form = form.clone();
        Callback::from(move |value| {
            let mut changed = (*form).clone();
            set(&mut changed, value);
            form.set(changed);
        })
    }
    let formats =
        Format::ALL.iter().map(|&format| (Some(format), format.name().to_owned(), format.description().to_owned()));
    let formats = [(None, "auto".into(), "whatever it looks like".into())].into_iter().chain(formats);
    let axes = [(None, Axis::Z), (Some(Axis::Y), Axis::Y), (Some(Axis::X), Axis::X)]
        .map(|(height, axis)| (height, word(axis), word(axis)));
    let finished = form.finished();
    let problem = finished.clone().err();
    let onsubmit = store.send.filter_map(move |event: SubmitEvent| {
        event.prevent_default();
        finished.clone().ok().map(Action::ReadChoicesSubmitted)
    });
    let open = state.document.as_ref().filter(|_| state.error.as_ref().is_none_or(|error| error.file.is_none()));
    html! {
        <form class="reading" {onsubmit}>
            <p><b>{name}</b></p>
            for notice in open.iter().flat_map(|document| &document.scene.notices) { <p>{notice}</p> }
            {error_notice(store)}
            <div class="form">
                <span>{"Read it as"}</span>{choice("Format", formats, &form.reading.format, field(&form, |it, format| it.reading.format = format))}
                <label for="threshold">{"Threshold"}</label>
                <input id="threshold" type="text" placeholder="none; a number, or enclosing" value={form.threshold.clone()}
                    oninput={field(&form, |it, event: InputEvent| it.threshold = input_value(&event))} />
                <label for="knn">{"Nearest neighbours"}</label>
                <input id="knn" type="text" inputmode="numeric" placeholder="all" value={form.knn.clone()}
                    oninput={field(&form, |it, event: InputEvent| it.knn = input_value(&event))} />
                <span>{"Height of a mesh"}</span>{choice("Height of a mesh", axes, &form.reading.height, field(&form, |it, axis| it.reading.height = axis))}
                <span />
                <label>
                    <input type="checkbox" checked={form.reading.negate}
                        onchange={field(&form, |it, event: Event| it.reading.negate = event.target_unchecked_into::<HtmlInputElement>().checked())} />
                    {" Values are strengths: negate them, so that the largest enters first"}
                </label>
            </div>
            <p class="offers">
                <button class="primary">{"Read again"}</button>
                if state.pending_input.is_some() {
                    <span class="status late">{"Reading…"}</span>
                } else if let Some(problem) = problem {
                    <span class="warning" role="status">{problem}</span>
                } else if open.is_some_and(|document| !document.input.edits.is_empty()) {
                    <span class="warning">{"This drops your edits."}</span>
                }
            </p>
        </form>
    }
}
