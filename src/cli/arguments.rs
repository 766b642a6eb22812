//! Options and kinds of value that several commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::de::{DeserializeOwned, IntoDeserializer, value};

use crate::{Field, Homology, Method, Options, Order, Schedule};

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Homology")]
pub(super) struct Degrees {
    /// The highest degree of homology that counts
    #[arg(long, value_name = "P", default_value_t = 2)]
    dim: usize,
    /// Coefficients modulo this prime, below 256
    #[arg(long, value_name = "Q", default_value = "2")]
    modulus: Field,
}

impl Degrees {
    pub fn homology(self) -> Homology {
        Homology { dim: self.dim, field: self.modulus }
    }
}

#[derive(Args, Clone, Copy)]
pub(super) struct Trimming {
    /// The most that the diagrams may move in all, in bottleneck distance; without this or --epsilon they stay as they are
    #[arg(long, value_name = "D", value_parser = tolerance, allow_hyphen_values = true)]
    budget: Option<f64>,
    /// The most that one deletion may cost; with --budget, 0 leaves that to the budget
    #[arg(long, value_name = "E", default_value_t = 0.0, value_parser = tolerance, allow_negative_numbers = true)]
    epsilon: f64,
    /// What a deletion needs: a link without lasting homology, or one that is a cone
    #[arg(long, default_value = "homology", value_parser = choice::<Method>(&["homology", "domination"]))]
    method: Method,
    /// One deletion at a time, one pass over a colouring, or rounds of independent deletions
    #[arg(long, default_value = "sequential", value_parser = choice::<Schedule>(&["sequential", "colouring", "rounds"]))]
    schedule: Schedule,
    /// The order in which candidates are tested
    #[arg(long, default_value = "reverse", value_parser = choice::<Order>(&["reverse", "forward", "random"]))]
    order: Order,
    /// The seed of --order random
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl Trimming {
    pub fn options(self, degrees: Degrees) -> Options {
        let Trimming { epsilon, budget, method, schedule, order, seed } = self;
        Options { homology: degrees.homology(), epsilon, budget, method, schedule, order, seed, ..Options::default() }
    }
}

/// Parses ε or τ.
pub(super) fn tolerance(text: &str) -> Result<f64, &'static str> {
    match text.parse::<f64>() {
        // The absolute value turns −0 into 0.
        Ok(value) if (0.0..f64::INFINITY).contains(&value) => Ok(value.abs()),
        _ => Err("expected a finite number, zero or above"),
    }
}

/// Parses one of `names`, which are the names that an enum has in JSON.
pub(super) fn choice<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    names: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names)
        .try_map(|name| T::deserialize(IntoDeserializer::<value::Error>::into_deserializer(name)))
}
