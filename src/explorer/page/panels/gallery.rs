//! The examples, each with a picture that a worker draws from the example itself.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use super::widgets::{NumberField, button, picture};
use crate::Kind;
use crate::explorer::page::catalogue::GalleryEntry;
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::svg::svg;
use crate::explorer::page::state::{Action, Store};
use crate::explorer::page::worker::{Worker, WorkerModule};
use crate::explorer::protocol::{DEFAULT_SAMPLE_SIZE, Reply, Request, SAMPLE_SIZES, Scene, Source};

const PICTURE: Point = [200.0, 112.0];

/// The scene of each entry, as far as they have arrived. One that fails to open just has no picture.
#[hook]
fn use_scenes(store: &Store) -> Vec<Option<Rc<Scene>>> {
    let (scenes, redraw, worker_module) =
        (use_mut_ref(Vec::new), use_force_update(), use_context::<Option<WorkerModule>>().flatten());
    let (catalogue, arrived) = (Rc::clone(&store.state.catalogue), Rc::clone(&scenes));
    use_effect_with(worker_module, move |worker_module| {
        // A worker answers in order, so the replies line up with the entries.
        let on_reply = Callback::from(move |reply| {
            arrived.borrow_mut().push(if let Ok(Reply::Scene(scene)) = reply { Some(Rc::from(scene)) } else { None });
            redraw.force_update();
        });
        let worker = Rc::new(RefCell::new(
            worker_module.as_ref().and_then(|worker_module| Worker::start(worker_module, on_reply).ok()),
        ));
        let asked = Rc::clone(&worker);
        wasm_bindgen_futures::spawn_local(async move {
            for entry in catalogue.entries() {
                let input = entry.input(DEFAULT_SAMPLE_SIZE, 0).await.unwrap_or(Source::Blank(Kind::Flag).into());
                _ = asked.borrow().as_ref().map(|worker| worker.send(Some(&input), &Request::Scene));
            }
        });
        move || drop(worker.take())
    });
    scenes.borrow().clone()
}

#[derive(PartialEq, Properties)]
struct ThumbnailProps {
    view: Option<ComplexView>,
}

#[component]
fn Thumbnail(ThumbnailProps { view }: &ThumbnailProps) -> Html {
    html! { <div class="thumbnail" aria-hidden="true">{view.as_ref().map(|view| picture(svg(&view.figure())))}</div> }
}

#[component]
pub(super) fn Gallery(store: &Store) -> Html {
    let (state, scenes, sample) = (&store.state, use_scenes(store), use_state(|| [DEFAULT_SAMPLE_SIZE, 0]));
    let untrimmed = use_memo((), |()| Default::default());
    let [size, seed] = *sample;
    let mut scenes = scenes.into_iter();
    let mut card = |entry: &GalleryEntry| {
        let view = scenes.next().flatten().map(|scene| ComplexView {
            snapshot: Rc::clone(&untrimmed),
            ..ComplexView::thumbnail(scene, PICTURE, state.palette)
        });
        html! {
            <li>
                <a href={format!("#{}", entry.address(size, seed).fragment())} onclick={store.on(Action::DialogChanged(None))}>
                    <Thumbnail {view} />
                    <b>{&entry.title}</b>
                    <span>{&entry.note}</span>
                    if let Some(credit) = &entry.credit { <small>{credit}</small> }
                </a>
            </li>
        }
    };
    let (resize, reseed) = (sample.setter(), sample.setter());
    let controls = html! {
        <span class="group">
            {"Vertices"}
            <NumberField label="Number of vertices" value={f64::from(size)} whole=true eager=true least={f64::from(*SAMPLE_SIZES.start())}
                most={f64::from(*SAMPLE_SIZES.end())} change={move |size: f64| resize.set([size as u32, seed])} />
            {"Seed"}
            <NumberField label="Seed of the family" value={f64::from(seed)} whole=true eager=true least={0.0}
                most={f64::from(u32::MAX)} change={move |seed: f64| reseed.set([size, seed as u32])} />
        </span>
    };
    html! {
        <div class="gallery">
            <p class="offers">
                {"Or draw your own:"}
                {button("Blank flag filtration", store.on(Action::SourceChosen(Source::Blank(Kind::Flag))))}
                {button("Blank lower-star filtration", store.on(Action::SourceChosen(Source::Blank(Kind::LowerStar))))}
            </p>
            for section in &state.catalogue.sections {
                <div class="bar"><h3>{&section.title}</h3>if section.entries.iter().any(|entry| entry.file.is_none()) { {controls.clone()} }</div>
                <ul>{for section.entries.iter().map(&mut card)}</ul>
            }
        </div>
    }
}
