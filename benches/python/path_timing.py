"""toppra's side of the timing benchmark: one six-joint path on 500 cells."""

import numpy as np
import toppra
from exchange import least_time, read_arrays, write_arrays
from toppra.algorithm import TOPPRA
from toppra.constraint import JointAccelerationConstraint, JointVelocityConstraint

times, flat, speed, acceleration = read_arrays()
path = toppra.SplineInterpolator(times, flat.reshape(times.size, -1))
grid = np.linspace(times[0], times[-1], 501)
limits = [JointVelocityConstraint(speed), JointAccelerationConstraint(acceleration)]


def plan() -> toppra.interpolator.AbstractGeometricPath:
    """The motion from rest to rest, with toppra's fastest solver and its cheaper output."""
    problem = TOPPRA(
        limits,
        path,
        gridpoints=grid,
        solver_wrapper="seidel",
        parametrizer="ParametrizeConstAccel",
    )
    return problem.compute_trajectory(0, 0)


motion = plan()
samples = np.linspace(0, motion.duration, 100_000)
usage = max(
    np.abs(motion(samples, order) / limit).max()
    for order, limit in [(1, speed), (2, acceleration)]
)
write_arrays([least_time(plan, 1, rounds=10), motion.duration, usage - 1])
