//! Coefficients: the prime fields below 256.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// The field with a prime number of elements. The default is F₂. It prints as `F3`, and parses from that or `3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Field(u8);

/// A modulus that is not a prime below 256.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the modulus must be a prime below 256, such as 2, 3 or 5, and {0} is not")]
pub struct InvalidField(u32);

/// Text that names no field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseFieldError {
    /// The text is not a whole number.
    #[error("expected a prime below 256")]
    NotANumber,
    /// The number is not a prime below 256.
    #[error(transparent)]
    Invalid(#[from] InvalidField),
}

impl Field {
    /// The field of two elements.
    pub const F2: Field = Field(2);

    /// The integers modulo `modulus`.
    ///
    /// # Errors
    /// If `modulus` is not a prime below 256.
    pub fn new(modulus: u32) -> Result<Field, InvalidField> {
        let is_prime = |q: u8| q >= 2 && (2..q).all(|divisor| !q.is_multiple_of(divisor));
        match u8::try_from(modulus) {
            Ok(q) if is_prime(q) => Ok(Field(q)),
            _ => Err(InvalidField(modulus)),
        }
    }

    /// The number of elements.
    pub fn modulus(self) -> u32 {
        self.0.into()
    }

    /// `a + factor · b`.
    pub(crate) fn add_multiple(self, a: u8, factor: u8, b: u8) -> u8 {
        if self == Field::F2 {
            return a ^ (factor & b);
        }
        ((u32::from(a) + u32::from(factor) * u32::from(b)) % self.modulus()) as u8
    }

    /// `(−1)^exponent`.
    pub(crate) fn sign(self, exponent: usize) -> u8 {
        if exponent.is_multiple_of(2) { 1 } else { self.0 - 1 }
    }

    /// The factor with `a + factor · b = 0`, for nonzero `b`.
    pub(crate) fn cancelling(self, a: u8, b: u8) -> u8 {
        match b {
            1 => self.0 - a,
            _ if b == self.0 - 1 => a,
            _ => (1..self.0).find(|&factor| self.add_multiple(a, factor, b) == 0).unwrap_or(0),
        }
    }
}

impl Default for Field {
    fn default() -> Self {
        Field::F2
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "F{}", self.0)
    }
}

impl FromStr for Field {
    type Err = ParseFieldError;

    fn from_str(text: &str) -> Result<Self, ParseFieldError> {
        let digits = text.strip_prefix('F').unwrap_or(text);
        let modulus = digits.parse().map_err(|_| ParseFieldError::NotANumber)?;
        Ok(Field::new(modulus)?)
    }
}

impl TryFrom<u32> for Field {
    type Error = InvalidField;

    fn try_from(modulus: u32) -> Result<Self, InvalidField> {
        Field::new(modulus)
    }
}

impl From<Field> for u32 {
    fn from(field: Field) -> u32 {
        field.modulus()
    }
}
