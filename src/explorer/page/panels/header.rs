//! The top bar: where data comes from and goes to, and the degrees, the error allowed and the field.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::terms::term;
use super::widgets::{FilterCallback, NumberField, button, choice};
use crate::Field;
use crate::explorer::address::{Address, MAX_DIM};
use crate::explorer::page::location;
use crate::explorer::page::state::{Action, Dialog, Store};
use crate::explorer::protocol::Settings;
use crate::explorer::words::subscript;

#[derive(PartialEq, Properties)]
pub(super) struct HeaderProps {
    pub store: Store,
    pub on_file: Callback<web_sys::File>,
}

/// A handler that changes one setting.
pub(super) fn setting<T: 'static>(store: &Store, set: fn(&mut Settings, T)) -> Callback<T> {
    let settings = store.state.plan.settings;
    store.send.reform(move |value| {
        let mut changed = settings;
        set(&mut changed, value);
        Action::SettingsChanged(changed)
    })
}

#[component]
pub(super) fn Header(HeaderProps { store, on_file }: &HeaderProps) -> Html {
    let (state, settings) = (&store.state, store.state.plan.settings);
    let opener = |label, dialog| button(label, store.on(Action::DialogChanged(Some(dialog))));
    let onchange = on_file.filter_map(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files()?.get(0);
        // Otherwise the same file could not be chosen twice.
        input.set_value("");
        file
    });
    let dims = (0..=MAX_DIM).map(|dim| (dim, dim.to_string(), dim.to_string()));
    let primes = use_memo((), |()| (2..256).flat_map(Field::new).collect::<Vec<_>>());
    let fields =
        primes.iter().map(|&it| (it, it.modulus().to_string(), format!("F{}", subscript(it.modulus() as i32))));
    html! {
        <header>
            <h1>{"HomTrim "}<span>{"Explorer"}</span></h1>
            if !state.embed {
                <nav aria-label="Data">
                    {opener("Examples", Dialog::Gallery)}
                    {opener("Lessons", Dialog::Lessons)}
                    <label class="button" data-tip="Open your own file. You can also drop or paste it on the page. It stays on this computer.">
                        {"Open…"}<input class="unseen" type="file" data-testid="open-file" {onchange} />
                    </label>
                </nav>
            }
            <div class="settings">
                <span>{"up to degree "}{term("p")}{choice("Degree bound p", dims, &settings.dim, setting(store, |it, dim| it.dim = dim))}</span>
                <span>
                    {term("error budget")}
                    <NumberField label="Error budget" value={settings.budget.unwrap_or(f64::NAN)} least={0.0} eager=true optional=true
                        change={setting(store, |it, budget: f64| it.budget = Some(budget).filter(|it| !it.is_nan()))} />
                </span>
                <span>
                    {"per deletion "}{term("ε")}
                    <NumberField label="Tolerance ε (epsilon)" least={0.0} eager=true optional={settings.budget.is_some()}
                        value={if settings.budget.is_some() && settings.epsilon == 0.0 { f64::NAN } else { settings.epsilon }}
                        change={setting(store, |it, epsilon: f64| it.epsilon = if epsilon.is_nan() { 0.0 } else { epsilon })} />
                </span>
                <span>{term("field")}{choice("Field", fields, &settings.field, setting(store, |it, field| it.field = field))}</span>
            </div>
            <nav aria-label="Results and help">
                if state.embed {
                    <a target="_blank" rel="noopener" href={location::url(&Address { embed: false, ..state.address() })}>{"Open in full"}</a>
                } else {
                    {opener("Share", Dialog::Share)}
                    {opener("Export", Dialog::Export)}
                    {opener("Help", Dialog::Help)}
                }
            </nav>
        </header>
    }
}
