"""Pickles. Each holds a format version, a public callable and its keyword arguments.

Old pickles name `restore` and this module, so neither may move.
"""

import dataclasses
from collections.abc import Callable
from typing import Any

FORMAT_VERSION = 1

Reduced = tuple[Callable[..., Any], tuple[Any, ...]]


def stored(make: Callable[..., Any], /, **arguments: Any) -> Reduced:
    """What `__reduce__` returns for the object that `make(**arguments)` gives."""
    return restore, (FORMAT_VERSION, make, arguments)


def restore(version: int, make: Callable[..., Any], arguments: dict[str, Any]) -> Any:
    if version != FORMAT_VERSION:
        raise ValueError(
            f"the pickle has format version {version}, and this knotsmith reads "
            f"version {FORMAT_VERSION}; upgrade knotsmith"
        )
    return make(**arguments)


@dataclasses.dataclass(frozen=True, eq=False)
class Fields:
    """A dataclass that is stored as its fields."""

    def __reduce__(self) -> Reduced:
        names = [field.name for field in dataclasses.fields(self)]
        return stored(type(self), **{name: getattr(self, name) for name in names})
