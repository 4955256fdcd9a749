//! Timing a path: against toppra's durations, closed forms, and dense sampling.

mod awkward;
mod random;
mod requests;

use knotsmith::spline::{Curve, Ends, Point};
use knotsmith::timing::{PathLimits, TimedPath};
use knotsmith::{Degree, NonUniformBSpline};
use knotsmith_tests::{array, assert_near, list, number, numbers, vectors};
use serde_json::Value;

const NONE: f64 = f64::INFINITY;

/// Limits in a form that a test can read back: of speed, then of acceleration.
#[derive(Clone, Debug)]
struct Limits {
    lengths: [f64; 2],
    axes: [Vec<f64>; 2],
}

impl Limits {
    fn lengths(dimension: usize, speed: f64, acceleration: f64) -> Self {
        let axes = [0, 1].map(|_| vec![NONE; dimension]);
        Self {
            lengths: [speed, acceleration],
            axes,
        }
    }

    fn axes(speed: &[f64], acceleration: &[f64]) -> Self {
        Self {
            lengths: [NONE; 2],
            axes: [speed.into(), acceleration.into()],
        }
    }

    fn build(&self) -> PathLimits {
        let limits = PathLimits::new()
            .speed(self.lengths[0])
            .acceleration(self.lengths[1]);
        limits
            .axis_speed(&self.axes[0])
            .axis_acceleration(&self.axes[1])
    }

    /// The greatest share of a limit that a velocity (0) or an acceleration (1) uses.
    fn usage(&self, order: usize, value: &[f64]) -> f64 {
        let shares = value
            .iter()
            .zip(&self.axes[order])
            .map(|(x, limit)| x.abs() / limit);
        assert!(value.iter().all(|x| x.is_finite()), "{value:?}");
        shares.fold(length(value) / self.lengths[order], f64::max)
    }

    /// Times `path` from rest to rest, and checks the motion.
    #[track_caller]
    fn time<C: Curve>(&self, path: &C) -> TimedPath<C::Point> {
        let motion = self.build().time(path).unwrap();
        self.check(path, &motion);
        for t in [0.0, motion.duration()] {
            assert_eq!(length(&coordinates(motion.derivatives::<2>(t)[1])), 0.0);
        }
        motion
    }

    /// The motion follows the whole path, exceeds no limit, and is nearly always at one.
    #[track_caller]
    fn check<C: Curve>(&self, path: &C, motion: &TimedPath<C::Point>) {
        const SAMPLES: usize = 1500;
        let mut states = vec![[motion.eval(0.0); 3]; SAMPLES + 1];
        motion.sample_derivatives_into(&mut states);
        let step = motion.duration() / SAMPLES as f64;
        let times = (0..SAMPLES)
            .map(|i| i as f64 * step)
            .chain([motion.duration()]);
        let samples: Vec<_> = (times.zip(states))
            .map(|(t, state)| Sample {
                parameter: motion.parameter(t),
                on_path: coordinates(path.eval(motion.parameter(t))),
                orders: state.map(coordinates),
            })
            .collect();
        assert_eq!(
            (samples[0].parameter, samples[SAMPLES].parameter),
            path.domain()
        );
        self.check_samples(&samples, step);
    }

    #[track_caller]
    fn check_samples(&self, samples: &[Sample], step: f64) {
        let greatest = |order: usize| {
            samples
                .iter()
                .map(|s| length(&s.orders[order]))
                .fold(0.0, f64::max)
        };
        let (reach, top_speed) = (greatest(0), greatest(1));
        let mut shortfall = 0.0;
        for Sample {
            on_path,
            orders: [p, v, a],
            ..
        } in samples
        {
            let (speed, acceleration) = (self.usage(0, v), self.usage(1, a));
            assert!(
                speed.max(acceleration) <= 1.0 + 1e-9,
                "{speed} and {acceleration} of the limits"
            );
            shortfall += (1.0 - acceleration.max(speed * speed)) / samples.len() as f64;
            assert!(length(&slope(p, on_path, 1.0)) <= 1e-12 * reach + 1e-6 * top_speed * step);
        }
        assert!(
            shortfall < 0.02,
            "short of every limit by {shortfall} on average"
        );

        // A mean over a step keeps the limits too, which shows that nothing jumps between samples.
        for pair in samples.windows(2) {
            assert!(pair[0].parameter <= pair[1].parameter);
            for (order, rounding) in [(0, 1e-14 * reach), (1, 1e-6 * top_speed)] {
                let mean = slope(&pair[0].orders[order], &pair[1].orders[order], step);
                let allowance = self.usage(order, &vec![rounding / step; mean.len()]);
                assert!(
                    self.usage(order, &mean) <= 1.0 + 1e-9 + allowance,
                    "order {order}: {pair:?}"
                );
            }
        }
    }
}

#[derive(Debug)]
struct Sample {
    parameter: f64,
    on_path: Vec<f64>,
    orders: [Vec<f64>; 3],
}

fn coordinates<P: Point>(point: P) -> Vec<f64> {
    (0..P::DIMENSION)
        .map(|axis| point.coordinate(axis))
        .collect()
}

fn length(vector: &[f64]) -> f64 {
    vector.iter().copied().fold(0.0, f64::hypot)
}

fn slope(from: &[f64], to: &[f64], step: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(a, b)| (b - a) / step).collect()
}

type Cubic<const D: usize> = NonUniformBSpline<Degree<3>, Vec<[f64; D]>, Vec<f64>>;

fn path_of<const D: usize>(case: &Value) -> Cubic<D> {
    let points: Vec<_> = list(&case["points"]).iter().map(array).collect();
    NonUniformBSpline::interpolate(Degree, &numbers(&case["times"]), &points, Ends::NotAKnot)
        .unwrap()
}

/// The references are within 0.1% of the least duration, so ours may be that much shorter.
#[track_caller]
fn assert_near_least(duration: f64, least: f64) {
    let ratio = duration / least;
    assert!(
        (0.999..1.01).contains(&ratio),
        "{duration} s against {least} s"
    );
}

#[test]
fn durations_are_within_a_hundredth_of_the_references() {
    let file = vectors("path_timing");
    for case in list(&file["axis"]) {
        let limits = Limits::axes(&numbers(&case["speed"]), &numbers(&case["acceleration"]));
        assert_near_least(
            limits.time(&path_of::<6>(case)).duration(),
            number(&case["duration"]),
        );
    }
    for case in list(&file["norm"]) {
        let limits = Limits::lengths(2, number(&case["speed"]), number(&case["acceleration"]));
        assert_near_least(
            limits.time(&path_of::<2>(case)).duration(),
            number(&case["duration"]),
        );
    }
}

#[test]
fn each_derivative_is_the_slope_of_the_one_before() {
    let path = path_of::<2>(&vectors("path_timing")["norm"][0]);
    let motion = Limits::lengths(2, 3.0, 3.0).time(&path);
    // These times are further than the step from any jump of the acceleration.
    let step = 1e-6;
    for t in [0.31, 1.7, 2.93, 4.4, 6.05] {
        let [before, here, after] = [t - step, t, t + step].map(|t| motion.derivatives::<5>(t));
        for order in 0..4 {
            let expected = slope(&before[order], &after[order], 2.0 * step);
            let error = length(&slope(&expected, &here[order + 1], 1.0));
            assert!(
                error < 1e-6 * (1.0 + length(&expected)),
                "order {order} at {t}"
            );
        }
        let rate = (motion.parameter(t + step) - motion.parameter(t - step)) / (2.0 * step);
        assert_near(motion.parameter_rate(t), rate, 1e-7);
    }
}

#[test]
fn batches_equal_single_calls_and_time_is_held_at_the_ends() {
    let path = path_of::<2>(&vectors("path_timing")["norm"][1]);
    let motion = Limits::lengths(2, 3.0, 3.0).time(&path);
    let times = [3.0, -1.0, 0.2, NONE];
    let mut out = [[0.0; 2]; 4];
    motion.eval_into(&times, &mut out).unwrap();
    assert_eq!(out, times.map(|t| motion.eval(t)));
    let (start, end) = path.domain();
    assert_eq!([out[1], out[3]], [path.eval(start), path.eval(end)]);
    assert!(motion.eval_into(&times[1..], &mut out).is_err());
    assert!(motion.try_eval(-1.0).is_err() && motion.try_eval(f64::NAN).is_err());
    let nan = motion.derivatives::<3>(f64::NAN);
    assert!(nan.as_flattened().iter().all(|x| x.is_nan()));
    assert!(motion.parameter(f64::NAN).is_nan() && motion.parameter_rate(f64::NAN).is_nan());
}
