"""Random problems, against scipy."""

import knotsmith as ks
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import integrate, interpolate
from scipy.spatial.transform import Rotation, RotationSpline

seeds = st.integers(0, 2**32).map(np.random.default_rng)
shapes = st.sampled_from([(), (1,), (2,), (3,), (7,), (2, 2)])
rules = st.sampled_from([True, False, "periodic"])


def assert_close(found, expected, tolerance=1e-10):
    assert found.shape == np.shape(expected)
    scale = np.abs(np.nan_to_num(expected)).max(initial=1)
    assert_allclose(found, expected, rtol=0, atol=tolerance * scale)


def increasing(rng, count):
    return rng.uniform(-5, 5) + rng.uniform(0.3, 1, count).cumsum()


@st.composite
def splines(draw, degrees=range(26), shapes=shapes):
    """A generator, and scipy's (t, c, k), with clamped ends or a double knot or neither."""
    rng, k = draw(seeds), draw(st.sampled_from(degrees))
    n = k + 1 + draw(st.integers(0, 6))
    t = increasing(rng, n + k + 1)
    if draw(st.booleans()):
        t = t.clip(t[k], t[n])
    if k > 1 and n > k + 2 and draw(st.booleans()):
        t[k + 2] = t[k + 1]
    return rng, (t, rng.normal(size=(n, *draw(shapes))), k)


@given(splines(), rules, st.integers(0, 3), st.sampled_from([(), (0,), (5,), (6, 7)]))
def test_values(problem, rule, nu, shape):
    rng, tck = problem
    ours, theirs = ks.BSpline(*tck, rule), interpolate.BSpline(*tck, rule)
    x = rng.uniform(ours.domain[0] - 0.1, ours.domain[1] + 0.1, shape)
    expected = theirs(x, nu) if nu <= ours.k else theirs(x) * 0
    assert_close(ours(x, nu), expected)
    assert_close(ks.BSpline(*tck)(x.tolist(), nu, extrapolate=rule), expected)
    assert_close(ours.derivative(nu)(x), expected)


@given(splines(), st.integers(0, 2))
def test_time_is_held_by_default(problem, nu):
    _, (t, c, k) = problem
    ours, x, nu = ks.BSpline(t, c, k), np.r_[-np.inf, t, np.inf, np.nan], min(nu, k)
    assert_close(ours(x, nu), interpolate.BSpline(t, c, k)(x.clip(*ours.domain), nu))


@given(
    seeds, st.sampled_from(["open", "clamped", "periodic"]), st.integers(0, 7), rules
)
def test_even_knots_go_to_scipy(rng, kind, k, rule):
    ours = getattr(ks.BSpline, kind)(
        rng.normal(size=(9, 4)), k, -1, 0.3, extrapolate=rule
    )
    x = rng.uniform(-1.2, 2, 50)
    assert_close(ours(x), interpolate.BSpline(*ours.tck, ours.extrapolate)(x))


def test_padded_coefficients():
    x = np.linspace(0, 3, 9)
    tck = interpolate.splrep(x, np.sin(x))
    assert_close(ks.BSpline(*tck)(x), np.sin(x))
    made = interpolate.make_interp_spline(x, np.c_[x, np.sin(x)])
    for theirs in (made.derivative(), made.antiderivative(2)):
        assert_close(ks.BSpline(*theirs.tck)(x), theirs(x))


# Scalar splines take scipy through FITPACK, which crashes at high degrees.
@given(splines(shapes=shapes.filter(len)), rules)
def test_integrals(problem, rule):
    rng, tck = problem
    ours, theirs = ks.BSpline(*tck), interpolate.BSpline(*tck)
    a, b = rng.uniform(ours.domain[0] - 0.1, ours.domain[1] + 0.1, 2)
    assert_close(ours.integrate(a, b, rule), theirs.integrate(a, b, rule), 1e-9)


@settings(max_examples=40)
@given(splines([1, 2, 3, 5, 9, 16, 25], st.sampled_from([(2,), (3,), (7,)])))
def test_measures(problem):
    rng, tck = problem
    ours, theirs = ks.BSpline(*tck), interpolate.BSpline(*tck)
    knots = np.unique(tck[0].clip(*ours.domain))
    length = integrate.quad(
        lambda x: np.linalg.norm(theirs(x, 1)),
        *ours.domain,
        points=knots,
        limit=500,
        epsabs=0,
        epsrel=1e-11,
    )[0]
    assert ours.arc_length() == pytest.approx(length, rel=1e-9)

    x = np.linspace(*ours.domain, 2001)
    top = ours.peak(1)
    assert top.value == pytest.approx(np.linalg.norm(theirs(top.time, 1)))
    assert top.value >= np.linalg.norm(theirs(x, 1), axis=1).max() * (1 - 1e-12)

    targets = rng.normal(size=(3, tck[1].shape[1]))
    for within in [None, (x[300], x[900])]:
        near = ours.closest_point(targets, within)
        samples = theirs(x if within is None else x[300:901])
        least = np.linalg.norm(samples - targets[:, None], axis=2).min(axis=1)
        assert (near.distance <= least + 1e-12).all()
        assert_close(near.point, theirs(near.time))
        assert_close(near.distance, np.linalg.norm(near.point - targets, axis=1))

    if ours.k > 1:
        v, a = theirs(x[100::200], 1), theirs(x[100::200], 2)
        vv, aa, va = (v * v).sum(1), (a * a).sum(1), (v * a).sum(1)
        assert_close(ours.curvature(x[100::200]) ** 2, (vv * aa - va**2) / vv**3, 1e-7)


@given(
    seeds,
    shapes,
    st.sampled_from(
        [(k, "not-a-knot") for k in (1, 2, 3, 4, 5, 9)]
        + [
            (3, "natural"),
            (3, "clamped"),
            (3, "periodic"),
            (5, "periodic"),
            (3, "given"),
        ]
    ),
)
def test_interpolation(rng, shape, case):
    (k, ends), times, points = case, increasing(rng, 14), rng.normal(size=(14, *shape))
    points[-1] = points[0]
    if ends == "given":
        ends = [(1, rng.normal(size=shape))], [(2, rng.normal(size=shape))]
    theirs = interpolate.make_interp_spline(times, points, k, bc_type=ends)
    x = rng.uniform(times[0], times[-1], 20)
    assert_close(ks.interpolate(times, points, k, ends)(x), theirs(x), 1e-8)


def test_interpolation_at_the_highest_degree():
    times = np.linspace(0, 1, 40)
    assert_close(ks.interpolate(times, np.exp(times), 25)([0.5]), np.exp([0.5]))


@given(seeds, st.sampled_from([(), (3,), (7,)]), st.integers(1, 9))
def test_least_squares(rng, shape, k):
    times, points = increasing(rng, 80), rng.normal(size=(80, *shape))
    w = rng.uniform(0.5, 2, 80)
    even = ks.fit(times, points, k, count=k + 4, weights=w**2)
    knots = np.r_[even.t[: -k - 1], [times[-1]] * (k + 1)]
    theirs = interpolate.make_lsq_spline(times, points, knots, k, w)
    assert_close(even.c, theirs.c, 1e-8)
    assert_close(ks.fit(times, points, k, knots=knots, weights=w**2).c, theirs.c, 1e-8)


def test_a_penalised_fit_is_the_smoothing_spline():
    rng = np.random.default_rng(1)
    times, values = increasing(rng, 30), rng.normal(size=30)
    theirs = interpolate.make_smoothing_spline(times, values, lam=0.7)
    assert_close(ks.fit(times, values, knots=theirs.t, smoothing=(2, 0.7)).c, theirs.c)


def test_a_fit_closes_or_meets_its_ends():
    times = np.linspace(0, 6, 50)
    loop = ks.fit(times, np.sin(times), count=16, period=2 * np.pi)
    assert_close(loop(times + 2 * np.pi), np.sin(times), 1e-3)
    held = ks.fit(times, np.sin(times), count=8, start=[(0, 2)], end=[(1, -3)])
    assert_close(np.r_[held(0.0), held(6.0, 1)], [2, -3])


@settings(max_examples=30)
@given(seeds, st.integers(2, 12))
def test_orientations(rng, count):
    times = increasing(rng, count)
    keys = Rotation.from_rotvec(rng.normal(0, 0.3, (count, 3)).cumsum(axis=0))
    ours, theirs = ks.OrientationSpline(times, keys), RotationSpline(times, keys)
    x = rng.uniform(times[0], times[-1], 600)
    assert (Rotation.from_quat(ours(x)).inv() * theirs(x)).magnitude().max() < 1e-7
    for nu in (1, 2):
        assert_close(ours(x, nu), theirs(x, nu), 1e-6)


def test_end_rates_and_the_order_of_quaternions():
    keys = Rotation.from_rotvec([[0, 0, 0], [0.3, 0.1, 0], [0.2, 0.9, -0.4]])
    rates = {"start_rate": [1, 2, 3], "end_rate": [0, -1, 0]}
    for given_as in (keys, keys.as_quat(scalar_first=True) * 3):
        spline = ks.OrientationSpline([0, 1, 2], given_as, scalar_first=True, **rates)
        assert_close(spline([0, 1, 2]), keys.as_quat(scalar_first=True))
        assert_close(spline([0, 2], nu=1), list(rates.values()))


@pytest.mark.parametrize(
    "ends", [None, ("natural", "clamped"), ("clamped", [(2, [1.0, -2.0])])]
)
def test_each_end_may_have_a_name(ends):
    rng = np.random.default_rng(0)
    times, points = increasing(rng, 7), rng.normal(size=(7, 2))
    theirs = interpolate.make_interp_spline(times, points, bc_type=ends)
    x = np.linspace(times[0], times[-1], 30)
    assert_close(ks.interpolate(times, points, ends=ends)(x), theirs(x))


def test_interpolation_of_degree_0_takes_the_nearest_point():
    steps = ks.interpolate([0, 1, 3], [5, 6, 7], degree=0)
    assert steps([0.4, 0.6, 1.9, 2.1]).tolist() == [5, 6, 6, 7]
