//! Compressed data, inflated within a limit.

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::bufread::MultiGzDecoder;

use super::{Fault, Limits, Problem, ReadError, ReadOptions};
use crate::words::grouped;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b\x08";
/// Any compressed file may inflate to this size.
const SMALL_SIZE: u64 = 32_000_000;
/// Beyond `SMALL_SIZE`, a file may inflate to this many times its own size. Tables shrink by a factor of about 3 to 20.
const LARGEST_RATIO: u64 = 100;

/// The most that a compressed file of this size may hold.
pub(super) fn limit(size: usize, limits: Limits) -> u64 {
    limits.bytes.min(SMALL_SIZE.max(LARGEST_RATIO * size as u64))
}

pub(super) fn too_large(limit: u64) -> ReadError {
    let cause = format!("the file inflates to more than its limit of {} bytes", grouped(limit));
    let error = ReadError::new(cause, "if it is meant to be that large, save it without compression, or cut it");
    ReadError { problem: Problem::TooLarge(Vec::new()), ..error.because(Fault::TooLarge) }
}

pub(super) fn damaged(container: &str, cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("the {container} is damaged or truncated ({cause})"), "copy or export it again")
}

/// The contents of a gzip file, or any other file as it is.
pub(super) fn gunzip<'a>(bytes: &'a [u8], options: &ReadOptions) -> Result<Cow<'a, [u8]>, ReadError> {
    if !is_gzip(bytes, options) {
        return Ok(Cow::Borrowed(bytes));
    }
    let limit = limit(bytes.len(), options.limits);
    let damaged = |error| damaged("gzip file", error);
    // The size in the trailer cannot be trusted, so a first pass counts without storing.
    let size = io::copy(&mut MultiGzDecoder::new(bytes).take(limit + 1), &mut io::sink()).map_err(damaged)?;
    let mut contents = Vec::new();
    if size > limit || contents.try_reserve_exact(size as usize).is_err() {
        return Err(too_large(limit.min(size - 1)));
    }
    MultiGzDecoder::new(bytes).read_to_end(&mut contents).map_err(damaged)?;
    Ok(Cow::Owned(contents))
}

/// Whether a file is gzip. Ripser's binary triangle may start with the magic bytes by chance, so if that format is
/// chosen, the file must also begin to inflate.
fn is_gzip(bytes: &[u8], options: &ReadOptions) -> bool {
    bytes.starts_with(GZIP_MAGIC)
        && (options.format != Some(super::Format::Binary) || MultiGzDecoder::new(bytes).read(&mut [0]).is_ok())
}
