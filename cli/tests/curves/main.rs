//! `knotsmith sample` and `knotsmith resample`.

mod files;
mod plots;
mod poses;
mod recordings;
mod resample;
mod sample;
mod tables;
mod tools;
mod waypoints;
