//! `homtrim convert`.

use clap::Args;
use clap::builder::Resettable;

use super::input::Input;
use super::output::Destination;
use super::{Failure, output};

#[derive(Args)]
#[command(mut_arg("output", |output| output.default_value(Resettable::Reset).required(true)))]
pub(super) struct Convert {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    input: Input,
}

impl Convert {
    pub fn run(self) -> Result<(), Failure> {
        output::check(&self.destination.output)?;
        let filtration = self.input.load()?;
        self.destination.write(&filtration)
    }
}
