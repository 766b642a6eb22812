//! Everything that can happen to the state.

use std::rc::Rc;

use super::document::PendingInput;
use super::model::{Dialog, Editing, Time};
use super::task::Task;
use crate::explorer::address::{Address, ColourBy, Panel};
use crate::explorer::page::catalogue::Catalogue;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{Edit, Export, Goal, PointId, ReadChoices, Reply, Request, Settings, Source};
use crate::{Generator, Reason};

#[derive(Clone)]
pub(crate) enum Action {
    GalleryLoaded(Rc<Catalogue>),
    PaletteChanged(Palette),
    /// A worker's reply to a request that is still wanted, and a new key for storage.
    WorkerReplied(Task, Box<(Request, Reply)>, String),
    WorkerFailed(Task, String),
    RetryRequested(Task),
    Cancelled,
    ErrorOccurred(String),
    NotePosted(String),
    NoticeDismissed,

    InputLoaded(PendingInput),
    SourceChosen(Source),
    ReadChoicesSubmitted(ReadChoices),
    AddressChanged(Address),
    EditingChanged(Option<Editing>),
    EditingToggled,
    Edited(Edit),
    UndoRequested,
    RedoRequested,
    ExportRequested(Export, &'static str),

    SettingsChanged(Settings),
    /// Go to a position in the run, and select that step's candidate.
    FollowRequested(Goal),
    /// The same, keeping the selection.
    SeekRequested(Goal),
    Stepped(i32),
    ResetRequested,
    PlayingChanged(bool),
    SpeedChanged(usize),
    DeletedByHand,

    Selected(Option<Generator>),
    BarPicked(u32),
    PointPicked(Option<PointId>),
    ReasonPicked(Option<Reason>),
    /// Run to the end within this budget.
    BudgetTried(f64),
    MeasureRequested,
    SlackToggled,
    ChoiceMade(usize),
    LessonPageRestored,
    TauChanged(f64),
    TrialValueChanged(Option<f64>),
    TimeChanged(Time),
    /// t was moved by this many events.
    TimeStepped(isize),
    PanelChanged(Option<Panel>),
    ColourByChanged(ColourBy),
    DialogChanged(Option<Dialog>),
    LogScrolled([u32; 2]),
    MoreHistoryRequested,
    LessonLeft,
}
