"""A stand-in for the function `ripser` of ripser.py, with its conventions."""

from collections.abc import Callable
from functools import partial
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import npy, real_array
from ._graphs import EdgeList, of_sparse_matrix
from ._metrics import EUCLIDEAN, Metric, distances
from ._questions import diagrams_by_degree
from ._tolerance import large_difference
from ._types import Floats, ReadingWarning
from ._values import to_json, warn

# ripser.py has no limit. This one only turns what could not fit in memory into an error.
EDGE_LIMIT = 400_000_000
# How far rounding may put an edge before its vertices, as a share of the largest value.
ROUNDING = 1e-6


class Result(dict[str, Any]):
    """ripser.py's result. The matrix `dperm2all` of points is computed only if it is asked for by its key."""

    def __init__(self, known: dict[str, Any], matrix: Callable[[], Any]) -> None:
        super().__init__(known)
        self._matrix = matrix

    def __missing__(self, key: str) -> Any:
        if key != "dperm2all":
            raise KeyError(key)
        return self.setdefault(key, self._matrix())

    def __contains__(self, key: object) -> bool:
        return key == "dperm2all" or super().__contains__(key)

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401


def ripser(
    X: Any,
    maxdim: int = 1,
    thresh: float = np.inf,
    coeff: int = 2,
    distance_matrix: bool = False,
    metric: Metric = "euclidean",
    *,
    do_cocycles: bool = False,
    n_perm: int | None = None,
) -> dict[str, Any]:
    """The Rips diagrams of points or of a distance matrix, as `result["dgms"]`, in degrees 0 to `maxdim`.

    As in ripser.py, values are rounded to 32 bits, only the upper triangle of a matrix is read, and its diagonal has
    the births. Cocycles and greedy subsamples are not supported.
    """
    maxdim, coeff = whole(maxdim), whole(coeff)
    check_arguments(maxdim, thresh, coeff, metric, do_cocycles, n_perm)
    is_sparse, is_matrix = hasattr(X, "tocoo"), distance_matrix or metric == "precomputed"
    if is_sparse and is_matrix:
        core, matrix = read_edges(upper_entries(of_sparse_matrix(X).checked()), thresh), X
    else:
        array = checked_array(X.toarray() if is_sparse else X, is_matrix)
        matrix = array if is_matrix else None if metric in EUCLIDEAN else distances(array, metric)
        core = read_points(array, thresh) if matrix is None else read_matrix(matrix, thresh)
    known = {
        "dgms": [as_in_ripser(bars, degree) for degree, bars in enumerate(diagrams_by_degree(core, maxdim, coeff))],
        "cocycles": [[] for _ in range(maxdim + 1)],
        "num_edges": core.candidate_count,
        "idx_perm": np.arange(core.vertex_count),
        "r_cover": 0.0,
    }
    if matrix is None:
        return Result(known, partial(distances, array.copy(), metric))
    return known | {"dperm2all": matrix}


def whole(number: Any) -> Any:
    """ripser.py takes 1.0 for 1."""
    return int(float(number)) if isinstance(number, Real) and float(number).is_integer() else number


def check_arguments(
    maxdim: int, thresh: float, coeff: int, metric: Metric, do_cocycles: bool, n_perm: int | None
) -> None:
    if do_cocycles:
        raise ValueError("do_cocycles is not supported: a cocycle of the trimmed filtration is none of the whole one")
    if n_perm:
        raise ValueError("n_perm is not supported: subsample first, or use homtrim.trim with a budget")
    if not isinstance(metric, str) and not callable(metric):
        raise ValueError(f"metric: expected a name or a function, not {metric!r}; do_cocycles is not supported")
    if not isinstance(maxdim, int | np.integer) or maxdim < 0:
        raise ValueError(f"maxdim: expected a whole number from 0, not {maxdim!r}")
    if not isinstance(thresh, Real) or not float(thresh) > -np.inf:
        raise ValueError(f"thresh: expected a number, not {thresh!r}")
    if not isinstance(coeff, int | np.integer) or not 1 < coeff < 256 or any(coeff % it == 0 for it in range(2, coeff)):
        raise ValueError(f"coeff: expected a prime below 256, not {coeff!r}")


def checked_array(data: Any, is_matrix: bool) -> NDArray[Any]:
    array = real_array(data, "an array or a sparse matrix, such as .to_sparse() with distance_matrix=True")
    if array.ndim != 2 or array.size == 0 or (is_matrix and array.shape[0] != array.shape[1]):
        wanted = "a square distance matrix" if is_matrix else "a row for each point"
        raise ValueError(f"X has the shape {array.shape}; give {wanted}")
    if is_matrix:
        return array
    for row, column in np.argwhere(~np.isfinite(array))[:1]:
        raise ValueError(f"entry [{row}, {column}]: the coordinate is {array[row, column]}; give a finite number")
    if array.shape[0] == array.shape[1]:
        warn("X is square, and its rows were read as points; for distances give distance_matrix=True.", ReadingWarning)
    elif array.shape[0] < array.shape[1]:
        warn("X has more columns than rows, and its rows were read as points.", ReadingWarning)
    return array.astype(np.float64, copy=False)


def rounded(values: Any) -> NDArray[np.float32]:
    with np.errstate(over="ignore"):
        return np.asarray(values, dtype=np.float32)


def options(threshold: float | str | None, **further: str) -> str:
    return to_json({"threshold": threshold, "limits": {"edges": EDGE_LIMIT}, **further})


def threshold(thresh: float) -> float | None:
    """The largest number that is at most `thresh` once both are rounded, or None if that is no limit."""
    low = rounded(thresh)
    if low >= np.finfo(np.float32).max:
        return None
    middle = (float(low) + float(np.nextafter(low, np.float32(np.inf)))) / 2
    return middle if rounded(middle) == low else float(np.nextafter(middle, -np.inf))


def read_points(points: Floats, thresh: float) -> _core.Filtration:
    return _core.read_array(npy(points), options(threshold(thresh) or "enclosing", format="point-cloud"), [])


def read_matrix(matrix: NDArray[Any], thresh: float) -> _core.Filtration:
    square = rounded(matrix)
    births = square.diagonal()
    if not is_nearly_symmetric(square):
        warn("The matrix is not symmetric. As in ripser.py, only its upper triangle was read.", ReadingWarning)
    if not births.any() and square.min() >= 0:
        return _core.read_upper_triangle(square.tobytes(), len(square), options(threshold(thresh) or "enclosing"))
    rows, columns = np.triu_indices(len(square))
    edges = EdgeList(len(square), np.column_stack([rows, columns]), square[rows, columns].astype(np.float64))
    return read_edges(edges.checked(), thresh)


def is_nearly_symmetric(square: NDArray[np.float32]) -> bool:
    if np.array_equal(square, square.T):
        return True
    if not np.allclose(square, square.T, equal_nan=True):
        return False
    is_edge = np.isfinite(square)
    np.fill_diagonal(is_edge, False)
    values = square[is_edge]
    return large_difference(values - square.T[is_edge], values) is None


def upper_entries(entries: EdgeList) -> EdgeList:
    (rows, columns), count = entries.ends.T.astype(np.int64), entries.count
    is_lower = rows > columns
    if not np.isin((columns * count + rows)[is_lower], (rows * count + columns)[~is_lower]).all():
        warn("As in ripser.py, entries below the diagonal were not read; some have no mirror above it.", ReadingWarning)
    return entries.where(~is_lower)


def read_edges(entries: EdgeList, thresh: float) -> _core.Filtration:
    """A vertex is born at its diagonal entry, or at 0."""
    values, is_loop = rounded(entries.values).astype(np.float64), entries.ends[:, 0] == entries.ends[:, 1]
    births = np.zeros(entries.count)
    births[entries.ends[is_loop, 0]] = values[is_loop]
    for vertex in np.flatnonzero(np.isinf(births))[:1]:
        raise ValueError(f"entry [{vertex}, {vertex}]: the birth of a vertex is inf; give a finite number")
    earliest = births[entries.ends].max(axis=1)
    scale = np.abs(values[np.isfinite(values)]).max(initial=0)
    for row in np.flatnonzero(values < earliest - ROUNDING * scale)[:1]:
        raise ValueError(
            f"{entries.place(row)}: the edge enters at {values[row]:g}, before its vertex at {earliest[row]:g}; "
            "the diagonal has the births of the vertices"
        )
    is_early = values < earliest
    if words := large_difference(earliest[is_early] - values[is_early], values[~is_loop]):
        warn(f"Edges that come before their vertices were delayed to enter with them, by {words}.", ReadingWarning)
    ends = np.concatenate([entries.ends[~is_loop], np.arange(entries.count).repeat(2).reshape(-1, 2)])
    values = np.concatenate([np.maximum(values, earliest)[~is_loop], births])
    return EdgeList(entries.count, ends, values).read(options(threshold(thresh)))


def as_in_ripser(bars: Floats, degree: int) -> Floats:
    """Rounding is monotone, so the rounded bars are those of the rounded values.

    Degree 0 is in order of death, and the others in reverse order of birth.
    """
    bars = rounded(bars).astype(np.float64)
    births, deaths = bars[bars[:, 0] < bars[:, 1]].T
    order = np.lexsort((births, deaths) if degree == 0 else (deaths, -births))
    return np.column_stack([births[order], deaths[order]])
