//! Writing the explorer as one file, from the command line and from Python.

mod site;

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
pub(crate) use site::MissingSite;

use super::address::{Address, MAX_DIM, Origin, Selection};
use super::one_file::{self, VIEW, WORK};
pub(crate) use super::protocol::{Goal, LIMITS};
use super::protocol::{Plan, Settings};
pub(crate) use super::saved_work::Provenance;
use super::saved_work::{self, SavedWorkError};
use crate::words::{counted, grouped};
use crate::{Filtration, Generator, Options, TrimError};

/// Why the file was not made.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ExploreError {
    #[error(transparent)]
    Site(#[from] MissingSite),
    #[error(transparent)]
    SavedWork(#[from] SavedWorkError),
    #[error(transparent)]
    Options(#[from] TrimError),
    #[error("the explorer takes a {name} of at most {most}, not {found}")]
    Setting { name: &'static str, found: u64, most: u32 },
    #[error(
        "the data has {}, and the explorer's limit is {}; cut it by a threshold or a neighbour count",
        counted(*found, noun),
        grouped(*limit)
    )]
    TooLarge { found: u64, limit: u64, noun: &'static str },
}

/// What is shown when the file is opened.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct View {
    pub options: Options,
    pub selection: Option<Generator>,
    pub step: Option<Goal>,
}

impl View {
    fn address(self) -> Result<Address, ExploreError> {
        self.options.check()?;
        let Options { homology, epsilon, budget, method, schedule, order, seed, .. } = self.options;
        let at_most = |name, found: u64, most: u32| match u32::try_from(found) {
            Ok(value) if value <= most => Ok(value),
            _ => Err(ExploreError::Setting { name, found, most }),
        };
        let dim = at_most("degree bound", homology.dim as u64, MAX_DIM)?;
        let seed = at_most("seed", seed, u32::MAX)?;
        let settings = Settings { dim, field: homology.field, epsilon, budget, method, schedule, order, seed };
        Ok(Address {
            origin: Some(Origin::Enclosed),
            selection: self.selection.map(Selection::Indices),
            plan: Plan { settings, by_hand: Vec::new() },
            goal: self.step,
            ..Address::default()
        })
    }
}

/// Saved work, and the address that it opens at.
pub(crate) struct Work {
    saved: Vec<u8>,
    address: Address,
}

impl Work {
    /// Saves a filtration as new work. The file that the filtration was read from is not enclosed.
    pub(crate) fn new(
        name: &str,
        filtration: &Filtration,
        provenance: &Provenance,
        view: View,
    ) -> Result<Work, ExploreError> {
        let edges = if filtration.kind() == crate::Kind::Flag { filtration.candidates().len() } else { 0 };
        let sizes =
            [(edges as u64, LIMITS.edges, "edge"), (filtration.vertex_count() as u64, LIMITS.vertices, "vertex")];
        if let Some((found, limit, noun)) = sizes.into_iter().find(|&(found, limit, _)| found > limit) {
            return Err(ExploreError::TooLarge { found, limit, noun });
        }
        let address = view.address()?;
        let source = saved_work::source_as_read(name, filtration, provenance)?;
        Ok(Work { saved: saved_work::write(&source.into(), "")?, address })
    }

    /// Converts a file of saved work to the current version. Returns `None` for any other kind of file.
    pub(crate) fn saved(bytes: &[u8]) -> Result<Option<Work>, ExploreError> {
        let Some((input, view)) = saved_work::read(bytes)? else { return Ok(None) };
        let address = Address { origin: Some(Origin::Enclosed), ..Address::parse(&view) };
        Ok(Some(Work { saved: saved_work::write(&input, &view)?, address }))
    }
}

/// The whole explorer as an HTML document. It opens on `work` if that is given, and otherwise as the site does.
pub(crate) fn html(work: Option<Work>) -> Result<String, ExploreError> {
    let mut files = site::files()?;
    if let Some(Work { saved, address }) = work {
        files.push((WORK.into(), saved));
        files.push((VIEW.into(), address.fragment().into_bytes()));
    }
    Ok(one_file::html(files.into_iter().map(|(name, contents)| (name, gzip(&contents)))))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("writing to memory does not fail")
}
