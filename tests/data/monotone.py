"""Prints vectors/monotone.json: scipy's PCHIP on rising, wandering and resting data."""

import json

import numpy as np
import scipy
from scipy.interpolate import PchipInterpolator

random = np.random.default_rng(12)
cases = []
for count in (2, 3, 4, 9):
    for decades in (0, 4):
        for steps in (
            random.uniform(0, 2, count) ** 3,
            random.uniform(-2, 2, count),
            random.integers(-1, 2, count).astype(float),
        ):
            times = np.cumsum(10 ** random.uniform(0, decades, count)).round(2)
            values = np.cumsum(steps).round(3)
            curve = PchipInterpolator(times, values)
            at = (times[:-1] + 0.3 * np.diff(times)).round(2)
            case = {
                "times": times,
                "values": values,
                "at": at,
                "positions": curve(at),
                "slopes": curve(times, 1),
            }
            cases.append(json.dumps({key: list(row) for key, row in case.items()}))

source = json.dumps(f"scipy {scipy.__version__}, PchipInterpolator")
rows = ",\n".join(cases)
print(f'{{"source": {source}, "cases": [\n{rows}\n]}}')
