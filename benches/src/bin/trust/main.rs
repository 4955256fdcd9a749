//! Interpolation and fitting against scipy, for right answers rather than for speed.
//!
//! The arguments are the number of problems, 120,000 by default, and the first seed. Every case in
//! which knotsmith is wrong, or refuses what scipy has right to 9 digits, goes to standard error.

mod judge;
mod problem;

use std::process::ExitCode;

use f256::f256 as Big;
use knotsmith::spline::{Curve, Ends, Fit, SplineError};
use knotsmith::{Degree, DegreeMarker, NonUniformBSpline};
use knotsmith_benches::python;

use judge::{Truth, float};
use problem::{Problem, TASKS, Task};

/// A curve is right if it is off by no more than this share, beside the data's own rounding.
const RIGHT: f64 = 1e-6;

/// A curve's exact knots, and its values at the sample times by every route.
struct Answer {
    knots: Vec<Big>,
    times: Vec<f64>,
    values: Vec<Vec<f64>>,
}

/// The data's times, then four in each span.
fn sample_times(problem: &Problem, knots: &[f64]) -> Vec<f64> {
    let spans = knots[problem.degree..knots.len() - problem.degree].windows(2);
    let inside =
        spans.flat_map(|span| [0.04, 0.3, 0.6, 0.9].map(|x| span[0] + x * (span[1] - span[0])));
    problem.times.iter().copied().chain(inside).collect()
}

fn routes(
    curve: &impl Curve<Point = f64>,
    prepared: &impl Curve<Point = f64>,
    times: &[f64],
) -> Vec<Vec<f64>> {
    let mut batch = times.to_vec();
    prepared
        .eval_into(times, &mut batch)
        .expect("equal lengths");
    vec![times.iter().map(|&t| curve.eval(t)).collect(), batch]
}

fn ours<K: DegreeMarker>(problem: &Problem) -> Result<Answer, SplineError> {
    let Problem {
        task,
        times,
        values,
        ends: [start, end],
        count,
        ..
    } = problem;
    let mut fit = Fit::new(times, values)
        .weights(&problem.weights)
        .start(start)
        .end(end);
    if let Some((order, strength)) = problem.smoothing {
        fit = fit.smoothing(order, strength);
    }
    if !task.is_in_scipy() {
        let curve = match task {
            Task::PeriodicFit => fit.periodic(
                K::default(),
                *count,
                1.02 * (times[times.len() - 1] - times[0]),
            )?,
            _ => fit.clamped(K::default(), *count)?,
        };
        let rounded: Vec<_> = curve.knots().collect();
        let steps = |knot: &f64| Big::from(((knot - times[0]) / curve.spacing()).round());
        let exact = |knot| Big::from(times[0]) + steps(knot) * Big::from(curve.spacing());
        let times = sample_times(problem, &rounded);
        return Ok(Answer {
            knots: rounded.iter().map(exact).collect(),
            values: routes(&curve, &curve.prepare(), &times),
            times,
        });
    }
    let through = |ends| NonUniformBSpline::interpolate(K::default(), times, values, ends);
    let curve = match task {
        Task::NotAKnot => through(Ends::NotAKnot),
        Task::Natural => through(Ends::Natural),
        Task::Periodic => through(Ends::Periodic),
        Task::Derivatives => through(Ends::Derivatives { start, end }),
        _ => fit.on_knots(K::default(), problem.knots.clone()),
    }?;
    assert_eq!(curve.knots(), problem.knots);
    let times = sample_times(problem, &problem.knots);
    Ok(Answer {
        knots: exactly(&problem.knots),
        values: routes(&curve, &curve.prepare(), &times),
        times,
    })
}

fn exactly(numbers: &[f64]) -> Vec<Big> {
    numbers.iter().map(|&x| x.into()).collect()
}

/// scipy's values at the sample times; none where it raises an error or lacks the task.
fn scipy(problems: &[Problem]) -> Vec<Vec<f64>> {
    let arrays = |problem: &Problem| {
        let flat = |end: usize| {
            problem.ends[end]
                .iter()
                .flat_map(|&(r, x)| [r as f64, x])
                .collect()
        };
        let strength = problem.smoothing.map_or(0.0, |(_, strength)| strength);
        let samples = match problem.task.is_in_scipy() {
            true => sample_times(problem, &problem.knots),
            false => vec![],
        };
        let Problem {
            times,
            values,
            weights,
            knots,
            ..
        } = problem;
        let head = vec![
            f64::from(problem.task as u8),
            problem.degree as f64,
            strength,
        ];
        [
            head,
            times.clone(),
            values.clone(),
            weights.clone(),
            knots.clone(),
            flat(0),
            flat(1),
            samples,
        ]
    };
    let arrays: Vec<_> = problems.iter().flat_map(arrays).collect();
    python("trust", &Vec::from_iter(arrays.iter().map(Vec::as_slice)))
}

/// A function from a curve's values at `times` to its greatest error. That is a share of the data's
/// spread, or of the true curve's swing within the span where that is larger.
fn measure(problem: &Problem, knots: Vec<Big>, times: &[f64]) -> impl Fn(&[f64]) -> f64 + use<> {
    let least = problem.values.iter().copied().fold(f64::INFINITY, f64::min);
    let most = problem
        .values
        .iter()
        .copied()
        .fold(f64::NEG_INFINITY, f64::max);
    let rounding = 16.0 * f64::EPSILON * least.abs().max(most.abs());
    let truth = Truth::new(problem, knots);
    let exact: Vec<_> = (times.iter())
        .map(|&t| truth.as_ref().map_or(Big::NAN, |truth| truth.at(t.into())))
        .collect();
    let swing = |&x: &Big| {
        float(x - Big::from(least.midpoint(most)))
            .abs()
            .max(most - least)
    };
    let (at_data, in_spans) = exact.split_at(problem.times.len());
    let by_span = in_spans
        .chunks(4)
        .flat_map(|span| [span.iter().map(swing).fold(0.0, f64::max); 4]);
    let scales: Vec<_> = at_data.iter().map(swing).chain(by_span).collect();
    move |found| {
        let share = |i: usize| match float(Big::from(found[i]) - exact[i]).abs() - rounding {
            ..=0.0 => 0.0,
            f64::INFINITY => f64::INFINITY,
            error => error / scales[i],
        };
        (0..found.len()).map(share).fold(0.0, f64::max)
    }
}

fn main() -> ExitCode {
    let argument = |index, usual| {
        std::env::args()
            .nth(index)
            .map_or(usual, |text| text.parse().expect("a whole number"))
    };
    let (total, first): (u64, u64) = (argument(1, 120_000), argument(2, 0));
    // For each task: right, refused and wrong, first ours and then scipy's.
    let mut counts = [[0; 6]; TASKS.len()];
    let (mut worst, mut missed) = (0.0_f64, [0; 3]);
    let seeds: Vec<_> = (first..first + total).collect();
    for seeds in seeds.chunks(10_000) {
        let problems: Vec<_> = seeds.iter().map(|&seed| Problem::draw(seed)).collect();
        for ((problem, theirs), seed) in problems.iter().zip(scipy(&problems)).zip(seeds) {
            let solvers = [
                ours::<Degree<1>>,
                ours::<Degree<2>>,
                ours::<Degree<3>>,
                ours::<Degree<4>>,
                ours::<Degree<5>>,
                ours::<Degree<6>>,
                ours::<Degree<7>>,
            ];
            let answer = solvers[problem.degree - 1](problem);
            let error = match &answer {
                Ok(answer) => Some(measure(problem, answer.knots.clone(), &answer.times)),
                Err(_) if theirs.is_empty() => None,
                Err(_) => Some(measure(
                    problem,
                    exactly(&problem.knots),
                    &sample_times(problem, &problem.knots),
                )),
            };
            let (error, label) = (
                error.as_ref(),
                (seed, problem.task, problem.degree, problem.times.len()),
            );
            let our_error = (answer.as_ref().ok().zip(error)).map(|(answer, error)| {
                answer
                    .values
                    .iter()
                    .map(|route| error(route))
                    .fold(0.0, f64::max)
            });
            let their_error = error
                .filter(|_| !theirs.is_empty())
                .map(|error| error(&theirs));
            let verdict =
                |error: Option<f64>| error.map_or(1, |error| if error <= RIGHT { 0 } else { 2 });
            let row = &mut counts[problem.task as usize];
            row[verdict(our_error)] += 1;
            row[3 + verdict(their_error)] += u32::from(problem.task.is_in_scipy());
            worst = worst.max(our_error.unwrap_or(0.0));
            match (answer, our_error, their_error) {
                (_, Some(error), _) if error > RIGHT => {
                    eprintln!("{label:?}: wrong by {error:.1e}")
                }
                (Err(refusal), _, Some(error)) => {
                    for (missed, limit) in missed.iter_mut().zip([RIGHT, 1e-7, 1e-9]) {
                        *missed += u32::from(error <= limit);
                    }
                    if error <= 1e-9 {
                        eprintln!("{label:?}: scipy is off by {error:.1e}, but: {refusal}");
                    }
                }
                _ => {}
            }
        }
    }
    println!("{:<16}{:>27}{:>27}", "", "knotsmith", "scipy");
    println!("{:<16}{}", "", "    right  refused    wrong".repeat(2));
    for (task, row) in TASKS.iter().zip(counts) {
        let cells = row[..if task.is_in_scipy() { 6 } else { 3 }].iter();
        println!(
            "{:<16}{}",
            format!("{task:?}"),
            String::from_iter(cells.map(|count| format!("{count:>9}")))
        );
    }
    println!("Our greatest error: {worst:.1e}");
    println!("Refused by us, and right in scipy to 6, 7 and 9 digits: {missed:?}");
    ExitCode::from(u8::from(worst > RIGHT))
}
