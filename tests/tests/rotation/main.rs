//! Vectors, quaternions, rotations, poses, alignment and linkages.

mod align;
mod chains;
mod conversions;
mod cumulative;
mod curves;
mod euler;
mod interop;
mod linkage;
mod orientation;
mod orientation_rates;
mod pose;
mod pose_spline;
mod quaternion;
mod report;
mod slerp;
mod stored;
mod support;
mod text;
mod vector;
