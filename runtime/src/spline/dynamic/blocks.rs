//! Batches of a [`DynSpline`], on the kernels of prepared curves.
//!
//! The axes are cut into blocks, each a prepared curve of a fixed degree and width behind one
//! virtual call. Everything here is generic or inline, so that only a caller compiles it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use std::sync::OnceLock;

use super::DynSpline;
use crate::spline::basis::degree::{Degree, DegreeMarker};
use crate::spline::bspline::{BSpline, Kind};
use crate::spline::curve::Curve;
use crate::spline::error::SplineError;
use crate::spline::geometry::Tree;
use crate::spline::non_uniform::NonUniformBSpline;

/// The most axes of a block, and the highest degree that has blocks. Each pair of a width and a
/// degree is a kernel to compile, once for even knots and once for others.
const WIDTH: usize = 3;
const HIGHEST: usize = 5;

/// Preparing a span costs about this many single evaluations.
const PREPARING: usize = 2;

/// What is made on first use.
#[derive(Default)]
pub(super) struct Cache {
    /// The blocks of each order of derivative. `None` if that order has none.
    blocks: [OnceLock<Option<Blocks>>; HIGHEST],
    pub(super) tree: OnceLock<Tree<Vec<f64>>>,
}

type Blocks = Vec<Box<dyn Block>>;

impl Clone for Cache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl PartialEq for Cache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Cache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

trait Block: Send + Sync {
    /// Writes the block's axes at each of `times` to the start of each `stride` numbers of `out`.
    fn fill(&self, times: &[f64], out: &mut [f64], stride: usize) -> Result<(), SplineError>;
}

impl<C, const W: usize> Block for C
where
    C: Curve<Point = [f64; W]> + Send + Sync,
{
    fn fill(&self, times: &[f64], out: &mut [f64], stride: usize) -> Result<(), SplineError> {
        const CHUNK: usize = 256;
        if stride == W {
            return self.eval_into(times, out.as_chunks_mut().0);
        }
        let mut spare = [[0.0; W]; CHUNK];
        for (times, out) in times.chunks(CHUNK).zip(out.chunks_mut(CHUNK * stride)) {
            self.eval_into(times, &mut spare[..times.len()])?;
            for (out, point) in out.chunks_mut(stride).zip(&spare) {
                out[..W].copy_from_slice(point);
            }
        }
        Ok(())
    }
}

impl DynSpline {
    /// Fills `out` by blocks, and returns whether this order has them.
    #[inline]
    pub(super) fn by_blocks(&self, times: &[f64], order: usize, out: &mut [f64]) -> bool {
        if order >= self.degree || self.degree > HIGHEST || times.is_empty() {
            return false;
        }
        let cache = &self.cache.blocks[order];
        if cache.get().is_none() && times.len() < PREPARING * self.span_count() {
            return false;
        }
        let Some(blocks) = cache.get_or_init(|| self.blocks(order).ok()) else {
            return false;
        };
        let mut blocks = blocks.iter().zip((0..).step_by(WIDTH));
        blocks.all(|(block, axis)| block.fill(times, &mut out[axis..], self.dimension).is_ok())
    }

    #[inline]
    fn blocks(&self, order: usize) -> Result<Blocks, SplineError> {
        if order > 0 {
            return self.derivative()?.blocks(order - 1);
        }
        let block = match self.degree {
            1 => Self::block::<Degree<1>>,
            2 => Self::block::<Degree<2>>,
            3 => Self::block::<Degree<3>>,
            4 => Self::block::<Degree<4>>,
            _ => Self::block::<Degree<HIGHEST>>,
        };
        let firsts = (0..self.dimension).step_by(WIDTH);
        firsts.map(|first| block(self, first)).collect()
    }

    /// The block of the axes from `first` on.
    fn block<K: DegreeMarker>(&self, first: usize) -> Result<Box<dyn Block>, SplineError> {
        match self.dimension - first {
            1 => self.prepare::<K, 1>(first),
            2 => self.prepare::<K, 2>(first),
            _ => self.prepare::<K, WIDTH>(first),
        }
    }

    fn prepare<K: DegreeMarker, const W: usize>(
        &self,
        first: usize,
    ) -> Result<Box<dyn Block>, SplineError> {
        let axes = |point: &[f64]| core::array::from_fn(|axis| point[first + axis]);
        let mut points: Vec<[f64; W]> = self.points.chunks(self.dimension).map(axes).collect();
        let Some(kind) = self.kind else {
            let mut spline = NonUniformBSpline::new(K::default(), points, self.knots())?;
            spline.knots.wrap_as(self.knots.borrowed());
            return Ok(Box::new(spline.prepare()));
        };
        if kind == Kind::Periodic {
            points.truncate(self.span_count());
        }
        let spline = BSpline::new(kind, K::default(), points, self.domain().0, self.ticks().1)?;
        Ok(Box::new(spline.prepare()))
    }
}
