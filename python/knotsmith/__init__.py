"""Fast B-splines, orientation splines, path timing, pose files and exact spline tables.

>>> path = interpolate([0, 1, 2, 3], [[0, 0], [1, 1], [2, 4], [3, 9]])
>>> path(1.5)
array([1.5 , 2.25])
"""

import typing as _typing

from . import _core
from ._feedforward import (
    ArmFeedforward,
    ElevatorFeedforward,
    MotorFeedforward,
    MotorGains,
)
from ._fitting import fit, interpolate
from ._orientation import OrientationSpline, RotationBSpline
from ._profiles import ExponentialProfile, Plan, State, TrapezoidProfile
from ._recording import Recording, Resampled
from ._smoothing import Smoothed, Smoother
from ._spline import BSpline, ClosestPoint, Peak
from ._tables import Finding, emit, matrix, verify
from ._timing import PathLimits, TimedPath

__version__: str = _core.VERSION

__all__ = [
    "ArmFeedforward",
    "BSpline",
    "ClosestPoint",
    "ElevatorFeedforward",
    "ExponentialProfile",
    "Finding",
    "MotorFeedforward",
    "MotorGains",
    "OrientationSpline",
    "PathLimits",
    "Peak",
    "Plan",
    "Recording",
    "Resampled",
    "RotationBSpline",
    "Smoothed",
    "Smoother",
    "State",
    "TimedPath",
    "TrapezoidProfile",
    "emit",
    "fit",
    "interpolate",
    "matrix",
    "verify",
]

# Pickles and help then name the package, and its private modules are free to move.
for _name in __all__:
    _item = globals()[_name]
    # Annotations are text, which keeps ArrayLike one word in help. Those of a class are looked up
    # in its module, so they are resolved before that changes.
    if isinstance(_item, type) and _item.__annotations__:
        _item.__annotations__ = _typing.get_type_hints(_item)
    _item.__module__ = __name__
