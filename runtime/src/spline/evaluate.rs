//! Evaluating any curve at one time, or at many.

use super::curve::Curve;
use super::degree::DegreeMarker;
use super::error::{Error, check_length};
use super::point::{Arithmetic, Point};
use super::simd::{Kernel, Portable, Simd, dispatch};
use super::timeline::{Grid, Place, Timeline};

/// The position and the first N − 1 derivatives at `t`.
#[inline(always)]
pub(super) fn at_time<C: Curve, const N: usize>(curve: &C, t: f64) -> [C::Point; N] {
    let timeline = curve.timeline();
    let (start, end) = timeline.domain();
    if t > start && t < end {
        curve.at_place(Portable, timeline.inner_place(t, jumps::<C, N>()))
    } else {
        at_own_edge(curve, t)
    }
}

#[cold]
#[inline(never)]
fn at_own_edge<C: Curve, const N: usize>(curve: &C, t: f64) -> [C::Point; N] {
    at_edge(curve, curve.timeline(), t)
}

/// Whether one of the first N orders jumps at a simple knot.
#[inline(always)]
const fn jumps<C: Curve, const N: usize>() -> bool {
    N > C::Degree::DEGREE
}

/// A time that is not strictly inside the domain. Centred polynomials are not exact at their ends,
/// so a curve that ends on a control point gives that point itself.
#[inline(always)]
fn at_edge<C: Curve, const N: usize>(curve: &C, timeline: impl Timeline, t: f64) -> [C::Point; N] {
    let Some((place, end)) = timeline.place(t) else {
        return [C::Point::nan(); N];
    };
    let mut orders: [_; N] = curve.at_place(Portable, place);
    if let Some(position) = orders.first_mut()
        && let Some(point) = end.and_then(|end| curve.end_point(end))
    {
        *position = point;
    }
    orders
}

pub(super) fn at_times<C: Curve, const N: usize>(
    curve: &C,
    times: &[f64],
    out: &mut [[C::Point; N]],
) -> Result<(), Error> {
    check_length("outputs", out.len(), times.len())?;
    dispatch(Batch::new(curve, curve.timeline(), times, out));
    Ok(())
}

pub(super) fn on_grid<C: Curve, const N: usize>(curve: &C, out: &mut [[C::Point; N]]) {
    let (timeline, grid) = curve.timeline().grid(out.len());
    dispatch(Batch::new(curve, timeline, grid, out));
}

/// A batch at `times`, or on a grid, that takes the portable path on every CPU. It lets tests and
/// benchmarks reach that path.
pub fn portable_batch<C: Curve, const N: usize>(
    curve: &C,
    times: Option<&[f64]>,
    out: &mut [[C::Point; N]],
) {
    let (clock, grid) = curve.timeline().grid(out.len());
    match times {
        Some(times) => Batch::new(curve, curve.timeline(), times, out).run(Portable),
        None => Batch::new(curve, clock, grid, out).run(Portable),
    }
}

/// The times of a batch.
trait Times: Copy {
    fn one(self, index: usize) -> f64;

    /// The four from `index` on, none of which is the last.
    fn four<S: Simd>(self, simd: S, index: usize) -> S::Lanes;

    /// The `spare.len()` from `index` on, in `spare` if they are stored nowhere else.
    fn block<'a>(&'a self, index: usize, spare: &'a mut [f64]) -> &'a [f64];
}

impl Times for &[f64] {
    #[inline(always)]
    fn one(self, index: usize) -> f64 {
        self[index]
    }

    #[inline(always)]
    fn four<S: Simd>(self, simd: S, index: usize) -> S::Lanes {
        let mut four = [0.0; 4];
        four.copy_from_slice(&self[index..index + 4]);
        simd.pack(four)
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
    fn four<S: Simd>(self, simd: S, index: usize) -> S::Lanes {
        let first = simd.splat(index as i64 as f64);
        let indices = simd.sub(first, simd.pack([0.0, -1.0, -2.0, -3.0]));
        simd.mul_add(indices, simd.splat(self.step), simd.splat(self.start))
    }

    #[inline(always)]
    fn block<'a>(&'a self, index: usize, spare: &'a mut [f64]) -> &'a [f64] {
        for (offset, t) in spare.iter_mut().enumerate() {
            *t = self.one(index + offset);
        }
        spare
    }
}

/// How many times are looked up before any is evaluated, when they are scattered.
const BLOCK: usize = 64;

/// The fewest times in a row in one span that repay spreading its coefficients over the lanes.
const SHORTEST_RUN: usize = 12;

struct Batch<'a, C: Curve, L, T, const N: usize> {
    curve: &'a C,
    timeline: L,
    times: T,
    out: &'a mut [[C::Point; N]],
}

impl<C: Curve, L: Timeline, T: Times, const N: usize> Kernel for Batch<'_, C, L, T, N> {
    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) {
        let mut done = 0;
        while done < self.out.len() {
            let run = if N == 1 {
                self.run_in_span(simd, done)
            } else {
                0
            };
            done += if run > 0 {
                run
            } else {
                self.scattered(simd, done)
            };
        }
    }
}

impl<'a, C: Curve, L: Timeline, T: Times, const N: usize> Batch<'a, C, L, T, N> {
    fn new(curve: &'a C, timeline: L, times: T, out: &'a mut [[C::Point; N]]) -> Self {
        Self {
            curve,
            timeline,
            times,
            out,
        }
    }

    /// Evaluates a block of times from index `from` on, in any order, and returns how many.
    ///
    /// The first pass finds their places, four at a time. The second can then have the loads of
    /// many spans under way at once.
    #[inline(always)]
    fn scattered(&mut self, simd: impl Simd, from: usize) -> usize {
        let count = BLOCK.min(self.out.len() - from);
        let out = &mut self.out[from..][..count];
        let mut spare = [0.0; BLOCK];
        let times = self.times.block(from, &mut spare[..count]);
        let (start, end) = self.timeline.domain();

        let (mut spans, mut us, mut rates) = ([0; BLOCK], [0.0; BLOCK], [0.0; BLOCK]);
        let mut inside = 0;
        for (i, &t) in times.iter().enumerate() {
            let place = self.timeline.inner_place(t, jumps::<C, N>());
            (spans[i], us[i], rates[i]) = (place.span, place.u, place.rate);
            inside += usize::from((t > start) & (t < end));
        }
        for (i, out) in out.iter_mut().enumerate() {
            let (span, u, rate) = (spans[i], us[i], rates[i]);
            *out = self.curve.at_place(simd, Place { span, u, rate });
        }
        if inside < count {
            mend_edges(self.curve, self.timeline, times, out);
        }
        count
    }

    /// Evaluates positions from index `from` on for as long as their times stay in one span, and
    /// returns how many. It does none if the run looks short.
    ///
    /// Four points of D coordinates fill D vectors exactly, so no lane is idle and the results are
    /// stored as they are. A group that leaves the span is written too, and then written again.
    #[inline(always)]
    fn run_in_span<S: Simd>(&mut self, simd: S, from: usize) -> usize {
        let last = self.out.len() - 1;
        if from + SHORTEST_RUN > last {
            return 0;
        }
        let span = self.timeline.inner_place(self.times.one(from), true).span;
        let low = self.timeline.knot(span);
        let low = if low > self.timeline.domain().0 {
            low
        } else {
            low.next_up()
        };
        let high = self.timeline.knot(span + 1);
        if !(low..high).contains(&self.times.one(from + SHORTEST_RUN - 1)) {
            return 0;
        }

        let coefficients = self.curve.polynomial(simd, span).coefficients;
        let frame = self.timeline.frame(span);
        let (low, high) = (simd.splat(low), simd.splat(high));
        let mut index = from;
        for group in self.out[from..last].as_chunks_mut::<4>().0 {
            let t = self.times.four(simd, index);
            let x = simd.div(
                simd.sub(t, simd.splat(frame.origin)),
                simd.splat(frame.width),
            );
            let u = simd.unpack(simd.sub(x, simd.splat(frame.centre)));
            four_points(simd, coefficients.as_ref(), u, group.as_flattened_mut());
            let within = simd.within(t, low, high);
            if within != 0b1111 {
                return index - from + within.trailing_ones() as usize;
            }
            index += 4;
        }
        index - from
    }
}

/// Horner's rule at four values of u, with the coordinates of the four results side by side.
#[inline(always)]
fn four_points<S: Simd, P: Point>(simd: S, coefficients: &[P], u: [f64; 4], out: &mut [P]) {
    let dimension = P::DIMENSION;
    for vector in 0..dimension {
        let [a, b, c, d] = [4 * vector, 4 * vector + 1, 4 * vector + 2, 4 * vector + 3];
        let points = [a / dimension, b / dimension, c / dimension, d / dimension];
        let axes = [a % dimension, b % dimension, c % dimension, d % dimension];
        let u = simd.pack([u[points[0]], u[points[1]], u[points[2]], u[points[3]]]);
        let mut sum = simd.splat(0.0);
        for (row, coefficient) in coefficients.iter().enumerate() {
            let lanes = simd.pack(Point::from_fn(|lane| coefficient.coordinate(axes[lane])));
            sum = if row == 0 {
                lanes
            } else {
                simd.mul_add(sum, u, lanes)
            };
        }
        for (lane, value) in simd.unpack(sum).into_iter().enumerate() {
            out[points[lane]].set_coordinate(axes[lane], value);
        }
    }
}

#[cold]
#[inline(never)]
fn mend_edges<C: Curve, const N: usize>(
    curve: &C,
    timeline: impl Timeline,
    times: &[f64],
    out: &mut [[C::Point; N]],
) {
    let (start, end) = timeline.domain();
    for (&t, out) in times.iter().zip(out) {
        if !(t > start && t < end) {
            *out = at_edge(curve, timeline, t);
        }
    }
}
