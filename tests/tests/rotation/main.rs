//! Vectors, quaternions, rotations, poses, alignment and linkages.

mod align;
mod batches;
mod chains;
mod conversions;
mod cumulative;
mod curves;
mod euler;
mod interop;
mod jacobians;
mod laws;
mod linkage;
mod linkage_laws;
mod orientation;
mod orientation_rates;
mod pose;
mod pose_spline;
mod quaternion;
mod report;
mod rounding;
mod slerp;
mod spline_laws;
mod stored;
mod support;
mod swings;
mod text;
mod vector;
