//! Evaluating any curve at many times.

use core::ops::Range;

use super::piecewise::Piecewise;
use super::polynomial::four_points;
use super::simd::{Kernel, Portable, Simd, dispatch, each_lane};
use super::single::{at_edge, inner_place};
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::error::{SplineError, check_length};
use crate::spline::knots::{Frame, Grid, Place, Timeline, nearest_whole};
use crate::spline::point::Point;

pub(crate) fn at_times<C: Piecewise, const N: usize>(
    curve: &C,
    times: &[f64],
    out: &mut [[C::Value; N]],
) -> Result<(), SplineError> {
    check_length("outputs", out.len(), times.len())?;
    dispatch(Batch::new(curve, curve.timeline(), times), out);
    Ok(())
}

pub(crate) fn on_grid<C: Piecewise, const N: usize>(curve: &C, out: &mut [[C::Value; N]]) {
    let (timeline, grid) = curve.timeline().grid(out.len());
    dispatch(Batch::new(curve, timeline, grid), out);
}

/// A batch at `times`, or on a grid, that takes the portable path on every CPU. It lets tests and
/// benchmarks reach that path.
pub fn portable_batch<C: Piecewise, const N: usize>(
    curve: &C,
    times: Option<&[f64]>,
    out: &mut [[C::Value; N]],
) {
    let (clock, grid) = curve.timeline().grid(out.len());
    match times {
        Some(times) => Batch::new(curve, curve.timeline(), times).run(Portable, out),
        None => Batch::new(curve, clock, grid).run(Portable, out),
    }
}

/// How many times are looked up before any is evaluated, when they are scattered.
const BLOCK: usize = 64;

/// The fewest times in a row in one span that repay spreading its coefficients over the lanes.
const SHORTEST_RUN: usize = 12;

/// A span in which several times in a row fall.
struct Run<'a, P> {
    coefficients: &'a [P],
    frame: Frame,
    /// The span's times. The start of the domain is left out, since it is evaluated apart.
    times: Range<f64>,
}

/// The times of a batch.
trait Times: Copy {
    fn one(self, index: usize) -> f64;

    /// Evaluates `run` from index `from` on, into `groups`, for as long as the times stay in its
    /// span, and returns how many did. The group that leaves the span is written too.
    fn follow<S: Simd, P: Point>(
        self,
        simd: S,
        from: usize,
        run: &Run<'_, P>,
        groups: &mut [[P; 4]],
    ) -> usize;

    /// The `spare.len()` from `index` on, in `spare` if they are stored nowhere else.
    fn block<'a>(&'a self, index: usize, spare: &'a mut [f64]) -> &'a [f64];
}

impl Times for &[f64] {
    #[inline(always)]
    fn one(self, index: usize) -> f64 {
        self[index]
    }

    #[inline(always)]
    fn follow<S: Simd, P: Point>(
        self,
        simd: S,
        from: usize,
        run: &Run<'_, P>,
        groups: &mut [[P; 4]],
    ) -> usize {
        let Frame {
            origin,
            width,
            centre,
        } = run.frame;
        let mut done = 0;
        for (group, &t) in groups.iter_mut().zip(self[from..].as_chunks().0) {
            let t = simd.pack(t);
            let x = simd.div(simd.sub(t, simd.splat(origin)), simd.splat(width));
            four_points(
                simd,
                run.coefficients,
                simd.sub(x, simd.splat(centre)),
                group,
            );
            let within = simd.within(t, simd.splat(run.times.start), simd.splat(run.times.end));
            if within != 0b1111 {
                return done + within.trailing_ones() as usize;
            }
            done += 4;
        }
        done
    }

    #[inline(always)]
    fn block<'a>(&'a self, index: usize, spare: &'a mut [f64]) -> &'a [f64] {
        &self[index..][..spare.len()]
    }
}

impl Times for Grid {
    #[inline(always)]
    fn one(self, index: usize) -> f64 {
        if index + 1 == self.count {
            return self.end;
        }
        self.start + index as i64 as f64 * self.step
    }

    #[inline(always)]
    fn follow<S: Simd, P: Point>(
        self,
        simd: S,
        from: usize,
        run: &Run<'_, P>,
        groups: &mut [[P; 4]],
    ) -> usize {
        // Here the length of the run can be worked out, and u grows by equal steps.
        let first = self.one(from);
        let steps = nearest_whole((run.times.end - first) / self.step).0 as usize;
        let count = steps + usize::from(self.one(from + steps) < run.times.end);
        let count = count.min(4 * groups.len());
        let (first, step) = (
            simd.splat(run.frame.u(first)),
            simd.splat(self.step / run.frame.width),
        );
        let mut indices = simd.pack([0.0, 1.0, 2.0, 3.0]);
        for group in &mut groups[..count.div_ceil(4)] {
            four_points(
                simd,
                run.coefficients,
                simd.mul_add(indices, step, first),
                group,
            );
            indices = simd.sub(indices, simd.splat(-4.0));
        }
        count
    }

    #[inline(always)]
    fn block<'a>(&'a self, index: usize, spare: &'a mut [f64]) -> &'a [f64] {
        for (offset, t) in spare.iter_mut().enumerate() {
            *t = self.one(index + offset);
        }
        spare
    }
}

struct Batch<'a, C, L, T> {
    curve: &'a C,
    timeline: L,
    times: T,
}

impl<C: Piecewise, L: Timeline, T: Times, const N: usize> Kernel<[C::Value; N]>
    for Batch<'_, C, L, T>
{
    #[inline(always)]
    fn run<S: Simd>(self, simd: S, out: &mut [[C::Value; N]]) {
        let mut done = 0;
        while done < out.len() {
            let run = if N == 1 {
                self.run_in_span(simd, done, out.as_flattened_mut())
            } else {
                0
            };
            done += if run > 0 {
                run
            } else {
                self.scattered(simd, done, out)
            };
        }
    }
}

impl<'a, C: Piecewise, L: Timeline, T: Times> Batch<'a, C, L, T> {
    fn new(curve: &'a C, timeline: L, times: T) -> Self {
        Self {
            curve,
            timeline,
            times,
        }
    }

    /// Evaluates a block of times from index `from` on, in any order, and returns how many.
    ///
    /// The first pass finds their places, four at a time. The second can then have the loads of
    /// many spans under way at once.
    #[inline(always)]
    fn scattered<const N: usize>(
        &self,
        simd: impl Simd,
        from: usize,
        out: &mut [[C::Value; N]],
    ) -> usize {
        let count = BLOCK.min(out.len() - from);
        let out = &mut out[from..][..count];
        let mut spare = [0.0; BLOCK];
        let times = self.times.block(from, &mut spare[..count]);

        // An array for each field lets the first pass vectorise, and unused ones vanish.
        let mut spans = [0; BLOCK];
        let (mut us, mut rates, mut sinces) = ([0.0; BLOCK], [0.0; BLOCK], [0.0; BLOCK]);
        let mut inner = 0;
        for i in 0..count {
            let place = inner_place::<C, N>(self.timeline, times[i]);
            let is_inner = self.timeline.is_inner(times[i]);
            spans[i] = if is_inner { place.span } else { 0 };
            (us[i], rates[i], sinces[i]) = (place.u, place.rate, place.since);
            inner += usize::from(is_inner);
        }
        let place = |i: usize| Place {
            span: spans[i],
            u: us[i],
            rate: rates[i],
            since: sinces[i],
        };
        let mut done = 0;
        // Four results at a time are stored as whole vectors, if the registers can hold their sums.
        if const { N == 1 && C::Marker::DEGREE <= 3 } {
            for group in out.as_chunks_mut::<4>().0 {
                *group = each_lane!(lane => self.curve.at_place(simd, place(done + lane)));
                done += 4;
            }
        }
        for (i, out) in (done..).zip(&mut out[done..]) {
            *out = self.curve.at_place(simd, place(i));
        }
        if inner < count {
            mend_edges(self.curve, self.timeline, times, out);
        }
        count
    }

    /// Evaluates positions from index `from` on for as long as their times stay in one span, and
    /// returns how many. It does none if the run looks short.
    #[inline(always)]
    fn run_in_span<S: Simd>(&self, simd: S, from: usize, out: &mut [C::Value]) -> usize {
        let last = out.len() - 1;
        if from + SHORTEST_RUN > last {
            return 0;
        }
        // The first time may be on a knot, where its span is in doubt.
        let probe = self.times.one(from + SHORTEST_RUN - 1);
        if !self.timeline.is_inner(probe) {
            return 0;
        }
        let span = self.timeline.quick_place(probe).span;
        let (low, high) = (self.timeline.knot(span), self.timeline.knot(span + 1));
        let low = if low > self.timeline.domain().0 {
            low
        } else {
            low.next_up()
        };
        if !(low..high).contains(&self.times.one(from)) || self.curve.is_delicate(span) {
            return 0;
        }

        let polynomial = self.curve.polynomial(simd, span);
        let run = Run {
            coefficients: polynomial.coefficients.as_ref(),
            frame: self.timeline.frame(span),
            times: low..high,
        };
        let groups = out[from..last].as_chunks_mut().0;
        self.times.follow(simd, from, &run, groups)
    }
}

#[cold]
#[inline(never)]
fn mend_edges<C: Piecewise, const N: usize>(
    curve: &C,
    timeline: impl Timeline,
    times: &[f64],
    out: &mut [[C::Value; N]],
) {
    for (&t, out) in times.iter().zip(out) {
        if !timeline.is_inner(t) {
            *out = at_edge(curve, timeline, t);
        }
    }
}
