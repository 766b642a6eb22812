//! What there is to say about the input itself.

use yew::prelude::*;

use crate::Kind;
use crate::explorer::course::Catalogue;
use crate::explorer::state::{OpenDocument, Shared};

#[derive(PartialEq, Properties)]
pub(crate) struct NotesProps {
    pub document: Shared<OpenDocument>,
    pub catalogue: Shared<Catalogue>,
}

/// The gallery's note on an example, or what was assumed in reading a file.
#[component]
pub(crate) fn Notes(NotesProps { document, catalogue }: &NotesProps) -> Html {
    // The first notice on a file counts its vertices and edges, which an edit may have changed.
    let is_outdated = document.scene.format.is_some() && !document.input.edits.is_empty();
    let notices = document.scene.notices.get(usize::from(is_outdated)..).unwrap_or_default();
    let words = notices.iter().flat_map(|notice| notice.split(' '));
    html! {
        <>
            if let Some(entry) = catalogue.entry(&document.origin) { <p class="aside notes">{&entry.note}{" "}{entry.credit.clone()}</p> }
            if !notices.is_empty() && document.is_users_file(catalogue) {
                <p class="aside notes">{for words.map(|word| html! { <><span class="word">{word}</span>{" "}</> })}</p>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct BlankSheetProps {
    pub kind: Kind,
    pub is_cloud: bool,
}

#[component]
pub(crate) fn BlankSheet(BlankSheetProps { kind, is_cloud }: &BlankSheetProps) -> Html {
    if *is_cloud {
        return html! {
            <div class="welcome">
                <h2>{"Draw points"}</h2>
                <p>{"Click on the paper to add a point, or draw a shape with the pen. Then drag the points, and watch the barcode follow."}</p>
                <p>{"Two points are joined by an edge that enters at their distance. So far there is no edge."}</p>
            </div>
        };
    }
    let rule = match kind {
        Kind::Flag => {
            "In a flag filtration each edge has a value, and a triangle or larger clique enters with its last edge."
        }
        Kind::LowerStar => {
            "In a lower-star filtration each vertex has a value, and a simplex enters with its last vertex."
        }
    };
    html! {
        <div class="welcome">
            <h2>{"Draw a filtration"}</h2>
            <p>{rule}</p>
            <p>{"Choose Edit, add vertices by clicking on the paper and join them in pairs; or type the labels of a whole simplex."}</p>
        </div>
    }
}
