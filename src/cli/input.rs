//! The input file, and the options for reading it.

use std::borrow::Cow;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Failure;
use super::terminal::say;
use crate::Filtration;
use crate::format::{
    self, Axis, Column, Faces, Format, Limits, Loaded, Merge, Metric, ReadError, ReadOptions, Setting, Threshold,
    Trimmer, with_commas,
};
use crate::number::Exact;

#[derive(Args)]
pub(super) struct Input {
    /// The file to read, or - for standard input
    #[arg(value_name = "INPUT", help_heading = None)]
    pub path: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(super) struct Reading {
    /// The format of the input
    #[arg(long, value_name = "F", default_value = "auto", value_parser = format_name())]
    format: FormatChoice,
    /// Leave out the edges (of a lower-star filtration, the vertices) after T; `enclosing` cuts at the enclosing radius, which changes no diagram
    #[arg(long, value_name = "T|enclosing", allow_hyphen_values = true)]
    threshold: Option<Threshold>,
    /// Keep an edge only if it is among the K earliest at one of its ends
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    knn: Option<u32>,
    /// Keep N points, or rows of a distance matrix: the first, and then each the farthest from those before it
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    subsample: Option<u32>,
    /// The distance between points; great-circle takes latitude and longitude in degrees [default: euclidean]
    #[arg(long, value_name = "M", value_parser = one_of::<Metric>(METRICS))]
    metric: Option<Metric>,
    /// Coordinates wrap round after this length, as in a simulation box: one for all, or one for each (inf for none)
    #[arg(long, value_name = "L[,L…]", value_delimiter = ',', allow_hyphen_values = true)]
    period: Vec<f64>,
    /// Values are strengths: negate them, so that the largest enters first (a threshold applies after that)
    #[arg(long)]
    negate: bool,
    /// The coordinate that is the function on a mesh [default: z]
    #[arg(long, value_name = "AXIS", value_parser = one_of::<Axis>(&["x", "y", "z"]))]
    height: Option<Axis>,
    /// The columns to use, by header or by number from 1: source, target and value of edges; coordinates; a series. For a network, the attribute that holds the values, or a relation. For a mesh, the property to filter by
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    columns: Vec<Column>,
    /// One value for a pair that has several: repeated rows, both directions, an asymmetric matrix (before --negate)
    #[arg(long, value_name = "HOW", value_parser = one_of::<Merge>(&["min", "max", "mean", "sum"]))]
    merge: Option<Merge>,
    /// Entries equal to V are no edge, as the zeros of an adjacency matrix
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    absent: Option<f64>,
    /// A triangle includes its diagonal
    #[arg(long)]
    diagonal: bool,
    /// What a mesh's face with more than three corners is [default: polygons]
    #[arg(long, value_name = "KIND", value_parser = one_of::<Faces>(&["polygons", "simplices"]))]
    faces: Option<Faces>,
    /// Points are columns
    #[arg(long)]
    transpose: bool,
    /// Leave out the rows or pixels with a missing value, and count them
    #[arg(long)]
    skip_incomplete: bool,
    /// Let all edges of a list, a network or a sparse matrix enter at 1, whatever values they have
    #[arg(long)]
    no_values: bool,
    /// Refuse an input with more edges than this, and offer ways to cut it [default: 40000000, but `diagram` lists only the edges of points or a matrix that it needs]
    #[arg(long, value_name = "N")]
    max_edges: Option<u64>,
}

const METRICS: &[&str] = &["euclidean", "manhattan", "chebyshev", "cosine", "correlation", "great-circle"];

/// A format, or `None` for `auto`.
#[derive(Clone, Copy)]
struct FormatChoice(Option<Format>);

fn format_name() -> impl TypedValueParser<Value = FormatChoice> {
    let names = ["auto"].into_iter().chain(Format::ALL.iter().map(|format| format.name()));
    PossibleValuesParser::new(names).map(|name| FormatChoice(name.parse().ok()))
}

fn one_of<T: FromStr<Err = strum::ParseError> + Clone + Send + Sync + 'static>(
    names: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

/// Whether a path stands for standard input or output.
pub(super) fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Input {
    /// Reads the input, and says what it held.
    pub fn load(&self) -> Result<Filtration, Failure> {
        self.load_from(&self.path)
    }

    /// Reads the input, of which points and dense matrices get only the edges that the `trimmer` keeps. With
    /// `--max-edges` all edges are listed, because that limit is on the whole filtration.
    pub fn load_trimmed(&self, trimmer: Trimmer<'_>) -> Result<Filtration, Failure> {
        let options = ReadOptions { name: file_name(&self.path), ..self.reading.options() };
        let trimmer = self.reading.max_edges.is_none().then_some(trimmer);
        let loaded = format::read_with(&contents(&self.path, options.limits)?, &options, trimmer);
        Ok(announced(&self.path, loaded)?.filtration)
    }

    /// Reads another file with the same options. Its bytes are freed before any work starts.
    pub fn load_from(&self, path: &Path) -> Result<Filtration, Failure> {
        let options = ReadOptions { name: file_name(path), ..self.reading.options() };
        Ok(read(path, &contents(path, options.limits)?, &options)?.filtration)
    }
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            format: self.format.0,
            threshold: self.threshold,
            knn: self.knn,
            negate: self.negate,
            height: self.height,
            limits: Limits { edges: self.max_edges.unwrap_or(Limits::default().edges), ..Limits::default() },
            columns: self.columns.clone(),
            merge: self.merge,
            absent: self.absent,
            diagonal: self.diagonal,
            faces: self.faces,
            transpose: self.transpose,
            skip_incomplete: self.skip_incomplete,
            no_values: self.no_values,
            metric: self.metric,
            period: self.period.clone(),
            subsample: self.subsample,
            ..ReadOptions::default()
        }
    }
}

pub(super) fn file_name(path: &Path) -> Option<String> {
    path.file_name().map(|name| name.to_string_lossy().into_owned())
}

/// A file as messages name it.
fn described(path: &Path) -> Cow<'_, str> {
    if is_standard(path) { "standard input".into() } else { path.to_string_lossy() }
}

/// Reads the bytes of a file, and says what they held.
pub(super) fn read(path: &Path, bytes: &[u8], options: &ReadOptions) -> Result<Loaded, Failure> {
    announced(path, format::read(bytes, options))
}

/// Says what a file held, or how far reading got.
fn announced(path: &Path, loaded: Result<Loaded, ReadError>) -> Result<Loaded, Failure> {
    let name = described(path);
    let loaded = loaded.map_err(|error| {
        if let Some(reading) = error.reading() {
            let flag = error.format.map(|format| format!(" (--format {format})")).unwrap_or_default();
            say(format_args!("{name}: Read as {reading}{flag}."));
        }
        Failure::Fault(format!("{name}: {}", error.message_without_reading(as_flags)))
    })?;
    say(format_args!("{name}: {}", loaded.summary));
    for note in &loaded.notes {
        let kind = if note.is_guess { "warning" } else { "note" };
        say(format_args!("{kind}: {}", note.message(as_flags)));
    }
    Ok(loaded)
}

/// Settings as the command takes them.
fn as_flags(settings: &[Setting]) -> String {
    let switch = |name: &str, is_on: bool| format!("{}--{name}", if is_on { "" } else { "no " });
    let flag = |setting: &Setting| match setting {
        Setting::Format(format) => format!("--format {format}"),
        Setting::Threshold(Some(threshold)) => format!("--threshold {threshold}"),
        Setting::Threshold(None) => switch("threshold", false),
        Setting::Knn(Some(count)) => format!("--knn {count}"),
        Setting::Knn(None) => switch("knn", false),
        Setting::Negate(is_on) => switch("negate", *is_on),
        Setting::Height(axis) => format!("--height {axis}"),
        Setting::Columns(columns) if columns.is_empty() => switch("columns", false),
        Setting::Columns(columns) => format!("--columns {}", shell_word(&with_commas(columns))),
        Setting::Merge(merge) => format!("--merge {merge}"),
        Setting::Absent(value) => format!("--absent {}", Exact(*value)),
        Setting::Diagonal(is_on) => switch("diagonal", *is_on),
        Setting::Faces(faces) => format!("--faces {faces}"),
        Setting::Transpose(is_on) => switch("transpose", *is_on),
        Setting::SkipIncomplete(is_on) => switch("skip-incomplete", *is_on),
        Setting::NoValues(is_on) => switch("no-values", *is_on),
        Setting::Metric(Some(metric)) => format!("--metric {metric}"),
        Setting::Metric(None) => switch("metric", false),
        Setting::Period(lengths) if lengths.is_empty() => switch("period", false),
        Setting::Period(lengths) => format!("--period {}", with_commas(lengths.iter().copied().map(Exact))),
        Setting::Subsample(Some(size)) => format!("--subsample {size}"),
        Setting::Subsample(None) => switch("subsample", false),
    };
    settings.iter().map(flag).collect::<Vec<_>>().join(" ")
}

/// A name from a file as a shell takes it, without control characters.
fn shell_word(word: &str) -> String {
    match word.chars().all(|character| character.is_alphanumeric() || "_-.,".contains(character)) {
        true => word.to_owned(),
        false => format!("'{}'", word.replace(char::is_control, " ").replace('\'', "'\\''")),
    }
}

pub(super) fn contents(path: &Path, limits: Limits) -> Result<Vec<u8>, Failure> {
    let failure = |cause: &dyn Display| Failure::Fault(format!("{}: {cause}", described(path)));
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if is_standard(path) {
        Box::new(io::stdin().lock())
    } else {
        let file = File::open(path).map_err(|error| failure(&error))?;
        let size = file.metadata().map_err(|error| failure(&error))?.len();
        limits.check_bytes(size).map_err(|error| failure(&error.message(as_flags)))?;
        bytes.try_reserve_exact(size as usize).map_err(|error| failure(&error))?;
        Box::new(file)
    };
    source.take(limits.bytes + 1).read_to_end(&mut bytes).map_err(|error| failure(&error))?;
    Ok(bytes)
}
