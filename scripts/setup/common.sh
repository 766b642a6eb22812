# shellcheck shell=bash
# What every entry script starts with: the checkout as working directory, and the `need_*` functions.
# Each `need_*` returns at once if its tool is there, and otherwise says what it installs.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 1
tools=$PWD/.tools
export PATH=$tools/bin:${CARGO_HOME:-$HOME/.cargo}/bin:$PATH

say() { printf '\n== %s\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}
have() { command -v "$1" >/dev/null 2>&1; }
download() { curl --fail --silent --show-error --location --connect-timeout 15 "$1"; }
as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

apt_install() {
  have apt-get || return 1
  say "Installing Debian packages: $*"
  as_root apt-get update -qq && as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# shellcheck source=scripts/setup/rust.sh
source scripts/setup/rust.sh
# shellcheck source=scripts/setup/checks.sh
source scripts/setup/checks.sh
