# shellcheck shell=bash
# The tools that build the project.

# Later releases of Trunk need a newer compiler than Debian's.
trunk_version=0.21.14

need_rust() {
  have rustup || fail "rustup is needed: see https://rustup.rs"
  have cc || apt_install build-essential || fail "Rust needs a linker: install your system's C compiler"
  local least current
  least=$(sed -n 's/^rust-version = "1\.\([0-9]*\).*/\1/p' Cargo.toml)
  current=$(rustc --version 2>/dev/null | sed -n 's/^rustc 1\.\([0-9]*\).*/\1/p' || true)
  ((${current:-0} >= least)) && return
  say "Installing the current stable Rust, for this checkout"
  { rustup toolchain install stable --no-self-update && rustup override set stable; } || use_debian_rust
}

use_debian_rust() {
  have apt-get || fail "rustup could not download what it needs, and the only fallback is for Debian"
  say "rustup could not download. Installing Debian's Rust with a WebAssembly target, for this checkout"
  as_root bash scripts/setup/debian-wasm-target.sh
  rustup toolchain list | grep '^debian\b' >/dev/null || rustup toolchain link debian /usr
  rustup override set debian
}

need_wasm_target() {
  # Debian's toolchain is checked by its own script, since an upgrade of the compiler outdates the target.
  local target
  target=$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown
  if [[ -f $target/built-by ]]; then
    [[ $(<"$target/built-by") == "$(rustc -vV)" ]] || use_debian_rust
  elif [[ ! -d $target/lib ]]; then
    say "Installing the wasm32-unknown-unknown target"
    rustup target add wasm32-unknown-unknown || use_debian_rust
  fi
}

need_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  say "Installing rustfmt and clippy"
  rustup component add rustfmt clippy || use_debian_rust
}

# These tools run for seconds and compile for minutes, so they are built with little optimisation.
cargo_install() {
  say "Installing $1 $2 with cargo, which takes a few minutes"
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install "$1" --version "$2" --locked --force
}

need_page_tools() {
  need_rust
  need_wasm_target
  [[ $(trunk --version 2>/dev/null) =~ \ 0\.(2[1-9]|[3-9][0-9])\. ]] || cargo_install trunk "$trunk_version"
  # The tool must match the crate exactly. Trunk could fetch it, but the tests need its runner too.
  local version
  version=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $version" ]] || cargo_install wasm-bindgen-cli "$version"
}
