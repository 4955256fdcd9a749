"""Motion profiles."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Floats
from ._stored import Fields, Reduced, stored


class State(NamedTuple):
    """A position and a velocity: numbers, or arrays with one entry for each time."""

    position: Any
    velocity: Any

    def __reduce__(self) -> Reduced:
        return stored(type(self), **self._asdict())


@dataclass(frozen=True)
class _Profile(Fields):
    def __post_init__(self) -> None:
        vars(self).update({key: check.number(key, x) for key, x in vars(self).items()})
        self._checked()

    def _checked(self) -> _core.Profile:
        raise NotImplementedError

    def plan(self, start: ArrayLike, goal: ArrayLike) -> Plan:
        """The fastest move between two states, each a position and a velocity."""
        return Plan(self, start, goal)


@dataclass(frozen=True)
class ExponentialProfile(_Profile):
    """The fastest moves of a motor with `ka * dv/dt = u - kv * v` and `abs(u) <= max_input`.

    >>> plan = ExponentialProfile(max_input=2, kv=0, ka=1).plan((0, 0), (8, 0))
    >>> round(plan.duration, 9)
    4.0
    """

    max_input: float
    kv: float
    ka: float

    def _checked(self) -> _core.Profile:
        return _core.Profile.exponential(self.max_input, self.kv, self.ka)


@dataclass(frozen=True)
class TrapezoidProfile(_Profile):
    """The fastest moves under limits on velocity and acceleration.

    >>> plan = TrapezoidProfile(max_velocity=2, max_acceleration=1).plan((0, 0), (10, 0))
    >>> plan.duration, plan.state([1, 3]).position
    (7.0, array([0.5, 4. ]))
    """

    max_velocity: float
    max_acceleration: float

    def _checked(self) -> _core.Profile:
        return _core.Profile.trapezoid(self.max_velocity, self.max_acceleration)


class Plan:
    """One move, as a profile's `plan` gives it. Times are in seconds from its start."""

    def __init__(self, profile: _Profile, start: ArrayLike, goal: ArrayLike) -> None:
        if not isinstance(profile, _Profile):
            raise TypeError(f"profile must be a profile, not {type(profile).__name__}")
        self._profile = profile
        self._start = State(*check.shaped("start", start, 2).tolist())
        self._goal = State(*check.shaped("goal", goal, 2).tolist())
        self._native = profile._checked().plan(self._start, self._goal)

    @property
    def duration(self) -> float:
        """How long the move takes."""
        return self._native.duration()

    def _rows(self, x: ArrayLike) -> Floats:
        times = check.floats("x", x)
        return self._native.rows(times).T.reshape(4, *times.shape)

    def state(self, x: ArrayLike) -> State:
        """The state at these times: the start up to 0, and the goal from `duration` on."""
        return State(*self._rows(x)[:2])

    def acceleration(self, x: ArrayLike) -> Floats:
        """The acceleration from each time on."""
        return self._rows(x)[2, ...]

    def input(self, x: ArrayLike) -> Floats:
        """The volts of an exponential profile, or the acceleration of a trapezoid."""
        return self._rows(x)[3, ...]

    def __repr__(self) -> str:
        return f"<Plan of {self.duration:.6g} s from {self._start} to {self._goal}>"

    def __reduce__(self) -> Reduced:
        return stored(
            type(self), profile=self._profile, start=self._start, goal=self._goal
        )
