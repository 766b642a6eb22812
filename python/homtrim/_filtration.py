"""A filtration, with the labels of its vertices."""

import os
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._files import save
from ._types import Floats, Path
from ._values import to_json, warn


class Filtration:
    """A flag or lower-star filtration, as `read` gives it. It never changes, and serves as `data` anywhere."""

    def __init__(self, core: _core.Filtration, labels: Callable[[], Iterable[Hashable]] | None = None) -> None:
        self._core = core
        self._find_labels = labels
        self._notes = [core.summary, *(text for text, _ in core.notes)]

    def __repr__(self) -> str:
        edges = f", {self._core.candidate_count:,} edges" if self._core.is_flag else ""
        return f"<{self.kind} filtration: {self._core.vertex_count:,} vertices{edges}>"

    def __getstate__(self) -> dict[str, Any]:
        """The core's object cannot be pickled, so it is written as a JSON document and read again."""
        state = {key: value for key, value in vars(self).items() if key != "_edges"}
        document, _ = self._core.write("", to_json({"format": "json"}))
        return state | {"_core": document, "_labels": self._labels, "_find_labels": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        options = to_json({"format": "json", "limits": dict.fromkeys(["bytes", "vertices", "edges"], 2**40)})
        vars(self).update(state, _core=_core.read_file(state["_core"], options))

    @property
    def kind(self) -> Literal["flag", "lower-star"]:
        """Trimming deletes the edges of a flag filtration, and the vertices of a lower-star one."""
        return "flag" if self._core.is_flag else "lower-star"

    @property
    def notes(self) -> list[str]:
        """What the data was read as, and a sentence for each thing that was assumed, skipped or cut."""
        return list(self._notes)

    @cached_property
    def labels(self) -> list[Hashable]:
        """For each vertex: its node in a graph, its vertex in a simplex tree, its label in a file, or its index."""
        return list(self._labels)

    @cached_property
    def _labels(self) -> tuple[Hashable, ...]:
        """The package's own copy of the labels, which stays in order even if a caller sorts `labels`."""
        if self._find_labels:
            return tuple(self._find_labels())
        return tuple(index if label is None else label for index, label in enumerate(self._core.labels()))

    @property
    def vertex_values(self) -> Floats:
        """When each vertex enters."""
        return np.frombuffer(self._core.vertex_values())

    @property
    def edges(self) -> NDArray[np.int64]:
        """The indices of the two ends of each edge, sorted."""
        return self._edges[0]

    @property
    def edge_values(self) -> Floats:
        """When each of the `edges` enters."""
        return self._edges[1]

    @cached_property
    def _edges(self) -> tuple[NDArray[np.int64], Floats]:
        end_bytes, value_bytes = self._core.edges()
        ends = np.frombuffer(end_bytes, np.uint32).reshape(-1, 2).astype(np.int64)
        values = np.frombuffer(value_bytes)
        ends.flags.writeable = False
        values.flags.writeable = False
        return ends, values

    @property
    def simplices(self) -> list[list[int]]:
        """The listed simplices of a lower-star filtration, whose faces are implied."""
        return self._core.simplices()

    def to_sparse(self) -> Any:
        """A symmetric `scipy.sparse.csr_matrix` with a row for each of the `labels`, as ripser.py takes it.

        An edge of value 0 is a stored zero. The diagonal is stored only if some vertex is not born at 0.
        """
        if not self._core.is_flag:
            raise ValueError("a matrix cannot hold a lower-star filtration; use .simplices and .vertex_values")
        try:
            from scipy.sparse import csr_matrix
        except ImportError as error:
            raise ImportError("to_sparse needs SciPy; install it, or use .edges and .edge_values") from error
        a, b = self.edges.T
        births = self.vertex_values
        born = np.arange(len(births) if births.any() else 0)
        values = np.concatenate([self.edge_values, self.edge_values, births[born]])
        rows = np.concatenate([a, b, born])
        columns = np.concatenate([b, a, born])
        return csr_matrix((values, (rows, columns)), shape=(len(births), len(births)))

    def write(self, path: Path, format: Literal["json", "sparse", "edges", "matrix-market"] | None = None) -> None:
        """Writes a file, by default in the format that its name asks for. Warns of what the format cannot hold."""
        contents, lost = self._core.write(os.path.basename(path), to_json({"format": format}))
        save(path, contents)
        for sentence in lost:
            warn(sentence)

    def _generator(self, edge: Iterable[Hashable] | None, vertex: Hashable, by_index: bool) -> list[int] | None:
        """The indices of the edge or the vertex that is named, if one is."""
        if edge is None:
            return None if vertex is None else [self._index(vertex, by_index)]
        if vertex is not None:
            raise ValueError("give an edge or a vertex, not both")
        ends = list(edge) if isinstance(edge, Iterable) and not isinstance(edge, str) else []
        if len(ends) != 2:
            raise ValueError(f"edge: expected a pair of labels, not {edge!r}; one vertex is given as vertex=")
        indices = sorted(self._index(end, by_index) for end in ends)
        if indices[0] == indices[1] or not self._core.contains(to_json(indices)):
            raise ValueError(f"there is no edge between {ends[0]!r} and {ends[1]!r}")
        return indices

    def _index(self, label: Hashable, by_index: bool) -> int:
        if by_index:
            if not isinstance(label, int | np.integer) or not 0 <= label < self._core.vertex_count:
                raise ValueError(f"{label!r} is no index of one of the {self._core.vertex_count:,} vertices")
            return int(label)
        label = label.item() if isinstance(label, np.generic) else label
        if not isinstance(label, Hashable):
            raise ValueError(f"{label!r} is no label; a node with several parts is a tuple")
        found = [index for index, other in enumerate(self._labels) if other == label]
        # A file's labels are text, even where they are numbers.
        found = found or [index for index, other in enumerate(self._labels) if str(other) == str(label)]
        if not found:
            raise ValueError(f"no vertex has the label {label!r}; the first labels are {list(self._labels[:5])}")
        if len(found) > 1:
            raise ValueError(f"vertices {found[0]} and {found[1]} both have the label {label!r}; use by_index=True")
        return found[0]
