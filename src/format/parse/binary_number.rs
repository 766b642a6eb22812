//! Numbers of any width and byte order in binary files.

/// The type of a stored number.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Number {
    pub kind: Kind,
    pub size: usize,
    pub big_endian: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Signed,
    Unsigned,
    /// IEEE 754, of 2, 4, 8 or 16 bytes.
    Float,
    /// The 80-bit float of x86, padded to 12 or 16 bytes.
    Extended,
}

impl Number {
    /// The type that NumPy describes as `<f8`, say.
    pub fn of_numpy(description: &str) -> Option<Number> {
        let [order @ (b'<' | b'>' | b'|' | b'='), kind, size @ ..] = description.as_bytes() else { return None };
        let size = str::from_utf8(size).ok()?.parse().ok()?;
        let kind = match (kind, size) {
            (b'f', 2 | 4 | 8) => Kind::Float,
            (b'f', 12 | 16) => Kind::Extended,
            (b'i', 1 | 2 | 4 | 8) => Kind::Signed,
            (b'u', 1 | 2 | 4 | 8) | (b'b', 1) => Kind::Unsigned,
            _ => return None,
        };
        Some(Number { kind, size, big_endian: *order == b'>' })
    }

    pub fn bits(self, bytes: &[u8]) -> u128 {
        let join = |bits: u128, &byte: &u8| bits << 8 | u128::from(byte);
        if self.big_endian { bytes.iter().fold(0, join) } else { bytes.iter().rfold(0, join) }
    }

    /// The number in `bytes`, or `None` if the type is a float.
    pub fn whole(self, bytes: &[u8]) -> Option<i128> {
        let unused = 128 - 8 * self.size;
        match self.kind {
            Kind::Signed => Some((self.bits(bytes) << unused) as i128 >> unused),
            Kind::Unsigned => Some(self.bits(bytes) as i128),
            Kind::Float | Kind::Extended => None,
        }
    }

    /// The nearest `f64` to the number in `bytes`.
    pub fn value(self, bytes: &[u8]) -> f64 {
        // Most arrays have this type, and its entries are read many times over.
        if let (Kind::Float, false, Ok(bytes)) = (self.kind, self.big_endian, bytes.try_into()) {
            return f64::from_le_bytes(bytes);
        }
        let bits = self.bits(bytes);
        let unused = 128 - 8 * self.size;
        match (self.kind, self.size) {
            (Kind::Float, 8) => f64::from_bits(bits as u64),
            (Kind::Float, 4) => f32::from_bits(bits as u32).into(),
            (Kind::Float, 2) => float(bits, 5, 10),
            (Kind::Float, _) => float(bits, 15, 112),
            // Without its explicit leading bit, the 80-bit float has the layout of the IEEE floats.
            (Kind::Extended, _) => {
                let sign_and_exponent = bits >> 64 & 0xffff;
                let fraction = bits & ((1 << 63) - 1);
                float(sign_and_exponent << 63 | fraction, 15, 63)
            }
            (Kind::Signed, _) => ((bits << unused) as i128 >> unused) as i64 as f64,
            (Kind::Unsigned, _) => bits as u64 as f64,
        }
    }
}

/// A binary float with a sign, an exponent and a fraction of these widths. A finite float beyond the range of `f64`
/// gives −∞, which every reader refuses; +∞ would be taken for no edge.
fn float(bits: u128, exponent_bits: u32, fraction_bits: u32) -> f64 {
    let fraction = bits & ((1 << fraction_bits) - 1);
    let top = (1 << exponent_bits) - 1;
    let exponent = (bits >> fraction_bits) as i32 & top;
    let sign = if bits >> (fraction_bits + exponent_bits) & 1 == 0 { 1.0 } else { -1.0 };
    if exponent == top {
        return if fraction == 0 { sign * f64::INFINITY } else { f64::NAN };
    }
    let significand = (fraction | u128::from(exponent > 0) << fraction_bits) as f64 / (1u128 << fraction_bits) as f64;
    // The power of two is applied in two halves, since for a subnormal result it is too small to be one normal float.
    let power = (exponent.max(1) - top / 2).clamp(-2000, 2000);
    let two_to = |power: i32| f64::from_bits(((1023 + power) as u64) << 52);
    let size = significand * two_to(power / 2) * two_to(power - power / 2);
    if size.is_finite() { sign * size } else { f64::NEG_INFINITY }
}
