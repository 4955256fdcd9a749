//! Vectors, quaternions, rotations, poses, alignment and linkages.

mod align;
mod conversions;
mod euler;
mod interop;
mod linkage;
mod pose;
mod quaternion;
mod report;
mod slerp;
mod stored;
mod support;
mod text;
mod vector;
