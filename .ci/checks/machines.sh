# The machines that users have: the oldest Rust that we support, 64-bit ARM, and WebAssembly.
export PATH=$KNOTSMITH_TOOLS/oldest-rust/bin:$PATH CARGO_TARGET_DIR=target/oldest-rust
unset RUSTUP_TOOLCHAIN
minimum=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
rustc --version | grep -F "rustc $minimum."

cargo check --quiet --locked --workspace --all-targets --all-features

for features in "" alloc,libm,serde; do
  cargo build --quiet --locked -p knotsmith --target wasm32-unknown-unknown --no-default-features --features "$features"
done

export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
arm=(cargo test --quiet --locked -p knotsmith-tests --target aarch64-unknown-linux-gnu)
"${arm[@]}" --test spline -- vectors:: batches::
# Their reference values are spread over many files. What is slow under qemu and has none is left out.
"${arm[@]}" --test rotation --test control -- --skip laws:: --skip smoothing:: --skip timing::random --skip timing::requests
