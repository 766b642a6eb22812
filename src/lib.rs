//! Homological trimming of flag and lower-star filtrations.
//!
//! An edge of a flag filtration, or a vertex of a lower-star one, has a filtered link. Deleting it moves the
//! persistence diagrams by no more than the longest bar that this link has from the time when it enters: its *cost*.
//! Trimming deletes whatever costs at most ε, again and again. At ε = 0 the diagrams stay as they are.
//!
//! ```
//! use homtrim::format::{self, ReadOptions};
//! use homtrim::{Generator, Homology, Options, Run, inspect};
//!
//! // A square that enters at 1, with a diagonal at 2 and the other at 3.
//! let file = b"a b 1\nb c 1\nc d 1\nd a 1\na c 2\nb d 3\n";
//! let square = format::read(file, &ReadOptions::default())?.filtration;
//!
//! // The link of a–c is the two points b and d, which stay apart from 2 until 3.
//! assert_eq!(inspect(&square, Generator::Edge(0, 2), Homology::default(), 0.0)?.cost, 1.0);
//!
//! // Only b–d is free: the square's loop needs a–c to fill it.
//! let mut run = Run::new(square, Options::default())?;
//! run.finish();
//! assert_eq!(run.deletions().next().map(|deletion| deletion.generator), Some(Generator::Edge(1, 3)));
//! assert_eq!(run.trimmed().edges().len(), 5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Get a filtration | [`Filtration`], [`format::read`], [`Family`] |
//! | Ask about one generator, or all | [`inspect`], [`explain`], [`Filtration::link`], [`SlackDiagram`] |
//! | Trim, a step at a time or to the end | [`Run`], [`Options`] |
//! | Ask why the survivors stayed | [`Run::reasons`] |
//! | Get diagrams, and compare them (feature `diagrams`) | `diagram`, `rips_diagram`, `bar_witnesses`, `consequence`, [`bottleneck`] |
//! | Save the result | [`format::write`] |
//!
//! A trimmed filtration is promised only in the degrees and over the field of its [`Homology`].
//!
//! The method is from Siddharth Pritam's paper *Homological Trimming and Regularity of Filtrations via Local
//! Obstruction Modules*. This implementation is independent of its author's.

mod analysis;
mod certificate;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "protocol")]
#[doc(hidden)]
pub mod explorer;
mod families;
mod filtration;
pub mod format;
mod homology;
#[cfg(all(feature = "js", target_arch = "wasm32"))]
#[doc(hidden)]
pub mod js;
mod number;
mod obstruction;
mod persistence;
#[cfg(any(feature = "cli", feature = "python"))]
mod progress;
#[cfg(feature = "python")]
mod python;
mod rounding;
#[cfg(all(test, feature = "diagrams", not(target_arch = "wasm32")))]
mod tests;
mod trim;
mod words;

#[cfg(feature = "diagrams")]
pub use analysis::{Consequence, ConsequenceError, bar_witnesses, consequence, diagram, rips_diagram};
pub use analysis::{
    Explanation, InspectError, Inspection, Reason, SlackDiagram, SlackPoint, SlackSummary, count_reasons, explain,
    inspect,
};
pub use families::*;
pub use filtration::{Edge, Filtration, Generator, InvalidFiltration, Kind, Link, Metric};
#[cfg(feature = "diagrams")]
pub use filtration::{InvalidRips, Rips};
pub use homology::{Bar, Field, Homology, InvalidField, ParseFieldError};
pub use obstruction::{ApexInterval, Slack, Witness};
#[cfg(feature = "diagrams")]
pub use persistence::{BarWitness, plain_diagram};
pub use persistence::{PersistenceError, PersistenceErrorKind, bottleneck};
pub use trim::{Deletion, Method, Options, Order, Outcome, Report, Run, Schedule, Step, TrimError};
