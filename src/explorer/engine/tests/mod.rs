//! The engine as the page uses it. Expected values are the paper's, or are worked out in the comments.

mod clouds;
mod course;
mod diagrams;
mod editing;
mod findings;
mod inputs;
mod previews;
mod runs;
mod saved_work;
#[cfg(not(target_arch = "wasm32"))]
#[warn(dead_code, unused_imports)]
mod sentences;
mod verdicts;

use super::Engine;
use crate::explorer::protocol::*;
use crate::explorer::words::{self, VerdictText};
use crate::format::write::Output;
use crate::format::{self, ReadOptions};
use crate::{Filtration, Generator};

const UV: Generator = Generator::Edge(0, 1);

fn file(name: &str, bytes: impl Into<Vec<u8>>) -> Input {
    Source::File { name: name.into(), bytes: bytes.into().into(), reading: ReadOptions::default() }.into()
}

fn bytes_of(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn example(name: &str) -> Input {
    file("example.json", bytes_of(&format!("www/examples/{name}.json")))
}

/// A file of the gallery, with its values read as strengths.
fn negated(name: &str) -> Input {
    let reading = ReadOptions { negate: true, ..ReadOptions::default() };
    Source::File { name: name.into(), bytes: bytes_of(&format!("www/examples/{name}")).into(), reading }.into()
}

fn sample(family: &str, size: u32, seed: u32) -> Input {
    Source::Family(Sample { family: family.into(), size, seed }).into()
}

fn read_with(name: &str, bytes: impl Into<Vec<u8>>, reading: ReadOptions) -> Input {
    Source::File { name: name.into(), bytes: bytes.into().into(), reading }.into()
}

fn edited(input: impl Into<Input>, edits: impl Into<Vec<Edit>>) -> Engine {
    Engine::new(Input { edits: edits.into(), ..input.into() })
}

fn plan(settings: Settings) -> Plan {
    Plan { settings, by_hand: Vec::new() }
}

fn at_epsilon(epsilon: f64) -> Plan {
    plan(Settings { epsilon, ..Settings::default() })
}

/// Unwraps the expected kind of reply.
macro_rules! reply {
    ($kind:ident, $reply:expr) => {
        match $reply {
            Reply::$kind(inner) => inner,
            other => panic!("unexpected {other:?}"),
        }
    };
}
use reply;

impl Engine {
    fn ask(&mut self, request: Request) -> Reply {
        self.answer(&request, &mut || true)
    }

    fn scene(&mut self) -> Scene {
        *reply!(Scene, self.ask(Request::Scene))
    }

    fn refusal(&mut self) -> Refusal {
        reply!(Refused, self.ask(Request::Scene))
    }

    fn inspect(&mut self, plan: &Plan, goal: Goal, focus: Focus) -> InspectReply {
        let request = InspectRequest { plan: plan.clone(), goal, focus, tau: 0.0, bar: None };
        *reply!(Inspect, self.ask(Request::Inspect(request)))
    }

    fn snapshot(&mut self, plan: &Plan, goal: Goal) -> Snapshot {
        self.inspect(plan, goal, Focus::Nothing).snapshot
    }

    fn report(&mut self, plan: &Plan, step: u32, generator: Generator) -> GeneratorReport {
        self.inspect(plan, Goal::Step(step), Focus::On(generator)).report.unwrap()
    }

    fn verdict(&mut self, plan: &Plan, step: u32, generator: Generator) -> VerdictText {
        words::verdict(&self.scene(), &plan.settings, &self.report(plan, step, generator))
    }

    fn story(&mut self, plan: &Plan, step: u32, generator: Generator, limit: u32) -> String {
        words::history(&self.scene(), &plan.settings, generator, &self.history(plan, step, generator, limit))
    }

    fn consequence_text(&mut self, plan: &Plan, step: u32, generator: Generator) -> String {
        let report = self.report(plan, step, generator);
        words::consequence(&plan.settings, &report, &self.consequence(plan, step, generator))
    }

    fn history(&mut self, plan: &Plan, step: u32, generator: Generator, limit: u32) -> History {
        let InspectReply { snapshot, report, .. } = self.inspect(plan, Goal::Step(step), Focus::On(generator));
        let request = HistoryRequest {
            settings: plan.settings,
            deletion_steps: snapshot.deletion_steps,
            generator,
            tests: report.unwrap().tests,
            limit,
        };
        reply!(History, self.ask(Request::History(request)))
    }

    fn consequence(&mut self, plan: &Plan, step: u32, generator: Generator) -> DrawnConsequence {
        let InspectReply { snapshot, report, .. } = self.inspect(plan, Goal::Step(step), Focus::On(generator));
        let cost = report.unwrap().shown_cost;
        let settings = plan.settings;
        let deletion_steps = snapshot.deletion_steps;
        let request = ConsequenceRequest { settings, deletion_steps, generator, cost };
        reply!(Consequence, self.ask(Request::Consequence(request)))
    }

    fn cycle(&mut self, plan: &Plan, step: u32, index: u32) -> Option<BarCycle> {
        let deletion_steps = self.snapshot(plan, Goal::Step(step)).deletion_steps;
        reply!(Cycle, self.ask(Request::Cycle(CycleRequest { settings: plan.settings, deletion_steps, index }))).cycle
    }

    fn reasons(&mut self, plan: &Plan, step: u32) -> Reasons {
        reply!(Reasons, self.ask(Request::Reasons { plan: plan.clone(), step }))
    }

    /// The whole filtration, with its labels and positions.
    fn filtration(&mut self) -> Filtration {
        let document = self.export(Export::Filtration(Output::Json), &Plan::default(), 0);
        format::read(document.as_bytes(), &ReadOptions::default()).unwrap().filtration
    }

    fn export(&mut self, what: Export, plan: &Plan, step: u32) -> String {
        let written = reply!(Exported, self.ask(Request::Export { what, plan: plan.clone(), step, tau: 0.0 }));
        String::from_utf8(written.bytes.to_vec()).unwrap()
    }
}
