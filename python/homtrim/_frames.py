"""The frames of pandas, as the tables that their CSV files would be."""

import json
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._graphs import text


def is_frame(data: object) -> bool:
    return hasattr(data, "iloc") and hasattr(data, "columns")


def with_columns(frame: Any, columns: Sequence[str | int]) -> Any:
    """The columns with these headers. A number that is no header counts the columns from 1."""
    positions = []
    for column in columns:
        if column in frame.columns:
            positions.append(list(frame.columns).index(column))
        elif isinstance(column, int) and 1 <= column <= len(frame.columns):
            positions.append(column - 1)
        else:
            raise ValueError(f"columns: the frame has no column {column!r}, only {list(frame.columns)[:8]}")
    return frame.iloc[:, positions]


def has_only_numbers(frame: Any) -> bool:
    return all(dtype.kind in "biuf" for dtype in frame.dtypes)


def records(frame: Any) -> NDArray[Any]:
    """The frame as a structured array, whose fields are numbers or strings."""
    (first, *others) = frame.dtypes
    if isinstance(first, np.dtype) and first.kind in "biuf" and all(dtype == first for dtype in others):
        # Viewing the rows as records is much quicker than visiting each of thousands of columns.
        return np.ascontiguousarray(frame).view([("", first)] * len(frame.columns)).ravel()
    return np.rec.fromarrays([field(column) for _, column in frame.items()])


def field(column: Any) -> NDArray[Any]:
    if column.dtype.kind not in "biuf":
        cells = ["" if is_missing else text(cell) for cell, is_missing in zip(column, column.isna(), strict=True)]
        return np.array(cells, dtype=np.str_)
    if column.hasnans:
        return np.asarray(column.to_numpy(dtype=np.float64, na_value=np.nan))
    return np.asarray(column.to_numpy(dtype=getattr(column.dtype, "numpy_dtype", column.dtype)))


def labels_of(core: _core.Filtration, frame: Any, index: list[Hashable] | None) -> Callable[[], list[Hashable]]:
    """A function that gives each vertex the object that names it in the frame. `index` goes before any column."""
    origin = json.loads(core.origin)
    named = [frame.iloc[:, column].copy() for column in origin["label_columns"]]
    if origin["format"] == "point-cloud":
        labels = index or (list(named[0]) if named else range(len(frame)))
        return lambda: [labels[row] for row in origin["rows"] or range(core.vertex_count)]

    def ends() -> list[Hashable]:
        objects = {
            spelling: cell for column in named for cell in column.unique().tolist() for spelling in spellings(cell)
        }
        names = (str(vertex) if name is None else name for vertex, name in enumerate(core.labels()))
        return [objects.get(name, int(name) if name.isdecimal() else name) for name in names]

    return ends


def spellings(cell: Hashable) -> list[str]:
    """How the core may write a cell as a label: it writes 2.0 as 2."""
    is_whole = isinstance(cell, float) and cell.is_integer()
    return [text(cell), f"{cell:.0f}"] if is_whole else [text(cell)]
