# The benchmarks are a workspace of their own. They are linted here and never timed.
cargo fmt --manifest-path benches/Cargo.toml --check
cargo clippy --manifest-path benches/Cargo.toml --all-targets --locked -- -D warnings
