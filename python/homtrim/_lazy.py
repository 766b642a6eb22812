"""A dictionary in which some values are computed only when they are first used."""

from collections.abc import Callable, ItemsView, Iterator, ValuesView
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, repr=False)
class Lazy:
    """Stands for a value in a `LazyDict`. If `compute` can be pickled, so can the dictionary."""

    compute: Callable[[], Any]

    def __repr__(self) -> str:
        return "<computed when first used>"


class LazyDict(dict[str, Any]):
    """The methods of `dict` do not call `__getitem__`, so each one that hands out values is replaced."""

    def __getitem__(self, key: str) -> Any:
        value = computed(super().__getitem__(key))
        self[key] = value
        return value

    def __iter__(self) -> Iterator[str]:
        """Defining this makes `dict(…)`, `copy`, `|` and `**` fetch each value through `__getitem__`."""
        return super().__iter__()

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickling computes nothing."""
        return LazyDict, (list(super().items()),)

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401

    def setdefault(self, key: str, default: Any = None) -> Any:
        super().setdefault(key, default)
        return self[key]

    def pop(self, key: str, *default: Any) -> Any:
        return computed(super().pop(key, *default))

    def popitem(self) -> tuple[str, Any]:
        key, value = super().popitem()
        return key, computed(value)

    def items(self) -> ItemsView[str, Any]:  # type: ignore[override]
        return ItemsView(self)

    def values(self) -> ValuesView[Any]:  # type: ignore[override]
        return ValuesView(self)


def computed(value: Any) -> Any:
    return value.compute() if isinstance(value, Lazy) else value
