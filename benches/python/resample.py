"""`knotsmith resample POSES --rate HZ -o OUT` for a TUM file, with numpy and scipy.

Usage: resample.py POSES HZ OUT. Stamps are floats here, which is less work than exact ones.
"""

import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline
from scipy.spatial.transform import Rotation, RotationSpline

GAP_STEPS = 10
BLOCK = 16_384
ROW = " ".join(["%.9f"] * 8) + "\n"


def resample(poses: NDArray[np.float64], rate: float) -> NDArray[np.float64]:
    """The rows at `rate` from the first stamp on, outside the gaps."""
    steps = np.diff(poses[:, 0], prepend=-np.inf)
    if (steps < 0).any():
        raise ValueError("time goes back")
    poses = poses[steps > 0]
    origin = poses[0, 0]
    poses[:, 0] -= origin
    steps = np.diff(poses[:, 0])
    gaps = np.flatnonzero(steps > GAP_STEPS * np.median(steps)) + 1
    parts = []
    for run in np.split(poses, gaps):
        times = run[:, 0]
        ticks = np.arange(np.ceil(times[0] * rate), np.floor(times[-1] * rate) + 1)
        wanted = ticks / rate
        if len(run) == 1:
            rows = run[: len(wanted), 1:]
        else:
            position = CubicSpline(times, run[:, 1:4])
            orientation = RotationSpline(times, Rotation.from_quat(run[:, 4:]))
            rows = np.hstack([position(wanted), orientation(wanted).as_quat()])
        parts.append(np.column_stack([origin + wanted, rows]))
    return np.concatenate(parts)


def write(rows: NDArray[np.float64], path: Path) -> None:
    """Formats a block at a time, which is faster than `np.savetxt`."""
    with path.open("w") as out:
        for start in range(0, len(rows), BLOCK):
            block = rows[start : start + BLOCK]
            out.write(ROW * len(block) % tuple(block.ravel().tolist()))


if __name__ == "__main__":
    source, hertz, target = sys.argv[1:]
    write(resample(np.loadtxt(source, ndmin=2), float(hertz)), Path(target))
