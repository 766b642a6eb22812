//! The examples, each with a picture that a worker draws from the example itself, and the list of lessons.

use std::cell::RefCell;
use std::rc::Rc;

use yew::prelude::*;

use crate::Kind;
use crate::explorer::address::Mode;
use crate::explorer::course::{Catalogue, GalleryEntry};
use crate::explorer::page::draw::camera::Camera;
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::svg::svg;
use crate::explorer::page::loading;
use crate::explorer::page::widgets::{Dispatch, NumberField, button, picture, use_palette};
use crate::explorer::page::worker::{Worker, WorkerModule};
use crate::explorer::protocol::{DEFAULT_SAMPLE_SIZE, Reply, Request, SAMPLE_SIZES, Scene, Source};
use crate::explorer::state::{Action, Shared};

const PICTURE: Point = [200.0, 112.0];

/// The scenes of the gallery's entries that have arrived so far.
/// An entry that the worker refuses has `None`, and an entry that cannot be fetched has an empty scene.
#[hook]
fn use_scenes(catalogue: Shared<Catalogue>, worker_module: Option<WorkerModule>) -> Vec<Option<Shared<Scene>>> {
    let scenes = use_mut_ref(Vec::new);
    let redraw = use_force_update();
    let arrived = Rc::clone(&scenes);
    use_effect_with(worker_module, move |worker_module| {
        // A worker answers in order, so the replies line up with the entries.
        let on_reply = Callback::from(move |reply| {
            let scene = match reply {
                Ok(Reply::Scene(scene)) => Some(Shared::from(*scene)),
                _ => None,
            };
            arrived.borrow_mut().push(scene);
            redraw.force_update();
        });
        let worker = worker_module.as_ref().and_then(|module| Worker::start(module, on_reply).ok());
        let worker = Rc::new(RefCell::new(worker));
        let asked = Rc::clone(&worker);
        wasm_bindgen_futures::spawn_local(async move {
            for entry in catalogue.entries() {
                let input = loading::example(entry).await.unwrap_or(Source::Blank(Kind::Flag).into());
                if let Some(worker) = &*asked.borrow() {
                    _ = worker.send(Some(&input), &Request::Scene);
                }
            }
        });
        move || drop(worker.take())
    });
    scenes.borrow().clone()
}

#[derive(PartialEq, Properties)]
struct ThumbnailProps {
    scene: Option<Shared<Scene>>,
}

#[component]
fn Thumbnail(ThumbnailProps { scene }: &ThumbnailProps) -> Html {
    let palette = use_palette();
    let drawn = scene.as_ref().map(|scene| {
        let view =
            ComplexView { camera: Camera::fitting(scene), size: PICTURE, ..ComplexView::plain(scene.clone(), palette) };
        picture(svg(&view.figure()))
    });
    html! { <div class="thumbnail" aria-hidden="true">{drawn}</div> }
}

#[derive(PartialEq, Properties)]
pub(crate) struct GalleryProps {
    pub catalogue: Shared<Catalogue>,
    pub worker_module: Option<WorkerModule>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Gallery(GalleryProps { catalogue, worker_module, send }: &GalleryProps) -> Html {
    let mut scenes = use_scenes(catalogue.clone(), worker_module.clone()).into_iter();
    let size_state = use_state(|| DEFAULT_SAMPLE_SIZE);
    let seed_state = use_state(|| 0);
    let size = *size_state;
    let seed = *seed_state;
    let mut card = |entry: &GalleryEntry| {
        html! {
            <li>
                <a href={format!("#{}", entry.address(size, seed).fragment())} onclick={send.on(Action::DialogChanged(None))}>
                    <Thumbnail scene={scenes.next().flatten()} />
                    <b>{&entry.title}</b>
                    <span>{&entry.note}</span>
                    if let Some(credit) = &entry.credit { <small>{credit}</small> }
                </a>
            </li>
        }
    };
    let controls = html! {
        <span class="group">
            {"Vertices"}
            <NumberField label="Number of vertices" value={f64::from(size)} whole=true eager=true least={f64::from(*SAMPLE_SIZES.start())}
                most={f64::from(*SAMPLE_SIZES.end())} change={move |size: f64| size_state.set(size as u32)} />
            {"Seed"}
            <NumberField label="Seed of the family" value={f64::from(seed)} whole=true eager=true least={0.0}
                most={f64::from(u32::MAX)} change={move |seed: f64| seed_state.set(seed as u32)} />
        </span>
    };
    html! {
        <div class="gallery">
            <p class="offers">
                <a class="button primary" href="#blank=points" onclick={send.on(Action::DialogChanged(None))}>{"Draw points"}</a>
                {button("Blank flag filtration", send.on(Action::SourceChosen(Source::Blank(Kind::Flag))))}
                {button("Blank lower-star filtration", send.on(Action::SourceChosen(Source::Blank(Kind::LowerStar))))}
            </p>
            for section in &catalogue.sections {
                <div class="bar"><h3>{&section.title}</h3>if section.entries.iter().any(|entry| entry.file.is_none()) { {controls.clone()} }</div>
                <ul>{for section.entries.iter().map(&mut card)}</ul>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct LessonListProps {
    pub catalogue: Shared<Catalogue>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn LessonList(LessonListProps { catalogue, send }: &LessonListProps) -> Html {
    html! {
        <ol class="lessons">
            for lesson in &catalogue.lessons {
                <li>
                    <a href={lesson.place(0).href(Mode::default())} onclick={send.on(Action::DialogChanged(None))}>
                        <b>{&lesson.title}</b><span>{&lesson.summary}</span>
                    </a>
                </li>
            }
        </ol>
    }
}
