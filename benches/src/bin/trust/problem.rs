//! Seeded problems, drawn as users have them.

use fastrand::Rng;

/// What is asked for. scipy has the first six.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    NotAKnot,
    Natural,
    Derivatives,
    Periodic,
    LeastSquares,
    SmoothingSpline,
    Penalised,
    FixedEnds,
    PeriodicFit,
}

use Task::*;

pub const TASKS: [Task; 9] = [
    NotAKnot,
    Natural,
    Derivatives,
    Periodic,
    LeastSquares,
    SmoothingSpline,
    Penalised,
    FixedEnds,
    PeriodicFit,
];

impl Task {
    pub fn interpolates(self) -> bool {
        matches!(self, NotAKnot | Natural | Derivatives | Periodic)
    }

    pub fn is_in_scipy(self) -> bool {
        !matches!(self, Penalised | FixedEnds | PeriodicFit)
    }
}

#[derive(Debug)]
pub struct Problem {
    pub task: Task,
    pub degree: usize,
    pub times: Vec<f64>,
    pub values: Vec<f64>,
    pub weights: Vec<f64>,
    /// Pairs of an order and a value, at the start and at the end.
    pub ends: [Vec<(usize, f64)>; 2],
    pub smoothing: Option<(usize, f64)>,
    /// The number of control points of a fit.
    pub count: usize,
    /// Empty where the library spaces the knots evenly.
    pub knots: Vec<f64>,
}

fn decades(rng: &mut Rng, least: f64, most: f64) -> f64 {
    10_f64.powf(least + (most - least) * rng.f64())
}

/// Even, jittered, with steps that differ by up to 10⁶, or in bursts; from 0, from before it, or
/// from a Unix stamp.
fn times(rng: &mut Rng, count: usize) -> Vec<f64> {
    let (least, ratio, pattern) = (
        decades(rng, -3.0, 0.0),
        decades(rng, 0.0, 6.0),
        rng.u8(0..4),
    );
    let mut times = vec![[0.0, 0.0, -1000.0, 1.7e9][rng.usize(0..4)]];
    for index in 1..count {
        let step = match pattern {
            0 => 1.0,
            1 => 1.0 + rng.f64(),
            2 => ratio.powf(rng.f64()),
            _ if rng.f64() < 0.12 => ratio,
            _ => 1.0,
        };
        times.push(times[index - 1] + least * step);
    }
    times
}

/// A line, a wave, a noisy wave or a walk with rests; near the origin or on a map.
fn values(rng: &mut Rng, times: &[f64]) -> Vec<f64> {
    let (size, pattern, pace) = (decades(rng, -1.0, 3.0), rng.u8(0..4), 1.0 + 9.0 * rng.f64());
    let (origin, mut walk) = ([0.0, 0.0, 0.0, 4_581_730.9][rng.usize(0..4)], 0.0);
    let value = |t: &f64| {
        let x = (t - times[0]) / (times[times.len() - 1] - times[0]);
        walk += if rng.u8(0..6) == 0 {
            0.0
        } else {
            rng.f64() - 0.5
        };
        let wave = (pace * x + 1.0).sin();
        origin + size * [x - 0.3, wave, wave + 1e-3 * rng.f64(), walk][usize::from(pattern)]
    };
    times.iter().map(value).collect()
}

impl Problem {
    pub fn draw(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        // Those that scipy lacks are a sixth of the problems.
        let task = TASKS[if seed % 6 == 5 {
            rng.usize(6..9)
        } else {
            rng.usize(0..6)
        }];
        let k = match task {
            SmoothingSpline => 3,
            // At an even degree scipy rounds a loop's knots differently.
            Natural | Periodic => 2 * rng.usize(0..4) + 1,
            _ => rng.usize(1..=7),
        };
        let most = [12, 12, 30, 30, 30, 30, 60, 60, 60, 500][rng.usize(0..10)];
        let count = rng.usize(k + if task == SmoothingSpline { 2 } else { 1 }..=most);
        let times = times(rng, count);
        let mut values = values(rng, &times);
        let duration = times[count - 1] - times[0];
        let rate = (values[count - 1] - values[0]) / duration;
        let mut problem = Self {
            task,
            degree: k,
            weights: vec![1.0; count],
            ends: [vec![], vec![]],
            smoothing: None,
            count: if rng.bool() {
                rng.usize(k + 1..=count)
            } else {
                k + 1 + rng.usize(0..=count / 8)
            },
            knots: vec![],
            times,
            values: vec![],
        };
        let given = |orders: std::ops::Range<usize>, position| -> Vec<_> {
            let value = |order| [position, rate, 0.0][usize::min(order, 2)];
            orders.map(|order| (order, value(order))).collect()
        };
        match task {
            Natural => {
                problem.ends = [(); 2].map(|()| (k.div_ceil(2)..k).map(|r| (r, 0.0)).collect())
            }
            Derivatives => {
                let first = if rng.u8(0..4) == 0 {
                    rng.usize(0..k)
                } else {
                    k / 2
                };
                problem.ends = [given(1..first + 1, 0.0), given(1..k - first, 0.0)];
            }
            Periodic => values[count - 1] = values[0],
            FixedEnds => {
                let mut end =
                    |position| given(rng.usize(0..2)..rng.usize(0..=k.div_ceil(2)), position);
                problem.ends = [end(values[0]), end(values[count - 1])];
            }
            _ => {}
        }
        if !task.interpolates() && rng.u8(0..3) == 0 {
            problem.weights.fill_with(|| decades(rng, -3.0, 3.0));
        }
        if matches!(task, SmoothingSpline | Penalised) || !task.is_in_scipy() && rng.bool() {
            let order = if task == SmoothingSpline {
                2
            } else {
                rng.usize(1..=k.min(4))
            };
            let unit = (duration / count as f64).powi(2 * order as i32 - 1);
            problem.smoothing = Some((
                order,
                unit * decades(rng, -8.0, if task == SmoothingSpline { 8.0 } else { 50.0 }),
            ));
        }
        problem.values = values;
        if task.is_in_scipy() {
            problem.knots = problem.choose_knots(rng.bool());
        }
        problem
    }

    fn choose_knots(&self, evenly: bool) -> Vec<f64> {
        let (times, k, n) = (&self.times, self.degree, self.times.len());
        let spans = self.count - k;
        let inner: Vec<_> = match self.task {
            NotAKnot if k % 2 == 1 => times[k / 2 + 1..n - k / 2 - 1].to_vec(),
            NotAKnot => (times[k / 2..n - k / 2].windows(2))
                .map(|pair| pair[0].midpoint(pair[1]))
                .collect(),
            LeastSquares if evenly => (1..spans)
                .map(|i| times[0] + (times[n - 1] - times[0]) * i as f64 / spans as f64)
                .collect(),
            LeastSquares => (1..spans).map(|i| times[i * (n - 1) / spans]).collect(),
            _ => times[1..n - 1].to_vec(),
        };
        let mut knots = [
            &vec![times[0]; k + 1][..],
            &inner,
            &vec![times[n - 1]; k + 1],
        ]
        .concat();
        if self.task == Periodic {
            let gap = |i: usize| times[i % (n - 1) + 1] - times[i % (n - 1)];
            for i in 0..k {
                knots[k - 1 - i] = knots[k - i] - gap(k * (n - 1) - 1 - i);
                knots[k + n + i] = knots[k + n + i - 1] + gap(i);
            }
        }
        knots
    }
}
