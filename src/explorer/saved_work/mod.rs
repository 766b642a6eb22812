//! Saved work: a versioned JSON file, which is also what a link's `data` holds, compressed.

mod error;
mod filtration;
mod lists;
mod provenance;

use base64::Engine as _;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
pub(crate) use error::SavedWorkError;
use filtration::SavedFiltration;
use lists::Numbers;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
pub(crate) use provenance::{CloudRule, Provenance};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::explorer::protocol::{Cloud, Edit, Input, Sample, Source, page_options};
use crate::format::{self, Metric, ReadOptions, Threshold};
use crate::number::extended_list;
use crate::{Filtration, Kind};

const KIND: &str = "homtrim-work";
/// Version 3 holds what was read. Version 2 held the file with its reading, and version 1 left that to detection.
const VERSION: u64 = 3;
/// The longest `data` that is put in a link.
#[cfg(feature = "engine")]
const MAX_LINK_LENGTH: usize = 16_000;
/// The most that a link's `data` may inflate to.
const MAX_INFLATED_LENGTH: usize = 2_000_000;

#[derive(Serialize, Deserialize)]
struct SavedWork {
    version: u64,
    kind: String,
    view: String,
    edits: Vec<Edit>,
    source: SavedSource,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum SavedSource {
    Points(SavedCloud),
    /// `contents` is a `SavedFiltration`, which only a worker needs to take apart.
    Filtration {
        name: String,
        contents: Box<RawValue>,
    },
    Family(Sample),
    Blank(Kind),
    /// A text file, as versions 1 and 2 stored it.
    #[serde(skip_serializing)]
    Text {
        name: String,
        reading: ReadOptions,
        text: String,
    },
    /// A binary file, as versions 1 and 2 stored it.
    #[serde(skip_serializing)]
    Binary {
        name: String,
        reading: ReadOptions,
        base64: String,
    },
}

#[derive(Serialize, Deserialize)]
struct SavedCloud {
    name: String,
    metric: Metric,
    #[serde(default, with = "extended_list", skip_serializing_if = "Vec::is_empty")]
    period: Vec<f64>,
    threshold: Option<Threshold>,
    knn: Option<u32>,
    labels: Vec<Option<String>>,
    dimension: u32,
    coordinates: Numbers,
}

impl From<Cloud> for SavedCloud {
    fn from(Cloud { name, labels, dimension, coordinates, metric, period, threshold, knn }: Cloud) -> Self {
        SavedCloud {
            name,
            metric,
            period,
            threshold,
            knn,
            labels,
            dimension,
            coordinates: Numbers(coordinates.to_vec()),
        }
    }
}

impl From<SavedCloud> for Cloud {
    fn from(SavedCloud { name, metric, period, threshold, knn, labels, dimension, coordinates }: SavedCloud) -> Self {
        Cloud { name, labels, dimension, coordinates: coordinates.0.into(), metric, period, threshold, knn }
    }
}

/// The source that gives a filtration again without the file that it was read from.
pub(super) fn source_as_read(
    name: &str,
    filtration: &Filtration,
    provenance: &Provenance,
) -> Result<Source, SavedWorkError> {
    if let Some(rule) = &provenance.cloud {
        return Ok(Source::Points(rule.cloud(name, filtration)));
    }
    let contents =
        serde_json::to_vec(&SavedFiltration::new(filtration, provenance)).map_err(SavedWorkError::Serialize)?;
    Ok(Source::Filtration { name: name.into(), contents: contents.into() })
}

/// The filtration in the contents of a `Source::Filtration`.
#[cfg(feature = "engine")]
pub(super) fn filtration(contents: &[u8]) -> Result<(Filtration, Provenance), SavedWorkError> {
    serde_json::from_slice::<SavedFiltration>(contents).map_err(SavedWorkError::Json)?.build()
}

fn saved_source(source: Source) -> Result<SavedSource, SavedWorkError> {
    Ok(match source {
        Source::Points(cloud) => SavedSource::Points(cloud.into()),
        Source::Filtration { name, contents } => {
            SavedSource::Filtration { name, contents: serde_json::from_slice(&contents).map_err(SavedWorkError::Json)? }
        }
        Source::Family(sample) => SavedSource::Family(sample),
        Source::Blank(kind) => SavedSource::Blank(kind),
        Source::File { name, bytes, reading } => {
            let mut loaded = format::read(&bytes, &page_options(&reading, &name))?;
            let provenance = Provenance::take_from(&mut loaded);
            saved_source(source_as_read(&name, &loaded.filtration, &provenance)?)?
        }
        Source::Link(_) => unreachable!("a link is replaced by its input before anything is saved"),
    })
}

/// The saved-work file. `view` is the fragment of a link, without its filtration. A source that is a file is read.
pub(super) fn write(input: &Input, view: &str) -> Result<Vec<u8>, SavedWorkError> {
    let source = saved_source(input.source.clone())?;
    let work = SavedWork { version: VERSION, kind: KIND.into(), view: view.into(), edits: input.edits.clone(), source };
    serde_json::to_vec(&work).map_err(SavedWorkError::Serialize)
}

/// The input and the view of a saved-work file, or `None` for any other file.
pub(super) fn read(bytes: &[u8]) -> Result<Option<(Input, String)>, SavedWorkError> {
    #[derive(Deserialize)]
    struct Header {
        version: u64,
        kind: String,
    }
    let text = str::from_utf8(bytes).unwrap_or_default().trim_start_matches('\u{feff}');
    if !text.trim_start().starts_with('{') || !text.contains(&format!("\"{KIND}\"")) {
        return Ok(None);
    }
    let Header { version, kind } = serde_json::from_str(text).map_err(SavedWorkError::Json)?;
    if kind != KIND {
        return Ok(None);
    }
    if !(1..=VERSION).contains(&version) {
        return Err(SavedWorkError::Version { found: version, supported: VERSION });
    }
    let SavedWork { view, edits, source, .. } = serde_json::from_str(text).map_err(SavedWorkError::Json)?;
    let source = match source {
        SavedSource::Points(cloud) => Source::Points(cloud.into()),
        SavedSource::Filtration { name, contents } => {
            Source::Filtration { name, contents: contents.get().as_bytes().to_vec().into() }
        }
        SavedSource::Text { name, reading, text } => Source::File { name, bytes: text.into_bytes().into(), reading },
        SavedSource::Binary { name, reading, base64 } => {
            Source::File { name, bytes: STANDARD.decode(base64).map_err(SavedWorkError::Base64)?.into(), reading }
        }
        SavedSource::Family(sample) => Source::Family(sample),
        SavedSource::Blank(kind) => Source::Blank(kind),
    };
    let input = Input { source, edits };
    let input = match version {
        1 => input.of_version_1(),
        2 => input.of_version_2(),
        _ => input,
    };
    Ok(Some((input, view)))
}

/// Whether a link could hold this much data. If not, it is not worth writing and deflating it to find out.
#[cfg(feature = "engine")]
pub(super) fn may_fit_link(filtration: &Filtration, provenance: &Provenance) -> bool {
    let numbers = match &provenance.cloud {
        Some(rule) => filtration.vertex_count() * rule.dimension,
        None => filtration.candidates().len(),
    };
    numbers <= 10 * MAX_LINK_LENGTH
}

/// The input as a link's `data`, if that is short enough.
#[cfg(feature = "engine")]
pub(super) fn link_data(input: &Input) -> Option<String> {
    let work = write(input, "").ok().filter(|work| work.len() <= MAX_INFLATED_LENGTH)?;
    let compressed = miniz_oxide::deflate::compress_to_vec(&work, 6);
    let data = URL_SAFE_NO_PAD.encode(compressed);
    (data.len() <= MAX_LINK_LENGTH).then_some(data)
}

pub(super) fn from_link(data: &str) -> Result<Input, SavedWorkError> {
    let compressed = URL_SAFE_NO_PAD.decode(data).map_err(|_| SavedWorkError::DamagedLink)?;
    let work = decompress_to_vec_with_limit(&compressed, MAX_INFLATED_LENGTH).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => SavedWorkError::LinkTooLarge { limit: MAX_INFLATED_LENGTH },
        _ => SavedWorkError::DamagedLink,
    })?;
    let (input, _view) = read(&work)?.ok_or(SavedWorkError::DamagedLink)?;
    Ok(input)
}
