"""How the scripts get Trunk and wasm-bindgen, against a local server and stand-ins for Cargo and conda."""

import hashlib
import io
import os
import shutil
import socket
import subprocess
import tarfile
import threading
import tomllib
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
LOCKED = tomllib.loads((CHECKOUT / "Cargo.lock").read_text())["package"]
BINDGEN = next(package["version"] for package in LOCKED if package["name"] == "wasm-bindgen")
LINUX = "x86_64-unknown-linux-musl"
# The scripts see only these of the machine's programs, so they cannot find its Trunk, Cargo or conda.
UTILITIES = "bash cat chmod cp curl dirname grep gzip mkdir mktemp mv rm sed sha256sum shasum tail tar"


def program(body):
    return f"#!/bin/sh\n{body}\n"


def trunk(source):
    return program(f"echo trunk 0.21.14 # from {source}")


def archive(programs):
    contents = io.BytesIO()
    with tarfile.open(fileobj=contents, mode="w:gz") as tar:
        for name, text in programs.items():
            member = tarfile.TarInfo(name)
            member.size = len(text)
            member.mode = 0o755
            tar.addfile(member, io.BytesIO(text.encode()))
    return contents.getvalue()


class Releases(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        body = self.server.files.get(self.path)
        self.send_response(404 if body is None else 200)
        self.end_headers()
        self.wfile.write(body or b"")


class Machine:
    """A machine with neither tool, whose Cargo only records how it is called."""

    def __init__(self, folder, server):
        self.server = server
        self.path = folder / "path"
        self.bin = folder / "cargo/bin"
        self.log = folder / "calls"
        self.environment = {
            "PATH": str(self.path),
            "HOME": str(folder),
            "CARGO_HOME": str(self.bin.parent),
            "HOMTRIM_RELEASES": f"http://127.0.0.1:{server.server_port}",
        }
        self.path.mkdir()
        self.log.touch()
        for found in filter(None, map(shutil.which, UTILITIES.split())):
            (self.path / Path(found).name).symlink_to(found)
        self.set_platform("Linux", "x86_64")
        self.add_recorded("cargo")

    def add(self, name, text):
        (self.path / name).write_text(text)
        (self.path / name).chmod(0o755)

    def add_recorded(self, name, body=""):
        self.add(name, program(f'echo {name} "$@" >>"{self.log}"\n{body}'))

    def add_conda(self, name):
        self.add(f"trunk-of-{name}", trunk(name))
        find_prefix = 'while [ "$1" != --prefix ]; do shift; done'
        self.add_recorded(name, f'{find_prefix}\nmkdir -p "$2/bin"\ncp "{self.path}/trunk-of-{name}" "$2/bin/trunk"')

    def set_platform(self, system, processor):
        self.add("uname", program(f'if [ "$1" = -s ]; then echo {system}; else echo {processor}; fi'))

    # The names and formats of these two are those of the makers' release workflows.
    def publish_trunk(self, platform=LINUX, text=None):
        path = f"/trunk-rs/trunk/releases/download/v0.21.14/trunk-{platform}.tar.gz"
        contents = archive({"trunk": text or trunk("the release")})
        self.server.files[path] = contents
        self.server.files[f"{path}.sha256"] = f"{hashlib.sha256(contents).hexdigest()}\n".encode()
        return path

    def publish_bindgen(self, platform=LINUX):
        name = f"wasm-bindgen-{BINDGEN}-{platform}"
        path = f"/wasm-bindgen/wasm-bindgen/releases/download/{BINDGEN}/{name}.tar.gz"
        tools = ["wasm-bindgen", "wasm-bindgen-test-runner", "wasm2es6js"]
        contents = archive({f"{name}/{tool}": program(f"echo {tool} {BINDGEN}") for tool in tools})
        self.server.files[path] = contents
        line = f"{hashlib.sha256(contents).hexdigest()}  gh-release/{name}.tar.gz\n"
        self.server.files[f"{path}.sha256sum"] = line.encode()
        return path

    def run(self, commands, status=0):
        script = f"set -euo pipefail; source scripts/setup/common.sh; {commands}"
        result = subprocess.run(
            ["bash", "-c", script], cwd=CHECKOUT, env=self.environment, capture_output=True, text=True, check=False
        )
        assert result.returncode == status, result.stderr
        return result

    def installed(self):
        return sorted(os.listdir(self.bin)) if self.bin.exists() else []

    def calls(self):
        return self.log.read_text().splitlines()

    def called(self):
        return [call.split()[0] for call in self.calls()]


@pytest.fixture
def machine(tmp_path):
    with HTTPServer(("127.0.0.1", 0), Releases) as server:
        server.files = {}
        server.requests = []
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield Machine(tmp_path, server)
        server.shutdown()


def test_tools_on_the_path_are_used(machine):
    machine.add("trunk", program("echo trunk 0.22.1"))
    machine.add("wasm-bindgen", program(f"echo wasm-bindgen {BINDGEN}"))
    machine.add("wasm-bindgen-test-runner", program(""))
    machine.add_conda("micromamba")
    assert machine.run("need_trunk; need_bindgen").stderr == ""
    assert machine.server.requests == []
    assert machine.calls() == []


def test_versions_that_do_not_fit_are_replaced(machine):
    machine.add("trunk", program("echo trunk 0.20.3"))
    machine.add("wasm-bindgen", program("echo wasm-bindgen 0.2.100"))
    machine.add("wasm-bindgen-test-runner", program(""))
    machine.publish_trunk()
    machine.publish_bindgen()
    result = machine.run("need_trunk; need_bindgen; trunk --version; wasm-bindgen --version")
    assert result.stdout == f"trunk 0.21.14\nwasm-bindgen {BINDGEN}\n"


@pytest.mark.parametrize(
    ("system", "processor", "platform"),
    [
        ("Linux", "x86_64", LINUX),
        ("Linux", "aarch64", "aarch64-unknown-linux-musl"),
        ("Darwin", "x86_64", "x86_64-apple-darwin"),
        ("Darwin", "arm64", "aarch64-apple-darwin"),
    ],
)
def test_the_release_comes_before_conda_and_cargo(machine, system, processor, platform):
    machine.set_platform(system, processor)
    machine.add_conda("micromamba")
    machine.publish_trunk(platform)
    machine.publish_bindgen(platform)
    machine.run("need_trunk; need_bindgen")
    assert machine.installed() == ["trunk", "wasm-bindgen", "wasm-bindgen-test-runner"]
    assert machine.calls() == []


def test_an_archive_that_differs_from_its_checksum_is_discarded(machine):
    other = program(f'echo ran >>"{machine.log}"')
    machine.server.files[machine.publish_trunk()] = archive({"trunk": other})
    machine.server.files[machine.publish_bindgen()] += b"\0"
    result = machine.run("need_trunk; need_bindgen")
    assert result.stderr.count("does not match its published checksum") == 2
    assert machine.installed() == []
    assert machine.called() == ["cargo", "cargo"]


@pytest.mark.parametrize("checksum", [None, b"", b"<html>Sign in to this network</html>"])
def test_an_archive_without_a_checksum_is_not_installed(machine, checksum):
    machine.server.files[f"{machine.publish_trunk()}.sha256"] = checksum
    machine.run("need_trunk")
    assert machine.installed() == []
    assert machine.called() == ["cargo"]


def test_a_release_that_does_not_run_is_not_installed(machine):
    machine.publish_trunk(text=program("exit 126"))
    assert "does not run on this machine" in machine.run("need_trunk").stderr
    assert machine.installed() == []
    assert machine.called() == ["cargo"]


def test_an_unreachable_host_leaves_trunk_to_conda_and_bindgen_to_cargo(machine):
    machine.add_conda("micromamba")
    # Nothing can connect to a port that is bound but not listened on.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        machine.environment["HOMTRIM_RELEASES"] = f"http://127.0.0.1:{closed.getsockname()[1]}"
        assert machine.run("need_trunk; need_bindgen").stderr.count("Could not download") == 2
    assert (machine.bin / "trunk").read_text() == trunk("micromamba")
    conda, cargo = machine.calls()
    assert "--override-channels --channel conda-forge trunk=0.21.14" in conda
    assert f"wasm-bindgen-cli --version {BINDGEN}" in cargo


@pytest.mark.parametrize("present", [["micromamba", "mamba", "conda"], ["mamba", "conda"], ["conda"]])
def test_the_quickest_conda_is_chosen(machine, present):
    for name in present:
        machine.add_conda(name)
    machine.run("need_trunk")
    assert (machine.bin / "trunk").read_text() == trunk(present[0])
    assert machine.called() == present[:1]


def test_cargo_comes_last(machine):
    machine.add_recorded("conda", "exit 1")
    machine.run("need_trunk")
    assert machine.called() == ["conda", "cargo"]
    assert "trunk --version 0.21.14" in machine.calls()[1]


def test_it_is_an_error_if_every_source_fails(machine):
    machine.add_recorded("cargo", "exit 101")
    assert "error: Trunk could not be installed" in machine.run("need_trunk", status=1).stderr
    assert "error: wasm-bindgen could not be installed" in machine.run("need_bindgen", status=1).stderr


@pytest.mark.parametrize(("given", "passed"), [("1", "true"), ("false", "true"), ("", "unset")])
def test_no_color_gets_a_value_that_trunk_accepts(machine, given, passed):
    machine.environment["NO_COLOR"] = given
    machine.add("trunk", program('echo "${NO_COLOR-unset}"'))
    assert machine.run("trunk").stdout == f"{passed}\n"


IN_BACKGROUND = "tools=$HOME; source scripts/setup/background.sh; in_background job need_trunk; wait_for job"


def test_a_background_job_announces_what_it_installs(machine):
    machine.publish_trunk()
    assert "Downloading Trunk" in machine.run(IN_BACKGROUND).stderr
    assert machine.installed() == ["trunk"]


def test_a_failed_background_job_shows_why_and_lets_the_script_go_on(machine):
    machine.add_recorded("cargo", "echo the disk is full >&2; exit 101")
    result = machine.run(f"{IN_BACKGROUND}; echo went on")
    assert "the disk is full" in result.stderr
    assert result.stdout == "went on\n"
