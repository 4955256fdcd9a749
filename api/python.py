"""Lists the Python package's names and arguments, one fact a line, from its source alone.

A new optional argument is a new line, and leaves the others as they were.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

Definition = ast.ClassDef | ast.FunctionDef
# Each argument's name, its default if it has one, and whether it can be given by position.
Arguments = list[tuple[str, ast.expr | None, bool]]

SPECIAL = ("__call__", "__len__")


def definitions(folder: Path) -> dict[str, Definition]:
    """The classes and functions of all modules, with those of the compiled one as `_core.name`."""
    found = {}
    for path in sorted(folder.glob("*.py")) + [folder / "_core.pyi"]:
        prefix = "_core." if path.stem == "_core" else ""
        for node in ast.parse(path.read_text("utf-8")).body:
            if isinstance(node, Definition):
                found[prefix + node.name] = node
    return found


def exported(folder: Path) -> list[str]:
    source = ast.parse((folder / "__init__.py").read_text("utf-8"))
    [names] = [
        ast.literal_eval(node.value)
        for node in source.body
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__"
    ]
    return list(names)


def arguments(function: ast.FunctionDef) -> Arguments:
    given = function.args
    names = [a.arg for a in given.args if a.arg not in ("self", "cls")]
    defaults = [None] * (len(names) - len(given.defaults)) + given.defaults
    keywords = zip(given.kwonlyargs, given.kw_defaults, strict=True)
    return [(name, default, True) for name, default in zip(names, defaults)] + [
        (a.arg, default, False) for a, default in keywords
    ]


def call(name: str, taken: Arguments) -> Iterator[str]:
    """The shortest call, and then each optional argument."""
    needed = [a if by_place else f"{a}=" for a, value, by_place in taken if not value]
    yield f"{name}({', '.join(needed)})"
    for place, (argument, value, by_place) in enumerate(taken, 1):
        if value:
            how = f"argument {place}" if by_place else "keyword"
            yield f"{name} takes {how} {argument}={ast.unparse(value)}"


def lineage(kind: ast.ClassDef, known: dict[str, Definition]) -> Iterator[ast.ClassDef]:
    """The class's own bases, the eldest first, and then the class."""
    for name in kind.bases:
        if isinstance(base := known.get(ast.unparse(name)), ast.ClassDef):
            yield from lineage(base, known)
    yield kind


def members(
    name: str, kind: ast.ClassDef, known: dict[str, Definition]
) -> Iterator[str]:
    fields: Arguments = []
    methods = {}
    for owner in lineage(kind, known):
        by_place = not any("kw_only" in ast.unparse(d) for d in owner.decorator_list)
        for node in owner.body:
            if isinstance(node, ast.FunctionDef):
                methods[node.name] = node
            elif isinstance(node, ast.AnnAssign):
                fields.append((ast.unparse(node.target), default(node.value), by_place))
    fields = [field for field in fields if not field[0].startswith("_")]
    maker = methods.get("__init__") or methods.get("__new__")
    if not maker:
        yield from call(name, fields)
    elif not isinstance(maker.body[0], ast.Raise):
        yield from call(name, arguments(maker))
    yield from (f"{name}.{field[0]}" for field in fields)
    for member, method in methods.items():
        if member.startswith("_") and member not in SPECIAL:
            continue
        if any("property" in ast.unparse(d) for d in method.decorator_list):
            yield f"{name}.{member}"
        else:
            yield from call(f"{name}.{member}", arguments(method))


def default(value: ast.expr | None) -> ast.expr | None:
    """The default of a dataclass's field, which may stand in a call of `field`."""
    if isinstance(value, ast.Call) and ast.unparse(value.func) == "field":
        given = (k.value for k in value.keywords if str(k.arg).startswith("default"))
        return next(given, None)
    return value


def main(folder: Path) -> None:
    known, facts = definitions(folder), {"knotsmith.__version__"}
    for name in exported(folder):
        if isinstance(node := known[name], ast.ClassDef):
            facts.update(members(f"knotsmith.{name}", node, known))
        else:
            facts.update(call(f"knotsmith.{name}", arguments(node)))
    print("\n".join(sorted(facts)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
