//! The speed of evaluation as ratios, each beside the least that it should be. An argument keeps
//! only the workloads whose names hold it.

#[allow(dead_code, reason = "the other benchmarks use the rest")]
#[path = "../../src/lib.rs"]
mod common;
mod peers;
mod workloads;

use std::cell::RefCell;
use std::hint::black_box;

use common::{assert_agree, race};
use knotsmith::Degree;
use knotsmith::spline::BatchPath;
use workloads::{Fill, TIMES, Workload};

/// The least ratios to the first release. Any other workload's is 0.95.
const OVER_RELEASE: [(&str, f64); 8] = [
    ("degree 3, single", 1.1),
    ("degree 5, single", 1.25),
    ("degree 3 prepared p, v, a, sorted", 1.6),
    ("degree 3 prepared p, v, a, grid", 1.6),
    ("uneven degree 3 prepared, single", 1.3),
    ("uneven degree 3 prepared, random", 1.8),
    ("RotationBSpline, sorted", 6.0),
    ("OrientationSpline, sorted", 2.5),
];

/// A workload, which of enterpolation's it meets, and the least ratios at degrees 3 and 5: on
/// Zen 3 and later and on Intel, then on Zen 1 and 2.
const OVER_ENTERPOLATION: [(&str, usize, [[f64; 2]; 2]); 6] = [
    (", single", 0, [[5.0, 6.0], [5.0, 7.0]]),
    (" prepared, single", 0, [[10.0, 13.0], [8.5, 11.5]]),
    (" prepared p, v, a, single", 3, [[14.0, 17.0], [10.0, 14.0]]),
    (" prepared, random", 0, [[25.0, 32.0], [12.0, 20.0]]),
    (" prepared, sorted", 1, [[45.0, 65.0], [20.0, 32.0]]),
    (" prepared, grid", 2, [[55.0, 80.0], [30.0, 48.0]]),
];

/// The CPU's name, and whether it is a Zen 1 or 2, which AMD numbers as family 23.
fn cpu() -> (String, bool) {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        let mut pairs = info.lines().filter_map(|line| line.split_once(':'));
        let found = pairs.find(|(key, _)| key.trim() == name);
        found.map_or("unknown", |(_, value)| value.trim())
    };
    let (name, family, model) = (field("model name"), field("cpu family"), field("model"));
    let is_early_zen = field("vendor_id") == "AuthenticAMD" && family == "23";
    (
        format!("{name} (family {family}, model {model})"),
        is_early_zen,
    )
}

struct Bench {
    filter: String,
    ours: Vec<Workload>,
    buffer: RefCell<Vec<f64>>,
}

impl Bench {
    fn ours(&self, name: &str) -> &Workload {
        let found = self.ours.iter().find(|workload| workload.name == name);
        found.expect("a workload of that name")
    }

    /// Checks that the workload agrees with `peer`, races them, and prints a row.
    fn row(&self, name: &str, peer: &Fill, results: Option<&Fill>, target: f64) {
        if !name.contains(&self.filter) {
            return;
        }
        let ours = self.ours(name);
        let [found, expected] =
            [(&ours.run, ours.results.as_ref()), (peer, results)].map(|(run, results)| {
                let mut out = vec![0.0; 9 * TIMES];
                run(&mut out);
                results.inspect(|results| results(&mut out));
                out
            });
        assert_agree(&found, &expected, 1e-9);
        let time = |run: &Fill| run(black_box(&mut self.buffer.borrow_mut()));
        // Each runs twice in a row, so that once the caches hold its own data.
        let mut runs = [&ours.run, &ours.run, peer, peer].map(|run| move || time(run));
        let [a, b, c, d] = race(TIMES, runs.each_mut().map(|run| run as &mut dyn FnMut()));
        let (ours, theirs) = (a.min(b), c.min(d));
        let ratio = theirs / ours;
        let verdict = if ratio < target { "  short" } else { "" };
        println!("{name:<40}{ours:>8.2}{theirs:>8.2}{ratio:>8.2}{target:>8.2}{verdict}");
    }
}

fn heading(peer: &str) {
    let title = format!("against {peer}");
    println!(
        "\n{title:<40}{:>8}{:>8}{:>8}{:>8}",
        "ours", "theirs", "ratio", "target"
    );
}

fn main() {
    let (cpu, is_early_zen) = cpu();
    println!("{cpu}, batch path {}; ns a point", BatchPath::current());
    let bench = Bench {
        filter: std::env::args().nth(1).unwrap_or_default(),
        ours: workloads::knotsmith::all(),
        buffer: RefCell::new(vec![0.0; 9 * TIMES]),
    };

    heading("the first release");
    for Workload { name, run, results } in workloads::release::all() {
        let target = OVER_RELEASE.iter().find(|(named, _)| *named == name);
        bench.row(
            &name,
            &run,
            results.as_ref(),
            target.map_or(0.95, |row| row.1),
        );
    }

    heading("uniform-cubic-splines 0.5");
    bench.row(
        "scalar open, single",
        &peers::uniform_cubic_splines(),
        None,
        1.2,
    );

    heading("our own loop of eval");
    for (curve, target) in [("degree 3 prepared", 1.3), ("degree 3", 1.0)] {
        let single = &bench.ours(&format!("{curve}, single")).run;
        bench.row(&format!("{curve}, random"), single, None, target);
    }

    heading("enterpolation 0.3");
    let cubic = peers::enterpolation::<_, 4, 3, 2>(Degree::<3>);
    let quintic = peers::enterpolation::<_, 6, 5, 4>(Degree::<5>);
    for (column, (degree, peers)) in [(3, cubic), (5, quintic)].into_iter().enumerate() {
        for (name, peer, targets) in OVER_ENTERPOLATION {
            let target = targets[usize::from(is_early_zen)][column];
            bench.row(
                &format!("degree {degree}{name}"),
                &peers[peer],
                None,
                target,
            );
        }
    }

    println!();
    for (name, numbers) in [("a position", 3), ("p, v, a", 9)] {
        let out = &mut bench.buffer.borrow_mut()[..numbers * TIMES];
        let [cost] = race(TIMES, [&mut || black_box(&mut *out).fill(black_box(1.0))]);
        println!("only writing {name}: {cost:.2}");
    }
}
