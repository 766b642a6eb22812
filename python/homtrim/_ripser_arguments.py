"""Checks of the arguments of `ripser`."""

import math
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from ._arrays import real_array
from ._metrics import Metric, is_sparse
from ._types import ReadingWarning
from ._values import warn


class Request(NamedTuple):
    """What `ripser` is to compute of its data."""

    maxdim: int
    thresh: float
    coeff: int
    do_cocycles: bool


class WrongTypeError(TypeError, ValueError):
    """An argument is no number. ripser.py raises a `TypeError` for that, and our releases a `ValueError`."""


def checked_request(maxdim: Any, thresh: Any, coeff: Any, do_cocycles: Any) -> Request:
    for name, value in [("maxdim", maxdim), ("thresh", thresh), ("coeff", coeff)]:
        if real_number(value) is None:
            raise WrongTypeError(f"{name}: expected a number, not {value!r}")
    degree = whole_number(maxdim)
    if degree is None or degree < 0:
        raise ValueError(f"maxdim: expected a whole number from 0, not {maxdim!r}")
    limit = real_number(thresh)
    if limit is None or not limit > -math.inf:
        raise ValueError(f"thresh: expected a number, not {thresh!r}")
    prime = whole_number(coeff)
    if prime is None or not 1 < prime < 256 or any(prime % divisor == 0 for divisor in range(2, prime)):
        raise ValueError(f"coeff: expected a prime below 256, not {coeff!r}")
    return Request(degree, limit, prime, bool(do_cocycles) and degree > 0)


def real_number(value: Any) -> float | None:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    return float(value) if isinstance(value, Real) else None


def whole_number(value: Any) -> int | None:
    """ripser.py takes 1.0 for 1."""
    number = real_number(value)
    return int(number) if number is not None and number.is_integer() else None


def is_metric(value: object) -> bool:
    return isinstance(value, str) or callable(value)


def checked_data(data: Any, is_matrix: bool, metric: Metric) -> Any:
    """The data as an array, or as a sparse matrix. Sparse points are in CSR format."""
    if not is_matrix and not is_metric(metric):
        raise ValueError(f"metric: expected a name or a function, not {metric!r}")
    # A function may compare rows that are not numbers, such as the letters of words.
    is_for_function = callable(metric) and not is_matrix and type(data) is np.ndarray
    if not is_sparse(data) and not is_for_function:
        data = real_array(data, "an array or a sparse matrix, such as .to_sparse() with distance_matrix=True")
    shape = data.shape
    if len(shape) != 2 or 0 in shape or (is_matrix and shape[0] != shape[1]):
        wanted = "a square distance matrix" if is_matrix else "a row for each point"
        raise ValueError(f"X has the shape {shape}; give {wanted}")
    if is_matrix:
        return data
    if is_sparse(data):
        data = data.tocsr()
        if data.dtype.kind not in "biuf":
            raise ValueError(f"the sparse matrix has the dtype {data.dtype}; give real numbers")
    if metric != "nan_euclidean" and data.dtype.kind == "f":
        check_finite(data)
    if shape[0] == shape[1]:
        warn("X is square, and its rows were read as points; for distances give distance_matrix=True.", ReadingWarning)
    elif shape[0] < shape[1]:
        warn("X has more columns than rows, and its rows were read as points.", ReadingWarning)
    return data


def check_finite(points: Any) -> None:
    is_finite = np.isfinite(points.data if is_sparse(points) else points)
    if is_finite.all():
        return
    first = is_finite.argmin()
    if is_sparse(points):
        row = np.searchsorted(points.indptr, first, side="right") - 1
        column = points.indices[first]
    else:
        row, column = np.unravel_index(first, points.shape)
    raise ValueError(f"entry [{row}, {column}]: the coordinate is {points[row, column]}; give a finite number")


def subsample_size(n_perm: Any, data: Any, is_matrix: bool) -> int | None:
    """The number of points to choose, or None if all are used."""
    if n_perm is None:
        return None
    count = data.shape[0]
    size = whole_number(n_perm)
    if size is None or not 0 <= size <= count:
        raise ValueError(f"n_perm: expected a number of points from 1 to {count}, not {n_perm!r}")
    if size > 0 and is_matrix and is_sparse(data):
        raise ValueError("n_perm: a subsample needs all distances, so it cannot be taken of a sparse distance matrix")
    return size if 0 < size < count else None
