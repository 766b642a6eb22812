//! The right half, which explains: the selection, or else the whole diagram and the run.

use yew::prelude::*;

use super::Screen;
use crate::explorer::address::Panel;
use crate::explorer::course::Part;
use crate::explorer::page::panels::inspector::{
    Barcode, Heading, HistoryPanel, LinkPanel, MovedPoints, SlackWindow, TrialPoints, Verdict,
};
use crate::explorer::page::panels::overview::{
    BlankSheet, Bound, Cycle, Diagram, Distances, Notes, ReasonCounts, Summary,
};
use crate::explorer::state::{Inspected, Task, Work};

impl Screen<'_> {
    pub(super) fn right(&self, work: &Work) -> Html {
        match work.inspected() {
            _ if work.shows_overview() => self.overview(work),
            Some(inspected) => self.inspector(work, &inspected),
            None => {
                html! { <section class="inspector" aria-label="Inspector"><p class="welcome late">{"Working…"}</p></section> }
            }
        }
    }

    /// The work that has the slow answers. During a drag these are from before it, and are shown dimmed.
    fn settled<'a>(&'a self, shown: &'a Work) -> &'a Work {
        self.state.work.as_ref().unwrap_or(shown)
    }

    fn inspector(&self, work: &Work, inspected: &Inspected) -> Html {
        let send = self.send;
        let report = &inspected.report;
        let is_of_selection = work.focus.selection == Some(report.generator);
        let is_stale = work.run.seeking.is_some_and(|seeking| seeking.is_slow || !is_of_selection);
        let trial = work.trial().map(|trial| trial.value);
        let shows_verdict = work.shows(Part::Verdict);
        let is_movable = work.deletable().is_some();
        let t = work.t();
        let consequence = self.settled(work).consequence();
        html! {
            <section class={classes!("inspector", is_stale.then_some("stale"))} aria-label="Inspector">
                <Heading inspected={inspected.clone()} {trial} shows_cost={shows_verdict} send={send.clone()} />
                if shows_verdict || trial.is_some() {
                    <div class="findings">
                        if shows_verdict {
                            <Verdict
                                inspected={inspected.clone()}
                                consequence={consequence.cloned()}
                                is_outdated={self.state.drag.is_some()}
                                status={self.state.status(Task::Consequence)}
                                is_deletable={is_movable}
                                is_playing={work.run.playing}
                                send={send.clone()}
                            />
                        }
                        if let Some(value) = trial {
                            <TrialPoints {value} diagrams={work.diagrams().cloned()} />
                        } else if report.cost != Some(0.0) {
                            <MovedPoints consequence={work.consequence().cloned()} />
                        }
                    </div>
                }
                <div class={classes!("figures", report.link.vertices.is_empty().then_some("without-link"))}>
                    if work.shows(Part::Link) {
                        <LinkPanel inspected={inspected.clone()} {t} shows_witness={work.shows(Part::Barcode)} send={send.clone()} />
                    }
                    if work.shows(Part::Barcode) {
                        <Barcode report={report.clone()} {t} settings={shows_verdict.then(|| work.settings())} send={send.clone()}>
                            if work.shows(Part::Slack) {
                                <SlackWindow
                                    inspected={inspected.clone()}
                                    {is_movable}
                                    {trial}
                                    effect={trial.and(work.diagrams()).and_then(|diagrams| diagrams.largest_distance())}
                                    tau={work.view.tau}
                                    shows_details={work.view.shows_slack_details}
                                    send={send.clone()}
                                />
                            }
                        </Barcode>
                    }
                </div>
                if work.snapshot().step > 0 && work.shows(Part::History) {
                    <HistoryPanel
                        inspected={inspected.clone()}
                        history={work.history().cloned()}
                        status={self.state.status(Task::History)}
                        send={send.clone()}
                    />
                }
            </section>
        }
    }

    fn overview(&self, work: &Work) -> Html {
        let Screen { state, send, .. } = *self;
        let scene = work.scene();
        let snapshot = work.snapshot();
        let panel = work.view.panel;
        html! {
            <section class="inspector overview" aria-label="Overview" data-testid="overview">
                if scene.candidate_values().is_empty() {
                    <BlankSheet kind={scene.kind} is_cloud={scene.cloud.is_some()} />
                } else {
                    <Summary
                        scene={scene.clone()}
                        snapshot={snapshot.clone()}
                        settings={work.answers.settings}
                        diagrams={work.diagrams().cloned()}
                        selection={work.focus.selection}
                        {panel}
                        in_lesson={work.lesson.is_some()}
                        send={send.clone()}
                    />
                    if panel == Some(Panel::Bound) {
                        <Bound
                            scene={scene.clone()}
                            snapshot={snapshot.clone()}
                            paid={work.paid_bars().cloned()}
                            refusal={work.answers.report.clone().filter(|report| report.refused_bar.is_some())}
                            schedule={work.settings().schedule}
                            send={send.clone()}
                        />
                    } else {
                        if snapshot.is_done() && work.shows(Part::Reasons) {
                            <ReasonCounts
                                kind={scene.kind}
                                reasons={self.settled(work).reasons().cloned()}
                                is_outdated={state.drag.is_some()}
                                picked={work.run.reason}
                                status={state.status(Task::Reasons)}
                                send={send.clone()}
                            />
                        }
                        {self.diagram(work)}
                    }
                }
                if work.lesson.is_none() { <Notes document={work.document.clone()} catalogue={state.catalogue.clone()} /> }
            </section>
        }
    }

    fn diagram(&self, work: &Work) -> Html {
        let send = self.send;
        let cycle = work.cycle().filter(|reply| reply.cycle.is_some());
        html! {
            <Diagram
                diagrams={work.answers.diagrams.any().filter(|diagrams| diagrams.sides[1].is_some()).cloned()}
                is_current={work.diagrams().is_some()}
                with_before={work.snapshot().deleted > 0}
                point={work.focus.point}
                t={work.t()}
                send={send.clone()}
            >
                if work.view.panel == Some(Panel::Diagrams) {
                    <Distances diagrams={work.diagrams().cloned()} dim={work.settings().dim} bound={work.snapshot().bound} send={send.clone()} />
                }
                if let Some((point, reply)) = work.focus.point.zip(cycle) {
                    <Cycle scene={work.scene().clone()} {point} reply={reply.clone()} send={send.clone()} />
                }
            </Diagram>
        }
    }
}
