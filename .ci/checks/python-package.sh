# The Python package: installed into fresh environments outside the checkout, from the source archive,
# a git URL and a wheel, and then tested against scipy. Its Rust crate is a workspace of its own.
# The manual needs the package too, so its code blocks, links and pictures are checked here.
root=$PWD
cargo fmt --manifest-path python/Cargo.toml --check
cargo clippy --manifest-path python/Cargo.toml --target-dir target --locked -- -D warnings

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
url=$(.ci/repository "$scratch/repository")

# The three builds are unoptimised, and share third-party crates with each other and with later runs.
# Our own are built anew from each source, so the last run's are dropped.
export CARGO_TARGET_DIR=$root/target/python CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
export MATURIN_PEP517_ARGS="--profile dev --locked" PIP_DISABLE_PIP_VERSION_CHECK=1
rm -rf "$CARGO_TARGET_DIR"/debug/{deps,build,.fingerprint}/*knotsmith*
cd "$scratch"

# Each environment has the same path, since PyO3 is rebuilt for an interpreter at another.
PATH=$scratch/environment/bin:$PATH
base=$(python3 -c 'import sys; print(sys.executable)')
fresh() {
  "$base" -m venv --clear environment
}

works() {
  python -c 'import knotsmith; assert list(knotsmith.BSpline.clamped([[0, 0], [2, 4]], 1)(0.5)) == [1, 2]'
  test "$(command -v knotsmith)" = "$scratch/environment/bin/knotsmith"
  knotsmith matrix open --degree 3 --format python > table.py
  knotsmith verify table.py 2>&1 | grep -F "1 table, 1 correct"
  local status=0
  knotsmith verify repository/examples/paper.tex > /dev/null || status=$?
  test "$status" = 1
}

fresh
pip install --quiet maturin
(cd repository && maturin sdist --out ../dist)
pip wheel --quiet --no-deps --wheel-dir dist ./repository

fresh
pip install --quiet --no-cache-dir --no-deps dist/*.tar.gz
# The oldest numpy that we support, wherever it has a wheel.
pip install --quiet 'numpy==1.26.*; python_version < "3.13"' numpy
works

fresh
pip install --quiet "git+$url"
works

fresh
pip install --quiet "$(echo dist/*-abi3-*.whl)[test]" mypy
works
pytest --quiet -p no:cacheprovider repository/python/tests
mypy --strict --package knotsmith
python -m mypy.stubtest knotsmith

# The manual's `cargo run` uses what the checkout has built already.
unset CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG CARGO_INCREMENTAL
python "$root/.ci/manual.py"
mkdir pictures
python "$root/docs/images/draw.py" pictures
diff --brief --exclude draw.py pictures "$root/docs/images" || { echo "Run: python docs/images/draw.py" >&2; exit 1; }
