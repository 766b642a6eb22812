//! Every request and reply.

use serde::{Deserialize, Serialize};

use super::analysis::{CostTable, CostTableRequest, Export, Exported, Reasons};
use super::diagrams::{ConsequenceRequest, CycleReply, CycleRequest, DiagramRequest, Diagrams, DrawnConsequence};
use super::findings::Findings;
use super::history::{History, HistoryRequest};
use super::input::{Input, Refusal};
use super::preview::{Preview, PreviewRequest};
use super::report::{InspectReply, InspectRequest};
use super::run::{LogRow, PaidBars, Plan};
use super::scene::Scene;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Request {
    Scene,
    Inspect(InspectRequest),
    Preview(PreviewRequest),
    /// The rows of the log from step `steps[0]` to step `steps[1]`, inclusive.
    Log {
        plan: Plan,
        steps: [u32; 2],
    },
    History(HistoryRequest),
    CostTable(CostTableRequest),
    Diagrams(DiagramRequest),
    Cycle(CycleRequest),
    Consequence(ConsequenceRequest),
    Reasons {
        plan: Plan,
        step: u32,
    },
    Findings {
        plan: Plan,
        step: u32,
    },
    PaidBars {
        plan: Plan,
        step: u32,
    },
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
    /// The input was saved work or a link's data. The page should open the input inside it, with the saved view.
    SavedWork {
        input: Box<Input>,
        view: Option<String>,
    },
    Refused(Refusal),
    Inspect(Box<InspectReply>),
    Preview(Box<Preview>),
    /// A row without a cost is not finished. Repeating the request continues the work.
    Log(Vec<LogRow>),
    History(History),
    CostTable(CostTable),
    Diagrams(Diagrams),
    Cycle(CycleReply),
    Consequence(DrawnConsequence),
    Reasons(Reasons),
    Findings(Findings),
    PaidBars(PaidBars),
    Exported(Exported),
}

/// A hash of the protocol's source code. It lets a worker notice that a cached page is from another build.
pub(crate) const FINGERPRINT: u32 = {
    let sources = concat!(
        env!("CARGO_PKG_VERSION"),
        include_str!("analysis.rs"),
        include_str!("cloud.rs"),
        include_str!("diagrams.rs"),
        include_str!("findings.rs"),
        include_str!("history.rs"),
        include_str!("input.rs"),
        include_str!("messages.rs"),
        include_str!("packed.rs"),
        include_str!("preview.rs"),
        include_str!("report.rs"),
        include_str!("run.rs"),
        include_str!("scene.rs"),
        include_str!("verdict.rs"),
    );
    let mut rest = sources.as_bytes();
    let mut hash = 0u32;
    while let [byte, tail @ ..] = rest {
        hash = hash.wrapping_mul(31).wrapping_add(*byte as u32);
        rest = tail;
    }
    hash
};
