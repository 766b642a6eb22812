//! Reading a decimal number in code that the page runs. The standard parser would add 13 kB to its download.

#[cfg(not(all(feature = "page", target_arch = "wasm32")))]
pub(crate) fn parse(text: &str) -> Option<f64> {
    text.parse().ok()
}

/// The browser's parser, held to the standard one's grammar.
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub(crate) fn parse(text: &str) -> Option<f64> {
    let sign = if text.starts_with('-') { -1.0 } else { 1.0 };
    match text.strip_prefix(['+', '-']).unwrap_or(text).to_ascii_lowercase().as_str() {
        "inf" | "infinity" => Some(sign * f64::INFINITY),
        "nan" => Some(f64::NAN),
        // JavaScript would also take spaces, other bases, and nothing at all.
        digits if digits.is_empty() || !digits.bytes().all(|byte| b"0123456789.e+-".contains(&byte)) => None,
        _ => Some(wasm_bindgen::JsValue::from(text).unchecked_into_f64()).filter(|value| !value.is_nan()),
    }
}

#[cfg(all(test, feature = "page", target_arch = "wasm32"))]
mod tests {
    use rand::{RngExt, SeedableRng};
    use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

    wasm_bindgen_test_configure!(run_in_browser);

    #[wasm_bindgen_test]
    fn the_browser_reads_what_the_standard_parser_does() {
        let bits = |value: f64| (!value.is_nan()).then_some(value.to_bits());
        let check = |text: &str| assert_eq!(super::parse(text).map(bits), text.parse().ok().map(bits), "{text:?}");
        let pieces = ["", "0", "17", "400", ".", "e", "E", "+", "-", " ", "x", "b", "_", "inf", "Infinity", "NaN"];
        for index in 0..pieces.len().pow(4) {
            check(&[0, 1, 2, 3].map(|place| pieces[index / pieces.len().pow(place) % pieces.len()]).concat());
        }
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for digits in (0..25).cycle().take(20_000) {
            check(&format!("{:.digits$e}", f64::from_bits(random.random())));
        }
    }
}
