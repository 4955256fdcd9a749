"""scipy's side of the orientation benchmark: RotationSpline, built once and called in batches."""

from functools import partial

from exchange import least_time, read_arrays, write_arrays
from scipy.spatial.transform import Rotation, RotationSpline

ROUNDS = 10


def main() -> None:
    """Reads keyframes and lists of times. Writes the cost of building, then results and costs."""
    times, quaternions, *workloads = read_arrays()
    keyframes = Rotation.from_quat(quaternions.reshape(-1, 4), scalar_first=True)
    build = partial(RotationSpline, times, keyframes)
    write_arrays(least_time(build, times.size))

    spline = build()
    for at in workloads:
        orientations = spline(at).as_quat(canonical=True, scalar_first=True)
        costs = [least_time(partial(spline, at, n), at.size, ROUNDS) for n in range(3)]
        write_arrays(orientations, spline(at, 1), spline(at, 2), costs)


if __name__ == "__main__":
    main()
