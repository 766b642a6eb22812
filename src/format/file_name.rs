//! The parts of a file name.

/// What follows the last dot of a file name, in lower case.
pub(crate) fn extension(name: &str) -> String {
    name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).unwrap_or_default()
}

/// The extension of an input, which for `points.xyz.gz` is `xyz`.
pub(super) fn inner_extension(name: &str) -> String {
    extension(name.to_ascii_lowercase().trim_end_matches(".gz"))
}
