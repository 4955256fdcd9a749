# The Python that compares knotsmith with scipy: ruff on all of it, mypy on all but tests.
mapfile -t files < <(git ls-files '*.py' ':!:*/data/*')
[ "${#files[@]}" -gt 0 ] || exit 0
tools=target/python-tools
[ -x "$tools/bin/mypy" ] || { python3 -m venv "$tools" && "$tools/bin/pip" install --quiet ruff mypy; }
"$tools/bin/ruff" check "${files[@]}"
"$tools/bin/ruff" format --check "${files[@]}"
mapfile -t sources < <(git ls-files '*.py' ':!:*/data/*' ':!:tests/*')
[ "${#sources[@]}" -eq 0 ] || "$tools/bin/mypy" --ignore-missing-imports --disallow-untyped-defs "${sources[@]}"
