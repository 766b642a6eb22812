//! The top bar: where data comes from, and where it goes.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::explorer::page::widgets::{Dispatch, FilterCallback, button};
use crate::explorer::state::{Action, Dialog};

#[derive(PartialEq, Properties)]
pub(crate) struct HeaderProps {
    /// When the explorer is embedded, the link to the full page, which is shown in place of all the buttons.
    pub full_page: Option<String>,
    pub on_file: Callback<web_sys::File>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Header(HeaderProps { full_page, on_file, send }: &HeaderProps) -> Html {
    let opener = |label, dialog| button(label, send.on(Action::DialogChanged(Some(dialog))));
    let onchange = on_file.filter_map(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files()?.get(0);
        // Without clearing the input, the same file could not be chosen twice.
        input.set_value("");
        file
    });
    html! {
        <header>
            <h1>{"HomTrim "}<span>{"Explorer"}</span></h1>
            if let Some(href) = full_page {
                <a target="_blank" rel="noopener" href={href.clone()}>{"Open in full"}</a>
            } else {
                <nav aria-label="Data">
                    {opener("Examples", Dialog::Gallery)}
                    {opener("Lessons", Dialog::Lessons)}
                    <label class="button" data-tip="Open your own file. You can also drop or paste it on the page. It stays on this computer.">
                        {"Open…"}<input class="unseen" type="file" data-testid="open-file" {onchange} />
                    </label>
                </nav>
                <nav aria-label="Results and help">
                    {opener("Share", Dialog::Share)}
                    {button("Present", send.on(Action::PresentingChanged(true)))}
                    {opener("Help", Dialog::Help)}
                </nav>
            }
        </header>
    }
}
