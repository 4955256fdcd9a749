//! Curves, rotations and motion for robots, drones and cameras.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(any(feature = "std", feature = "libm"))]
pub mod linkage;
#[cfg(any(feature = "std", feature = "libm"))]
mod math;
#[cfg(any(feature = "std", feature = "libm"))]
pub mod rotation;

#[cfg(any(feature = "std", feature = "libm"))]
pub mod control;
