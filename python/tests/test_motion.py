"""Timing, profiles and feedforward, against their equations."""

import warnings

import knotsmith as ks
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

GAINS = ks.MotorGains(ks=0.5, kv=2, ka=0.3)


@pytest.mark.parametrize(
    "name", ["speed", "acceleration", "axis_speed", "axis_acceleration"]
)
def test_each_limit_is_reached_and_kept(name):
    path = ks.BSpline.clamped(np.random.default_rng(0).normal(size=(7, 6)), 3)
    limit = np.arange(1, 7) if "axis" in name else 2
    motion = ks.PathLimits(**{name: limit}).time(path)
    x = np.linspace(0, motion.duration, 2000)
    values = motion(x, 1 if "speed" in name else 2)
    sizes = np.abs(values) if "axis" in name else np.linalg.norm(values, axis=1)
    assert 0.98 < (sizes / limit).max() < 1 + 1e-9
    assert_allclose(motion(x), path(motion.parameter(x)), atol=1e-9)
    chained = path(motion.parameter(x), 1) * motion.parameter_rate(x)[:, None]
    assert_allclose(motion(x, 1), chained, atol=1e-6)


def test_end_speeds():
    limits = ks.PathLimits(acceleration=1, start_speed=1, end_speed=2)
    motion = limits.time(ks.BSpline.clamped([0, 10], 1))
    assert_allclose(motion([0, motion.duration], 1), [1, 2])


def test_an_exponential_plan_obeys_the_motor():
    plan = ks.ExponentialProfile(max_input=12, kv=2, ka=0.5).plan(
        (1, -1), ks.State(9, 2)
    )
    x = np.linspace(0, plan.duration, 50, endpoint=False)
    assert_allclose(np.abs(plan.input(x)), 12)
    assert_allclose(
        0.5 * plan.acceleration(x) + 2 * plan.state(x).velocity, plan.input(x)
    )
    assert (plan.state(0), plan.state(plan.duration)) == ((1, -1), (9, 2))


@pytest.mark.parametrize(
    ("volts", "gravity"),
    [
        (ks.MotorFeedforward(GAINS, 0.02).voltage(1, 1.2), lambda angle: 0),
        (ks.ElevatorFeedforward(GAINS, 3, 0.02).exact_voltage(1, 1.2), lambda angle: 3),
        (
            ks.ArmFeedforward(GAINS, 3, 0.02).voltage(0.7, 1, 1.2),
            lambda angle: 3 * np.cos(angle),
        ),
    ],
)
def test_a_voltage_reaches_the_next_velocity(volts, gravity):
    def motor(_, state):
        return state[1], (volts - gravity(state[0]) - 0.5 - 2 * state[1]) / 0.3

    end = solve_ivp(motor, (0, 0.02), (0.7, 1), rtol=1e-10, atol=1e-12).y[1, -1]
    assert end == pytest.approx(1.2, abs=1e-5)


def test_voltages_at_an_instant_broadcast():
    motor, arm = ks.MotorFeedforward(GAINS, 0.02), ks.ArmFeedforward(GAINS, 3, 0.02)
    assert_allclose(
        motor.continuous_voltage([[1], [-1]], [0, 10]), [[2.5, 5.5], [-2.5, 0.5]]
    )
    assert_allclose(arm.continuous_voltage([0, np.pi], 1, 10), [8.5, 2.5])
    assert motor.exact_voltage(0, 1) - motor.voltage(0, 1) == pytest.approx(0.5)


def test_smoothing_finds_the_motion_and_the_outliers(tmp_path):
    rng, times = np.random.default_rng(2), np.arange(400) / 100
    positions = np.outer(np.sin(times), [1, 2, 0]) + rng.normal(0, 1e-3, (400, 3))
    turns = np.outer(times, [0, 0, 0.5]) + rng.normal(0, 1e-3, (400, 3))
    positions[100, 0] += 1
    turns[250, 1] += 0.5
    keys, inner = Rotation.from_rotvec(turns), times[50:-50]

    moved = ks.Smoother(times).points(positions)
    turned = ks.Smoother(times, cutoff=1).rotations(
        keys.as_quat(scalar_first=True), scalar_first=True
    )
    assert (moved.outliers, turned.outliers, turned.cutoff) == ([100], [250], 1)
    assert_allclose(
        moved.curve(inner, 1), np.outer(np.cos(inner), [1, 2, 0]), atol=0.01
    )
    assert_allclose(turned.curve(inner, 1) - [0, 0, 0.5], 0, atol=0.01)
    assert_allclose(turned.curve(2.0), [np.cos(0.5), 0, 0, np.sin(0.5)], atol=1e-3)

    recording = ks.Recording(np.arange(400) * 10**7, positions, keys)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*outlier")
        smooth = recording.resample(rate=100, smooth="auto")
    assert smooth.outliers == [100, 250]
    assert smooth.cutoffs[0] == pytest.approx(moved.cutoff)
    smooth.save(tmp_path / "imu.csv", "imu", gravity=[0, 0, -1.62])
    smooth.save(tmp_path / "size.csv", "imu", gravity=1.62)
    assert (tmp_path / "size.csv").read_bytes() == (tmp_path / "imu.csv").read_bytes()
    readings = np.loadtxt(tmp_path / "imu.csv", delimiter=",")[50:-50]
    assert_allclose(readings[:, [3, 6]] - [0.5, 1.62], 0, atol=0.05)


def test_one_axis_limit_serves_every_axis():
    path = ks.BSpline.clamped([[0, 0], [1, 2], [3, 2], [4, 0]], 3)
    one = ks.PathLimits(axis_speed=2, axis_acceleration=3)
    each = ks.PathLimits(axis_speed=[2, 2], axis_acceleration=[3, 3])
    assert one.time(path).duration == each.time(path).duration


def test_rest_ends_of_a_quintic_give_the_minimum_jerk_move():
    t = np.linspace(0, 1, 7)
    move = ks.interpolate([0, 1], [0, 1], degree=5, ends="rest")
    assert np.allclose(move(t), 10 * t**3 - 15 * t**4 + 6 * t**5, rtol=0, atol=1e-14)
