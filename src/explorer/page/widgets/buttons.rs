//! Buttons and their icons.

use yew::prelude::*;

#[derive(Clone, Copy)]
pub(crate) enum Icon {
    Start,
    Back,
    Forward,
    Down,
    Play,
    Pause,
    Close,
    Plus,
    Minus,
    Fit,
    Target,
    Undo,
    Redo,
}

pub(crate) fn icon(icon: Icon) -> Html {
    let path = match icon {
        Icon::Start => "M3.5 3v10M12.5 3 7 8l5.5 5",
        Icon::Back => "M10.5 3 5 8l5.5 5",
        Icon::Forward => "M5.5 3 11 8l-5.5 5",
        Icon::Down => "m4 6 4 4 4-4",
        Icon::Play => "M4.5 2.8v10.4L13 8z",
        Icon::Pause => "M5.5 3v10M10.5 3v10",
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

pub(crate) fn icon_button(shape: Icon, label: &'static str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="square" aria-label={label} data-tip={label} {onclick}>{icon(shape)}</button> }
}

pub(crate) fn button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" {onclick}>{label.into()}</button> }
}

/// A button that looks like a link in the text.
pub(crate) fn text_button(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="text" {onclick}>{label.into()}</button> }
}

pub(crate) fn toggle(label: &'static str, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" aria-pressed={pressed.to_string()} {onclick}>{label}</button> }
}

/// A text button that unfolds something, and folds it again.
pub(crate) fn unfolder(label: impl Into<AttrValue>, is_open: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="text unfolder" aria-expanded={is_open.to_string()} {onclick}>{label.into()}</button> }
}
