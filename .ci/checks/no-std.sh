# A program with neither std nor an allocator links and runs: bare, with libm, and with the vector
# path chosen at compile time where the CPU has it.
cd tests/downstream
export CARGO_TARGET_DIR=../../target/downstream
cargo fmt --check
cargo clippy --locked --all-features -- -D warnings
cargo run --locked --release
cargo run --locked --release --features libm
if grep -qw avx2 /proc/cpuinfo 2>/dev/null && grep -qw fma /proc/cpuinfo; then
  # Naming the target keeps the flags off the macro crate, which then needs no second build.
  RUSTFLAGS="-C target-feature=+avx2,+fma" cargo run --locked --release --target host-tuple
fi
