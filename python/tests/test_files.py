"""Pose files, tables and the command."""

import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import knotsmith as ks
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

SECONDS = np.arange(20) / 10
# Odd numbers this large are no floats.
STAMPS = 1_403_636_579_763_555_585 + np.arange(20) * 100_000_000
POSITIONS = np.outer(SECONDS, [1, 2, 3])
TURNS = Rotation.from_rotvec(np.outer(SECONDS, [0, 0, 0.5]))
RECORDING = ks.Recording(STAMPS, POSITIONS, TURNS)


def command(*arguments):
    line = [sys.executable, "-m", "knotsmith", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", check=False)


@pytest.mark.parametrize("name", [None, "tum", "euroc", "kitti", "csv"])
def test_a_file_keeps_every_nanosecond(tmp_path, name):
    times = tmp_path / "clock.txt" if name == "kitti" else None
    RECORDING.save(tmp_path / "poses", name, times_out=times)
    again = ks.Recording.read(tmp_path / "poses", times=times, scalar_first=True)
    assert_array_equal(again.stamps, STAMPS, strict=True)
    assert_array_equal(again.positions, POSITIONS)
    assert_allclose(again.quaternions, TURNS.as_quat(scalar_first=True), atol=1e-15)


def test_resampling_is_the_commands(tmp_path):
    source, result, clock = (
        tmp_path / name for name in ("in.txt", "out.txt", "at.txt")
    )
    RECORDING.save(source, "tum")
    recording = ks.Recording.read(source)
    resampled = recording.resample(rate=Fraction(30000, 1001))
    resampled.save(result, times_out=clock)
    assert (
        result.read_text() == command("resample", source, "--rate", "30000/1001").stdout
    )
    assert_array_equal(recording.resample(at=clock).stamps, resampled.stamps)
    assert_allclose(resampled.velocities - [1, 2, 3], 0, atol=1e-9)
    assert_allclose(resampled.rates - [0, 0, 0.5], 0, atol=1e-9)
    assert_allclose(
        [resampled.accelerations, resampled.angular_accelerations], 0, atol=1e-9
    )


def test_a_missing_half_stays_missing(tmp_path):
    ks.Recording(STAMPS, POSITIONS).save(tmp_path / "points.csv")
    resampled = ks.Recording.read(tmp_path / "points.csv").resample(rate=5)
    assert resampled.quaternions is None
    assert resampled.rates is None
    with pytest.raises(ValueError, match='no orientation.*format="csv"'):
        resampled.save(tmp_path / "poses.txt", "tum")


def test_errors_and_warnings_name_keywords(tmp_path):
    file = tmp_path / "poses.txt"
    with pytest.raises(FileNotFoundError, match="poses.txt"):
        ks.Recording.read(file)
    file.write_text("2 0 0 0 0 0 0 1\n1 0 0 0 0 0 0 1\n")
    with pytest.raises(ValueError, match="line 2.*sort=True"):
        ks.Recording.read(file)
    with pytest.warns(UserWarning, match="max_gap=") as caught:
        gappy = ks.Recording([0, 10, 20, 30, 1000], POSITIONS[:5]).resample(
            at=[5, 500, 1000]
        )
    assert caught[0].filename == __file__
    assert gappy.stamps.tolist() == [5, 1000]
    assert np.isnan(gappy.velocities[1]).all()


def test_a_failed_save_loses_nothing(tmp_path):
    kept, nowhere = tmp_path / "kept.txt", tmp_path / "no/such.txt"
    kept.write_text("precious")
    for path, times in [(kept, nowhere), (nowhere, kept), (kept, kept)]:
        with pytest.raises((OSError, ValueError), match=r"such\.txt|same file"):
            RECORDING.save(path, "kitti", times_out=times)
    assert kept.read_text() == "precious"


@pytest.mark.parametrize(
    ("family", "keywords", "flags"),
    [
        ("clamped", {"points": 9, "span": 1}, "--points 9 --span 1"),
        ("bezier", {"form": "gram", "derivative": 2}, "--form gram --derivative 2"),
        (
            "open",
            {"powers": "ascending", "transpose": True},
            "--powers ascending --transpose",
        ),
        (
            "knots",
            {"knots": [0, 0, 0, 0.1, Fraction(1, 3), "1/2", 1, 1], "span": 0},
            "--knots 0,0,0,0.1,1/3,0.5,1,1 --span 0",
        ),
    ],
)
def test_matrices_are_the_commands(family, keywords, flags):
    printed = command("matrix", family, "--degree=3", "--format=json", *flags.split())
    rows = json.loads(printed.stdout)["tables"][0]["rows"]
    table = [[Fraction(cell) for cell in row] for row in rows]
    assert ks.matrix(family, 3, **keywords) == table
    assert_array_equal(
        ks.matrix(family, 3, exact=False, **keywords),
        np.array(table, float),
        strict=True,
    )


def test_emitted_python_evaluates_the_same_curve():
    names = {}
    exec(ks.emit(4, "python", name="arm"), names)  # noqa: S102
    found = names["arm_clamped"](POSITIONS.tolist(), 0.0, 0.5, 1.3, 1)
    assert_allclose(found, ks.BSpline.clamped(POSITIONS, 4, spacing=0.5)(1.3, 1))


def test_tables_and_formulas_are_verified_in_order():
    # knotsmith: ignore
    text = (
        "def bezier(p0, p1, p2, p3, t):\n"
        "    return (1-t)**3*p0 + 3*(1-t)**2*t*p1 + 2*(1-t)*t**2*p2 + t**3*p3\n\n"
        "M = [[-1, 3, -3, 1], [3, -6, 3, 0], [-3, 3, 0, 0], [1, 0, 0, 0]]\n"
    )
    formula, table = ks.verify(text)
    assert (formula.kind, formula.family, formula.is_correct) == (
        "formula",
        "bezier",
        False,
    )
    assert "p2" in formula.faults[0]
    assert (table.kind, table.line, table.is_correct) == ("table", 4, True)
    assert table.expected == ks.matrix("bezier", 3)
    assert ks.verify(text, only="tables") == [table]
    assert ks.verify("") == []


def test_the_commands_exit_codes():
    paper = Path(__file__).parents[2] / "examples/paper.tex"
    assert command("--version").stdout == f"knotsmith {ks.__version__}\n"
    assert command("verify", paper).returncode == 1
    assert not all(found.is_correct for found in ks.verify(paper.read_text("utf-8")))
    assert command("matrix").returncode == 2
