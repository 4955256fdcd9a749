# Optimised programs: unused degrees leave no trace, and the vector path keeps within its buffers.
cd tests/probes
export CARGO_TARGET_DIR=../../target/downstream
cargo fmt --check
cargo clippy --quiet --locked --release -- -D warnings
cargo build --quiet --locked --release --bin degrees --bin batches
"$CARGO_TARGET_DIR/release/degrees"

# By default valgrind forgives a vector load that is only partly outside its block.
report=$(valgrind --quiet --error-exitcode=1 --partial-loads-ok=no "$CARGO_TARGET_DIR/release/batches")
echo "$report"
if grep -qw avx2 /proc/cpuinfo && grep -qw fma /proc/cpuinfo; then
  grep -qF "AVX2 + FMA" <<<"$report"
fi
