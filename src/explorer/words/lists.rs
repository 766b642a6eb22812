//! Lists in running text.

use crate::words::grouped;

/// Joins items as in "a, b and c". A long list is cut after `most` items, as in "a, b and 4 more".
pub(crate) fn listed(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let count = items.len();
    // Naming one more item takes no more room than "and 1 more".
    let is_cut = count > most + 1;
    let mut items: Vec<String> = items.take(if is_cut { most } else { count }).collect();
    if is_cut {
        items.push(format!("{} more", grouped((count - most) as u64)));
    }
    let last = items.pop().unwrap_or_default();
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
