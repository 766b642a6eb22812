# shellcheck shell=bash
# The compiler, its wasm target and its linters.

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
