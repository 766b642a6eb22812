//! Options and kinds of value that several commands share.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde::de::{DeserializeOwned, IntoDeserializer, value};

use crate::{Field, Homology};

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

/// Parses ε or τ.
pub(super) fn tolerance(text: &str) -> Result<f64, &'static str> {
    let value = text.parse::<f64>().ok().filter(|value| (0.0..f64::INFINITY).contains(value));
    value.map(f64::abs).ok_or("expected a finite number, zero or above")
}

/// Parses one of `names`, which are the names that an enum has in JSON.
pub(super) fn choice<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    names: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names)
        .try_map(|name| T::deserialize(IntoDeserializer::<value::Error>::into_deserializer(name)))
}
