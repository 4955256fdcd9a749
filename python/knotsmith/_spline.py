"""B-splines."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Extrapolate, Floats
from ._stored import Fields, Reduced, stored

if TYPE_CHECKING:
    from typing_extensions import Self


@dataclass(frozen=True)
class Peak(Fields):
    """The greatest length of a derivative, `value`, and the `time` of it."""

    value: float
    time: float


@dataclass(frozen=True, eq=False)
class ClosestPoint(Fields):
    """The `time`, `point` and `distance` of the nearest point to each target."""

    time: Floats
    point: Floats
    distance: Floats


class BSpline(_core.Callable):
    """A B-spline of degree `k`, up to 25, with the knots `t` and the control points `c`.

    The arguments are those of scipy's BSpline: `c` has the shape (n,) or (n, ...), and `t` has
    n + k + 1 knots. The spline keeps copies of them and never changes.

    Call it as `path(x, nu=0, extrapolate=None)` for the derivative of order `nu` at a time or an
    array of times. The result has the shape `x.shape + c.shape[1:]`.

    Outside the domain, time is held at the nearest end, **which is not scipy's default**. For
    scipy's choices pass `extrapolate`: True continues the end spans' polynomials, False gives NaN,
    and "periodic" goes round again.

    >>> square = BSpline([0, 0, 0, 2, 2, 2], [0, 0, 4], 2)
    >>> square([1, 2, 3])
    array([1., 4., 4.])
    >>> square([1, 2, 3], extrapolate=True)
    array([1., 4., 9.])
    """

    __slots__ = ("__weakref__", "_shape")
    _shape: tuple[int, ...]

    def __new__(
        cls, t: ArrayLike, c: ArrayLike, k: int, extrapolate: Extrapolate = "hold"
    ) -> Self:
        knots, degree = check.shaped("t", t, None), check.whole("k", k)
        points, dimension = check.points("c", c)
        # scipy pads c to the length of t, or with zeros. Any other excess is a mistake.
        used = len(knots) - degree - 1
        if used > degree and (len(points) == len(knots) or not points[used:].any()):
            points = points[:used]
        spline = _core.Spline(degree, dimension, points, knots)
        return cls._of(spline, points.shape[1:], extrapolate)

    @classmethod
    def _of(
        cls,
        spline: _core.Spline,
        shape: tuple[int, ...],
        extrapolate: Extrapolate | None = None,
    ) -> Self:
        if extrapolate is not None:
            spline = spline.with_extrapolation(check.rule(extrapolate))
        self = super().__new__(cls, spline, shape)
        self._shape = shape
        return self

    @classmethod
    def _uniform(
        cls,
        kind: str,
        points: ArrayLike,
        degree: int,
        clock: tuple[float, float],
        extrapolate: Extrapolate,
    ) -> Self:
        array, dimension = check.points("points", points)
        start, spacing = map(check.number, ("start", "spacing"), clock)
        degree = check.whole("degree", degree)
        spline = _core.Spline.uniform(kind, degree, dimension, array, start, spacing)
        return cls._of(spline, array.shape[1:], extrapolate)

    @classmethod
    def clamped(
        cls,
        points: ArrayLike,
        degree: int,
        start: float = 0.0,
        spacing: float = 1.0,
        *,
        extrapolate: Extrapolate = "hold",
    ) -> Self:
        """The spline on even knots that starts on its first point and ends on its last.

        With n points it runs from `start` to `start + (n - degree) * spacing`.

        >>> BSpline.clamped([[0, 0], [1, 2], [3, 2], [4, 0]], 3)(0.5)
        array([2. , 1.5])
        """
        return cls._uniform("clamped", points, degree, (start, spacing), extrapolate)

    @classmethod
    def open(
        cls,
        points: ArrayLike,
        degree: int,
        start: float = 0.0,
        spacing: float = 1.0,
        *,
        extrapolate: Extrapolate = "hold",
    ) -> Self:
        """The spline on even knots of which none repeats. Its domain is that of `clamped`.

        >>> BSpline.open([0, 6, 12, 18], 3)([0, 1])
        array([ 6., 12.])
        """
        return cls._uniform("open", points, degree, (start, spacing), extrapolate)

    @classmethod
    def periodic(
        cls,
        points: ArrayLike,
        degree: int,
        start: float = 0.0,
        spacing: float = 1.0,
        *,
        extrapolate: Extrapolate = "periodic",
    ) -> Self:
        """The closed spline on even knots. Give each of the n points once; a lap has n spans.

        >>> BSpline.periodic([0, 2, 4], 1)([0.5, 2.5, 3.5])
        array([1., 2., 1.])
        """
        return cls._uniform("periodic", points, degree, (start, spacing), extrapolate)

    @property
    def t(self) -> Floats:
        """A read-only copy of the knots."""
        return check.frozen(self._spline.knots())

    @property
    def c(self) -> Floats:
        """A read-only copy of the control points. A closed curve's last k repeat its first."""
        return check.frozen(self._spline.points()).reshape(-1, *self._shape)

    @property
    def k(self) -> int:
        """The degree."""
        return self._spline.degree()

    @property
    def tck(self) -> tuple[Floats, Floats, int]:
        """`(t, c, k)`, so that `scipy.interpolate.BSpline(*path.tck)` is the same curve."""
        return self.t, self.c, self.k

    @property
    def extrapolate(self) -> Extrapolate:
        """The rule outside the domain."""
        rule = self._spline.extrapolation()
        return rule == "polynomial" if rule == "polynomial" or rule == "nan" else rule

    @property
    def domain(self) -> tuple[float, float]:
        """The first and the last time."""
        return self._spline.domain()

    def derivative(self, nu: int = 1) -> Self:
        """The derivative of order `nu` as a spline, which is zero above the degree.

        >>> BSpline.clamped([0, 0, 4], 2, spacing=2).derivative().c
        array([0., 4.])
        """
        spline = self._spline
        for _ in range(min(check.whole("nu", nu), self.k + 1)):
            spline = spline.derivative()
        return self._of(spline, self._shape)

    def integrate(
        self, a: float, b: float, extrapolate: Extrapolate | None = None
    ) -> Floats:
        """The integral of each coordinate from `a` to `b`.

        Times outside the domain add nothing, unless `extrapolate` is True or "periodic".

        >>> BSpline.clamped([[0, 1], [4, 1]], 1).integrate(0, 1)
        array([2., 1.])
        """
        rule = None if extrapolate is None else check.rule(extrapolate)
        total = self._spline.integral(check.number("a", a), check.number("b", b), rule)
        return np.reshape(total, self._shape)

    def arc_length(self, a: float | None = None, b: float | None = None) -> float:
        """The distance travelled from `a` to `b`, by default over the whole domain.

        It is good to a relative 1e-9, and negative if `b` comes first. A periodic spline counts its
        laps, and any other keeps to its domain.

        >>> round(BSpline.clamped([[0, 0], [3, 4], [3, 6]], 1).arc_length(), 9)
        7.0
        """
        start, end = self.domain
        return self._spline.arc_length(
            start if a is None else check.number("a", a),
            end if b is None else check.number("b", b),
        )

    def curvature(self, x: ArrayLike) -> Floats:
        """The curvature at each time, or 0 where the curve stands still.

        In two dimensions it is positive in a left turn. For a scalar curve it is that of the graph.

        >>> float(BSpline.clamped([[-1, 1], [0, -1], [1, 1]], 2).curvature(0.5))
        2.0
        """
        times = check.floats("x", x)
        return self._spline.curvature(times).reshape(times.shape)

    def peak(self, nu: int = 0) -> Peak:
        """The greatest length of the derivative of order `nu`: for 1, the top speed.

        >>> BSpline.clamped([0, 0, 2, 2], 3).peak(1)
        Peak(value=3.0, time=0.5)
        """
        return Peak(*self._spline.peak(check.whole("nu", nu)))

    def closest_point(
        self, target: ArrayLike, within: tuple[float, float] | None = None
    ) -> ClosestPoint:
        """The nearest point of the whole curve, or of its part `within` two times.

        `target` is one point or an array of them. Of equally near points the earliest wins.

        >>> near = BSpline.clamped([[0, 0], [4, 0]], 1).closest_point([[1, 3], [7, 4]])
        >>> near.time, near.distance
        (array([0.25, 1.  ]), array([3., 5.]))
        """
        targets = check.floats("target", target)
        lead = targets.shape[: targets.ndim - len(self._shape)]
        if lead + self._shape != targets.shape:
            raise ValueError(
                f"the shape of target must end in {self._shape}, and it is {targets.shape}"
            )
        if within is not None:
            first, last = check.shaped("within", within, 2).tolist()
            within = first, last
        rows = self._spline.closest_points(targets, within)
        rows = rows.reshape(-1, 2 + np.prod(self._shape, dtype=int))
        time, distance = (rows[:, column].reshape(lead) for column in (0, 1))
        return ClosestPoint(time, rows[:, 2:].reshape(targets.shape), distance)

    def __repr__(self) -> str:
        return (
            f"<BSpline of degree {self.k}: c of shape {self.c.shape}, "
            f"domain {self.domain}, extrapolate={self.extrapolate!r}>"
        )

    def __reduce__(self) -> Reduced:
        rule, even = self.extrapolate, self._spline.kind_and_spacing()
        if even is None:
            return stored(type(self), t=self.t, c=self.c, k=self.k, extrapolate=rule)
        kind, spacing = even
        return stored(
            getattr(type(self), kind),
            points=self.c[: -self.k or None] if kind == "periodic" else self.c,
            degree=self.k,
            start=self.domain[0],
            spacing=spacing,
            extrapolate=rule,
        )
