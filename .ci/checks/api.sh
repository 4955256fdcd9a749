# The public items are those listed in api/.
cargo fmt --manifest-path api/Cargo.toml --check
cargo clippy --quiet --locked --manifest-path api/Cargo.toml --target-dir target -- -D warnings
fresh=$(mktemp -d)
trap 'rm -rf "$fresh"' EXIT
api/refresh "$fresh"
status=0
for listing in "$fresh"/*.txt; do
  diff --unified=0 "api/${listing##*/}" "$listing" || status=1
done
[ "$status" = 0 ] || echo "The public API has changed. If that is meant and breaks no user, run api/refresh." >&2
exit "$status"
