"""The kinds of data that the functions of the package take."""

from collections.abc import Iterable
from typing import Any, Protocol, TypeAlias

from numpy.typing import ArrayLike

from ._filtration import Filtration
from ._types import Path


class SparseMatrix(Protocol):
    """A sparse matrix or array of SciPy."""

    def tocoo(self) -> Any: ...


class Network(Protocol):
    """A graph of networkx."""

    def is_multigraph(self) -> bool: ...


class SimplexTree(Protocol):
    """A simplex tree of GUDHI."""

    def get_simplices(self) -> Iterable[tuple[list[int], float]]: ...


Data: TypeAlias = Filtration | Path | ArrayLike | SparseMatrix | Network | SimplexTree
