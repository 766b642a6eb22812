"""NumPy arrays, and whatever converts to one."""

import io
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._types import ReadingWarning
from ._values import warn

KINDS_OF_DATA = "an array, a SciPy sparse matrix, a networkx graph, a GUDHI simplex tree or a path"


def real_array(data: object) -> NDArray[Any]:
    """The data as an array of real numbers, in which a masked entry is NaN."""
    if isinstance(data, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(data), np.nan, real_array(data.data))
    try:
        array = np.asarray(data)
    except ValueError as error:
        raise ValueError(f"the data is no rectangular array: {error}") from None
    if array.ndim == 0:
        raise ValueError(f"the data is of type {type(data).__name__}; give {KINDS_OF_DATA}")
    if array.dtype.kind == "O":
        entries = [number(entry, index) for index, entry in np.ndenumerate(array)]
        return np.array(entries, dtype=np.float64).reshape(array.shape)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"the array has the dtype {array.dtype}; give real numbers")
    return array


def number(entry: Any, index: tuple[int, ...]) -> float:
    try:
        if not isinstance(entry, str | bytes | np.complexfloating):
            return np.nan if entry is None else float(entry)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"entry {list(index)}: {entry!r} is not a real number")


def array_format(array: NDArray[Any], distance_matrix: bool | None, format: str | None) -> str:
    """The format that the keywords ask for. Nothing is detected."""
    if array.size == 0:
        raise ValueError(f"the array of shape {array.shape} is empty")
    if format is not None:
        if distance_matrix:
            raise ValueError("give distance_matrix=True or a format, not both")
        return format
    is_square = array.ndim == 2 and array.shape[0] == array.shape[1]
    if distance_matrix:
        if not is_square and array.ndim != 1:
            raise ValueError(f"a distance matrix is square, but the array has the shape {array.shape}")
        return "distance" if is_square else "upper-distance"
    if array.ndim > 2:
        raise ValueError(f'points are rows, but the array has the shape {array.shape}; for voxels give format="grid"')
    if distance_matrix is None and is_square and len(array) > 2 and np.allclose(array[0], array[:, 0]):
        warn(
            "The rows of the array were read as points, but it looks symmetric. "
            "Give distance_matrix=True if it holds distances, or distance_matrix=False to silence this.",
            ReadingWarning,
        )
    return "point-cloud"


def npy(array: NDArray[Any]) -> bytes:
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def row_labels(data: Any, format: str) -> list[Hashable] | None:
    """The index of a pandas frame, unless that only counts the rows."""
    if not hasattr(data, "iloc") or format not in ("point-cloud", "distance"):
        return None
    labels = list(data.index)
    columns = list(getattr(data, "columns", []))
    if format == "distance" and columns != labels and set(columns) == set(labels):
        raise ValueError("the frame has its columns in another order than its rows; give frame[frame.index]")
    return None if labels == list(range(len(labels))) else labels
