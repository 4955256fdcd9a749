# The benchmarks are a workspace of their own. They are linted here and never timed.
cargo fmt --manifest-path benches/Cargo.toml --check
cargo clippy --manifest-path benches/Cargo.toml --all-targets --locked -- -D warnings

# This one has the first release for a peer, which a clone without history lacks.
status=0
benches/ratios/cargo fmt --check || status=$?
[ "$status" != 3 ] || { echo "skipped: this clone has no history"; exit 0; }
[ "$status" = 0 ]
CARGO_TARGET_DIR=$PWD/benches/target benches/ratios/cargo clippy --locked -- -D warnings
