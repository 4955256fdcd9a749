# Today's code keeps the promises of release 0.1.0, as that commit's own source and tests state them.
release=$PWD/target/release-source
status=0
.ci/release "$release" || status=$?
[ "$status" != 3 ] || { echo "skipped: this clone has no history"; exit 0; }
[ "$status" = 0 ]

# The fixed listings are the release's own.
for listing in "$release"/api/*.txt; do
  cmp "$listing" "api/released/0.1.0/${listing##*/}"
done

# Some additions break users too, such as a variant in an exhaustive enum or a required method.
export CARGO_TARGET_DIR=$PWD/target/released
libraries=(knotsmith knotsmith-generator knotsmith-verifier)
document() {
  RUSTDOC=$PWD/api/rustdoc \
    RUSTDOCFLAGS="-Z unstable-options --output-format json --document-private-items --document-hidden-items --cap-lints allow" \
    cargo doc --quiet --locked --no-deps --lib --all-features "${libraries[@]/#/--package=}" "$@"
}
CARGO_TARGET_DIR=$release/target document --manifest-path "$release/Cargo.toml"
document
for json in "${libraries[@]//-/_}"; do
  cargo semver-checks --release-type minor \
    --baseline-rustdoc "$release/target/doc/$json.json" --current-rustdoc "$CARGO_TARGET_DIR/doc/$json.json"
done

# The release's integration tests hold its results, exit codes, JSON fields and serde forms.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
.ci/repository "$scratch" > /dev/null
for folder in tests {generator,macros,cli}/tests; do
  rm -r "${scratch:?}/$folder"
  cp -r "$release/$folder" "$scratch/$folder"
done
cd "$scratch"
# The help grows with each new flag, so api.sh checks it instead.
INSTA_UPDATE=no cargo test --quiet --workspace --test '*' -- --skip each_help_has_examples_and_is_as_it_was
