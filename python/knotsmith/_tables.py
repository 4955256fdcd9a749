"""Exact tables, generated evaluators, and checks of tables and formulas."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, overload

import numpy as np

from . import _arguments as check
from . import _core
from ._arguments import Floats
from ._stored import Fields

Table = list[list[Fraction]]
Knots = Iterable[Fraction | float | str]


@overload
def matrix(
    family: str,
    degree: int,
    *,
    points: int | None = None,
    knots: Knots | None = None,
    span: int | None = None,
    form: str = "basis",
    derivative: int = 0,
    powers: str = "descending",
    transpose: bool = False,
    exact: Literal[True] = True,
) -> Table: ...
@overload
def matrix(
    family: str,
    degree: int,
    *,
    points: int | None = None,
    knots: Knots | None = None,
    span: int | None = None,
    form: str = "basis",
    derivative: int = 0,
    powers: str = "descending",
    transpose: bool = False,
    exact: Literal[False],
) -> Floats: ...
def matrix(
    family: str,
    degree: int,
    *,
    points: int | None = None,
    knots: Knots | None = None,
    span: int | None = None,
    form: str = "basis",
    derivative: int = 0,
    powers: str = "descending",
    transpose: bool = False,
    exact: bool = True,
) -> Table | Floats:
    """A span's table, with a row for each control point and the highest power first.

    The entries are Fractions, or with `exact=False` an array of the nearest floats. The other
    arguments are those of `knotsmith matrix`.

    `family` is "open", "bezier", "hermite", "catmull-rom", "clamped" (with the number of `points`
    and a `span`) or "knots" (with `knots` and a `span`). A float knot counts as the decimal that
    prints it, so 0.1 is 1/10. `form` is "basis", "cumulative", "to-bezier", "from-bezier" or "gram".

    >>> matrix("open", 3)[1][3]
    Fraction(2, 3)
    >>> matrix("bezier", 1, exact=False)
    array([[-1.,  1.],
           [ 1.,  0.]])
    """
    table = _core.matrix(
        family,
        check.whole("degree", degree),
        check.optional_whole("points", points),
        None if knots is None else [str(knot) for knot in check.items("knots", knots)],
        check.optional_whole("span", span),
        (form, check.whole("derivative", derivative), powers, bool(transpose)),
    )
    return table if exact else check.floats("an entry", np.array(table, dtype=object))


def emit(
    degree: int,
    lang: Literal["c", "python", "rust"],
    *,
    scalar: Literal["f64", "f32"] = "f64",
    name: str = "traj",
    dim: int | None = None,
) -> str:
    """The source of a self-contained B-spline evaluator, as `knotsmith emit` writes it.

    >>> "def traj_clamped(" in emit(3, "python")
    True
    """
    degree = check.whole("degree", degree)
    return _core.emit(degree, lang, scalar, name, check.optional_whole("dim", dim))


@dataclass(frozen=True, kw_only=True)
class Finding(Fields):
    """A table or a formula that `verify` recognised, and the verdict on it.

    `line` is where it starts, from 1, and `name` says in words what it is. `faults` has a sentence
    for each thing that is wrong, and `warnings` one for each that is only worth a look. For a table,
    `expected` is the right one in the printed layout, scale included.
    """

    kind: Literal["table", "formula"]
    line: int
    name: str
    family: str = field(repr=False)
    degree: int = field(repr=False)
    form: str = field(repr=False)
    derivative: int = field(repr=False)
    is_correct: bool
    faults: list[str]
    warnings: list[str]
    expected: Table | None = field(repr=False)


def verify(
    text: str, *, only: Literal["tables", "formulas"] | None = None
) -> list[Finding]:
    """Every spline table and formula in the text of a paper or a program, in order.

    >>> [found] = verify("M = [[-1, 3, -3, 1], [3, -6, 3, 0], [-3, 3, 0, 0], [1, 0, 0, 0]]")
    >>> found.family, found.degree, found.is_correct
    ('bezier', 3, True)
    """
    if not isinstance(text, str):
        raise TypeError(
            f"text must be a str, not {type(text).__name__}; read a file first"
        )
    return [Finding(**fields) for fields in _core.verify(text, only)]
