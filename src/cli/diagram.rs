//! `homtrim diagram`.

use clap::Args;

use super::arguments::Degrees;
use super::input::Input;
use super::terminal::say;
use super::{Failure, output};
use crate::format::write;
use crate::words::counted;

#[derive(Args)]
pub(super) struct Diagram {
    /// Print a JSON list of [degree, birth, death]
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    degrees: Degrees,
    #[command(flatten)]
    input: Input,
}

impl Diagram {
    pub fn run(self) -> Result<(), Failure> {
        let homology = self.degrees.homology();
        let bars = crate::diagram(&self.input.load()?, homology)?;
        say(format_args!("{} in {homology}.", counted(bars.len(), "bar")));
        output::print(|out| if self.json { output::json(out, &bars) } else { write::diagram(out, &bars) })
    }
}
