"""scipy's side of the race for right answers: each problem's values at its sample times."""

import warnings

import numpy as np
from exchange import read_arrays, write_arrays
from numpy.typing import NDArray
from scipy.interpolate import make_interp_spline, make_lsq_spline, make_smoothing_spline

# As numbered in src/bin/trust/problem.rs.
PERIODIC, LEAST_SQUARES, SMOOTHING_SPLINE = 3, 4, 5


def answer(arrays: list[NDArray[np.float64]]) -> NDArray[np.float64]:
    """The values, or none if scipy lacks the task or gives any sign of trouble."""
    head, x, y, weights, knots, start, end, samples = arrays
    task, k = int(head[0]), int(head[1])
    ends = tuple(
        [(int(order), value) for order, value in given.reshape(-1, 2)] or None
        for given in (start, end)
    )
    try:
        if task < PERIODIC:
            spline = make_interp_spline(x, y, k, t=knots, bc_type=ends)
        elif task == PERIODIC:
            spline = make_interp_spline(x, y, k, bc_type="periodic")
        elif task == LEAST_SQUARES:
            spline = make_lsq_spline(x, y, knots, k, w=np.sqrt(weights))
        elif task == SMOOTHING_SPLINE:
            spline = make_smoothing_spline(x, y, w=weights, lam=head[2])
        else:
            return np.empty(0)
        values = spline(samples, extrapolate=True)
    except (ValueError, np.linalg.LinAlgError, Warning):
        return np.empty(0)
    return values if np.isfinite(values).all() else np.empty(0)


warnings.simplefilter("error")
problems = read_arrays()
write_arrays(*(answer(problems[i : i + 8]) for i in range(0, len(problems), 8)))
