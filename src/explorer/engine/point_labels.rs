//! Labels for new points, in the style of those that a cloud has.

use std::collections::HashSet;

use crate::Filtration;

/// Labels of up to this many letters are continued as a, b, c. Longer labels are taken to be words.
const MAX_LETTERS: usize = 2;

/// An endless list of labels, none of which the cloud had when it was read.
pub(super) struct NewLabels {
    taken: HashSet<String>,
    next: Counter,
}

enum Counter {
    /// a to z and then aa, as the columns of a spreadsheet are counted. `first` is the letter a in the cloud's case.
    Letters { first: u8, index: u64 },
    /// A prefix, and a number that is padded with zeros to a width.
    Numbered { prefix: String, width: usize, number: u64 },
}

impl NewLabels {
    pub(super) fn after(cloud: &Filtration) -> NewLabels {
        let labels: Vec<String> = (0..cloud.vertex_count() as u32).map(|vertex| cloud.label(vertex).into()).collect();
        let next = letters(&labels).or_else(|| numbered(labels.last()?));
        let next = next.unwrap_or(Counter::Numbered { prefix: "p".into(), width: 1, number: 1 });
        NewLabels { taken: labels.into_iter().collect(), next }
    }

    pub(super) fn take(&mut self) -> String {
        loop {
            let label = self.next.take();
            if !self.taken.contains(&label) {
                return label;
            }
        }
    }
}

/// A counter in letters, if every label has one or two letters and all have the same case.
fn letters(labels: &[String]) -> Option<Counter> {
    let is_in_case = |first: u8, label: &str| {
        (1..=MAX_LETTERS).contains(&label.len()) && label.bytes().all(|letter| (first..first + 26).contains(&letter))
    };
    let first = [b'a', b'A'].into_iter().find(|&first| labels.iter().all(|label| is_in_case(first, label)))?;
    Some(Counter::Letters { first, index: 0 })
}

/// A counter that continues after `last`, if that label ends in a number.
fn numbered(last: &str) -> Option<Counter> {
    let prefix = last.trim_end_matches(|character: char| character.is_ascii_digit());
    let digits = &last[prefix.len()..];
    let number: u32 = digits.parse().ok()?;
    Some(Counter::Numbered { prefix: prefix.into(), width: digits.len(), number: u64::from(number) + 1 })
}

impl Counter {
    fn take(&mut self) -> String {
        match self {
            Counter::Letters { first, index } => {
                *index += 1;
                let mut label = String::new();
                let mut rest = *index;
                while rest > 0 {
                    rest -= 1;
                    label.insert(0, char::from(*first + (rest % 26) as u8));
                    rest /= 26;
                }
                label
            }
            Counter::Numbered { prefix, width, number } => {
                let label = format!("{prefix}{number:0width$}", width = *width);
                *number += 1;
                label
            }
        }
    }
}
