//! The plot of a curve, or of a motion along it.

use anyhow::Result;
use knotsmith::spline::DynSpline;
use knotsmith::spline::reference::curvature;
use knotsmith_io::internal::Points;

use super::curve::Clock;
use super::timing::Motion;
use crate::plot::{self, Extent, MAX_POINTS, MAX_SERIES, Panel, Style};

/// The SVG of `curve` with its control polygon. `points` are its waypoints if these have a `clock`,
/// and otherwise its control points. `stack` takes the place of the curve's own panels over time.
pub fn render(
    title: &str,
    curve: &DynSpline,
    points: &Points,
    clock: Option<Clock>,
    stack: Option<Vec<Panel>>,
) -> Result<String> {
    let (titles, dimension) = (&points.titles, points.dimension());
    let control = if clock.is_some() {
        curve.points()
    } else {
        &points.coordinates
    };
    let extent = |axis: usize| Extent::of(control[axis..].iter().copied().step_by(dimension));
    let view = (dimension > 1).then(|| plot::widest_axes(dimension, extent));

    // The plot has its own samples, so that it is smooth and quick whatever the count.
    let affordable = (MAX_POINTS * 12 / (dimension * (curve.degree() + 1))).clamp(401, MAX_POINTS);
    let count = (16 * curve.span_count() + 1).clamp(401, affordable) as u64;
    let mut row = vec![0.0; 3 * dimension];
    let (mut path, mut speeds, mut curvatures) = (Vec::new(), Vec::new(), Vec::new());
    let mut coordinates = vec![Vec::new(); dimension.min(MAX_SERIES)];
    for index in 0..count {
        let t = curve.sample(index, count, &mut row)?;
        let (velocity, acceleration) = row[dimension..].split_at(dimension);
        path.push(view.map_or([t, row[0]], |view| view.map(|axis| row[axis])));
        speeds.push([t, velocity.iter().fold(0.0, |speed, v| v.hypot(speed))]);
        curvatures.push([t, curvature(velocity, acceleration)?]);
        for (series, &value) in coordinates.iter_mut().zip(&row) {
            series.push([t, value]);
        }
    }

    let mut main = match view {
        Some([across, up]) => Panel::new(&titles[across], &titles[up]),
        None => Panel::new("time", &titles[0]),
    };
    main.to_scale = view.is_some();
    let project = |points: &[f64], times: &mut dyn Iterator<Item = f64>| -> Vec<_> {
        let place = |(t, point): (f64, &[f64])| {
            view.map_or([t, point[0]], |view| view.map(|axis| point[axis]))
        };
        times.zip(points.chunks(dimension)).map(place).collect()
    };
    let mut polygon = project(control, &mut curve.point_times());
    if curve.is_periodic() && clock.is_none() && view.is_some() {
        polygon.push(polygon[0]);
    }
    main.add("control polygon", Style::Polygon, 4, polygon);
    main.add("curve", Style::Line, 0, path);
    if let Some(Clock { start, spacing }) = clock {
        let time = |i: usize| {
            points
                .times
                .as_ref()
                .map_or(start + i as f64 * spacing, |times| times[i])
        };
        let dots = project(&points.coordinates, &mut (0..points.count()).map(time));
        main.add("waypoints", Style::Dots, 1, dots);
    }

    if let Some(stack) = stack {
        return plot::render(title, &main, &stack);
    }

    let mut stack = Vec::new();
    if dimension > 2 {
        let all = dimension <= MAX_SERIES;
        let mut panel = Panel::new(
            "time",
            if all {
                "coordinates"
            } else {
                "first coordinates"
            },
        );
        for (axis, series) in coordinates.into_iter().enumerate() {
            panel.add(&titles[axis], Style::Line, axis, series);
        }
        stack.push(panel);
    }
    let mut speed = Panel::new("time", "speed");
    speed.reaches.push([f64::NAN, 0.0]);
    speed.add("", Style::Line, 0, speeds);
    let mut turning = Panel::new(
        "time",
        if dimension == 2 {
            "curvature (left is +)"
        } else {
            "curvature"
        },
    );
    turning.add("", Style::Line, 0, curvatures);
    // Curvature has no bound near a standstill, and is only rounding along a straight line.
    turning.cut_peaks = true;
    if let Some(size) = view
        .map(|[a, b]| extent(a).reach.max(extent(b).reach))
        .filter(|size| size.is_normal())
    {
        turning.least_reach = 1e-3 / size;
    }
    stack.extend([speed, turning]);
    plot::render(title, &main, &stack)
}

/// Speed and acceleration over time, against their limits.
pub fn motion_panels(motion: &Motion, titles: &[String]) -> Result<Vec<Panel>> {
    let dimension = motion.path.dimension();
    let count = (MAX_POINTS / dimension).clamp(401, 20_001) as u64;
    let mut rows = vec![0.0; count as usize * 3 * dimension];
    for (index, row) in (0..).zip(rows.chunks_mut(3 * dimension)) {
        motion.path.derivatives(motion.evenly(index, count), row)?;
    }
    let level = |value: f64| [[0.0, value], [motion.path.duration(), value]];

    let mut panels = Vec::new();
    for (order, name) in ["speed", "acceleration"].into_iter().enumerate() {
        let series = |value: &dyn Fn(&[f64]) -> f64| -> Vec<_> {
            let vectors = rows.chunks(dimension).skip(order + 1).step_by(3);
            (0..)
                .zip(vectors)
                .map(|(index, vector)| [motion.evenly(index, count), value(vector)])
                .collect()
        };
        let (length, axes) = (motion.lengths[order], &motion.axes[order]);
        let limited: Vec<_> = (0..dimension)
            .filter(|&axis| axes[axis].is_finite())
            .collect();
        if length.is_finite() || limited.is_empty() {
            let mut panel = Panel::new("time", name);
            panel.reaches.push([f64::NAN, 0.0]);
            if length.is_finite() {
                panel.add("limit", Style::Limit, 0, level(length));
            }
            panel.cut_peaks = !length.is_finite();
            panel.add(
                "",
                Style::Line,
                0,
                series(&|vector| vector.iter().copied().fold(0.0, f64::hypot)),
            );
            panels.push(panel);
        }
        if !limited.is_empty() {
            let mut panel = Panel::new("time", &format!("{name} / axis limit"));
            panel.add("limit", Style::Limit, 0, level(1.0));
            if limited.len() <= MAX_SERIES {
                panel.add("", Style::Limit, 0, level(-1.0));
                for (colour, &axis) in limited.iter().enumerate() {
                    panel.add(
                        &titles[axis],
                        Style::Line,
                        colour,
                        series(&|vector| vector[axis] / axes[axis]),
                    );
                }
            } else {
                let greatest = |vector: &[f64]| {
                    vector
                        .iter()
                        .zip(axes)
                        .map(|(x, limit)| x.abs() / limit)
                        .fold(0.0, f64::max)
                };
                panel.add("nearest axis", Style::Line, 0, series(&greatest));
            }
            panels.push(panel);
        }
    }
    Ok(panels)
}
