"""Runs the manual's code blocks and checks its links. Usage: manual.py [PAGE...]

It needs the Python package installed. Each page runs from top to bottom in a scratch
folder that holds a copy of examples/. What happens to a block depends on its language:

    rust     `cargo test` runs it, so the page must be in tests/src/manual.rs.
    python   It runs, in one namespace for the page. In `pycon`, output is compared too.
    sh       It must succeed. `cargo` works on this checkout.
    console  Each `$ command` must print what is shown, where `...` stands for anything.
             One that fails must be followed by `$ echo $?`.

Any other block is an error, unless one of these comments is on the line above it:

    <!-- file: NAME -->       It is saved, for a later block of the page to use.
    <!-- excerpt: PATH -->    It is part of that file, in the scratch folder or the checkout.
    <!-- not run: REASON -->  It is passed over. Say what covers it instead.
"""

import contextlib
import doctest
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
import textwrap
import traceback
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PAGES = ["*.md", "docs/**/*.md", "cli/README.md", "examples/README.md"]
BLOCK = re.compile(
    r"^(?: *<!-- (?P<marker>file|excerpt|not run): (?P<argument>[^\n]+) -->\n)?"
    r" *(?P<fence>```+|~~~+)(?P<language>[^\n]*)\n(?P<code>.*?)^ *(?P=fence)$",
    re.MULTILINE | re.DOTALL,
)
NUMBER = re.compile(r"-?\d+\.\d+(?:e[-+]?\d+)?")
SLOW = re.compile(r"--release|\b(cargo (fuzz|install|test)|pip install)\b")
SHELL = """
cargo() {
  if [[ $* == *--manifest-path* ]]; then
    (cd "$ROOT" && command cargo "$1" --quiet --locked --target-dir target "${@:2}")
  else
    command cargo "$1" --quiet --locked --manifest-path "$ROOT/Cargo.toml" "${@:2}"
  fi
}
"""


class Mismatch(Exception):
    """A block does not do what its page says."""


def line_of(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def shows(shown: str, actual: str) -> bool:
    """Whether `shown` is `actual`, but for `...` and digits that depend on the CPU."""

    def lines(text: str) -> list[str]:
        text = NUMBER.sub(lambda x: f"{round(float(x[0]), 11) + 0.0:.9g}", text)
        return [line.rstrip() + "\n" for line in text.splitlines()]

    pattern = "".join(
        r"(?:.*\n)*?"
        if line.strip() == "..."
        else re.escape(line).replace(r"\.\.\.", ".*")
        for line in lines(shown)
    )
    return re.fullmatch(pattern, "".join(lines(actual))) is not None


def shell(script: str) -> tuple[int, str]:
    """The exit code of a script, and what it wrote to both streams."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", SHELL + script],
        env=os.environ | {"ROOT": str(ROOT), "PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )
    return done.returncode, done.stdout


def run_transcript(code: str) -> None:
    before, *steps = re.split(r"^\$ ", code, flags=re.MULTILINE)
    if before or not steps:
        raise Mismatch("a transcript starts with `$ `")
    status = 0
    for step in steps:
        command, shown = re.split(r"(?<!\\)\n", step, maxsplit=1)
        if command == "echo $?":
            status, actual = 0, str(status)
        elif status:
            break
        else:
            status, actual = shell(command)
        if not shows(shown, actual):
            raise Mismatch(f"`{command}` prints:\n{actual[:3000]}")
    if status:
        raise Mismatch(f"a command exits with {status}, and no `$ echo $?` shows it")


def run_block(block: re.Match[str], page: Path, names: dict[str, Any]) -> None:
    language, argument = block["language"], block["argument"]
    code = textwrap.dedent(block["code"])
    if language == "rust":
        if f'"{os.path.relpath(page, ROOT)}"' not in read(ROOT / "tests/src/manual.rs"):
            raise Mismatch("the page is missing from tests/src/manual.rs")
    elif language.startswith("rust") or not language:
        raise Mismatch("give a plain language, without `ignore` or `no_run`")

    match block["marker"], language:
        case "file", _:
            later = BLOCK.finditer(block.string, block.end())
            if not any(Path(argument).parts[0] in other["code"] for other in later):
                raise Mismatch(f"no later block uses {argument}")
            Path(argument).parent.mkdir(parents=True, exist_ok=True)
            Path(argument).write_text(code, "utf-8")
        case "excerpt", _:
            source = read(
                Path(argument) if Path(argument).exists() else ROOT / argument
            )
            part, whole = (re.sub(r"(?m)^ +", "", text) for text in (code, source))
            if not shows(f"...\n{part}...", whole):
                raise Mismatch(f"this is not in {argument}")
        case ("not run", _) | (_, "rust"):
            pass
        case _, "sh" | "console" if SLOW.search(code):
            raise Mismatch("this is too slow to run here: mark it `not run`")
        case _, "python":
            above = "\n" * (line_of(block.string, block.start("code")) - 1)
            with contextlib.redirect_stdout(io.StringIO()):
                exec(compile(above + code, page, "exec"), names)  # noqa: S102
        case _, "pycon":
            test = doctest.DocTestParser().get_doctest(code, names, page.name, None, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            failed = runner.run(test, clear_globs=False).failed
            names.update(test.globs)
            if failed or not test.examples:
                raise Mismatch("it has no examples, or their output differs")
        case _, "sh":
            status, output = shell(code)
            if status:
                raise Mismatch(f"exit code {status}:\n{output[-3000:]}")
        case _, "console":
            run_transcript(code)
        case _:
            raise Mismatch(f"nothing runs `{language}`: see .ci/manual.py")


def read(path: Path) -> str:
    return path.read_text("utf-8")


def prose(page: Path) -> str:
    """A page with its blocks made blank."""
    return BLOCK.sub(lambda block: "\n" * block[0].count("\n"), read(page))


def anchors(page: Path) -> set[str]:
    """The names that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings}


def faults(page: Path) -> Iterator[tuple[int, str]]:
    """What is wrong with a page, by line. It runs in the current folder."""
    text = re.sub(r"`[^`\n]+`", "code", prose(page))
    for link in re.finditer(r"(?:\]\(|^\[.+\]: )(?!\w+:)([^)\s]+)", text, re.MULTILINE):
        name, _, anchor = link[1].partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield line_of(text, link.start()), f"the link to {link[1]} is broken"
    for stray in re.finditer(r"(?<=\n\n) {4}|```", text):
        yield line_of(text, stray.start()), "this code is not in a fenced block"

    names: dict[str, Any] = {"__name__": "__main__"}
    for block in BLOCK.finditer(read(page)):
        line = line_of(block.string, block.start("fence"))
        try:
            run_block(block, page, names)
        except Mismatch as error:
            yield line, str(error)
        except Exception:  # noqa: BLE001
            yield line, traceback.format_exc()


def main() -> int:
    pages = [Path(name).resolve() for name in sys.argv[1:]]
    pages = pages or [page for name in PAGES for page in sorted(ROOT.glob(name))]
    count = 0
    for page in pages:
        with tempfile.TemporaryDirectory() as scratch:
            built = shutil.ignore_patterns("target")
            shutil.copytree(ROOT / "examples", Path(scratch, "examples"), ignore=built)
            os.chdir(scratch)
            for line, fault in faults(page):
                print(f"{os.path.relpath(page, ROOT)}:{line}: {fault}")
                count += 1
            os.chdir(ROOT)
    print(f"{len(pages)} pages, {count} faults")
    return int(count > 0)


if __name__ == "__main__":
    sys.exit(main())
