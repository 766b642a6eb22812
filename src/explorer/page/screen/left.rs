//! The left half, for selecting: the picture or what takes its place, above the barcode of the whole filtration.

use yew::prelude::*;

use super::Screen;
use crate::Schedule;
use crate::explorer::address::{ColourBy, Group, Panel};
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::panels::chooser::{
    Complex, Editor, Find, Legend, Log, Regularity, Table, Tabs, TimeStrip, Title, ViewMenu,
};
use crate::explorer::page::widgets::toggle;
use crate::explorer::state::{Task, TaskStatus, Work, WorkAction};

impl Screen<'_> {
    pub(super) fn left(&self, work: &Work) -> Html {
        let Screen { state, send, .. } = *self;
        let document = &work.document;
        let tab = work.view.panel.filter(|panel| panel.replaces_picture());
        let view = self.complex_view(work);
        let large_link = work.inspected().filter(|_| work.shows_large_link() && tab.is_none());
        let colours_status = match work.view.colour_by {
            ColourBy::Reason => state.status(Task::Reasons),
            ColourBy::Cost | ColourBy::Margin => state.status(Task::CostTable),
            _ => TaskStatus::Idle,
        };
        html! {
            <section class="left" aria-label="Filtration">
                <div class="bar top">
                    <Title document={document.clone()} catalogue={state.catalogue.clone()} send={send.clone()} />
                    <Find scene={work.scene().clone()} send={send.clone()} />
                    <ViewMenu colour_by={work.view.colour_by} shows_conflicts={work.view.shows_conflicts} discs={work.scene().cloud.map(|_| work.view.shows_discs)} has_file={state.file().is_some()} send={send.clone()} />
                    <span class="edit">{toggle("Edit", work.editing.is_some(), send.on(WorkAction::EditingToggled))}</span>
                </div>
                if let Some(editing) = work.editing {
                    <Editor document={document.clone()} {editing} selection={work.focus.selection} send={send.clone()} />
                }
                <div class="bar tab-row">
                    <Tabs {tab} send={send.clone()} />
                    if tab.is_none() && large_link.is_none() {
                        <Legend view={view.clone()} tau={work.view.tau} status={colours_status} send={send.clone()} />
                    }
                </div>
                // The picture stays mounted behind the other tabs, so that it keeps its framing.
                <div class="stage" hidden={tab.is_some() || large_link.is_some()}>
                    <Complex
                        {view}
                        document={document.clone()}
                        costs={work.cost_table().cloned()}
                        editing={work.editing}
                        selection={work.focus.selection}
                        holds_still={work.run.playing || work.editing.is_some() || state.drag.is_some()}
                        is_opening={state.opening.is_some()}
                        is_embedded={state.shell.mode.embed}
                        camera={self.camera.clone()}
                        send={send.clone()}
                    />
                </div>
                if let Some(tab) = tab { <div class="stage panel">{self.tab(work, tab)}</div> }
                if let Some(inspected) = large_link { <div class="stage panel figures">{self.link(work, &inspected)}</div> }
                <TimeStrip
                    times={work.scene().times.clone()}
                    diagrams={work.answers.diagrams.any().cloned()}
                    is_current={work.diagrams().is_some()}
                    is_trial={work.trial().is_some()}
                    point={work.focus.point}
                    t={work.t()}
                    is_fixed={work.view.time.is_some()}
                    status={state.status(Task::Diagrams)}
                    send={send.clone()}
                />
            </section>
        }
    }

    fn tab(&self, work: &Work, tab: Panel) -> Html {
        let scene = work.scene().clone();
        let snapshot = work.snapshot().clone();
        let send = self.send.clone();
        let cost_table = work.answers.cost_table.any().cloned();
        let is_current = work.cost_table().is_some();
        let status = self.state.status(Task::CostTable);
        let selection = work.focus.selection;
        let tau = work.view.tau;
        match tab {
            Panel::Table => html! {
                <Table {scene} {snapshot} {cost_table} {is_current} {status} {selection} {tau} {send}
                    reasons={work.reasons().cloned()} reason={work.run.group.and_then(Group::reason)} fate_members={work.fate_members().cloned()} />
            },
            Panel::Slack => {
                html! { <Regularity {scene} {cost_table} {is_current} {status} {selection} {tau} {send} /> }
            }
            _ => html! {
                <Log {scene} {snapshot} {send} rows={work.answers.log.any().cloned()}
                    in_rounds={work.settings().schedule != Schedule::Sequential} />
            },
        }
    }

    /// The picture of the complex. The canvas gives it a camera and a size.
    pub(super) fn complex_view(&self, work: &Work) -> ComplexView {
        let scene = work.trial().map_or(work.scene(), |trial| &trial.scene);
        let colour_by = work.view.colour_by;
        let uses_costs = matches!(colour_by, ColourBy::Cost | ColourBy::Margin);
        ComplexView {
            snapshot: work.snapshot().clone(),
            report: work.answers.report.clone(),
            cost_table: work.answers.cost_table.any().filter(|_| uses_costs).cloned(),
            cycle: work.cycle().cloned(),
            reasons: work.reasons().filter(|_| colour_by == ColourBy::Reason || work.fate_members().is_some()).cloned(),
            reason: work.run.group.and_then(Group::reason),
            fate_members: work.fate_members().cloned(),
            comparison: work.comparison().filter(|_| colour_by == ColourBy::Status),
            shows_join: work.view.shows_join,
            colour_by,
            in_rounds: work.settings().schedule != Schedule::Sequential,
            t: work.t(),
            labelled: true,
            shows_discs: work.view.shows_discs,
            shows_conflicts: work.view.shows_conflicts,
            ..ComplexView::plain(scene.clone(), self.palette)
        }
    }
}
