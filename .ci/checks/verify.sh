# This repository, less what .knotsmithignore lists as wrong on purpose.
cargo run --quiet --locked -- verify . | tail -n 40

# The cases through the command, --fix included.
if [ -f ../shared/cases/check ]; then
  python3 ../shared/cases/check "${CARGO_TARGET_DIR:-target}/debug/knotsmith" ../shared/cases/verify
fi

# The B-spline guide itself: only its erratum is wrong, and any changed cell or moved table is found.
guide=../shared/papers/bspline-guide.txt
if [ ! -f "$guide" ]; then
  echo "skipped: $guide is absent"
  exit 0
fi

status=0
report=$(cargo run --quiet --locked -- verify "$guide") || status=$?
test "$status" = 1
grep -F "the open quartic B-spline basis belongs here" <<<"$report"
grep -F "69 tables, 68 correct, 1 wrong" <<<"$report"

KNOTSMITH_GUIDE=$(realpath "$guide") cargo test --locked --test verifier -- --ignored the_guide_itself
