# shellcheck shell=bash
# The tools that test and measure the project. Whatever can go in .tools does.

: "${tools:?is set by common.sh}" "${target_folder:?is set by common.sh}"
node_version=22.12.0

has_node() { have npm && node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' 2>/dev/null; }

need_node() {
  has_node && return
  say "Installing Node.js $node_version in .tools"
  local platform
  platform=$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/')
  mkdir -p "$tools"
  download "https://nodejs.org/dist/v$node_version/node-v$node_version-$platform.tar.gz" |
    tar -xz -C "$tools" --strip-components=1 || apt_install nodejs npm || true
  # Clear Bash's cache of command paths, which may still point to an older node.
  hash -r
  has_node || fail "Node.js 20 or later is needed"
}

need_npm_packages() {
  need_node
  cmp -s package-lock.json node_modules/.installed && return
  say "Installing the npm packages of package.json in node_modules"
  npm ci --no-audit --no-fund
  cp package-lock.json node_modules/.installed
}

# Downloads the part of Chrome for Testing that is called $1, and makes .tools/bin/$2 start it.
download_browser_part() {
  local path
  path=$(npx --yes @puppeteer/browsers install "$1@stable" --path "$tools/browsers" --format '{{path}}') || return 1
  "$path" --version || return 1
  mkdir -p "$tools/bin"
  printf '#!/bin/sh\nexec "%s" "$@"\n' "$path" >"$tools/bin/$2"
  chmod +x "$tools/bin/$2"
}

need_chromium() {
  have chromium && have chromedriver && return
  # Root on Debian gets the packages, which bring the libraries that a downloaded browser would lack.
  ((EUID == 0)) && grep -qs '^ID=debian' /etc/os-release && apt_install chromium chromium-driver fonts-dejavu-core && return
  need_node
  say "Installing Chrome for Testing and its driver in .tools"
  { download_browser_part chrome chromium && download_browser_part chromedriver chromedriver; } ||
    apt_install chromium chromium-driver fonts-dejavu-core || fail "chromium and chromedriver are needed on the PATH"
}

# Firefox is the one tool that the tests can do without.
need_firefox() {
  have firefox-esr || have firefox || apt_install firefox-esr || echo "Firefox is not installed, so its tests are skipped" >&2
}

make_python_environment() {
  python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && python3 -m venv --clear "$tools/python"
}

need_python() {
  export PATH=$tools/python/bin:$PATH VIRTUAL_ENV=$tools/python
  cmp -s scripts/requirements.txt "$tools/python/installed" && return
  if [[ ! -x $tools/python/bin/pip ]] && ! make_python_environment; then
    say "Installing Python in .tools, with uv"
    { download https://astral.sh/uv/install.sh | UV_UNMANAGED_INSTALL=$tools/bin sh &&
      UV_PYTHON_INSTALL_DIR=$tools/pythons uv venv --clear --seed --python 3.12 "$tools/python"; } ||
      { apt_install python3-venv && make_python_environment; } || fail "Python 3.11 or later is needed, with venv"
  fi
  say "Installing the Python packages of scripts/requirements.txt in .tools, which takes about a minute"
  "$tools/python/bin/pip" install --quiet --requirement scripts/requirements.txt
  cp scripts/requirements.txt "$tools/python/installed"
}

# Makes the release build for the benchmark and the experiments, which do not need the page.
need_release_build() {
  need_rust
  export HOMTRIM_SITE=none
  cargo build --release --locked
  export HOMTRIM=$target_folder/release/homtrim
}
