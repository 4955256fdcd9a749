"""Pose files."""

from __future__ import annotations

import logging
import os
import warnings
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from numpy.typing import ArrayLike

from . import _arguments as check
from . import _core
from ._arguments import Floats, Rotation, Stamps
from ._stored import Reduced, stored

Path = str | os.PathLike[str]
Rate = float | Fraction | str


def _tell(remarks: list[tuple[bool, str]]) -> None:
    for is_warning, words in remarks:
        if is_warning:
            warnings.warn(words, stacklevel=3)
        else:
            logging.getLogger("knotsmith").info("%s", words)


def _check_apart(path: Path, times_out: Path | None) -> None:
    if times_out is not None and os.path.realpath(path) == os.path.realpath(times_out):
        raise ValueError(f"path and times_out= name the same file, {path}")


class _Poses:
    _native: _core.Recording | _core.Resampled
    _halves: tuple[bool, bool]
    _scalar_first: bool

    @cached_property
    def _stamps(self) -> Stamps:
        return check.frozen(self._native.stamps()).ravel()

    @cached_property
    def _poses(self) -> Floats:
        return check.frozen(self._native.poses())

    @property
    def stamps(self) -> Stamps:
        """The stamps, in whole nanoseconds."""
        return self._stamps

    @property
    def positions(self) -> Floats | None:
        """The positions, of shape (n, 3), unless the recording has none."""
        return self._poses[:, :3] if self._halves[0] else None

    @property
    def quaternions(self) -> Floats | None:
        """The orientations, of shape (n, 4), unless the recording has none."""
        rows = check.frozen(check.ordered(self._poses[:, 3:], self._scalar_first))
        return rows if self._halves[1] else None

    def __len__(self) -> int:
        return len(self.stamps)

    def __repr__(self) -> str:
        first, last = self.stamps[[0, -1]]
        return f"<{type(self).__name__}: {len(self)} poses from {first} to {last} ns>"


class Recording(_Poses):
    """Poses at increasing `stamps`, which are whole nanoseconds.

    Either `positions` or `quaternions` may be None. Quaternions are a scipy Rotation or rows of
    x, y, z, w; with `scalar_first`, rows here and in results are w, x, y, z.

    >>> walk = Recording([0, 1_000_000_000], positions=[[0, 0, 0], [4, 0, 0]])
    >>> walk.resample(rate=4).positions[:, 0]
    array([0., 1., 2., 3., 4.])
    """

    _native: _core.Recording

    def __init__(
        self,
        stamps: ArrayLike,
        positions: ArrayLike | None = None,
        quaternions: ArrayLike | Rotation | None = None,
        *,
        scalar_first: bool = False,
    ) -> None:
        ticks = check.stamps("stamps", stamps)
        halves = (
            None
            if positions is None
            else check.shaped("positions", positions, None, 3),
            None
            if quaternions is None
            else check.quaternions(quaternions, scalar_first),
        )
        self._hold(_core.Recording(ticks, *halves), scalar_first)

    def _hold(self, core: _core.Recording, scalar_first: bool) -> None:
        self._native, self._halves = core, core.halves()
        self._scalar_first = bool(scalar_first)

    @classmethod
    def read(
        cls,
        path: Path,
        *,
        format: str | None = None,
        columns: Iterable[str | int] = (),
        times: Path | None = None,
        time_unit: str | None = None,
        body: str | None = None,
        fps: Rate | None = None,
        sort: bool = False,
        separator: str | None = None,
        decimal: str | None = None,
        scalar_first: bool = False,
    ) -> Recording:
        """Reads a pose file in any layout that `knotsmith resample` reads.

        The keywords are that command's flags, with `format` for `--from`. Whatever is left out is
        detected, and the logger "knotsmith" tells at level INFO what was assumed.
        """
        options = {
            "format": check.optional_text("format", format),
            "columns": [str(column) for column in check.items("columns", columns)],
            "times": None if times is None else os.fspath(times),
            "time_unit": check.optional_text("time_unit", time_unit),
            "body": check.optional_text("body", body),
            "fps": None if fps is None else str(fps),
            "sort": bool(sort),
            "separator": check.optional_text("separator", separator),
            "decimal": check.optional_text("decimal", decimal),
        }
        core, remarks = _core.Recording.read(path, options)
        _tell(remarks)
        recording = cls.__new__(cls)
        recording._hold(core, scalar_first)
        return recording

    def resample(
        self,
        *,
        rate: Rate | None = None,
        at: ArrayLike | Path | None = None,
        at_unit: str | None = None,
        max_gap: float | None = None,
        smooth: float | Literal["auto"] | None = None,
    ) -> Resampled:
        """The poses on a new clock: at a `rate` in hertz, or `at` given stamps or those of a file.

        A rate may be a fraction, such as "30000/1001". `at_unit` is the unit of a file's stamps. No
        pose is invented in a step of more than `max_gap` seconds, by default 10 median steps.
        Stamps in such a gap or outside the recording are left out, with a warning.

        `smooth` filters out noise and outliers, with a cut-off in hertz or with "auto".
        """
        if (rate is None) == (at is None):
            raise TypeError("give either rate= or at=")
        if isinstance(at, str | os.PathLike):
            at, remarks = self._native.read_stamps(at, at_unit)
            _tell(remarks)
        elif at_unit is not None:
            raise TypeError("at_unit= is for a file; other stamps are nanoseconds")
        if (
            max_gap is not None
            and not (max_gap := check.number("max_gap", max_gap)) > 0
        ):
            raise ValueError(f"max_gap must be above 0 seconds, not {max_gap}")
        clock = str(rate) if at is None else check.stamps("at", at)
        is_auto = isinstance(smooth, str)
        if is_auto and smooth != "auto":
            raise ValueError(f'smooth must be "auto" or hertz, not {smooth!r}')
        cutoff = None if smooth is None or is_auto else check.number("smooth", smooth)
        resampled = Resampled._of(
            self, clock=clock, max_gap=max_gap, smooth=smooth is not None, cutoff=cutoff
        )
        _tell(resampled._remarks)
        return resampled

    def save(
        self, path: Path, format: str | None = None, *, times_out: Path | None = None
    ) -> None:
        """Writes the poses as "tum", "euroc", "kitti" or "csv", replacing the file whole or not at all.

        The default is the layout that they were read in, or CSV if they came from arrays or a
        pickle. `times_out` gets the stamps alone, as KITTI needs.
        """
        _check_apart(path, times_out)
        if format == "imu":
            raise ValueError('format="imu" needs a curve; call resample first')
        # With every step a gap, nothing is interpolated.
        same, _ = self._native.resample(self.stamps, 0.0, False, None)
        _tell(same.save(path, format, 0, times_out, None))

    def __reduce__(self) -> Reduced:
        return stored(
            type(self),
            stamps=self.stamps,
            positions=self.positions,
            quaternions=self.quaternions,
            scalar_first=self._scalar_first,
        )


class Resampled(_Poses):
    """A recording on a new clock, as `Recording.resample` gives it.

    Derivatives are by seconds, of shape (n, 3), and NaN at a lone pose between two gaps.
    """

    _native: _core.Resampled
    _arguments: dict[str, Any]
    _remarks: list[tuple[bool, str]]

    def __init__(self) -> None:
        raise TypeError("Recording.resample makes a Resampled")

    @classmethod
    def _of(cls, recording: Recording, **settings: Any) -> Resampled:
        """Old pickles name this method and its keywords."""
        self = cls.__new__(cls)
        self._native, self._remarks = recording._native.resample(**settings)
        self._halves, self._scalar_first = recording._halves, recording._scalar_first
        self._arguments = {"recording": recording, **settings}
        return self

    @cached_property
    def _derivatives(self) -> Floats:
        return check.frozen(self._native.derivatives()).reshape(-1, 2, 2, 3)

    def _derivative(self, order: int, half: int) -> Floats | None:
        return self._derivatives[:, order - 1, half] if self._halves[half] else None

    @property
    def outliers(self) -> list[int]:
        """The indices of the recording's poses that smoothing left out."""
        return self._native.outliers()

    @property
    def cutoffs(self) -> tuple[float, float] | None:
        """After smoothing, the cut-offs of the position and of the rotation, in hertz."""
        return self._native.cutoffs()

    @property
    def velocities(self) -> Floats | None:
        """The velocities in the world frame."""
        return self._derivative(1, 0)

    @property
    def accelerations(self) -> Floats | None:
        """The accelerations in the world frame."""
        return self._derivative(2, 0)

    @property
    def rates(self) -> Floats | None:
        """The angular velocities in the body frame."""
        return self._derivative(1, 1)

    @property
    def angular_accelerations(self) -> Floats | None:
        """The angular accelerations in the body frame."""
        return self._derivative(2, 1)

    def save(
        self,
        path: Path,
        format: str | None = None,
        *,
        derivatives: int = 0,
        times_out: Path | None = None,
        gravity: ArrayLike | None = None,
    ) -> None:
        """As `Recording.save`. In CSV, `derivatives` adds velocities (1) and accelerations (2).

        The format "imu" is what an IMU on the body reads, under a `gravity` of 9.81 along -z unless
        you give another size, or a vector in the world.
        """
        _check_apart(path, times_out)
        order = check.whole("derivatives", derivatives)
        if gravity is not None and not check.floats("gravity", gravity).ndim:
            if not (size := check.number("gravity", gravity)) >= 0:
                raise ValueError(
                    f"gravity must be a size along -z or a vector, not {size}"
                )
            gravity = (0, 0, -size)
        down = None if gravity is None else check.shaped("gravity", gravity, 3).tolist()
        _tell(self._native.save(path, format, order, times_out, down))

    def __reduce__(self) -> Reduced:
        return stored(type(self)._of, **self._arguments)
