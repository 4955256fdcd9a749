//! Every emitted evaluator of degrees 0 to 25, built and run on the same calls.

use std::sync::LazyLock;

use knotsmith_generator::{Basis, ClampedSpan, MAX_DEGREE, Rational, Table, nearest_f64};
use num_bigint::{BigInt, BigUint};

use crate::tools::{C, CPP, Folder, PYTHON, RUSTC, knotsmith, list, numbers, vectors};

#[derive(Clone, Debug)]
struct Call {
    degree: usize,
    clamped: bool,
    points: Vec<[f64; 2]>,
    start: f64,
    spacing: f64,
    t: f64,
    derivative: usize,
}

#[derive(Clone, Debug)]
enum Answer {
    /// Each coordinate within `fixed` plus `scale` times the float type's epsilon.
    Near {
        value: [f64; 2],
        scale: [f64; 2],
        fixed: f64,
    },
    Refused(&'static str),
}

type Case = (Call, Answer);

fn exactly(value: [f64; 2]) -> Answer {
    Answer::Near {
        value,
        scale: [0.0; 2],
        fixed: 0.0,
    }
}

impl Call {
    /// The first coordinate jumps about the origin. The second does so a million away from it.
    fn new(degree: usize, clamped: bool, spans: usize) -> Self {
        let noise = |i: usize| ((i + degree + 3).pow(3) * 7919 % 2001) as f64 - 1000.0;
        let point = |i| [noise(i), 1e6 + (noise(i + 100) / 64.0).round()];
        Self {
            degree,
            clamped,
            points: (0..degree + spans).map(point).collect(),
            start: -3.0,
            spacing: 2.0,
            t: -3.0,
            derivative: 0,
        }
    }

    fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut call = self.clone();
        change(&mut call);
        call
    }

    /// As the drivers read it.
    fn line(&self) -> String {
        let which = 2 * self.degree + usize::from(self.clamped);
        let mut line = format!("{which} {} {}", self.derivative, self.points.len());
        let times = [self.start, self.spacing, self.t];
        for x in times.iter().chain(self.points.as_flattened()) {
            line += &format!(" {x:?}");
        }
        line + "\n"
    }
}

/// The error that docs/guides/emit.md allows, in epsilons of the points' spread times the gain: the sum of
/// the weights' magnitudes, which is 1 for a position.
const ALLOWED: f64 = 4.0;

/// A call at τ = `ticks`/1024 in `span`, with its answer in integer arithmetic from `table`, which
/// is the span's derivative in plain powers of τ.
fn exact_case(call: &Call, span: usize, ticks: u32, table: &Table) -> Case {
    let call = call.with(|c| c.t += c.spacing * (span as f64 + f64::from(ticks) / 1024.0));
    let horner = |row: &Vec<BigInt>| {
        let terms = row.iter().enumerate();
        terms.fold(BigInt::ZERO, |sum, (i, c)| sum * ticks + (c << (10 * i)))
    };
    let weights: Vec<_> = table.numerators().iter().map(horner).collect();
    let denominator = table.denominator() << (10 * (table.columns() - 1) + call.derivative);
    let round = |numerator| nearest_f64(&Rational::new_raw(numerator, denominator.clone()));
    let gain: BigUint = weights.iter().map(BigInt::magnitude).sum();
    let gain = round(gain.into());
    let points = &call.points[span..=span + call.degree];
    let value = [0, 1].map(|axis| {
        let terms = weights.iter().zip(points);
        round(terms.map(|(w, point)| w * point[axis] as i64).sum())
    });
    let scale = [0, 1].map(|axis| {
        let coordinates = || points.iter().map(|point| point[axis]);
        let spread =
            coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min);
        ALLOWED * gain * spread + value[axis].abs()
    });
    let fixed = 0.0;
    (
        call,
        Answer::Near {
            value,
            scale,
            fixed,
        },
    )
}

/// To degree 6 every kind of span and every derivative; above, those on either side of each change.
static EXACT: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut cases = Vec::new();
    for k in 0..=MAX_DEGREE {
        let (places, orders): (Vec<_>, Vec<_>) = if k <= 6 {
            let places = (0..=k).flat_map(|before| (0..=k).map(move |after| (before, after)));
            (places.collect(), (0..=k).collect())
        } else {
            let ends = [(0, 0), (0, k), (k, 0), (2, 1), (k - 2, k), (k, k - 2)];
            (
                [&ends[..], &[(k - 1, k - 1)]].concat(),
                vec![0, 1, 2, k / 2, k],
            )
        };
        let clamped = places.into_iter().map(|place| (true, place));
        for (clamped, (span, after)) in clamped.chain([(false, (0, 0)), (false, (2, 1))]) {
            let call = Call::new(k, clamped, span + 1 + after);
            let basis = match clamped {
                true => Basis::clamped(ClampedSpan::new(k, call.points.len(), span).unwrap()),
                false => Basis::open(k).unwrap(),
            };
            for &order in &orders {
                let table = basis.derivative(order).unwrap();
                let call = call.with(|c| c.derivative = order);
                for ticks in [0, 389, if after == 0 { 1024 } else { 1023 }] {
                    cases.push(exact_case(&call, span, ticks, &table));
                }
            }
        }
    }
    cases
});

fn scipy_cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for case in list(&vectors("bspline.json")["cases"]) {
        let call = Call {
            degree: case["degree"].as_u64().unwrap() as usize,
            clamped: case["kind"] == "clamped",
            points: numbers(&case["points"]).iter().map(|&x| [x, -x]).collect(),
            start: case["start"].as_f64().unwrap(),
            spacing: case["spacing"].as_f64().unwrap(),
            t: 0.0,
            derivative: 0,
        };
        let values: Vec<_> = list(&case["derivatives"]).iter().map(numbers).collect();
        for order in 0..=call.degree {
            let largest = values.iter().map(|v| v[order].abs()).fold(1.0, f64::max);
            for (t, values) in numbers(&case["times"]).into_iter().zip(&values) {
                let answer = Answer::Near {
                    value: [values[order], -values[order]],
                    scale: [0.0; 2],
                    fixed: 1e-10 * largest,
                };
                cases.push((call.with(|c| (c.t, c.derivative) = (t, order)), answer));
            }
        }
    }
    cases
}

/// A float type, as far as the cases depend on it.
struct Float {
    name: &'static str,
    c_name: &'static str,
    epsilon: f64,
    max: f64,
    least_normal: f64,
    round: fn(f64) -> f64,
}

const F64: Float = Float {
    name: "f64",
    c_name: "double",
    epsilon: f64::EPSILON,
    max: f64::MAX,
    least_normal: f64::MIN_POSITIVE,
    round: |x| x,
};

const F32: Float = Float {
    name: "f32",
    c_name: "float",
    epsilon: f32::EPSILON as f64,
    max: f32::MAX as f64,
    least_normal: f32::MIN_POSITIVE as f64,
    round: |x| (x as f32).into(),
};

fn end_cases(float: &Float) -> Vec<Case> {
    let (round, mut cases) = (float.round, Vec::new());
    let ends = [
        [round(0.3), round(-1e-9)],
        [float.max, float.least_normal / 8.0],
        [round(0.1), -float.max],
    ];
    for k in 0..=MAX_DEGREE {
        // Three times 0.1, divided by 0.1, is over 3.
        for (spans, first, last) in [(3, 0, 2), (7, 1, 2), (2, 2, 1)] {
            let mut call = Call::new(k, true, spans);
            (call.start, call.spacing) = (round(0.7), round(0.1));
            (call.points[0], call.points[k + spans - 1]) = (ends[first], ends[last]);
            let end = round(call.start + round(spans as f64 * call.spacing));
            for (times, point) in [
                ([call.start, -5.0, f64::NEG_INFINITY], ends[first]),
                ([end, float.max, f64::INFINITY], ends[last]),
            ] {
                cases.extend(times.map(|t| (call.with(|c| c.t = t), exactly(point))));
            }
        }
        for (clamped, order) in [(true, k + 1), (false, k + 1), (true, u32::MAX as usize)] {
            let call = Call::new(k, clamped, 3).with(|c| c.derivative = order);
            cases.push((call, exactly([0.0; 2])));
        }
    }
    // Degree 0 shows which span applies on each knot as a caller computes it.
    let steps = Call::new(0, false, 60).with(|c| (c.start, c.spacing) = (round(0.7), round(0.1)));
    for (i, &point) in steps.points.iter().enumerate() {
        let t = round(steps.start + round(i as f64 * steps.spacing));
        cases.push((steps.with(|c| c.t = t), exactly(point)));
    }
    // The square of this spacing is zero, but the acceleration is in range.
    let tiny = float.least_normal.sqrt() / 2f64.powi(30);
    let parabola = Call::new(2, true, 1).with(|c| {
        c.points = vec![[0.0; 2], [0.0; 2], [tiny, 0.0]];
        (c.start, c.spacing, c.derivative) = (0.0, tiny, 2);
    });
    cases.push((parabola, exactly([2.0 / tiny, 0.0])));
    cases
}

fn refused_cases(float: &Float) -> Vec<Case> {
    let mut cases = Vec::new();
    let (nan, infinity) = (f64::NAN, f64::INFINITY);
    for (k, clamped) in [(0, true), (3, true), (3, false), (MAX_DEGREE, true)] {
        let call = Call::new(k, clamped, 2);
        let mut refuse = |cause, call| cases.push((call, Answer::Refused(cause)));
        for count in [0, k] {
            refuse(
                "too few control points",
                call.with(|c| c.points.truncate(count)),
            );
        }
        for spacing in [0.0, -0.5, nan, infinity] {
            refuse("the spacing", call.with(|c| c.spacing = spacing));
        }
        for start in [nan, infinity, -infinity, 1e30] {
            refuse("the domain", call.with(|c| c.start = start));
        }
        refuse("the domain", call.with(|c| c.spacing = float.max));
        refuse("the time is NaN", call.with(|c| c.t = nan));
        for x in [nan, infinity, -infinity] {
            refuse("is not finite", call.with(|c| c.points[k][1] = x));
        }
        if k > 0 {
            let hasty =
                |c: &mut Call| (c.start, c.spacing, c.derivative) = (0.0, float.least_normal, 2);
            refuse("too large", call.with(hasty));
        }
    }
    cases
}

/// Runs every case through the program that `command` starts.
fn check(folder: &Folder, command: &str, float: &Float) {
    let mut cases = [EXACT.clone(), end_cases(float), refused_cases(float)].concat();
    if float.name == "f64" {
        cases.extend(scipy_cases());
    }
    let calls: String = cases.iter().map(|(call, _)| call.line()).collect();
    folder.write("calls", &calls);
    let output = folder.run(command);
    assert_eq!(output.lines().count(), cases.len());
    for ((call, answer), line) in cases.iter().zip(output.lines()) {
        let is_right = match answer {
            Answer::Refused(cause) => line.starts_with("refused") && line.contains(cause),
            Answer::Near {
                value,
                scale,
                fixed,
            } => {
                let found: Vec<f64> = line.split(' ').map_while(|x| x.parse().ok()).collect();
                let is_near =
                    |i: usize| (found[i] - value[i]).abs() <= fixed + scale[i] * float.epsilon;
                found.len() == 2 && is_near(0) && is_near(1)
            }
        };
        assert!(is_right, "found {line}, expected {answer:?} of {call:?}");
    }
}

/// The evaluators `d0` to `d25` in one file, and their functions in the order of [`Call::line`].
fn emit_all(language: &str, float: &Float) -> (String, Vec<String>) {
    let options = format!("--lang {language} --scalar {}", float.name);
    let emit = |k| knotsmith(&format!("emit --degree {k} {options} --name d{k}"));
    let functions = |k| [format!("d{k}_open"), format!("d{k}_clamped")];
    (
        (0..=MAX_DEGREE).map(emit).collect(),
        (0..=MAX_DEGREE).flat_map(functions).collect(),
    )
}

fn check_c(float: &Float) {
    let (mut all, functions) = emit_all("c", float);
    all += &format!("typedef {} real;\n", float.c_name);
    all += &format!("#define EVALUATORS {}\n", functions.join(", "));
    let driver = include_str!("drivers/driver.c");
    let folder = Folder::with(&[("all.c", &all), ("driver.c", driver)]);
    for compiler in [C, CPP] {
        folder.run(&format!("{compiler} -Wdouble-promotion driver.c -o driver"));
        check(&folder, "./driver", float);
    }
}

fn check_rust(float: &Float) {
    let (evaluators, functions) = emit_all("rust", float);
    let arm = |(which, function)| {
        format!(
            "{which} => {function}(points, start, spacing, t, order).map_err(|e| refuse(&e)),\n"
        )
    };
    let all = format!(
        "#![no_std]
        #![forbid(unsafe_code)]
        {evaluators}
        pub type Real = {};
        pub fn evaluate(
            which: usize, points: &[[Real; 2]], [start, spacing, t]: [Real; 3], order: usize,
            refuse: &dyn Fn(&dyn core::error::Error),
        ) -> Result<[Real; 2], ()> {{
            match which {{ {} _ => Err(()) }}
        }}",
        float.name,
        functions.iter().enumerate().map(arm).collect::<String>()
    );
    let driver = include_str!("drivers/driver.rs");
    let folder = Folder::with(&[("all.rs", &all), ("driver.rs", driver)]);
    folder.run(&format!("{RUSTC} --crate-type lib all.rs"));
    folder.run(&format!("{RUSTC} --extern all=liball.rlib driver.rs"));
    check(&folder, "./driver", float);
}

#[test]
fn c_and_cpp_in_f64() {
    check_c(&F64);
}

#[test]
fn c_and_cpp_in_f32() {
    check_c(&F32);
}

#[test]
fn rust_in_f64() {
    check_rust(&F64);
}

#[test]
fn rust_in_f32() {
    check_rust(&F32);
}

#[test]
fn python() {
    let (every, _) = emit_all("python", &F64);
    let driver = include_str!("drivers/driver.py");
    let folder = Folder::with(&[("every.py", &every), ("driver.py", driver)]);
    check(&folder, &format!("{PYTHON} driver.py"), &F64);
}
