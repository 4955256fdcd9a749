# ruff on all Python, and mypy on all but tests and the package, which python-package.sh checks.
mapfile -t files < <(git ls-files '*.py' '*.pyi' ':!:*/data/*')
[ "${#files[@]}" -gt 0 ] || exit 0
tools=target/python-tools
[ -x "$tools/bin/mypy" ] || { python3 -m venv "$tools" && "$tools/bin/pip" install --quiet ruff mypy; }
"$tools/bin/ruff" check "${files[@]}"
"$tools/bin/ruff" format --check "${files[@]}"
mapfile -t sources < <(git ls-files '*.py' ':!:*/data/*' ':!:tests/*' ':!:python/*')
[ "${#sources[@]}" -eq 0 ] || "$tools/bin/mypy" --ignore-missing-imports --disallow-untyped-defs "${sources[@]}"
