# The public items, features, flags and Python names are those listed in api/, and include all that were released.
tool=(--quiet --locked --manifest-path api/Cargo.toml --target-dir target)
cargo fmt --manifest-path api/Cargo.toml --check
cargo clippy "${tool[@]}" --all-targets -- -D warnings
cargo test "${tool[@]}"
fresh=$(mktemp -d)
trap 'rm -rf "$fresh"' EXIT
api/refresh "$fresh"

status=0
for released in api/released/*/*.txt; do
  lost=$(api/tool lost "$released" "$fresh/${released##*/}")
  [ -n "$lost" ] || continue
  printf 'These were released in %s, and are now gone or changed:\n%s\n' "$released" "$lost" >&2
  status=1
done
[ "$status" = 0 ] || exit "$status"

for listing in "$fresh"/*.txt; do
  diff --unified=0 "api/${listing##*/}" "$listing" || status=1
done
[ "$status" = 0 ] || echo "The public API has grown. If that is meant, run api/refresh." >&2
exit "$status"
