# The examples print the figures of the rotation report, the gantry follows its path, and the Bennett loop closes.
expect() {
  local example=$1 output line
  shift
  output=$(cargo run --quiet --locked -p knotsmith --example "$example" 2>&1)
  for line in "$@"; do
    grep -qF -- "$line" <<<"$output" || { echo "$example does not print: $line" >&2; return 1; }
  done
}
expect tilted_plate "(2.794, -5.560)" "distance: 22.822" "obliquity: 41.752"
expect deflected_cone "tilt: 54.2403" "deflection: 27.1201" "[20.2460, -18.4381, 3.3198]"
expect gantry "worst tracking error: 0.0"
expect bennett "closes to within 0.000000000000"

# Linkages keep their joints inline where there is no allocator.
cargo test --quiet --locked -p knotsmith --no-default-features --features libm --lib linkage
