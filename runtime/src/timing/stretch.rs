//! Cutting a path into stretches, and finding where the motion must stop between them.
//!
//! A straight span is cut where it turns back, and measured by distance. Its motion is then an exact
//! trapezoid, however its parameter runs. A curved span is cut where its pace is least, if that is
//! slow. Around a standstill of the parameter it is straight to within rounding, and that part is
//! treated as a line. A part of no length is left out.

use alloc::vec::Vec;

use super::error::TimingError;
use super::path::{Axes, Path, size, slope_in_cell};
use crate::math::magnitude::norm;
use crate::math::value_and_slope;
use crate::spline::geometry::roots::{extrema_of_axis, extrema_of_norm};

/// Directions that differ by less than this angle are the same: the velocity jumps by no more than
/// the promise allows.
const SMOOTH: f64 = 1e-9;

/// Far from the origin, rounding bends a line by more. It excuses no angle beyond this.
const BENT_BY_ROUNDING: f64 = 1e-7;

/// Shares of a span's greatest pace: below the first it is cut, and below the second it may be
/// straight there.
const SLOW: f64 = 0.125;
const STILL: f64 = 1e-4;

#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub span: usize,
    /// Where it starts and ends, in the span's u.
    pub range: [f64; 2],
    pub line: Option<Line>,
    /// Whether it goes on in the direction in which the stretch before it ended.
    pub is_smooth: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub direction: Vec<f64>,
    /// The distance from the stretch's start, as a polynomial in u.
    pub distance: Vec<f64>,
    pub length: f64,
}

impl Stretch {
    /// The unit vector along it at its start (0) or end (1). NaN where its parameter stands still.
    fn direction<'a>(&'a self, path: &'a Path, end: usize) -> impl Iterator<Item = f64> + Clone {
        let slopes = path.slope(self.span, self.range[end]);
        let pace = norm(slopes.clone());
        let along = move |(axis, slope)| {
            self.line
                .as_ref()
                .map_or(slope / pace, |line| line.direction[axis])
        };
        slopes.enumerate().map(along)
    }
}

struct Cutter<'a> {
    path: &'a Path,
    all: Vec<Stretch>,
    span: usize,
    /// The rounding in the span's coordinates.
    rounding: f64,
    /// The angle that rounding excuses at the end of the last stretch.
    slack: f64,
}

pub(super) fn stretches(path: &Path) -> Result<Vec<Stretch>, TimingError> {
    let all = Vec::with_capacity(path.spans.len());
    let mut cutter = Cutter {
        path,
        all,
        span: 0,
        rounding: 0.0,
        slack: 0.0,
    };
    for span in 0..path.spans.len() {
        let size = norm(path.axes(span).map(size));
        let reach = norm(path.axes(span).map(|polynomial| polynomial[path.degree])) + size;
        let rounding = 4.0 * f64::EPSILON * reach;
        check_joined(path, span, 256.0 * (rounding + cutter.rounding))?;
        (cutter.span, cutter.rounding) = (span, rounding);
        if size > rounding {
            cutter.cut_span(size);
        }
    }
    Ok(cutter.all)
}

/// Fails if `span` starts further than `tolerance` from the end of the one before.
fn check_joined(path: &Path, span: usize, tolerance: f64) -> Result<(), TimingError> {
    if span == 0 || path.degree > 0 && !path.spans[span].follows_repeat {
        return Ok(());
    }
    let pairs = path.axes(span - 1).zip(path.axes(span));
    let distance = norm(pairs.map(|(a, b)| value_and_slope(b, -0.5).0 - value_and_slope(a, 0.5).0));
    if distance <= tolerance {
        return Ok(());
    }
    let parameter = path.spans[span].knots[0];
    Err(TimingError::Jump {
        parameter,
        distance,
    })
}

impl Cutter<'_> {
    fn cut_span(&mut self, size: f64) {
        if self.add_line([-0.5, 0.5]) {
            return;
        }
        let slack = self.slack_at(size);
        let mut from = -0.5;
        for (u, pace) in self.slow_places() {
            if u < from {
                continue;
            }
            let around = |radius: f64| [(u - radius).max(from), (u + radius).min(0.5)];
            let radii = (2..40).map(|halvings| 1.0 / (1_u64 << halvings) as f64);
            let mut ranges = radii.take_while(|_| pace < STILL).map(around);
            let still =
                ranges.find(|&range| self.is_point(range) || self.direction_of(range).is_some());
            let [left, right] = still.unwrap_or([u; 2]);
            self.add_curve([from, left], slack);
            if still.is_some() && !self.add_line([left, right]) {
                self.slack = BENT_BY_ROUNDING;
            }
            from = right;
        }
        self.add_curve([from, 0.5], slack);
    }

    /// The angle that rounding excuses where the slope has this length.
    fn slack_at(&self, pace: f64) -> f64 {
        (16.0 * self.rounding / pace).min(BENT_BY_ROUNDING)
    }

    /// The slope of each axis, end to end, in powers of (u − `origin`)/`unit`.
    fn slopes(&self, origin: f64, unit: f64) -> Vec<f64> {
        let mut slopes = alloc::vec![0.0; self.path.degree * self.path.dimension];
        for (polynomial, slope) in self
            .path
            .axes(self.span)
            .zip(slopes.chunks_exact_mut(self.path.degree))
        {
            slope_in_cell(polynomial, origin, unit, slope);
        }
        slopes
    }

    /// Each u at which the pace under the metric has a minimum that is slow, in order, and the pace
    /// there as a share of the greatest.
    fn slow_places(&self) -> Vec<(f64, f64)> {
        let (path, mut slopes) = (self.path, self.slopes(0.0, 1.0));
        for (slope, factor) in slopes.chunks_exact_mut(path.degree).zip(&path.metric) {
            slope.iter_mut().for_each(|c| *c *= factor);
        }
        let roots = extrema_of_norm(&Axes(&slopes, path.dimension));
        let greatest = path.length(path.axes(self.span).map(size));
        let places = [-0.5].into_iter().chain(roots.iter()).chain([0.5]);
        let places: Vec<_> = places
            .map(|u| (u, path.length(path.slope(self.span, u)) / greatest))
            .collect();
        let is_least = |index: usize, pace: f64| {
            let near = &places[index.saturating_sub(1)..places.len().min(index + 2)];
            pace < SLOW && near.iter().all(|other| pace <= other.1)
        };
        let least = places
            .iter()
            .enumerate()
            .filter(|(index, place)| is_least(*index, place.1));
        least.map(|(_, &place)| place).collect()
    }

    /// Whether the span moves by no more than rounding over `range`. Its direction there is noise.
    fn is_point(&self, [from, to]: [f64; 2]) -> bool {
        let slopes = self.slopes(0.5 * (from + to), 0.5 * (to - from));
        let axes = slopes.chunks_exact(self.path.degree);
        (to - from) * norm(axes.map(|slope| slope.iter().map(|c| c.abs()).sum())) <= self.rounding
    }

    /// The direction of the span over `range` and the angle that rounding excuses there, if it is
    /// straight to within that angle.
    fn direction_of(&self, [from, to]: [f64; 2]) -> Option<(Vec<f64>, f64)> {
        // The slope in powers of a variable that runs from −1 to 1.
        let (k, slopes) = (
            self.path.degree,
            self.slopes(0.5 * (from + to), 0.5 * (to - from)),
        );
        let row = |i: usize| slopes.chunks_exact(k).map(move |slope| slope[i]);
        let longest = (0..k).max_by(|&a, &b| norm(row(a)).total_cmp(&norm(row(b))))?;
        let length = norm(row(longest));
        let direction: Vec<_> = row(longest).map(|c| c / length).collect();
        let across = |i| {
            let along: f64 = row(i).zip(&direction).map(|(c, d)| c * d).sum();
            norm(row(i).zip(&direction).map(move |(c, d)| c - along * d))
        };
        let (strays, slack) = ((0..k).map(across).sum::<f64>(), self.slack_at(length));
        (strays <= slack * length).then_some((direction, slack))
    }

    /// If the span is straight over `range`, adds its parts between reversals, and returns true.
    fn add_line(&mut self, [mut from, end]: [f64; 2]) -> bool {
        let Some((direction, slack)) = self.direction_of([from, end]) else {
            return false;
        };
        let (path, span, k) = (self.path, self.span, self.path.degree);
        let along = |i: usize| {
            path.axes(span)
                .zip(&direction)
                .map(|(c, d)| c[i] * d)
                .sum::<f64>()
        };
        let distance: Vec<_> = (0..k).map(along).chain([0.0]).collect();
        // A part that is left out still excuses an angle between its neighbours.
        self.slack = self.slack.max(slack);
        let roots = extrema_of_axis(&Axes(&distance, 1), 0, (from, end));
        for to in roots.iter().chain([end]) {
            let [start, end] = [from, to].map(|u| value_and_slope(&distance, u).0);
            let (sign, length) = ((end - start).signum(), (end - start).abs());
            if length > self.rounding {
                let signed = |numbers: &[f64]| numbers.iter().map(|c| sign * c).collect::<Vec<_>>();
                let mut line = Line {
                    direction: signed(&direction),
                    distance: signed(&distance),
                    length,
                };
                line.distance[k] = -sign * start;
                self.add([from, to], Some(line), slack);
            }
            from = to;
        }
        true
    }

    fn add_curve(&mut self, range: [f64; 2], slack: f64) {
        // A shorter one is the rounding of a root that lies on a knot.
        if range[1] - range[0] > 1e-13 {
            self.add(range, None, slack);
        }
    }

    fn add(&mut self, range: [f64; 2], line: Option<Line>, slack: f64) {
        let mut stretch = Stretch {
            span: self.span,
            range,
            line,
            is_smooth: false,
        };
        if let Some(last) = self.all.last() {
            let pairs = last
                .direction(self.path, 1)
                .zip(stretch.direction(self.path, 0));
            let angle = norm(pairs.map(|(before, after)| after - before));
            stretch.is_smooth = angle <= SMOOTH + 2.0 * (slack + self.slack);
        }
        self.all.push(stretch);
        self.slack = slack;
    }
}
