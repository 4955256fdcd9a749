"""Answers each line of the file `calls` with one of the evaluators in `every.py`."""

from pathlib import Path

import every

for line in Path("calls").read_text().splitlines():
    which, derivative, _, *rest = line.split()
    start, spacing, t, *flat = map(float, rest)
    degree, clamped = divmod(int(which), 2)
    evaluate = getattr(every, f"d{degree}_{'clamped' if clamped else 'open'}")
    points = list(zip(flat[::2], flat[1::2]))
    try:
        print(*evaluate(points, start, spacing, t, derivative=int(derivative)))
    except (ValueError, OverflowError) as error:
        print("refused:", error)
