"""The benchmark's synthetic inputs. They are made by NumPy, not by the program that is measured."""

import itertools
from collections.abc import Callable
from pathlib import Path

import numpy as np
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
