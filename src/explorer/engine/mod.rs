//! The requests that the page's workers serve. Nothing here knows a browser or a clock.

mod chart;
mod diagrams;
mod document;
mod edit;
mod export;
mod history;
mod layout;
mod link;
mod link_layout;
mod report;
mod scene;
mod session;
mod survey;
#[cfg(test)]
mod tests;
mod verdict;
mod view;
mod work;

use crate::explorer::protocol::{Input, Look, Refusal, Reply, Request, Sight};
use document::{Document, Opened};

/// Asked between pieces of long work: is there time for another?
pub(crate) type Patience<'a> = &'a mut dyn FnMut() -> bool;

/// One input, and whatever has been worked out about it so far.
pub(crate) struct Engine {
    input: Input,
    /// Nothing until the first request. An input that is no filtration has the same reply to all of them.
    document: Option<Result<Document, Reply>>,
    session: Option<session::Session>,
    inspector: report::Inspector,
    historian: history::Historian,
    surveyor: survey::Surveyor,
    diagrams: diagrams::Cache,
}

impl Engine {
    pub(crate) fn new(input: Input) -> Engine {
        let (inspector, historian, surveyor, diagrams) = Default::default();
        Engine { input, document: None, session: None, inspector, historian, surveyor, diagrams }
    }

    /// Answers a request. If patience runs out first, the reply says so, and the same request takes the work further.
    pub(crate) fn answer(&mut self, request: &Request, patience: Patience<'_>) -> Reply {
        self.try_answer(request, patience).unwrap_or_else(|message| Reply::Refused(Refusal::from(message)))
    }

    fn try_answer(&mut self, request: &Request, patience: Patience<'_>) -> Result<Reply, String> {
        let document = self.document.get_or_insert_with(|| match document::open(&self.input) {
            Ok(Opened::Document(document)) => Ok(*document),
            Ok(Opened::Work(input, view)) => Err(Reply::Work { input, view }),
            Err(refusal) => Err(Reply::Refused(refusal)),
        });
        let document = match document {
            Ok(document) => &*document,
            Err(reply) => return Ok(reply.clone()),
        };
        let filtration = &document.filtration;
        Ok(match request {
            Request::Scene => Reply::Scene(Box::new(scene::scene(document, work::link_data(&self.input)))),
            Request::Look(look @ Look { plan, goal, .. }) => {
                let session = session::following(&mut self.session, filtration, plan)?;
                let (step, reached) = session.seek(*goal, patience)?;
                let frame = session.frame(step);
                let report = if reached { self.inspector.report(document, session, &frame, look) } else { None };
                Reply::Sight(Box::new(Sight { reached, frame, report }))
            }
            Request::Log { plan, steps: [first, last] } => {
                let session = session::following(&mut self.session, filtration, plan)?;
                session.reach(*last)?;
                Reply::Log((*first..=*last).filter_map(|step| session.row(step)).collect())
            }
            Request::History(question) => Reply::History(self.historian.history(filtration, question, patience)),
            Request::Survey(question) => Reply::Survey(self.surveyor.survey(filtration, question, patience)),
            Request::Diagrams(question) => Reply::Diagrams(self.diagrams.compare(filtration, question, patience)?),
            Request::Export { what, plan, step, tau } => {
                let session = session::following(&mut self.session, filtration, plan)?;
                session.reach(*step)?;
                Reply::Written(export::write(what, &self.input, session, *step, *tau)?)
            }
        })
    }
}
