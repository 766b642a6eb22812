//! The reducer, driven as the page drives it, with the real engine in place of each worker.

mod cancelling;
mod clouds;
mod editing;
mod lessons;
mod links;
mod questions;
mod replies;

use strum::VariantArray;

use super::*;
use crate::Generator;
use crate::explorer::address::{Address, Origin};
use crate::explorer::course::{Catalogue, GALLERY_FILE, LESSONS_FILE};
use crate::explorer::engine::Engine;
use crate::explorer::protocol::{Goal, Input, Source};
use crate::explorer::words;

fn site_file(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/www/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The page without its browser.
struct Page {
    state: State,
    workers: Vec<Worker>,
}

struct Worker {
    task: Task,
    input: Shared<Input>,
    engine: Engine,
}

impl Page {
    /// Opens a link, and waits for every answer.
    fn at(fragment: &str) -> Page {
        let gallery = serde_json::from_slice(&site_file(GALLERY_FILE)).unwrap();
        let lessons = serde_json::from_slice(&site_file(LESSONS_FILE)).unwrap();
        let mut page = Page { state: State::default(), workers: Vec::new() };
        page.send(Action::CatalogueLoaded(Catalogue::new(Ok(gallery), Ok(lessons)).into()));
        page.follow(fragment);
        page
    }

    fn follow(&mut self, fragment: &str) {
        let address = self.state.catalogue.complete(Address::parse(fragment), false).unwrap();
        let origin = address.origin.clone().unwrap();
        if self.state.work.as_ref().is_some_and(|work| work.document.origin == origin) {
            return self.act(Action::AddressChanged(Box::new(address)));
        }
        let source = match &origin {
            Origin::Family(sample) => Source::Family(sample.clone()),
            Origin::BlankPoints => Source::blank_points(),
            Origin::Data(data) => Source::Link(data.clone()),
            _ => {
                let entry = self.state.catalogue.entry(&origin).unwrap();
                entry.source(site_file(&entry.path().unwrap()))
            }
        };
        self.act(Action::InputLoaded(Box::new(PendingInput::new(source.into(), address))));
    }

    fn work(&self) -> &Work {
        self.state.work.as_ref().unwrap()
    }

    fn link(&self) -> String {
        self.state.address().fragment()
    }

    fn error(&self) -> Option<&str> {
        self.state.notices.error.as_ref().map(|error| error.message.as_str())
    }

    fn named(&self, labels: &[&str]) -> Generator {
        self.work().scene().named(labels).unwrap()
    }

    fn verdict(&self) -> String {
        let Inspected { scene, settings, report } = self.work().inspected().unwrap();
        words::verdict(&scene, &settings, &report).headline
    }

    /// Sends an action, and lets no worker answer.
    fn send(&mut self, action: impl Into<Action>) {
        self.state.reduce(action.into());
    }

    /// Sends an action, and waits for every answer.
    fn act(&mut self, action: impl Into<Action>) {
        self.send(action);
        self.settle();
    }

    fn settle(&mut self) {
        for _ in 0..100 {
            let Some(task) = self.waiting().first().copied() else { return };
            let reply = self.reply(task, true);
            self.send(reply);
        }
        panic!("the page never stops waiting for {:?}", self.waiting());
    }

    fn waiting(&self) -> Vec<Task> {
        Task::VARIANTS.iter().copied().filter(|&task| self.state.needed_request(task).is_some()).collect()
    }

    /// A worker's reply to what the state needs of it now. Unless `has_time`, the worker does as little as it can.
    fn reply(&mut self, task: Task, has_time: bool) -> Action {
        let input = self.state.input_for(task).unwrap().clone();
        let request = self.state.needed_request(task).unwrap();
        let held = self.workers.iter().position(|worker| worker.task == task && worker.input == input);
        let index = held.unwrap_or_else(|| {
            let engine = Engine::new(Input::clone(&input));
            self.workers.push(Worker { task, input: input.clone(), engine });
            self.workers.len() - 1
        });
        let reply = self.workers[index].engine.answer(&request, &mut || has_time);
        Action::WorkerReplied(Box::new(Exchange { task, input, request, reply, storage_key: "key".into() }))
    }
}
