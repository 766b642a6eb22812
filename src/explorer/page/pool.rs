//! One worker for each task, and the request that it is working on.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use strum::{EnumCount, VariantArray};
use yew::Callback;

use super::worker::{Worker, WorkerModule};
use crate::explorer::protocol::{Input, Reply, Request};
use crate::explorer::state::{Shared, State, Task};

/// How many milliseconds a worker may spend on a request that nobody wants any more, before it is replaced.
const GRACE_MS: u32 = 1000;
/// The same after Cancel: a little over one time slice, so that a worker that replies in slices keeps its cache.
const GRACE_AFTER_CANCEL_MS: u32 = 130;

pub(crate) enum PoolEvent {
    Replied(Task, Result<Reply, String>),
    GraceExpired(Task),
}

struct InFlight {
    request: Request,
    grace: Option<Timeout>,
}

struct Slot {
    /// The task that its events name. It changes when the worker that opened an input becomes the one that trims it.
    task: Rc<std::cell::Cell<Task>>,
    worker: Worker,
    input: Shared<Input>,
    in_flight: Option<InFlight>,
}

pub(crate) struct WorkerPool {
    slots: [Option<Slot>; Task::COUNT],
    on_event: Callback<PoolEvent>,
}

impl WorkerPool {
    pub(crate) fn new(on_event: Callback<PoolEvent>) -> WorkerPool {
        WorkerPool { slots: Default::default(), on_event }
    }

    /// Takes the request that a task's worker has just answered, and the input that it was about.
    pub(crate) fn take_request(&mut self, task: Task) -> Option<(Shared<Input>, Request)> {
        let slot = self.slots[task as usize].as_mut()?;
        Some((slot.input.clone(), slot.in_flight.take()?.request))
    }

    pub(crate) fn terminate(&mut self, task: Task) {
        self.slots[task as usize] = None;
    }

    /// Makes the worker that has just opened an input the one that trims it.
    pub(crate) fn reuse_open_worker(&mut self) {
        self.slots[Task::Run as usize] = self.slots[Task::Open as usize].take();
        self.slots[Task::Run as usize].iter().for_each(|slot| slot.task.set(Task::Run));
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
        let (entry, input, wanted) =
            (&mut self.slots[task as usize], state.input_for(task), state.needed_request(task));
        // A worker's memory never shrinks, so none outlives its input.
        entry.take_if(|slot| input != Some(&slot.input));
        match (entry.as_mut(), input, wanted) {
            (Some(Slot { in_flight: Some(in_flight), .. }), _, wanted) => {
                if wanted.as_ref() == Some(&in_flight.request) && !cancelled {
                    in_flight.grace = None;
                } else if cancelled || in_flight.grace.is_none() {
                    let (on_event, grace) =
                        (self.on_event.clone(), if cancelled { GRACE_AFTER_CANCEL_MS } else { GRACE_MS });
                    in_flight.grace = Some(Timeout::new(grace, move || on_event.emit(PoolEvent::GraceExpired(task))));
                }
            }
            (Some(slot), _, Some(request)) => {
                slot.worker.send(None, &request)?;
                slot.in_flight = Some(InFlight { request, grace: None });
            }
            (None, Some(input), Some(request)) => {
                let task = Rc::new(std::cell::Cell::new(task));
                let current_task = Rc::clone(&task);
                let worker = Worker::start(
                    worker_module,
                    self.on_event.reform(move |reply| PoolEvent::Replied(current_task.get(), reply)),
                )?;
                worker.send(Some(input), &request)?;
                *entry = Some(Slot {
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
