//! The progress of a long diagram, shown on a terminal by the command and by Python.

use std::cell::{Cell, OnceCell};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::analysis::watch::{Stage, Watch};
use crate::persistence::ShouldStop;

/// Work that is over sooner than this shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const STEPS: u64 = 1000;

/// Does `work` with a watch whose reports move a progress bar.
pub(crate) fn with_progress<T>(should_stop: ShouldStop<'_>, work: impl FnOnce(Watch<'_>) -> T) -> T {
    let progress = DiagramProgress { start: Instant::now(), bar: OnceCell::new(), stage: Cell::new(None) };
    work(Watch { should_stop, on_progress: &|stage, share| progress.show(stage, share) })
}

/// A bar on standard error that shows only if that is a terminal, and clears itself when it is dropped.
struct DiagramProgress {
    start: Instant,
    bar: OnceCell<ProgressBar>,
    stage: Cell<Option<Stage>>,
}

impl DiagramProgress {
    /// Shows that this share of a stage is over.
    fn show(&self, stage: Stage, share: f64) {
        if self.bar.get().is_none() && self.start.elapsed() < DELAY {
            return;
        }
        let bar = self.bar.get_or_init(|| {
            let style = ProgressStyle::with_template("{prefix} {wide_bar} {percent}% {elapsed}");
            let bar = ProgressBar::new(STEPS).with_elapsed(self.start.elapsed()).with_finish(ProgressFinish::AndClear);
            bar.with_style(style.expect("the template is valid"))
        });
        bar.set_position((share * STEPS as f64) as u64);
        if self.stage.replace(Some(stage)) != Some(stage) {
            bar.set_prefix(match stage {
                Stage::Searching => "Finding where to stop",
                Stage::Listing => "Listing edges",
                Stage::Trimming => "Trimming",
                Stage::Reducing => "Reducing",
            });
        }
    }
}
