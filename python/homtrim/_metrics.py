"""Distances between the rows of a dense or sparse array, under the metrics that ripser.py takes."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from ._types import Floats
from ._values import warn

Metric: TypeAlias = str | Callable[[Any, Any], float]
Points: TypeAlias = Any
"""A NumPy array, or one of SciPy's matrices in CSR format, with a row for each point."""

EUCLIDEAN = ("euclidean", "l2")
MANHATTAN = ("manhattan", "cityblock", "l1")

# These serve when scikit-learn is not installed. Each gives the length of every row of an array.
NORMS: dict[str, Callable[[Floats], Any]] = {
    **dict.fromkeys(MANHATTAN, lambda differences: np.abs(differences).sum(axis=1)),
    "chebyshev": lambda differences: np.abs(differences).max(axis=1),
    "sqeuclidean": lambda differences: np.square(differences).sum(axis=1),
}

# A squared distance from dot products is not exact to 32 bits if it is below this share of a squared length.
CANCELLATION = 1e-6
# Points are far from the origin if the squared distance of two of them is below this share of a squared length.
FAR = 1e-3
# The most coordinates that are subtracted at a time.
BLOCK_SIZE = 1 << 20


def all_distances(points: Points, metric: Metric) -> Floats:
    """The square matrix of the distances."""
    return distance_finder(points, metric)(None)


def distance_finder(points: Points, metric: Metric) -> Callable[[int | None], Floats]:
    """A function that gives the distances to one point as a single column, or for `None` the whole square matrix."""
    if callable(metric):
        return partial(by_function, points, metric)
    if metric in EUCLIDEAN:
        points = points.astype(np.float64, copy=False)
        return partial(euclidean, *near_the_origin(points))
    if metric == "cosine":
        return partial(cosine, directions(points.astype(np.float64, copy=False)))
    if metric not in MANHATTAN:
        # No other metric of scikit-learn takes sparse points.
        points = dense(points)
    try:
        from sklearn.metrics import pairwise_distances
    except ImportError:
        if metric not in NORMS:
            known = ["euclidean", "cosine", *NORMS]
            raise ValueError(f"metric: {metric!r} needs scikit-learn; without it there are {known}") from None
        return partial(by_norm, dense(points).astype(np.float64), NORMS[metric])

    def by_scikit_learn(target: int | None) -> Floats:
        if target is None:
            return np.asarray(pairwise_distances(points, metric=metric), dtype=np.float64)
        column = np.asarray(pairwise_distances(points, targets(points, target), metric=metric), dtype=np.float64)
        return without_self_distances(column, target)

    return by_scikit_learn


def is_sparse(data: object) -> bool:
    return hasattr(data, "tocoo")


def dense(points: Points) -> Any:
    return points.toarray() if is_sparse(points) else points


def targets(points: Points, target: int | None) -> Points:
    return points if target is None else points[target : target + 1]


def without_self_distances(distances: Floats, target: int | None, value: float = 0) -> Floats:
    """Overwrites the distance of each point from itself."""
    if target is None:
        np.fill_diagonal(distances, value)
    else:
        distances[target] = value
    return distances


def squared_lengths(points: Points) -> Floats:
    if is_sparse(points):
        return np.asarray(points.multiply(points).sum(axis=1)).ravel()
    return np.asarray(np.einsum("ij,ij->i", points, points))


def near_the_origin(points: Points) -> tuple[Points, Floats]:
    """The points and their squared lengths. Dense points that are far from the origin are first moved there, because
    their products would cancel.
    """
    squares = squared_lengths(points)
    if not is_sparse(points) and squared_lengths(points[-1:] - points[0])[0] < FAR * squares[0]:
        moved = points - points[0]
        moved_squares = squared_lengths(moved)
        # A point that the move took farther from the origin would lose digits by it.
        if (moved_squares <= squares).all():
            return moved, moved_squares
    return points, squares


def euclidean(points: Points, squares: Floats, target: int | None) -> Floats:
    """Uses |x − y|² = |x|² − 2 x·y + |y|², which is one product of matrices. `squares` has each |x|²."""
    target_squares = targets(squares, target)
    with np.errstate(over="ignore", invalid="ignore"):
        squared: Floats = dense(points @ targets(points, target).T)
        squared *= -2
        squared += squares[:, np.newaxis]
        squared += target_squares
        # Where the formula has cancelled or overflowed, the coordinates are subtracted instead.
        is_accurate = without_self_distances(squared, target, np.inf) >= CANCELLATION * target_squares
        if not is_accurate.all():
            rows, columns = np.nonzero(~is_accurate)
            squared[rows, columns] = squared_differences(points, rows, columns + (target or 0))
    return np.sqrt(without_self_distances(squared, target), out=squared)


def squared_differences(points: Points, first: Any, second: Any) -> Floats:
    """The squared distance of each pair of points, given as two arrays of indices."""
    entries_per_point = 1 + points.size // points.shape[0]
    step = 1 + BLOCK_SIZE // entries_per_point
    blocks = [slice(start, start + step) for start in range(0, len(first), step)]
    return np.concatenate([squared_lengths(points[first[block]] - points[second[block]]) for block in blocks])


def directions(points: Points) -> Points:
    """The zero vector stays as it is, which puts it at cosine distance 1 from all others, as in scikit-learn."""
    lengths = np.sqrt(squared_lengths(points))
    divisors = np.where(lengths > 0, lengths, 1)[:, np.newaxis]
    return points.multiply(1 / divisors).tocsr() if is_sparse(points) else points / divisors


def cosine(directions: Points, target: int | None) -> Floats:
    cosines = dense(directions @ targets(directions, target).T)
    return without_self_distances(np.clip(1 - cosines, 0, 2), target)


def by_norm(points: Floats, norm: Callable[[Floats], Any], target: int | None) -> Floats:
    return np.column_stack([norm(points - point) for point in targets(points, target)])


def by_function(points: Points, metric: Callable[[Any, Any], float], target: int | None) -> Floats:
    """The function gets rows of the data's own type. A row of a sparse matrix is a sparse matrix."""
    count = points.shape[0]
    rows = [points[[index]] for index in range(count)] if is_sparse(points) else list(points)
    if target is None:
        matrix = np.zeros((count, count))
        for a in range(count):
            for b in range(a, count):
                matrix[a, b] = matrix[b, a] = metric(rows[a], rows[b])
        # As in ripser.py, a point is born at its distance from itself, or at 0 if that is undefined.
        undefined = np.flatnonzero(np.isnan(matrix.diagonal()))
        matrix[undefined, undefined] = 0
        earliest = matrix.min(axis=1)
        if (matrix.diagonal() > earliest).any():
            warn("Some points are farther from themselves than from others, and are born with their first edge.")
            np.fill_diagonal(matrix, earliest)
        return matrix
    column = np.zeros((count, 1))
    for index, row in enumerate(rows):
        column[index] = metric(row, rows[target])
    return without_self_distances(column, target)
