# The example samples a real recording a million times, and says on which path.
poses=../shared/poses/tum_fr1_xyz_groundtruth.txt
[ -f "$poses" ] || exit 0
cargo run --quiet --locked -p knotsmith --example recording -- "$poses" | grep '1000000 positions and velocities on the'
