//! `knotsmith sample` and `knotsmith resample`.

mod cases;
mod files;
mod guesses;
mod layouts;
mod plots;
mod poses;
mod recordings;
mod resample;
mod sample;
mod smoothing;
mod tables;
mod timing;
mod tools;
mod waypoints;
