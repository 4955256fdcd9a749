"""The runner of the manual's blocks passes what is right, and fails what is not."""

import subprocess
import sys
from pathlib import Path

import pytest

RUNNER = Path(__file__).parents[2] / ".ci/manual.py"
RIGHT = """# A `title`
[Back](#a-title)
<!-- file: a.txt -->
```text
0.30000000000000004
2
end
```
```console
$ cat a.txt \\
    && false
0.3
...
e...
$ echo $?
1
```
<!-- excerpt: examples/path.csv -->
```csv
1,3
```
<!-- not run: it would fail -->
```sh
false
```
"""


def check(folder, text):
    page = folder / "page.md"
    page.write_text(text)
    command = [sys.executable, RUNNER, page]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_a_right_page_passes(tmp_path):
    done = check(tmp_path, RIGHT)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (RIGHT.replace("0.3\n", "0.3001\n"), "prints"),
        (RIGHT.replace("$ echo $?\n1\n", ""), "exits with 1"),
        (RIGHT.replace("$?\n1", "$?\n2"), "prints"),
        (RIGHT.replace("1,3", "1,4"), "this is not in"),
        (RIGHT.replace("#a-title", "#title"), "broken"),
        (RIGHT.replace("file: a.txt", "file: b.txt"), "no later block"),
        ("![A picture](none.svg)\n", "broken"),
        ("```sh\nfalse\ntrue\n```\n", "exit code 1"),
        ("```sh\necho --release\n```\n", "too slow"),
        ("```python\n1 / 0\n```\n", "ZeroDivisionError"),
        ("```pycon\n>>> 1\n2\n```\n", "differs"),
        ("```rust\n```\n", "missing from"),
        ("```rust,ignore\n```\n", "plain language"),
        ("```toml\n```\n", "nothing runs"),
        ("Run:\n\n    false\n", "not in a fenced block"),
    ],
)
def test_a_wrong_page_fails(tmp_path, text, words):
    done = check(tmp_path, text)
    assert done.returncode == 1
    assert words in done.stdout
