"""Draws every picture of the manual. Usage: python docs/images/draw.py [FOLDER]

It needs the Python package. The command draws the pictures that show its own plots. The
others are written here as plain SVG, so that the same curves always give the same bytes.
"""

import subprocess
import sys
from pathlib import Path

import knotsmith
import numpy as np
from numpy.typing import ArrayLike

ROOT = Path(__file__).resolve().parents[2]
COMMANDS = {
    "sample": "sample examples/path.csv --degree 3",
    "smoothing": "resample examples/drone.txt --rate 200 --smooth auto --to imu",
    "timing": "sample examples/path.csv --degree 3 --waypoints --time-rule centripetal"
    " --speed 2 --acceleration 1.5 --rate 100",
}
BLUE, ORANGE, GREY = "#0072B2", "#D55E00", "#8C8C8C"
WIDTH, HEIGHT = 330, 270
LEFT, RIGHT, TOP, BOTTOM = 36, 316, 36, 226

Range = tuple[float, float]


class Panel:
    """A plot of these ranges of x and y, with a title above it and a caption below."""

    def __init__(self, title: str, caption: str, x: Range, y: Range) -> None:
        self.x, self.y = x, y
        self.shapes: list[str] = []
        self.text((LEFT + RIGHT) / 2, TOP - 14, title, size=15)
        self.text((LEFT + RIGHT) / 2, BOTTOM + 35, caption)

    def text(self, x: float, y: float, words: str, size: int = 12) -> None:
        self.shapes.append(
            f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size}">{words}</text>'
        )

    def pixels(self, x: ArrayLike, y: ArrayLike) -> list[tuple[float, float]]:
        across = LEFT + (RIGHT - LEFT) * np.subtract(x, self.x[0]) / np.ptp(self.x)
        down = BOTTOM - (BOTTOM - TOP) * np.subtract(y, self.y[0]) / np.ptp(self.y)
        return list(np.broadcast(across, down))

    def grid(self, xs: range, ys: range) -> None:
        for x, (across, _) in zip(xs, self.pixels(xs, 0), strict=True):
            self.line(x, self.y, "#E6E6E6", width=1)
            self.text(across, BOTTOM + 16, str(x))
        for y, (_, down) in zip(ys, self.pixels(0, ys), strict=True):
            self.line(self.x, y, "#E6E6E6", width=1)
            self.text(LEFT - 14, down + 4, str(y))

    def line(self, x: ArrayLike, y: ArrayLike, colour: str, width: float = 2) -> None:
        points = " ".join(f"{a:.1f},{b:.1f}" for a, b in self.pixels(x, y))
        self.shapes.append(
            f'<polyline fill="none" stroke="{colour}" stroke-width="{width}"'
            f' stroke-linejoin="round" points="{points}"/>'
        )

    def dots(self, x: ArrayLike, y: ArrayLike, colour: str, radius: float) -> None:
        for a, b in self.pixels(x, y):
            self.shapes.append(
                f'<circle cx="{a:.1f}" cy="{b:.1f}" r="{radius}" fill="{colour}"/>'
            )


def svg(panels: list[Panel]) -> str:
    """The panels side by side."""
    size = f'width="{WIDTH * len(panels)}" height="{HEIGHT}"'
    lines = [
        f'<svg {size} viewBox="0 0 {WIDTH * len(panels)} {HEIGHT}" text-anchor="middle"',
        ' font-family="sans-serif" xmlns="http://www.w3.org/2000/svg">',
        f'<rect {size} fill="#FFFFFF"/>',
    ]
    for index, panel in enumerate(panels):
        lines += [f'<g transform="translate({WIDTH * index})">', *panel.shapes, "</g>"]
    return "\n".join([*lines, "</svg>\n"])


def kinds() -> list[Panel]:
    """The three kinds of cubic on the same control points."""
    points = np.array([[1, 0], [0, 2.6], [2, 4], [3.3, 2], [6, 3.6], [5, 0]])
    panels = []
    for kind, caption in [
        ("open", "It meets neither end point."),
        ("clamped", "It starts and ends on its end points."),
        ("periodic", "It closes smoothly."),
    ]:
        curve = getattr(knotsmith.BSpline, kind)(points, 3)
        panel = Panel(kind.title(), caption, (-0.1, 6.1), (-0.1, 4.1))
        start, end = curve.domain
        polygon, knots = curve.c[: len(points) + 1], curve(np.arange(start, end + 1))
        samples = curve(np.linspace(start, end, 120))
        panel.line(polygon[:, 0], polygon[:, 1], GREY, width=1)
        panel.dots(points[:, 0], points[:, 1], GREY, 4)
        panel.line(samples[:, 0], samples[:, 1], BLUE)
        panel.dots(knots[:, 0], knots[:, 1], ORANGE, 3)
        panels.append(panel)
    return panels


def fitting() -> list[Panel]:
    """Three ways to make a curve of the same noisy values."""
    times, _, y = np.loadtxt(ROOT / "examples/track.csv", delimiter=",", skiprows=1).T
    smoothed = knotsmith.Smoother(times).points(y)
    curves = {
        "Interpolating": (knotsmith.interpolate(times, y), "It meets every point."),
        "Fitting": (knotsmith.fit(times, y, count=14), "The outlier pulls on it."),
        "Smoothing": (smoothed.curve, "It leaves the outlier out."),
    }
    fine = np.linspace(times[0], times[-1], 361)
    panels = []
    for title, (curve, caption) in curves.items():
        panel = Panel(title, caption, (0, 6), (-1.4, 1.4))
        panel.grid(range(7), range(-1, 2))
        panel.dots(times, y, GREY, 2)
        panel.line(fine, curve(fine), BLUE, width=1.5)
        panels.append(panel)
    panels[-1].dots(times[smoothed.outliers], y[smoothed.outliers], ORANGE, 4)
    return panels


def profile() -> list[Panel]:
    """The same move of 3 m by each profile."""
    position = Panel("Position, m", "time, s", (0, 2.2), (0, 3.2))
    velocity = Panel("Velocity, m/s", "time, s", (0, 2.2), (0, 3.2))
    profiles = [
        ("trapezoid", BLUE, knotsmith.TrapezoidProfile(2, 4)),
        ("exponential", ORANGE, knotsmith.ExponentialProfile(12, 4, 1.5)),
    ]
    for panel in position, velocity:
        panel.grid(range(3), range(4))
    for row, (name, colour, limits) in enumerate(profiles):
        plan = limits.plan((0, 0), (3, 0))
        times = np.linspace(0, plan.duration, 201)
        position.line(times, plan.state(times).position, colour)
        velocity.line(times, plan.state(times).velocity, colour)
        height = 0.75 - 0.35 * row
        position.line([1.2, 1.4], height, colour)
        position.text(*position.pixels([1.75], height - 0.06)[0], name)
    return [position, velocity]


def main() -> None:
    folder = Path(sys.argv[1] if sys.argv[1:] else ROOT / "docs/images").resolve()
    for name, command in COMMANDS.items():
        arguments = [*command.split(), "--plot", str(folder / f"{name}.svg")]
        subprocess.run(
            [sys.executable, "-m", "knotsmith", *arguments],
            cwd=ROOT,
            stdout=subprocess.DEVNULL,
            check=True,
        )
    for picture in kinds, fitting, profile:
        (folder / f"{picture.__name__}.svg").write_text(svg(picture()), "utf-8")


if __name__ == "__main__":
    main()
