"""The diagrams of a filtration, what made their bars, and questions about one edge or vertex."""

import json
import math
from collections.abc import Hashable, Iterable
from numbers import Real
from typing import Unpack, cast

import numpy as np

from . import _core
from ._data import Data
from ._reading import load
from ._trimming import warn_beyond_promise
from ._types import Change, Consequence, Floats, Inspection, Reading, Simplex, Witness
from ._values import from_json, to_json

# The result has an array for each degree. No filtration that fits in memory has a bar in a higher degree than this.
HIGHEST_DEGREE = 1000


def diagram(data: Data, dim: int = 2, *, modulus: int = 2, **reading: Unpack[Reading]) -> list[Floats]:
    """The persistence diagrams in degrees 0 to `dim`: for each an array of rows `[birth, death]`, sorted.

    It trims exactly first. Points and dense matrices need no threshold, since their pairs are not all stored.
    The other keywords are those of `read`.
    """
    filtration = load(data, reading, dim, only_for=homology_json(dim, modulus)).filtration
    diagrams = diagrams_by_degree(filtration._core, dim, modulus)
    warn_beyond_promise(filtration, dim, modulus)
    return diagrams


def diagrams_by_degree(core: _core.Filtration, dim: int, modulus: int) -> list[Floats]:
    return by_degree(core.diagram(homology_json(dim, modulus)), dim)


def homology_json(dim: int, modulus: int) -> str:
    if isinstance(dim, int | np.integer) and dim > HIGHEST_DEGREE:
        raise ValueError(f"the highest degree may be at most {HIGHEST_DEGREE}, not {dim}")
    return to_json({"dim": dim, "modulus": modulus})


def by_degree(all_bars: bytearray, dim: int) -> list[Floats]:
    """Splits the core's rows of degree, birth and death into an array of `[birth, death]` for each degree."""
    bars = np.frombuffer(all_bars).reshape(-1, 3)
    return [bars[bars[:, 0] == degree, 1:] for degree in range(dim + 1)]


def witnesses(data: Data, dim: int = 2, *, modulus: int = 2, **reading: Unpack[Reading]) -> list[list[Witness]]:
    """For each bar, the simplices that open and close it and a cycle that represents it, by their labels.

    `witnesses(data)[degree][k]` belongs to the bar `diagram(data)[degree][k]`. The other keywords are those of `read`.
    """
    filtration = load(data, reading, dim, only_for=homology_json(dim, modulus)).filtration
    all_found = json.loads(filtration._core.witnesses(homology_json(dim, modulus)))
    warn_beyond_promise(filtration, dim, modulus)
    labels = filtration._labels

    def labelled(simplex: list[int]) -> Simplex:
        return tuple(labels[vertex] for vertex in simplex)

    result: list[list[Witness]] = [[] for _ in range(dim + 1)]
    for found in all_found:
        degree, birth, death = found["bar"]
        witness = Witness(
            bar=[degree, float(birth), float(death)],
            opens=labelled(found["opens"]),
            closes=None if found["closes"] is None else labelled(found["closes"]),
            cycle=[(labelled(simplex), coefficient) for simplex, coefficient in found["cycle"]],
        )
        result[degree].append(witness)
    return result


def consequence(
    data: Data,
    edge: Iterable[Hashable] | None = None,
    *,
    vertex: Hashable = None,
    by_index: bool = False,
    dim: int = 2,
    modulus: int = 2,
    **reading: Unpack[Reading],
) -> Consequence:
    """The bars that deleting an edge or a vertex would remove and add, and how far each diagram would move.

    The edge or vertex is named by labels unless `by_index`. The other keywords are those of `read`.
    """
    filtration = load(data, reading, dim).filtration
    generator = filtration._generator(edge, vertex, by_index)
    if generator is None:
        raise ValueError("say what to delete: edge=(a, b) or vertex=a")
    labels = [filtration._labels[index] for index in generator]
    change = change_without(filtration._core, generator, dim, modulus)
    # The core stops listing distances at a degree in which no filtration that it takes has a bar.
    change["distances"] += [0.0] * (min(dim, HIGHEST_DEGREE) + 1 - len(change["distances"]))
    warn_beyond_promise(filtration, dim, modulus)
    return Consequence(generator=generator, labels=labels, **change)


def change_without(core: _core.Filtration, generator: list[int], dim: int, modulus: int) -> Change:
    homology = to_json({"dim": dim, "modulus": modulus})
    return cast(Change, from_json(core.consequence(to_json(generator), homology)))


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
    report = from_json(filtration._core.inspect(to_json(generator), options, float(tau)))
    if consequence:
        report["consequence"] = change_without(filtration._core, generator, dim, modulus)
    warn_beyond_promise(filtration, dim, modulus)
    return cast(Inspection, report | {"labels": [filtration._labels[index] for index in generator]})
