"""Path timing."""

from __future__ import annotations

import math
from dataclasses import dataclass

from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Floats
from ._spline import BSpline
from ._stored import Fields, Reduced, stored


@dataclass(frozen=True, kw_only=True)
class PathLimits(Fields):
    """Limits on a motion, in the path's unit of length and in seconds. Give any mix of them.

    `speed` and `acceleration` limit the lengths of those vectors. `axis_speed` and
    `axis_acceleration` limit each coordinate, with a number for each axis or one for them all. The
    motion starts and ends at rest, unless `start_speed` or `end_speed` says otherwise.

    >>> line = BSpline.clamped([[0, 0], [6, 8]], 1)
    >>> motion = PathLimits(speed=2, acceleration=1).time(line)
    >>> round(motion.duration, 1)
    7.0
    >>> motion(3.5, nu=1).round(3)
    array([1.2, 1.6])
    """

    speed: float | None = None
    acceleration: float | None = None
    axis_speed: ArrayLike | None = None
    axis_acceleration: ArrayLike | None = None
    start_speed: float = 0.0
    end_speed: float = 0.0

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is None and name not in ("start_speed", "end_speed"):
                continue
            if name.startswith("axis_") and check.floats(name, value).ndim:
                vars(self)[name] = tuple(check.shaped(name, value, None).tolist())
            else:
                vars(self)[name] = check.number(name, value)
        self._checked(dimension=1)

    def _checked(self, dimension: int) -> _core.Limits:
        limits = dict(vars(self))
        for name in ("axis_speed", "axis_acceleration"):
            if isinstance(limits[name], float):
                limits[name] = [limits[name]] * dimension
        return _core.Limits(**limits)

    def time(self, path: BSpline) -> TimedPath:
        """The motion along the whole path that keeps these limits, within 1% of the fastest."""
        return TimedPath(self, path)


class TimedPath:
    """A motion along a path, from time 0 to `duration`, as `PathLimits.time` gives it."""

    def __init__(self, limits: PathLimits, path: BSpline) -> None:
        if not isinstance(path, BSpline):
            raise TypeError(
                "path must be a knotsmith.BSpline; BSpline(*spline.tck) converts scipy's"
            )
        if not isinstance(limits, PathLimits):
            raise TypeError(f"limits must be PathLimits, not {type(limits).__name__}")
        self._limits, self._path = limits, path
        self._native = limits._checked(math.prod(path._shape)).time(path._spline)

    @property
    def duration(self) -> float:
        """How long the motion takes, in seconds."""
        return self._native.duration()

    def __call__(self, x: ArrayLike, nu: int = 0) -> Floats:
        """The derivative of order `nu`, up to 7, at these times, which are held at the ends."""
        times = check.floats("x", x)
        rows = self._native.derivatives(times, check.whole("nu", nu, most=7))
        return rows.reshape(times.shape + self._path._shape)

    def parameter(self, x: ArrayLike) -> Floats:
        """The path's own time at these times. Evaluate an orientation there to make it follow."""
        times = check.floats("x", x)
        return self._native.parameters(times).reshape(times.shape)

    def parameter_rate(self, x: ArrayLike) -> Floats:
        """How fast `parameter` grows. Multiply the other curve's rate by it."""
        times = check.floats("x", x)
        return self._native.parameter_rates(times).reshape(times.shape)

    def __repr__(self) -> str:
        return f"<TimedPath of {self.duration:.6g} s along {self._path!r}>"

    def __reduce__(self) -> Reduced:
        return stored(type(self), limits=self._limits, path=self._path)
