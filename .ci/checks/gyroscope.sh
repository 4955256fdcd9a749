# The example that fits a spline to gyroscope readings recovers the motion; it asserts so itself.
cd examples/gyroscope
export CARGO_TARGET_DIR=../../target/downstream
cargo fmt --check
cargo clippy --quiet --locked -- -D warnings
cargo run --quiet --locked
