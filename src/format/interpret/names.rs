//! What the name of a column or an attribute says about what it holds.

use crate::format::text::key;

/// Names for the values of edges, the likeliest first.
pub(in crate::format) const VALUE_NAMES: [&str; 11] =
    ["value", "weight", "filtration", "distance", "dist", "length", "gewicht", "wert", "cost", "score", "strength"];

/// Whole names of what programs write beside an edge, and that is never its value.
const IDENTIFIERS: &str = "unnamed0 type label timeset index edgeindex edgeid networkxkey suid uid guid uuid fid gid \
    oid eid osmid objectid rowid pmid";

const GROUP_WORDS: [&str; 7] = ["cluster", "label", "class", "group", "category", "type", "community"];

/// The words of a name such as `seurat_clusters` or `edgeId`, in lower case and without a plural's s.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in name.chars() {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    let words = spaced.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty());
    let singular =
        |word: String| word.strip_suffix('s').filter(|stem| !stem.ends_with('s')).unwrap_or(&word).to_owned();
    words.map(str::to_lowercase).map(singular).collect()
}

/// Whether a name stands for an identifier, whose numbers measure nothing.
pub(in crate::format) fn is_identifier(name: &str) -> bool {
    let ends_like_one = words(name).last().is_some_and(|word| matches!(word.as_str(), "id" | "key" | "identifier"));
    ends_like_one || key(name).is_empty() || IDENTIFIERS.split(' ').any(|known| known == key(name))
}

/// Whether a name stands for the number of a group that a point belongs to.
pub(super) fn is_category(name: &str) -> bool {
    let words = words(name);
    let is_count = words.first().is_some_and(|word| matches!(word.as_str(), "n" | "num" | "number"));
    let ends_like_one = words.last().is_some_and(|word| GROUP_WORDS.contains(&word.as_str()));
    ends_like_one && !is_count || words.iter().any(|word| word == "leiden" || word == "louvain")
}

/// Whether an attribute of this name says how to draw an edge.
pub(super) fn is_drawing(name: &str) -> bool {
    is_colour(name) || matches!(key(name).as_str(), "size" | "width" | "thickness" | "curvature" | "opacity")
}

pub(super) fn is_colour(name: &str) -> bool {
    matches!(key(name).as_str(), "color" | "colour")
}

/// Whether a name has a word for the values of edges in it, as `combined_score` has.
pub(super) fn mentions_a_value(name: &str) -> bool {
    words(name).iter().any(|word| VALUE_NAMES.contains(&word.as_str()))
}

/// Whether a name has a word for an end of an edge in it, as `target_gene` has.
pub(super) fn mentions_an_end(name: &str) -> bool {
    let is_end = |word: &str| matches!(word, "source" | "target" | "from" | "to" | "parent" | "child" | "sender");
    words(name).iter().any(|word| is_end(word))
}

pub(in crate::format) fn is_latitude(name: &str) -> bool {
    words(name).iter().any(|word| matches!(word.as_str(), "lat" | "latitude" | "breitengrad"))
}

pub(in crate::format) fn is_longitude(name: &str) -> bool {
    words(name).iter().any(|word| matches!(word.as_str(), "lon" | "lng" | "long" | "longitude" | "längengrad"))
}
