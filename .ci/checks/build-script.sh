# The generator works from a build script, and what it writes there passes clippy.
example=(--manifest-path examples/build-script/Cargo.toml)
cargo fmt "${example[@]}" --check
cargo clippy "${example[@]}" --locked --target-dir target -- -D warnings
cargo run "${example[@]}" --locked --target-dir target
# The macros use the generator without its printers.
cargo clippy --locked -p knotsmith-generator --no-default-features -- -D warnings
