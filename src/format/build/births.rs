//! When each vertex of a graph is born.

use super::{Graph, Pairs};
use crate::filtration::Edge;
use crate::format::{Fault, Format, ReadAttempt, ReadError, Setting};
use crate::number::Exact;
use crate::words::counted;

impl Graph<'_> {
    /// The birth of every vertex. The defaults look at all edges, so that a cut does not move them.
    pub(super) fn all_births(&self, attempt: &mut ReadAttempt) -> Result<Vec<f64>, ReadError> {
        if let Pairs::Cloud(_) = self.pairs {
            return Ok(vec![0.0; self.count]);
        }
        // The first edge at each vertex, or 0 if that is earlier.
        let mut births = vec![0.0f64; self.count];
        let mut greatest = 0.0f64;
        self.pairs.for_each(self.count, |edge| {
            greatest = greatest.max(edge.value);
            if edge.value < 0.0 {
                births[edge.a as usize] = births[edge.a as usize].min(edge.value);
                births[edge.b as usize] = births[edge.b as usize].min(edge.value);
            }
        });
        let least = births.iter().copied().fold(0.0, f64::min);
        let early = self.edge_before_its_vertex();
        let are_dropped = self.births_are_optional && early.is_some();
        if self.has_one_default_birth || self.births.is_empty() || are_dropped {
            births.fill(least);
        }
        if are_dropped {
            attempt.note(
                "The diagonal, or the loops, were not used as births, since some come after an edge at their vertex.",
            );
        } else if let Some((edge, vertex, birth)) = early {
            return Err(self.early_edge(edge, vertex, birth, attempt.options.negate));
        } else {
            self.births.iter().for_each(|&(vertex, birth)| births[vertex as usize] = birth);
            self.note_births(attempt);
        }

        // A list of negative values is what negation writes.
        let is_signed = least < 0.0
            && (greatest > 0.0 || matches!(self.pairs, Pairs::Dense(_)))
            && self.births.iter().all(|birth| birth.1 >= 0.0);
        let may_be_correlations = (is_signed || are_dropped && self.births.iter().all(|birth| birth.1.abs() <= 1.0))
            && -1.0 <= least
            && greatest <= 1.0;
        if may_be_correlations && !attempt.options.negate && attempt.format != Some(Format::Json) {
            let text = "The values are from −1 to 1, and look like correlations.";
            attempt.guess(text, [Setting::Negate(true)], "if the strongest should enter first");
        }
        Ok(births)
    }

    /// The first edge that enters before the given birth of one of its ends, with that end and its birth.
    fn edge_before_its_vertex(&self) -> Option<(Edge, u32, f64)> {
        if self.births.is_empty() {
            return None;
        }
        let mut given = vec![f64::NEG_INFINITY; self.count];
        self.births.iter().for_each(|&(vertex, birth)| given[vertex as usize] = birth);
        let mut early = None;
        self.pairs.for_each(self.count, |edge| {
            let late_end = [edge.a, edge.b].into_iter().find(|&end| given[end as usize] > edge.value);
            early = early.or(late_end.map(|vertex| (edge, vertex, given[vertex as usize])));
        });
        early
    }

    fn note_births(&self, attempt: &mut ReadAttempt) {
        match self.pairs {
            _ if self.births.is_empty() || self.births_are_stated => {}
            Pairs::Dense(_) => attempt.note("The diagonal is not zero, and was read as the births of the vertices."),
            _ => attempt.note(format!(
                "A row that joins a vertex to itself gives its birth ({}).",
                counted(self.births.len(), "entry")
            )),
        }
    }

    fn early_edge(&self, edge: Edge, vertex: u32, birth: f64, is_negated: bool) -> ReadError {
        // Adding 0 turns −0 into 0.
        let [value, birth] = [edge.value, birth].map(|value| Exact(if is_negated { -value } else { value } + 0.0));
        let [a, b, name] = [edge.a, edge.b, vertex].map(|vertex| self.vertices.name(vertex));
        let cause = format!("the edge {a}–{b} enters at {value}, before its vertex {name} at {birth}");
        let error = if is_negated {
            ReadError::new(cause, "raise the vertex's value").or([Setting::Negate(false)], "")
        } else {
            let error = ReadError::new(cause, "lower the vertex's value");
            error.or([Setting::Negate(true)], "if the values are strengths, like correlations")
        };
        error.because(Fault::NotAFiltration).at((self.locate)(Edge { value: value.0, ..edge }))
    }
}
