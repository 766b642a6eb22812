"""The Python package against the command, and against ripser.py."""

import math
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean

from ripser import ripser

import homtrim

from . import peers, programs
from .inputs import Job
from .programs import Argument
from .tables import figure, head, row

# ripser.py cannot be stopped, and needs minutes beyond this.
MOST_POINTS_FOR_RIPSER = 2000


def least_seconds(calls: list[Callable[[], object]], repeats: int) -> list[float]:
    """The least time of each call. Times are by the clock, because the command runs in a process of its own."""
    least = [math.inf] * len(calls)
    for _ in range(repeats):
        for index, call in enumerate(calls):
            started = time.perf_counter()
            call()
            least[index] = min(least[index], time.perf_counter() - started)
    return least


def measure(job: Job, folder: Path, repeats: int) -> list[float]:
    """Prints a row, and returns its ratios to the command."""
    is_matrix = job.layout != "point-cloud"
    array = peers.read(str(job.path), job.layout)
    dim = job.dim
    cut = job.threshold
    out = folder / "out.txt"
    flags: list[Argument] = [job.path, "--dim", dim]
    if math.isfinite(cut):
        flags += ["--threshold", cut]
    command, by_path, by_array, stand_in, trim_command, trim = least_seconds(
        [
            lambda: programs.homtrim("diagram", *flags),
            lambda: homtrim.diagram(job.path, dim, threshold=cut),
            lambda: homtrim.diagram(array, dim, threshold=cut, distance_matrix=is_matrix),
            lambda: homtrim.ripser(array, dim, cut, distance_matrix=is_matrix),
            lambda: programs.homtrim("trim", *flags, "-o", out),
            lambda: homtrim.trim(job.path, dim, threshold=cut).write(out),
        ],
        repeats,
    )
    theirs = "not run"
    if job.points <= MOST_POINTS_FOR_RIPSER:
        (seconds,) = least_seconds([lambda: ripser(array, dim, cut, distance_matrix=is_matrix)], 1)
        theirs = f"{seconds / stand_in:.0f}"
    ratios = [by_path / command, by_array / command, stand_in / command, trim / trim_command]
    row(job.name, dim, figure(command), *(f"{ratio:.2f}" for ratio in ratios), theirs)
    return ratios


def import_seconds(module: str, repeats: int) -> float:
    return min(programs.measured([sys.executable, "-c", f"import {module}"]).seconds for _ in range(repeats))


def compare(jobs: list[Job], folder: Path, repeats: int) -> None:
    columns = ["`diagram(path)`", "`diagram(array)`", "`ripser(array)`", "`trim(path).write`"]
    head("Python ÷ the command", "Input", "p", "Command, seconds", *columns, "ripser.py ÷ `ripser`")
    with warnings.catch_warnings(action="ignore", category=homtrim.ReadingWarning):
        ratios = [measure(job, folder, repeats) for job in sorted(jobs, key=lambda job: job.dim > 1)]
    row("Geometric mean", "", "", *(f"{geometric_mean(column):.2f}" for column in zip(*ratios, strict=True)), "")
    numpy = import_seconds("numpy", repeats)
    package = import_seconds("homtrim", repeats)
    print(f"\nStarting Python with homtrim takes {figure(package)} s, and with NumPy alone {figure(numpy)} s.")
