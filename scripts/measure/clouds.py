"""Large point clouds with no threshold, against RedZeD and geoph; their growth; and a second core."""

import math
import os
import sys
import time
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

import numpy as np
from scipy.spatial.distance import pdist, squareform

from . import inputs, programs, route
from .inputs import Job
from .route import Result
from .tables import figure, head, row

# A peer needs well over the usual patience where a loop lives long.
PATIENCE = 120

SEVEN = ["cube", "8-cube", "sphere", "normal", "50-normal", "torus", "circle"]


def job(folder: Path, shape: str, count: int, dim: int = 1, threshold: float = math.inf) -> Job:
    path = folder / f"{shape}{count}.npy"
    np.save(path, inputs.SHAPES[shape](np.random.default_rng(1), count))
    return Job(f"{shape}{count}", path, "point-cloud", count, dim, threshold)


def as_matrix(cloud: Job) -> Job:
    path = cloud.path.with_suffix(".matrix.npy")
    np.save(path, squareform(pdist(np.load(cloud.path))))
    return replace(cloud, name=f"{cloud.name}, as a matrix", path=path, layout="distance")


def quickest(job: Job, repeats: int) -> Result:
    return min((route.run("homtrim", job, PATIENCE) for _ in range(repeats)), key=lambda result: result.seconds)


def against(peer: str, job: Job, repeats: int) -> float:
    """Prints a row and returns its ratio, or stops if the two diagrams differ."""
    ours = quickest(job, repeats)
    theirs = route.run(peer, job, PATIENCE)
    if ours.bars is not None and theirs.bars is not None and not route.agree(ours.bars, theirs.bars):
        sys.exit(f"The diagrams of {job.name} differ between homtrim and {peer}.")
    ratio = ours.seconds / theirs.seconds
    bound = "under " if theirs.bars is None else ""
    row(job.name, route.cell(theirs), route.cell(ours), f"{bound}{ratio:.2f}")
    return ratio


def compare(folder: Path, repeats: int) -> None:
    head("5,000 points at p = 1: seconds · peak MB", "Input", "RedZeD", "homtrim", "Ratio")
    ratios = [against("RedZeD", job(folder, shape, 5000), repeats) for shape in SEVEN]
    against("RedZeD", as_matrix(job(folder, "cube", 5000)), repeats)
    print(f"\nGeometric mean of the ratios of the seven clouds: {geometric_mean(ratios):.2f}.")

    head("In the plane at p = 1: seconds · peak MB", "Input", "geoph", "homtrim", "Ratio")
    for shape, count in [("square", 100_000), ("circle", 5000)]:
        against("geoph", job(folder, shape, count), repeats)

    head("With a threshold at p = 1: seconds · peak MB", "Input", "Threshold", "`--no-trim`", "homtrim", "Ratio")
    for cut in [job(folder, "9-cube", 15_000, threshold=0.6), job(folder, "50-normal", 5000, threshold=8)]:
        ours = quickest(cut, repeats)
        command = [*route.command("homtrim", cut), "--no-trim"]
        plain = min((programs.measured(command) for _ in range(repeats)), key=lambda usage: usage.seconds)
        cell = route.cell(Result(plain.seconds, plain.peak_bytes, ours.bars))
        row(cut.name, str(cut.threshold), cell, route.cell(ours), f"{ours.seconds / plain.seconds:.2f}")


def growth(folder: Path) -> None:
    """Each of these is run once, since together they take many minutes."""
    head("Large clouds: seconds · peak MB", "Input", "p", "homtrim", "Nanoseconds a pair")
    sizes = {"cube": [20_000, 200_000, 1_000_000], "circle": [5000, 20_000], "torus": [5000, 20_000]}
    jobs = [job(folder, shape, count) for shape, counts in sizes.items() for count in counts]
    for large in [*jobs, job(folder, "cube", 12_000, dim=2)]:
        result = quickest(large, 1)
        row(large.name, large.dim, route.cell(result), f"{1e9 * result.seconds / math.comb(large.points, 2):.3g}")


def second_core(folder: Path, repeats: int) -> None:
    """By the clock, so this needs an idle machine."""

    def seconds(job: Job, threads: int) -> float:
        os.environ["RAYON_NUM_THREADS"] = str(threads)
        started = time.perf_counter()
        programs.homtrim(*route.command("homtrim", job)[1:])
        os.environ["RAYON_NUM_THREADS"] = "1"
        return time.perf_counter() - started

    head("A second core at p = 1: seconds by the clock", "Input", "One thread", "Two threads", "Ratio")
    for cloud in [job(folder, "cube", 20_000), job(folder, "50-normal", 5000), job(folder, "torus", 5000)]:
        turns = [(seconds(cloud, 1), seconds(cloud, 2)) for _ in range(repeats)]
        one, two = (min(times) for times in zip(*turns, strict=True))
        row(cloud.name, figure(one), figure(two), f"{two / one:.2f}")
