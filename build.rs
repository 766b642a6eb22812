//! Gives `homtrim explore` and the Python package the built page. docs/architecture.md says where it comes from.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

const WASM_TARGET: &str = "wasm32-unknown-unknown";
const REMEDY: &str = "and build again; or install a package that carries the page";

/// Where the built page is.
enum Site {
    /// In this folder, whose files are included.
    Folder(PathBuf),
    /// In the checkout's `dist` at run time, so that the edit loop never waits for Trunk.
    Dist,
    /// Nowhere, for this reason.
    Missing(String),
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if !cfg!(feature = "explore") {
        return Ok(());
    }
    let [root, out] = ["CARGO_MANIFEST_DIR", "OUT_DIR"].map(|name| PathBuf::from(env::var_os(name).expect(name)));
    let expression = match find_site(&root, &out) {
        Site::Folder(folder) => format!("Site::Included(&[{}])", entries(&folder, "")?),
        Site::Dist => format!("Site::Dist({:?})", root.join("dist")),
        Site::Missing(reason) => format!("Site::Missing({reason:?})"),
    };
    fs::write(out.join("site.rs"), expression)
}

fn find_site(root: &Path, out: &Path) -> Site {
    println!("cargo::rerun-if-env-changed=HOMTRIM_SITE");
    let folder = match env::var_os("HOMTRIM_SITE").filter(|name| !name.is_empty()) {
        Some(name) if name == "none" => return Site::Missing(format!("HOMTRIM_SITE was none; unset it {REMEDY}")),
        Some(name) => Some(root.join(name)),
        None => Some(root.join("site")).filter(|folder| folder.is_dir()),
    };
    if let Some(folder) = folder {
        assert!(folder.join("index.html").is_file(), "{} has no index.html, so it is no built page", folder.display());
        println!("cargo::rerun-if-changed={}", folder.display());
        return Site::Folder(folder);
    }
    // Cargo sets this while it compiles the script, and not while it runs it.
    if option_env!("CARGO_PRIMARY_PACKAGE").is_none() {
        return Site::Missing("it was built as a dependency of another crate; install homtrim itself".into());
    }
    // Cargo leaves this file in the sources that it fetches.
    let is_fetched = root.join(".cargo-ok").exists();
    if env::var("PROFILE").is_ok_and(|profile| profile == "debug") && !is_fetched {
        return Site::Dist;
    }
    for source in ["Cargo.lock", "index.html", "src", "www"] {
        println!("cargo::rerun-if-changed={source}");
    }
    build_site(root, out).map(Site::Folder).unwrap_or_else(|reason| {
        // Installing the tools changes nothing that Cargo watches. A file that does not exist always counts as changed.
        println!("cargo::rerun-if-changed={}", out.join("site/index.html").display());
        println!("cargo::warning=`explore` will not work, because {reason}");
        Site::Missing(reason)
    })
}

fn build_site(root: &Path, out: &Path) -> Result<PathBuf, String> {
    let missing: Vec<(&str, String)> = [
        (!has_trunk()).then(|| ("Trunk", "`cargo install --locked trunk`".into())),
        (!has_wasm_target()).then(|| ("the wasm32 target", format!("`rustup target add {WASM_TARGET}`"))),
    ]
    .into_iter()
    .flatten()
    .collect();
    if !missing.is_empty() {
        let (tools, commands): (Vec<_>, Vec<_>) = missing.into_iter().unzip();
        return Err(format!("the build did not find {}; run {} {REMEDY}", tools.join(" or "), commands.join(" and ")));
    }
    let site = out.join("site");
    let mut trunk = Command::new("trunk");
    trunk.current_dir(root).args(["build", "--release", "--locked", "--dist"]).arg(&site);
    // The outer build holds the lock on its own folder. This one is beside it, and so outlasts a change of sources.
    trunk.env("CARGO_TARGET_DIR", out.ancestors().nth(3).unwrap_or(out).join("site"));
    // Flags for the host would replace those that .cargo/config.toml gives to wasm. Trunk refuses NO_COLOR=1.
    for name in ["CARGO_ENCODED_RUSTFLAGS", "RUSTFLAGS", "RUSTC_WORKSPACE_WRAPPER", "CARGO_BUILD_TARGET", "NO_COLOR"] {
        trunk.env_remove(name);
    }
    // The inner build's scripts would take these for their own features and platform.
    for (name, _) in env::vars_os() {
        if ["CARGO_FEATURE_", "CARGO_CFG_"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            trunk.env_remove(name);
        }
    }
    let output = trunk.output().map_err(|error| format!("Trunk did not start ({error}); install it anew {REMEDY}"))?;
    if output.status.success() {
        return Ok(site);
    }
    let said = [output.stdout, output.stderr].concat();
    let said = String::from_utf8_lossy(&said);
    let last = said.lines().map(str::trim).rfind(|line| !line.is_empty()).unwrap_or_default();
    Err(format!("Trunk failed ({last}); make `trunk build` work in a checkout {REMEDY}"))
}

fn has_trunk() -> bool {
    Command::new("trunk").arg("--version").output().is_ok_and(|output| output.status.success())
}

fn has_wasm_target() -> bool {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    let output = rustc.args(["--print", "target-libdir", "--target", WASM_TARGET]).output();
    output.is_ok_and(|output| Path::new(String::from_utf8_lossy(&output.stdout).trim()).is_dir())
}

/// Each file under a folder as `(name, bytes),` in Rust.
fn entries(folder: &Path, prefix: &str) -> io::Result<String> {
    let mut files = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    files.sort_by_key(fs::DirEntry::file_name);
    let entry = |file: fs::DirEntry| {
        let (name, path) = (format!("{prefix}{}", file.file_name().display()), file.path());
        match path.is_dir() {
            true => entries(&path, &format!("{name}/")),
            false => Ok(format!("({name:?}, include_bytes!({path:?})),")),
        }
    };
    files.into_iter().map(entry).collect()
}
