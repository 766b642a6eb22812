//! The parts of a file name.

/// What follows the last dot of a file name, in lower case.
pub(crate) fn extension(name: &str) -> String {
    name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).unwrap_or_default()
}

/// The extension of an input, which for `points.xyz.gz` is `xyz`.
pub(super) fn inner_extension(name: &str) -> String {
    match (extension(name).as_str(), name.rsplit_once('.')) {
        ("gz", Some((inner, _))) => extension(inner),
        (own, _) => own.to_owned(),
    }
}
