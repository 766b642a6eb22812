//! The engine as the page uses it. Expected values are the paper's, or are worked out in the comments.

mod editing;
mod inputs;
mod runs;
mod verdicts;

use super::Engine;
use crate::Generator;
use crate::explorer::protocol::*;

const UV: Generator = Generator::Edge(0, 1);

fn file(name: &str, bytes: impl Into<Vec<u8>>) -> Input {
    Source::File { name: name.into(), bytes: bytes.into().into(), reading: Reading::default() }.into()
}

fn bytes_of(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn example(name: &str) -> Input {
    file("example.json", bytes_of(&format!("www/examples/{name}.json")))
}

fn sample(family: &str, size: u32, seed: u32) -> Input {
    Source::Family(Sample { family: family.into(), size, seed }).into()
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

    fn look(&mut self, plan: &Plan, goal: Goal, focus: Focus) -> Sight {
        *reply!(Sight, self.ask(Request::Look(Look { plan: plan.clone(), goal, focus, tau: 0.0, bar: None })))
    }

    fn frame(&mut self, plan: &Plan, goal: Goal) -> Frame {
        self.look(plan, goal, Focus::Nothing).frame
    }

    fn report(&mut self, plan: &Plan, step: u32, generator: Generator) -> Report {
        self.look(plan, Goal::Step(step), Focus::On(generator)).report.unwrap()
    }

    fn history(&mut self, plan: &Plan, step: u32, generator: Generator, limit: u32) -> History {
        let Sight { frame, report, .. } = self.look(plan, Goal::Step(step), Focus::On(generator));
        let question = HistoryQuestion {
            settings: plan.settings,
            past: frame.past,
            generator,
            tests: report.unwrap().tests,
            limit,
        };
        reply!(History, self.ask(Request::History(question)))
    }

    fn export(&mut self, what: Export, plan: &Plan, step: u32) -> String {
        let written = reply!(Written, self.ask(Request::Export { what, plan: plan.clone(), step, tau: 0.0 }));
        String::from_utf8(written.bytes.to_vec()).unwrap()
    }
}
