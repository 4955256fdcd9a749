//! Smooth curves from noisy points, rotations and poses.
//!
//! Interpolation multiplies noise in every derivative. A [`Smoother`] passes near the data instead:
//! it gives the quintic spline b that minimises
//!
//! Σ wᵢ·|b(tᵢ) − yᵢ|² + λ·∫ |b‴(t)|² dt, with λ = 1/(Δ·(2π·f)⁶),
//!
//! where Δ is the usual step between times and f the cut-off. That is a low-pass filter without
//! delay, whose gain at the frequency ν is 1/(1 + (ν/f)⁶). For rotations a residual is an angle, and
//! the second derivative of the body rate, to first order, stands for b‴.
//!
//! ```
//! use knotsmith::smoothing::Smoother;
//!
//! // A climb at 2 m/s, read with a jitter of 1 mm and one wild reading.
//! let times: Vec<f64> = (0..200).map(|i| f64::from(i) / 100.0).collect();
//! let mut heights: Vec<f64> = times.iter().map(|t| 2.0 * t + 1e-3 * (1e4 * t * t).sin()).collect();
//! heights[70] = 50.0;
//!
//! let fit = Smoother::new(&times).points(&heights)?;
//! assert_eq!(fit.outliers(), [70]);
//! assert!((fit.curve().derivatives::<2>(0.7)[1] - 2.0).abs() < 1e-2);
//! # Ok::<(), knotsmith::spline::SplineError>(())
//! ```

mod choice;
mod filter;
mod grid;
mod robust;
mod screen;
mod series;
mod turning;

use alloc::vec::Vec;

use self::filter::Samples;
use self::grid::{DEGREE, Grid, Pace};
use self::series::Series;
use crate::rotation::{Pose, PoseBSpline, Rotation, RotationBSpline};
use crate::spline::error::check_length;
use crate::spline::fitting::{flatten, unflatten};
use crate::spline::point::check_points;
use crate::spline::{BSpline, Degree, Point, SplineError};
#[cfg(feature = "dynamic")]
use crate::spline::{DynSpline, Kind, point::check_coordinates};

/// Smooths data that were taken at given times, and leaves out their outliers.
///
/// The curve runs from the first time to the last, and bridges dropouts. Time and memory are linear
/// in the data.
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is smoothed until `points`, `rotations` or `poses` is called"]
pub struct Smoother<'a> {
    times: &'a [f64],
    cutoff: Option<f64>,
}

/// A smooth curve `C`, with the cut-off `F` that made it and the data that it left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Smoothed<C, F = f64> {
    curve: C,
    cutoff: F,
    outliers: Vec<usize>,
}

/// The cut-offs of smoothed poses, in cycles per unit of time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cutoffs {
    /// That of the positions.
    pub position: f64,
    /// That of the rotations.
    pub rotation: f64,
}

impl<C, F: Copy> Smoothed<C, F> {
    /// The curve.
    pub fn curve(&self) -> &C {
        &self.curve
    }

    /// The curve, to keep.
    pub fn into_curve(self) -> C {
        self.curve
    }

    /// The cut-off that was given or chosen, in cycles per unit of time: Hz, for seconds.
    pub fn cutoff(&self) -> F {
        self.cutoff
    }

    /// The indices of the data that were left out, in order. A pose is listed if its position or
    /// its rotation was.
    pub fn outliers(&self) -> &[usize] {
        &self.outliers
    }
}

impl<'a> Smoother<'a> {
    /// A smoother for data at these times, which must be in order and may repeat. Unless it is given
    /// a [`cutoff`](Self::cutoff) it chooses one, whatever the units and the frame.
    pub fn new(times: &'a [f64]) -> Self {
        Self {
            times,
            cutoff: None,
        }
    }

    /// Sets the frequency at which a motion keeps half its size, in cycles per unit of time. It must
    /// be below half the data's rate, and at least a tenth of a cycle over their duration.
    pub fn cutoff(self, hz: f64) -> Self {
        Self {
            cutoff: Some(hz),
            ..self
        }
    }

    /// Smooths one point for each time. Distances are Euclidean, so the axes should share a unit.
    ///
    /// # Errors
    /// If lengths differ, there are fewer than 8 distinct times, times go back, or a number is not
    /// finite. Also if the data [cannot support the cut-off](SplineError::BadCutoff), or are
    /// [nearly all dropout](SplineError::LongDropout).
    pub fn points<P: Point>(
        self,
        points: &[P],
    ) -> Result<Smoothed<BSpline<Degree<5>, Vec<P>>>, SplineError> {
        check_points(points, 0)?;
        self.flat(P::DIMENSION, flatten(points), |flat, grid| {
            let points = unflatten(flat, grid.spans + DEGREE);
            BSpline::open(Degree, points, grid.start, grid.spacing)
        })
    }

    /// [`points`](Self::points) for points that stand end to end, with `dimension` coordinates each.
    /// It needs the feature `dynamic`.
    ///
    /// # Errors
    /// Those of `points`; and if the coordinates do not make whole points.
    #[cfg(feature = "dynamic")]
    pub fn points_dynamic(
        self,
        dimension: usize,
        points: &[f64],
    ) -> Result<Smoothed<DynSpline>, SplineError> {
        check_coordinates(points, dimension, 0)?;
        self.flat(dimension, points.to_vec(), |flat, grid| {
            let Grid { start, spacing, .. } = grid;
            DynSpline::uniform(Kind::Open, DEGREE, dimension, flat, start, spacing)
        })
    }

    /// Smooths one rotation for each time. The signs of their quaternions do not matter. Neighbours
    /// should be less than a quarter turn apart.
    ///
    /// # Errors
    /// Those of [`points`](Self::points); and if the rotations follow
    /// [no smooth motion](SplineError::NoSmoothMotion).
    pub fn rotations(
        self,
        rotations: &[Rotation],
    ) -> Result<Smoothed<RotationBSpline<Degree<5>, Vec<Rotation>>>, SplineError> {
        check_length(
            "rotations, one for each time",
            rotations.len(),
            self.times.len(),
        )?;
        if let Some(index) = rotations.iter().position(|rotation| !rotation.is_finite()) {
            return Err(SplineError::BadRotation { index });
        }
        // As plain vectors, quaternions give the weights, the cut-off and a start.
        let mut series = Series::of_rotations(self.times, self.pace()?, rotations);
        let least = self.cutoff.map(|cutoff| cutoff.max(series.spin_cutoff()));
        let followed = robust::settle(&mut series, least)?;
        let (cutoff, grid) = (self.cutoff.unwrap_or(followed), series.pace.grid(followed)?);
        let (samples, outliers) = (Samples::new(&series, grid), series.outliers());
        let (controls, strength) = (samples.fit(followed)?, grid.strength(cutoff));
        drop(series);
        let controls = turning::refine(&samples, &controls, strength)?;
        Ok(Smoothed {
            curve: RotationBSpline::open(Degree, controls, grid.start, grid.spacing)?,
            cutoff,
            outliers,
        })
    }

    /// Smooths one pose for each time. Positions and rotations each get their own outliers and, if
    /// none is given, their own cut-off.
    ///
    /// # Errors
    /// Those of [`rotations`](Self::rotations).
    pub fn poses(
        self,
        poses: &[Pose],
    ) -> Result<Smoothed<PoseBSpline<Degree<5>>, Cutoffs>, SplineError> {
        check_length("poses, one for each time", poses.len(), self.times.len())?;
        let position = self.points(&Vec::from_iter(poses.iter().map(|pose| pose.translation)))?;
        let rotation = self.rotations(&Vec::from_iter(poses.iter().map(|pose| pose.rotation)))?;
        let mut outliers = [position.outliers, rotation.outliers].concat();
        outliers.sort_unstable();
        outliers.dedup();
        Ok(Smoothed {
            curve: PoseBSpline::from_parts(position.curve, rotation.curve)?,
            cutoff: Cutoffs {
                position: position.cutoff,
                rotation: rotation.cutoff,
            },
            outliers,
        })
    }

    fn pace(self) -> Result<Pace, SplineError> {
        let pace = Pace::of(self.times)?;
        self.cutoff.map_or(Ok(()), |cutoff| pace.check(cutoff))?;
        Ok(pace)
    }

    /// Smooths points that stand end to end, and has `curve` wrap the control points.
    fn flat<C>(
        self,
        dimension: usize,
        points: Vec<f64>,
        curve: impl FnOnce(&[f64], Grid) -> Result<C, SplineError>,
    ) -> Result<Smoothed<C>, SplineError> {
        let count = points
            .len()
            .checked_div(dimension)
            .ok_or(SplineError::NoAxes)?;
        check_length("points, one for each time", count, self.times.len())?;
        let mut series = Series::of_points(self.times, self.pace()?, dimension, points);
        let cutoff = robust::settle(&mut series, self.cutoff)?;
        let grid = series.pace.grid(cutoff)?;
        let mut controls = Samples::new(&series, grid).fit(cutoff)?;
        series.restore(&mut controls);
        Ok(Smoothed {
            curve: curve(&controls, grid)?,
            cutoff,
            outliers: series.outliers(),
        })
    }
}
