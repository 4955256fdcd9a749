"""scipy's fastest evaluator, PPoly, on a B-spline in 3-D, at each array of times."""

from functools import partial

import numpy as np
from exchange import least_time, read_arrays, write_arrays
from scipy.interpolate import BSpline, PPoly

knots, flat, *workloads = read_arrays()
points = flat.reshape(-1, 3)
degree = knots.size - len(points) - 1
axes = [PPoly.from_spline(BSpline(knots, axis, degree)) for axis in points.T]
inner = slice(degree, -degree)
curve = PPoly(np.stack([axis.c[:, inner] for axis in axes], axis=-1), knots[inner])
write_arrays(
    [least_time(partial(curve, times), times.size) for times in workloads],
    *(curve(times) for times in workloads),
)
