//! The exact test: whether a link is a cone, or else acyclic, at every time from its edge's entry on.
//!
//! | File | Job |
//! |---|---|
//! | `edge` | Loads an edge's link, and runs the test that suits its storage and its size |
//! | `condition` | What the test asks, and what it finds |
//! | `shortcuts` | The two commonest cases, on rows of bits |
//! | `events` | The general test, which follows the link event by event |
//! | `cliques` | Whether the link is acyclic at one time |
//! | `link_over_time` | What the general test reads of a link |
//! | `link_in_bits`, `link_in_slots` | That link in rows of bits, and in rows of slots |

mod cliques;
mod condition;
mod edge;
mod events;
mod link_in_bits;
mod link_in_slots;
mod link_over_time;
mod shortcuts;

pub(super) use condition::{Condition, Shape};
pub(super) use events::TestBuffers;
pub(super) use link_in_slots::LinkInSlots;

#[cfg(feature = "diagrams")]
pub(super) use shortcuts::HUBS;
