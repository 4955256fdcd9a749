# Public pose recordings: each resamples and gives back its own poses, and a thinned one is recovered.
poses=../shared/poses
if [ ! -d "$poses" ]; then
  echo "skipped: $poses is absent"
  exit 0
fi

KNOTSMITH_POSES=$(realpath "$poses") cargo test --locked --test curves -- --ignored --nocapture recordings
