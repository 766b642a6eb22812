//! Saved work: a versioned JSON file, which is also what a link's `data` holds, compressed.

use base64::Engine as _;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use serde::{Deserialize, Serialize};

use crate::Kind;
use crate::explorer::protocol::{Edit, Input, Reading, Sample, Source};

const KIND: &str = "homtrim-work";
const VERSION: u64 = 1;
/// The longest `data` that is put in a link, and the most that any may inflate to.
const LINK_LENGTH: usize = 16_000;
const INFLATED_LENGTH: usize = 2_000_000;

#[derive(Serialize, Deserialize)]
struct Work {
    version: u64,
    kind: String,
    view: String,
    edits: Vec<Edit>,
    source: Saved,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Saved {
    Text { name: String, reading: Reading, text: String },
    Binary { name: String, reading: Reading, base64: String },
    Family(Sample),
    Blank(Kind),
}

/// The saved-work file. `view` is the fragment of a link, without its filtration.
pub(super) fn write(input: &Input, view: &str) -> Result<Vec<u8>, String> {
    let source = match input.source.clone() {
        Source::File { name, bytes, reading } => match str::from_utf8(&bytes) {
            Ok(text) => Saved::Text { name, reading, text: text.to_owned() },
            Err(_) => Saved::Binary { name, reading, base64: STANDARD.encode(&*bytes) },
        },
        Source::Family(sample) => Saved::Family(sample),
        Source::Blank(kind) => Saved::Blank(kind),
        Source::Link(data) => return write(&from_link(&data)?, view),
    };
    let work = Work { version: VERSION, kind: KIND.into(), view: view.into(), edits: input.edits.clone(), source };
    serde_json::to_vec(&work).map_err(|error| error.to_string())
}

/// The input and the view of a saved-work file, or `None` for any other file.
pub(super) fn read(bytes: &[u8]) -> Result<Option<(Input, String)>, String> {
    #[derive(Deserialize)]
    struct Header {
        version: u64,
        kind: String,
    }
    let damaged = |cause: &dyn std::fmt::Display| format!("the saved work is damaged: {cause}; save or copy it again.");
    let text = str::from_utf8(bytes).unwrap_or_default().trim_start_matches('\u{feff}');
    if !text.trim_start().starts_with('{') || !text.contains(&format!("\"{KIND}\"")) {
        return Ok(None);
    }
    let Header { version, kind } = serde_json::from_str(text).map_err(|error| damaged(&error))?;
    if kind != KIND {
        return Ok(None);
    }
    if version != VERSION {
        return Err(format!(
            "the work was saved in version {version}, and this page reads version {VERSION}; use a newer page."
        ));
    }
    let Work { view, edits, source, .. } = serde_json::from_str(text).map_err(|error| damaged(&error))?;
    let source = match source {
        Saved::Text { name, reading, text } => Source::File { name, bytes: text.into_bytes().into(), reading },
        Saved::Binary { name, reading, base64 } => {
            Source::File { name, bytes: STANDARD.decode(base64).map_err(|error| damaged(&error))?.into(), reading }
        }
        Saved::Family(sample) => Source::Family(sample),
        Saved::Blank(kind) => Source::Blank(kind),
    };
    Ok(Some((Input { source, edits }, view)))
}

/// The input as a link's `data`, if that is short enough.
pub(super) fn link_data(input: &Input) -> Option<String> {
    if matches!(&input.source, Source::File { bytes, .. } if bytes.len() > 20 * LINK_LENGTH) {
        return None;
    }
    let work = write(input, "").ok().filter(|work| work.len() <= INFLATED_LENGTH)?;
    Some(URL_SAFE_NO_PAD.encode(compress_to_vec(&work, 6))).filter(|data| data.len() <= LINK_LENGTH)
}

pub(super) fn from_link(data: &str) -> Result<Input, String> {
    let damaged = || "its data is damaged or was cut short; ask for the link again.".to_owned();
    let compressed = URL_SAFE_NO_PAD.decode(data).map_err(|_| damaged())?;
    let work = decompress_to_vec_with_limit(&compressed, INFLATED_LENGTH).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => {
            format!(
                "its data inflates to more than {} MB; ask for the saved work instead.",
                INFLATED_LENGTH / 1_000_000
            )
        }
        _ => damaged(),
    })?;
    read(&work)?.map(|(input, _)| input).ok_or_else(damaged)
}
