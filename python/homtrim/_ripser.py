"""A stand-in for the function `ripser` of ripser.py."""

from functools import partial
from itertools import chain
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from . import _core, _ripser_input
from ._graphs import EdgeList, of_sparse_matrix
from ._lazy import Lazy, LazyDict
from ._metrics import EUCLIDEAN, Metric, all_distances, dense, distance_finder, is_sparse
from ._questions import by_degree, diagrams_by_degree, homology_json
from ._ripser_arguments import Request, checked_data, checked_request, is_metric, subsample_size
from ._ripser_input import read_dense, read_edges, rounded
from ._types import Floats, ReadingWarning
from ._values import warn

# From this many coordinates on, one product of matrices gives the distances sooner than the core does.
WIDE = 32
# The product stores every pair, so dense points that are more than this many go to the core however wide they are.
MOST_POINTS_FOR_PRODUCT = 5000


class Persistence(NamedTuple):
    """By degree: the bars, and their cocycles if those were asked for."""

    diagrams: list[Floats]
    cocycles: list[list[NDArray[np.int64]]]


def ripser(
    X: Any,
    maxdim: int = 1,
    thresh: float = np.inf,
    coeff: int = 2,
    distance_matrix: bool = False,
    do_cocycles: bool | Metric = False,
    metric: Metric = "euclidean",
    n_perm: int | None = None,
) -> dict[str, Any]:
    """The Rips diagrams of points or of a distance matrix, in degrees 0 to `maxdim`, modulo the prime `coeff`.

    `X` is an array or a SciPy sparse matrix. No edge above `thresh` enters. `metric` is a name or a function of two
    rows, and may also stand in the place of `do_cocycles`. With `n_perm`, only so many points are used, each the
    farthest from those before it. As in ripser.py, values are rounded to 32 bits, only the upper triangle of a matrix
    is read, and its diagonal has the births.

    The result has these keys.

    - `dgms`: for each degree, an array of rows `[birth, death]`.
    - `cocycles`: with `do_cocycles`, for each degree above 0, an array for each bar. Each row has the vertices of a
      simplex, as row numbers of `X`, and then the value of the cocycle on it.
    - `num_edges`: the number of edges before trimming.
    - `idx_perm`: the row numbers of the points that were used.
    - `dperm2all`: the distances from each of those points to all points.
    - `r_cover`: the greatest distance from any point to the nearest point that was used.
    """
    if is_metric(do_cocycles):
        if metric != "euclidean":
            raise TypeError("the metric was given twice: as metric, and in the place of do_cocycles")
        return ripser(X, maxdim, thresh, coeff, distance_matrix, metric=cast(Metric, do_cocycles), n_perm=n_perm)
    request = checked_request(maxdim, thresh, coeff, do_cocycles)
    is_matrix = distance_matrix or metric == "precomputed"
    data = checked_data(X, is_matrix, metric)
    size = subsample_size(n_perm, data, is_matrix)

    indices = np.arange(data.shape[0])
    radius = 0.0
    distances: Any
    edge_count: int | Lazy
    if size is not None:
        indices, radius, distances = subsample(data, size, is_matrix, metric)
        among_chosen = distances[:, indices]
        if is_matrix and not _ripser_input.is_nearly_symmetric(rounded(among_chosen)):
            warn("The matrix is not symmetric, and a subsample reads whole rows. Make it symmetric.", ReadingWarning)
        found, edge_count = of_matrix(among_chosen, request, checks_symmetry=False)
        for cocycle in chain.from_iterable(found.cocycles):
            cocycle[:, :-1] = indices[cocycle[:, :-1]]
    elif is_matrix and is_sparse(data):
        distances = data
        found, edge_count = of_edges(_ripser_input.upper_entries(of_sparse_matrix(data).checked()), request)
    elif is_matrix:
        distances = data
        found, edge_count = of_matrix(data, request, checks_symmetry=True)
    elif is_for_core(data, metric):
        # The lazy values need a copy, because the caller may change the points before asking for those values.
        points = np.array(dense(data), dtype=np.float64)
        distances = Lazy(partial(all_distances, points, metric))
        edge_count = Lazy(partial(_ripser_input.count_edges_of_points, points, request.thresh))
        found = of_dense(points, False, request)
    else:
        distances = all_distances(data, metric)
        found, edge_count = of_matrix(distances, request, checks_symmetry=False)
    return LazyDict(
        dgms=found.diagrams,
        cocycles=found.cocycles,
        num_edges=edge_count,
        dperm2all=distances,
        idx_perm=indices,
        r_cover=radius,
    )


def is_for_core(points: Any, metric: Metric) -> bool:
    """Whether the core gets the points themselves, and not a matrix of their distances."""
    count, dimension = points.shape
    is_many = count > MOST_POINTS_FOR_PRODUCT and not is_sparse(points)
    return metric in EUCLIDEAN and (dimension < WIDE or is_many)


def subsample(data: Any, size: int, is_matrix: bool, metric: Metric) -> tuple[NDArray[np.int64], float, NDArray[Any]]:
    """The chosen points, their covering radius, and the distances from each of them to all points."""
    find_distances = data.__getitem__ if is_matrix else distance_finder(data, metric)
    rows = []

    def distances_from(point: int) -> bytes:
        row = find_distances(point).ravel()
        if np.isnan(row).any():
            raise ValueError(f"entry [{point}, {np.isnan(row).argmax()}]: the distance is nan; give a number")
        rows.append(row)
        return bytes(row.astype(np.float64, copy=False).tobytes())

    indices, radius = _core.subsample(data.shape[0], size, distances_from)
    return np.array(indices, dtype=np.int64), np.float64(radius), np.array(rows)


def of_matrix(matrix: NDArray[Any], request: Request, checks_symmetry: bool) -> tuple[Persistence, int | Lazy]:
    """The persistence of a dense matrix, and its number of edges."""
    square = rounded(matrix)
    if checks_symmetry:
        _ripser_input.warn_unless_symmetric(square)
    if not _ripser_input.is_plain(square):
        # What stands below the diagonal must not matter.
        square = np.triu(square)
        if not _ripser_input.is_plain(square):
            return of_edges(_ripser_input.upper_triangle(square), request)
    edge_count = Lazy(partial(_ripser_input.count_edges_of_matrix, square, request.thresh))
    return of_dense(square, True, request), edge_count


def of_edges(entries: EdgeList, request: Request) -> tuple[Persistence, int]:
    """The persistence of the entries on and above a diagonal, and their number of edges."""
    found = of_filtration(read_edges(entries, request.thresh), request)
    return found, _ripser_input.count_listed_edges(entries, request.thresh)


def of_dense(array: NDArray[Any], is_matrix: bool, request: Request) -> Persistence:
    """The persistence of Euclidean points in `float64`, or of the upper triangle of a plain matrix in `float32`."""
    if request.do_cocycles:
        return of_filtration(read_dense(array, is_matrix, request.thresh), request)
    core = read_dense(array, is_matrix, request.thresh, only_for={"dim": request.maxdim, "modulus": request.coeff})
    return of_filtration(core, request)


def of_filtration(core: _core.Filtration, request: Request) -> Persistence:
    if not request.do_cocycles:
        return without_cocycles(diagrams_by_degree(core, request.maxdim, request.coeff))
    all_bars, tables = core.cocycles(homology_json(request.maxdim, request.coeff))
    remaining_tables = iter(tables)
    found = Persistence([], [])
    for degree, bars in enumerate(by_degree(all_bars, request.maxdim)):
        diagram, order = as_in_ripser(bars, degree)
        found.diagrams.append(diagram)
        if degree == 0:
            found.cocycles.append([])
            continue
        cocycles = [np.frombuffer(next(remaining_tables), np.uint32).reshape(-1, degree + 2) for _ in bars]
        found.cocycles.append([cocycles[index].astype(np.int64) for index in order])
    return found


def without_cocycles(diagrams: list[Floats]) -> Persistence:
    return Persistence([as_in_ripser(bars, degree)[0] for degree, bars in enumerate(diagrams)], [[] for _ in diagrams])


def as_in_ripser(bars: Floats, degree: int) -> tuple[Floats, NDArray[np.intp]]:
    """The bars rounded to 32 bits and in ripser.py's order, and the index that each had before.

    Rounding is monotone, so the rounded bars are the bars of the rounded values, apart from those that become empty.
    Degree 0 is in order of death, and the other degrees are in reverse order of birth.
    """
    bars = rounded(bars).astype(np.float64)
    births, deaths = bars.T
    order = np.lexsort((births, deaths) if degree == 0 else (deaths, -births))
    order = order[(births < deaths)[order]]
    return bars[order], order
