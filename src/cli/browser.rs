//! Showing a page in the user's browser.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use tempfile::NamedTempFile;

use super::Failure;
use super::terminal::say;

/// Writes the page to a file, and opens the file.
/// The file stays, because the browser reads it after the command has ended.
pub(super) fn show(html: &str) -> Result<(), Failure> {
    let path = write_page(html)
        .map_err(|error| Failure::Fault(format!("cannot write the page: {error}; name a file with -o")))?;
    say(format_args!("Opening {} in the browser.", path.display()));
    let opened = match env::var("BROWSER").ok().filter(|browser| !browser.is_empty()) {
        Some(browser) => open::with_detached(&path, browser).or_else(|_| open::that(&path)),
        None => open::that(&path),
    };
    opened.map_err(|error| {
        Failure::Fault(format!("no browser could be started ({error}); open {} yourself", path.display()))
    })
}

/// Writes the page where the browser can read it. A browser that is packaged as a snap, as on Ubuntu, can read neither
/// the temporary folder nor hidden folders.
/// So on Linux the page goes to a visible folder in the home folder, if possible.
fn write_page(html: &str) -> io::Result<PathBuf> {
    if cfg!(target_os = "linux")
        && let Some(home) = env::home_dir()
    {
        let folder = home.join("homtrim-pages");
        match write_named_by_contents(&folder, html) {
            Ok(path) => return Ok(path),
            Err(error) => say(format_args!(
                "warning: cannot write to {} ({error}), so the page goes to the temporary folder, which a browser \
                 packaged as a snap cannot read; -o names another file.",
                folder.display()
            )),
        }
    }
    let mut file = tempfile::Builder::new().prefix("homtrim-").suffix(".html").tempfile()?;
    file.write_all(html.as_bytes())?;
    Ok(file.keep()?.1)
}

/// Names the file by a hash of the page. So opening the same page again takes no more room, and a new page never
/// replaces a page that is open in a tab.
fn write_named_by_contents(folder: &Path, html: &str) -> io::Result<PathBuf> {
    let mut hasher = DefaultHasher::new();
    html.hash(&mut hasher);
    let path = folder.join(format!("{:016x}.html", hasher.finish()));
    if !folder.is_dir() {
        fs::create_dir(folder)?;
    }
    let mut file = NamedTempFile::new_in(folder)?;
    file.write_all(html.as_bytes())?;
    file.persist(&path)?;
    Ok(path)
}
