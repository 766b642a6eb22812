"""Uses an installed package where NumPy is the only other one, and writes the page of a file."""

import importlib.util
import math
import sys
from pathlib import Path

import homtrim

assert importlib.util.find_spec("scipy") is None
assert Path(homtrim.__file__).is_relative_to(sys.prefix)
assert all((Path(homtrim.__file__).parent / name).exists() for name in ("py.typed", "_core.pyi"))

square = [[0, 0], [1, 0], [1, 1], [0, 1]]
assert homtrim.diagram(square)[1].tolist() == [[1, math.sqrt(2)]]
assert homtrim.ripser(square, metric="manhattan")["dgms"][1].tolist() == [[1, 2]]
assert homtrim.trim(square, dim=1).report["deleted"] == 1

homtrim.explore(sys.argv[1], sys.argv[2], edge=("u", "v"))
