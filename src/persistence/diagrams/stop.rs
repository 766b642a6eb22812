//! Giving up a long computation when the caller asks.

use crate::{PersistenceError, PersistenceErrorKind};

/// Whether to give up. It is called often, so it must be cheap.
pub(crate) type ShouldStop<'a> = &'a (dyn Fn() -> bool + Sync);

pub(crate) fn check_stop(should_stop: ShouldStop<'_>) -> Result<(), PersistenceError> {
    if should_stop() { Err(PersistenceErrorKind::Stopped.into()) } else { Ok(()) }
}
