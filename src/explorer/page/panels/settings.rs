//! The one button for all settings of a run, which reads as their summary.

use yew::prelude::*;

use crate::explorer::address::{MAX_DIM, word};
use crate::explorer::page::widgets::{Dispatch, NumberField, Popup, choice, term};
use crate::explorer::protocol::Settings;
use crate::explorer::state::WorkAction;
use crate::explorer::words::{field_name, method_name, order_name, schedule_name, settings_parts};
use crate::{Field, Method, Order, Schedule};

/// The button's label: the allowed error, the degrees, the field, and every other setting that is not the default.
/// A narrow screen shows only the error.
fn summary(settings: &Settings) -> Html {
    let [error, degrees, field, others @ ..] = settings_parts(settings);
    let defaults = settings_parts(&Settings::default());
    let mut rest = vec![degrees, field];
    rest.extend(others.into_iter().filter(|part| !defaults.contains(part)));
    html! {
        <span class="words">
            <span class="spoken">{"Settings: "}</span>{error}<span class="more">{" · "}{rest.join(" · ")}</span>
        </span>
    }
}

fn options<T: serde::Serialize + Copy>(all: &[T], name: fn(T) -> &'static str) -> Vec<(T, String, String)> {
    all.iter().map(|&option| (option, word(option), name(option).to_owned())).collect()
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
    let methods = options(&[Method::Homology, Method::Domination], method_name);
    let schedules = options(&[Schedule::Sequential, Schedule::Colouring, Schedule::Rounds], schedule_name);
    let orders = options(&[Order::Reverse, Order::Forward, Order::Random], order_name);
    // With a budget, ε = 0 means that there is no separate limit, so the field is left empty.
    let epsilon = if settings.budget.is_some() && settings.epsilon == 0.0 { f64::NAN } else { settings.epsilon };
    html! {
        <Popup name="settings" label={summary(&settings)}>
            <span>{"Up to degree "}{term("p")}</span>
            {choice("Degree bound p", dims, &settings.dim, props.change(|settings, dim| settings.dim = dim))}
            <span>{"Total "}{term("error budget")}</span>
            <NumberField label="Error budget" value={settings.budget.unwrap_or(f64::NAN)} least={0.0} eager=true optional=true
                change={props.change(|settings, budget: f64| settings.budget = Some(budget).filter(|budget| !budget.is_nan()))} />
            <span>{"Error per deletion "}{term("ε")}</span>
            <NumberField label="Tolerance ε (epsilon)" value={epsilon} least={0.0} eager=true optional={settings.budget.is_some()}
                change={props.change(|settings, epsilon: f64| settings.epsilon = if epsilon.is_nan() { 0.0 } else { epsilon })} />
            <span>{"Over the "}{term("field")}</span>
            {choice("Field", fields, &settings.field, props.change(|settings, field| settings.field = field))}
            <span>{"Method"}</span>
            {choice("Method", methods, &settings.method, props.change(|settings, method| settings.method = method))}
            <span>{"Schedule"}</span>
            {choice("Schedule", schedules, &settings.schedule, props.change(|settings, schedule| settings.schedule = schedule))}
            <span>{"Order"}</span>
            {choice("Order", orders, &settings.order, props.change(|settings, order| settings.order = order))}
            if settings.order == Order::Random {
                <span>{"Seed"}</span>
                <NumberField label="Seed of the order" value={f64::from(settings.seed)} least={0.0} most={f64::from(u32::MAX)} whole=true eager=true
                    change={props.change(|settings, seed: f64| settings.seed = seed as u32)} />
            }
        </Popup>
    }
}
