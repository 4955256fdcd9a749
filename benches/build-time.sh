#!/usr/bin/env bash
# CPU time of a clean debug build of a program that depends on knotsmith, and of one that depends on
# nalgebra, both with default features. Usage: benches/build-time.sh [ROUNDS]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

program() {
  local name=$1 dependency=$2
  cargo new --quiet --vcs none "$scratch/uses-$name"
  echo "$name = $dependency" >> "$scratch/uses-$name/Cargo.toml"
  # From a folder inside no workspace, so that no profile or feature of ours applies.
  (cd "$scratch/uses-$name" && cargo fetch --quiet)
}

seconds() {
  local TIMEFORMAT='%U %S'
  cd "$scratch/uses-$1"
  rm -rf target
  { time cargo build --quiet --offline --target-dir target 2>&3; } 3>&2 2>&1 | awk '{ print $1 + $2 }'
}

# A git dependency, unlike a path, is built as a released crate is: not incrementally.
program knotsmith "{ git = \"$("$root/.ci/repository" "$scratch/repository")\" }"
program nalgebra '"0.35"'
for _ in $(seq "${1:-3}"); do
  ours=$(seconds knotsmith)
  theirs=$(seconds nalgebra)
  awk "BEGIN { printf \"knotsmith %.1f s, nalgebra %.1f s, ratio %.2f\n\", $ours, $theirs, $ours / $theirs }"
done
