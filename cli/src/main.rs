//! The `knotsmith` command.

fn main() {}
