//! `homtrim diagram`.

use std::io::{self, Write};

use clap::Args;

use super::arguments::Degrees;
use super::input::Input;
use super::terminal::{chain, columns, name, say};
use super::{Failure, output};
use crate::analysis::diagram::ExactTrimming;
use crate::analysis::rips::DiagramOnReading;
use crate::format::write;
use crate::number::Exact;
use crate::progress::with_progress;
use crate::words::counted;
use crate::{BarWitness, Filtration, Generator, Rips, plain_diagram};

#[derive(Args)]
pub(super) struct Diagram {
    /// Print a JSON list of [degree, birth, death], or with --witnesses of objects
    #[arg(long)]
    json: bool,
    /// Also give the edges or vertices at each bar's birth and death, and a cycle that represents it
    #[arg(long)]
    witnesses: bool,
    /// Do not trim first: slower, with the same bars
    #[arg(long, conflicts_with = "witnesses")]
    no_trim: bool,
    #[command(flatten)]
    degrees: Degrees,
    #[command(flatten)]
    input: Input,
}

impl Diagram {
    pub fn run(self) -> Result<(), Failure> {
        let homology = self.degrees.homology();
        let on_reading = DiagramOnReading::new(homology);
        // Ctrl-C ends the process, so the work need not ask whether to stop.
        let never = &|| false;
        let trim = |rips: &Rips<'_>| with_progress(never, |watch| on_reading.trim(rips, watch));
        let filtration = if self.no_trim { self.input.load() } else { self.input.load_trimmed(&trim) }?;
        let summary = |count: usize| say(format_args!("{} in {homology}.", counted(count, "bar")));
        let trimming = || ExactTrimming::new(&filtration, None, homology);
        if self.witnesses {
            let witnesses = with_progress(never, |watch| trimming().watched_witnesses(watch))?;
            summary(witnesses.len());
            return output::print(|out| match self.json {
                true => write::list(out, witnesses.iter()).and_then(|()| writeln!(out)),
                false => write_witnesses(out, &filtration, &witnesses),
            });
        }
        let bars = match on_reading.bars.take() {
            Some(bars) => bars,
            None if self.no_trim => plain_diagram(&filtration, homology)?,
            None => with_progress(never, |watch| trimming().watched_bars(watch))?,
        };
        summary(bars.len());
        output::print(|out| if self.json { output::json(out, &bars) } else { write::diagram(out, &bars) })
    }
}

fn write_witnesses(out: &mut dyn Write, filtration: &Filtration, witnesses: &[BarWitness]) -> io::Result<()> {
    let label = |generator: Generator| name(filtration, generator.vertices());
    let row = |witness: &BarWitness| {
        let bar = witness.bar;
        let (birth, death) = witness.generators(filtration);
        vec![
            format!("{} {} {}", bar.degree, Exact(bar.birth), Exact(bar.death)),
            format!("born with {}", label(birth)),
            death.map_or("never dies".to_owned(), |death| format!("dies with {}", label(death))),
            format!("cycle {}", chain(filtration, &witness.cycle)),
        ]
    };
    columns(out, &witnesses.iter().map(row).collect::<Vec<_>>())
}
