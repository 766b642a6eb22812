"""Homological trimming of flag and lower-star filtrations: smaller data with the same persistence diagrams.

The method is from Siddharth Pritam's paper *Homological Trimming and Regularity of Filtrations via Local Obstruction
Modules*. This implementation is independent of its author's.
"""

from ._core import VERSION as __version__
from ._data import Data
from ._explore import Explorer, explore
from ._filtration import Filtration
from ._questions import consequence, diagram, inspect, witnesses
from ._reading import read
from ._ripser import ripser
from ._ripser_extras import Rips, correlation_to_distance, lower_star_img
from ._trimming import Trimmed, trim
from ._types import Consequence, Deletion, Inspection, Reading, ReadingWarning, Report, Witness

__all__ = [
    "Consequence",
    "Data",
    "Deletion",
    "Explorer",
    "Filtration",
    "Inspection",
    "Reading",
    "ReadingWarning",
    "Report",
    "Rips",
    "Trimmed",
    "Witness",
    "__version__",
    "consequence",
    "correlation_to_distance",
    "diagram",
    "explore",
    "inspect",
    "lower_star_img",
    "read",
    "ripser",
    "trim",
    "witnesses",
]
