//! Writing results. A file gets its new contents whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use tempfile::NamedTempFile;

use super::Failure;
use super::arguments::choice;
use super::input::is_standard;
use super::terminal::say;
use crate::format::write::{self, Output};
use crate::{Filtration, Kind};

/// Where a filtration goes, and in which format.
#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub(super) struct Destination {
    /// The file to write, or - for standard output: .json is a document, .csv a labelled edge list, .mtx Matrix Market,
    /// and anything else Ripser's triplets (or a document, for a mesh or image)
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    pub output: PathBuf,
    /// The format to write, whatever OUT is called
    #[arg(long, value_name = "F", value_parser = choice::<Output>(&["json", "sparse", "edges", "matrix-market"]))]
    to: Option<Output>,
}

impl Destination {
    /// The format to write, if it can hold this kind of filtration, and any warning about the file's name.
    pub fn format(&self, kind: Kind) -> Result<(Output, Option<String>), Failure> {
        let (format, name_warning) = write::choose_output(self.to, &self.output.to_string_lossy(), kind);
        format.check(kind)?;
        Ok((format, name_warning))
    }

    /// Writes a filtration, and warns of what the format cannot hold.
    pub fn write(&self, filtration: &Filtration) -> Result<(), Failure> {
        let (format, name_warning) = self.format(filtration.kind())?;
        let mut warnings = Vec::new();
        save(&self.output, |out| {
            warnings = write::filtration(out, filtration, format)?;
            Ok(())
        })?;
        warnings.extend(name_warning);
        for warning in warnings {
            say(format_args!("warning: {warning}"));
        }
        Ok(())
    }
}

/// The regular file that writing to `path` creates or replaces, or `None` for a device or a pipe.
pub(super) fn regular_file(path: &Path) -> Option<PathBuf> {
    let is_stream = is_standard(path) || path.starts_with("/dev/fd") || path.parent() == Some(Path::new("/dev"));
    if is_stream || fs::metadata(path).is_ok_and(|file| !file.is_file() && !file.is_dir()) {
        return None;
    }
    Some(resolved(path).unwrap_or_else(|| path.to_owned()))
}

/// The absolute path of a file that may not exist yet. Symbolic links are followed, so that writing replaces the target
/// of a link and not the link.
fn resolved(path: &Path) -> Option<PathBuf> {
    if let Ok(existing) = fs::canonicalize(path) {
        return Some(existing);
    }
    let folder = fs::canonicalize(Path::new(".").join(path).parent()?).ok()?;
    Some(folder.join(path.file_name()?))
}

/// An empty file beside `target`, with the permissions that `target` has or would get.
fn temporary_file(target: &Path) -> io::Result<NamedTempFile> {
    let existing = fs::metadata(target).ok();
    if existing.as_ref().is_some_and(fs::Metadata::is_dir) {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder = target.parent().unwrap_or(target);
    let temporary_file = tempfile::Builder::new().prefix(".homtrim-").make_in(folder, |path| File::create_new(path))?;
    if let Some(file) = existing {
        temporary_file.as_file().set_permissions(file.permissions())?;
    }
    Ok(temporary_file)
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    let name = if is_standard(path) { "to standard output".into() } else { path.to_string_lossy() };
    Failure::Fault(format!("cannot write {name}: {error}"))
}

/// Fails now, and not after the work, if `path` cannot be written.
pub(super) fn check(path: &Path) -> Result<(), Failure> {
    if let Some(target) = regular_file(path) {
        temporary_file(&target).map_err(|error| unwritable(path, &error))?;
    }
    Ok(())
}

/// Calls `write` with a buffered writer to `path`. A reader that closes the pipe early is no failure.
pub(super) fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let buffered = |sink: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, sink);
        write(&mut out)?;
        out.flush()
    };
    let result = match regular_file(path) {
        Some(target) => temporary_file(&target).and_then(|mut temporary_file| {
            buffered(temporary_file.as_file_mut())?;
            temporary_file.persist(target)?;
            Ok(())
        }),
        // The standard streams are not opened by name,
        // which would lose the position in a file that they are redirected to.
        None if is_standard(path) || path == "/dev/stdout" => buffered(&mut io::stdout().lock()),
        None if path == "/dev/stderr" => buffered(&mut io::stderr().lock()),
        None => File::options().append(true).open(path).and_then(|mut stream| buffered(&mut stream)),
    };
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(unwritable(path, &error)),
        _ => Ok(()),
    }
}

/// [`save`] to standard output.
pub(super) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    save(Path::new("-"), write)
}

/// Writes a value as one line of JSON.
pub(super) fn json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
