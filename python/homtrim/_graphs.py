"""SciPy's sparse matrices, networkx's graphs and GUDHI's simplex trees, as lists of edges."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import number, real_array
from ._tolerance import large_difference
from ._types import Floats, ReadingWarning
from ._values import warn

SYMMETRY_TOLERANCE = 5e-7


@dataclass(frozen=True)
class EdgeList:
    """A row of `ends` for each of the `values`. A loop gives the birth of its vertex."""

    count: int
    ends: NDArray[Any]
    values: Floats
    labels: list[Hashable] | None = None

    def where(self, is_kept: NDArray[np.bool_]) -> "EdgeList":
        return replace(self, ends=self.ends[is_kept], values=self.values[is_kept])

    def place(self, row: int) -> str:
        a, b = map(int, self.ends[row])
        return f"entry [{a}, {b}]" if self.labels is None else f"edge ({self.labels[a]!r}, {self.labels[b]!r})"

    def checked(self, skips_incomplete: bool = False) -> "EdgeList":
        """Without NaN and −∞: the first is left out if that is asked for, and anything else is an error."""
        is_missing = np.isnan(self.values)
        edges = self.where(~is_missing) if skips_incomplete and is_missing.any() else self
        faulty = np.flatnonzero(~(edges.values > -np.inf))
        if len(faulty):
            value = edges.values[faulty[0]]
            raise ValueError(f"{edges.place(faulty[0])}: the value is {value}; give a number, or inf for no edge")
        if edges is not self:
            first = self.place(int(is_missing.argmax()))
            warn(f"Left out {is_missing.sum():,} with a missing value, the first at {first}.", ReadingWarning)
        return edges

    def read(self, options: str) -> _core.Filtration:
        labels = [text(label) for label in self.labels or []]
        return _core.read_graph(
            self.count, self.ends.astype(np.uint32).tobytes(), self.values.tobytes(), labels, options
        )


def text(label: Hashable) -> str:
    """A label as the core takes it: a lone surrogate is escaped."""
    return str(label).encode(errors="backslashreplace").decode()


def of_sparse_matrix(matrix: Any) -> EdgeList:
    """Stored zeros are edges, except where they only pad a block or a diagonal. Repeats add up, as in SciPy."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a sparse distance matrix is square, but this one has the shape {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    if getattr(matrix, "blocksize", (1, 1)) != (1, 1):
        entries.eliminate_zeros()
    if not getattr(matrix, "has_canonical_format", False):
        entries.sum_duplicates()
    ends = np.column_stack([entries.row, entries.col])
    return EdgeList(matrix.shape[0], ends, real_array(entries.data).astype(np.float64))


def without_mirrors(entries: EdgeList) -> tuple[EdgeList, str | None]:
    """Of an entry and its mirror, only the smaller, and a note if they differ by much.

    As in a dense matrix, they may differ by rounding.
    """
    ends = entries.ends.astype(np.int64)
    keys = np.minimum(*ends.T) * entries.count + np.maximum(*ends.T)
    order = np.argsort(keys, kind="stable")
    is_mirrored = np.diff(keys[order]) == 0
    above, below = order[:-1][is_mirrored], order[1:][is_mirrored]
    x, y = entries.values[above], entries.values[below]
    is_close = np.isclose(x, y, rtol=SYMMETRY_TOLERANCE, atol=0) & ((x != x.round()) | (y != y.round()))
    # NaN is reported, or left out, later.
    is_missing = np.isnan(x) | np.isnan(y)
    is_faulty = ~(is_close | (x == y) | is_missing)
    if is_faulty.any():
        at = int(is_faulty.argmax())
        raise ValueError(
            f"{entries.place(below[at])}: the matrix is not symmetric: this entry is {y[at]}, but its mirror is "
            f'{x[at]}; make it symmetric, or choose merge="min", "max", "mean" or "sum"'
        )
    is_kept = np.ones(len(keys), dtype=np.bool_)
    is_kept[np.where(x <= y, below, above)[~is_missing]] = False
    is_rounded = is_close & (x != y)
    words = large_difference(x[is_rounded] - y[is_rounded], entries.values[ends[:, 0] != ends[:, 1]])
    note = words and (
        f"The matrix is symmetric only up to rounding; the smaller entry was used. The two differ by {words}. "
        'Give merge="max" to use the larger entry.'
    )
    return entries.where(is_kept), note


def of_network(graph: Any, weight: str | None, is_weight_chosen: bool) -> EdgeList:
    """If no edge has any attribute, all enter at 1, as in an edge list without values."""
    index = {node: position for position, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    if not is_weight_chosen and not any(attributes for _, _, attributes in edges):
        weight = None

    def value(a: Hashable, b: Hashable, attributes: dict[str, Any]) -> float:
        if weight is None:
            # A loop without a value says nothing about its vertex.
            return np.inf if a == b else 1.0
        if weight not in attributes:
            raise ValueError(
                f"edge ({a!r}, {b!r}): it has no attribute {weight!r}, only {list(attributes)}; "
                "name the one with the values as weight=, or give weight=None to let all edges enter at 1"
            )
        found = number(attributes[weight])
        if found is None:
            raise ValueError(f"edge ({a!r}, {b!r}): its {weight} is {attributes[weight]!r:.60}; give a real number")
        return found

    ends = np.array([(index[a], index[b]) for a, b, _ in edges], dtype=np.int64).reshape(-1, 2)
    return EdgeList(len(index), ends, np.array([value(*edge) for edge in edges], dtype=np.float64), list(index))


def tree_vertices(tree: Any) -> dict[int, int]:
    """The index of each vertex of a simplex tree."""
    values = {simplex[0]: value for simplex, value in tree.get_skeleton(0)}
    for vertex, value in values.items():
        if not np.isfinite(value):
            raise ValueError(f"vertex {vertex}: its value is {value}; give it a finite one, or remove it from the tree")
    return {vertex: index for index, vertex in enumerate(sorted(values))}


def of_simplex_tree(tree: Any) -> EdgeList:
    """The vertices and edges alone."""
    index, skeleton = tree_vertices(tree), list(tree.get_skeleton(1))
    ends = np.array([(index[it[0]], index[it[-1]]) for it, _ in skeleton], dtype=np.int64).reshape(-1, 2)
    return EdgeList(len(index), ends, np.array([value for _, value in skeleton], dtype=np.float64), list(index))


def is_skeleton_of_flag_filtration(tree: Any) -> bool:
    """Whether the tree is what GUDHI's `expansion` makes of its edges, as a Rips complex is."""
    expanded = tree.copy()
    expanded.prune_above_dimension(1)
    expanded.expansion(tree.dimension())
    return bool(expanded == tree)


def read_simplices(tree: Any, options: str) -> tuple[_core.Filtration, Callable[[], list[Hashable]]]:
    """Every simplex with its own value, and a function that gives the labels."""
    index, simplices = tree_vertices(tree), []
    for simplex, value in tree.get_simplices():
        if not value > -np.inf:
            raise ValueError(f"simplex {simplex}: the value is {value}; give a number")
        simplices.append((sorted(index[vertex] for vertex in simplex), value))
    core = _core.read_simplices(simplices, [str(vertex) for vertex in index], options)

    def labels() -> list[Hashable]:
        names = (str(position) if name is None else name for position, name in enumerate(core.labels()))
        # The barycentre of a simplex is named like 0+1+2.
        return [tuple(map(int, name.split("+"))) if "+" in name else int(name) for name in names]

    return core, labels
