"""The diagrams of a filtration, and the inspection of one edge or vertex."""

import math
from collections.abc import Hashable, Iterable
from numbers import Real
from typing import Unpack, cast

import numpy as np

from . import _core
from ._reading import load
from ._trimming import warn_beyond_promise
from ._types import Data, Floats, Inspection, Reading
from ._values import from_json, to_json

# The result has an array for each degree. No filtration that fits in memory has a bar in so high a one.
HIGHEST_DEGREE = 1000


def diagram(data: Data, dim: int = 2, *, modulus: int = 2, **reading: Unpack[Reading]) -> list[Floats]:
    """The persistence diagrams in degrees 0 to `dim`: for each an array of rows `[birth, death]`, sorted.

    It trims exactly first. The other keywords are those of `read`.
    """
    filtration = load(data, reading, dim).filtration
    diagrams = diagrams_by_degree(filtration._core, dim, modulus)
    warn_beyond_promise(filtration, dim, modulus)
    return diagrams


def diagrams_by_degree(core: _core.Filtration, dim: int, modulus: int) -> list[Floats]:
    if isinstance(dim, int | np.integer) and dim > HIGHEST_DEGREE:
        raise ValueError(f"the highest degree may be at most {HIGHEST_DEGREE}, not {dim}")
    bars = np.frombuffer(core.diagram(to_json({"dim": dim, "modulus": modulus}))).reshape(-1, 3)
    return [bars[bars[:, 0] == degree, 1:] for degree in range(dim + 1)]


def inspect(
    data: Data,
    edge: Iterable[Hashable] | None = None,
    *,
    vertex: Hashable = None,
    by_index: bool = False,
    dim: int = 2,
    modulus: int = 2,
    epsilon: float = 0,
    tau: float = 0,
    consequence: bool = False,
    **reading: Unpack[Reading],
) -> Inspection:
    """The obstruction barcode, cost and slack of an edge or a vertex, which are named by labels unless `by_index`.

    `epsilon` is the tolerance of the verdict `passes`, and the slack ignores bars no longer than `tau`.
    `consequence` adds what deleting it would do to the diagrams. The other keywords are those of `read`.
    """
    if not isinstance(tau, Real) or not 0 <= float(tau) < math.inf:
        raise ValueError(f"tau: expected a finite number from zero up, not {tau!r}")
    filtration = load(data, reading, dim).filtration
    generator = filtration._generator(edge, vertex, by_index)
    if generator is None:
        raise ValueError("say what to inspect: edge=(a, b) or vertex=a")
    options = to_json({"homology": {"dim": dim, "modulus": modulus}, "epsilon": epsilon})
    report = from_json(filtration._core.inspect(to_json(generator), options, float(tau), bool(consequence)))
    warn_beyond_promise(filtration, dim, modulus)
    return cast(Inspection, report | {"labels": [filtration._labels[index] for index in generator]})
