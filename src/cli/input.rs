//! The input file, and the options for reading it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Failure;
use super::arguments::choice;
use super::terminal::say;
use crate::Filtration;
use crate::format::{self, Axis, Format, Limits, ReadOptions, Threshold};

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(super) struct Input {
    /// The file to read, or - for standard input
    #[arg(value_name = "INPUT", help_heading = None)]
    pub path: PathBuf,
    /// The format of the input
    #[arg(long, value_name = "F", default_value = "auto", value_parser = format_name())]
    format: Chosen,
    /// Leave out the edges (of a lower-star filtration, the vertices) after T; `enclosing` cuts at the enclosing radius, which changes no diagram
    #[arg(long, value_name = "T|enclosing", allow_hyphen_values = true)]
    threshold: Option<Threshold>,
    /// Keep an edge only if it is among the K earliest at one of its ends
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    knn: Option<u32>,
    /// Values are strengths: negate them, so that the largest enters first (a threshold applies after that)
    #[arg(long)]
    negate: bool,
    /// The coordinate that is the function on a mesh [default: z]
    #[arg(long, value_name = "AXIS", value_parser = choice::<Axis>(&["x", "y", "z"]))]
    height: Option<Axis>,
    /// Refuse an input with more edges than this, and offer ways to cut it
    #[arg(long, value_name = "N", default_value_t = Limits::default().edges)]
    max_edges: u64,
}

/// A format, or `None` for `auto`.
#[derive(Clone, Copy)]
struct Chosen(Option<Format>);

fn format_name() -> impl TypedValueParser<Value = Chosen> {
    let names = ["auto"].into_iter().chain(Format::ALL.iter().map(|format| format.name()));
    PossibleValuesParser::new(names).map(|name| Chosen(name.parse().ok()))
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

    /// Reads another file with the same options. Its bytes are gone before any work starts.
    pub fn load_from(&self, path: &Path) -> Result<Filtration, Failure> {
        let name = if is_standard(path) { "standard input".into() } else { path.to_string_lossy() };
        let options = ReadOptions {
            name: path.file_name().map(|name| name.to_string_lossy().into_owned()),
            format: self.format.0,
            threshold: self.threshold,
            knn: self.knn,
            negate: self.negate,
            height: self.height,
            limits: Limits { edges: self.max_edges, ..Limits::default() },
        };
        let loaded = bytes(path, options.limits).and_then(|bytes| Ok(format::read(&bytes, &options)?)).map_err(
            |(Failure::Fault(message) | Failure::Usage(message))| Failure::Fault(format!("{name}: {message}")),
        )?;
        say(format_args!("{name}: {}", loaded.summary));
        loaded.notices.iter().for_each(|notice| say(format_args!("note: {notice}")));
        Ok(loaded.filtration)
    }
}

fn bytes(path: &Path, limits: Limits) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    if is_standard(path) {
        io::stdin().lock().take(limits.bytes + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        limits.check_bytes(size)?;
        bytes.try_reserve_exact(size as usize)?;
        file.take(limits.bytes + 1).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
