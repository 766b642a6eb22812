//! Selecting a candidate for the user: the next member of the group that is picked out, or some survivor.

use super::work::Work;
use crate::explorer::address::{Fate, Group};
use crate::explorer::protocol::{Packed, Status};

impl Work {
    /// The candidates that other deletions have freed or blocked, if such a group is picked out and known.
    pub(crate) fn fate_members(&self) -> Option<&Packed<u32>> {
        let Some(Group::Fate(fate)) = self.run.group else { return None };
        let findings = self.findings()?;
        Some(if fate == Fate::Freed { &findings.freed } else { &findings.blocked })
    }

    /// The candidates of the group that is picked out, in order.
    fn members(&self) -> Vec<u32> {
        let Some(Group::Reason(reason)) = self.run.group else {
            return self.fate_members().map(|members| members.to_vec()).unwrap_or_default();
        };
        let Some(reasons) = self.reasons() else { return Vec::new() };
        (0..reasons.indices.len() as u32).filter(|&index| reasons.of(index as usize) == Some(reason)).collect()
    }

    fn selected_candidate(&self) -> Option<u32> {
        let index = self.scene().candidate_index(self.focus.selection?)?;
        Some(index as u32)
    }

    /// The selection's place in the group that is picked out, from 1, and the size of that group.
    pub(crate) fn place_in_group(&self) -> Option<[usize; 2]> {
        let members = self.members();
        let index = members.binary_search(&self.selected_candidate()?).ok()?;
        Some([index + 1, members.len()])
    }

    pub(super) fn select_next_in_group(&mut self) {
        let members = self.members();
        let selected = self.selected_candidate();
        let next = members.iter().find(|&&member| Some(member) > selected).or(members.first());
        if let Some(&next) = next {
            self.select(Some(self.scene().candidate(next)));
        }
    }

    /// Selects a survivor. Repeated calls go through all the survivors before any is selected again.
    pub(super) fn pick_survivor(&mut self) {
        let count = self.scene().candidate_values().len();
        let survivors: Vec<usize> =
            (0..count).filter(|&index| self.snapshot().status(index) != Status::Deleted).collect();
        if survivors.is_empty() {
            return;
        }
        // A prime stride that is larger than any count visits every survivor, in an order that looks random.
        const STRIDE: u64 = 1_000_003;
        let index = (survivors.len() as u64 / 2 + u64::from(self.view.picks) * STRIDE) % survivors.len() as u64;
        self.view.picks += 1;
        self.select(Some(self.scene().candidate(survivors[index as usize] as u32)));
    }
}
