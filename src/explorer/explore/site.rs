//! The files of the built page, as build.rs found them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

#[expect(dead_code, reason = "build.rs constructs only one variant in each build")]
enum Site {
    Included(&'static [(&'static str, &'static [u8])]),
    /// A debug build in a checkout reads this folder when it runs, or the one that `HOMTRIM_DIST` names.
    Dist(&'static str),
    /// The build has no page, for this reason.
    Missing(&'static str),
}

static SITE: Site = include!(concat!(env!("OUT_DIR"), "/site.rs"));

/// Why there is no page to write.
#[derive(Debug, thiserror::Error)]
pub(crate) enum MissingSite {
    #[error("this build of HomTrim has no explorer page, because {0}")]
    NotBuilt(&'static str),
    #[error("a debug build takes the explorer page from {}: {cause}; run `trunk build` first", folder.display())]
    Dist { folder: PathBuf, cause: io::Error },
}

/// The name and the contents of each file.
pub(super) fn files() -> Result<Vec<(String, Vec<u8>)>, MissingSite> {
    match SITE {
        Site::Included(files) => Ok(files.iter().map(|&(name, contents)| (name.into(), contents.into())).collect()),
        Site::Dist(folder) => {
            let folder = env::var_os("HOMTRIM_DIST").map_or_else(|| PathBuf::from(folder), PathBuf::from);
            let files = fs::metadata(folder.join("index.html")).and_then(|_| read_folder(&folder, ""));
            files.map_err(|cause| MissingSite::Dist { folder, cause })
        }
        Site::Missing(reason) => Err(MissingSite::NotBuilt(reason)),
    }
}

fn read_folder(folder: &Path, prefix: &str) -> io::Result<Vec<(String, Vec<u8>)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().display());
        let path = entry.path();
        if path.is_dir() {
            files.extend(read_folder(&path, &format!("{name}/"))?);
        } else {
            files.push((name, fs::read(path)?));
        }
    }
    Ok(files)
}
