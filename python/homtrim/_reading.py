"""From any kind of data to a filtration."""

import math
import os
import pathlib
from dataclasses import dataclass
from numbers import Real
from typing import Any, Unpack

import numpy as np

from . import _arrays, _core, _graphs
from ._data import Data
from ._filtration import Filtration
from ._types import Reading, ReadingWarning
from ._values import to_json, warn

OWN_KEYWORDS = ("distance_matrix", "weight", "flag", "max_edges")


@dataclass(frozen=True)
class Loaded:
    """A filtration, and the name that the explorer shows for it."""

    filtration: Filtration
    name: str


def read(data: Data, **reading: Unpack[Reading]) -> Filtration:
    """The filtration of some data. Every other function takes the same data and keywords.

    `data` is an array of points, a distance matrix (with `distance_matrix=True`), a SciPy sparse matrix, a networkx
    graph, a GUDHI simplex tree, or the path of a file in any format that the command reads.

    Raises `ValueError` with the place and the cause if the data or an option is faulty.
    """
    return load(data, reading).filtration


def load(data: Any, reading: Reading, dim: int | None = None) -> Loaded:
    """`dim` is the highest degree that will be asked about, if that is known."""
    check_keywords(reading)
    if isinstance(data, Filtration):
        refuse(reading, list(reading), "a filtration that has been read")
        return Loaded(data, "Filtration")
    if isinstance(data, str | os.PathLike):
        loaded = load_file(pathlib.Path(data), reading)
    elif hasattr(data, "tocoo"):
        refuse(reading, ["weight", "flag", "format"], "a sparse matrix")
        if reading.get("distance_matrix") is False:
            raise ValueError("a sparse matrix is read as distances; if its rows are points, give its .toarray()")
        loaded = load_sparse_matrix(data, reading)
    elif hasattr(data, "is_multigraph"):
        refuse(reading, ["distance_matrix", "flag", "format", "columns"], "a networkx graph")
        edges = _graphs.of_network(data, reading.get("weight", "weight"), "weight" in reading)
        loaded = load_edges(edges, reading, str(data.name) or "Graph")
        if data.is_directed():
            loaded.filtration._notes.append("The directions of the edges were not used.")
    elif hasattr(data, "get_simplices"):
        loaded = load_simplex_tree(data, reading, dim)
    else:
        loaded = load_array(data, reading)
    for text, names_another_reading in loaded.filtration._core.notes:
        if names_another_reading:
            warn(text, ReadingWarning)
    return loaded


def check_keywords(reading: Reading) -> None:
    known = Reading.__annotations__
    unknown = [keyword for keyword in reading if keyword not in known]
    if unknown:
        raise TypeError(f"there is no keyword {unknown[0]!r}; those for reading are {', '.join(known)}")
    if reading.get("distance_matrix") and not str(reading.get("format") or "distance").endswith("distance"):
        raise ValueError(f"distance_matrix=True contradicts format={reading['format']!r}")


def refuse(reading: Reading, keywords: list[str], kind: str) -> None:
    """Fails on a keyword that this kind of data would ignore."""
    for keyword in keywords:
        value = reading.get(keyword)
        if value is not None and value is not False:
            raise ValueError(f"{keyword}: {kind} does not take this option")


def core_options(reading: Reading, **further: object) -> str:
    options: dict[str, Any] = {
        key: value for key, value in reading.items() if key not in OWN_KEYWORDS and value is not None
    }
    threshold = options.get("threshold")
    if isinstance(threshold, float | np.floating) and threshold == math.inf:
        del options["threshold"]
    if "max_edges" in reading:
        if not isinstance(reading["max_edges"], int | np.integer) or reading["max_edges"] < 0:
            raise ValueError(f"max_edges: expected a count, not {reading['max_edges']!r}")
        options["limits"] = {"edges": reading["max_edges"]}
    return to_json(options | further)


def load_file(path: pathlib.Path, reading: Reading) -> Loaded:
    refuse(reading, ["weight", "flag"], "a file")
    is_matrix = reading.get("distance_matrix")
    if is_matrix is not None and reading.get("format") is None:
        is_condensed = is_matrix and path.suffix == ".npy" and np.load(path, mmap_mode="r").ndim == 1
        reading = reading | {"format": "upper-distance" if is_condensed else "distance" if is_matrix else "point-cloud"}
    name, contents = _graphs.text(path.name), path.read_bytes()
    options = core_options(reading, name=name)
    try:
        return Loaded(Filtration(_core.read_file(contents, options)), name)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def load_array(data: Any, reading: Reading) -> Loaded:
    refuse(reading, ["weight", "flag"], "an array")
    columns = list(reading.get("columns") or [])
    if columns and hasattr(data, "columns") and _arrays.is_frame(data):
        data, reading = _arrays.frame_columns(data, columns), reading | {"columns": []}
    array = _arrays.real_array(data)
    format = _arrays.array_format(array, reading.get("distance_matrix"), reading.get("format"))
    labels = _arrays.vertex_labels(data, array, format, reading)
    options = core_options(reading, format=format)
    core = _core.read_array(_arrays.npy(array), options, [_graphs.text(it) for it in labels or []])

    def names() -> list[str]:
        return [str(index) if name is None else name for index, name in enumerate(core.labels())]

    if labels is None:
        # The pixels of a grid that has lost some are labelled by their former indices.
        return Loaded(Filtration(core, lambda: map(int, names())), "Array")
    remaining = iter(labels)
    kept = [next(label for label in remaining if _graphs.text(label) == name) for name in names()]
    return Loaded(Filtration(core, kept.copy), "Array")


def load_sparse_matrix(matrix: Any, reading: Reading) -> Loaded:
    edges = _graphs.of_sparse_matrix(matrix)
    note = None
    if reading.get("merge") is None and reading.get("absent") is None:
        edges, note = _graphs.without_mirrors(edges)
    loaded = load_edges(edges, reading, "Sparse matrix")
    if note:
        loaded.filtration._notes.append(note)
        warn(note, ReadingWarning)
    return loaded


def load_edges(edges: _graphs.EdgeList, reading: Reading, name: str) -> Loaded:
    core, labels = edges.checked(reading.get("skip_incomplete", False)).read(core_options(reading)), edges.labels
    return Loaded(Filtration(core, None if labels is None else labels.copy), name)


def load_simplex_tree(tree: Any, reading: Reading, dim: int | None) -> Loaded:
    refuse(reading, ["distance_matrix", "weight", "format"], "a simplex tree")
    threshold = reading.get("threshold")
    # Otherwise late vertices would stay if the values happened to be those of a flag filtration, and go if not.
    if isinstance(threshold, Real) and not reading.get("negate") and not math.isnan(threshold):
        tree = tree.copy()
        tree.prune_above_filtration(float(threshold))
    is_skeleton = not reading.get("flag") and not reading.get("negate") and _graphs.is_skeleton_of_flag_filtration(tree)
    # Homology up to degree p depends only on the simplices up to dimension p + 1.
    if reading.get("flag") or (is_skeleton and isinstance(dim, int | np.integer) and tree.dimension() > dim):
        return load_edges(_graphs.of_simplex_tree(tree), reading, "Simplex tree")
    filtration = Filtration(*_graphs.read_simplices(tree, core_options(reading)))
    if is_skeleton and filtration.kind != "flag" and "flag" not in reading:
        warn(
            f"The tree has every clique up to dimension {tree.dimension()} and none above, and was read as it is. "
            "Give flag=True if it stands for the whole flag filtration, or flag=False to silence this.",
            ReadingWarning,
        )
    return Loaded(filtration, "Simplex tree")
