//! How long work learns that it should stop, without a clock.

/// Called between pieces of long work. It returns `true` while there is time for another.
pub(crate) type Deadline<'a> = &'a mut dyn FnMut() -> bool;
