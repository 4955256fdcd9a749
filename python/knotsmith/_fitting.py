"""Splines from data."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._spline import BSpline

Given = Iterable[tuple[int, ArrayLike]] | None
End = Literal["natural", "clamped", "rest"] | Given
Ends = (
    Literal["not-a-knot", "natural", "clamped", "rest", "periodic"]
    | tuple[End, End]
    | None
)
_NAMES = ("not-a-knot", "natural", "clamped", "rest", "periodic")


def _given(
    name: str, pairs: Given, shape: tuple[int, ...]
) -> list[tuple[int, list[float]]]:
    """The derivatives at one end. One number stands for every coordinate."""
    flat = []
    for pair in [] if pairs is None else check.items(name, pairs):
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise ValueError(f"{name} must list pairs of an order and a value")
        value = check.floats(f"a value in {name}", pair[1])
        if value.ndim:
            value = check.shaped(f"a value in {name}", value, *shape)
        order = check.whole(f"an order in {name}", pair[0])
        flat.append((order, np.broadcast_to(value, shape).ravel().tolist()))
    return flat


def _end(end: End, degree: int) -> Given:
    """The derivatives that are meant by the name of one end."""
    if not isinstance(end, str):
        return end
    orders = {
        "natural": [2],
        "clamped": [1],
        "rest": range(1, min(degree, 25) // 2 + 1),
    }
    if end not in orders:
        raise ValueError(
            'each of two ends must be "natural", "clamped", "rest" or a list of pairs, '
            f"not {end!r}"
        )
    if end == "rest" and degree % 2 == 0:
        raise ValueError(f"rest ends need an odd degree, not {degree}")
    return [(order, 0.0) for order in orders[end]]


def interpolate(
    times: ArrayLike, points: ArrayLike, degree: int = 3, ends: Ends = "not-a-knot"
) -> BSpline:
    """The spline through each of `points` at its time, like scipy's make_interp_spline.

    `ends` takes the values of scipy's `bc_type`, and the command's "rest":

    - "not-a-knot" or None, where nothing is known about the ends;
    - "natural", which gives a cubic no acceleration there;
    - "clamped", which gives a cubic no velocity there;
    - "rest", which gives a cubic no velocity there, and a quintic no acceleration either;
    - "periodic", for a closed curve whose last point repeats its first;
    - two lists of `(order, value)` pairs, for the start and the end: `degree - 1` pairs in all.
      In place of a list, "clamped" stands for `[(1, 0)]`, "natural" for `[(2, 0)]`, and "rest"
      for a zero at each order up to half the degree.

    At degree 0 the curve takes the nearest point's value, where scipy takes the previous one's.

    >>> interpolate([0, 1, 2, 3], [0, 1, 8, 27])([1.5, 2.5])
    array([ 3.375, 15.625])
    >>> interpolate([0, 1], [0, 2], ends=([(1, 0)], [(1, 0)]))([0.5], nu=1)
    array([3.])
    """
    array, dimension = check.points("points", points)
    data = check.shaped("times", times, None), array, dimension
    shape, degree = array.shape[1:], check.whole("degree", degree)
    if ends is None:
        ends = "not-a-knot"
    if isinstance(ends, str) and ends not in _NAMES:
        names = ", ".join(f'"{name}"' for name in _NAMES)
        raise ValueError(f"ends must be one of {names}, not {ends!r}")
    if isinstance(ends, str) and ends not in ("clamped", "rest"):
        return BSpline._of(_core.interpolate(degree, data, ends, ([], [])), shape)
    sides: list[End] = (
        [ends] * 2 if isinstance(ends, str) else check.items("ends", ends)
    )
    if len(sides) != 2:
        raise ValueError("ends must be a name, or a list of pairs for each of two ends")
    start, end = (_given("ends", _end(side, degree), shape) for side in sides)
    return BSpline._of(_core.interpolate(degree, data, None, (start, end)), shape)


def fit(
    times: ArrayLike,
    points: ArrayLike,
    degree: int = 3,
    *,
    count: int | None = None,
    period: float | None = None,
    knots: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    smoothing: tuple[int, float] | None = None,
    start: Given = None,
    end: Given = None,
) -> BSpline:
    """The spline nearest to `points` in least squares, like scipy's make_lsq_spline.

    Give either the full vector of `knots`, or a `count` of control points on even knots. With a
    count the spline is clamped, or closed if it has a `period`.

    `weights` multiply the squared errors, so they are the squares of scipy's `w`. `smoothing` is
    the order of a derivative and the strength of a penalty on the integral of its square. `start`
    and `end` list `(order, value)` pairs that the spline meets exactly.

    >>> fit([0, 1, 2], [0, 2, 1], degree=1, count=2).c
    array([0.5, 1.5])
    """
    array, dimension = check.points("points", points)
    data = check.shaped("times", times, None), array, dimension
    layout: check.Floats | tuple[int, float | None]
    if knots is not None and count is None and period is None:
        layout = check.shaped("knots", knots, None)
    elif knots is None and count is not None:
        lap = None if period is None else check.number("period", period)
        layout = check.whole("count", count), lap
    else:
        raise TypeError("give either knots=, or count= and perhaps period=")
    if smoothing is not None:
        strength = check.shaped("smoothing, an order and a strength,", smoothing, 2)[1]
        smoothing = check.whole("the order of smoothing", smoothing[0]), strength
    shape = array.shape[1:]
    spline = _core.fit(
        check.whole("degree", degree),
        data,
        layout,
        None if weights is None else check.shaped("weights", weights, None),
        smoothing,
        (_given("start", start, shape), _given("end", end, shape)),
    )
    return BSpline._of(spline, shape)
