//! Keeps one worker for each lane busy with what the state wants from it.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::Callback;

use super::state::{Lane, State};
use super::worker::{Program, Worker};
use crate::explorer::protocol::{Input, Reply, Request};

/// How many milliseconds a worker may spend on a request that nobody wants any more, before it is replaced.
const GRACE: u32 = 1000;
/// The same after Cancel: long enough for a worker that reports back to keep what it has worked out.
const GRACE_AFTER_CANCEL: u32 = 130;

pub(super) enum Signal {
    Heard(Lane, Result<Reply, String>),
    OutOfGrace(Lane),
}

struct Busy {
    request: Request,
    grace: Option<Timeout>,
}

struct Post {
    /// The lane that its signals name. A worker that opens an input goes on to serve it.
    lane: Rc<std::cell::Cell<Lane>>,
    worker: Worker,
    input: Rc<Input>,
    busy: Option<Busy>,
}

pub(super) struct Lanes {
    posts: [Option<Post>; Lane::ALL.len()],
    signal: Callback<Signal>,
}

impl Lanes {
    pub(super) fn new(signal: Callback<Signal>) -> Lanes {
        Lanes { posts: Default::default(), signal }
    }

    /// The request that a lane has just answered.
    pub(super) fn answered(&mut self, lane: Lane) -> Option<Request> {
        Some(self.posts[lane as usize].as_mut()?.busy.take()?.request)
    }

    pub(super) fn dismiss(&mut self, lane: Lane) {
        self.posts[lane as usize] = None;
    }

    /// Makes the worker that has just opened an input the one that trims it.
    pub(super) fn promote_opener(&mut self) {
        self.posts[Lane::Run as usize] = self.posts[Lane::Opener as usize].take();
        self.posts[Lane::Run as usize].iter().for_each(|post| post.lane.set(Lane::Run));
    }

    pub(super) fn serve(&mut self, program: &Program, state: &State, cancelled: bool) {
        for lane in Lane::ALL {
            if let Err(message) = self.serve_lane(lane, program, state, cancelled) {
                self.signal.emit(Signal::Heard(lane, Err(message)));
            }
        }
    }

    fn serve_lane(&mut self, lane: Lane, program: &Program, state: &State, cancelled: bool) -> Result<(), String> {
        let (slot, input, wanted) = (&mut self.posts[lane as usize], state.input_for(lane), state.wanted(lane));
        // A worker's memory never shrinks, so none outlives its input.
        slot.take_if(|post| !input.is_some_and(|input| Rc::ptr_eq(input, &post.input)));
        match (slot.as_mut(), input, wanted) {
            (Some(Post { busy: Some(busy), .. }), _, wanted) => {
                if wanted.as_ref() == Some(&busy.request) && !cancelled {
                    busy.grace = None;
                } else if cancelled || busy.grace.is_none() {
                    let (signal, grace) = (self.signal.clone(), if cancelled { GRACE_AFTER_CANCEL } else { GRACE });
                    busy.grace = Some(Timeout::new(grace, move || signal.emit(Signal::OutOfGrace(lane))));
                }
            }
            (Some(post), _, Some(request)) => {
                post.worker.ask(None, &request)?;
                post.busy = Some(Busy { request, grace: None });
            }
            (None, Some(input), Some(request)) => {
                let lane = Rc::new(std::cell::Cell::new(lane));
                let named = Rc::clone(&lane);
                let worker =
                    Worker::start(program, self.signal.reform(move |heard| Signal::Heard(named.get(), heard)))?;
                worker.ask(Some(input), &request)?;
                *slot = Some(Post { lane, worker, input: Rc::clone(input), busy: Some(Busy { request, grace: None }) });
            }
            _ => {}
        }
        Ok(())
    }
}
