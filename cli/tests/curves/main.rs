//! `knotsmith sample` and `knotsmith resample`.

mod cases;
mod exports;
mod files;
mod flaws;
mod guesses;
mod layouts;
mod plots;
mod poses;
mod recordings;
mod resample;
mod sample;
mod screw;
mod smoothing;
mod stamps;
mod tables;
mod timing;
mod tools;
mod waypoints;
