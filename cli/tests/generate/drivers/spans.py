"""Answers each line of the file `calls`. The module `every` gives the list `SPANS`."""

from pathlib import Path

from every import SPANS

for line in Path("calls").read_text().splitlines():
    which, _, tau, *numbers = map(float, line.split())
    points = [numbers[i : i + 2] for i in range(0, len(numbers), 2)]
    print(*SPANS[int(which)](points, tau))
