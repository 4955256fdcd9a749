//! The functions of `emit --dim`: built in every language, run against exact values, and held to
//! the bounds in their header.

use knotsmith_generator::{Basis, Rational, Table, nearest_f64};
use num_bigint::BigInt;

use crate::tools::{C, CPP, Folder, PYTHON, RUSTC, assert_refused, knotsmith};

const DEGREES: [usize; 10] = [0, 1, 2, 3, 4, 5, 6, 7, 15, 25];
const ENDS: [&str; 3] = ["span", "span_d1", "span_d2"];

/// Every τ is a whole multiple of 2⁻⁶⁰.
const BITS: usize = 60;

/// So many calls in a row have one function and one τ, and so share their exact weights.
const SHAPES: usize = 10;

struct Call {
    /// Of [`DEGREES`], times three, plus the order.
    which: usize,
    tau: f64,
    points: Vec<[f64; 2]>,
}

/// The first coordinate jumps between about −1 and 1, and the second does so far from the origin.
fn calls(round: fn(f64) -> f64) -> Vec<Call> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut calls = Vec::new();
    for which in 0..3 * DEGREES.len() {
        let inner = [(); 5].map(|()| random.u64(..1 << BITS) as f64 / 2f64.powi(BITS as i32));
        for &tau in [&[0.0, 0.5, 1.0][..], &inner]
            .concat()
            .iter()
            .flat_map(|tau| [tau; SHAPES])
        {
            let tau = round(tau);
            let mut jump = || (1.0 - random.f64() / 4.0) * if random.bool() { 1.0 } else { -1.0 };
            let points = (0..=DEGREES[which / 3]).map(|_| [jump(), 1e4 + jump()].map(round));
            let points = points.collect();
            calls.push(Call { which, tau, points });
        }
    }
    calls
}

fn whole(x: f64, bits: usize) -> BigInt {
    BigInt::from((x * 2f64.powi(bits as i32)) as i128)
}

/// The exact weights at `tau` and their denominator, from a `table` in plain powers of τ.
fn weights(table: &Table, tau: f64) -> (Vec<BigInt>, BigInt) {
    let horner = |row: &Vec<BigInt>| {
        let (powers, tau) = (row.iter().enumerate(), whole(tau, BITS));
        powers.fold(BigInt::ZERO, |sum, (i, c)| sum * &tau + (c << (BITS * i)))
    };
    let denominator = table.denominator() << (BITS * (table.columns() - 1));
    (table.numerators().iter().map(horner).collect(), denominator)
}

/// How far `found` is from the weighted sum of `values`, to within 2⁻¹⁰⁰.
fn error(
    (weights, denominator): &(Vec<BigInt>, BigInt),
    values: impl Iterator<Item = f64>,
    found: f64,
) -> f64 {
    let exact: BigInt = values.zip(weights).map(|(x, w)| whole(x, 100) * w).sum();
    let error = whole(found, 100) * denominator - exact;
    nearest_f64(&Rational::new_raw(error, denominator << 100)).abs()
}

/// The factors of the spread in a file's header.
fn bounds(source: &str) -> Vec<f64> {
    let factors = source.split("eps * (").skip(1);
    factors
        .map(|rest| rest.split(' ').next().unwrap().parse().unwrap())
        .collect()
}

/// `build` makes a program of the source and the functions' names, and gives the command to run it.
fn check(language: &str, scalar: &str, build: impl Fn(&Folder, &str, &[String]) -> String) {
    let (epsilon, round): (f64, fn(f64) -> f64) = match scalar {
        "f64" => (f64::EPSILON, |x| x),
        _ => (f32::EPSILON.into(), |x| (x as f32).into()),
    };
    let options = format!("--lang {language} --scalar {scalar} --dim 2");
    let source = DEGREES.map(|k| knotsmith(&format!("emit --degree {k} {options} --name d{k}")));
    let source = source.concat();
    let names = DEGREES.map(|k| ENDS.map(|end| format!("d{k}_{end}")));
    let (calls, bounds) = (calls(round), bounds(&source));
    let line = |call: &Call| {
        let numbers = call.points.as_flattened().iter().map(|x| format!(" {x:?}"));
        let numbers: String = numbers.collect();
        format!(
            "{} {} {:?}{numbers}\n",
            call.which,
            call.points.len(),
            call.tau
        )
    };
    let folder = Folder::with(&[("calls", &calls.iter().map(line).collect::<String>())]);
    let output = folder.run(&build(&folder, &source, names.as_flattened()));
    assert_eq!(output.lines().count(), calls.len());

    let bases = DEGREES.map(|k| Basis::open(k).unwrap());
    let tables = bases.map(|basis| [0, 1, 2].map(|order| basis.derivative(order)));
    let mut worst = vec![0.0_f64; bounds.len()];
    let exact = |calls: &[Call]| {
        let table = tables.as_flattened()[calls[0].which].as_ref().ok();
        table.map(|table| weights(table, calls[0].tau))
    };
    let exact: Vec<_> = calls.chunks(SHAPES).map(exact).collect();
    for (index, (call, line)) in calls.iter().zip(output.lines()).enumerate() {
        let (first, second) = line.split_once(' ').unwrap();
        for (axis, found) in [first, second]
            .map(|x| x.parse::<f64>().unwrap())
            .into_iter()
            .enumerate()
        {
            let Some(exact) = &exact[index / SHAPES] else {
                assert_eq!(found, 0.0);
                continue;
            };
            let values = || call.points.iter().map(|point| point[axis]);
            let spread = values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min);
            let last = if call.which % 3 == 0 {
                0.5 * found.abs()
            } else {
                0.0
            };
            let allowed = epsilon * (bounds[call.which] * spread + last);
            let error = error(exact, values(), found);
            assert!(
                error <= allowed,
                "{} at {}: {error:e}",
                names.as_flattened()[call.which],
                call.tau
            );
            if axis == 0 {
                worst[call.which] = worst[call.which].max(error / allowed);
            }
        }
    }
    // The manual says by how much the bounds exceed what is measured, from the cubic on.
    for (name, share) in names.as_flattened().iter().zip(worst).skip(9) {
        println!(
            "{name} in {scalar}: the bound is {:.1} times the worst error",
            1.0 / share
        );
        assert!(
            (2.0..15.0).contains(&(1.0 / share)),
            "{name}: {}",
            1.0 / share
        );
    }
}

fn check_c(scalar: &str, real: &str) {
    check("c", scalar, |folder, source, names| {
        let driver = include_str!("drivers/spans.c");
        let names = names.join(", ");
        folder.write(
            "a.c",
            &format!("{source}typedef {real} real;\n#define SPANS {names}\n{driver}"),
        );
        folder.run(&format!("{CPP} -fsyntax-only a.c"));
        folder.run(&format!("{C} -Wdouble-promotion a.c -o driver"));
        "./driver".into()
    });
}

fn check_rust(scalar: &str) {
    check("rust", scalar, |folder, source, names| {
        let arm = |(which, name)| format!("{which} => {name}(points.try_into().unwrap(), tau),\n");
        let arms: String = names.iter().enumerate().map(arm).collect();
        let driver = include_str!("drivers/spans.rs");
        let all = format!(
            "{driver}{source}type Real = {scalar};
            fn evaluate(which: usize, points: &[[Real; 2]], tau: Real) -> [Real; 2] {{
                match which {{ {arms} _ => unreachable!() }}
            }}"
        );
        folder.write("driver.rs", &all);
        folder.run(&format!("{RUSTC} driver.rs"));
        "./driver".into()
    });
}

#[test]
fn c_stays_within_its_bounds() {
    check_c("f64", "double");
    check_c("f32", "float");
}

#[test]
fn rust_stays_within_its_bounds() {
    check_rust("f64");
    check_rust("f32");
}

#[test]
fn python_stays_within_its_bounds() {
    check("python", "f64", |folder, source, names| {
        let driver = include_str!("drivers/spans.py");
        folder.write(
            "every.py",
            &format!("{source}SPANS = [{}]\n", names.join(", ")),
        );
        folder.write("driver.py", driver);
        format!("{PYTHON} driver.py")
    });
}

#[test]
fn the_manual_has_the_bounds_of_the_headers() {
    let manual = include_str!("../../../docs/guides/emit.md");
    for degree in &DEGREES[1..] {
        let call = |scalar| format!("emit --degree {degree} --lang c --scalar {scalar} --dim 1");
        let [wide, narrow] = ["f64", "f32"].map(|scalar| bounds(&knotsmith(&call(scalar))));
        let cells = wide
            .iter()
            .zip(narrow)
            .map(|(a, b)| format!(" {a:.1} / {b:.1} |"));
        let row = format!("| {degree} |{}", cells.collect::<String>());
        assert!(manual.contains(&row), "{row}");
    }
}

#[test]
fn a_dimension_only_adds_lines_and_they_are_plain_arithmetic() {
    for language in ["c", "python", "rust"] {
        let plain = knotsmith(&format!("emit --degree 5 --lang {language}"));
        let source = knotsmith(&format!("emit --degree 5 --lang {language} --dim 3"));
        assert_eq!(
            knotsmith(&source.split('`').nth(1).unwrap()["knotsmith ".len()..]),
            source
        );
        assert!(source.is_ascii());
        let mut kept = plain.lines().skip(1).peekable();
        let added = source
            .lines()
            .skip(1)
            .filter(|line| kept.next_if_eq(line).is_none());
        for line in added.filter(|line| line.starts_with("    ")) {
            let words = [
                "/", "?", "if ", "for ", "while ", "centred", "CENTRED", " 1.0 * ", " 0.0 ",
            ];
            assert!(!words.iter().any(|word| line.contains(word)), "{line}");
        }
        assert_eq!(kept.next(), None);
    }
    for dimension in ["0", "257"] {
        assert_refused(
            ["emit", "--degree", "3", "--lang", "c", "--dim", dimension],
            "from 1 to 256",
        );
    }
}
