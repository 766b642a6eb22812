"""Options on their way to the core, and results and warnings on their way back."""

import json
import math
import sys
import warnings
from collections.abc import Mapping
from types import FrameType
from typing import Any

import numpy as np


def to_json(value: object) -> str:
    return json.dumps(plain(value, ""))


def plain(value: object, keyword: str) -> object:
    """The value in the types that JSON has. `keyword` names it in an error."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, Mapping):
        return {key: plain(item, key) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item, keyword) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"{keyword}: expected a finite number, not {value}")
    if isinstance(value, float):
        return value
    raise ValueError(f"{keyword}: a value of type {type(value).__name__} makes no sense here")


def from_json(text: str) -> Any:
    return with_infinities(json.loads(text))


def with_infinities(value: object) -> object:
    """JSON has no infinities, so the core writes them as strings. This turns them back into numbers."""
    if isinstance(value, dict):
        return {key: with_infinities(item) for key, item in value.items()}
    if isinstance(value, list):
        return [with_infinities(item) for item in value]
    return float(value) if isinstance(value, str) and value in ("inf", "-inf") else value


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Warns at the line that called into this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
