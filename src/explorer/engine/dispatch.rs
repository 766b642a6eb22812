//! Passes each request to the module that answers it.

use super::deadline::Deadline;
use super::document::{Documents, Opened};
use super::error::RequestError;
use super::findings::FindingsCache;
use super::{
    consequence, cost_table, cycle, diagrams, document, export, history, paid_bars, preview, reasons, report, scene,
    session,
};
use crate::explorer::protocol::{Input, Reply, Request};

/// One input, and the cached results about it.
pub(crate) struct Engine {
    input: Input,
    /// The opened input, or `None` until the first request. If the input gives no filtration, the error is the reply
    /// that every request gets.
    documents: Option<Result<Documents, Box<Reply>>>,
    session: Option<session::Session>,
    reports: report::ReportCache,
    histories: history::HistoryCache,
    cost_tables: cost_table::CostTableCache,
    diagrams: diagrams::DiagramCache,
    cycles: cycle::CycleCache,
    consequences: consequence::ConsequenceCache,
    reasons: reasons::ReasonCache,
    findings: FindingsCache,
}

impl Engine {
    pub(crate) fn new(input: Input) -> Engine {
        Engine {
            input,
            documents: None,
            session: None,
            reports: Default::default(),
            histories: Default::default(),
            cost_tables: Default::default(),
            diagrams: Default::default(),
            cycles: Default::default(),
            consequences: Default::default(),
            reasons: Default::default(),
            findings: Default::default(),
        }
    }

    /// Answers a request. If the deadline passes first, the reply says so, and the same request continues the work.
    pub(crate) fn answer(&mut self, request: &Request, has_time: Deadline<'_>) -> Reply {
        self.try_answer(request, has_time).unwrap_or_else(|error| Reply::Refused(error.into()))
    }

    fn try_answer(&mut self, request: &Request, has_time: Deadline<'_>) -> Result<Reply, RequestError> {
        let documents = self.documents.get_or_insert_with(|| match document::open(&self.input) {
            Ok(Opened::Documents(documents)) => Ok(documents),
            Ok(Opened::SavedWork(input, view)) => Err(Box::new(Reply::SavedWork { input, view })),
            Err(refusal) => Err(Box::new(Reply::Refused(refusal))),
        });
        let documents = match documents {
            Ok(documents) => &*documents,
            Err(reply) => return Ok(Reply::clone(reply)),
        };
        let document = &documents.edited;
        let filtration = &document.filtration;
        Ok(match request {
            Request::Scene => Reply::Scene(Box::new(scene::scene(document, documents.link_data(&self.input)))),
            Request::Inspect(request) => {
                let session = session::for_plan(&mut self.session, filtration, &request.plan)?;
                Reply::Inspect(Box::new(self.reports.inspect(document, session, request, has_time)?))
            }
            Request::Preview(request) => {
                Reply::Preview(Box::new(preview::preview(&documents.source, &self.input.edits, request, has_time)?))
            }
            Request::Log { plan, steps: [first, last] } => {
                let session = session::for_plan(&mut self.session, filtration, plan)?;
                session.reach(*last)?;
                Reply::Log(session.log(*first..=*last, has_time))
            }
            Request::History(request) => Reply::History(self.histories.history(filtration, request, has_time)),
            Request::CostTable(request) => Reply::CostTable(self.cost_tables.cost_table(filtration, request, has_time)),
            Request::Diagrams(request) => Reply::Diagrams(self.diagrams.compare(filtration, request, has_time)?),
            Request::Cycle(request) => Reply::Cycle(self.cycles.cycle(filtration, request, has_time)?),
            Request::Consequence(request) => {
                Reply::Consequence(self.consequences.consequence(filtration, request, has_time)?)
            }
            Request::Reasons { plan, step } => {
                let session = session::for_plan(&mut self.session, filtration, plan)?;
                Reply::Reasons(self.reasons.reasons(session, plan, *step, has_time)?)
            }
            Request::Findings { plan, step } => {
                let session = session::for_plan(&mut self.session, filtration, plan)?;
                Reply::Findings(self.findings.findings(filtration, session, *step, has_time)?)
            }
            Request::PaidBars { plan, step } => {
                let session = session::for_plan(&mut self.session, filtration, plan)?;
                session.reach(*step)?;
                Reply::PaidBars(paid_bars::paid_bars(&session.run, *step))
            }
            Request::Export { what, plan, step, tau } => {
                let session = session::for_plan(&mut self.session, filtration, plan)?;
                session.reach(*step)?;
                Reply::Exported(export::write(what, &self.input, documents, session, *step, *tau)?)
            }
        })
    }
}
