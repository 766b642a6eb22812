//! Saved work: a versioned JSON file, which is also what a link's `data` holds, compressed.

use base64::Engine as _;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use serde::{Deserialize, Serialize};

use crate::Kind;
use crate::explorer::protocol::{Edit, Input, ReadChoices, Sample, Source};

const KIND: &str = "homtrim-work";
/// Version 2 records the reading of a file in full. Version 1 left it to detection.
const VERSION: u64 = 2;
/// The longest `data` that is put in a link.
#[cfg(feature = "engine")]
const MAX_LINK_LENGTH: usize = 16_000;
/// The most that a link's `data` may inflate to.
const MAX_INFLATED_LENGTH: usize = 2_000_000;

/// Why saved work, or the data of a link, was not read or written.
#[derive(Debug, thiserror::Error)]
pub(crate) enum SavedWorkError {
    #[error("the saved work is damaged: {0}; save or copy it again.")]
    Json(#[source] serde_json::Error),
    #[error("the saved work is damaged: {0}; save or copy it again.")]
    Base64(#[source] base64::DecodeError),
    #[error("the work was saved in version {found}, and this page reads up to version {supported}; use a newer page.")]
    Version { found: u64, supported: u64 },
    #[error("its data is damaged or was cut short; ask for the link again.")]
    DamagedLink,
    #[error("its data inflates to more than {} MB; ask for the saved work instead.", .limit / 1_000_000)]
    LinkTooLarge { limit: usize },
    #[error(transparent)]
    Serialize(serde_json::Error),
}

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
    Text { name: String, reading: ReadChoices, text: String },
    Binary { name: String, reading: ReadChoices, base64: String },
    Family(Sample),
    Blank(Kind),
}

/// The saved-work file. `view` is the fragment of a link, without its filtration.
pub(super) fn write(input: &Input, view: &str) -> Result<Vec<u8>, SavedWorkError> {
    let source = match input.source.clone() {
        Source::File { name, bytes, reading } => match str::from_utf8(&bytes) {
            Ok(text) => SavedSource::Text { name, reading, text: text.to_owned() },
            Err(_) => SavedSource::Binary { name, reading, base64: STANDARD.encode(&*bytes) },
        },
        Source::Family(sample) => SavedSource::Family(sample),
        Source::Blank(kind) => SavedSource::Blank(kind),
        Source::Link(data) => return write(&from_link(&data)?, view),
    };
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
        SavedSource::Text { name, reading, text } => Source::File { name, bytes: text.into_bytes().into(), reading },
        SavedSource::Binary { name, reading, base64 } => {
            Source::File { name, bytes: STANDARD.decode(base64).map_err(SavedWorkError::Base64)?.into(), reading }
        }
        SavedSource::Family(sample) => Source::Family(sample),
        SavedSource::Blank(kind) => Source::Blank(kind),
    };
    let input = Input { source, edits };
    Ok(Some((if version == 1 { input.of_version_1() } else { input }, view)))
}

/// The input as a link's `data`, if that is short enough.
#[cfg(feature = "engine")]
pub(super) fn link_data(input: &Input) -> Option<String> {
    if matches!(&input.source, Source::File { bytes, .. } if bytes.len() > 20 * MAX_LINK_LENGTH) {
        return None;
    }
    let work = write(input, "").ok().filter(|work| work.len() <= MAX_INFLATED_LENGTH)?;
    Some(URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(&work, 6)))
        .filter(|data| data.len() <= MAX_LINK_LENGTH)
}

pub(super) fn from_link(data: &str) -> Result<Input, SavedWorkError> {
    let compressed = URL_SAFE_NO_PAD.decode(data).map_err(|_| SavedWorkError::DamagedLink)?;
    let work = decompress_to_vec_with_limit(&compressed, MAX_INFLATED_LENGTH).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => SavedWorkError::LinkTooLarge { limit: MAX_INFLATED_LENGTH },
        _ => SavedWorkError::DamagedLink,
    })?;
    read(&work)?.map(|(input, _)| input).ok_or(SavedWorkError::DamagedLink)
}
