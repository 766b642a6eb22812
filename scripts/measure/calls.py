"""Each kind of call of ripser.py, against the same call of the stand-in."""

import math
import time
import warnings
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
import ripser
from scipy import sparse
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist, squareform
from threadpoolctl import threadpool_limits

import homtrim

from .tables import figure, head, row

Call: TypeAlias = Callable[[Any], object]


def normalised(vectors: Any) -> Any:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def kinds_of_call() -> dict[str, Call]:
    """Each takes the package to call, so that both get the same data and arguments."""
    random = np.random.default_rng(0)
    cube = random.random((1000, 3))
    matrix = squareform(pdist(cube))
    angles = random.uniform(0, 2 * np.pi, 10_000)
    circle = np.column_stack([np.cos(angles), np.sin(angles)]) + random.normal(scale=0.1, size=(10_000, 2))
    sphere = normalised(random.normal(size=(200, 3)))
    sphere3 = normalised(random.normal(size=(60, 4)))
    wide = random.normal(size=(500, 5000))
    # The cosine distances of pure noise are like a random matrix, on which both packages take too long.
    wide_cube = cube[:500] @ wide[:3]
    sparse_points = sparse.random(500, 50_000, density=0.002, format="csr", rng=random)
    tree = KDTree(random.random((10_000, 3)))
    near_pairs = tree.sparse_distance_matrix(tree, 0.08, output_type="coo_matrix").tocsr()
    births = random.random(500) / 10
    weighted = matrix[:500, :500] + np.maximum.outer(births, births)
    image = random.random((256, 256))
    correlations = np.corrcoef(wide)
    windows = {size: random.random((100, size, 3)) for size in (10, 30, 100)}

    def on_windows(size: int) -> Call:
        return lambda package: [package.ripser(window) for window in windows[size]]

    def on_matrices(size: int) -> Call:
        matrices = [squareform(pdist(window)) for window in windows[size]]
        return lambda package: [package.ripser(it, distance_matrix=True) for it in matrices]

    def chebyshev(a: Any, b: Any) -> Any:
        return np.abs(a - b).max()

    return {
        "1,000 points": lambda package: package.ripser(cube),
        "The same, `maxdim=0`": lambda package: package.ripser(cube, maxdim=0),
        "The same, `thresh=0.2`": lambda package: package.ripser(cube, thresh=0.2),
        "The same, `coeff=3`": lambda package: package.ripser(cube, coeff=3),
        "The same, reading every key": lambda package: dict(package.ripser(cube)),
        "The same, `Rips`": lambda package: package.Rips(verbose=False).fit_transform(cube),
        "The same, Manhattan": lambda package: package.ripser(cube, metric="manhattan"),
        "The same, cocycles": lambda package: package.ripser(cube, do_cocycles=True),
        "Their matrix": lambda package: package.ripser(matrix, distance_matrix=True),
        "Their matrix, `maxdim=0`": lambda package: package.ripser(matrix, maxdim=0, distance_matrix=True),
        "Their matrix, `n_perm=200`": lambda package: package.ripser(matrix, distance_matrix=True, n_perm=200),
        "A matrix of 500 with births": lambda package: package.ripser(weighted, distance_matrix=True),
        "A sparse matrix of 10,000": lambda package: package.ripser(near_pairs, distance_matrix=True),
        "That sparse matrix, `maxdim=0`": lambda package: package.ripser(near_pairs, maxdim=0, distance_matrix=True),
        "200 on a sphere, `maxdim=2`": lambda package: package.ripser(sphere, maxdim=2),
        "That sphere, cocycles": lambda package: package.ripser(sphere, maxdim=2, do_cocycles=True),
        "60 on a 3-sphere, `maxdim=3`, cocycles": lambda package: package.ripser(sphere3, maxdim=3, do_cocycles=True),
        "10,000 on a circle, `n_perm=400`": lambda package: package.ripser(circle, n_perm=400),
        "The same, cocycles modulo 41": lambda package: package.ripser(circle, coeff=41, do_cocycles=True, n_perm=400),
        "500 points in 5,000 dimensions": lambda package: package.ripser(wide),
        "A cube of 500 in as many, cosine": lambda package: package.ripser(wide_cube, metric="cosine"),
        "500 sparse points in 50,000 dimensions": lambda package: package.ripser(sparse_points),
        "200 points, a function as metric": lambda package: package.ripser(sphere, metric=chebyshev),
        **{f"100 calls on {size} points": on_windows(size) for size in windows},
        **{f"100 calls on matrices of {size}": on_matrices(size) for size in windows},
        "`lower_star_img` of 256²": lambda package: package.lower_star_img(image),
        "`correlation_to_distance` of 500²": lambda package: package.correlation_to_distance(correlations),
    }


def processor_seconds(call: Call, package: object) -> float:
    """The time of all threads of this process."""
    started = time.process_time()
    call(package)
    return time.process_time() - started


def compare(repeats: int) -> None:
    head("Kinds of call", "Call", "ripser.py, ms", "homtrim, ms", "Ratio")
    # Threads of the linear algebra library spin while they wait, which would count as processor time.
    with threadpool_limits(1), warnings.catch_warnings(action="ignore", category=UserWarning):
        for name, call in kinds_of_call().items():
            theirs = math.inf
            ours = math.inf
            for _ in range(repeats):
                theirs = min(theirs, processor_seconds(call, ripser))
                ours = min(ours, processor_seconds(call, homtrim))
            row(name, figure(1000 * theirs), figure(1000 * ours), f"{ours / theirs:.2f}")
