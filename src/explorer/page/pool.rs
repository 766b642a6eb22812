//! One worker for each task, and the request that it is working on.

use std::cell::Cell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use strum::{EnumCount, VariantArray};
use yew::Callback;

use super::worker::{Worker, WorkerModule};
use crate::explorer::protocol::{Input, Reply, Request};
use crate::explorer::state::{Shared, State, Task};

/// How many milliseconds a worker may spend on a request that nobody wants any more, before it is replaced.
const GRACE_MS: u32 = 1000;
/// The grace period after Cancel. It is a little over one time slice, so that a worker that replies in slices
/// survives with its cache.
const GRACE_AFTER_CANCEL_MS: u32 = 130;

pub(crate) enum PoolEvent {
    Replied(Task, Result<Reply, String>),
    GraceExpired(Task),
}

struct InFlight {
    request: Request,
    /// Runs while the request is no longer wanted. When it expires, the worker is ended.
    grace: Option<Timeout>,
}

struct Member {
    /// The task under which the worker's replies are reported.
    /// It changes when a worker that opened an input goes on to trim it.
    task: Rc<Cell<Task>>,
    worker: Worker,
    input: Shared<Input>,
    in_flight: Option<InFlight>,
}

pub(crate) struct WorkerPool {
    members: [Option<Member>; Task::COUNT],
    on_event: Callback<PoolEvent>,
}

impl WorkerPool {
    pub(crate) fn new(on_event: Callback<PoolEvent>) -> WorkerPool {
        WorkerPool { members: Default::default(), on_event }
    }

    /// Takes the request that a task's worker has just answered, and the input that it was about.
    pub(crate) fn take_request(&mut self, task: Task) -> Option<(Shared<Input>, Request)> {
        let member = self.members[task as usize].as_mut()?;
        Some((member.input.clone(), member.in_flight.take()?.request))
    }

    pub(crate) fn terminate(&mut self, task: Task) {
        self.members[task as usize] = None;
    }

    /// Hands the run to the worker that has just opened the input, so that the input need not be read again.
    pub(crate) fn reuse_open_worker(&mut self) {
        let opener = self.members[Task::Open as usize].take();
        if let Some(member) = &opener {
            member.task.set(Task::Run);
        }
        self.members[Task::Run as usize] = opener;
    }

    pub(crate) fn dispatch(&mut self, worker_module: &WorkerModule, state: &State, cancelled: bool) {
        for &task in Task::VARIANTS {
            if let Err(message) = self.dispatch_task(task, worker_module, state, cancelled) {
                self.on_event.emit(PoolEvent::Replied(task, Err(message)));
            }
        }
    }

    fn dispatch_task(
        &mut self,
        task: Task,
        worker_module: &WorkerModule,
        state: &State,
        cancelled: bool,
    ) -> Result<(), String> {
        let entry = &mut self.members[task as usize];
        let input = state.input_for(task);
        let wanted = state.needed_request(task);
        // A worker's memory never shrinks, so a worker is ended once its input is no longer open.
        entry.take_if(|member| input != Some(&member.input));
        match (entry.as_mut(), input, wanted) {
            (Some(Member { in_flight: Some(in_flight), .. }), _, wanted) => {
                if wanted.as_ref() == Some(&in_flight.request) && !cancelled {
                    in_flight.grace = None;
                } else if cancelled || in_flight.grace.is_none() {
                    let on_event = self.on_event.clone();
                    let grace = if cancelled { GRACE_AFTER_CANCEL_MS } else { GRACE_MS };
                    in_flight.grace = Some(Timeout::new(grace, move || on_event.emit(PoolEvent::GraceExpired(task))));
                }
            }
            (Some(member), _, Some(request)) => {
                member.worker.send(None, &request)?;
                member.in_flight = Some(InFlight { request, grace: None });
            }
            (None, Some(input), Some(request)) => {
                let task = Rc::new(Cell::new(task));
                let current_task = Rc::clone(&task);
                let on_reply = self.on_event.reform(move |reply| PoolEvent::Replied(current_task.get(), reply));
                let worker = Worker::start(worker_module, on_reply)?;
                worker.send(Some(input), &request)?;
                *entry = Some(Member {
                    task,
                    worker,
                    input: input.clone(),
                    in_flight: Some(InFlight { request, grace: None }),
                });
            }
            _ => {}
        }
        Ok(())
    }
}
