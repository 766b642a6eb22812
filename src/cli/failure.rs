//! The two kinds of failure, which have their own exit statuses.

/// Why a command stopped.
pub(super) enum Failure {
    /// Bad input, an output that cannot be written, or a failed check.
    Fault(String),
    /// Options that make no sense together.
    Usage(String),
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Failure::Fault(error.to_string())
    }
}
