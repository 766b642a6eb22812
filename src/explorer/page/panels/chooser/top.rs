//! Above the picture: the title, the View menu and the tabs.

use yew::prelude::*;

use crate::Kind;
use crate::explorer::address::{ColourBy, Panel, word};
use crate::explorer::course::Catalogue;
use crate::explorer::page::widgets::{Dispatch, Popup, choice, term, text_button, toggle};
use crate::explorer::state::{Action, Dialog, OpenDocument, Shared, WorkAction};
use crate::words::counted;

#[derive(PartialEq, Properties)]
pub(crate) struct TitleProps {
    pub document: Shared<OpenDocument>,
    pub catalogue: Shared<Catalogue>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Title(TitleProps { document, catalogue, send }: &TitleProps) -> Html {
    let OpenDocument { input, scene, origin, .. } = &**document;
    let name = catalogue.entry(origin).map_or(input.source.name(), |entry| &entry.title);
    let vertices = scene.places.len();
    let edges = scene.edges.len();
    let mut details: Vec<Html> = vec![counted(edges, "edge").into()];
    if scene.kind == Kind::LowerStar {
        details.push("lower-star".into());
    }
    if scene.is_negated {
        details.push("time is minus the strength".into());
    }
    if scene.was_cloud {
        details.push("no longer a point cloud, as its values are not its distances".into());
    }
    if !input.edits.is_empty() {
        details.push(text_button("undo", send.on(Action::UndoRequested)));
    }
    if let Some(format) = scene.format
        && document.is_users_file(catalogue)
    {
        let open_dialog = send.on(Action::DialogChanged(Some(Dialog::ReadChoices)));
        details.push(text_button(format!("read as {}", format.description()), open_dialog));
    }
    let guesses = scene.reading.as_ref().map_or(&[][..], |reading| &reading.guesses);
    let has_guesses = !guesses.is_empty() && document.is_users_file(catalogue);
    html! {
        <div class="summary" data-testid="summary" data-vertices={vertices.to_string()} data-edges={edges.to_string()}>
            <div class="title">
                <h2>{name}if !input.edits.is_empty() { {", edited"} }</h2>
                if has_guesses {
                    <button
                        type="button"
                        class="warning"
                        data-testid="guess-mark"
                        data-tip={guesses.join(" ")}
                        onclick={send.on(Action::DialogChanged(Some(Dialog::ReadChoices)))}
                    >
                        {if guesses.len() == 1 { "⚠ a guess".to_owned() } else { format!("⚠ {} guesses", guesses.len()) }}
                    </button>
                }
            </div>
            <p>
                <span>{counted(vertices, "vertex")}</span>
                for detail in details { <span><span class="separator">{" · "}</span>{detail}</span> }
            </p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct ViewMenuProps {
    pub colour_by: ColourBy,
    pub shows_conflicts: bool,
    /// Whether the data is from a file, which could be read in another way.
    pub has_file: bool,
    /// On a point cloud, whether its discs are shown.
    pub discs: Option<bool>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn ViewMenu(ViewMenuProps { colour_by, shows_conflicts, has_file, discs, send }: &ViewMenuProps) -> Html {
    let modes =
        [ColourBy::Status, ColourBy::Reason, ColourBy::Value, ColourBy::Cost, ColourBy::Margin, ColourBy::Round];
    html! {
        <Popup name="view" label={html! { "View" }}>
            <span>{"Colour by"}</span>
            {choice("Colour by", modes.map(|mode| (mode, word(mode), word(mode))), colour_by, send.map(WorkAction::ColourByChanged))}
            <span>{"Mark "}{term("conflicts")}</span>
            <input type="checkbox" aria-label="Mark conflicts" checked={*shows_conflicts} onchange={send.on(WorkAction::ConflictsToggled)} />
            if let Some(discs) = *discs {
                <span>{"Discs of radius t/2"}</span>
                <input type="checkbox" aria-label="Discs" checked={discs} onchange={send.on(WorkAction::DiscsToggled)} />
            }
            if *has_file {
                <span>{"The data"}</span>
                {text_button("Choose how to read it…", send.on(Action::DialogChanged(Some(Dialog::ReadChoices))))}
            }
        </Popup>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct TabsProps {
    /// What takes the place of the picture, if anything does.
    pub tab: Option<Panel>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Tabs(TabsProps { tab, send }: &TabsProps) -> Html {
    let tabs =
        [("Picture", None), ("Table", Some(Panel::Table)), ("Slack", Some(Panel::Slack)), ("Log", Some(Panel::Log))];
    html! {
        <span class="tabs">
            for (label, panel) in tabs { {toggle(label, *tab == panel, send.on(WorkAction::PanelChanged(panel)))} }
        </span>
    }
}
