"""scipy's side of the smoothing benchmark: a spline for each axis, with its own weight."""

import time

import numpy as np
from exchange import read_arrays, write_arrays
from scipy.interpolate import make_smoothing_spline

times, flat = read_arrays()
start = time.process_time_ns()
splines = [make_smoothing_spline(times, axis) for axis in flat.reshape(-1, 3).T]
elapsed = time.process_time_ns() - start
write_arrays([elapsed / times.size], np.transpose([s(times) for s in splines]))
