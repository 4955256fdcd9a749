"""The Python end of the benchmarks: arrays in, arrays out, and the timing method."""

import sys
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray


def read_arrays() -> list[NDArray[np.float64]]:
    """The arrays on standard input: each its length and then its numbers, all as float64."""
    numbers = np.frombuffer(sys.stdin.buffer.read(), dtype="<f8")
    arrays = []
    while numbers.size:
        end = 1 + int(numbers[0])
        arrays.append(numbers[1:end].copy())
        numbers = numbers[end:]
    return arrays


def write_arrays(*arrays: ArrayLike) -> None:
    """Writes arrays to standard output, flattened, in the form that `read_arrays` reads."""
    for array in arrays:
        flat = np.ravel(array)
        sys.stdout.buffer.write(np.r_[flat.size, flat].astype("<f8").tobytes())


def least_time(work: Callable[[], object], items: int, rounds: int = 40) -> float:
    """The least time of `work` over the rounds, in nanoseconds an item."""
    times = []
    for _ in range(rounds):
        start = time.perf_counter_ns()
        work()
        times.append(time.perf_counter_ns() - start)
    return min(times) / items
