//! `knotsmith matrix` and `knotsmith emit`, with what they print compiled and run.

mod emit;
mod evaluators;
mod matrix;
mod spans;
mod tools;
