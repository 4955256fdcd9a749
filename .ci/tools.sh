# Installs what the checks need and the machine lacks. What Debian does not package goes in $KNOTSMITH_TOOLS.
missing=()
command -v cc > /dev/null || missing+=(gcc libc6-dev)
command -v c++ > /dev/null || missing+=(g++)
command -v python3 > /dev/null || missing+=(python3 python3-venv)
command -v valgrind > /dev/null || missing+=(valgrind)
command -v qemu-aarch64 > /dev/null || missing+=(qemu-user)
command -v aarch64-linux-gnu-gcc > /dev/null || missing+=(gcc-aarch64-linux-gnu)
[ -f /usr/aarch64-linux-gnu/lib/crt1.o ] || missing+=(libc6-dev-arm64-cross)
if [ "${#missing[@]}" -gt 0 ]; then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update
  "${as_root[@]}" apt-get install --yes --no-install-recommends "${missing[@]}"
fi

# The oldest Rust that we support, with the standard libraries of two more targets.
minimum=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
targets=(aarch64-unknown-linux-gnu wasm32-unknown-unknown)
oldest=$KNOTSMITH_TOOLS/oldest-rust
if ! "$oldest/bin/rustc" --version 2> /dev/null | grep -qF "rustc $minimum."; then
  rm -rf "$oldest"
  mkdir -p "$KNOTSMITH_TOOLS"
  if command -v micromamba > /dev/null; then
    micromamba create --quiet --yes --prefix "$oldest" --channel conda-forge \
      $(printf "%s=$minimum " rust "${targets[@]/#/rust-std-}")
  else
    rustup toolchain install "$minimum" --profile minimal "${targets[@]/#/--target=}"
    ln -s "$(rustup run "$minimum" rustc --print sysroot)" "$oldest"
  fi
fi

# This version reads the rustdoc JSON of the compiler that CI pins. Unoptimised, it builds in a
# fraction of the time and is still quick enough.
semver=0.51.0
if ! cargo semver-checks --version 2> /dev/null | grep -qF " $semver"; then
  cargo install --quiet --locked --debug --config profile.dev.debug=false --root "$KNOTSMITH_TOOLS" "cargo-semver-checks@$semver"
fi
