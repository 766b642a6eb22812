//! The one button for all settings of a run, which reads as their summary.

use yew::prelude::*;

use crate::explorer::address::{MAX_DIM, word};
use crate::explorer::page::widgets::{Dispatch, NumberField, Popup, choice, term};
use crate::explorer::protocol::Settings;
use crate::explorer::state::WorkAction;
use crate::explorer::words::{short, subscript};
use crate::{Field, Method, Order, Schedule};

const SCHEDULES: [(Schedule, &str); 3] = [
    (Schedule::Sequential, "one at a time"),
    (Schedule::Colouring, "one colouring pass"),
    (Schedule::Rounds, "in rounds"),
];
const ORDERS: [(Order, &str); 3] =
    [(Order::Reverse, "latest first"), (Order::Forward, "earliest first"), (Order::Random, "random order")];
const METHODS: [(Method, &str); 2] = [(Method::Homology, "homology"), (Method::Domination, "domination")];

fn field_name(field: Field) -> String {
    format!("F{}", subscript(field.modulus() as i32))
}

/// The name of a choice, unless it is the default.
fn unusual<T: PartialEq + Default>(names: &[(T, &str)], chosen: &T) -> Option<String> {
    let (_, name) = names.iter().find(|(option, _)| option == chosen && *chosen != T::default())?;
    Some((*name).to_owned())
}

/// The error that is allowed, and then the other settings. A narrow screen has room for the first alone.
fn summary(settings: &Settings) -> Html {
    let budget = settings.budget.map(|budget| format!("budget {}", short(budget)));
    let epsilon = (settings.epsilon > 0.0).then(|| format!("ε = {}", short(settings.epsilon)));
    let mut parts: Vec<String> = budget.into_iter().chain(epsilon).collect();
    if parts.is_empty() {
        parts.push("exact".into());
    }
    parts.push(if settings.dim == 0 { "degree 0".into() } else { format!("degrees 0–{}", settings.dim) });
    parts.push(field_name(settings.field));
    parts.extend(unusual(&METHODS, &settings.method));
    parts.extend(unusual(&SCHEDULES, &settings.schedule));
    parts.extend(unusual(&ORDERS, &settings.order));
    html! {
        <span class="words">
            <span class="spoken">{"Settings: "}</span>{&parts[0]}<span class="more">{" · "}{parts[1..].join(" · ")}</span>
        </span>
    }
}

fn options<T: serde::Serialize + Copy>(names: &[(T, &str)]) -> Vec<(T, String, String)> {
    names.iter().map(|&(option, name)| (option, word(option), name.to_owned())).collect()
}

#[derive(PartialEq, Properties)]
pub(super) struct SettingsProps {
    pub settings: Settings,
    pub send: Dispatch,
}

impl SettingsProps {
    /// A handler that changes one setting.
    fn change<T: 'static>(&self, set: fn(&mut Settings, T)) -> Callback<T> {
        let settings = self.settings;
        self.send.map(move |value| {
            let mut changed = settings;
            set(&mut changed, value);
            WorkAction::SettingsChanged(changed)
        })
    }
}

#[component]
pub(super) fn SettingsMenu(props: &SettingsProps) -> Html {
    let settings = props.settings;
    let dims = (0..=MAX_DIM).map(|dim| (dim, dim.to_string(), dim.to_string()));
    let fields = (2..256).flat_map(Field::new).map(|field| (field, field.modulus().to_string(), field_name(field)));
    // With a budget, ε = 0 means that there is no separate limit, so the field is left empty.
    let epsilon = if settings.budget.is_some() && settings.epsilon == 0.0 { f64::NAN } else { settings.epsilon };
    html! {
        <Popup name="settings" label={summary(&settings)}>
            <span>{"Up to degree "}{term("p")}</span>
            {choice("Degree bound p", dims, &settings.dim, props.change(|it, dim| it.dim = dim))}
            <span>{"Total "}{term("error budget")}</span>
            <NumberField label="Error budget" value={settings.budget.unwrap_or(f64::NAN)} least={0.0} eager=true optional=true
                change={props.change(|it, budget: f64| it.budget = Some(budget).filter(|budget| !budget.is_nan()))} />
            <span>{"Error per deletion "}{term("ε")}</span>
            <NumberField label="Tolerance ε (epsilon)" value={epsilon} least={0.0} eager=true optional={settings.budget.is_some()}
                change={props.change(|it, epsilon: f64| it.epsilon = if epsilon.is_nan() { 0.0 } else { epsilon })} />
            <span>{"Over the "}{term("field")}</span>
            {choice("Field", fields, &settings.field, props.change(|it, field| it.field = field))}
            <span>{"Method"}</span>
            {choice("Method", options(&METHODS), &settings.method, props.change(|it, method| it.method = method))}
            <span>{"Schedule"}</span>
            {choice("Schedule", options(&SCHEDULES), &settings.schedule, props.change(|it, schedule| it.schedule = schedule))}
            <span>{"Order"}</span>
            {choice("Order", options(&ORDERS), &settings.order, props.change(|it, order| it.order = order))}
            if settings.order == Order::Random {
                <span>{"Seed"}</span>
                <NumberField label="Seed of the order" value={f64::from(settings.seed)} least={0.0} most={f64::from(u32::MAX)} whole=true eager=true
                    change={props.change(|it, seed: f64| it.seed = seed as u32)} />
            }
        </Popup>
    }
}
