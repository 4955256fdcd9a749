# What users do, outside the checkout: install the command from a git URL, depend on the library by
# that URL, and depend on the packaged crates.
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
url=$(.ci/repository "$scratch/repository")

# Third-party crates are built once, in our target folder and with our profile. It goes by a new name
# each time, since cargo would take the last run's packages for these, which have the same version.
mkdir -p target
ln -s "$root/target" "$scratch/target"
export CARGO_TARGET_DIR=$scratch/target CARGO_PROFILE_DEV_DEBUG=line-tables-only
cd "$scratch"

cargo install --quiet --debug --locked --git "$url" --root installed knotsmith-cli
PATH=$scratch/installed/bin:$PATH
knotsmith matrix open --degree 3 --format python > table.py
knotsmith verify table.py 2>&1 | grep -F "1 table, 1 correct"
status=0
knotsmith verify repository/examples/paper.tex > /dev/null || status=$?
test "$status" = 1

source <(knotsmith completions bash)
COMP_WORDS=(knotsmith matrix --format la) COMP_CWORD=3
_knotsmith knotsmith la --format
test "${COMPREPLY[*]}" = latex

(cd repository && cargo package --workspace --locked)
mkdir packages
patches=
for name in knotsmith knotsmith-{generator,macros,verifier,io,cli}; do
  version=$(cargo pkgid --manifest-path repository/Cargo.toml "$name")
  package=$name-${version##*[#@]}
  tar --extract --gzip --directory packages --file "target/package/$package.crate"
  test -s "packages/$package/README.md"
  cmp "packages/$package/LICENSE-MIT" "$root/LICENSE-MIT"
  cmp "packages/$package/LICENSE-APACHE" "$root/LICENSE-APACHE"
  case $name in
    knotsmith | *-generator | *-macros) patches+=$'\n'"$name = { path = \"../packages/$package\" }" ;;
  esac
done

# Builds and runs a new crate with this in its manifest, on the third-party versions that we lock.
user() {
  cargo new --quiet --vcs none "$1"
  echo "$2" >> "$1/Cargo.toml"
  cp "$root/tests/probes/src/bin/user.rs" "$1/src/main.rs"
  cp "$root/Cargo.lock" "$1"
  cargo run --quiet --manifest-path "$1/Cargo.toml"
}
user by-url "knotsmith = { git = \"$url\" }"
user by-package "knotsmith = \"*\""$'\n'"[patch.crates-io]$patches"
