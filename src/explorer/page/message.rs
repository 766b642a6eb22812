//! What the root component receives.

use yew::prelude::*;

use super::pool::PoolEvent;
use super::worker::WorkerModule;
use crate::explorer::state::Action;

pub(crate) enum Message {
    Action(Action),
    WorkerModuleLoaded(Result<WorkerModule, String>),
    /// The address bar has changed.
    Navigated,
    /// The page itself wants to go to this fragment.
    LinkFollowed(String),
    ColourSchemeChanged,
    /// The fetch with this number has ended.
    InputFetched(u32, Result<Action, String>),
    FileReceived(web_sys::File),
    KeyPressed(KeyboardEvent),
    Pool(PoolEvent),
    PlaybackTicked,
    RenderDelayElapsed,
}
