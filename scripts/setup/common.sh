# shellcheck shell=bash
# What every entry script starts with: the checkout as working directory, and the `need_*` functions.
# Each `need_*` returns at once if its tool is there, and otherwise says what it installs.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 1
tools=$PWD/.tools
target_folder=${CARGO_TARGET_DIR:-$PWD/target}
[[ $target_folder == /* ]] || target_folder=$PWD/$target_folder
cargo_bin=${CARGO_HOME:-$HOME/.cargo}/bin
export PATH=$tools/bin:$cargo_bin:$PATH

# By convention any value of NO_COLOR but the empty one turns colour off. Trunk accepts only true and false.
if [[ ${NO_COLOR:-} ]]; then export NO_COLOR=true; else unset NO_COLOR; fi

# Announcements have their own descriptor, so that they reach the user even from a job whose output goes to a log.
exec 3>&2
say() { printf '\n== %s\n' "$*" >&3; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}
have() { command -v "$1" >/dev/null 2>&1; }
as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

# Every download has a fallback, so a host that does not answer, or that stalls, is soon given up.
download() { curl --fail --silent --show-error --location --connect-timeout 5 --speed-limit 1000 --speed-time 20 "$1"; }

apt_install() {
  have apt-get || return 1
  # A background job cannot ask for a password.
  [[ -z ${is_background_job:-} ]] || ((EUID == 0)) || sudo -n true || return 1
  say "Installing Debian packages: $*"
  as_root apt-get update -qq || return 1
  # A new machine is often still installing its own updates, so wait for the lock.
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -y -qq --no-install-recommends "$@"
}

# shellcheck source=scripts/setup/rust.sh
source scripts/setup/rust.sh
# shellcheck source=scripts/setup/page-tools.sh
source scripts/setup/page-tools.sh
# shellcheck source=scripts/setup/checks.sh
source scripts/setup/checks.sh
