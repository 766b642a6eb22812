"""From a file to its diagram: `homtrim diagram` against Ripser, giotto-ph and RedZeD."""

import json
import math
import os
import re
import sys
from dataclasses import dataclass
from statistics import geometric_mean

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_bipartite_matching
from scipy.spatial import cKDTree

from . import programs
from .inputs import Job
from .programs import Argument
from .tables import figure, head, row

PEERS = ["Ripser", "giotto-ph", "RedZeD"]

# RedZeD takes only a full matrix of distances, which needs gigabytes beyond this.
MOST_POINTS_FOR_REDZED = 20_000


@dataclass(frozen=True)
class Result:
    """Processor time, peak memory, and rows of degree, birth and death. A run that was stopped has no rows."""

    seconds: float
    peak_bytes: int
    bars: NDArray[np.float64] | None


def command(program: str, job: Job) -> list[Argument]:
    options: list[Argument] = ["--dim", job.dim]
    if math.isfinite(job.threshold):
        options += ["--threshold", job.threshold]
    if program == "homtrim":
        return [os.environ["HOMTRIM"], "diagram", job.path, *options]
    if program == "Ripser":
        return ["ripser", "--format", job.layout, *options, job.path]
    return [sys.executable, "-m", "measure.peers", program, job.path, job.layout, job.dim, job.threshold]


def ripser_bars(output: str) -> list[list[float]]:
    return [
        [degree, float(birth), float(death.strip() or "inf")]
        for degree, section in enumerate(output.split("persistence intervals in dim")[1:])
        for birth, death in re.findall(r"\[(.*),(.*)\)", section)
    ]


def run(program: str, job: Job, patience: float) -> Result:
    usage = programs.measured(command(program, job), programs.AN_HOUR if program == "homtrim" else patience)
    if usage.output is None:
        return Result(patience, usage.peak_bytes, None)
    seconds = usage.seconds
    if program == "homtrim":
        bars = [[float(word) for word in line.split()] for line in usage.output.splitlines()]
    elif program == "Ripser":
        bars = ripser_bars(usage.output)
    else:
        seconds, bars = json.loads(usage.output)
    return Result(seconds, usage.peak_bytes, np.array(bars))


def agree(first: NDArray[np.float64], second: NDArray[np.float64]) -> bool:
    """Whether the bottleneck distance is within the six digits that Ripser prints."""
    scale = first[:, 1:][np.isfinite(first[:, 1:])].max()
    tolerance = 1e-5 * scale
    # Degrees and infinite deaths become coordinates that are too far apart to be matched.
    first, second = (np.nan_to_num(bars * [scale, 1, 1], posinf=3 * scale) for bars in (first, second))
    for own, other in [(first, second), (second, first)]:
        long = own[own[:, 2] - own[:, 1] > 2 * tolerance]
        near = cKDTree(long).sparse_distance_matrix(cKDTree(other), tolerance, p=np.inf, output_type="ndarray")
        graph = csr_matrix((np.ones(len(near)), (near["i"], near["j"])), shape=(len(long), len(other)))
        if (maximum_bipartite_matching(graph, perm_type="column") < 0).any():
            return False
    return True


def in_turn(job: Job, repeats: int, patience: float) -> dict[str, Result]:
    """Each program's result, from its quickest run."""
    names = ["homtrim", *(peer for peer in PEERS if peer != "RedZeD" or job.points <= MOST_POINTS_FOR_REDZED)]
    runs: dict[str, list[Result]] = {name: [] for name in names}
    for _ in range(repeats):
        for name, earlier in runs.items():
            # A long run of a peer is precise enough the first time.
            if name == "homtrim" or all(result.bars is not None and result.seconds < 1 for result in earlier):
                earlier.append(run(name, job, patience))
    return {name: min(results, key=lambda result: result.seconds) for name, results in runs.items()}


def cell(result: Result | None) -> str:
    if result is None:
        return "not run"
    if result.bars is None:
        return f"over {result.seconds:g} · over {result.peak_bytes / 1e6:.0f}"
    return f"{figure(result.seconds)} · {result.peak_bytes / 1e6:.0f}"


def compare(jobs: list[Job], repeats: int, patience: float) -> None:
    """Prints the table, and stops if two diagrams differ."""
    head("From a file to its diagram: seconds · peak MB", "Input", "p", *PEERS, "homtrim", "÷ fastest peer")
    ratios: dict[str, list[float]] = {}
    for job in sorted(jobs, key=lambda job: job.dim > 1):
        results = in_turn(job, repeats, patience)
        ours = results.pop("homtrim")
        finished = {name: result.bars for name, result in results.items() if result.bars is not None}
        for name, bars in finished.items():
            if ours.bars is not None and not agree(ours.bars, bars):
                sys.exit(f"The diagrams of {job.name} differ between homtrim and {name}.")
        ratio = ours.seconds / min(result.seconds for result in results.values())
        ratios.setdefault("p ≥ 2" if job.dim > 1 else "p = 1", []).append(ratio)
        verdict = f"{ratio:.2f}" if finished else f"under {ratio:.2f}, not compared"
        row(job.name, job.dim, *(cell(results.get(peer)) for peer in PEERS), cell(ours), verdict)
    for degrees, values in ratios.items():
        print(f"\nGeometric mean of the ratios at {degrees}: {geometric_mean(values):.2f}.")
