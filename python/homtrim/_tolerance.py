"""Decides when a difference that is taken for rounding deserves a warning."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# A difference above this share of the spread of the values is large. The core has the same rule for dense matrices.
LARGE_SHARE = 1e-3


def large_difference(differences: NDArray[Any], values: NDArray[Any]) -> str | None:
    """Words for the largest of the differences, if it is large beside the spread of the edges' values."""
    largest = float(np.abs(differences[np.isfinite(differences)]).max(initial=0))
    finite = values[np.isfinite(values)]
    spread = float(finite.max()) - float(finite.min()) if finite.size else 0.0
    if largest <= LARGE_SHARE * spread:
        return None
    return f"up to {largest:g}, which is large beside the spread of the values, {spread:g}"
