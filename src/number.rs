//! How values are written: exactly for machines, and without rounding noise for people.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// The least and the greatest of some values: ∞ and −∞ if there are none.
#[cfg(any(feature = "engine", all(feature = "page", target_arch = "wasm32")))]
pub(crate) fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

/// The range of those values that are finite, if any is.
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub(crate) fn finite_range(values: impl Iterator<Item = f64>) -> Option<[f64; 2]> {
    let (low, high) = range(values.filter(|value| value.is_finite()));
    (low <= high).then_some([low, high])
}

/// A value that prints in the shortest form that reads back the same. In JSON the infinities are `"inf"` and `"-inf"`.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Exact(pub f64);

impl fmt::Display for Exact {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = self.0.abs();
        if size == 0.0 || (1e-5..1e16).contains(&size) {
            write!(out, "{}", self.0)
        } else {
            write!(out, "{:e}", self.0)
        }
    }
}

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_infinite() { serializer.collect_str(self) } else { serializer.serialize_f64(self.0) }
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ExactVisitor).map(Exact)
    }
}

struct ExactVisitor;

impl de::Visitor<'_> for ExactVisitor {
    type Value = f64;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a number, \"inf\" or \"-inf\"")
    }

    fn visit_f64<E>(self, value: f64) -> Result<f64, E> {
        Ok(value)
    }

    fn visit_i64<E>(self, value: i64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_u64<E>(self, value: u64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_str<E: de::Error>(self, word: &str) -> Result<f64, E> {
        match word {
            "inf" => Ok(f64::INFINITY),
            "-inf" => Ok(f64::NEG_INFINITY),
            _ => Err(E::invalid_value(de::Unexpected::Str(word), &self)),
        }
    }
}

/// For `#[serde(with = "number::extended")]` on an `f64` that may be infinite.
pub(crate) mod extended {
    use super::{Deserialize, Deserializer, Exact, Serialize, Serializer};

    pub(crate) fn serialize<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
        Exact(*value).serialize(serializer)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
        Exact::deserialize(deserializer).map(|exact| exact.0)
    }
}

/// [`extended`] for an `Option<f64>`.
pub(crate) mod extended_option {
    use super::{Deserialize, Deserializer, Exact, Serialize, Serializer};

    pub(crate) fn serialize<S: Serializer>(value: &Option<f64>, serializer: S) -> Result<S::Ok, S::Error> {
        value.map(Exact).serialize(serializer)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<f64>, D::Error> {
        Option::<Exact>::deserialize(deserializer).map(|value| value.map(|exact| exact.0))
    }
}

/// [`extended`] for a `Vec<f64>`.
pub(crate) mod extended_list {
    use super::{Deserialize, Deserializer, Exact, Serializer};

    pub(crate) fn serialize<S: Serializer>(values: &[f64], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(values.iter().copied().map(Exact))
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
        Vec::<Exact>::deserialize(deserializer).map(|values| values.iter().map(|exact| exact.0).collect())
    }
}

/// [`extended`] for an `[f64; 2]`.
pub(crate) mod extended_pair {
    use super::{Deserialize, Deserializer, Exact, Serialize, Serializer};

    pub(crate) fn serialize<S: Serializer>(pair: &[f64; 2], serializer: S) -> Result<S::Ok, S::Error> {
        pair.map(Exact).serialize(serializer)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<[f64; 2], D::Error> {
        <[Exact; 2]>::deserialize(deserializer).map(|pair| pair.map(|exact| exact.0))
    }
}

/// `to − from` as the shortest decimal that differs from it only by rounding: 1.1 − 0.6 is 0.5. A whole number has no
/// noise in its decimals, and keeps every digit. This is for display only, and never for a bound.
#[cfg(any(test, feature = "cli", feature = "engine", feature = "page"))]
pub(crate) fn readable_difference(from: f64, to: f64) -> f64 {
    use crate::rounding::{is_excused, length_up};

    let difference = to - from;
    if !difference.is_finite() || difference.fract() == 0.0 {
        return difference;
    }
    // Rounding is excused by the same rule as in a verdict, so a cost that fails is never shown as equal to the
    // tolerance.
    let length = length_up(from, to);
    let mut roundings = (0..17).filter_map(|digits| format!("{difference:.digits$e}").parse::<f64>().ok());
    let is_close = |rounded: &f64| is_excused((length - rounded).abs(), rounded.abs(), [from, to]);
    roundings.find(is_close).unwrap_or(difference)
}

/// A measured number to 12 digits, which hides the noise of sums and differences. A whole number keeps every digit.
/// This is for display only, and never for a bound.
#[cfg(any(test, feature = "cli", feature = "protocol"))]
pub(crate) fn readable(value: f64) -> f64 {
    if value.fract() == 0.0 { value } else { format!("{value:.11e}").parse().unwrap_or(value) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_print_shortest_and_read_back() {
        for (value, text) in [(0.5, "0.5"), (16777217.0, "16777217"), (1e-300, "1e-300"), (-f64::INFINITY, "-inf")] {
            assert_eq!(Exact(value).to_string(), text);
            let json = serde_json::to_string(&Exact(value)).unwrap();
            assert_eq!(serde_json::from_str::<Exact>(&json).unwrap(), Exact(value));
        }
    }

    #[test]
    fn differences_lose_their_noise_and_nothing_else() {
        assert_eq!(readable_difference(0.6, 1.1), 0.5);
        assert_eq!(readable_difference(0.5, 0.6), 0.1);
        assert_eq!(readable_difference(1000.1, 1000.3), 0.2);
        assert_eq!(readable_difference(0.0, 0.123456789012), 0.123456789012);
        assert!(readable_difference(1.0, 1.0f64.next_up()) > 0.0);
    }

    #[test]
    fn differences_of_timestamps_keep_their_digits() {
        assert_eq!(readable_difference(1.7e18, 1.7e18 + 512.0), 512.0);
        assert_eq!(readable_difference(1.7e18, 1.7e18 + 1e13 + 512.0), 1e13 + 512.0);
        assert_eq!(readable_difference(1.7e15, 1.7e15 + 1.25), 1.25);
        assert_eq!(readable(1e15 + 512.0), 1e15 + 512.0);
        assert_eq!(readable(0.1 + 0.2), 0.3);
    }
}
