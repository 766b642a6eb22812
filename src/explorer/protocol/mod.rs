//! The messages between the page and its workers.
//!
//! A request says everything that its answer depends on, so a worker is only a cache: the page can end one at any
//! moment and ask a new one.

pub(crate) mod address;
mod analysis;
mod input;
mod packed;
mod report;
mod run;
mod scene;
pub(crate) mod wording;

use serde::{Deserialize, Serialize};

pub(crate) use analysis::*;
pub(crate) use input::*;
pub(crate) use packed::Packed;
pub(crate) use report::*;
pub(crate) use run::*;
pub(crate) use scene::Scene;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
    Scene,
    Look(Look),
    /// The steps in a range, of those that a look has worked out.
    Log {
        plan: Plan,
        steps: [u32; 2],
    },
    History(HistoryQuestion),
    Survey(SurveyQuestion),
    Diagrams(DiagramQuestion),
    Export {
        what: Export,
        plan: Plan,
        step: u32,
        tau: f64,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Reply {
    Scene(Box<Scene>),
    /// The input was saved work or a link's data: open this instead, with the view that came with it.
    Work {
        input: Input,
        view: Option<String>,
    },
    Refused(Refusal),
    Sight(Box<Sight>),
    Log(Vec<LogRow>),
    History(History),
    Survey(Survey),
    Diagrams(Diagrams),
    Written(Written),
}

/// Differs between builds whose messages may differ, so that a cached page can tell when it meets a newer worker.
pub(crate) const FINGERPRINT: u32 = {
    let sources = concat!(
        env!("CARGO_PKG_VERSION"),
        include_str!("analysis.rs"),
        include_str!("input.rs"),
        include_str!("mod.rs"),
        include_str!("report.rs"),
        include_str!("run.rs"),
        include_str!("scene.rs"),
    );
    let (mut rest, mut hash) = (sources.as_bytes(), 0u32);
    while let [byte, tail @ ..] = rest {
        (rest, hash) = (tail, hash.wrapping_mul(31).wrapping_add(*byte as u32));
    }
    hash
};
