"""NumPy arrays, and whatever converts to one."""

import io
import math
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._types import Reading, ReadingWarning
from ._values import warn

KINDS_OF_DATA = "an array, a SciPy sparse matrix, a networkx graph, a GUDHI simplex tree or a path"
ARRAY_FORMATS = ("point-cloud", "distance", "lower-distance", "upper-distance", "grid")


def real_array(data: object, expected: str = KINDS_OF_DATA) -> NDArray[Any]:
    """The data as an array of real numbers, in which a masked entry is NaN."""
    if isinstance(data, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(data), np.nan, real_array(data.data))
    try:
        array = np.asarray(data)
    except ValueError as error:
        raise ValueError(f"the data is no rectangular array: {error}") from None
    if array.ndim == 0:
        raise ValueError(f"the data is of type {type(data).__name__}; give {expected}")
    if array.dtype.kind == "O":
        entries = [number(entry) for entry in array.flat]
        if None in entries:
            index = np.unravel_index(entries.index(None), array.shape)
            raise ValueError(f"entry {list(map(int, index))}: {array[index]!r} is not a real number")
        return np.array(entries, dtype=np.float64).reshape(array.shape)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"the array has the dtype {array.dtype}; give real numbers")
    return array


def number(value: Any) -> float | None:
    """NaN if the value is missing, and None if it is no real number that fits a float."""
    if value is None or type(value).__name__ == "NAType":
        return np.nan
    try:
        return None if isinstance(value, str | bytes | np.complexfloating) else float(value)
    except (TypeError, ValueError, OverflowError):
        return None


def array_format(array: NDArray[Any], distance_matrix: bool | None, format: str | None) -> str:
    """The format that the keywords ask for. Nothing is detected."""
    if array.size == 0:
        raise ValueError(f"the array of shape {array.shape} is empty")
    if format is not None:
        if format not in ARRAY_FORMATS:
            raise ValueError(f"format: an array is one of {', '.join(ARRAY_FORMATS)}, not {format!r}")
        return format
    if distance_matrix is None:
        warn_if_distances(array)
    # Once the reading is chosen, a batch of one loses its axis.
    shape = array.shape if array.ndim <= 2 or distance_matrix is None else array.squeeze().shape
    if distance_matrix and not is_square(shape) and not is_condensed(shape):
        raise ValueError(
            f"distances are a square matrix or a list of n(n − 1)/2, but the array has the shape {array.shape}"
        )
    if distance_matrix:
        return "distance" if is_square(shape) else "upper-distance"
    if len(shape) > 2:
        raise ValueError(f'points are rows, but the array has the shape {array.shape}; for voxels give format="grid"')
    return "point-cloud"


def is_square(shape: tuple[int, ...]) -> bool:
    return len(shape) == 2 and shape[0] == shape[1]


def is_condensed(shape: tuple[int, ...]) -> bool:
    """Whether there are n(n − 1)/2 numbers in one run, as SciPy's `pdist` gives them."""
    return len(shape) == 1 and math.isqrt(8 * shape[0] + 1) ** 2 == 8 * shape[0] + 1


def warn_if_distances(data: Any) -> None:
    """Warns of an array or a frame that is about to be read as points, and has the look of distances."""
    square = np.asarray(data) if is_square(data.shape) else None
    is_symmetric = square is not None and square.dtype.kind in "biuf" and np.allclose(square[0], square.T[0])
    if len(data) > 2 and (is_symmetric or is_condensed(data.shape)):
        warn(
            "The array was read as points, but it could hold distances. "
            "Give distance_matrix=True if it does, or distance_matrix=False to silence this.",
            ReadingWarning,
        )


def npy(array: NDArray[Any]) -> bytes:
    file = io.BytesIO()
    # Version 3 has room for any number of fields, with any names.
    np.lib.format.write_array(file, array, version=(3, 0), allow_pickle=False)
    return file.getvalue()


def vertex_labels(data: Any, array: NDArray[Any], format: str, reading: Reading) -> list[Hashable] | None:
    """The labels of the rows or points, unless they will be the indices of the vertices."""
    is_transposed = format == "point-cloud" and reading.get("transpose")
    if format not in ("point-cloud", "distance") or array.ndim > 2 or (is_transposed and array.ndim != 2):
        return None
    axis = 1 if is_transposed else 0
    indices: list[Hashable] = list(range(array.shape[axis]))
    labels = list(data.axes[axis]) if hasattr(data, "iloc") else indices
    columns = list(getattr(data, "columns", []))
    if format == "distance" and columns != labels and set(columns) == set(labels):
        raise ValueError("the frame has its columns in another order than its rows; give frame[frame.index]")
    # Points that are left out change the indices of the later ones.
    return labels if labels != indices or reading.get("skip_incomplete") else None
