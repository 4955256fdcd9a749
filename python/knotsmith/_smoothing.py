"""The smoother."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Generic, TypeVar

from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Rotation
from ._orientation import RotationBSpline
from ._spline import BSpline
from ._stored import Fields, Reduced, stored

Curve = TypeVar("Curve")


@dataclass(frozen=True, eq=False)
class Smoothed(Fields, Generic[Curve]):
    """A smooth `curve`, the `cutoff` that made it, and the indices of the `outliers` left out."""

    curve: Curve
    cutoff: float
    outliers: list[int]


class Smoother:
    """Smooths data that were taken at these times, and leaves out their outliers.

    `cutoff` is the frequency at which a motion keeps half its size: hertz, for times in seconds.
    Without one, it is chosen from the data. For poses, smooth the two halves in turn, or give
    `smooth` to `Recording.resample`.

    >>> times = [i / 100 for i in range(200)]
    >>> heights = [2 * t + 0.001 * (-1) ** i + (i == 70) for i, t in enumerate(times)]
    >>> fit = Smoother(times, cutoff=3).points(heights)
    >>> fit.outliers, round(float(fit.curve(1.0, nu=1)), 2)
    ([70], 2.0)
    """

    def __init__(self, times: ArrayLike, cutoff: float | None = None) -> None:
        self._times = check.shaped("times", times, None)
        self._cutoff = None if cutoff is None else check.number("cutoff", cutoff)

    def points(self, points: ArrayLike) -> Smoothed[BSpline]:
        """Smooths one point for each time. Their axes should share a unit."""
        array, dimension = check.points("points", points)
        spline, cutoff, outliers = _core.smooth_points(
            self._times, self._cutoff, array, dimension
        )
        return Smoothed(BSpline._of(spline, array.shape[1:]), cutoff, outliers)

    def rotations(
        self, quaternions: ArrayLike | Rotation, *, scalar_first: bool = False
    ) -> Smoothed[RotationBSpline]:
        """Smooths one rotation for each time. They are given as to an OrientationSpline."""
        rows = check.quaternions(quaternions, scalar_first)
        (controls, start, spacing), cutoff, outliers = _core.smooth_rotations(
            self._times, self._cutoff, rows
        )
        controls = check.ordered(controls, scalar_first)
        curve = RotationBSpline(
            controls, start=start, spacing=spacing, scalar_first=scalar_first
        )
        return Smoothed(curve, cutoff, outliers)

    def __repr__(self) -> str:
        return f"<Smoother: {len(self._times)} times, cutoff={self._cutoff}>"

    def __reduce__(self) -> Reduced:
        return stored(type(self), times=self._times, cutoff=self._cutoff)
