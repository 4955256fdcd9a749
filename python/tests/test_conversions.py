"""Arrays, errors, threads, pickles and documentation."""

import copy
import datetime
import doctest
import pickle
import pickletools
import pydoc
import re
import sys
import threading
import typing
from fractions import Fraction
from pathlib import Path

import knotsmith as ks
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

POINTS = np.array([[0.0, 0, 1], [1, 2, 0], [3, 2, 5], [4, 0, 2], [6, 1, 1]])
PATH = ks.BSpline.clamped(POINTS, 3)
KEYS = np.array([[0.0, 0, 0, 1], [0, 0, 1, 1], [1, 0, 1, 1]])
GAINS = ks.MotorGains(0.5, 2, 0.1)


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


FORMS = [
    np.ndarray.tolist,
    np.asfortranarray,
    read_only,
    lambda a: a.astype(int),
    lambda a: a.astype(np.float32),
    lambda a: a.astype(">f8"),
    lambda a: np.vectorize(Fraction)(a),
    lambda a: np.repeat(a, 2, axis=-1)[..., ::2],
    lambda a: a[::-1].copy()[::-1],
    lambda a: np.frombuffer(b"\0" + a.tobytes(), offset=1).reshape(a.shape),
]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_array(form):
    def results(form):
        x, times = form(np.array([[0.0, 1, 2], [2, 0, 1]])), form(np.arange(5.0))
        path = ks.BSpline(form(PATH.t), form(POINTS), 3)
        return [
            path(x),
            path.curvature(x),
            path.closest_point(form(POINTS)).time,
            ks.interpolate(times, form(POINTS)).c,
            ks.OrientationSpline(times[:3], form(KEYS))(x),
            ks.MotorFeedforward(GAINS, 0.02).voltage(x, x),
            ks.Recording(range(5), form(POINTS)).positions,
        ]

    for found, expected in zip(results(form), results(np.array), strict=True):
        assert_array_equal(found, expected, strict=True)


def test_empty_arrays():
    assert PATH([]).shape == (0, 3)
    assert PATH.curvature(np.zeros((2, 0))).shape == (2, 0)
    assert PATH.closest_point(np.zeros((0, 3))).point.shape == (0, 3)
    assert ks.OrientationSpline([0, 1, 2], KEYS)([]).shape == (0, 4)
    assert ks.PathLimits(speed=1).time(PATH)([]).shape == (0, 3)
    assert ks.TrapezoidProfile(1, 1).plan((0, 0), (1, 0)).state([]).position.size == 0
    assert ks.MotorFeedforward(GAINS, 0.02).voltage([], 1).shape == (0,)


def test_a_curve_keeps_its_own_arrays():
    points, times, keys = POINTS.copy(), np.arange(3.0), KEYS.copy()
    curves = [ks.BSpline.open(points, 2), ks.OrientationSpline(times, keys)]
    before = [curve(0.5) for curve in curves]
    points[:], times[:], keys[:] = 0, 0, 0
    for curve, expected in zip(curves, before, strict=True):
        assert_array_equal(curve(0.5), expected)
        assert_array_equal(copy.deepcopy(curve)(0.5), expected)
    with pytest.raises(ValueError, match="read-only"):
        curves[0].c[0] = 1


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: ks.BSpline.open(POINTS, 26), ValueError, "degree.*25"),
        (lambda: ks.BSpline.open(POINTS, -1), ValueError, "degree must be 0 or more"),
        (lambda: ks.BSpline.open(POINTS, 2.0), TypeError, "degree must be an integer"),
        (
            lambda: ks.BSpline.open([[0, 1], [2]], 1),
            ValueError,
            "points is not an array",
        ),
        (lambda: ks.BSpline.open([0, np.nan], 1), ValueError, "NaN"),
        (lambda: ks.BSpline.open([0, 1j], 1), TypeError, "real numbers, not complex"),
        (lambda: ks.BSpline(PATH.t[1:], POINTS, 3), ValueError, "knots"),
        (lambda: PATH("1"), TypeError, "x must hold real numbers, not str"),
        (lambda: PATH(None), TypeError, "not NoneType"),
        (lambda: PATH(np.ma.masked_equal([0, 1], 1)), ValueError, "masked"),
        (lambda: PATH(0.5, nu=-1), ValueError, "nu must be 0 or more"),
        (lambda: PATH(0.5, extrapolate="linear"), ValueError, "extrapolate must be"),
        (lambda: PATH.closest_point([1, 2]), ValueError, r"must end in \(3,\)"),
        (lambda: ks.interpolate([0, 0, 1], [1, 2, 3]), ValueError, "time"),
        (
            lambda: ks.interpolate([0, 1], [1, 2], ends="free"),
            ValueError,
            "ends must be",
        ),
        (
            lambda: ks.interpolate([0, 1], [1, 2], ends=("natural", "periodic")),
            ValueError,
            "each of two ends.*not 'periodic'",
        ),
        (lambda: WALK.resample(rate=2, smooth=True), TypeError, "smooth.*not True"),
        (lambda: WALK.resample(rate=2, smooth="yes"), ValueError, 'must be "auto"'),
        (lambda: WALK.resample(rate=1e10), ValueError, "^rate= is too high"),
        (lambda: WALK.save("imu.csv", "imu"), ValueError, "resample first"),
        (lambda: ks.Recording.read("a", body=3), TypeError, "body must be a str"),
        (lambda: ks.fit([0, 1], [1, 2]), TypeError, "knots=.*count="),
        (
            lambda: ks.OrientationSpline([0, 1], [[0] * 4] * 2),
            ValueError,
            r"quaternions\[0\]",
        ),
        (
            lambda: ks.PathLimits(axis_speed=[1]).time(PATH),
            ValueError,
            "the path has 3",
        ),
        (lambda: ks.PathLimits(speed=-1), ValueError, "speed must be positive"),
        (lambda: ks.PathLimits(axis_speed=[1, 0]), ValueError, "speed of axis 1"),
        (lambda: ks.PathLimits(axis_acceleration=np.nan), ValueError, "found NaN"),
        (lambda: ks.PathLimits(speed=1, end_speed=-1), ValueError, "end speed"),
        (lambda: ks.fit([0, 1], [1, 2], count=2, period=-4), ValueError, "period.*-4"),
        (lambda: ks.interpolate([0, 1], [1, 2], 4, "rest"), ValueError, "odd degree"),
        (lambda: PATH(np.arange(2).astype("m8[ms]")), TypeError, "timedeltas.*divide"),
        (lambda: PATH(datetime.timedelta(1)), TypeError, "timedeltas.*divide"),
        (lambda: PATH(np.datetime64("2020-01-01")), TypeError, "dates.*subtract"),
        (lambda: WALK.resample(at=np.zeros(1, "M8[s]")), TypeError, "dates.*ns"),
        (lambda: ks.TrapezoidProfile(-1, 1), ValueError, "max_velocity"),
        (lambda: ks.matrix("clamped", 3), ValueError, "needs points="),
        (lambda: ks.matrix("open", 3, span=1), ValueError, "takes no span="),
        (lambda: ks.emit(3, "go"), ValueError, 'lang must be one of "c"'),
        (lambda: ks.verify(Path("paper.tex")), TypeError, "read a file first"),
        (lambda: ks.Recording([0.0, 1.0], POINTS[:2]), TypeError, "whole nanoseconds"),
        (lambda: ks.Recording([0.0, 1.0], POINTS[:2]), TypeError, "for seconds, pass"),
        (lambda: ks.Recording([0, 1], POINTS), ValueError, "5 positions and 2 stamps"),
    ],
)
def test_refusals(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


WALK = ks.Recording([0, 10**9, 2 * 10**9], POINTS[:3], KEYS)
DATA = {"times": range(5), "points": POINTS, "degree": 3}
CALLS = [
    (
        lambda points, **given: ks.Smoother(**given).points(points),
        {"times": range(9), "cutoff": 0.2, "points": range(9)},
    ),
    (ks.RotationBSpline, {"quaternions": [*KEYS, *KEYS], "start": 0, "spacing": 1}),
    (ks.BSpline, {"t": PATH.t, "c": POINTS, "k": 3, "extrapolate": True}),
    (ks.BSpline.periodic, {"points": POINTS, "degree": 3, "start": 0, "spacing": 1}),
    (PATH, {"x": 0.5, "nu": 1, "extrapolate": True}),
    (PATH.integrate, {"a": 0, "b": 1, "extrapolate": "periodic"}),
    (ks.BSpline.periodic(POINTS, 2).arc_length, {"a": 0, "b": 1}),
    (
        ks.BSpline.periodic(POINTS, 0).closest_point,
        {"target": [0, 0, 0], "within": (0, 1)},
    ),
    (PATH.curvature, {"x": 0}),
    (PATH.peak, {"nu": 0}),
    (PATH.derivative, {"nu": 0}),
    (ks.interpolate, DATA | {"ends": "natural"}),
    (
        ks.fit,
        DATA
        | {
            "count": 4,
            "period": None,
            "weights": None,
            "smoothing": (2, 1),
            "start": None,
        },
    ),
    (ks.OrientationSpline, {"times": range(3), "quaternions": KEYS, "end_rate": None}),
    (
        lambda **limits: ks.PathLimits(**limits).time(PATH),
        {"speed": 1, "axis_acceleration": None, "end_speed": 0},
    ),
    (ks.ExponentialProfile(12, 2, 1).plan, {"start": (0, 0), "goal": (1, 0)}),
    (ks.ArmFeedforward, {"gains": GAINS, "kg": 1, "dt": 1}),
    (
        ks.matrix,
        {"family": "knots", "degree": 0, "knots": [0, 1], "span": 0, "derivative": 0},
    ),
    (ks.emit, {"degree": 1, "lang": "c", "name": "a", "dim": 1}),
    (ks.Recording, {"stamps": range(3), "positions": None, "quaternions": KEYS}),
    (WALK.resample, {"rate": 2, "max_gap": 5, "smooth": None}),
    (WALK.resample, {"at": [5], "at_unit": None}),
]
NUMBERS = [0, 1, -1, 26, 2**31 - 1, 10**400, 5e-324, 1e308, np.inf, -np.inf, np.nan]
ODD = [None, "", True, [], [[]], [[1, 2], [3]], {}, np.zeros((0, 3)), [(9, 1)]]
ODD += NUMBERS + [[x] * count for x in NUMBERS for count in (2, 3)]


@settings(max_examples=1500)
@given(st.sampled_from(CALLS), st.data())
def test_odd_arguments_give_a_result_or_an_ordinary_error(call, data):
    function, good = call
    odd = data.draw(
        st.dictionaries(
            st.sampled_from(list(good)), st.sampled_from(ODD), min_size=1, max_size=2
        )
    )
    try:
        repr(function(**good | odd))
    except (ValueError, TypeError, OSError) as error:
        assert str(error)
        assert not re.search(r"--[a-z]", str(error))


def test_a_long_call_lets_other_threads_run():
    times, order, started = np.zeros(200_000), [], threading.Event()
    curve = ks.BSpline.open(np.arange(30), 9)

    def work():
        started.set()
        curve(times)
        order.append("worker")

    interval = sys.getswitchinterval()
    # Now a thread loses the GIL only by giving it up.
    sys.setswitchinterval(1000)
    try:
        worker = threading.Thread(target=work)
        worker.start()
        started.wait()
        order.append("main")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert order == ["main", "worker"]


def samples():
    """Objects of every kind, each with a way to read it.

    The files in `pickles` hold those that each release had, so new ones go at the end.
    """
    late = ks.BSpline.periodic(POINTS, 3, 1.7e9, 0.1)
    plan = ks.ExponentialProfile(12, 2, 0.5).plan((0, 0), (3, 1))
    turns = ks.OrientationSpline([0, 1, 2], KEYS, end_rate=[1, 0, 0], scalar_first=True)
    return [
        (late, lambda s: s(1.7e9 + 0.875)),
        (late.derivative(3), lambda s: s(1.7e9 + 0.875)),
        (PATH.derivative(), lambda s: s(0.3)),
        (ks.BSpline(*PATH.tck, extrapolate=True), lambda s: s(9)),
        (turns, lambda s: s(1.7)),
        (ks.Smoother(range(9), 0.2), lambda s: s.points(range(9)).curve(3)),
        (
            ks.Smoother(range(30), 0.1).rotations(turns(np.arange(30) / 15)),
            lambda s: s.curve(3),
        ),
        (
            ks.PathLimits(speed=1, axis_acceleration=[1, 2, 3]).time(PATH),
            lambda m: m(0),
        ),
        (plan, lambda p: p.state(0.3)),
        (plan.state(0.3), tuple),
        (ks.ElevatorFeedforward(GAINS, 1, 0.02), lambda f: f.voltage(1, 2)),
        (PATH.peak(1), lambda p: p.value),
        (PATH.closest_point([1, 1, 1]), lambda p: p.point),
        (ks.verify("[[1, -2, 1], [-2, 2, 0], [1, 0, 0]]")[0], lambda f: f.expected),
        (WALK, lambda r: r.quaternions),
        (WALK.resample(rate=3), lambda r: r.rates),
        (WALK.resample(at=[5, 10**9], max_gap=2), lambda r: r.positions),
        (ks.PathLimits(axis_speed=2, acceleration=1), lambda m: m.time(PATH).duration),
        (ks.TrapezoidProfile(2, 1), lambda p: p.plan((0, 0), (9, 0)).duration),
        (ks.MotorFeedforward(GAINS, 0.02), lambda f: f.voltage(1, 2)),
        (ks.ArmFeedforward(GAINS, 1, 0.02), lambda f: f.voltage(0.5, 1, 2)),
        (ks.BSpline.open(POINTS, 2), lambda s: s(1.5)),
    ]


@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_pickles_are_exact(protocol):
    for sample, read in samples():
        again = pickle.loads(pickle.dumps(sample, protocol))
        assert_array_equal(read(again), read(sample))
        assert repr(again) == repr(sample)
        assert repr(sample).lstrip("<").startswith(type(sample).__name__)


def test_the_pickles_of_each_release_open():
    """The files are never refreshed. Each is `[sample for sample, _ in samples()]` of its day."""
    files = [
        path.read_bytes() for path in Path(__file__).with_name("pickles").iterdir()
    ]
    for stored in files:
        for old, (new, read) in zip(pickle.loads(stored), samples(), strict=False):
            assert type(old) is type(new)
            found, expected = (np.array(read(x), dtype=float) for x in (old, new))
            assert_allclose(found, expected, rtol=1e-6, atol=1e-12)
    texts = {word for stored in files for _, word, _ in pickletools.genops(stored)}
    assert {name for name in ks.__all__ if name[0].isupper()} <= texts


def test_a_pickle_of_version_1_opens_and_a_newer_one_is_refused():
    stored = (
        b"cknotsmith._stored\nrestore\n(I%d\ncknotsmith\nBSpline\n"
        b"(Vt\n(I0\nI0\nI1\nI1\nlVc\n(I2\nI4\nlVk\nI1\nVextrapolate\nI01\ndtR."
    )
    assert pickle.loads(stored % 1)(2) == 6
    with pytest.raises(ValueError, match="format version 2"):
        pickle.loads(stored % 2)


@pytest.mark.parametrize("name", ["", *ks.__all__])
def test_examples_in_docstrings(name):
    item = getattr(ks, name, ks)
    assert item.__doc__
    finder, runner = doctest.DocTestFinder(recurse=bool(name)), doctest.DocTestRunner()
    for test in finder.find(item, name or "knotsmith", module=False, globs=vars(ks)):
        assert runner.run(test).failed == 0


@pytest.mark.parametrize("name", ks.__all__)
def test_help_is_readable_and_hints_resolve(name):
    item = getattr(ks, name)
    assert "_SupportsArray" not in pydoc.render_doc(item)
    assert typing.get_type_hints(item).keys() >= item.__annotations__.keys()
