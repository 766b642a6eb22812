//! A filtration simplex by simplex: lines of `a b c : 4`, or GUDHI's `([0, 1, 2], 4.0)` and `[0, 1, 2] -> 4.0`.

use crate::format::build::{SimplexList, VertexData};
use crate::format::text::{Decimal, Labels, is_comment, is_missing, is_word, lines};
use crate::format::{Fault, Place, ReadAttempt, ReadError};
use crate::words::quoted;

/// The lines that are neither empty nor comments, without a comment at their end.
fn content(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let trimmed = lines(text).map(|(number, line)| (number, line.split(" # ").next().unwrap_or_default().trim()));
    trimmed.filter(|(_, line)| !line.is_empty() && !is_comment(line))
}

/// The vertices and the value of each simplex on a line. There may be several, since Python prints a list on one line.
fn entries(line: &str) -> Option<Vec<(&str, &str)>> {
    let tuple = line.trim_start_matches(['[', ' ']).strip_prefix('(');
    let Some(mut rest) = tuple.filter(|rest| rest.starts_with(['[', '(']) && !line.contains(':')) else {
        let (vertices, value) = line.rsplit_once("->").or_else(|| line.rsplit_once(':'))?;
        return Some(vec![(vertices, value.trim())]);
    };
    let mut entries = Vec::new();
    loop {
        let (vertices, after) = rest.split_once([']', ')'])?;
        let (value, after) = after.trim_start().strip_prefix(',')?.split_once(')')?;
        // NumPy 2 prints `np.float64(0.5)`.
        entries.push((vertices, value.rsplit('(').next()?.trim()));
        match after.trim_start_matches([')', ',', ' ']) {
            "" | "]" => return Some(entries),
            next => rest = next.strip_prefix('(')?,
        }
    }
}

/// The labels of a simplex, between commas if there are any and otherwise between blanks.
fn labels(vertices: &str) -> impl Iterator<Item = &str> {
    let inside = vertices.trim().trim_start_matches(['[', '{', '(']).trim_end_matches([']', '}', ')']);
    let separators: &[char] = if inside.contains(',') { &[','] } else { &[' ', '\t'] };
    inside.split(separators).map(|label| label.trim().trim_matches(['"', '\''])).filter(|label| !label.is_empty())
}

/// Whether most of the first lines are simplices with values.
pub(in crate::format) fn matches(text: &str) -> bool {
    let mut count = 0;
    let mut sizes = Vec::new();
    let mut is_marked = false;
    for (_, line) in content(text).take(64) {
        count += 1;
        let Some((vertices, value)) = entries(line).map(|entries| entries[0]) else { continue };
        if !value.is_empty() && !is_word(value) && !vertices.contains(':') && !value.contains(' ') {
            sizes.push(labels(vertices).count());
            // Times and names such as `chr1:100` have a colon too, but no blank or bracket beside it.
            is_marked |=
                vertices.ends_with([' ', '\t', ']', '}']) || line.contains(": ") || line.starts_with(['(', '[']);
        }
    }
    // Arrows also stand between the two ends of an edge.
    let is_edge_list = sizes.iter().all(|&size| size == 1) && text.contains("->") && !text.contains('[');
    let has_sizes = sizes.iter().any(|&size| size != sizes[0]) && sizes.len() == count;
    2 * sizes.len() > count && (is_marked || has_sizes) && !is_edge_list
}

pub(in crate::format) fn parse(text: &str, attempt: &mut ReadAttempt) -> Result<SimplexList<'static>, ReadError> {
    let mut names = Labels::default();
    let mut simplices = Vec::new();
    let mut places = Vec::new();
    let mut skipped = Vec::new();
    for (index, (number, line)) in content(text).enumerate() {
        let place = Place::Line(number);
        let entries = entries(line);
        let is_heading = match entries.as_deref() {
            Some([(_, value)]) => {
                line.ends_with(':')
                    || ["value", "filtration", "time", "filtration value"].contains(&value.to_lowercase().as_str())
            }
            Some(_) => false,
            None => line.split_whitespace().any(|word| word.len() > 3 && word.chars().all(char::is_alphabetic)),
        };
        if index == 0 && is_heading {
            attempt.note(format!("Line {number} was skipped as a title: {}.", quoted(line)));
            continue;
        }
        let remedy = "write `vertices : value`, and check whether the file is truncated";
        let malformed = || ReadError::new(format!("{} is not a simplex with a value", quoted(line)), remedy).at(place);
        for (vertices, value) in entries.ok_or_else(malformed)? {
            if attempt.options.skip_incomplete && is_missing(value) {
                skipped.push(place);
                continue;
            }
            let value = Decimal::Point.value_of(value).map_err(|error| error.at(place))?;
            let simplex: Vec<u32> = labels(vertices).map(|label| names.vertex(label)).collect();
            attempt.vertex_count(names.0.len() as u64)?;
            if simplex.is_empty() {
                return Err(malformed());
            }
            simplices.push((simplex, value));
            places.push(place);
        }
    }
    if simplices.is_empty() {
        return Err(ReadError::empty());
    }
    attempt.note_skipped(skipped.len(), "simplex", skipped);
    if simplices.len() > 1 && simplices.iter().all(|(simplex, _)| simplex.len() == 1) {
        attempt.note(
            "Each line was read as one vertex; the vertices of an edge need a blank between them, as in `a b : 1`.",
        );
    }
    let (names, index) = names.numbered(attempt);
    for ((simplex, _), &place) in simplices.iter_mut().zip(&places) {
        for vertex in simplex.iter_mut() {
            *vertex = index[*vertex as usize];
        }
        simplex.sort_unstable();
        if let Some(&[vertex, _]) = simplex.array_windows().find(|[a, b]| a == b) {
            let cause = format!("the simplex names {} twice", quoted(&names[vertex as usize]));
            return Err(ReadError::new(cause, "name each vertex once").because(Fault::NotAFiltration).at(place));
        }
    }
    Ok(SimplexList {
        count: names.len(),
        simplices,
        vertices: VertexData::labelled(names),
        place: Box::new(move |at| Some(places[at])),
    })
}
