//! Counts and quotations in messages.

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// A count with its noun: `1 edge`, `1,200 vertices`.
pub(crate) fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    let noun = match noun {
        _ if count == 1 => noun.to_owned(),
        "simplex" => "simplices".to_owned(),
        "entry" => "entries".to_owned(),
        _ => match noun.strip_suffix("vertex") {
            Some(prefix) => format!("{prefix}vertices"),
            None => format!("{noun}s"),
        },
    };
    format!("{} {noun}", grouped(count))
}

/// A piece of a file in quotes, kept short and free of control characters.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{:?}", format!("{}…", &text[..end])),
        None => format!("{text:?}"),
    }
}

/// What a homology class of this degree, from 0 up, is called.
#[cfg(feature = "protocol")]
pub(crate) fn class_noun(degree: i32, plural: bool) -> String {
    let ending = if plural { "s" } else { "" };
    match degree {
        ..=0 => format!("component{ending}"),
        1 => format!("loop{ending}"),
        2 => format!("void{ending}"),
        _ => format!("{degree}-dimensional hole{ending}"),
    }
}
