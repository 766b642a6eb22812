//! What the page needs from the browser, apart from its elements.

pub(crate) mod enclosed;
pub(crate) mod files;
pub(crate) mod storage;
