//! Batches of orientations, a block of times at once.
//!
//! A block holds an array for each component, so that plain loops over it vectorise. Those loops
//! call the arithmetic of single evaluations, and Rust never fuses or reorders it. A batch therefore
//! gives the same bits as single calls, on every CPU.

use crate::rotation::trig::{SERIES_LIMIT_SQUARED, series};
use crate::rotation::{Quaternion, Rotation, Vector3};
use crate::spline::SplineError;
use crate::spline::error::check_length;
use crate::spline::kernel::simd::{Kernel, Simd, dispatch};

/// The number of times in a block.
pub(super) const BLOCK: usize = 16;

/// A rotation vector for each time.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Turns([[f64; BLOCK]; 3]);

impl Turns {
    #[inline(always)]
    pub(super) fn set(&mut self, i: usize, turn: Vector3) {
        [self.0[0][i], self.0[1][i], self.0[2][i]] = turn.to_array();
    }

    #[inline(always)]
    fn get(&self, i: usize) -> Vector3 {
        Vector3::new(self.0[0][i], self.0[1][i], self.0[2][i])
    }
}

/// An orientation for each time.
#[derive(Default)]
pub(super) struct Orientations([[f64; BLOCK]; 4]);

impl Orientations {
    #[inline(always)]
    pub(super) fn set(&mut self, i: usize, orientation: Rotation) {
        [self.0[0][i], self.0[1][i], self.0[2][i], self.0[3][i]] = orientation.held().to_wxyz();
    }

    #[inline(always)]
    fn get(&self, i: usize) -> Rotation {
        let wxyz = [self.0[0][i], self.0[1][i], self.0[2][i], self.0[3][i]];
        Rotation::from_unit(Quaternion::from_wxyz(wxyz))
    }

    /// Multiplies each orientation by `Rotation::from_rotation_vector` of its turn.
    #[inline(always)]
    pub(super) fn turn(&mut self, turns: &Turns) {
        let (mut squares, mut are_short) = ([0.0; BLOCK], true);
        for (i, squared) in squares.iter_mut().enumerate() {
            let half = turns.get(i) * 0.5;
            *squared = half.dot(half);
            are_short &= *squared <= SERIES_LIMIT_SQUARED;
        }
        if !are_short {
            return self.turn_singly(turns);
        }
        // In one loop, each time's chain of operations would be too long to overlap with the next.
        let (mut cos, mut sinc) = ([0.0; BLOCK], [0.0; BLOCK]);
        for i in 0..BLOCK {
            (cos[i], sinc[i]) = (series(squares[i], 0), series(squares[i], 1));
        }
        for i in 0..BLOCK {
            let factor = Quaternion::from_parts(cos[i], turns.get(i) * 0.5 * sinc[i]);
            self.set(i, self.get(i) * Rotation::from_unit(factor));
        }
    }

    #[cold]
    #[inline(never)]
    fn turn_singly(&mut self, turns: &Turns) {
        for i in 0..BLOCK {
            self.set(
                i,
                self.get(i) * Rotation::from_rotation_vector(turns.get(i)),
            );
        }
    }
}

/// Whether all `times` lie from `start` to just before `end`.
#[inline(always)]
pub(super) fn are_within(times: &[f64; BLOCK], start: f64, end: f64) -> bool {
    times
        .iter()
        .fold(true, |all, &t| all & (start <= t) & (t < end))
}

/// A curve in the middle of a batch, with whatever it remembers from one time to the next.
pub(super) trait Cursor {
    fn one(&mut self, t: f64) -> Rotation;

    /// What [`one`](Self::one) gives at each of `times`.
    fn block(&mut self, times: &[f64; BLOCK], out: &mut Orientations);
}

/// Fills `out` with the orientation at each of `times`.
#[inline]
pub(super) fn fill_in_blocks(
    cursor: impl Cursor,
    times: &[f64],
    out: &mut [Rotation],
) -> Result<(), SplineError> {
    check_length("outputs", out.len(), times.len())?;
    dispatch(Batch(cursor, times), &(), out);
    Ok(())
}

struct Batch<'a, C>(C, &'a [f64]);

impl<C: Cursor> Kernel<(), Rotation> for Batch<'_, C> {
    #[inline(always)]
    fn run<S: Simd>(self, _: S, (): &(), out: &mut [Rotation]) {
        let Self(mut cursor, times) = self;
        let ((blocks, times), (outs, out)) = (times.as_chunks(), out.as_chunks_mut::<BLOCK>());
        let mut orientations = Orientations::default();
        for (times, out) in blocks.iter().zip(outs) {
            cursor.block(times, &mut orientations);
            for (i, out) in out.iter_mut().enumerate() {
                *out = orientations.get(i);
            }
        }
        for (&t, out) in times.iter().zip(out) {
            *out = cursor.one(t);
        }
    }
}
