//! The table of generators and the log of a run, for spreadsheets and for programs.

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::format::guard::guarded;
use crate::format::write::{csv_writer, io_error, list, needs_quotes};
use crate::number::Exact;
use crate::{Deletion, Filtration, Generator, Kind, Reason, Slack};

/// How a list of records is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Layout {
    Csv,
    /// One JSON list.
    Json,
    /// One JSON object a line.
    JsonLines,
}

/// What the table says about one candidate.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct TableRow {
    pub generator: Generator,
    pub value: f64,
    /// `None` if the link is too large to reduce.
    pub cost: Option<Exact>,
    pub slack: Option<Slack>,
    /// What a run has done with the candidate, in a word. `None` if there is no run.
    pub status: Option<&'static str>,
    /// The step that deleted it, from 1.
    pub step: Option<usize>,
    /// The round that deleted it, from 0.
    pub round: Option<usize>,
    /// Why the run deleted or kept it.
    pub reason: Option<Reason>,
}

/// Writes a row for each candidate. Every layout gives labels and indices.
pub(crate) fn write_table(
    out: &mut dyn Write,
    filtration: &Filtration,
    rows: impl Iterator<Item = TableRow>,
    layout: Layout,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct Labelled {
        labels: Vec<String>,
        #[serde(flatten)]
        row: TableRow,
    }
    if layout != Layout::Csv {
        let labels = |row: &TableRow| row.generator.vertices().map(|v| filtration.label(v).into_owned()).collect();
        return json(out, rows.map(|row| Labelled { labels: labels(&row), row }), layout);
    }
    let names =
        ["value", "cost", "left", "right", "backward", "forward", "margin", "status", "step", "round", "reason"];
    let cells = |row: TableRow| {
        let mut cells = vec![Exact(row.value).to_string(), cell(row.cost)];
        cells.extend(match row.slack {
            Some(Slack { window: [left, right], backward, forward, margin, .. }) => {
                [left, right, backward, forward, margin].map(|value| Exact(value).to_string())
            }
            None => Default::default(),
        });
        cells.extend([cell(row.status), cell(row.step), cell(row.round), cell(row.reason)]);
        (row.generator, cells)
    };
    csv(out, filtration, &names, rows.map(cells))
}

/// Writes the deletions of a run on `filtration`, in order.
pub(crate) fn write_log(
    out: &mut dyn Write,
    filtration: &Filtration,
    deletions: impl Iterator<Item = Deletion>,
    layout: Layout,
) -> io::Result<()> {
    if layout != Layout::Csv {
        return json(out, deletions, layout);
    }
    let cells = |Deletion { generator, cost, round, .. }| (generator, vec![Exact(cost).to_string(), round.to_string()]);
    csv(out, filtration, &["cost", "round"], deletions.map(cells))
}

fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn json(out: &mut dyn Write, records: impl Iterator<Item = impl Serialize>, layout: Layout) -> io::Result<()> {
    if layout == Layout::Json {
        list(out, records)?;
        return writeln!(out);
    }
    for record in records {
        writeln!(out, "{}", serde_json::to_string(&record)?)?;
    }
    Ok(())
}

/// Writes each generator's labels and indices, and then its cells, which are called `names`.
fn csv(
    out: &mut dyn Write,
    filtration: &Filtration,
    names: &[&str],
    records: impl Iterator<Item = (Generator, Vec<String>)>,
) -> io::Result<()> {
    let mut labels = (0..filtration.vertex_count() as u32).filter_map(|vertex| filtration.given_label(vertex));
    let mut csv = csv_writer(out, labels.any(needs_quotes));
    let ends: &[&str] = match filtration.kind() {
        Kind::Flag => &["source", "target", "source_index", "target_index"],
        Kind::LowerStar => &["vertex", "index"],
    };
    csv.write_record(ends.iter().chain(names)).map_err(io_error)?;
    for (generator, cells) in records {
        let labels = generator.vertices().map(|vertex| guarded(filtration.label(vertex)).into_owned());
        let indices = generator.vertices().map(|vertex| vertex.to_string());
        csv.write_record(labels.chain(indices).chain(cells)).map_err(io_error)?;
    }
    csv.flush()
}
