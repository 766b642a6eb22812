//! The cost and slack of every candidate, kept up to date as a run goes on.

use std::cmp::Reverse;

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use crate::analysis::Inspector;
use crate::explorer::protocol::{CostTable, CostTableRequest, DeletionSteps};
use crate::number::readable_difference;
use crate::{Filtration, Homology, Slack, SlackDiagram};

/// After more deletions than this, starting again is quicker than finding the links that they changed.
const MAX_INCREMENTAL_CHANGES: usize = 200;

#[derive(Clone)]
struct Entry {
    /// NaN if the link is too large to reduce.
    cost: f64,
    slack: Option<Slack>,
}

/// One state of a run, with an entry for each candidate that has been examined.
#[derive(Default)]
struct CostCache {
    deletion_steps: DeletionSteps,
    entries: Vec<Option<Entry>>,
    /// The pass that the last deadline interrupted.
    pass: Option<Pass>,
}

/// One pass over some of the candidates.
struct Pass {
    inspector: Inspector,
    /// The candidates that the inspector has yet to reach, the next one last.
    waiting: Vec<u32>,
}

impl Pass {
    /// Starts the next pass. The survivors come first, because users look for their rows. Once all survivors have
    /// entries, a pass replays the deletions, and examines each deleted candidate just before it goes.
    fn next(view: FiltrationAtStep<'_>, entries: &[Option<Entry>], (homology, tau): (Homology, f64)) -> Pass {
        let mut inspector = Inspector::new(view.filtration, homology, tau);
        let candidates = (0..entries.len() as u32).rev();
        let (mut survivors, mut deleted): (Vec<u32>, Vec<u32>) =
            candidates.partition(|&candidate| view.deleted_at(candidate).is_none());
        survivors.retain(|&candidate| entries[candidate as usize].is_none());
        if survivors.is_empty() {
            deleted.sort_by_key(|&candidate| Reverse(view.deleted_at(candidate)));
            return Pass { inspector, waiting: deleted };
        }
        for candidate in deleted {
            inspector.delete(candidate);
        }
        Pass { inspector, waiting: survivors }
    }
}

#[derive(Default)]
pub(super) struct CostTableCache {
    /// The homology and the scale τ for which the entries were computed.
    key: Option<(Homology, f64)>,
    now: CostCache,
    /// The entries of the untrimmed filtration, for comparing slack diagrams.
    before: CostCache,
}

impl CostCache {
    /// Forgets the entries whose links differ between this state and `deletion_steps`.
    fn move_to(&mut self, filtration: &Filtration, deletion_steps: &DeletionSteps) {
        let local = filtration.local();
        let differs = |&candidate: &usize| {
            self.deletion_steps.get(candidate).unwrap_or(&0) != deletion_steps.get(candidate).unwrap_or(&0)
        };
        let changed: Vec<usize> = (0..self.entries.len()).filter(differs).collect();
        if !changed.is_empty() {
            self.pass = None;
        }
        if changed.len() > MAX_INCREMENTAL_CHANGES {
            self.entries.clear();
        } else {
            for candidate in changed {
                let generator = local.candidate(candidate as u32);
                for neighbour in local.conflicts(generator, &|_| true) {
                    self.entries[neighbour as usize] = None;
                }
            }
        }
        self.entries.resize(local.candidate_count(), None);
        self.deletion_steps = deletion_steps.clone();
    }

    /// Examines candidates until the deadline. Returns whether all are known.
    fn fill(&mut self, filtration: &Filtration, key: (Homology, f64), has_time: Deadline<'_>) -> bool {
        let view = FiltrationAtStep::new(filtration, &self.deletion_steps);
        let mut missing = self.entries.iter().filter(|entry| entry.is_none()).count();
        while missing > 0 {
            let pass = self.pass.get_or_insert_with(|| Pass::next(view, &self.entries, key));
            let Some(candidate) = pass.waiting.pop() else {
                self.pass = None;
                continue;
            };
            let entry = &mut self.entries[candidate as usize];
            let is_new = entry.is_none();
            if is_new {
                *entry = Some(match pass.inspector.inspect(filtration, candidate) {
                    Ok(inspection) => Entry { cost: inspection.readable_cost(), slack: inspection.slack },
                    Err(_) => Entry { cost: f64::NAN, slack: None },
                });
                missing -= 1;
            }
            if view.deleted_at(candidate).is_some() {
                pass.inspector.delete(candidate);
            }
            if is_new && missing > 0 && !has_time() {
                return false;
            }
        }
        self.pass = None;
        true
    }

    fn diagram(&self, filtration: &Filtration) -> SlackDiagram {
        let mut diagram = SlackDiagram::default();
        let alive = FiltrationAtStep::new(filtration, &self.deletion_steps).alive();
        for (candidate, generator) in filtration.candidates().enumerate() {
            if !alive(candidate as u32) {
                continue;
            }
            match &self.entries[candidate] {
                Some(Entry { cost, slack }) if !cost.is_nan() => diagram.add(generator, slack.clone()),
                _ => diagram.undecided += 1,
            }
        }
        diagram
    }
}

impl CostTableCache {
    pub(super) fn cost_table(
        &mut self,
        filtration: &Filtration,
        request: &CostTableRequest,
        has_time: Deadline<'_>,
    ) -> CostTable {
        let key = (request.settings.homology(), request.tau);
        if self.key != Some(key) {
            *self = CostTableCache { key: Some(key), ..CostTableCache::default() };
        }
        let is_trimmed = request.deletion_steps.iter().any(|&step| step != 0);
        self.now.move_to(filtration, &request.deletion_steps);
        let is_filled = self.now.fill(filtration, key, has_time);
        let mut cost_table = self.tabulate(filtration);
        if !is_filled {
            return cost_table;
        }
        let diagram = self.now.diagram(filtration);
        cost_table.summary = Some(diagram.summary());
        cost_table.complete = true;
        if request.compare && is_trimmed {
            self.before.move_to(filtration, &DeletionSteps::default());
            cost_table.complete = self.before.fill(filtration, key, has_time);
            cost_table.progress[0] = self.before.entries.iter().flatten().count() as u32;
            cost_table.distance = cost_table.complete.then(|| self.before.diagram(filtration).distance(&diagram));
        }
        cost_table
    }

    fn tabulate(&self, filtration: &Filtration) -> CostTable {
        let entries = &self.now.entries;
        let alive = FiltrationAtStep::new(filtration, &self.now.deletion_steps).alive();
        let mut margins = Vec::new();
        let mut windows = Vec::new();
        let mut slacks = Vec::new();
        for (entry, candidate) in entries.iter().zip(0..) {
            let x = filtration.local().candidate_value(candidate);
            let window = entry.as_ref().and_then(|entry| entry.slack.as_ref()).map(|slack| slack.window);
            let slack = window.map(|[left, right]| [readable_difference(left, x), readable_difference(x, right)]);
            let is_decided = entry.as_ref().is_some_and(|entry| !entry.cost.is_nan());
            margins.push(match slack {
                Some([backward, forward]) => backward.min(forward),
                None if is_decided => -1.0,
                None => f64::NAN,
            });
            let (window, slack) = match window.zip(slack) {
                Some(pair) if alive(candidate) => pair,
                _ => ([f64::NAN; 2], [f64::NAN; 2]),
            };
            windows.push(window);
            slacks.push(slack);
        }
        CostTable {
            progress: [entries.iter().flatten().count() as u32, entries.len() as u32],
            costs: entries.iter().map(|entry| entry.as_ref().map_or(f64::NAN, |entry| entry.cost)).collect(),
            margins: margins.into(),
            windows: windows.into(),
            slacks: slacks.into(),
            ..CostTable::default()
        }
    }
}
