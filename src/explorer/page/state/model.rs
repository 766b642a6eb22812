//! The state, and what can be read from it.

use std::rc::Rc;

use strum::EnumCount;

use super::document::{ErrorNotice, OpenDocument, PendingInput};
use super::task::{Answer, Task};
use crate::explorer::address::{Address, ColourBy, Panel, Selection};
use crate::explorer::page::catalogue::Catalogue;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{
    CostTable, CycleReply, Diagrams, DrawnConsequence, Edit, GeneratorReport, Goal, History, LogRow, PaidBars, Plan,
    PointId, Reasons, Request, Scene, Settings, Snapshot, Status,
};
use crate::{Generator, Reason};

/// The one time t.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Time {
    /// The time that shows the selection, the chosen point or the data best.
    #[default]
    Auto,
    /// Set by a click in the inspector or by the end of a run, until something else is selected.
    UntilReselect(f64),
    /// Set by the user.
    Fixed(f64),
}

impl Time {
    pub(super) fn value(self) -> Option<f64> {
        match self {
            Time::Auto => None,
            Time::UntilReselect(t) | Time::Fixed(t) => Some(t),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialog {
    Gallery,
    Lessons,
    ReadChoices,
    Share,
    Export,
    Help,
}

/// What a click on the complex does while editing.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tool {
    Select,
    Vertex,
    Join,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Editing {
    pub tool: Tool,
    /// The value of what is added.
    pub value: f64,
}

impl Editing {
    pub(super) fn with(tool: Tool) -> Editing {
        Editing { tool, value: 1.0 }
    }
}

/// The position in the run that has been requested and not yet reached.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Seeking {
    pub goal: Goal,
    /// Whether to select the candidate of the step.
    pub follow: bool,
    /// Whether the worker has already replied without reaching it.
    pub slow: bool,
}

/// Large parts are shared, so that a copy is cheap.
#[derive(Clone, Default)]
pub(crate) struct State {
    pub catalogue: Rc<Catalogue>,
    pub palette: Palette,
    pub document: Option<Rc<OpenDocument>>,
    pub pending_input: Option<Rc<PendingInput>>,
    pub error: Option<Rc<ErrorNotice>>,
    /// Something worth knowing that is no error.
    pub note: Option<String>,
    pub undone: Vec<Edit>,
    pub editing: Option<Editing>,

    pub plan: Plan,
    pub seeking: Option<Seeking>,
    pub playing: bool,
    /// An index into `SPEEDS`.
    pub speed: usize,
    pub selection: Option<Generator>,
    pub bar: Option<u32>,
    pub tau: f64,
    pub moved: Option<f64>,
    /// The scene with the selection at that value.
    pub moved_scene: Option<((Generator, f64), Rc<Scene>)>,
    pub is_slack_open: bool,
    pub point: Option<PointId>,
    /// The one reason that the table and the colouring pick out.
    pub reason: Option<Reason>,
    /// Whether the user has asked for diagrams computed without trimming.
    pub measure: bool,
    pub time: Time,
    pub panel: Option<Panel>,
    pub colour_by: ColourBy,
    pub dialog: Option<Dialog>,
    pub lesson: Option<(String, u32)>,
    /// The lesson's text and the view that it is about, once the workers have given all its numbers.
    pub lesson_page: Option<Rc<(String, Address)>>,
    /// The answer chosen to the page's question.
    pub choice: Option<usize>,
    pub embed: bool,

    pub snapshot: Rc<Snapshot>,
    /// The settings of the run that the snapshot is from.
    pub snapshot_settings: Settings,
    pub report: Option<Rc<GeneratorReport>>,
    /// The first and last step that the log shows.
    pub log_window: Option<[u32; 2]>,
    pub log: Option<Answer<Vec<LogRow>>>,
    /// How many times the user has asked for more history.
    pub history_pages: u32,
    pub history: Option<Answer<History>>,
    pub cost_table: Option<Answer<CostTable>>,
    pub diagrams: Option<Answer<Diagrams>>,
    pub cycle: Option<Answer<CycleReply>>,
    pub consequence: Option<Answer<DrawnConsequence>>,
    pub reasons: Option<Answer<Reasons>>,
    pub paid_bars: Option<Answer<PaidBars>>,
    /// The file being written, and the end of its name.
    pub export: Option<(Request, &'static str)>,
    /// For each task, why it was stopped, if it was.
    pub halted: [Option<String>; Task::COUNT],
}

impl State {
    pub(crate) fn scene(&self) -> Option<&Rc<Scene>> {
        self.document.as_ref().map(|document| &document.scene)
    }

    /// Whether the overview takes the place of the inspector.
    pub(crate) fn shows_overview(&self) -> bool {
        self.selection.is_none() && self.report.is_none()
    }

    pub(super) fn show_error(&mut self, message: String) {
        self.error = Some(Rc::new(ErrorNotice { message, file: None, offers: Vec::new(), preview: None }));
    }

    /// The step that is shown, or about to be.
    pub(crate) fn step(&self) -> u32 {
        match self.seeking {
            Some(Seeking { goal: Goal::Step(step), .. }) => step,
            _ => self.snapshot.step,
        }
    }

    /// The input's name without its extension, and with another ending.
    pub(crate) fn file_name(&self, ending: &str) -> String {
        let name = self.document.as_ref().map_or("", |document| document.input.source.name());
        let stem = name
            .split('.')
            .next()
            .unwrap_or_default()
            .replace(|sign: char| sign.is_ascii() && !sign.is_ascii_alphanumeric() && sign != '_', "-");
        format!("{}{ending}", if stem.is_empty() { "filtration" } else { &stem })
    }

    /// The selection, if it is a candidate that is still there.
    pub(crate) fn deletable(&self) -> Option<Generator> {
        let index = self.scene()?.candidate_index(self.selection?)?;
        self.selection.filter(|_| self.snapshot.status(index) != Status::Deleted)
    }

    /// A link to what is shown. A lesson's link sets everything, so it is given only while the user has changed nothing.
    pub(crate) fn address(&self) -> Address {
        let view = self.view();
        let is_unchanged = self.lesson_page.as_ref().is_none_or(|page| page.1 == view);
        Address { lesson: self.lesson.clone().filter(|_| is_unchanged), ..view }
    }

    pub(super) fn view(&self) -> Address {
        let selection = self.scene().map(|scene| {
            let vertices = self.selection.into_iter().flat_map(Generator::vertices);
            let labels: Vec<String> = vertices.map(|vertex| scene.label(vertex).into()).collect();
            let is_unclear = |label: &String| label.is_empty() || scene.labelled(label).nth(1).is_some();
            self.selection
                .filter(|_| labels.iter().any(is_unclear))
                .map_or(Selection::Labels(labels), Selection::Indices)
        });
        Address {
            origin: self.document.as_ref().map(|document| document.origin.clone()),
            selection,
            plan: self.plan.clone(),
            goal: Some(if self.snapshot.is_done() && self.snapshot.step > 0 {
                Goal::End
            } else {
                Goal::Step(self.snapshot.step)
            }),
            tau: self.tau,
            time: self.time.value(),
            bar: self.bar,
            moved: self.moved,
            slack: self.is_slack_open,
            point: self.point,
            reason: self.reason,
            panel: self.panel,
            colour_by: self.colour_by,
            lesson: None,
            embed: self.embed,
            ignored: Vec::new(),
        }
    }
}
