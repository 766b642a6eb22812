//! `homtrim generate`.

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::Failure;
use super::output::{self, Destination};
use super::terminal::say;
use crate::words::counted;
use crate::{Family, Parameter, Parameters};

#[derive(Args)]
pub(super) struct Generate {
    /// The kind of random filtration, with the options that it takes and their defaults
    #[arg(value_parser = family_parser())]
    family: Family,
    /// The same seed gives the same filtration on every platform
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The number of vertices
    #[arg(short = 'n', long, value_name = "N")]
    vertices: Option<u32>,
    /// How many nearest neighbours each point is joined to
    #[arg(long, value_name = "K")]
    knn: Option<u32>,
    /// The dimension of the cube that points are drawn from
    #[arg(long, value_name = "D")]
    dimension: Option<u32>,
    /// The number of vertices in a block
    #[arg(long, value_name = "B")]
    block_size: Option<u32>,
    /// The mean degree
    #[arg(long, value_name = "D")]
    degree: Option<f64>,
    /// How far each coordinate of a sample may be moved
    #[arg(long, value_name = "X")]
    noise: Option<f64>,
    /// The longest edge between two samples
    #[arg(long, value_name = "T")]
    threshold: Option<f64>,
    #[command(flatten)]
    destination: Destination,
}

fn flag(parameter: Parameter) -> &'static str {
    match parameter {
        Parameter::Vertices => "--vertices",
        Parameter::Neighbours => "--knn",
        Parameter::Dimension => "--dimension",
        Parameter::BlockSize => "--block-size",
        Parameter::Degree => "--degree",
        Parameter::Noise => "--noise",
        Parameter::Threshold => "--threshold",
    }
}

fn family_parser() -> impl TypedValueParser<Value = Family> {
    let described = |family: &Family| {
        let option = |&(parameter, value): &(Parameter, f64)| format!("{} {value}", flag(parameter));
        let defaults: Vec<_> = family.defaults().iter().map(option).collect();
        PossibleValue::new(family.name()).help(defaults.join(" "))
    };
    PossibleValuesParser::new(Family::ALL.iter().map(described)).try_map(|name| name.parse::<Family>())
}

impl Generate {
    pub fn run(self) -> Result<(), Failure> {
        output::check(&self.destination.output)?;
        let Generate { family, seed, vertices, knn, dimension, block_size, degree, noise, threshold, .. } = self;
        let parameters = Parameters { vertices, neighbours: knn, dimension, block_size, degree, noise, threshold };
        let filtration = family.generate(&parameters, seed).map_err(|error| Failure::Usage(error.to_string()))?;
        let vertices = counted(filtration.vertex_count(), "vertex");
        let edges = counted(filtration.edges().len(), "edge");
        say(format_args!("Drew {family} with seed {seed}: {vertices} and {edges}."));
        self.destination.write(&filtration)
    }
}
