"""Orientation splines."""

from __future__ import annotations

from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Floats, Rotation
from ._stored import Reduced, stored


class _Orientations:
    _native: _core.Orientations
    _scalar_first: bool

    def __call__(self, x: ArrayLike, nu: int = 0) -> Floats:
        """The quaternions at these times; for `nu=1` the body rates, and for 2 their derivatives.

        Outside the domain, time is held at the nearest end. The quaternions' sign never jumps.

        >>> OrientationSpline([0, 1], [[0, 0, 0, 1], [0, 0, 1, 1]])(0.5, nu=1).round(4)
        array([0.    , 0.    , 1.5708])
        """
        times, order = check.floats("x", x), check.whole("nu", nu, most=2)
        if order == 0:
            rows = check.ordered(self._native.quaternions(times), self._scalar_first)
        else:
            rows = (self._native.rates if order == 1 else self._native.accelerations)(
                times
            )
        return rows.reshape(*times.shape, rows.shape[1])

    @property
    def domain(self) -> tuple[float, float]:
        """The first and the last time."""
        return self._native.domain()


class OrientationSpline(_Orientations):
    """The curve through rotations at given times whose angular acceleration is continuous.

    `quaternions` is a scipy Rotation, or an array of shape (n, 4) whose rows are normalised. Rows
    here and in results are x, y, z, w as in scipy, or w, x, y, z with `scalar_first`.

    `start_rate` and `end_rate` are angular velocities in the body frame, in radians per unit of
    time. Without one, that end turns at the mean rate of its step, as in scipy's RotationSpline.

    >>> half_turn = [[0, 0, 0, 1], [0, 0, 1, 0]]
    >>> spin = OrientationSpline([0, 2], half_turn, start_rate=[0, 0, 0], end_rate=[0, 0, 0])
    >>> spin(1.0).round(4)
    array([0.    , 0.    , 0.7071, 0.7071])
    """

    def __init__(
        self,
        times: ArrayLike,
        quaternions: ArrayLike | Rotation,
        *,
        start_rate: ArrayLike | None = None,
        end_rate: ArrayLike | None = None,
        scalar_first: bool = False,
    ) -> None:
        self._times = check.shaped("times", times, None)
        self._quaternions = check.quaternions(quaternions, scalar_first)
        self._scalar_first = bool(scalar_first)
        self._rates = {
            name: None if rate is None else check.shaped(name, rate, 3).tolist()
            for name, rate in [("start_rate", start_rate), ("end_rate", end_rate)]
        }
        self._native = _core.Orientations(self._times, self._quaternions, **self._rates)

    @property
    def times(self) -> Floats:
        """The times of the keyframes."""
        return self._times.view()

    def __repr__(self) -> str:
        return (
            f"<OrientationSpline: {len(self._times)} keyframes, domain {self.domain}, "
            f"scalar_first={self._scalar_first}>"
        )

    def __reduce__(self) -> Reduced:
        return stored(
            type(self),
            times=self._times,
            quaternions=check.ordered(self._quaternions, self._scalar_first),
            scalar_first=self._scalar_first,
            **self._rates,
        )


class RotationBSpline(_Orientations):
    """A B-spline of rotations on even knots, of degree 5, as `Smoother.rotations` gives it.

    It passes near its n control `quaternions`, and runs from `start` to
    `start + (n - 5) * spacing`. Call it as you would an OrientationSpline.

    >>> RotationBSpline([[0, 0, 1, 0]] * 6)(0.5)
    array([0., 0., 1., 0.])
    """

    def __init__(
        self,
        quaternions: ArrayLike | Rotation,
        *,
        start: float = 0.0,
        spacing: float = 1.0,
        scalar_first: bool = False,
    ) -> None:
        self._quaternions = check.quaternions(quaternions, scalar_first)
        self._scalar_first = bool(scalar_first)
        self._clock = {
            "start": check.number("start", start),
            "spacing": check.number("spacing", spacing),
        }
        self._native = _core.Orientations.quintic(self._quaternions, **self._clock)

    def __repr__(self) -> str:
        return (
            f"<RotationBSpline: {len(self._quaternions)} controls, domain {self.domain}, "
            f"scalar_first={self._scalar_first}>"
        )

    def __reduce__(self) -> Reduced:
        return stored(
            type(self),
            quaternions=check.ordered(self._quaternions, self._scalar_first),
            scalar_first=self._scalar_first,
            **self._clock,
        )
