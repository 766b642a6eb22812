//! What was read from a file, and reading it in another way without opening it again.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::column_roles::{self, reading_of};
use crate::explorer::address::{finite, word};
use crate::explorer::page::panels::notices::{NoticeStack, offer_button};
use crate::explorer::page::widgets::{Dispatch, choice, input_value, on_enter};
use crate::explorer::protocol::Source;
use crate::explorer::state::{Action, Notices, OpenDocument, Shared};
use crate::format::{Axis, Column, Faces, Format, Merge, Metric, ReadOptions, Role, Rules, with_commas};
use crate::number::Exact;

/// The form as it is being filled in.
#[derive(Clone, PartialEq)]
struct Form {
    reading: ReadOptions,
    threshold: String,
    knn: String,
    subsample: String,
    period: String,
    columns: String,
    absent: String,
    /// The roles of the columns, if the user has changed any.
    roles: Option<Vec<Role>>,
}

/// What a field holds, unless it is empty.
fn filled(text: &str) -> Option<String> {
    Some(text.trim().replace('−', "-")).filter(|text| !text.is_empty())
}

/// Parses a field that holds a whole number or nothing. The error calls the number `what`.
fn count(text: &str, what: &str) -> Result<Option<u32>, String> {
    filled(text).map(|text| text.parse().map_err(|_| format!("{what} is a whole number, not “{text}”"))).transpose()
}

impl Form {
    fn of(reading: &ReadOptions) -> Form {
        Form {
            threshold: reading.threshold.map(|threshold| threshold.to_string()).unwrap_or_default(),
            knn: reading.knn.map(|count| count.to_string()).unwrap_or_default(),
            subsample: reading.subsample.map(|size| size.to_string()).unwrap_or_default(),
            period: with_commas(reading.period.iter().copied().map(Exact)),
            columns: with_commas(&reading.columns),
            absent: reading.absent.map(|value| Exact(value).to_string()).unwrap_or_default(),
            roles: None,
            // A changed reading uses the current rules, not the stored ones.
            reading: ReadOptions { layout: None, rules: Rules::default(), ..reading.clone() },
        }
    }

    /// Sets the format and clears the columns, which mean nothing in another format.
    fn set_format(&mut self, format: Option<Format>) {
        self.reading.format = format;
        self.columns.clear();
        self.roles = None;
    }

    /// Sets the format and the columns from the roles. `shown` is the format that the table was read as.
    fn set_roles(&mut self, roles: Vec<Role>, shown: Option<Format>) {
        if let Ok((format, columns)) = reading_of(&roles) {
            let stays_triplets = shown == Some(Format::Sparse) && format == Format::Edges && columns.len() == 3;
            self.reading.format = Some(if stays_triplets { Format::Sparse } else { format });
            self.columns = with_commas(&columns);
        }
        self.roles = Some(roles);
    }

    fn finished(&self) -> Result<ReadOptions, String> {
        if let Some(roles) = &self.roles {
            reading_of(roles)?;
        }
        let length = |text: String| text.parse().map_err(|_| format!("a period is a number, not “{text}”"));
        let absent =
            filled(&self.absent).map(|text| finite(&text).ok_or(format!("the absent value is a number, not “{text}”")));
        let columns = self.columns.split(',').filter(|name| !name.trim().is_empty()).flat_map(str::parse::<Column>);
        Ok(ReadOptions {
            threshold: filled(&self.threshold).map(|text| text.parse()).transpose()?,
            knn: count(&self.knn, "a neighbour count")?,
            subsample: count(&self.subsample, "the size of a subsample")?,
            period: self.period.split(',').filter_map(filled).map(length).collect::<Result<_, _>>()?,
            columns: columns.collect(),
            absent: absent.transpose()?,
            ..self.reading.clone()
        })
    }
}

fn field<T: 'static>(form: &UseStateHandle<Form>, set: impl Fn(&mut Form, T) + 'static) -> Callback<T> {
    let form = form.clone();
    Callback::from(move |value| {
        let mut changed = (*form).clone();
        set(&mut changed, value);
        form.set(changed);
    })
}

/// Every option, with its label.
fn options(form: &UseStateHandle<Form>) -> Html {
    let text = |id: &'static str, label: &str, placeholder: &'static str, part: fn(&mut Form) -> &mut String| {
        let mut copy = Form::clone(form);
        let value = part(&mut copy).clone();
        let oninput = field(form, move |form, event: InputEvent| {
            *part(form) = input_value(&event);
            if id == "columns" {
                form.roles = None;
            }
        });
        html! { <><label for={id}>{label}</label><input {id} type="text" autocomplete="off" {placeholder} {value} {oninput} /></> }
    };
    let switch = |label: &str, part: fn(&mut ReadOptions) -> &mut bool| {
        let onchange = field(form, move |form, event: Event| {
            *part(&mut form.reading) = event.target_unchecked_into::<HtmlInputElement>().checked()
        });
        html! { <label><input type="checkbox" checked={*part(&mut form.reading.clone())} {onchange} />{" "}{label}</label> }
    };
    let formats =
        Format::ALL.iter().map(|&format| (Some(format), format.name().to_owned(), format.description().to_owned()));
    let formats = [(None, "auto".into(), "whatever it looks like".into())].into_iter().chain(formats);
    let merges =
        [(Merge::Min, "the smallest"), (Merge::Max, "the largest"), (Merge::Mean, "the mean"), (Merge::Sum, "the sum")];
    let merges = [(None, "none".into(), "an error".into())]
        .into_iter()
        .chain(merges.map(|(merge, text)| (Some(merge), word(merge), text.into())));
    let metrics = [
        (Metric::Euclidean, "Euclidean"),
        (Metric::Manhattan, "Manhattan"),
        (Metric::Chebyshev, "Chebyshev"),
        (Metric::Cosine, "cosine"),
        (Metric::Correlation, "correlation"),
        (Metric::GreatCircle, "great circle (latitude, longitude)"),
    ];
    let metrics = metrics.map(|(metric, text)| (Some(metric), word(metric), text.to_owned()));
    let metrics = [(None, "none".into(), "not chosen".into())].into_iter().chain(metrics);
    let axes = [Axis::Z, Axis::Y, Axis::X].map(|axis| (axis, word(axis), word(axis)));
    let faces = [Faces::Polygons, Faces::Simplices].map(|faces| (faces, word(faces), word(faces)));
    // A default stays unset, or a file that does not take the option would get a note on it.
    let set_height = field(form, |form, axis| form.reading.height = (axis != Axis::Z).then_some(axis));
    let set_faces = field(form, |form, faces| form.reading.faces = (faces != Faces::Polygons).then_some(faces));
    let reading = &form.reading;
    html! {
        <>
            <div class="form">
                <span>{"Read it as"}</span>{choice("Format", formats, &reading.format, field(form, Form::set_format))}
                {text("columns", "Columns", "names or numbers", |form| &mut form.columns)}
                <span>{"Distance between points"}</span>{choice("Distance between points", metrics, &reading.metric, field(form, |form, metric| form.reading.metric = metric))}
                {text("period", "Period of the coordinates", "none", |form| &mut form.period)}
                {text("subsample", "Points in a subsample", "all", |form| &mut form.subsample)}
                {text("threshold", "Threshold", "a number, or enclosing", |form| &mut form.threshold)}
                {text("knn", "Nearest neighbours", "all", |form| &mut form.knn)}
                <span>{"Several values of a pair"}</span>{choice("Several values of a pair", merges, &reading.merge, field(form, |form, merge| form.reading.merge = merge))}
                {text("absent", "Value that is no edge", "none", |form| &mut form.absent)}
                <span>{"Height of a mesh"}</span>{choice("Height of a mesh", axes, &reading.height.unwrap_or(Axis::Z), set_height)}
                <span>{"Faces of a mesh"}</span>{choice("Faces of a mesh", faces, &reading.faces.unwrap_or(Faces::Polygons), set_faces)}
            </div>
            <div class="switches">
                {switch("Values are strengths: negate them, so that the largest enters first", |reading| &mut reading.negate)}
                {switch("Use no values: all edges enter at 1", |reading| &mut reading.no_values)}
                {switch("The triangle includes its diagonal", |reading| &mut reading.diagonal)}
                {switch("Points are columns", |reading| &mut reading.transpose)}
                {switch("Leave out rows and pixels with a missing value", |reading| &mut reading.skip_incomplete)}
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct ReadChoicesProps {
    /// The file that was just refused, or else the open one.
    pub file: Option<Source>,
    pub document: Option<Shared<OpenDocument>>,
    pub notices: Notices,
    pub is_reading: bool,
    pub send: Dispatch,
}

#[component]
pub(crate) fn ReadChoicesForm(props @ ReadChoicesProps { send, .. }: &ReadChoicesProps) -> Html {
    let (name, reading) = match &props.file {
        Some(Source::File { name, reading, .. }) => (name.as_str(), reading.clone()),
        _ => ("", ReadOptions::default()),
    };
    let form = use_state_eq(|| Form::of(&reading));
    let reset = form.setter();
    use_effect_with(reading, move |reading| reset.set(Form::of(reading)));
    let refused = props.notices.error.as_ref().filter(|error| error.file.is_some());
    let open = props.document.as_ref().filter(|_| refused.is_none());
    let read = open.and_then(|document| document.scene.reading.as_ref());
    let format = open.and_then(|document| document.scene.format);
    let has_edits = open.is_some_and(|document| !document.input.edits.is_empty());

    let preview = refused.and_then(|error| error.preview.as_deref()).or(read.and_then(|read| read.preview.as_ref()));
    // The file is read again at once, so that the counts follow the roles. Edits are only dropped on request.
    let change_roles = field(&form, {
        let send = send.clone();
        move |form, roles| {
            form.set_roles(roles, format);
            if let Ok(reading) = form.finished()
                && !has_edits
            {
                send.emit(Action::ReadChoicesSubmitted(reading));
            }
        }
    });
    let is_matrix = matches!(format, Some(Format::Distance | Format::LowerDistance | Format::UpperDistance));
    let table = preview.map(|preview| {
        let roles = form.roles.as_ref().filter(|roles| roles.len() == preview.roles.len()).unwrap_or(&preview.roles);
        let on_change = if is_matrix { None } else { Some(change_roles) };
        column_roles::table(preview, roles, on_change)
    });

    let finished = form.finished();
    let problem = finished.clone().err();
    let submit = send.filter_map(move |()| finished.clone().ok().map(Action::ReadChoicesSubmitted));
    let notices = open.map_or(&[][..], |document| &document.scene.notices);
    html! {
        <div class="reading" onkeydown={on_enter(submit.clone())}>
            <p><b>{name}</b></p>
            {table}
            if let [counts, notes @ ..] = notices {
                <p role="status" data-testid="read-counts"><b>{counts}</b></p>
                for note in notes {
                    if read.is_some_and(|read| read.guesses.contains(note)) {
                        <p class="warning" data-testid="guess"><b>{"A guess: "}</b>{note}</p>
                    } else {
                        <p>{note}</p>
                    }
                }
            }
            if let Some(read) = read.filter(|read| !read.offers.is_empty()) {
                <div class="offers">
                    for offer in &read.offers { {offer_button(offer, send)} }
                </div>
            }
            <NoticeStack notices={Notices { note: None, ..props.notices.clone() }} offers_dialog=false send={send.clone()} />
            {options(&form)}
            <p class="offers submit">
                <button type="button" class="primary" onclick={submit.reform(drop)}>{"Read again"}</button>
                if props.is_reading {
                    <span class="status late">{"Reading…"}</span>
                } else if let Some(problem) = problem {
                    <span class="warning" role="status">{problem}</span>
                } else if has_edits {
                    <span class="warning">{"This drops your edits."}</span>
                }
            </p>
        </div>
    }
}
