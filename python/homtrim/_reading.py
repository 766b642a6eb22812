"""From any kind of data to a filtration."""

import json
import math
import os
import pathlib
from collections.abc import Hashable
from dataclasses import dataclass
from numbers import Real
from typing import Any, Unpack, cast

import numpy as np

from . import _arrays, _core, _frames, _graphs
from ._data import Data
from ._filtration import Filtration
from ._types import Reading, ReadingWarning
from ._values import to_json, warn

OWN_KEYWORDS = ("distance_matrix", "weight", "flag", "max_edges")
POINT_KEYWORDS = ("metric", "period", "subsample")


@dataclass(frozen=True)
class Loaded:
    """A filtration, and the name that the explorer shows for it."""

    filtration: Filtration
    name: str


def read(data: Data, **reading: Unpack[Reading]) -> Filtration:
    """The filtration of some data. Every other function takes the same data and keywords.

    `data` is an array of points, a distance matrix (with `distance_matrix=True`), a SciPy sparse matrix, a pandas
    frame, a networkx graph, a GUDHI simplex tree, or the path of a file in any format that the command reads.

    Raises `ValueError` with the place and the cause if the data or an option is faulty.
    """
    return load(data, reading).filtration


def load(data: Any, reading: Reading, dim: int | None = None, only_for: str | None = None) -> Loaded:
    """`dim` is the highest degree that will be asked about, if that is known.

    With `only_for`, a homology as JSON, the result need only have the data's bars and cycles in that homology.
    """
    check_keywords(reading)
    if isinstance(data, Filtration):
        refuse(reading, list(reading), "a filtration that has been read")
        return Loaded(data, "Filtration")
    # A limit that the caller gives is on the whole filtration, whose edges must then be listed.
    if only_for is not None and "max_edges" not in reading:
        reading = cast(Reading, reading | {"only_for": json.loads(only_for)})
    if reading.get("columns") is not None:
        reading = reading | {"columns": list(reading["columns"])}
    if isinstance(data, str | os.PathLike):
        loaded = load_file(pathlib.Path(data), reading)
    elif hasattr(data, "tocoo"):
        loaded = load_sparse_matrix(data, reading)
    elif hasattr(data, "is_multigraph"):
        loaded = load_network(data, reading)
    elif hasattr(data, "get_simplices"):
        loaded = load_simplex_tree(data, reading, dim)
    elif _frames.is_frame(data):
        loaded = load_frame(data, reading)
    elif isinstance(data, np.ndarray) and data.dtype.names:
        refuse(reading, ["weight", "flag"], "a structured array")
        loaded = Loaded(Filtration(_core.read_table(_arrays.npy(data), table_options(reading), [], [])), "Array")
    else:
        loaded = load_array(data, reading)
    for text, is_guess in loaded.filtration._core.notes:
        if is_guess:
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
    if "period" in options:
        options["period"] = ["inf" if length == math.inf else length for length in np.ravel(options["period"]).tolist()]
    if "weight" in reading and reading["weight"] is None:
        options["no_values"] = True
    if "max_edges" in reading:
        if not isinstance(reading["max_edges"], int | np.integer) or reading["max_edges"] < 0:
            raise ValueError(f"max_edges: expected a count, not {reading['max_edges']!r}")
        options["limits"] = {"edges": reading["max_edges"]}
    return to_json(options | further)


def load_file(path: pathlib.Path, reading: Reading) -> Loaded:
    refuse(reading, ["weight", "flag"], "a file")
    is_matrix = reading.get("distance_matrix")
    if is_matrix is not None and reading.get("format") is None:
        is_condensed = is_matrix and path.suffix == ".npy" and np.load(path, mmap_mode="r").squeeze().ndim < 2
        reading = reading | {"format": "upper-distance" if is_condensed else "distance" if is_matrix else "point-cloud"}
    name, contents = _graphs.text(path.name), path.read_bytes()
    options = core_options(reading, name=name)
    try:
        return Loaded(Filtration(_core.read_file(contents, options)), name)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def load_array(data: Any, reading: Reading) -> Loaded:
    refuse(reading, ["weight", "flag"], "an array")
    array = _arrays.real_array(data)
    format = _arrays.array_format(array, reading.get("distance_matrix"), reading.get("format"))
    labels = _arrays.vertex_labels(data, array, format, reading)
    options = core_options(reading, format=format)
    core = _core.read_array(_arrays.npy(array), options, [_graphs.text(label) for label in labels or []])

    def kept_labels() -> list[Hashable]:
        if labels is None:
            # Pixels and points that remain of more are labelled by their former indices.
            return [index if name is None else int(name) for index, name in enumerate(core.labels())]
        return [labels[row] for row in json.loads(core.origin)["rows"] or range(len(labels))]

    return Loaded(Filtration(core, kept_labels), "Array")


def table_options(reading: Reading) -> str:
    is_matrix = reading.get("distance_matrix")
    implied = None if is_matrix is None else "distance" if is_matrix else "point-cloud"
    return core_options(reading, format=reading.get("format") or implied)


def load_frame(frame: Any, reading: Reading) -> Loaded:
    """A frame is read as its CSV file is, unless its headers say nothing about its numbers. Then it is an array."""
    refuse(reading, ["weight", "flag"], "a frame")
    chosen = reading.get("columns") or []
    if chosen:
        frame = _frames.with_columns(frame, chosen)
    has_headers = any(isinstance(name, str) for name in frame.columns)
    is_table = reading.get("format") in (None, "point-cloud") and not reading.get("distance_matrix")
    is_array = _frames.has_only_numbers(frame) and not (has_headers and is_table and not reading.get("transpose"))
    if frame.empty or (is_array and reading.get("format") not in ("edges", "sparse")):
        return load_array(frame, reading | {"columns": []})
    if is_table and reading.get("format") is None and reading.get("distance_matrix") is None:
        _arrays.warn_if_distances(frame)
    has_index = list(frame.index) != list(range(len(frame)))
    index = list(frame.index) if has_index else None
    options = table_options(reading | {"columns": range(1, len(chosen) + 1)})
    names = [_graphs.text(name) for name in frame.columns]
    labels = [_graphs.text(label) for label in index or []]
    core = _core.read_table(_arrays.npy(_frames.records(frame)), options, names, labels)
    return Loaded(Filtration(core, _frames.labels_of(core, frame, index)), "Frame")


def load_sparse_matrix(matrix: Any, reading: Reading) -> Loaded:
    refuse(reading, ["weight", "flag", "format", *POINT_KEYWORDS], "a sparse matrix")
    if reading.get("distance_matrix") is False:
        raise ValueError("a sparse matrix is read as distances; if its rows are points, give its .toarray()")
    entries = _graphs.of_sparse_matrix(matrix)
    ends = entries.ends.astype(np.uint32).tobytes()
    core = _core.read_sparse(entries.count, ends, entries.values.tobytes(), core_options(reading))
    return Loaded(Filtration(core), "Sparse matrix")


def load_network(graph: Any, reading: Reading) -> Loaded:
    refuse(reading, ["distance_matrix", "flag", "format", "columns", *POINT_KEYWORDS], "a networkx graph")
    nodes = list(graph)
    index = {node: position for position, node in enumerate(nodes)}
    edges = list(graph.edges(data=True))
    ends = np.array([(index[a], index[b]) for a, b, _ in edges], dtype=np.uint32)
    attributes = _graphs.attributes([fields for _, _, fields in edges], reading.get("weight", "weight"))
    chosen = reading.get("weight")
    options = core_options(reading, columns=[] if chosen is None or not edges else [_graphs.text(chosen)])
    labels = [_graphs.text(node) for node in nodes]
    core = _core.read_network(labels, ends.tobytes(), attributes, graph.is_directed(), options)
    return Loaded(Filtration(core, nodes.copy), str(graph.name) or "Graph")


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
        edges = _graphs.of_simplex_tree(tree).checked(reading.get("skip_incomplete", False))
        labels = edges.labels or []
        return Loaded(Filtration(edges.read(core_options(reading)), labels.copy), "Simplex tree")
    filtration = Filtration(*_graphs.read_simplices(tree, core_options(reading)))
    if is_skeleton and filtration.kind != "flag" and "flag" not in reading:
        warn(
            f"The tree has every clique up to dimension {tree.dimension()} and none above, and was read as it is. "
            "Give flag=True if it stands for the whole flag filtration, or flag=False to silence this.",
            ReadingWarning,
        )
    return Loaded(filtration, "Simplex tree")
