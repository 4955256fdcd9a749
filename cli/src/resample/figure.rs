//! The plot of a recording and the curve through it.

use anyhow::Result;
use knotsmith::rotation::{Pose, PoseState};
use knotsmith_io::internal::{Run, plural, seconds, shown};
use knotsmith_io::{Recording, Resampled};

use crate::plot::{self, Extent, MAX_POINTS, Panel, Style};

const AXES: [&str; 3] = ["x", "y", "z"];

/// The SVG of the splines of `resampled`, with the poses of `track` as dots and outliers ringed.
pub fn render(track: &Recording, resampled: &Resampled) -> Result<String> {
    let origin = track.span().0;
    let samples = sample(track, resampled.runs());
    let positions = || track.poses().iter().map(|pose| pose.translation.to_array());
    let view = plot::widest_axes(3, |axis| Extent::of(positions().map(|p| p[axis])));
    let mut path = Panel::new(AXES[view[0]], AXES[view[1]]);
    path.to_scale = true;
    let project = |position: [f64; 3]| view.map(|axis| position[axis]);
    let curve = samples.iter().map(|sample| {
        sample.map_or([f64::NAN; 2], |(_, state)| {
            project(state.position.to_array())
        })
    });
    path.add("spline", Style::Line, 0, curve);
    path.add("input poses", Style::Dots, 1, positions().map(project));

    let over_time = |label, names: &[&str], value: &dyn Fn(&PoseState, usize) -> f64| {
        let mut panel = Panel::new("time [s]", label);
        for (index, name) in names.iter().enumerate() {
            let line = samples
                .iter()
                .map(|sample| sample.map_or([f64::NAN; 2], |(t, state)| [t, value(&state, index)]));
            panel.add(name, Style::Line, index, line);
        }
        panel.least_reach = 1e-9;
        panel.reaches = [0.0, seconds(origin, track.span().1)]
            .map(|t| [t, f64::NAN])
            .into();
        panel
    };
    let start = track.poses()[0].translation.to_array();
    let mut stack = [
        over_time("position from the first", &AXES, &|state, i| {
            state.position.to_array()[i] - start[i]
        }),
        over_time("quaternion", &["qx", "qy", "qz", "qw"], &|state, i| {
            state.angular.orientation.to_quaternion().to_xyzw()[i]
        }),
        over_time("velocity", &AXES, &|state, i| state.velocity.to_array()[i]),
        over_time("body rate [rad/s]", &AXES, &|state, i| {
            state.angular.rate.to_array()[i]
        }),
    ];
    let time = |index: usize| seconds(origin, track.stamps()[index]);
    let position = |index: usize| track.poses()[index].translation.to_array();
    let quaternions = quaternions(track, resampled);
    let mut show = |panel: usize, parts: usize, value: &dyn Fn(usize, usize) -> f64| {
        let point = |index, part| [time(index), value(index, part)];
        for part in 0..parts {
            let all = (0..quaternions.len()).map(|index| point(index, part));
            stack[panel].add("", Style::Dots, part, all);
        }
        let rejected = resampled.outliers().iter();
        let rings = rejected.flat_map(|&index| (0..parts).map(move |part| point(index, part)));
        stack[panel].add("", Style::Rings, 0, rings);
    };
    show(0, 3, &|index, axis| position(index)[axis] - start[axis]);
    show(1, 4, &|index, part| quaternions[index][part]);
    if !resampled.outliers().is_empty() {
        let rings = resampled
            .outliers()
            .iter()
            .map(|&index| project(position(index)));
        path.add("outliers", Style::Rings, 0, rings);
    }
    let mut title = format!(
        "{} from {}",
        plural(track.poses().len() as u128, "pose"),
        shown(origin)
    );
    if let Some(cutoffs) = resampled.cutoffs() {
        let (position, rotation) = (cutoffs.position, cutoffs.rotation);
        title +=
            &format!(", smoothed at {position:.2} Hz in position and {rotation:.2} Hz in rotation");
    }
    plot::render(&title, &path, &stack)
}

/// The recorded quaternions, w last. They take a smoothed curve's sign, which an outlier may have
/// cost them.
fn quaternions(track: &Recording, resampled: &Resampled) -> Vec<[f64; 4]> {
    let curve = resampled.runs().iter().flat_map(|run| {
        let at = |&stamp| {
            resampled
                .cutoffs()
                .and_then(|_| run.state(seconds(run.stamps()[0], stamp)))
        };
        run.stamps().iter().map(at)
    });
    let signed = |(pose, state): (&Pose, Option<PoseState>)| {
        let q = pose.rotation.to_quaternion();
        let agreement = state.map_or(1.0, |state| {
            state.angular.orientation.to_quaternion().dot(q)
        });
        (q * agreement.signum()).to_xyzw()
    };
    track.poses().iter().zip(curve).map(signed).collect()
}

/// States at the seconds since the first stamp, with `None` at each gap. Samples follow the poses,
/// so that they are dense where those are.
fn sample(track: &Recording, runs: &[Run]) -> Vec<Option<(f64, PoseState)>> {
    let count = track.poses().len();
    let per_step = (8 * count).clamp(800, MAX_POINTS / 2) as f64 / count as f64;
    let mut samples = Vec::new();
    for run in runs.iter().step_by(runs.len().div_ceil(MAX_POINTS / 4)) {
        let (stamps, steps) = (run.stamps(), run.stamps().len() - 1);
        if steps == 0 {
            continue;
        }
        let start = seconds(track.span().0, stamps[0]);
        let time = |key: usize| seconds(stamps[0], stamps[steps.min(key)]);
        let parts = (steps as f64 * per_step).ceil() as usize;
        samples.extend((0..=parts).map(|part| {
            let (key, rest) = (part * steps / parts, part * steps % parts);
            let t = time(key) + (time(key + 1) - time(key)) * rest as f64 / parts as f64;
            Some((start + t, run.state(t)?))
        }));
        samples.push(None);
    }
    samples
}
