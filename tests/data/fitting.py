"""Prints vectors/fitting.json: scipy's interpolating, least-squares and periodic splines."""

import json

import numpy as np
import scipy
from scipy.interpolate import (
    BSpline,
    make_interp_spline,
    make_lsq_spline,
    make_smoothing_spline,
)

random = np.random.default_rng(2026)


def points(count):
    return random.uniform(-5, 5, (count, 2)).round(2)


def times(count):
    return np.cumsum(random.integers(4, 24, count)) / 16


def sampled(spline, start, end, laps=False):
    at = [start, end, *random.uniform(start, end, 3).round(3)]
    if laps:
        at += [start - 0.3, 2 * end + 0.1]
    orders = range(min(spline.k, 2) + 1)
    # Left to itself, scipy takes a periodic curve's end time round to the first span.
    modes = [True if start <= t <= end else "periodic" for t in at]
    values = [[spline(t, r, m).tolist() for r in orders] for t, m in zip(at, modes)]
    return {"degree": spline.k, "times": at, "derivatives": values}


def interpolation():
    for k in range(1, 8):
        start = [(r, points(1)[0].tolist()) for r in range(1, k // 2 + 1)]
        end = [(r + 1, points(1)[0].tolist()) for r in range(1, (k + 1) // 2)]
        cases = [("not-a-knot", k + 1), ("not-a-knot", k + 6), ([start, end], 9)]
        cases += [("periodic", k + 2), ("periodic", 12)]
        if k % 2:
            cases += [("natural", 8)]
        for ends, count in cases:
            x, y = times(count), points(count)
            given = ends
            if ends == "periodic":
                y[-1] = y[0]
            if ends == "natural":
                given = [[(r, [0.0, 0.0]) for r in range((k + 1) // 2, k)]] * 2
            if not isinstance(given, str):
                given = tuple(pairs or None for pairs in given)
            spline = make_interp_spline(x, y, k, bc_type=given)
            data = {"x": x.tolist(), "y": y.tolist(), "ends": ends}
            yield data | sampled(spline, x[0], x[-1], laps=ends == "periodic")


def least_squares():
    for k, uniform, smoothing in [
        *((k, even, None) for k in range(1, 8) for even in (True, False)),
        (3, False, 0.05),
        (3, False, 40.0),
    ]:
        x, y, w = times(24), points(24), random.uniform(0.5, 3, 24).round(1)
        if smoothing:
            spline = make_smoothing_spline(x, y, w=w, lam=smoothing)
        else:
            inner = np.linspace(x[0], x[-1], 5)[1:-1] if uniform else x[[6, 11, 17]]
            knots = np.r_[[x[0]] * (k + 1), inner, [x[-1]] * (k + 1)]
            spline = make_lsq_spline(x, y, knots, k, w=np.sqrt(w))
        data = {"x": x.tolist(), "y": y.tolist(), "weights": w.tolist()}
        data |= {"knots": spline.t.tolist(), "uniform": uniform, "smoothing": smoothing}
        yield data | sampled(spline, x[0], x[-1])


def periodic():
    for k in range(1, 8):
        for count in (3, 10):
            control = points(count)
            knots = 1 + 0.5 * (np.arange(count + 2 * k + 1) - k)
            unrolled = control[np.arange(count + k) % count]
            spline = BSpline(knots, unrolled, k, extrapolate="periodic")
            case = sampled(spline, 1.0, 1 + 0.5 * count, laps=True)
            yield {"points": control.tolist()} | case


print(f'{{"source": "scipy {scipy.__version__}, by ../fitting.py"')
for cases in (interpolation, least_squares, periodic):
    rows = ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases())
    print(f',"{cases.__name__}": [\n{rows}\n]')
print("}")
