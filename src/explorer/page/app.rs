//! The root component: it owns the state, and does in the browser whatever the state calls for.

use std::future::Future;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use js_sys::{Date, Uint8Array};
use yew::html::Scope;
use yew::prelude::*;

use super::browser::{files, storage};
use super::draw::camera::SharedCamera;
use super::draw::palette::Palette;
use super::listeners::listeners;
use super::message::Message;
use super::pool::{PoolEvent, WorkerPool};
use super::screen::Screen;
use super::widgets::Dispatch;
use super::worker::WorkerModule;
use super::{html_export, keys, loading, location};
use crate::explorer::address::{Address, Origin};
use crate::explorer::protocol::{Export, Exported, Reply};
use crate::explorer::state::{Action, Exchange, OpenDocument, SPEEDS, Shared, State, WorkAction};

/// After a click, a step or an edit, the screen keeps the old state for up to this long while the reply is awaited.
const RENDER_DELAY_MS: u32 = 50;

pub(crate) struct App {
    state: Rc<State>,
    /// What the screen shows: the state, or the previous one while `render_delay` runs.
    shown: Rc<State>,
    render_delay: Option<Timeout>,
    send: Dispatch,
    on_file: Callback<web_sys::File>,
    camera: SharedCamera,
    palette: Palette,
    worker_module: Option<WorkerModule>,
    pool: WorkerPool,
    address_writer: location::AddressWriter,
    /// The number of the latest fetch. The results of earlier fetches are ignored.
    latest_fetch: u32,
    /// Whether the latest fetch is still running.
    fetching: bool,
    /// Whether the first example has been tried in place of an address that could not be opened.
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
            let catalogue = loading::catalogue().await;
            vec![Message::Action(Action::CatalogueLoaded(catalogue.into())), Message::Navigated]
        });
        let mut state = State::default();
        state.shell.mode = Address::parse(&location::fragment()).mode;
        let state = Rc::new(state);
        App {
            shown: Rc::clone(&state),
            state,
            render_delay: None,
            send: Dispatch(link.callback(Message::Action)),
            on_file: link.callback(Message::FileReceived),
            camera: SharedCamera::default(),
            palette: Palette::of_page(),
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
        let action = self.action(link, message);
        let cancelled = matches!(action, Some(Action::Cancelled));
        let is_editing = self.state.work.as_ref().is_some_and(|work| work.editing.is_some());
        let is_quick = matches!(action, Some(Action::Work(WorkAction::Selected(_) | WorkAction::Stepped(_))));
        let before = self.document();
        if let Some(action) = action {
            self.reduce(action);
        }
        let is_edited =
            before.zip(self.document()).is_some_and(|(old, new)| old != new && old.input_id == new.input_id);
        self.open_fallback(link);
        // Asking before rendering keeps the workers busy while the page is drawn.
        if let Some(worker_module) = &self.worker_module {
            self.pool.dispatch(worker_module, &self.state, cancelled);
        }
        if self.state.is_playing() && !self.state.is_seeking() && self.playback_timer.is_none() {
            self.playback_timer = Some(later(link, SPEEDS[self.state.shell.speed].pause, Message::PlaybackTicked));
        }
        if !self.fetching {
            self.address_writer.write(&self.state);
        }
        // Most replies arrive within one render, so rendering a waiting state first would only delay them.
        let expects_quick_reply = is_edited || (is_quick && !is_editing);
        if expects_quick_reply && self.state.is_seeking() {
            self.render_delay.get_or_insert_with(|| later(link, RENDER_DELAY_MS, Message::RenderDelayElapsed));
        } else {
            self.shown = Rc::clone(&self.state);
            self.render_delay = None;
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let mode = self.state.shell.mode;
        let class = classes!("page", mode.embed.then_some("embed"), mode.present.then_some("present"));
        let busy = self.fetching || self.state.is_busy();
        let screen = Screen {
            state: &self.shown,
            send: &self.send,
            camera: &self.camera,
            palette: self.palette,
            on_file: &self.on_file,
            worker_module: self.worker_module.as_ref(),
        };
        html! {
            <div {class} data-busy={busy.to_string()}>
                <ContextProvider<Palette> context={self.palette}>{screen.html()}</ContextProvider<Palette>>
            </div>
        }
    }
}

fn later(link: &Scope<App>, milliseconds: u32, message: Message) -> Timeout {
    let link = link.clone();
    Timeout::new(milliseconds, move || link.send_message(message))
}

impl App {
    /// Does what a message asks of the browser, and returns what it asks of the state.
    fn action(&mut self, link: &Scope<App>, message: Message) -> Option<Action> {
        match message {
            Message::Action(action) => return Some(action),
            Message::WorkerModuleLoaded(Ok(worker_module)) => self.worker_module = Some(worker_module),
            Message::WorkerModuleLoaded(Err(cause)) => {
                return Some(Action::ErrorOccurred(format!("The explorer cannot start: {cause}.")));
            }
            Message::Navigated => return self.navigate(link),
            Message::LinkFollowed(fragment) => {
                location::follow(fragment);
                return self.navigate(link);
            }
            Message::InputFetched(request, _) if request != self.latest_fetch => {}
            Message::InputFetched(_, arrived) => {
                self.fetching = false;
                return Some(arrived.unwrap_or_else(Action::ErrorOccurred));
            }
            Message::FileReceived(file) => {
                self.await_input(link, async { files::read(file).await.map(Action::SourceChosen) });
            }
            Message::KeyPressed(event) => {
                let message = keys::message(&event, &self.state)?;
                event.prevent_default();
                return self.action(link, message);
            }
            Message::ColourSchemeChanged => self.palette = Palette::of_page(),
            Message::Pool(event) => return self.handle_pool_event(event),
            Message::PlaybackTicked => {
                self.playback_timer = None;
                let step = WorkAction::Stepped(SPEEDS[self.state.shell.speed].stride);
                return self.state.is_playing().then_some(step.into());
            }
            Message::RenderDelayElapsed => {}
        }
        None
    }

    fn document(&self) -> Option<Shared<OpenDocument>> {
        self.state.work.as_ref().map(|work| work.document.clone())
    }

    fn reduce(&mut self, action: Action) {
        let before = self.document();
        Rc::make_mut(&mut self.state).reduce(action);
        if let Some(document) = self.document().filter(|document| Some(document) != before.as_ref()) {
            self.pool.reuse_open_worker();
            self.store(document);
        }
    }

    /// If the first address cannot be opened, keeps its error and opens the first example.
    fn open_fallback(&mut self, link: &Scope<App>) {
        if self.state.work.is_some() || self.state.opening.is_some() || self.fetching || self.used_fallback {
            return;
        }
        self.used_fallback = true;
        self.address_writer.keep_link();
        let catalogue = self.state.catalogue.clone();
        let address = Address { mode: self.state.shell.mode, ..Address::default() };
        self.await_input(link, async {
            let address = location::complete(address, &catalogue)?;
            loading::input(address, catalogue).await
        });
    }

    fn await_input(&mut self, link: &Scope<App>, input: impl Future<Output = Result<Action, String>> + 'static) {
        self.latest_fetch += 1;
        self.fetching = true;
        let request = self.latest_fetch;
        link.send_future(async move { Message::InputFetched(request, input.await) });
    }

    fn navigate(&mut self, link: &Scope<App>) -> Option<Action> {
        self.address_writer.reset();
        self.latest_fetch += 1;
        self.fetching = false;
        let address = match location::address(&self.state.catalogue) {
            Ok(address) => address,
            Err(message) => return Some(Action::ErrorOccurred(message)),
        };
        if self.document().is_some_and(|document| Some(&document.origin) == address.origin.as_ref()) {
            return Some(Action::AddressChanged(Box::new(address)));
        }
        self.await_input(link, loading::input(address, self.state.catalogue.clone()));
        None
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
                let (input, request) = self.pool.take_request(task)?;
                let exchange = Exchange { task, input, request, reply, storage_key: Date::now().to_string() };
                if let Reply::Exported(written) = &exchange.reply
                    && self.state.wants(&exchange)
                {
                    self.save(written.clone());
                }
                Some(Action::WorkerReplied(Box::new(exchange)))
            }
        }
    }

    /// Offers the file that a worker has written for download.
    fn save(&self, written: Exported) {
        let Some(work) = &self.state.work else { return };
        let Some(export) = work.export.clone() else { return };
        let name = work.document.file_name(export.ending);
        let catalogue = self.state.catalogue.clone();
        let send = self.send.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let saved = match export.what {
                Export::OneFile(view) => html_export::save(&name, &view, &written.bytes, &catalogue).await,
                _ => files::save(&name, Uint8Array::from(&*written.bytes).into()),
            };
            if let Err(cause) = saved {
                send.emit(Action::ErrorOccurred(format!("The file was not saved: {cause}.")));
            }
        });
    }

    /// Keeps a document that is too large for a link in the browser, so that a reload finds it.
    fn store(&self, document: Shared<OpenDocument>) {
        let Origin::Stored(key) = document.origin.clone() else { return };
        // Work that a link opened is stored already, and a page without an address could never ask for stored work.
        if document.from_link || !location::has_address() {
            return;
        }
        let send = self.send.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let input = document.input.recorded(document.scene.reading.as_ref());
            if storage::save(&key, &input).await.is_err() {
                let note = "This browser would not store the file, so save your work before a reload.";
                send.emit(Action::NotePosted(note.into()));
            }
        });
    }
}
