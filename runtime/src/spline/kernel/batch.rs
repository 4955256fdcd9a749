//! Evaluating any curve at many times.

use core::ops::Range;

use super::piecewise::Piecewise;
use super::run::Orders;
use super::simd::{Kernel, Simd, dispatch, portably};
use super::single::{at_edge, inner_place};
use crate::spline::basis::degree::DegreeMarker;
use crate::spline::error::{SplineError, check_length};
use crate::spline::knots::{Frame, Grid, Timeline, nearest_whole};
use crate::spline::point::Point;

pub(crate) fn at_times<C: Piecewise, const N: usize>(
    curve: &C,
    times: &[f64],
    out: &mut [[C::Value; N]],
) -> Result<(), SplineError> {
    check_length("outputs", out.len(), times.len())?;
    dispatch(Batch::new(curve.timeline(), times), curve, out);
    Ok(())
}

pub(crate) fn on_grid<C: Piecewise, const N: usize>(curve: &C, out: &mut [[C::Value; N]]) {
    let (timeline, grid) = curve.timeline().grid(out.len());
    dispatch(Batch::new(timeline, grid), curve, out);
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
        Some(times) => portably(Batch::new(curve.timeline(), times), curve, out),
        None => portably(Batch::new(clock, grid), curve, out),
    }
}

/// How many times are looked up before any is evaluated, when they are scattered.
const BLOCK: usize = 64;

/// The fewest times in a row in one span that repay spreading its coefficients over the lanes.
const SHORTEST_RUN: usize = 12;

/// A span in which several times in a row fall.
struct Run<K: DegreeMarker, P: Point, const N: usize> {
    orders: Orders<K, P, N>,
    frame: Frame,
    /// The span's times. The start of the domain is left out, since it is evaluated apart.
    times: Range<f64>,
}

/// The times of a batch.
trait Times: Copy {
    fn one(self, index: usize) -> f64;

    /// Evaluates `run` from index `from` on, into `groups`, for as long as the times stay in its
    /// span, and returns how many did. The group that leaves the span is written too.
    fn follow<S: Simd, K: DegreeMarker, P: Point, const N: usize>(
        self,
        simd: S,
        from: usize,
        run: &Run<K, P, N>,
        groups: &mut [[[P; N]; 4]],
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
    fn follow<S: Simd, K: DegreeMarker, P: Point, const N: usize>(
        self,
        simd: S,
        from: usize,
        run: &Run<K, P, N>,
        groups: &mut [[[P; N]; 4]],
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
            run.orders
                .at_four(simd, simd.sub(x, simd.splat(centre)), group);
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
    fn follow<S: Simd, K: DegreeMarker, P: Point, const N: usize>(
        self,
        simd: S,
        from: usize,
        run: &Run<K, P, N>,
        groups: &mut [[[P; N]; 4]],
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
            run.orders
                .at_four(simd, simd.mul_add(indices, step, first), group);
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

/// The places of a block. An array for each field lets finding them vectorise.
struct Places {
    spans: [usize; BLOCK],
    us: [f64; BLOCK],
}

struct Batch<L, T> {
    timeline: L,
    times: T,
    /// The span after that of the last run, where sorted times most often go on.
    next: Option<usize>,
}

impl<C: Piecewise, L: Timeline, T: Times, const N: usize> Kernel<C, [C::Value; N]> for Batch<L, T> {
    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S, curve: &C, out: &mut [[C::Value; N]]) {
        let mut places = Places {
            spans: [0; BLOCK],
            us: [0.0; BLOCK],
        };
        let mut done = 0;
        while done < out.len() {
            // Just after a run, the times are likely sorted and only passing through a short span.
            let most = if self.next.is_some() {
                SHORTEST_RUN
            } else {
                BLOCK
            };
            let end = out.len().min(done + most);
            done += match self.run_in_span(simd, curve, done, out) {
                Some(count @ 1..) => count,
                _ => self.scattered(simd, curve, done, &mut places, &mut out[done..end]),
            };
        }
    }
}

impl<L: Timeline, T: Times> Batch<L, T> {
    fn new(timeline: L, times: T) -> Self {
        Self {
            timeline,
            times,
            next: None,
        }
    }

    /// Evaluates a block of times from index `from` on, in any order, and returns how many.
    ///
    /// The first pass finds their places, four at a time. The second can then have the loads of
    /// many spans under way at once.
    #[inline(always)]
    fn scattered<C: Piecewise, const N: usize>(
        &self,
        simd: impl Simd,
        curve: &C,
        from: usize,
        Places { spans, us }: &mut Places,
        out: &mut [[C::Value; N]],
    ) -> usize {
        let count = BLOCK.min(out.len());
        let mut spare = [0.0; BLOCK];
        let times = self.times.block(from, &mut spare[..count]);

        let (mut inner, are_found) = (0, self.timeline.search_together(times, spans));
        for i in 0..count {
            let is_inner = self.timeline.is_inner(times[i]);
            inner += usize::from(is_inner);
            if are_found {
                us[i] = self.timeline.frame(spans[i]).u(times[i]);
            } else {
                let place = inner_place::<C, N>(self.timeline, times[i]);
                (spans[i], us[i]) = (if is_inner { place.span } else { 0 }, place.u);
            }
        }
        for ((out, &t), (&span, &u)) in out.iter_mut().zip(times).zip(spans.iter().zip(&*us)) {
            *out = curve.at_place(simd, self.timeline.place_of(span, u, t));
        }
        if inner < count {
            mend_edges(curve, self.timeline, times, out);
        }
        count
    }

    /// Evaluates times from index `from` on for as long as they stay in one span, and returns how
    /// many. It does none if the run looks short.
    #[inline(always)]
    fn run_in_span<C: Piecewise, const N: usize>(
        &mut self,
        simd: impl Simd,
        curve: &C,
        from: usize,
        out: &mut [[C::Value; N]],
    ) -> Option<usize> {
        let (timeline, last, next) = (self.timeline, out.len() - 1, self.next.take());
        if from + SHORTEST_RUN > last {
            return None;
        }
        // The first time may be on a knot, where its span is in doubt.
        let (first, probe) = (
            self.times.one(from),
            self.times.one(from + SHORTEST_RUN - 1),
        );
        if !timeline.is_inner_alone(probe) {
            return None;
        }
        let span = match next {
            Some(next) if (timeline.knot(next)..timeline.knot(next + 1)).contains(&probe) => next,
            _ => timeline.quick_place(probe).span,
        };
        let (low, high) = (timeline.knot(span), timeline.knot(span + 1));
        // Among scattered times either end alone is a toss-up, so both go into the first branch.
        let margin = if first - low < high - first {
            first - low
        } else {
            high - first
        };
        if !(margin >= 0.0 && first < high) || curve.is_delicate(span) {
            return None;
        }

        let low = if low > timeline.domain().0 {
            low
        } else {
            low.next_up()
        };
        if first < low {
            return None;
        }
        let rate = timeline.place_in(span, 0.0).rate;
        let run = Run {
            orders: Orders::new(&curve.polynomial(simd, span), rate)?,
            frame: timeline.frame(span),
            times: low..high,
        };
        self.next = Some(span + 1).filter(|&next| next < timeline.spans());
        let groups = out[from..last].as_chunks_mut().0;
        Some(self.times.follow(simd, from, &run, groups))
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
