//! Lists in running text.

use crate::words::grouped;

/// "a, b and c", or the first `most` "and 4 more".
pub(crate) fn listed(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let count = items.len();
    let mut items: Vec<String> = items.take(if count > most + 1 { most } else { count }).collect();
    let last = if items.len() < count { Some(format!("{} more", grouped((count - most) as u64))) } else { items.pop() };
    let last = last.unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_read_as_english() {
        let names = |count: usize| listed((0..count).map(|index| index.to_string()), 2);
        assert_eq!([names(1), names(3), names(5)], ["0", "0, 1 and 2", "0, 1 and 3 more"]);
    }
}
