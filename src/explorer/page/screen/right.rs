//! The right half, which explains: the selection, or else the whole diagram and the run.

use yew::prelude::*;

use super::Screen;
use crate::explorer::address::Panel;
use crate::explorer::course::Part;
use crate::explorer::page::panels::inspector::{
    Barcode, Consequence, EarlierVerdict, Heading, HistoryPanel, Join, LinkPanel, MovedPoints, SlackWindow,
    TrialPoints, Verdict,
};
use crate::explorer::page::panels::overview::{
    Above, BlankSheet, Bound, Cycle, Diagram, Distances, Notes, ReasonCounts, Savings, Summary, Versus,
};
use crate::explorer::page::plot::obstruction::BarcodeLook;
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

    /// The work as it was before the current drag, if any.
    /// Answers too slow for a preview are taken from it, and dimmed.
    fn settled<'a>(&'a self, shown: &'a Work) -> &'a Work {
        self.state.work.as_ref().unwrap_or(shown)
    }

    fn inspector(&self, work: &Work, inspected: &Inspected) -> Html {
        let send = self.send;
        let report = &inspected.report;
        let is_of_selection = work.focus.selection == Some(report.generator);
        let is_stale = work.run.seeking.is_some_and(|seeking| seeking.is_slow || !is_of_selection);
        let trial = work.trial().map(|trial| trial.value);
        let shows_consequence = work.shows(Part::Consequence);
        let is_movable = work.deletable().is_some();
        let before = work.inspected_before();
        let look = BarcodeLook {
            shows_cost: work.shows(Part::Cost),
            shows_emptiness: work.shows(Part::Emptiness),
            shows_degrees: work.shows(Part::Degrees),
        };
        html! {
            <section class={classes!("inspector", is_stale.then_some("stale"))} aria-label="Inspector">
                <Heading inspected={inspected.clone()} {trial} shows_cost={look.shows_cost} place={work.place_in_group()} send={send.clone()} />
                if work.shows(Part::Verdict) || shows_consequence {
                    <div class="findings">
                        <div>
                            if work.shows(Part::Verdict) {
                                <Verdict inspected={inspected.clone()} is_playing={work.run.playing} send={send.clone()} />
                            }
                            if let Some(before) = before.clone() {
                                <EarlierVerdict inspected={before} now={work.settings()} />
                            } else if shows_consequence {
                                <Consequence
                                    inspected={inspected.clone()}
                                    consequence={self.settled(work).consequence().cloned()}
                                    is_outdated={self.state.drag.is_some()}
                                    status={self.state.status(Task::Consequence)}
                                    is_deletable={is_movable && work.lesson.is_none()}
                                    send={send.clone()}
                                />
                            }
                        </div>
                        if let Some(value) = trial {
                            <TrialPoints {value} diagrams={work.diagrams().cloned()} />
                        } else if shows_consequence && before.is_none() && report.cost != Some(0.0) {
                            <MovedPoints consequence={work.consequence().cloned()} />
                        }
                    </div>
                }
                <div class={classes!("figures", report.link.vertices.is_empty().then_some("without-link"))}>
                    if work.shows(Part::Link) && !work.shows_large_link() { {self.link(work, inspected)} }
                    if work.shows(Part::Barcode) {
                        <Barcode report={report.clone()} t={work.t()} {look} settings={work.shows(Part::Limit).then(|| work.settings())} send={send.clone()}>
                            if work.shows(Part::Slack) {
                                <SlackWindow
                                    inspected={inspected.clone()}
                                    {is_movable}
                                    {trial}
                                    effect={trial.and(work.diagrams()).and_then(|diagrams| diagrams.largest_distance())}
                                    tau={work.view.tau}
                                    shows_details={work.shows(Part::SlackDetails).then_some(work.view.shows_slack_details)}
                                    send={send.clone()}
                                />
                            }
                        </Barcode>
                    }
                </div>
                if work.view.shows_join && work.lesson.is_none() { <Join inspected={inspected.clone()} /> }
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

    pub(super) fn link(&self, work: &Work, inspected: &Inspected) -> Html {
        html! {
            <LinkPanel
                inspected={inspected.clone()}
                t={work.t()}
                shows_apex={work.shows(Part::Apex)}
                shows_witness={work.shows(Part::Witness)}
                shows_join={work.lesson.is_none().then_some(work.view.shows_join)}
                send={self.send.clone()}
            />
        }
    }

    fn savings(&self, work: &Work) -> Html {
        let settled = self.settled(work);
        let is_exact = work.settings().limit().0 == 0.0 && work.snapshot().bound == 0.0;
        html! {
            <div class={classes!(self.state.drag.as_ref().map(|_| "outdated"))}>
                <Savings
                    survivors={settled.scene().candidate_values().len() - settled.snapshot().deleted as usize}
                    noun={work.scene().candidate_noun()}
                    fewest={settled.diagrams().and_then(|diagrams| diagrams.fewest).filter(|_| is_exact)}
                    findings={settled.findings().cloned()}
                    dim={work.settings().dim}
                />
            </div>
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
                        can_compare={work.view.versus.is_none() && work.run.plan.by_hand.is_empty()}
                        send={send.clone()}
                    >
                        if snapshot.is_done() && work.shows(Part::Savings) { {self.savings(work)} }
                    </Summary>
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
                        if let Some(before) = work.view.versus {
                            <Versus {before} now={work.settings()} comparison={work.comparison()} noun={scene.candidate_noun()}
                                status={state.status(Task::Versus)} send={send.clone()} />
                        } else if snapshot.is_done() && work.shows(Part::Reasons) {
                            <ReasonCounts
                                kind={scene.kind}
                                reasons={self.settled(work).reasons().cloned()}
                                is_outdated={state.drag.is_some()}
                                findings={self.settled(work).findings().cloned()}
                                picked={work.run.group}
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
                above={work.diagrams_above().cloned()}
                send={send.clone()}
            >
                if work.snapshot().deleted > 0 && work.lesson.is_none() || work.view.shows_above {
                    <Above degree={work.settings().dim + 1} is_open={work.view.shows_above} diagrams={work.diagrams_above().cloned()}
                        status={self.state.status(Task::Above)} send={send.clone()} />
                }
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
