# shellcheck shell=bash
# Trunk and wasm-bindgen, which build the page. Each comes from the first source that works: the PATH, the makers'
# release, conda-forge, and `cargo install`. They go in Cargo's bin folder, so that plain `trunk serve` finds them.

: "${cargo_bin:?is set by common.sh}"
releases=${HOMTRIM_RELEASES:-https://github.com}
# Later releases of Trunk need a newer compiler than Debian's.
trunk_version=0.21.14
# The wasm-bindgen program must have exactly the version of the wasm-bindgen crate.
bindgen_version=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')

has_trunk() { [[ $(trunk --version 2>/dev/null) =~ \ 0\.(2[1-9]|[3-9][0-9])\. ]]; }
has_bindgen() {
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $bindgen_version" ]] && have wasm-bindgen-test-runner
}

# Prints this platform's name in the releases of both tools. Their musl builds run on every Linux.
release_platform() {
  local processor
  processor=$(uname -m | sed 's/arm64/aarch64/')
  case $(uname -s) in
    Darwin) echo "$processor-apple-darwin" ;;
    *) echo "$processor-unknown-linux-musl" ;;
  esac
}

sha256() { if have sha256sum; then sha256sum; else shasum -a 256; fi; }

# Usage: install_programs FOLDER PROGRAM...
# Copies programs to Cargo's bin folder, provided that they run on this machine away from the folder that they came in.
install_programs() (
  folder=$1
  shift
  mkdir -p "$cargo_bin" || exit 1
  copies=$(mktemp -d "$cargo_bin/.new.XXXXXX") || exit 1
  trap 'rm -rf "$copies"' EXIT
  for program; do
    cp "$folder/$program" "$copies" || exit 1
    if ! "$copies/$program" --version >/dev/null; then
      say "That build of $program does not run on this machine"
      exit 1
    fi
  done
  mv -f "$copies"/* "$cargo_bin"
)

# Usage: install_release ARCHIVE_URL CHECKSUM_URL FOLDER_IN_ARCHIVE PROGRAM...
install_release() (
  archive_url=$1
  checksum_url=$2
  folder=$3
  shift 3
  scratch=$(mktemp -d) || exit 1
  trap 'rm -rf "$scratch"' EXIT
  if ! published=$(download "$checksum_url") || ! download "$archive_url" >"$scratch/archive.tar.gz"; then
    say "Could not download $archive_url with its checksum"
    exit 1
  fi
  found=$(sha256 <"$scratch/archive.tar.gz") || exit 1
  # A checksum has 64 digits. wasm-bindgen publishes a file name after them, and Trunk publishes nothing more.
  if [[ ${found:0:64} != "${published:0:64}" ]]; then
    say "Discarding $archive_url, which does not match its published checksum"
    exit 1
  fi
  tar -xzf "$scratch/archive.tar.gz" -C "$scratch" && install_programs "$scratch/$folder" "$@"
)

trunk_from_release() {
  say "Downloading Trunk $trunk_version to $cargo_bin, which takes a few seconds"
  local url
  url=$releases/trunk-rs/trunk/releases/download/v$trunk_version/trunk-$(release_platform).tar.gz
  install_release "$url" "$url.sha256" . trunk
}

trunk_from_conda_forge() (
  conda=$(command -v micromamba || command -v mamba || command -v conda) || exit 1
  say "Installing Trunk $trunk_version from conda-forge with ${conda##*/}, which takes under a minute"
  scratch=$(mktemp -d) || exit 1
  trap 'rm -rf "$scratch"' EXIT
  "$conda" create --yes --quiet --prefix "$scratch/trunk" --override-channels --channel conda-forge "trunk=$trunk_version" &&
    install_programs "$scratch/trunk/bin" trunk
)

# These tools run for seconds and compile for minutes, so they are built with little optimisation.
cargo_install() {
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 cargo install --quiet --locked --force "$@"
}

trunk_from_source() {
  say "Compiling Trunk $trunk_version, which takes about ten minutes on two cores"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo_install trunk --version "$trunk_version"
}

bindgen_from_release() {
  say "Downloading wasm-bindgen $bindgen_version to $cargo_bin, which takes a few seconds"
  local name url
  name=wasm-bindgen-$bindgen_version-$(release_platform)
  url=$releases/wasm-bindgen/wasm-bindgen/releases/download/$bindgen_version/$name.tar.gz
  install_release "$url" "$url.sha256sum" "$name" wasm-bindgen wasm-bindgen-test-runner
}

bindgen_from_source() {
  say "Compiling wasm-bindgen $bindgen_version, which takes about three minutes on two cores"
  # Only the crates that read and rewrite WebAssembly are optimised, because every build of the page waits for them.
  local crate optimised=()
  for crate in leb128 leb128fmt rustc-demangle walrus wasm-bindgen-cli-support wasm-encoder wasmparser; do
    optimised+=(--config "profile.release.package.$crate.opt-level=1")
  done
  # The default feature is TLS, which the test runner needs only for a browser on another machine.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 cargo_install wasm-bindgen-cli --version "$bindgen_version" "${optimised[@]}" \
    --no-default-features --bin wasm-bindgen --bin wasm-bindgen-test-runner
}

need_trunk() {
  has_trunk || trunk_from_release || trunk_from_conda_forge || trunk_from_source || fail "Trunk could not be installed"
}

# conda-forge has no package of wasm-bindgen.
need_bindgen() {
  has_bindgen || bindgen_from_release || bindgen_from_source || fail "wasm-bindgen could not be installed"
}

need_page_tools() {
  need_rust
  need_wasm_target
  need_trunk
  need_bindgen
  # Clear Bash's cache of command paths, which may still point to an older version of a tool.
  hash -r
}
