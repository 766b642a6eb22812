//! The keys and the terms.

use yew::prelude::*;

use crate::explorer::page::keys::KEYS;
use crate::explorer::page::widgets::{GLOSSARY, fact};

#[component]
pub(crate) fn Help() -> Html {
    html! {
        <div class="columns help">
            <div>
                <p>
                    {"Trimming deletes the edges or vertices that persistent homology does not need, and decides each by its filtered link alone. \
                      The method is from Siddharth Pritam, "}
                    <i>{"Homological Trimming and Regularity of Filtrations via Local Obstruction Modules"}</i>{"."}
                </p>
                <h3>{"Keys"}</h3>
                <dl>for &(keys, effect) in KEYS { {fact(keys.split("  ").map(|key| html! { <kbd>{key}</kbd> }).collect(), effect)} }</dl>
            </div>
            <div><h3>{"Terms"}</h3><dl>for &(name, meaning) in GLOSSARY { {fact(name.into(), meaning)} }</dl></div>
        </div>
    }
}
