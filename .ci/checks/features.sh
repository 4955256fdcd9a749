# Every feature builds without warnings: alone, and with libm in place of std.
for features in "" std dynamic alloc libm alloc,libm {serde,mint,glam,nalgebra,rand}{,\,libm} alloc,libm,serde; do
  echo "features: ${features:-none}"
  cargo clippy --quiet --locked -p knotsmith --no-default-features --features "$features" -- -D warnings
done
