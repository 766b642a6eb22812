//! Vertices by their labels, which may be spelt in more than one way.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::is_plain_integer;
use crate::format::ReadAttempt;
use crate::format::guard::unguarded;
use crate::words::quoted;

/// A label with its accents composed (NFC). Labels that are equal in this form are one vertex.
pub(in crate::format) fn composed(label: &str) -> Cow<'_, str> {
    if label.is_ascii() { label.into() } else { label.nfc().collect::<String>().into() }
}

/// The labels, numbered in the order in which they come.
#[derive(Default)]
pub(in crate::format) struct Labels(pub HashMap<String, u32>);

impl Labels {
    /// The number of a label. A new label gets the next number.
    pub fn vertex(&mut self, label: &str) -> u32 {
        if let Some(&vertex) = self.0.get(label) {
            return vertex;
        }
        let next = self.0.len() as u32;
        self.0.insert(label.to_owned(), next);
        next
    }

    pub fn in_order(&self) -> Vec<&str> {
        let mut labels = vec![""; self.0.len()];
        for (label, &vertex) in &self.0 {
            labels[vertex as usize] = label;
        }
        labels
    }

    /// The labels of the vertices, and the vertex for each number that [`Labels::vertex`] gave. If all labels are whole
    /// numbers they are sorted, and `1` and `1.0` become one vertex.
    pub fn numbered(&self, attempt: &mut ReadAttempt) -> (Vec<String>, Vec<u32>) {
        let labels = self.in_order();
        let canonical = |label: &&str| {
            let number = label.parse::<f64>().ok().filter(|x| x.fract() == 0.0 && (0.0..9e15).contains(x))? as u64;
            Some((number, if is_plain_integer(label) { (*label).to_owned() } else { number.to_string() }))
        };
        let Some(numbers) = labels.iter().map(canonical).collect::<Option<Vec<_>>>() else {
            let (names, index) = without_equivalents(&labels, attempt);
            note_lookalikes(&names, attempt);
            return (names, index);
        };
        let mut sorted = numbers.clone();
        sorted.sort();
        sorted.dedup();
        let index: Vec<u32> =
            numbers.iter().map(|number| sorted.partition_point(|other| other < number) as u32).collect();
        if sorted.len() < numbers.len() {
            note_merged_numbers(&labels, &index, attempt);
        }
        (sorted.into_iter().map(|number| number.1).collect(), index)
    }
}

/// Names two spellings of one number, since they may have been meant as two names.
fn note_merged_numbers(labels: &[&str], index: &[u32], attempt: &mut ReadAttempt) {
    let mut spellings = HashMap::new();
    for (label, vertex) in labels.iter().zip(index) {
        if let Some(first) = spellings.insert(vertex, label) {
            let example = format!("{} and {}", quoted(first), quoted(label));
            attempt.note(format!("Labels that are the same number, such as {example}, are one vertex."));
            return;
        }
    }
}

/// Makes one vertex of labels that differ only in how their accents are encoded.
fn without_equivalents(labels: &[&str], attempt: &mut ReadAttempt) -> (Vec<String>, Vec<u32>) {
    if !attempt.conventions.composed_accents || labels.iter().all(|label| label.is_ascii()) {
        let names = labels.iter().map(|label| unguarded(label).to_owned()).collect();
        return (names, (0..labels.len() as u32).collect());
    }
    let mut forms = Labels::default();
    let mut names = Vec::new();
    let mut index = Vec::new();
    let mut example = None;
    for label in labels {
        let form = composed(label);
        let vertex = forms.vertex(&form);
        match names.get_mut(vertex as usize) {
            Some(name) => {
                *name = unguarded(&form).to_owned();
                example.get_or_insert(quoted(&form));
            }
            None => names.push(unguarded(label).to_owned()),
        }
        index.push(vertex);
    }
    if let Some(label) = example {
        let note = format!("Labels such as {label} have their accents encoded in two ways, and are one vertex each.");
        attempt.note(note);
    }
    (names, index)
}

/// Notes the first two labels that may be one name typed in two ways. A long list was hardly typed by hand, so beyond
/// its start only the labels that are not ASCII are compared.
pub(in crate::format) fn note_lookalikes(names: &[String], attempt: &mut ReadAttempt) {
    let mut first_spellings = HashMap::new();
    for (index, name) in names.iter().enumerate().filter(|(index, name)| *index < 10_000 || !name.is_ascii()) {
        // NFKC makes full-width letters and ligatures plain. Single letters are often told apart by their case.
        let plain: String = name.nfkc().collect();
        let folded = if plain.chars().nth(1).is_some() { plain.trim_end_matches('.').to_lowercase() } else { plain };
        let first = &names[*first_spellings.entry(folded).or_insert(index)];
        if first != name {
            attempt.note(format!("{} and {} look alike, but were read as two vertices.", quoted(first), quoted(name)));
            return;
        }
    }
}
