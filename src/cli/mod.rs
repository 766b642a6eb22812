//! The `homtrim` command. Only its flags and output are supported, not this module.

mod arguments;
mod browser;
mod convert;
mod diagram;
mod explore;
mod failure;
mod generate;
mod input;
mod inspect;
mod output;
mod selection;
mod slack;
mod terminal;
mod text_report;
mod trim;
mod verify;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use failure::Failure;

/// Deletes the edges or vertices of a filtration that persistent homology does not need, and says why
#[derive(Parser)]
#[command(name = "homtrim", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "Examples:
  homtrim trim points.csv --threshold enclosing -o small.txt
  homtrim inspect network.csv --edge Alice Bob
  homtrim diagram small.txt --dim 1
  homtrim explore network.csv --edge Alice Bob

Exit status: 0 done, 1 bad input or a failed --verify, 2 bad usage.";

#[derive(Subcommand)]
enum Command {
    /// Delete edges (of a graph or point cloud) or vertices (of a mesh or image), keeping the diagrams
    Trim(trim::Trim),
    /// Show the obstruction barcode, deletion cost and slack of an edge, a vertex or every candidate
    Inspect(inspect::Inspect),
    /// Show the regularity diagrams (RSD and RPD) and their five summaries
    Slack(slack::Slack),
    /// Print the persistence diagrams as lines of `degree birth death`
    Diagram(diagram::Diagram),
    /// Open the explorer on a file in the browser, or write both as one HTML file
    Explore(explore::Explore),
    /// Write a file in another format
    Convert(convert::Convert),
    /// Draw a seeded random filtration
    Generate(generate::Generate),
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Trim(command) => command.run(),
        Command::Inspect(command) => command.run(),
        Command::Slack(command) => command.run(),
        Command::Diagram(command) => command.run(),
        Command::Explore(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Generate(command) => command.run(),
    };
    let (message, status) = match result {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Fault(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
    };
    terminal::say(format_args!("error: {message}"));
    ExitCode::from(status)
}
