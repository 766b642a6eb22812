"""Distances between rows, under the metrics that ripser.py takes."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

from ._types import Floats

Metric: TypeAlias = str | Callable[[Floats, Floats], float]

EUCLIDEAN = ("euclidean", "l2")

NORMS: dict[str, Callable[[Floats], Any]] = {
    **dict.fromkeys(EUCLIDEAN, lambda differences: np.linalg.norm(differences, axis=1)),
    **dict.fromkeys(("manhattan", "cityblock", "l1"), lambda differences: np.abs(differences).sum(axis=1)),
    "chebyshev": lambda differences: np.abs(differences).max(axis=1),
    "sqeuclidean": lambda differences: np.square(differences).sum(axis=1),
}


def distances(points: Floats, metric: Metric) -> Floats:
    """The square matrix of the distances. A metric that is not known here is left to scikit-learn."""
    if callable(metric):
        matrix = np.zeros((len(points), len(points)))
        for a, b in zip(*np.triu_indices(len(points)), strict=True):
            matrix[a, b] = matrix[b, a] = metric(points[a], points[b])
        return matrix
    if metric in NORMS:
        return np.array([NORMS[metric](points - point) for point in points])
    if metric == "cosine":
        lengths = np.linalg.norm(points, axis=1, keepdims=True)
        # As in scikit-learn, the zero vector is at distance 1 from all others.
        directions = points / np.where(lengths > 0, lengths, 1)
        matrix = np.clip(1 - directions @ directions.T, 0, 2)
        np.fill_diagonal(matrix, 0)
        return matrix
    try:
        from sklearn.metrics import pairwise_distances
    except ImportError:
        raise ValueError(f"metric: {metric!r} needs scikit-learn; without it there are {[*NORMS, 'cosine']}") from None
    return np.asarray(pairwise_distances(points, metric=metric), dtype=np.float64)
