//! The state that readers share while one file is read, and the checks of the options against it.

use super::{Fault, Format, Limits, ReadError, ReadOptions, Threshold};

/// One attempt to read a file: the user's choices, and what there is to tell them so far.
pub(super) struct ReadAttempt<'a> {
    pub options: &'a ReadOptions,
    /// The format, once it is chosen or detected.
    pub format: Option<Format>,
    /// What follows the format's description in the summary, such as " in 3 dimensions".
    pub detail: String,
    pub notices: Vec<String>,
}

impl<'a> ReadAttempt<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        ReadAttempt { options, format: options.format, detail: String::new(), notices: Vec::new() }
    }

    pub fn note(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    /// `count` as a size, if that many vertices are allowed.
    pub fn vertex_count(&self, count: u64) -> Result<usize, ReadError> {
        let limit = self.options.limits.vertices.min(1 << 30);
        if count > limit {
            return Err(ReadError::too_large(count, limit, "vertex", "use a part or a sample of the data"));
        }
        Ok(count as usize)
    }
}

impl Limits {
    pub(crate) fn check_bytes(&self, size: u64) -> Result<(), ReadError> {
        if size > self.bytes {
            let remedy = "cut it by a threshold or a neighbour count where it was made";
            return Err(ReadError::too_large(size, self.bytes, "byte", remedy));
        }
        Ok(())
    }
}

impl ReadOptions {
    pub(super) fn check(&self) -> Result<(), ReadError> {
        let (cause, remedy) = match (self.threshold, self.knn) {
            (Some(Threshold::Value(value)), _) if value.is_nan() => ("the threshold is NaN", "give a number"),
            (_, Some(0)) => ("the neighbour count is 0", "give 1 or more"),
            _ => return Ok(()),
        };
        Err(ReadError::new(cause, remedy).because(Fault::UnsuitableOption))
    }
}
