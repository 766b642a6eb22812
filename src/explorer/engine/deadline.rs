//! The engine has no clock, so its caller tells it when to interrupt long work.

/// A callback that the engine calls between pieces of long work. It returns `true` while there is time to continue.
pub(crate) type Deadline<'a> = &'a mut dyn FnMut() -> bool;
