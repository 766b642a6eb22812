"""The shapes of arguments and results."""

import os
from collections.abc import Hashable, Sequence
from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

Path: TypeAlias = str | os.PathLike[str]
Floats: TypeAlias = NDArray[np.float64]
Method: TypeAlias = Literal["homology", "domination"]
Schedule: TypeAlias = Literal["sequential", "colouring", "rounds"]
Order: TypeAlias = Literal["reverse", "forward", "random"]
Bar: TypeAlias = list[float]
"""Degree, birth and death."""
Simplex: TypeAlias = tuple[Hashable, ...]


class ReadingWarning(UserWarning):
    """Reading made a guess: a choice that changes the numbers, and that a careful user might have made otherwise."""


class Reading(TypedDict, total=False):
    """How data is read. Apart from the first three, these are the reading options of the command line."""

    distance_matrix: bool
    """The array is a square matrix of distances, or what SciPy's `pdist` gives. Otherwise its rows are points."""
    weight: str | None
    """The attribute that holds the values of a networkx graph's edges. With `None` the edges of any data enter at 1."""
    flag: bool
    """Take only the vertices and edges of a simplex tree, and fill in every clique."""
    format: str | None
    threshold: float | Literal["enclosing"] | None
    knn: int | None
    negate: bool
    height: Literal["x", "y", "z"] | None
    columns: Sequence[str | int]
    """By header, or by number from 1."""
    merge: Literal["min", "max", "mean", "sum"] | None
    absent: float | None
    diagonal: bool
    faces: Literal["polygons", "simplices"] | None
    transpose: bool
    skip_incomplete: bool
    no_values: bool
    metric: Literal["euclidean", "manhattan", "chebyshev", "cosine", "correlation", "great-circle"] | None
    period: float | Sequence[float] | None
    """The length after which coordinates wrap round: one for all, or one for each."""
    subsample: int | None
    """Keep this many points, each the farthest from those before it."""
    max_edges: int


class Deletion(TypedDict):
    """A deleted edge or vertex: by the input's indices, and by its labels."""

    generator: list[int]
    labels: list[Hashable]
    cost: float
    round: int


class Report(TypedDict):
    """The object of `homtrim trim --report`."""

    kind: Literal["flag", "lower-star"]
    dim: int
    modulus: int
    epsilon: float
    budget: float | None
    method: Method
    schedule: Schedule
    order: Order
    seed: int
    candidates: int
    deleted: int
    tests: int
    undecided: int
    rounds: int
    additive_bound: float
    error_bound: float
    chained_bound: float
    """No diagram in degrees 0 to `dim` has moved further than this."""
    conflict_degree: int | None
    a_priori_bound: float | None
    reasons: dict[str, int]
    trim_seconds: float


class Slack(TypedDict):
    window: list[float]
    backward: float
    forward: float
    margin: float
    left_blockers: list[Bar]
    right_blockers: list[Bar]


class Change(TypedDict):
    """How the diagrams would change if one edge or vertex were deleted."""

    removed: list[Bar]
    added: list[Bar]
    distances: list[float]
    """The bottleneck distance in each degree from 0."""


class Consequence(Change):
    """A `Change`, with the edge or vertex by the input's indices and by its labels."""

    generator: list[int]
    labels: list[Hashable]


class Witness(TypedDict):
    """What made a bar. A simplex is a tuple of labels, in the order of the vertices."""

    bar: Bar
    opens: Simplex
    """The simplex that starts the bar's class."""
    closes: Simplex | None
    """The simplex that ends the class, unless it lasts for ever."""
    cycle: list[tuple[Simplex, int]]
    """Simplices with coefficients: a cycle that is there at the birth, and becomes a boundary at the death."""


class Inspection(TypedDict):
    """The object of `homtrim inspect --json --conflicts`. Vertices go by index, except in `labels`."""

    generator: list[int]
    labels: list[Hashable]
    value: float
    conflicts: list[list[int]]
    consequence: NotRequired[Change]
    undecided: NotRequired[Literal[True]]
    """Present in place of all the later keys if the link is too large to reduce."""
    bars: NotRequired[list[Bar]]
    future_bars: NotRequired[list[Bar]]
    cost: NotRequired[float]
    slack: NotRequired[Slack | None]
    passes: NotRequired[bool]
    bad_set: NotRequired[list[list[float]]]
    bigrade: NotRequired[list[int] | None]
    witnesses: NotRequired[list[dict[str, Any] | None]]
    apexes: NotRequired[list[dict[str, float]] | None]
