//! Long lists of numbers and of simplices, in forms that are short and that deflate well.

use std::fmt;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::filtration::Rows;

/// Finite numbers, which read back exactly. They are a JSON list, or `Binary` if their decimals are long.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Numbers(pub Vec<f64>);

/// Little-endian floats in Base64.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Binary {
    Float32(String),
    Float64(String),
}

/// A number that is written without ".0" if it is whole.
struct Decimal(f64);

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let whole = self.0 as i32;
        if f64::from(whole).to_bits() == self.0.to_bits() {
            whole.serialize(serializer)
        } else {
            self.0.serialize(serializer)
        }
    }
}

impl Serialize for Numbers {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let numbers = &self.0;
        let mut digits = zmij::Buffer::new();
        let characters: usize = numbers.iter().map(|&number| digits.format(number).len()).sum();
        // Deflating leaves about half a byte of a digit, and nearly all of a byte of a float.
        let deflated_bytes = characters / 2;
        let are_single = numbers.iter().all(|&number| f64::from(number as f32) == number);
        if are_single && deflated_bytes > 4 * numbers.len() {
            let bytes: Vec<u8> = numbers.iter().flat_map(|&number| (number as f32).to_le_bytes()).collect();
            Binary::Float32(STANDARD.encode(bytes)).serialize(serializer)
        } else if deflated_bytes > 8 * numbers.len() {
            let bytes: Vec<u8> = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
            Binary::Float64(STANDARD.encode(bytes)).serialize(serializer)
        } else {
            serializer.collect_seq(numbers.iter().copied().map(Decimal))
        }
    }
}

impl<'de> Deserialize<'de> for Numbers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumbersVisitor).map(Numbers)
    }
}

struct NumbersVisitor;

impl<'de> de::Visitor<'de> for NumbersVisitor {
    type Value = Vec<f64>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list of numbers, or floats in Base64")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, list: A) -> Result<Vec<f64>, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(list))
    }

    fn visit_map<A: de::MapAccess<'de>>(self, map: A) -> Result<Vec<f64>, A::Error> {
        match Binary::deserialize(MapAccessDeserializer::new(map))? {
            Binary::Float32(text) => floats(&text, |bytes| f32::from_le_bytes(bytes).into()),
            Binary::Float64(text) => floats(&text, f64::from_le_bytes),
        }
    }
}

fn floats<const SIZE: usize, E: de::Error>(base64: &str, float: fn([u8; SIZE]) -> f64) -> Result<Vec<f64>, E> {
    let bytes = STANDARD.decode(base64).map_err(E::custom)?;
    let (whole, []) = bytes.as_chunks() else { return Err(E::custom("a list of floats was cut short")) };
    let numbers: Vec<f64> = whole.iter().copied().map(float).collect();
    if numbers.iter().all(|number| number.is_finite()) { Ok(numbers) } else { Err(E::custom("a float is not finite")) }
}

/// A list of simplices, each stored as its vertices minus those of the simplex before. A missing vertex counts as 0.
///
/// In sorted edges and in parts of grids the same few differences recur, where the indices themselves do not.
#[derive(Serialize, Deserialize)]
pub(super) struct Differences(Vec<Vec<i64>>);

impl Differences {
    pub(super) fn of(simplices: impl Iterator<Item = impl AsRef<[u32]>>) -> Differences {
        let mut before = Vec::new();
        let mut differences = Vec::new();
        for simplex in simplices {
            let simplex = simplex.as_ref();
            before.resize(simplex.len(), 0);
            differences.push(simplex.iter().zip(&before).map(|(&now, &was)| i64::from(now) - i64::from(was)).collect());
            before.copy_from_slice(simplex);
        }
        Differences(differences)
    }

    /// The simplices, or `None` if one is empty, is not sorted, or has a vertex that is not below `vertex_count`.
    pub(super) fn simplices(&self, vertex_count: usize) -> Option<Rows<u32>> {
        let mut simplex: Vec<u32> = Vec::new();
        let mut simplices = Rows::default();
        for differences in &self.0 {
            simplex.resize(differences.len(), 0);
            for (vertex, &difference) in simplex.iter_mut().zip(differences) {
                *vertex = i64::from(*vertex).checked_add(difference)?.try_into().ok()?;
            }
            if *simplex.last()? as usize >= vertex_count || !simplex.is_sorted_by(|a, b| a < b) {
                return None;
            }
            simplices.push(simplex.iter().copied());
        }
        Some(simplices)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_take_their_shortest_form_and_read_back() {
        // 0.1 in 32 bits is 0x3dcccccd, and a third in 64 bits is 0x3fd5555555555555.
        let cases = [
            (vec![], "[]"),
            (vec![255.0, -0.0, 0.25, 0.12345678], "[255,-0.0,0.25,0.12345678]"),
            (vec![0.1f32.into()], r#"{"float32":"zczMPQ=="}"#),
            (vec![1.0 / 3.0], r#"{"float64":"VVVVVVVV1T8="}"#),
        ];
        for (numbers, json) in cases {
            let numbers = Numbers(numbers);
            assert_eq!(serde_json::to_string(&numbers).unwrap(), json);
            assert_eq!(serde_json::from_str::<Numbers>(json).unwrap(), numbers);
        }
    }
}
