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
    // Cargo sets this variable while it compiles this script, but not while the script runs.
    if option_env!("CARGO_PRIMARY_PACKAGE").is_none() {
        return Site::Missing("it was built as a dependency of another crate; install homtrim itself".into());
    }
    // Cargo puts this file in sources that it has fetched, which tells them from a checkout.
    let is_fetched = root.join(".cargo-ok").exists();
    if env::var("PROFILE").is_ok_and(|profile| profile == "debug") && !is_fetched {
        return Site::Dist;
    }
    for source in ["Cargo.lock", "index.html", "src", "www"] {
        println!("cargo::rerun-if-changed={source}");
    }
    build_site(root, out).map(Site::Folder).unwrap_or_else(|reason| {
        // Watching a file that does not exist makes Cargo run this script on every build, so it notices when the
        // missing tools have been installed.
        println!("cargo::rerun-if-changed={}", out.join("site/index.html").display());
        println!("cargo::warning=`explore` will not work, because {reason}");
        Site::Missing(reason)
    })
}

fn build_site(root: &Path, out: &Path) -> Result<PathBuf, String> {
    let mut tools = Vec::new();
    let mut commands = Vec::new();
    if !has_trunk() {
        tools.push("Trunk");
        commands.push("`cargo install --locked trunk`".to_owned());
    }
    if !has_wasm_target() {
        tools.push("the wasm32 target");
        commands.push(format!("`rustup target add {WASM_TARGET}`"));
    }
    if !tools.is_empty() {
        return Err(format!("the build did not find {}; run {} {REMEDY}", tools.join(" or "), commands.join(" and ")));
    }
    let site = out.join("site");
    let mut trunk = Command::new("trunk");
    trunk.current_dir(root).args(["build", "--release", "--locked", "--dist"]).arg(&site);
    // The inner build needs its own target folder, because the outer build has locked the usual one. The folder is
    // outside OUT_DIR, so that the compiled libraries are kept when OUT_DIR changes.
    trunk.env("CARGO_TARGET_DIR", out.ancestors().nth(3).unwrap_or(out).join("site"));
    // Flags for the host would replace those that .cargo/config.toml gives to wasm. Trunk refuses NO_COLOR=1.
    for name in ["CARGO_ENCODED_RUSTFLAGS", "RUSTFLAGS", "RUSTC_WORKSPACE_WRAPPER", "CARGO_BUILD_TARGET", "NO_COLOR"] {
        trunk.env_remove(name);
    }
    // The inner build's scripts would mistake the outer build's features and platform for their own.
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

/// Rust source with an item `(name, bytes),` for each file under a folder.
fn entries(folder: &Path, prefix: &str) -> io::Result<String> {
    let mut files = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    files.sort_by_key(fs::DirEntry::file_name);
    let mut source = String::new();
    for file in files {
        let name = format!("{prefix}{}", file.file_name().display());
        let path = file.path();
        if path.is_dir() {
            source += &entries(&path, &format!("{name}/"))?;
        } else {
            source += &format!("({name:?}, include_bytes!({path:?})),");
        }
    }
    Ok(source)
}
