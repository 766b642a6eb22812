//! `homtrim diagram`.

use std::io::{self, Write};

use clap::Args;

use super::arguments::Degrees;
use super::input::Input;
use super::terminal::{chain, columns, name, say};
use super::{Failure, output};
use crate::format::write;
use crate::number::Exact;
use crate::words::counted;
use crate::{BarWitness, Filtration, Generator, bar_witnesses, diagram, plain_diagram};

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
        let (filtration, homology) = (self.input.load()?, self.degrees.homology());
        let summary = |count: usize| say(format_args!("{} in {homology}.", counted(count, "bar")));
        if self.witnesses {
            let witnesses = bar_witnesses(&filtration, homology)?;
            summary(witnesses.len());
            return output::print(|out| match self.json {
                true => write::list(out, witnesses.iter()).and_then(|()| writeln!(out)),
                false => write_witnesses(out, &filtration, &witnesses),
            });
        }
        let bars = if self.no_trim { plain_diagram(&filtration, homology) } else { diagram(&filtration, homology) }?;
        summary(bars.len());
        output::print(|out| if self.json { output::json(out, &bars) } else { write::diagram(out, &bars) })
    }
}

fn write_witnesses(out: &mut dyn Write, filtration: &Filtration, witnesses: &[BarWitness]) -> io::Result<()> {
    let label = |generator: Generator| name(filtration, generator.vertices());
    let row = |witness: &BarWitness| {
        let (bar, (birth, death)) = (witness.bar, witness.generators(filtration));
        vec![
            format!("{} {} {}", bar.degree, Exact(bar.birth), Exact(bar.death)),
            format!("born with {}", label(birth)),
            death.map_or("never dies".to_owned(), |death| format!("dies with {}", label(death))),
            format!("cycle {}", chain(filtration, &witness.cycle)),
        ]
    };
    columns(out, &witnesses.iter().map(row).collect::<Vec<_>>())
}
