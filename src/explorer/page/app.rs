//! The root component: it owns the state, and does in the browser whatever the state calls for.

use std::future::Future;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use js_sys::{Date, Uint8Array};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer};
use yew::html::Scope;
use yew::prelude::*;

use super::browser::{files, storage};
use super::draw::camera::SharedCamera;
use super::draw::palette::Palette;
use super::lanes::{Lanes, Signal};
use super::panels::{Page, SPEEDS, file_name};
use super::shelf::Shelf;
use super::state::{Action, State, Store};
use super::worker::Program;
use super::{keys, location};
use crate::explorer::protocol::address::{Address, Origin};
use crate::explorer::protocol::{Reading, Reply, Source};

/// How many milliseconds the panels may go on showing the state before a click or a step, while its reply is awaited.
const LAG: u32 = 50;

pub(super) enum Message {
    Act(Action),
    Started(Result<Program, String>),
    /// The address bar has changed.
    Navigate,
    /// An input has arrived from afar, for the request with this number.
    Arrived(u32, Result<Action, String>),
    Receive(web_sys::File),
    Key(KeyboardEvent),
    Signal(Signal),
    Beat,
    CatchUp,
}

pub(super) struct App {
    state: Rc<State>,
    /// What the panels show: the state, unless `lag` is running.
    shown: Rc<State>,
    lag: Option<Timeout>,
    send: Callback<Action>,
    receive: Callback<web_sys::File>,
    camera: SharedCamera,
    program: Option<Program>,
    lanes: Lanes,
    writer: location::Writer,
    /// Counts the inputs asked for, so that only the latest is opened; and whether that one is still on its way.
    requests: u32,
    fetching: bool,
    fell_back: bool,
    beat: Option<Timeout>,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        link.send_future(async { Message::Started(Program::fetch().await) });
        link.send_future_batch(async {
            vec![Message::Act(Action::Stock(Rc::new(Shelf::fetch().await))), Message::Navigate]
        });
        let embed = Address::parse(&location::fragment()).embed;
        let state = Rc::new(State { palette: Palette::of_page(), embed, ..State::default() });
        App {
            shown: Rc::clone(&state),
            state,
            lag: None,
            send: link.callback(Message::Act),
            receive: link.callback(Message::Receive),
            camera: SharedCamera::default(),
            program: None,
            lanes: Lanes::new(link.callback(Message::Signal)),
            writer: location::Writer::default(),
            requests: 0,
            fetching: true,
            fell_back: false,
            beat: None,
            _listeners: listeners(link),
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let link = context.link();
        let action = match message {
            Message::Act(action) => Some(action),
            Message::Started(Ok(program)) => self.program.replace(program).and(None),
            Message::Started(Err(cause)) => Some(Action::Complain(format!("The explorer cannot start: {cause}."))),
            Message::Navigate => self.navigate(link),
            Message::Arrived(request, _) if request != self.requests => None,
            Message::Arrived(_, arrived) => {
                self.fetching = false;
                Some(arrived.unwrap_or_else(Action::Complain))
            }
            Message::Receive(file) => self.await_input(link, async { files::read(file).await.map(Action::OpenSource) }),
            Message::Key(event) => {
                let Some(action) = keys::action(&event, &self.state) else { return false };
                event.prevent_default();
                Some(action)
            }
            Message::Signal(signal) => self.hear(signal),
            Message::Beat => {
                self.beat.take().filter(|_| self.state.playing).map(|_| Action::StepBy(SPEEDS[self.state.speed].stride))
            }
            Message::CatchUp => None,
        };
        let cancelled = matches!(action, Some(Action::Cancel));
        let is_quick = matches!(action, Some(Action::Select(_) | Action::StepBy(_))) && self.state.editing.is_none();
        if let Some(action) = action {
            let before = self.state.work.clone();
            Rc::make_mut(&mut self.state).reduce(action);
            if self.state.work.as_ref().map(Rc::as_ptr) != before.as_ref().map(Rc::as_ptr) {
                self.take_up_work();
            }
        }
        // A first link that leads nowhere leaves its message, and the first example behind it.
        if self.state.work.is_none()
            && self.state.opening.is_none()
            && !self.fetching
            && !std::mem::replace(&mut self.fell_back, true)
        {
            self.writer.keep_link();
            let (shelf, address) =
                (Rc::clone(&self.state.shelf), Address { embed: self.state.embed, ..Address::default() });
            self.await_input(link, async { location::visit(location::completed(address, &shelf)?, shelf).await });
        }
        // Asking before rendering keeps the workers busy while the page is drawn.
        self.program.iter().for_each(|program| self.lanes.serve(program, &self.state, cancelled));
        if self.state.playing && self.state.seeking.is_none() && self.beat.is_none() {
            let link = link.clone();
            self.beat = Some(Timeout::new(SPEEDS[self.state.speed].pause, move || link.send_message(Message::Beat)));
        }
        if !self.fetching {
            self.writer.write(&self.state);
        }
        // Most replies come sooner than the panels could be drawn waiting for them, which would only hold them up.
        if is_quick && self.state.seeking.is_some() {
            let link = link.clone();
            self.lag.get_or_insert_with(|| Timeout::new(LAG, move || link.send_message(Message::CatchUp)));
        } else {
            (self.shown, self.lag) = (Rc::clone(&self.state), None);
        }
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let store = Store { state: Rc::clone(&self.shown), send: self.send.clone() };
        let busy = self.fetching || self.state.is_busy();
        html! {
            <div class={classes!("page", self.state.embed.then_some("embed"))} data-busy={busy.to_string()}>
                <ContextProvider<Option<Program>> context={self.program.clone()}>
                    <Page {store} camera={self.camera.clone()} receive={&self.receive} />
                </ContextProvider<Option<Program>>>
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
        (self.requests, self.fetching) = (self.requests + 1, true);
        let request = self.requests;
        link.send_future(async move { Message::Arrived(request, input.await) });
        None
    }

    fn navigate(&mut self, link: &Scope<App>) -> Option<Action> {
        self.writer.reset();
        (self.requests, self.fetching) = (self.requests + 1, false);
        let address = match location::completed(Address::parse(&location::fragment()), &self.state.shelf) {
            Ok(address) => address,
            Err(message) => return Some(Action::Complain(message)),
        };
        if self.state.work.as_ref().is_some_and(|work| Some(&work.origin) == address.origin.as_ref()) {
            return Some(Action::Show(address));
        }
        self.await_input(link, location::visit(address, Rc::clone(&self.state.shelf)))
    }

    fn hear(&mut self, signal: Signal) -> Option<Action> {
        match signal {
            Signal::OutOfGrace(lane) => {
                self.lanes.dismiss(lane);
                None
            }
            Signal::Heard(lane, Err(cause)) => {
                self.lanes.dismiss(lane);
                Some(Action::Mourn(lane, cause))
            }
            Signal::Heard(lane, Ok(reply)) => {
                // An answer to an outdated request is dropped.
                let request =
                    self.lanes.answered(lane).filter(|request| self.state.wanted(lane).as_ref() == Some(request))?;
                if let (Reply::Written(written), Some((_, ending))) = (&reply, &self.state.export)
                    && let Err(cause) =
                        files::save(&file_name(&self.state, ending), Uint8Array::from(&*written.bytes).into())
                {
                    self.send.emit(Action::Complain(format!("The file was not saved: {cause}.")));
                }
                Some(Action::Hear(lane, Box::new((request, reply)), Date::now().to_string()))
            }
        }
    }

    fn take_up_work(&mut self) {
        self.lanes.promote_opener();
        let Some(work) = self.state.work.clone() else { return };
        if let (Origin::Stored(key), false) = (work.origin.clone(), work.linked) {
            let send = self.send.clone();
            wasm_bindgen_futures::spawn_local(async move {
                if storage::save(&key, &work.input).await.is_err() {
                    send.emit(Action::Note(
                        "This browser would not store the file, so save your work before a reload.".into(),
                    ));
                }
            });
        }
    }
}

/// A dropped or pasted file, or else text, as a file.
fn transferred(data: &DataTransfer) -> Option<Message> {
    if let Some(file) = data.files().and_then(|files| files.get(0)) {
        return Some(Message::Receive(file));
    }
    let text = data.get_data("text/plain").ok().filter(|text| !text.trim().is_empty())?;
    let source =
        Source::File { name: "Pasted text".into(), bytes: text.into_bytes().into(), reading: Reading::default() };
    Some(Message::Act(Action::OpenSource(source)))
}

fn listeners(link: &Scope<App>) -> Vec<EventListener> {
    let listen = |target: &web_sys::EventTarget, name: &'static str, translate: fn(&Event) -> Option<Message>| {
        let (link, options) = (link.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(target, name, options, move |event| {
            link.send_message_batch(Vec::from_iter(translate(event)))
        })
    };
    let mut listeners = vec![
        listen(&window(), "hashchange", |_| Some(Message::Navigate)),
        listen(&document(), "keydown", |event| event.dyn_ref().cloned().map(Message::Key)),
        listen(&document(), "dragover", |event| {
            event.prevent_default();
            None
        }),
        listen(&document(), "drop", |event| {
            event.prevent_default();
            transferred(
                &event
                    .dyn_ref::<DragEvent>()?
                    .data_transfer()
                    .filter(|data| data.files().is_some_and(|it| it.length() > 0))?,
            )
        }),
        listen(&document(), "paste", |event| {
            transferred(
                &event
                    .dyn_ref::<ClipboardEvent>()
                    .filter(|_| !keys::is_on(event, "input:not([type=file]), textarea"))?
                    .clipboard_data()?,
            )
        }),
    ];
    let scheme = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    listeners.extend(
        scheme.map(|scheme| listen(&scheme, "change", |_| Some(Message::Act(Action::Recolour(Palette::of_page()))))),
    );
    listeners
}
