//! Everything that can happen to the state.

use super::document::PendingInput;
use super::model::Dialog;
use super::shared::Shared;
use super::task::Task;
use super::tools::Editing;
use crate::Generator;
use crate::explorer::address::{Address, ColourBy, Group, Panel};
use crate::explorer::course::Catalogue;
use crate::explorer::protocol::{Edit, Export, Goal, Input, PointId, Reply, Request, Settings, Source};
use crate::format::ReadOptions;

/// What a worker was asked, and what it replied.
#[derive(Clone)]
pub(crate) struct Exchange {
    pub task: Task,
    pub input: Shared<Input>,
    pub request: Request,
    pub reply: Reply,
    /// An unused key of the browser's storage. An input that is too large for a link is stored under this key.
    pub storage_key: String,
}

#[derive(Clone)]
pub(crate) enum Action {
    CatalogueLoaded(Shared<Catalogue>),
    WorkerReplied(Box<Exchange>),
    WorkerFailed(Task, String),
    Cancelled,
    ErrorOccurred(String),
    NotePosted(String),
    NoticeDismissed,

    InputLoaded(Box<PendingInput>),
    SourceChosen(Source),
    ReadChoicesSubmitted(ReadOptions),
    /// The address has changed, and still names the open input.
    AddressChanged(Box<Address>),
    Edited(Edit),
    /// The pointer has moved during a drag or a stroke on a point cloud. Releasing it now would make this edit.
    Dragged(Edit),
    DragAbandoned,
    UndoRequested,
    RedoRequested,

    DialogChanged(Option<Dialog>),
    PresentingChanged(bool),
    SpeedChanged(usize),
    Work(WorkAction),
}

/// What can happen only while an input is open.
#[derive(Clone)]
pub(crate) enum WorkAction {
    RetryRequested(Task),
    EditingChanged(Option<Editing>),
    EditingToggled,
    /// The user wants to save a file. The text is the end of the file's name, such as "-table.csv".
    ExportRequested(Export, &'static str),

    SettingsChanged(Settings),
    /// Run to the end within this budget.
    BudgetTried(f64),
    /// Go to a position in the run, and select that step's candidate.
    FollowRequested(Goal),
    /// Go to a position in the run, and keep the selection.
    SeekRequested(Goal),
    Stepped(i32),
    ResetRequested,
    PlayingChanged(bool),
    DeletedByHand,
    MeasureRequested,

    Selected(Option<Generator>),
    BarPicked(u32),
    PointPicked(Option<PointId>),
    GroupPicked(Option<Group>),
    NextInGroupRequested,
    SurvivorRequested,
    /// Keep the finished run with these settings for comparison, or with `None` forget it.
    VersusChanged(Option<Settings>),
    TrialValueChanged(Option<f64>),
    MoreHistoryRequested,

    /// The user has set t. `None` lets the page choose t again.
    TimeFixed(Option<f64>),
    /// A click in the inspector has set t, until something else is selected.
    TimeVisited(f64),
    /// The user has moved t forward by this many entry times, or back if the number is negative.
    TimeStepped(isize),
    TauChanged(f64),
    SlackDetailsToggled,
    PanelChanged(Option<Panel>),
    ColourByChanged(ColourBy),
    ConflictsToggled,
    DiscsToggled,
    AboveToggled,
    JoinToggled,
    /// The first and the last step that the log has in view.
    LogScrolled([u32; 2]),

    ChoiceMade(usize),
    LessonLeft,
}

impl From<WorkAction> for Action {
    fn from(action: WorkAction) -> Self {
        Action::Work(action)
    }
}
