"""The Python package against scipy, in one process. Each result's allocation is counted."""

import platform
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import knotsmith
import numpy as np
import scipy
from exchange import least_time
from scipy.interpolate import BSpline, PPoly
from scipy.spatial.transform import Rotation, RotationSpline

Work = Callable[[], Any]
ROUNDS = 25


def race(name: str, target: int, items: int, ours: Work, theirs: Work) -> None:
    """Takes turns, so that a busy moment of the machine falls on both."""
    rounds = [
        [least_time(work, items, 3) for work in (ours, theirs)] for _ in range(ROUNDS)
    ]
    own, peer = np.min(rounds, axis=0)
    verdict = "" if peer / own >= target else "  MISSED"
    print(f"{name:<44}{own:>10.1f}{peer:>10.1f}{peer / own:>8.1f}{target:>8}{verdict}")


def one_by_one(curve: Callable[[float], object], times: list[float]) -> None:
    for time in times:
        curve(time)


def splines(knots: str, ours: knotsmith.BSpline, rng: np.random.Generator) -> None:
    t, c, k = ours.tck
    bspline = BSpline(t, c, k)
    axes = [PPoly.from_spline(BSpline(t, axis, k)).c[:, k:-k] for axis in c.T]
    ppoly = PPoly(np.stack(axes, axis=-1), t[k:-k])
    times = rng.uniform(*ours.domain, 100_000)
    few = times[:1000].tolist()
    np.testing.assert_allclose([ours(x) for x in few], bspline(few), atol=1e-12)
    own, peer = (partial(one_by_one, curve, few) for curve in (ours, bspline))
    race(f"One time, {knots}: BSpline", 10, len(few), own, peer)
    for curve, target in [(bspline, 25), (ppoly, 10)]:
        np.testing.assert_allclose(ours(times), curve(times), atol=1e-12)
        name = f"Random times, {knots}: {type(curve).__name__}"
        race(name, target, times.size, partial(ours, times), partial(curve, times))


def orientations(rng: np.random.Generator) -> None:
    keys = rng.uniform(0.5, 1.5, 1000).cumsum()
    turns = Rotation.from_rotvec(rng.normal(0, 0.1, (1000, 3)).cumsum(axis=0))
    ours, theirs = knotsmith.OrientationSpline(keys, turns), RotationSpline(keys, turns)
    times = np.sort(rng.uniform(*ours.domain, 100_000))
    apart = Rotation.from_quat(ours(times)).inv() * theirs(times)
    np.testing.assert_array_less(apart.magnitude(), 1e-8)
    name = "Sorted orientations: RotationSpline"
    race(name, 20, times.size, partial(ours, times), partial(theirs, times))


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.split(": ")[1] for line in lines if line.startswith("model name")]
    return names[0] if names else platform.processor()


def main() -> None:
    print(
        f"{processor()}, Python {platform.python_version()}, scipy {scipy.__version__}"
    )
    print(
        f"{'Nanoseconds a point':<44}{'knotsmith':>10}{'scipy':>10}{'Ratio':>8}{'Target':>8}"
    )
    rng = np.random.default_rng(0)
    points = rng.normal(size=(1000, 3))
    even = knotsmith.BSpline.clamped(points, 3)
    splines("clamped", even, rng)
    splines("the same as (t, c, k)", knotsmith.BSpline(*even.tck), rng)
    uneven = knotsmith.interpolate(rng.uniform(0.5, 1.5, 1000).cumsum(), points)
    splines("uneven knots", uneven, rng)
    orientations(rng)


if __name__ == "__main__":
    main()
