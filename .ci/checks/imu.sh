# IMU readings made from the motion capture of TUM VI's room 1 match those of the IMU that was carried.
poses=../shared/poses
if [ ! -d "$poses" ]; then
  echo "skipped: $poses is absent"
  exit 0
fi

report=$(KNOTSMITH_POSES=$(realpath "$poses") cargo test --locked --test curves -- --ignored --nocapture room_1_matches)
grep -F -- '--smooth' <<<"$report"
