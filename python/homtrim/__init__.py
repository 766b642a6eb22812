"""Homological trimming of flag and lower-star filtrations: smaller data with the same persistence diagrams.

The method is from Siddharth Pritam's paper *Homological Trimming and Regularity of Filtrations via Local Obstruction
Modules*. This implementation is independent of its author's.
"""

from ._core import VERSION as __version__
from ._explore import Explorer, explore
from ._filtration import Filtration
from ._questions import diagram, inspect
from ._reading import read
from ._ripser import ripser
from ._trimming import Trimmed, trim
from ._types import Data, Deletion, Inspection, Reading, ReadingWarning, Report

__all__ = [
    "Data",
    "Deletion",
    "Explorer",
    "Filtration",
    "Inspection",
    "Reading",
    "ReadingWarning",
    "Report",
    "Trimmed",
    "__version__",
    "diagram",
    "explore",
    "inspect",
    "read",
    "ripser",
    "trim",
]
