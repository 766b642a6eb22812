"""Trimming, and its result."""

import time
from collections.abc import Hashable
from functools import cached_property, partial
from typing import Any, Unpack, cast

from . import _core
from ._data import Data
from ._filtration import Filtration
from ._reading import load
from ._types import Deletion, Method, Order, Reading, Report, Schedule
from ._values import from_json, to_json, warn


class Trimmed(Filtration):
    """What trimming left. A flag filtration keeps all its vertices; those of a lower-star one are renumbered."""

    def __init__(self, original: Filtration, homology: dict[str, int], options: dict[str, Any]) -> None:
        started = time.perf_counter()
        self._run = _core.Run(original._core, to_json({"homology": homology, **options}))
        # The labels come from a plain function. A bound method would make a reference cycle, and the memory of the run
        # would then be freed only by the cycle collector.
        super().__init__(self._run.trimmed(), partial(surviving_labels, original, self._run))
        self._seconds = time.perf_counter() - started
        self._notes = original.notes
        # The round trip through JSON turns NumPy's numbers into Python's, which the report should have.
        self._homology = from_json(to_json(homology))
        self._options = from_json(to_json(options))
        self.original = original
        """The filtration before trimming."""

    def __repr__(self) -> str:
        noun = "edges" if self._core.is_flag else "vertices"
        kept = self._core.candidate_count
        before = self.original._core.candidate_count
        bound = self._counts["chained_bound"]
        # The bound keeps all its digits, because a shorter number could be below it.
        change = f"moved by at most {bound}".removesuffix(".0") if bound else "are unchanged"
        since = " since the trimming before" if isinstance(self.original, Trimmed) else ""
        return f"<{kept:,} of {before:,} {noun} are left; the diagrams in {self._promise()} {change}{since}>"

    def __getstate__(self) -> dict[str, Any]:
        """The core's run cannot be pickled, so every answer that needs the run is computed and stored instead."""
        answers = {"deletions": self.deletions, "report": self.report, "_counts": self._counts}
        return super().__getstate__() | answers | {"_run": None}

    @cached_property
    def deletions(self) -> list[Deletion]:
        """The deletions, in the order in which they were made."""
        labels = self.original._labels
        return [
            Deletion(generator=generator, labels=[labels[vertex] for vertex in generator], cost=cost, round=round)
            for generator, cost, round in self._run.deletions()
        ]

    @cached_property
    def report(self) -> Report:
        """The options, counts and bounds. The first use also inspects every survivor, to count the reasons."""
        options = {key: value for key, value in self._options.items() if key != "threads"}
        report = {"kind": self.kind, **self._homology, **options, **self._counts}
        return cast(Report, report | {"reasons": from_json(self._run.reasons()), "trim_seconds": self._seconds})

    @cached_property
    def _counts(self) -> dict[str, Any]:
        return dict(from_json(self._run.report()))

    def _promise(self) -> str:
        return f"degrees 0 to {self._homology['dim']} over F{self._homology['modulus']}"


def surviving_labels(original: Filtration, run: _core.Run) -> list[Hashable]:
    deleted = set() if original._core.is_flag else {generator[0] for generator, _, _ in run.deletions()}
    return [label for vertex, label in enumerate(original._labels) if vertex not in deleted]


def warn_beyond_promise(filtration: Filtration, dim: int, modulus: int) -> None:
    """Warns if these degrees or this field were not kept by the trimming that made the filtration."""
    while isinstance(filtration, Trimmed):
        is_beyond = dim > filtration._homology["dim"] or modulus != filtration._homology["modulus"]
        if is_beyond and filtration._options["method"] != "domination":
            warn(f"The data was trimmed for {filtration._promise()}; in others it may differ from the original.")
            return
        filtration = filtration.original


def trim(
    data: Data,
    dim: int = 2,
    epsilon: float = 0,
    budget: float | None = None,
    *,
    modulus: int = 2,
    method: Method = "homology",
    schedule: Schedule = "sequential",
    order: Order = "reverse",
    seed: int = 0,
    threads: int = 0,
    **reading: Unpack[Reading],
) -> Trimmed:
    """Deletes edges, or the vertices of a mesh or image, and keeps the diagrams in degrees 0 to `dim` modulo `modulus`.

    `epsilon` is the most that one deletion may cost, and `budget` the most that the diagrams may move in all. With
    neither they stay as they are. `threads` test a round of `schedule="rounds"`, one a core by default. The other
    keywords are those of `read`.
    """
    options = {"epsilon": epsilon, "budget": budget, "method": method, "schedule": schedule, "order": order}
    filtration = load(data, reading, dim).filtration
    trimmed = Trimmed(filtration, {"dim": dim, "modulus": modulus}, options | {"seed": seed, "threads": threads})
    warn_beyond_promise(filtration, dim, modulus)
    if method == "domination" and (epsilon or budget is not None):
        warn('method="domination" uses neither epsilon nor budget.')
    return trimmed
