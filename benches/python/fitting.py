"""scipy's side of the fitting benchmark: cubic interpolation and least squares in 3-D."""

from functools import partial

from exchange import least_time, read_arrays, write_arrays
from scipy.interpolate import make_interp_spline, make_lsq_spline

times, flat, knots = read_arrays()
points = flat.reshape(-1, 3)
# The QR method takes quadratic time, and is the slower one from 10,000 points on.
methods = ["norm-eq", "qr"] if times.size <= 10_000 else ["norm-eq"]
contenders = [
    partial(make_interp_spline, times, points, 3, check_finite=False),
    *(
        partial(make_lsq_spline, times, points, knots, 3, check_finite=False, method=m)
        for m in methods
    ),
]
write_arrays(
    [least_time(work, times.size, rounds=5) for work in contenders],
    *(work().c for work in contenders),
)
