"""Feedforward. The methods take numbers, or arrays that broadcast against each other."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Floats
from ._stored import Fields, Reduced, stored


class MotorGains(NamedTuple):
    """The gains in `volts = ks * sign(v) + kv * v + ka * dv/dt`."""

    ks: float
    kv: float
    ka: float

    def __reduce__(self) -> Reduced:
        return stored(type(self), **self._asdict())


def _volts(method: Callable[[Floats], Floats], **arguments: ArrayLike) -> Floats:
    columns = np.broadcast_arrays(*map(check.floats, arguments, arguments.values()))
    rows = np.ascontiguousarray(np.stack(columns, axis=-1))
    return method(rows).reshape(columns[0].shape)


@dataclass(frozen=True)
class _Feedforward(Fields):
    gains: MotorGains

    def __post_init__(self) -> None:
        fields = vars(self)
        gains = MotorGains(*check.shaped("gains", fields.pop("gains"), 3).tolist())
        fields.update({key: check.number(key, x) for key, x in fields.items()})
        core = _core.Feedforward(gains, fields.get("kg", 0.0), fields["dt"])
        fields.update(gains=gains, _checked=core)

    @property
    def _native(self) -> _core.Feedforward:
        core: _core.Feedforward = vars(self)["_checked"]
        return core


class _Linear(_Feedforward):
    def voltage(self, current: ArrayLike, next: ArrayLike) -> Floats:
        """The voltage that, held for one step, takes the velocity from `current` to `next`.

        Friction keeps one sign for the whole step.
        """
        return _volts(self._native.voltage, current=current, next=next)

    def exact_voltage(self, current: ArrayLike, next: ArrayLike) -> Floats:
        """`voltage`, with friction followed from rest and through rest."""
        return _volts(self._native.exact_voltage, current=current, next=next)

    def continuous_voltage(
        self, velocity: ArrayLike, acceleration: ArrayLike
    ) -> Floats:
        """The voltage at one instant."""
        method = self._native.continuous_voltage
        return _volts(method, velocity=velocity, acceleration=acceleration)


@dataclass(frozen=True)
class MotorFeedforward(_Linear):
    """The voltage for a motor with no load but friction, in a loop of `dt` seconds a step.

    >>> MotorFeedforward(MotorGains(ks=0.5, kv=2, ka=0.1), dt=0.02).voltage([1, 3], [1, 3])
    array([2.5, 6.5])
    """

    dt: float


@dataclass(frozen=True)
class ElevatorFeedforward(_Linear):
    """The voltage for a motor that lifts a weight, which `kg` volts hold still.

    >>> float(ElevatorFeedforward(MotorGains(0.5, 2, 0.1), kg=1, dt=0.02).voltage(1, 1))
    3.5
    """

    kg: float
    dt: float


@dataclass(frozen=True)
class ArmFeedforward(_Feedforward):
    """The voltage for a motor that swings an arm, which `kg` volts hold level.

    Angles are in radians from the horizontal.

    >>> float(ArmFeedforward(MotorGains(0.5, 2, 0.1), kg=1, dt=0.02).voltage(0, 0, 0))
    1.0
    """

    kg: float
    dt: float

    def voltage(self, angle: ArrayLike, current: ArrayLike, next: ArrayLike) -> Floats:
        """The voltage that, held for one step from `angle`, takes the velocity to `next`."""
        return _volts(self._native.arm_voltage, angle=angle, current=current, next=next)

    def continuous_voltage(
        self, angle: ArrayLike, velocity: ArrayLike, acceleration: ArrayLike
    ) -> Floats:
        """The voltage at one instant."""
        method = self._native.arm_continuous_voltage
        return _volts(method, angle=angle, velocity=velocity, acceleration=acceleration)
