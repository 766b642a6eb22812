//! Caches a result that needs an exact trimming first. The trimming stops at each deadline, and the next request
//! resumes it.

use super::deadline::Deadline;
use super::error::RequestError;
use crate::PersistenceError;
use crate::analysis::diagram::ExactTrimming;

/// Reading the clock takes longer than a step, so the deadline is checked only after this many steps.
const STEPS_PER_DEADLINE_CHECK: usize = 64;

/// Why a result is not there.
pub(super) enum Pending {
    /// The deadline passed with this share of the trimming done.
    Progress(f64),
    Failed(RequestError),
}

impl<E: Into<RequestError>> From<E> for Pending {
    fn from(error: E) -> Self {
        Pending::Failed(error.into())
    }
}

/// Turns a result into a reply. If the deadline has passed, `unfinished` makes the reply from the progress so far.
pub(super) fn or_progress<T>(
    result: Result<T, Pending>,
    unfinished: impl FnOnce(Option<f64>) -> T,
) -> Result<T, RequestError> {
    match result {
        Ok(reply) => Ok(reply),
        Err(Pending::Progress(share)) => Ok(unfinished(Some(share))),
        Err(Pending::Failed(error)) => Err(error),
    }
}

/// The result for the latest key, or the trimming that leads to it.
pub(super) struct Resumable<K, T> {
    key: Option<K>,
    trimming: Option<ExactTrimming<'static>>,
    result: Option<T>,
}

impl<K, T> Default for Resumable<K, T> {
    fn default() -> Self {
        Resumable { key: None, trimming: None, result: None }
    }
}

impl<K: PartialEq, T> Resumable<K, T> {
    /// The result for `key`, if it is there.
    pub(super) fn cached(&self, key: &K) -> Option<&T> {
        if self.key.as_ref() == Some(key) { self.result.as_ref() } else { None }
    }

    /// Stores a result that was computed without trimming.
    pub(super) fn insert(&mut self, key: K, result: T) -> &mut T {
        self.key = Some(key);
        self.trimming = None;
        self.result.insert(result)
    }

    /// The result for `key`. Unless it is cached, `start` begins the trimming, and `finish` turns that into the result.
    pub(super) fn get(
        &mut self,
        key: K,
        start: impl FnOnce() -> Result<ExactTrimming<'static>, RequestError>,
        finish: impl FnOnce(ExactTrimming<'static>) -> Result<T, PersistenceError>,
        has_time: Deadline<'_>,
    ) -> Result<&mut T, Pending> {
        if self.key.as_ref() != Some(&key) {
            *self = Resumable { key: Some(key), ..Resumable::default() };
        }
        let result = match self.result.take() {
            Some(result) => result,
            None => {
                let mut trimming = match self.trimming.take() {
                    Some(interrupted) => interrupted,
                    None => start()?,
                };
                while let Some(share) = trimming.advance(STEPS_PER_DEADLINE_CHECK) {
                    if !has_time() {
                        self.trimming = Some(trimming);
                        return Err(Pending::Progress(share));
                    }
                }
                finish(trimming).map_err(RequestError::Diagram)?
            }
        };
        Ok(self.result.insert(result))
    }
}
