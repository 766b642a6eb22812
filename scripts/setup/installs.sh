# shellcheck shell=bash
# What scripts/check-install and scripts/check-release share: a scratch folder outside the checkout, the ways to install
# there, and the pages that the installs write.

need_python
need_chromium
need_npm_packages
checkout=$PWD
example=$checkout/tests/cases/running-example.json
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/pages"

# Installs the command, and has it trim a triangle. Arguments go to `cargo install`.
install_command() {
  cargo install --quiet --locked --force --root "$scratch/command" "$@"
  [[ $(ls "$scratch/command/bin") == homtrim ]] || fail "expected only homtrim to be installed"
  local trimmed
  trimmed=$(printf '0 1 1\n0 2 2\n1 2 3\n' | "$scratch/command/bin/homtrim" trim - --verify 2>/dev/null) || true
  [[ $trimmed == $'0 1 1\n0 2 2' ]] || fail "the installed command does not trim a triangle"
}

# Installs the Python package in an environment that has nothing else but NumPy. Arguments go to `pip install`.
install_python_package() {
  [[ -d $scratch/python ]] || python -m venv --without-pip "$scratch/python"
  pip --python "$scratch/python/bin/python" install --quiet --disable-pip-version-check --no-compile "$@"
}

# These two write the page of the running example, under the name given.
explore_by_command() (
  cd "$scratch" && command/bin/homtrim explore "$example" --edge u v -o "pages/$1.html"
)
explore_by_python() (
  cd "$scratch" && python/bin/python -I "$checkout/tests/packages/numpy_only.py" "$example" "pages/$1.html"
)
