//! `homtrim explore`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::{Degrees, Trimming};
use super::input::{self, Reading, is_standard};
use super::selection::Selection;
use super::terminal::say;
use super::{Failure, browser, output};
use crate::explorer::explore::{self, ExploreError, Goal, LIMITS, Provenance, View, Work};
use crate::format::{Limits, ReadOptions};

#[derive(Args)]
pub(super) struct Explore {
    /// The file to show, - for standard input, or work that the page saved; without it, the gallery and the lessons
    #[arg(value_name = "INPUT")]
    path: Option<PathBuf>,
    /// Write the page to this file, or - for standard output, and do not open it
    #[arg(short, long, value_name = "PAGE.html")]
    output: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    /// Show the run after this many steps, or at its `end`
    #[arg(long, value_name = "N|end", value_parser = step)]
    step: Option<Goal>,
    #[command(flatten)]
    trimming: Trimming,
    #[command(flatten)]
    degrees: Degrees,
    #[command(flatten)]
    reading: Reading,
}

fn step(text: &str) -> Result<Goal, &'static str> {
    if text == "end" {
        return Ok(Goal::End);
    }
    text.parse().map(Goal::Step).map_err(|_| "expected a count, or `end`")
}

impl Explore {
    pub fn run(self) -> Result<(), Failure> {
        self.check_output()?;
        let work = match &self.path {
            Some(path) => Some(self.work(path)?),
            None => {
                self.refuse_options("without INPUT there is nothing for them to apply to")?;
                None
            }
        };
        let html = explore::html(work)?;
        let Some(path) = &self.output else { return browser::show(&html) };
        output::save(path, |out| out.write_all(html.as_bytes()))?;
        if !is_standard(path) {
            say(format_args!("Wrote {} ({:.1} MB), which needs no server.", path.display(), html.len() as f64 / 1e6));
        }
        Ok(())
    }

    fn check_output(&self) -> Result<(), Failure> {
        let Some(path) = &self.output else { return Ok(()) };
        let target = output::regular_file(path);
        if target.is_some() && target == self.path.as_deref().and_then(output::regular_file) {
            return Err(Failure::Usage(format!("{} is the input; give the page its own file", path.display())));
        }
        output::check(path)
    }

    /// The view that the options ask for, without the selection, which needs the filtration.
    fn view(&self) -> View {
        View { options: self.trimming.options(self.degrees), selection: None, step: self.step }
    }

    /// Fails if any option other than -o was given. It is called where those options would be ignored.
    fn refuse_options(&self, reason: &str) -> Result<(), Failure> {
        let has_none = self.view() == View::default()
            && self.selection == Selection::default()
            && self.reading.options() == ReadOptions::default();
        if has_none { Ok(()) } else { Err(Failure::Usage(format!("leave out the options but -o: {reason}"))) }
    }

    fn work(&self, path: &Path) -> Result<Work, Failure> {
        let options = self.reading.options();
        let limits = Limits { edges: options.limits.edges.min(LIMITS.edges), ..LIMITS };
        let bytes = input::contents(path, limits)?;
        let saved = Work::saved(&bytes).map_err(|error| Failure::Fault(format!("{}: {error}", path.display())))?;
        if let Some(work) = saved {
            self.refuse_options("saved work has its own")?;
            return Ok(work);
        }
        let name = if is_standard(path) { Some("Standard input".into()) } else { input::file_name(path) };
        let mut loaded = input::read(path, &bytes, &ReadOptions { name, limits, ..options })?;
        let view = View { selection: self.selection.generator(&loaded.filtration)?, ..self.view() };
        let provenance = Provenance::take_from(&mut loaded);
        let name = loaded.options.name.as_deref().unwrap_or("Data");
        Work::new(name, &loaded.filtration, &provenance, view).map_err(|error| match error {
            ExploreError::Setting { .. } => Failure::Usage(error.to_string()),
            _ => error.into(),
        })
    }
}
