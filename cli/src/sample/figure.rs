//! The plot of a curve.

use anyhow::Result;
use knotsmith::spline::reference::curvature;
use knotsmith_io::Points;

use super::curve::Curve;
use crate::plot::{self, Extent, MAX_POINTS, MAX_SERIES, Panel, Style};

/// The SVG of `curve`, with its control polygon and any `waypoints`.
pub fn render(
    title: &str,
    curve: &Curve,
    waypoints: Option<&Points>,
    closed: bool,
) -> Result<String> {
    let control = &curve.control;
    let (titles, dimension) = (&control.titles, control.dimension());
    let extent = |axis| Extent::of(control.axis(axis));
    let view = (dimension > 1).then(|| plot::widest_axes(dimension, extent));

    // The plot has its own samples, so that it is smooth and quick whatever the count.
    let affordable = (MAX_POINTS * 12 / (dimension * (curve.degree + 1))).clamp(401, MAX_POINTS);
    let count = (16 * curve.spans() + 1).clamp(401, affordable);
    let (mut row, mut evaluate) = (vec![0.0; 3 * dimension], curve.evaluator()?);
    let (mut path, mut speeds, mut curvatures) = (Vec::new(), Vec::new(), Vec::new());
    let mut coordinates = vec![Vec::new(); dimension.min(MAX_SERIES)];
    for parameter in curve.grid(count as u64) {
        evaluate(parameter, &mut row)?;
        let t = curve.time(parameter);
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
    let project = |points: &Points, times: &mut dyn Iterator<Item = f64>| -> Vec<_> {
        match view {
            Some([across, up]) => points
                .axis(across)
                .zip(points.axis(up))
                .map(Into::into)
                .collect(),
            None => times.zip(points.axis(0)).map(Into::into).collect(),
        }
    };
    let mut polygon = project(control, &mut curve.control_times());
    if closed && view.is_some() {
        polygon.push(polygon[0]);
    }
    main.add("control polygon", Style::Polygon, 4, polygon);
    main.add("curve", Style::Line, 0, path);
    if let Some(waypoints) = waypoints {
        let time =
            |i: usize| curve.time(waypoints.times.as_ref().map_or(i as f64, |times| times[i]));
        main.add(
            "waypoints",
            Style::Dots,
            1,
            project(waypoints, &mut (0..waypoints.count()).map(time)),
        );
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
