"""Points and matrices as filtrations, by the conventions of ripser.py.

Values are rounded to 32 bits, only the upper triangle of a matrix is read, and its diagonal has the births.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import npy
from ._graphs import EdgeList
from ._tolerance import large_difference
from ._types import Floats, ReadingWarning
from ._values import to_json, warn

# ripser.py has no limit on edges. This limit only turns what could not fit in memory into an error.
EDGE_LIMIT = 400_000_000
# How far rounding may put an edge before its vertices, as a share of the largest value.
ROUNDING = 1e-6
LARGEST_FLOAT32 = float(np.finfo(np.float32).max)


def rounded(values: Any) -> NDArray[np.float32]:
    """A copy in 32 bits."""
    with np.errstate(over="ignore"):
        return np.array(values, dtype=np.float32)


def threshold(thresh: float) -> float | None:
    """The largest number that is at most `thresh` once both are rounded, or None if `thresh` is no limit."""
    if thresh >= LARGEST_FLOAT32:
        return None
    low = rounded(thresh)
    high = np.nextafter(low, np.float32(np.inf))
    middle = (float(low) + float(high)) / 2
    return middle if rounded(middle) == low else float(np.nextafter(middle, -np.inf))


def options(threshold: float | str | None, **further: object) -> str:
    return to_json({"threshold": threshold, "limits": {"edges": EDGE_LIMIT}, **further})


def read_dense(array: NDArray[Any], is_matrix: bool, thresh: float, only_for: object = None) -> _core.Filtration:
    """`array` is Euclidean points, or a `rounded` matrix for which `is_plain` holds.

    With `only_for`, the `dim` and `modulus` of a homology, the result need only have the array's bars in that homology.
    """
    further = {} if only_for is None else {"only_for": only_for}
    cut = threshold(thresh) or "enclosing"
    if is_matrix:
        return _core.read_upper_triangle(array.tobytes(), len(array), options(cut, **further))
    return _core.read_array(npy(array), options(cut, format="point-cloud", **further), [])


def is_plain(square: NDArray[np.float32]) -> bool:
    """Whether every vertex is born at 0, and no entry is negative or NaN."""
    return not square.diagonal().any() and bool(square.min() >= 0)


def count_edges_of_points(points: Floats, thresh: float) -> int:
    limit = None if threshold(thresh) is None else thresh
    return _core.count_edges(points.tobytes(), points.shape[1], limit)


def count_edges_of_matrix(square: NDArray[np.float32], thresh: float) -> int:
    """Without a threshold, ripser.py counts the pairs up to the enclosing radius, even if that radius is infinite."""
    is_above = ~np.tri(len(square), dtype=np.bool_)
    limit = rounded(thresh)
    if threshold(thresh) is None:
        farthest_later = square.max(axis=1, where=is_above, initial=0)
        farthest_earlier = square.max(axis=0, where=is_above, initial=0)
        limit = np.maximum(farthest_later, farthest_earlier).min()
    return int(np.count_nonzero(is_above & (square <= limit)))


def count_listed_edges(entries: EdgeList, thresh: float) -> int:
    """Without a threshold, ripser.py also counts the entries that are infinite."""
    rows, columns = entries.ends.T
    return int(np.count_nonzero((rows < columns) & (rounded(entries.values) <= rounded(thresh))))


def warn_unless_symmetric(square: NDArray[np.float32]) -> None:
    if not is_nearly_symmetric(square):
        warn("The matrix is not symmetric. As in ripser.py, only its upper triangle was read.", ReadingWarning)


def is_nearly_symmetric(square: NDArray[np.float32]) -> bool:
    if np.array_equal(square, square.T):
        return True
    if not np.allclose(square, square.T, equal_nan=True):
        return False
    is_edge = np.isfinite(square)
    np.fill_diagonal(is_edge, False)
    values = square[is_edge]
    return large_difference(values - square.T[is_edge], values) is None


def upper_triangle(square: NDArray[np.float32]) -> EdgeList:
    rows, columns = np.triu_indices(len(square))
    values = square[rows, columns].astype(np.float64)
    return EdgeList(len(square), np.column_stack([rows, columns]), values).checked()


def upper_entries(entries: EdgeList) -> EdgeList:
    """Drops the entries below the diagonal, with a warning if an edge is lost by that."""
    rows, columns = entries.ends.T.astype(np.int64)
    is_lower = rows > columns
    # Each pair of vertices is coded as one number. In a symmetric matrix both triangles have the same pairs.
    lower = np.sort((columns * entries.count + rows)[is_lower])
    upper = (rows * entries.count + columns)[rows < columns]
    if not np.array_equal(lower, upper) and not np.isin(lower, upper).all():
        warn("As in ripser.py, entries below the diagonal were not read; some have no mirror above it.", ReadingWarning)
    return entries.where(~is_lower)


def read_edges(entries: EdgeList, thresh: float) -> _core.Filtration:
    """A vertex is born at its diagonal entry, or at 0."""
    values = rounded(entries.values).astype(np.float64)
    rows, columns = entries.ends.T
    is_loop = rows == columns
    births = np.zeros(entries.count)
    births[rows[is_loop]] = values[is_loop]
    if np.isinf(births).any():
        vertex = np.isinf(births).argmax()
        raise ValueError(f"entry [{vertex}, {vertex}]: the birth of a vertex is inf; give a finite number")
    earliest = np.maximum(births[rows], births[columns])
    if (values < earliest).any():
        check_early_edges(entries, values, earliest)
        values = np.maximum(values, earliest)
    # Every vertex gets a loop, because the core would otherwise let it be born with the earliest negative edge.
    vertices = np.setdiff1d(np.arange(entries.count), rows[is_loop], assume_unique=True)
    ends = np.concatenate([entries.ends, np.column_stack([vertices, vertices])])
    values = np.concatenate([values, births[vertices]])
    return EdgeList(entries.count, ends, values).read(options(threshold(thresh)))


def check_early_edges(entries: EdgeList, values: Floats, earliest: Floats) -> None:
    """Fails on an edge that comes before its vertices by more than rounding. `earliest` has their later birth."""
    scale = np.abs(values[np.isfinite(values)]).max(initial=0)
    is_too_early = values < earliest - ROUNDING * scale
    if is_too_early.any():
        row = int(is_too_early.argmax())
        raise ValueError(
            f"{entries.place(row)}: the edge enters at {values[row]:g}, before its vertex at {earliest[row]:g}; "
            "the diagonal has the births of the vertices"
        )
    is_early = values < earliest
    is_edge = entries.ends[:, 0] != entries.ends[:, 1]
    if words := large_difference(earliest[is_early] - values[is_early], values[is_edge]):
        warn(f"Edges that come before their vertices were delayed to enter with them, by {words}.", ReadingWarning)
