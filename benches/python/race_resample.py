"""Races `knotsmith resample` against resample.py, from file to file, and compares the results.

Usage: race_resample.py KNOTSMITH [POSES [ROUNDS]]. Needs Linux, for the peak of memory.
"""

import os
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from resample import write
from scipy.spatial.transform import Rotation

RATE = "250"


def record(count: int, path: Path) -> None:
    """Writes a tumbling flight at about 256 Hz, with jitter, noise and sign flips."""
    random = np.random.default_rng(1)
    # Multiples of 2⁻⁹ s are exact both as floats and as nanoseconds.
    t = np.cumsum(random.choice([1, 2, 3], count, p=[0.05, 0.9, 0.05])) / 512
    waves = np.sin(np.outer(t, [0.31, 0.47, 0.13, 0.9, 0.7, 1.1]))
    waves += random.normal(0, 1e-5, waves.shape)
    quaternions = Rotation.from_rotvec(2 * waves[:, 3:]).as_quat(canonical=True)
    write(np.column_stack([1.7e9 + t, 20 * waves[:, :3], quaternions]), path)


def measure(command: list[str]) -> tuple[float, float]:
    """The seconds that a command takes, and its peak of memory in MB."""
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    if status != 0:
        raise RuntimeError(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def compare(ours: Path, theirs: Path) -> None:
    """Stops unless the two files hold the same poses."""
    a, b = np.loadtxt(ours), np.loadtxt(theirs)
    turns = Rotation.from_quat(a[:, 4:]).inv() * Rotation.from_quat(b[:, 4:])
    stamp, distance = np.abs(a - b)[:, 0].max(), np.abs(a - b)[:, 1:4].max()
    angle = turns.magnitude().max()
    print(f"{len(a)} rows differ by {stamp:.1e} s, {distance:.1e} m, {angle:.1e} rad")
    # The script's stamps are floats near 1.7e9, and it prints nine decimals.
    if not (stamp < 5e-7 and distance < 1e-9 and angle < 1e-8):
        raise RuntimeError("the results differ")


def main(knotsmith: str, count: str = "1000000", rounds: str = "3") -> None:
    """Prints the least time and the greatest memory of each contender."""
    with tempfile.TemporaryDirectory() as folder:
        poses, ours, theirs = (str(Path(folder, name)) for name in "abc")
        # Elsewhere, since a child's peak of memory starts at that of its parent.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(record, int(count), Path(poses)).result()
        script = str(Path(__file__).with_name("resample.py"))
        commands = {
            "knotsmith": [knotsmith, "resample", poses, "--rate", RATE, "-o", ours],
            "scipy": [sys.executable, script, poses, RATE, theirs],
        }
        runs = np.array(
            [[*map(measure, commands.values())] for _ in range(int(rounds))]
        )
        seconds, megabytes = runs[:, :, 0].min(axis=0), runs[:, :, 1].max(axis=0)
        for name, least, peak in zip(commands, seconds, megabytes, strict=True):
            print(f"{name:10} {least:6.2f} s {peak:6.0f} MB")
        print(f"knotsmith is {seconds[1] / seconds[0]:.1f} times as fast")
        compare(Path(ours), Path(theirs))


if __name__ == "__main__":
    main(*sys.argv[1:])
