"""Running homtrim, GUDHI and Ripser, each in a process of its own."""

import json
import math
import os
import re
import resource
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Argument = str | int | float | Path

AN_HOUR = 3600


@dataclass(frozen=True)
class Trimmed:
    """What one preprocessor left, in a file of triplets, and what that took."""

    path: Path
    edges: int
    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Diagrams:
    """Ripser's time, and a digest of its sorted bars."""

    seconds: float
    digest: str


@dataclass(frozen=True)
class Usage:
    """A process's output, unless it was stopped; its processor time; and its peak resident memory."""

    output: str | None
    seconds: float
    peak_bytes: int


class IndexOverflowError(Exception):
    """Ripser numbers all possible simplices, which overflows at p = 3 on 10,000 vertices however few exist."""


def homtrim(*arguments: Argument) -> str:
    """The standard output of the command that $HOMTRIM names."""
    return _run([os.environ["HOMTRIM"], *arguments]).stdout


def _run(command: list[Argument]) -> subprocess.CompletedProcess[str]:
    words = [str(word) for word in command]
    result = subprocess.run(words, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{' '.join(words)} failed:\n{result.stderr}")
    return result


def measured(command: list[Argument], patience: float = AN_HOUR) -> Usage:
    """Runs a command for at most `patience` seconds of processor time, on one thread."""
    # A direct child would inherit this process's peak memory, so `time` stands between.
    flag, pattern, unit = (
        ("-l", r"(\d+)\s+maximum resident", 1)
        if sys.platform == "darwin"
        else ("-v", r"Maximum resident.*: (\d+)", 1024)
    )
    words, limit = [str(word) for word in command], math.ceil(patience)
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    result = subprocess.run(
        ["/usr/bin/time", flag, *words],
        capture_output=True,
        text=True,
        check=False,
        env={**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)),
    )
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    if result.returncode != 0 and seconds < 0.9 * limit:
        sys.exit(f"{' '.join(words)} failed:\n{result.stderr}")
    peak = int(re.findall(pattern, result.stderr)[-1]) * unit
    return Usage(result.stdout if result.returncode == 0 else None, seconds, peak)


def with_peak_memory(command: list[Argument]) -> tuple[str, int]:
    """Output and peak resident bytes."""
    usage = measured(command)
    if usage.output is None:
        sys.exit(f"{command[0]} did not finish.")
    return usage.output, usage.peak_bytes


def report(source: Path, *options: Argument) -> dict[str, Any]:
    """The report of one run of `homtrim trim`."""
    path = source.with_suffix(".report")
    homtrim("trim", source, "-o", source.with_suffix(".out"), "--report", path, *options)
    return dict(json.loads(path.read_text()))


def trim(source: Path, dim: int, method: str = "homology") -> Trimmed:
    out, path = source.with_suffix(f".{method}"), source.with_suffix(".report")
    options: list[Argument] = ["--format", "sparse", "--dim", dim, "--method", method, "--threads", 1, "--report", path]
    _, peak = with_peak_memory([os.environ["HOMTRIM"], "trim", source, "-o", out, *options])
    result = json.loads(path.read_text())
    return Trimmed(out, result["candidates"] - result["deleted"], result["trim_seconds"], peak)


def collapse(source: Path, passes: int) -> Trimmed:
    """GUDHI's edge collapse. With no passes it only loads, which gives the memory that Python itself takes."""
    out = source.with_suffix(f".gudhi{passes}")
    output, peak = with_peak_memory([sys.executable, "-m", "measure.rivals", "gudhi", source, passes, out])
    edges, seconds = json.loads(output)
    return Trimmed(out, edges, seconds, peak)


def ripser(source: Path, dim: int, patience: float) -> Diagrams | None:
    """None if Ripser itself needs more than `patience` seconds."""
    words = [sys.executable, "-m", "measure.rivals", "ripser", str(source), str(dim), str(patience)]
    result = subprocess.run(words, capture_output=True, text=True, check=False)
    if result.returncode == -signal.SIGPROF:
        return None
    if "std::overflow_error" in result.stderr:
        raise IndexOverflowError(source.name)
    if result.returncode != 0:
        sys.exit(f"Ripser failed on {source.name}:\n{result.stderr}")
    return Diagrams(*json.loads(result.stdout))


def require_agreement(name: str, results: list[Diagrams | None]) -> bool:
    """Stops unless all finished diagrams are equal. Returns whether there were two to compare."""
    digests = [result.digest for result in results if result]
    if len(set(digests)) > 1:
        sys.exit(f"The diagrams of {name} differ.")
    return len(digests) > 1
