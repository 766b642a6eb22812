//! Everything that the page knows. `actions` changes it, and `questions` says what it wants from the workers.

mod actions;
mod facts;
mod opening;
mod questions;

use std::rc::Rc;

use yew::Callback;

pub(super) use actions::Action;
pub(super) use opening::{Opening, Trouble, Work};
pub(super) use questions::{Answer, Lane};

use super::draw::palette::Palette;
use super::shelf::Shelf;
use crate::explorer::protocol::address::{Address, Colouring, Panel, Selection};
use crate::explorer::protocol::wording::joined;
use crate::explorer::protocol::*;
use crate::{Generator, Kind};

/// The one time t.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Time {
    /// The moment that shows the verdict best, or the end if nothing is selected.
    #[default]
    Following,
    /// Until something else is selected.
    Lent(f64),
    /// Set by the user.
    Held(f64),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialog {
    Gallery,
    Lessons,
    Reading,
    Share,
    Export,
    Help,
}

/// What a click on the complex does while editing.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tool {
    Select,
    Vertex,
    Join,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Editing {
    pub tool: Tool,
    /// The value of what is added.
    pub value: f64,
}

impl Editing {
    fn with(tool: Tool) -> Editing {
        Editing { tool, value: 1.0 }
    }
}

/// The moment of the run that is being gone to.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Seeking {
    pub goal: Goal,
    /// Whether to select the candidate of the step.
    pub follow: bool,
    /// Whether a worker has already reported back without finishing.
    pub slow: bool,
}

/// Large parts are shared, so that a copy is cheap.
#[derive(Clone, Default)]
pub(super) struct State {
    pub shelf: Rc<Shelf>,
    pub palette: Palette,
    pub work: Option<Rc<Work>>,
    pub opening: Option<Rc<Opening>>,
    pub trouble: Option<Rc<Trouble>>,
    /// Something worth knowing that is no error.
    pub note: Option<String>,
    pub undone: Vec<Edit>,
    pub editing: Option<Editing>,

    pub plan: Plan,
    pub seeking: Option<Seeking>,
    pub playing: bool,
    /// A place in the transport's list of speeds.
    pub speed: usize,
    pub selection: Option<Generator>,
    pub bar: Option<u32>,
    pub tau: f64,
    pub moved: Option<f64>,
    pub time: Time,
    pub panel: Option<Panel>,
    pub colouring: Colouring,
    pub dialog: Option<Dialog>,
    pub lesson: Option<(String, u32)>,
    /// The lesson's text and the view that it is about, once the workers have given all its numbers.
    pub lesson_page: Option<Rc<(String, Address)>>,
    pub embed: bool,

    pub frame: Rc<Frame>,
    /// The settings of the run that the frame is from.
    pub frame_settings: Settings,
    pub report: Option<Rc<Report>>,
    /// The first and last step that the log shows.
    pub log_window: Option<[u32; 2]>,
    pub log: Option<Answer<Vec<LogRow>>>,
    /// How many times the user has asked for more history.
    pub history_pages: u32,
    pub history: Option<Answer<History>>,
    pub survey: Option<Answer<Survey>>,
    pub diagrams: Option<Answer<Diagrams>>,
    /// The file being written, and the end of its name.
    pub export: Option<(Request, &'static str)>,
    /// For each lane, why it is not being asked.
    pub halted: [Option<String>; Lane::ALL.len()],
}

/// What every panel is given.
#[derive(Clone, yew::Properties)]
pub(super) struct Store {
    pub state: Rc<State>,
    pub send: Callback<Action>,
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl Store {
    /// A handler that sends the same action whatever the event.
    pub(super) fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.send.reform(move |_| action.clone())
    }
}

impl Scene {
    pub(super) fn name(&self, generator: Generator) -> String {
        joined(generator.vertices(), |vertex| self.label(vertex))
    }

    pub(super) fn candidate_values(&self) -> &[f64] {
        if self.kind == Kind::Flag { &self.edge_values } else { &self.vertex_values }
    }

    pub(super) fn candidate(&self, index: u32) -> Generator {
        match self.edges.get(index as usize) {
            Some(&[a, b]) if self.kind == Kind::Flag => Generator::Edge(a, b),
            _ => Generator::Vertex(index),
        }
    }

    pub(super) fn candidate_index(&self, generator: Generator) -> Option<usize> {
        match (self.kind, generator) {
            (Kind::Flag, Generator::Edge(a, b)) => self.edge_index(a, b),
            (Kind::LowerStar, Generator::Vertex(vertex)) => Some(vertex as usize),
            _ => None,
        }
    }

    pub(super) fn value(&self, generator: Generator) -> Option<f64> {
        match generator {
            Generator::Vertex(vertex) => self.vertex_values.get(vertex as usize).copied(),
            Generator::Edge(a, b) => Some(self.edge_values[self.edge_index(a, b)?]),
        }
    }

    pub(super) fn last_time(&self) -> f64 {
        self.times.last().copied().unwrap_or(0.0)
    }
}

impl State {
    pub(super) fn scene(&self) -> Option<&Rc<Scene>> {
        self.work.as_ref().map(|work| &work.scene)
    }

    pub(super) fn t(&self) -> f64 {
        match (self.time, &self.report) {
            (Time::Lent(t) | Time::Held(t), _) => t,
            (Time::Following, Some(report)) if self.editing.is_none() => report.moment,
            (Time::Following, _) => self.scene().map_or(0.0, |scene| scene.last_time()),
        }
    }

    /// The step that is shown, or about to be.
    pub(super) fn step(&self) -> u32 {
        match self.seeking {
            Some(Seeking { goal: Goal::Step(step), .. }) => step,
            _ => self.frame.step,
        }
    }

    /// The selection, if it is a candidate that is still there.
    pub(super) fn deletable(&self) -> Option<Generator> {
        let index = self.scene()?.candidate_index(self.selection?)?;
        self.selection.filter(|_| self.frame.status(index) != Status::Deleted)
    }

    /// A link to what is shown. A lesson's link sets everything, so it is given only while the user has changed nothing.
    pub(super) fn address(&self) -> Address {
        let view = self.view();
        let is_unchanged = self.lesson_page.as_ref().is_none_or(|page| page.1 == view);
        Address { lesson: self.lesson.clone().filter(|_| is_unchanged), ..view }
    }

    fn view(&self) -> Address {
        let selection = self.scene().map(|scene| {
            let vertices = self.selection.into_iter().flat_map(Generator::vertices);
            let labels: Vec<String> = vertices.map(|vertex| scene.label(vertex).into()).collect();
            let is_unclear = |label: &String| label.is_empty() || scene.labelled(label).nth(1).is_some();
            self.selection
                .filter(|_| labels.iter().any(is_unclear))
                .map_or(Selection::Labels(labels), Selection::Indices)
        });
        Address {
            origin: self.work.as_ref().map(|work| work.origin.clone()),
            selection,
            plan: self.plan.clone(),
            goal: Some(if self.frame.is_done() && self.frame.step > 0 {
                Goal::End
            } else {
                Goal::Step(self.frame.step)
            }),
            tau: self.tau,
            time: if let Time::Held(t) = self.time { Some(t) } else { None },
            bar: self.bar,
            moved: self.moved,
            panel: self.panel,
            colouring: self.colouring,
            lesson: None,
            embed: self.embed,
            ignored: Vec::new(),
        }
    }
}
