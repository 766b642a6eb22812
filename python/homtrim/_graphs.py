"""SciPy's sparse matrices, networkx's graphs and GUDHI's simplex trees, in the plain forms that the core takes."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import number, real_array
from ._types import Floats, ReadingWarning
from ._values import warn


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


def attributes(edges: list[dict[Any, Any]], wanted: str | None) -> list[tuple[str, list[float | str | None], bool]]:
    """The name of each attribute of some edges, its value on each edge, and whether any value is something other than
    a number. If an edge has the `wanted` attribute, the others do not matter.
    """
    names = dict.fromkeys(name for fields in edges for name in fields) if wanted is not None else {}
    found = []
    for name in [wanted] if wanted in names else names:
        values = [fields.get(name) for fields in edges]
        is_text = any(isinstance(value, str | bool | np.bool_) for value in values)
        found.append((text(name), [None if value is None else number_or_text(value) for value in values], is_text))
    return found


def number_or_text(value: Hashable) -> float | str:
    found = number(value)
    return text(value) if found is None else found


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
