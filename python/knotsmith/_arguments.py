"""Checks of arguments' types and shapes. The library checks their values."""

import datetime
import math
import numbers
import operator
from collections.abc import Iterable
from typing import Any, Literal, Protocol, SupportsIndex, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Stamps = NDArray[np.int64]
Extrapolate = bool | Literal["hold", "periodic"]
Element = TypeVar("Element", bound=np.generic)


class Rotation(Protocol):
    """What is used of scipy's Rotation."""

    def as_quat(self) -> Any: ...


def _array(name: str, value: object) -> NDArray[Any]:
    if hasattr(value, "mask") and np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries; drop or fill them")
    try:
        return np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not an array: {error}") from None


def _refuse_times(name: str, array: NDArray[Any], remedies: tuple[str, str]) -> None:
    """Refuses durations and dates, with the remedy for each."""
    first = array.flat[0] if array.size else None
    if isinstance(first, datetime.timedelta | np.timedelta64):
        raise TypeError(f"{name} must hold numbers, not timedeltas; for {remedies[0]}")
    if isinstance(first, datetime.date | np.datetime64):
        raise TypeError(f"{name} must hold numbers, not dates; for {remedies[1]}")


_SECONDS = (
    'seconds, divide them by np.timedelta64(1, "s")',
    'seconds, subtract a start and divide by np.timedelta64(1, "s")',
)
_NANOSECONDS = (
    'stamps, pass np.asarray(them, "timedelta64[ns]").astype(np.int64)',
    'stamps, pass np.asarray(them, "datetime64[ns]").astype(np.int64)',
)


def floats(name: str, value: object) -> Floats:
    """Aligned float64 in C order, which may be `value` itself."""
    array = _array(name, value)
    if array.dtype.kind in "mMO":
        _refuse_times(name, array, _SECONDS)
    if array.dtype.kind == "O" and all(isinstance(x, numbers.Real) for x in array.flat):
        try:
            return array.astype(np.float64, order="C")
        except OverflowError:
            raise ValueError(f"{name} is too large for a float") from None
    if array.dtype.kind not in "biuf":
        found = type(value).__name__ if array.ndim == 0 else array.dtype.name
        raise TypeError(f"{name} must hold real numbers, not {found}")
    array = np.asarray(array, dtype=np.float64, order="C")
    return array if array.flags.aligned else array.copy()


def shaped(name: str, value: object, *shape: int | None) -> Floats:
    """A private copy, with this shape. None stands for any length."""
    array = floats(name, value)
    if array.shape == (0,) and len(shape) == 2:
        array = array.reshape(0, shape[1] or 0)
    if array.ndim != len(shape) or any(
        wanted not in (None, found)
        for wanted, found in zip(shape, array.shape, strict=True)
    ):
        what = (
            f"have the shape {shape}".replace("None", "n") if shape else "be a number"
        )
        raise ValueError(f"{name} must {what}, not the shape {array.shape}")
    return frozen(array.copy())


def frozen(array: NDArray[Element]) -> NDArray[Element]:
    array.flags.writeable = False
    return array


def number(name: str, value: object) -> float:
    # Whoever writes smooth=True does not mean a cut-off of 1 Hz.
    if isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be a number, not {value}")
    return float(shaped(name, value))


def whole(name: str, value: SupportsIndex, most: int = 2**31 - 1) -> int:
    try:
        count = operator.index(value)
    except TypeError:
        found = type(value).__name__
        raise TypeError(f"{name} must be an integer, not {found}") from None
    if count < 0:
        raise ValueError(f"{name} must be 0 or more, not {count}")
    if count > most:
        raise ValueError(f"{name} must be at most {most}, not {count}")
    return count


def optional_whole(name: str, value: SupportsIndex | None) -> int | None:
    return None if value is None else whole(name, value)


def optional_text(name: str, value: object) -> str | None:
    if value is None or isinstance(value, str):
        return value
    raise TypeError(f"{name} must be a str, not {type(value).__name__}")


def items(name: str, value: Iterable[Any]) -> list[Any]:
    """A list of anything. A string would pass for a list of its letters."""
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise TypeError(f"{name} must be a list, not {type(value).__name__}")
    return list(value)


def points(name: str, value: ArrayLike) -> tuple[Floats, int]:
    """A private copy with a row for each point, and the number of a point's coordinates."""
    array = floats(name, value)
    if array.ndim == 0 or 0 in array.shape[1:]:
        raise ValueError(
            f"{name} must have the shape (n,) or (n, D), not {array.shape}"
        )
    return array.copy(), math.prod(array.shape[1:])


def quaternions(value: ArrayLike | Rotation, scalar_first: bool) -> Floats:
    """Rows of x, y, z, w."""
    if hasattr(value, "as_quat"):
        return shaped("quaternions", value.as_quat(), None, 4)
    array = shaped("quaternions", value, None, 4)
    return frozen(np.roll(array, -1, axis=-1)) if scalar_first else array


def ordered(quaternions: Floats, scalar_first: bool) -> Floats:
    """Rows of x, y, z, w in the order that the caller uses."""
    return np.roll(quaternions, 1, axis=-1) if scalar_first else quaternions


def stamps(name: str, value: ArrayLike) -> Stamps:
    array = _array(name, value)
    _refuse_times(name, array, _NANOSECONDS)
    if array.size and array.dtype.kind not in "iu":
        remedy = "; for seconds, pass np.round(np.multiply(them, 1e9)).astype(np.int64)"
        raise TypeError(
            f"{name} must be whole nanoseconds that fit int64, not {array.dtype.name}"
            + (remedy if array.dtype == np.float64 else "")
        )
    if array.ndim != 1:
        raise ValueError(f"{name} must have the shape (n,), not {array.shape}")
    if array.size and int(array.max()) >= 2**63:
        raise ValueError(f"{name} must fit int64, and {array.max()} does not")
    return array.astype(np.int64, order="C")


def rule(extrapolate: object) -> str:
    """The library's name for a value of `extrapolate`."""
    if isinstance(extrapolate, numbers.Integral | np.bool_):
        return "polynomial" if extrapolate else "nan"
    if isinstance(extrapolate, str) and extrapolate in ("hold", "periodic"):
        return extrapolate
    raise ValueError(
        f'extrapolate must be "hold", "periodic", True or False, not {extrapolate!r}'
    )
