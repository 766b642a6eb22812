"""The explorer in a notebook cell, or as a file."""

import os
import pathlib
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Literal, Unpack

import numpy as np

from . import _core
from ._data import Data
from ._files import save
from ._filtration import Filtration
from ._reading import check_keywords, load
from ._trimming import warn_beyond_promise
from ._types import Method, Order, Path, Reading, Schedule
from ._values import to_json

DEFAULT_OPTIONS = {
    "homology": {"dim": 2, "modulus": 2},
    "epsilon": 0,
    "budget": None,
    "method": "homology",
    "schedule": "sequential",
    "order": "reverse",
    "seed": 0,
}


@dataclass(frozen=True, repr=False)
class Explorer:
    """The whole explorer with some work inside. A notebook shows it when it is the value of a cell."""

    html: str
    """One HTML document, which needs no server and no network."""
    frame_height: int = 760
    """The height of the explorer in a notebook, in pixels."""

    def save(self, path: Path) -> None:
        """Writes the document to a file."""
        save(path, self.html.encode())

    def __repr__(self) -> str:
        return f"<HomTrim Explorer of {len(self.html) / 1e6:.1f} MB: show it in a notebook, or .save('page.html')>"

    def _repr_html_(self) -> str:
        source = self.html.replace("&", "&amp;").replace('"', "&quot;").replace("<", "&lt;").replace(">", "&gt;")
        style = f"width: 100%; height: {int(self.frame_height)}px; border: 1px solid #8886; box-sizing: border-box"
        return f'<iframe title="HomTrim Explorer" style="{style}" srcdoc="{source}"></iframe>'


def explore(
    data: Data | None = None,
    path: Path | None = None,
    *,
    edge: Iterable[Hashable] | None = None,
    vertex: Hashable = None,
    by_index: bool = False,
    step: int | Literal["end"] = 0,
    dim: int = 2,
    epsilon: float = 0,
    budget: float | None = None,
    modulus: int = 2,
    method: Method = "homology",
    schedule: Schedule = "sequential",
    order: Order = "reverse",
    seed: int = 0,
    frame_height: int = 760,
    **reading: Unpack[Reading],
) -> Explorer:
    """The explorer on some data, or without any on its gallery and lessons. With `path` it is also saved there.

    It opens on `edge` or `vertex`, after `step` steps of the run that `trim` makes with these options. `data` may
    also be the path of work that the page saved. The other keywords are those of `read`.
    """
    check_keywords(reading)
    if not isinstance(frame_height, int | np.integer) or frame_height <= 0:
        raise ValueError(f"frame_height: expected a number of pixels, not {frame_height!r}")
    if not (step == "end" or (isinstance(step, int | np.integer) and 0 <= step < 2**32)):
        raise ValueError(f'step: expected a count or "end", not {step!r}')

    if isinstance(data, str | os.PathLike) and path is not None and os.path.realpath(path) == os.path.realpath(data):
        raise ValueError(f"{path} is the input; give the page its own file")
    options = {"homology": {"dim": dim, "modulus": modulus}, "epsilon": epsilon, "budget": budget}
    options |= {"method": method, "schedule": schedule, "order": order, "seed": seed}

    html = _core.gallery() if data is None else None
    if isinstance(data, str | os.PathLike) and pathlib.Path(data).is_file():
        html = _core.explorer_of_saved_work(pathlib.Path(data).read_bytes())
    if html is None:
        if not isinstance(data, Filtration):
            reading.setdefault("max_edges", _core.EXPLORER_EDGE_LIMIT)
        loaded = load(data, reading, dim)
        generator = to_json(loaded.filtration._generator(edge, vertex, by_index))
        count = None if step == "end" else int(step)
        html = _core.explorer(loaded.filtration._core, loaded.name, to_json(options), generator, count)
        warn_beyond_promise(loaded.filtration, dim, modulus)
    elif options != DEFAULT_OPTIONS or reading or step or edge is not None or vertex is not None:
        raise ValueError("leave out the options: they apply to data, and not to saved work or the gallery")

    explorer = Explorer(html, frame_height)
    if path is not None:
        explorer.save(path)
    return explorer
