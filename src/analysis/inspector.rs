//! Inspecting many candidates of one filtration.

use fixedbitset::FixedBitSet;

use crate::certificate::LinkBarcodes;
use crate::filtration::TooLarge;
use crate::{Filtration, Homology, InspectError, Inspection};

/// Gives the same results as [`inspect`](crate::inspect), in a filtration that can lose candidates. It is quicker for
/// many candidates, because it stores the filtration's graph once and keeps no witnesses.
pub(crate) struct Inspector {
    barcodes: LinkBarcodes,
    deleted: FixedBitSet,
    tau: f64,
}

impl Inspector {
    /// `tau` must be a finite number from zero up. Each method must be given the same filtration.
    pub(crate) fn new(filtration: &Filtration, homology: Homology, tau: f64) -> Inspector {
        let deleted = FixedBitSet::with_capacity(filtration.local().candidate_count());
        Inspector { barcodes: LinkBarcodes::new(filtration, homology), deleted, tau }
    }

    /// The inspection of a candidate that has not been deleted.
    pub(crate) fn inspect(&mut self, filtration: &Filtration, candidate: u32) -> Result<Inspection, InspectError> {
        let local = filtration.local();
        let alive = |other: u32| !self.deleted.contains(other as usize);
        let generator = local.candidate(candidate);
        let bars =
            self.barcodes.bars(local, &alive, candidate).map_err(|TooLarge| InspectError::Undecided(generator))?;
        Ok(Inspection::new(generator, local.candidate_value(candidate), bars, Some(self.tau)))
    }

    pub(crate) fn delete(&mut self, candidate: u32) {
        self.deleted.insert(candidate as usize);
        self.barcodes.delete(candidate);
    }
}
