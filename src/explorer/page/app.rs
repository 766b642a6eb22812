//! The root component: it owns the state, and does in the browser whatever the state calls for.

use std::future::Future;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::{Date, Uint8Array};
use yew::html::Scope;
use yew::prelude::*;

use super::browser::{files, storage};
use super::catalogue::Catalogue;
use super::draw::camera::SharedCamera;
use super::draw::palette::Palette;
use super::listeners::listeners;
use super::message::Message;
use super::panels::Page;
use super::pool::{PoolEvent, WorkerPool};
use super::state::{Action, SPEEDS, State, Store};
use super::worker::WorkerModule;
use super::{keys, location, one_file};
use crate::explorer::address::{Address, Origin};
use crate::explorer::protocol::{Export, Exported, Reply, Request};

/// How many milliseconds the panels may go on showing the state before a click or a step, while its reply is awaited.
const RENDER_DELAY_MS: u32 = 50;

pub(crate) struct App {
    state: Rc<State>,
    /// What the panels show: the state, or the previous one while `render_delay` runs.
    shown: Rc<State>,
    render_delay: Option<Timeout>,
    send: Callback<Action>,
    on_file: Callback<web_sys::File>,
    camera: SharedCamera,
    worker_module: Option<WorkerModule>,
    pool: WorkerPool,
    address_writer: location::AddressWriter,
    /// The number of the latest fetch, whose result alone is opened, and whether it is still running.
    latest_fetch: u32,
    fetching: bool,
    used_fallback: bool,
    playback_timer: Option<Timeout>,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        link.send_future(async { Message::WorkerModuleLoaded(WorkerModule::fetch().await) });
        link.send_future_batch(async {
            vec![Message::Action(Action::GalleryLoaded(Rc::new(Catalogue::fetch().await))), Message::Navigated]
        });
        let embed = Address::parse(&location::fragment()).embed;
        let state = Rc::new(State { palette: Palette::of_page(), embed, ..State::default() });
        App {
            shown: Rc::clone(&state),
            state,
            render_delay: None,
            send: link.callback(Message::Action),
            on_file: link.callback(Message::FileReceived),
            camera: SharedCamera::default(),
            worker_module: None,
            pool: WorkerPool::new(link.callback(Message::Pool)),
            address_writer: location::AddressWriter::default(),
            latest_fetch: 0,
            fetching: true,
            used_fallback: false,
            playback_timer: None,
            _listeners: listeners(&link.callback(|message| message)),
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let link = context.link();
        let action = match message {
            Message::Action(action) => Some(action),
            Message::WorkerModuleLoaded(Ok(worker_module)) => {
                self.worker_module = Some(worker_module);
                None
            }
            Message::WorkerModuleLoaded(Err(cause)) => {
                Some(Action::ErrorOccurred(format!("The explorer cannot start: {cause}.")))
            }
            Message::Navigated => self.navigate(link),
            Message::InputFetched(request, _) if request != self.latest_fetch => None,
            Message::InputFetched(_, arrived) => {
                self.fetching = false;
                Some(arrived.unwrap_or_else(Action::ErrorOccurred))
            }
            Message::FileReceived(file) => {
                self.await_input(link, async { files::read(file).await.map(Action::SourceChosen) })
            }
            Message::KeyPressed(event) => {
                let Some(action) = keys::action(&event, &self.state) else { return false };
                event.prevent_default();
                Some(action)
            }
            Message::Pool(event) => self.handle_pool_event(event),
            Message::PlaybackTicked => self
                .playback_timer
                .take()
                .filter(|_| self.state.playing)
                .map(|_| Action::Stepped(SPEEDS[self.state.speed].stride)),
            Message::RenderDelayElapsed => None,
        };
        let cancelled = matches!(action, Some(Action::Cancelled));
        let is_quick = matches!(action, Some(Action::Selected(_) | Action::Stepped(_))) && self.state.editing.is_none();
        if let Some(action) = action {
            let before = self.state.document.clone();
            Rc::make_mut(&mut self.state).reduce(action);
            if self.state.document.as_ref().map(Rc::as_ptr) != before.as_ref().map(Rc::as_ptr) {
                self.on_document_opened();
            }
        }
        // If the first address cannot be opened, keep its error and open the first example.
        if self.state.document.is_none()
            && self.state.pending_input.is_none()
            && !self.fetching
            && !std::mem::replace(&mut self.used_fallback, true)
        {
            self.address_writer.keep_link();
            let (catalogue, address) =
                (Rc::clone(&self.state.catalogue), Address { embed: self.state.embed, ..Address::default() });
            self.await_input(link, async {
                location::load_input(location::with_defaults(address, &catalogue)?, catalogue).await
            });
        }
        // Asking before rendering keeps the workers busy while the page is drawn.
        self.worker_module.iter().for_each(|worker_module| self.pool.dispatch(worker_module, &self.state, cancelled));
        if self.state.playing && self.state.seeking.is_none() && self.playback_timer.is_none() {
            let link = link.clone();
            self.playback_timer =
                Some(Timeout::new(SPEEDS[self.state.speed].pause, move || link.send_message(Message::PlaybackTicked)));
        }
        if !self.fetching {
            self.address_writer.write(&self.state);
        }
        // Most replies arrive within one render, so rendering a waiting state first would only delay them.
        if is_quick && self.state.seeking.is_some() {
            let link = link.clone();
            self.render_delay.get_or_insert_with(|| {
                Timeout::new(RENDER_DELAY_MS, move || link.send_message(Message::RenderDelayElapsed))
            });
        } else {
            (self.shown, self.render_delay) = (Rc::clone(&self.state), None);
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let store = Store { state: Rc::clone(&self.shown), send: self.send.clone() };
        let busy = self.fetching || self.state.is_busy();
        html! {
            <div class={classes!("page", self.state.embed.then_some("embed"))} data-busy={busy.to_string()}>
                <ContextProvider<Option<WorkerModule>> context={self.worker_module.clone()}>
                    <Page {store} camera={self.camera.clone()} on_file={&self.on_file} />
                </ContextProvider<Option<WorkerModule>>>
            </div>
        }
    }
}

impl App {
    fn await_input(
        &mut self,
        link: &Scope<App>,
        input: impl Future<Output = Result<Action, String>> + 'static,
    ) -> Option<Action> {
        (self.latest_fetch, self.fetching) = (self.latest_fetch + 1, true);
        let request = self.latest_fetch;
        link.send_future(async move { Message::InputFetched(request, input.await) });
        None
    }

    fn navigate(&mut self, link: &Scope<App>) -> Option<Action> {
        self.address_writer.reset();
        (self.latest_fetch, self.fetching) = (self.latest_fetch + 1, false);
        let address = location::address(&self.state.catalogue);
        let address = match location::with_defaults(address, &self.state.catalogue) {
            Ok(address) => address,
            Err(message) => return Some(Action::ErrorOccurred(message)),
        };
        if self.state.document.as_ref().is_some_and(|document| Some(&document.origin) == address.origin.as_ref()) {
            return Some(Action::AddressChanged(address));
        }
        self.await_input(link, location::load_input(address, Rc::clone(&self.state.catalogue)))
    }

    fn handle_pool_event(&mut self, event: PoolEvent) -> Option<Action> {
        match event {
            PoolEvent::GraceExpired(task) => {
                self.pool.terminate(task);
                None
            }
            PoolEvent::Replied(task, Err(cause)) => {
                self.pool.terminate(task);
                Some(Action::WorkerFailed(task, cause))
            }
            PoolEvent::Replied(task, Ok(reply)) => {
                // An answer to an outdated request is dropped.
                let request = self
                    .pool
                    .take_request(task)
                    .filter(|request| self.state.needed_request(task).as_ref() == Some(request))?;
                if let Reply::Exported(written) = &reply {
                    self.save(written.clone());
                }
                Some(Action::WorkerReplied(task, Box::new((request, reply)), Date::now().to_string()))
            }
        }
    }

    fn save(&self, written: Exported) {
        let Some((Request::Export { what, .. }, ending)) = &self.state.export else { return };
        let (what, name) = (what.clone(), self.state.file_name(ending));
        let (catalogue, send) = (Rc::clone(&self.state.catalogue), self.send.clone());
        wasm_bindgen_futures::spawn_local(async move {
            let saved = match what {
                Export::OneFile(view) => one_file::save(&name, &view, &written.bytes, catalogue).await,
                _ => files::save(&name, Uint8Array::from(&*written.bytes).into()),
            };
            if let Err(cause) = saved {
                send.emit(Action::ErrorOccurred(format!("The file was not saved: {cause}.")));
            }
        });
    }

    fn on_document_opened(&mut self) {
        self.pool.reuse_open_worker();
        let Some(document) = self.state.document.clone() else { return };
        // Without an address, nothing could ask for the stored work again.
        if let (Origin::Stored(key), false, true) =
            (document.origin.clone(), document.from_link, location::has_address())
        {
            let send = self.send.clone();
            wasm_bindgen_futures::spawn_local(async move {
                if storage::save(&key, &document.input.recorded(document.scene.reading.as_ref())).await.is_err() {
                    send.emit(Action::NotePosted(
                        "This browser would not store the file, so save your work before a reload.".into(),
                    ));
                }
            });
        }
    }
}
