"""The benchmark's inputs. The synthetic ones are made by NumPy, not by the program that is measured."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree

Graph = dict[tuple[int, int], float]


def nearest(count: int, neighbours: int) -> Graph:
    """With 10,000 points this has the edge counts of the paper's geom_knn3 rows."""
    points = np.random.default_rng(1).random((count, 3))
    lengths, near = cKDTree(points).query(points, neighbours + 1)
    return {(min(a, b), max(a, b)): w for a in range(count) for b, w in zip(near[a, 1:], lengths[a, 1:], strict=True)}


def blocks(count: int, size: int) -> Graph:
    random = np.random.default_rng(1)
    groups = (range(start, min(start + size, count)) for start in range(0, count, size))
    return {edge: random.random() for group in groups for edge in itertools.combinations(group, 2)}


def planted(count: int, degree: int) -> Graph:
    random, budget = np.random.default_rng(1), count * degree // 2
    edges: Graph = {}
    while len(edges) < budget:
        size = random.integers(4, 9) if len(edges) < 0.7 * budget else 2
        for edge in itertools.combinations(sorted(random.choice(count, size, replace=False)), 2):
            edges.setdefault(edge, random.random())
    return edges


SPARSE: dict[str, Callable[[], Graph]] = {
    "knn12": lambda: nearest(10_000, 12),
    "knn24": lambda: nearest(10_000, 24),
    "knn48": lambda: nearest(10_000, 48),
    "block10": lambda: blocks(10_000, 10),
    "block20": lambda: blocks(10_000, 20),
    "sparse48": lambda: planted(10_000, 48),
}


def write(path: Path, graph: Graph) -> Path:
    path.write_text("".join(f"{a} {b} {float(value)!r}\n" for (a, b), value in graph.items()))
    return path


def write_image(path: Path, side: int) -> Path:
    """Waves under noise, as an 8-bit PGM."""
    y, x = np.mgrid[:side, :side]
    shades = 110 + 100 * np.sin(x / 40) * np.cos(y / 55) + 40 * np.random.default_rng(1).random((side, side))
    path.write_bytes(f"P5 {side} {side} 255\n".encode() + shades.astype(np.uint8).tobytes())
    return path


def write_volume(path: Path, side: int) -> Path:
    """Independent uniform values, as a NumPy array."""
    np.save(path, np.random.default_rng(1).random((side,) * 3))
    return path


@dataclass(frozen=True)
class Job:
    """A diagram to compute. `layout` is Ripser's name for the format of the file."""

    name: str
    path: Path
    layout: str
    points: int
    dim: int
    threshold: float = math.inf


def sphere(random: np.random.Generator, count: int) -> NDArray[np.float64]:
    normal = random.normal(size=(count, 3))
    return np.asarray(normal / np.linalg.norm(normal, axis=1, keepdims=True))


def torus(random: np.random.Generator, count: int) -> NDArray[np.float64]:
    """Radii 2 and 1, with uniform angles."""
    around, across = 2 * np.pi * random.random((count, 2)).T
    radius = 2 + np.cos(across)
    return np.column_stack([radius * np.cos(around), radius * np.sin(around), np.sin(across)])


def noisy_circle(random: np.random.Generator, count: int) -> NDArray[np.float64]:
    angles = 2 * np.pi * random.random(count)
    return np.asarray(np.column_stack([np.cos(angles), np.sin(angles)]) + 0.1 * random.normal(size=(count, 2)))


SHAPES: dict[str, Callable[[np.random.Generator, int], NDArray[np.float64]]] = {
    "square": lambda random, count: random.random((count, 2)),
    "cube": lambda random, count: random.random((count, 3)),
    "8-cube": lambda random, count: random.random((count, 8)),
    "9-cube": lambda random, count: random.random((count, 9)),
    "normal": lambda random, count: random.normal(size=(count, 3)),
    "50-normal": lambda random, count: random.normal(size=(count, 50)),
    "sphere": sphere,
    "torus": torus,
    "circle": noisy_circle,
}


def generated_jobs(folder: Path) -> list[Job]:
    def cloud(name: str, points: NDArray[np.float64], dim: int, threshold: float = math.inf) -> Job:
        path = folder / f"{name}.points"
        np.savetxt(path, points, fmt="%.9f")
        return Job(name, path, "point-cloud", len(points), dim, threshold)

    def uniform(count: int, dimension: int) -> NDArray[np.float64]:
        return np.random.default_rng(1).random((count, dimension))

    angles = 2 * np.pi * uniform(50_000, 2)
    return [
        cloud("cube2000", uniform(2000, 3), 1),
        cloud("cube4000", uniform(4000, 3), 1),
        cloud("sphere2000", sphere(np.random.default_rng(1), 2000), 1),
        cloud("8-cube1000", uniform(1000, 8), 1),
        cloud("cube500", uniform(500, 3), 2),
        cloud("8-cube300", uniform(300, 8), 2),
        cloud("clifford50000", np.hstack([np.cos(angles), np.sin(angles)]), 2, 0.15),
    ]


# The data sets of the Ripser paper's benchmark, by the names of their files.
PUBLISHED = [
    Job("dragon2000", Path("dragon2000_points.txt"), "point-cloud", 2000, 1),
    Job("sphere192", Path("sphere_3_192.lower_distance_matrix"), "lower-distance", 192, 2),
    Job("fractal512", Path("fractal_random_distances.txt"), "distance", 512, 2),
    Job("o3_1024", Path("o3_1024.txt"), "point-cloud", 1024, 3, 1.8),
    Job("o3_4096", Path("o3_4096.txt"), "point-cloud", 4096, 3, 1.4),
    Job("random16", Path("random16_points.txt"), "point-cloud", 50, 7),
]


def published_jobs(data: Path, folder: Path) -> list[Job]:
    """Those whose files are somewhere under `data`."""
    jobs = []
    for job in PUBLISHED:
        path = next(data.rglob(job.path.name), None)
        if path and job.layout == "distance":
            # The published matrix is not quite symmetric. Ripser reads its lower triangle.
            lower, path = np.tril(np.loadtxt(path), -1), folder / f"{job.name}.matrix"
            np.savetxt(path, lower + lower.T, fmt="%.9g")
        if path:
            jobs.append(replace(job, path=path))
    return jobs
