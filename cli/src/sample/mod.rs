//! `knotsmith sample`.

mod curve;
mod figure;
mod timing;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::value_parser;
use knotsmith::spline::{DynSpline, Kind};
use knotsmith_io::internal::{PointOptions, Points, RowWriter, name_and_unit};

use crate::input::{self, DialectArgs};
use crate::terminal::Terminal;
use crate::{Status, output};
use curve::{Clock, Ends, Rule};

const EXAMPLES: &str = "\
Examples:
  knotsmith sample path.csv --degree 3 --count 500 --derivatives 2 --plot path.svg
  knotsmith sample stops.csv --degree 5 --waypoints --ends rest -o motion.csv
  knotsmith sample joints.csv --waypoints --monotone --time-rule centripetal --peaks
  knotsmith sample path.csv --degree 3 --speed 2 --acceleration 3 --rate 100 --plot motion.svg";

/// The arguments of `sample`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Args {
    /// A table with a point on each row, or - for standard input
    #[arg(value_name = "POINTS.csv")]
    points: PathBuf,

    /// The degree, from 0 to 25; with --waypoints, to 7
    #[arg(long, value_name = "K", value_parser = value_parser!(u8).range(0..=25), required_unless_present = "monotone")]
    degree: Option<u8>,

    /// Do not clamp: the curve then meets neither end point
    #[arg(long, conflicts_with_all = ["periodic", "waypoints"])]
    open: bool,

    /// Close the curve
    #[arg(long, conflicts_with = "ends")]
    periodic: bool,

    /// How many evenly spaced samples, both ends included
    #[arg(long, value_name = "N", default_value_t = 101, value_parser = value_parser!(i64).range(1..=1_000_000_000_000))]
    count: i64,

    /// Also write the derivatives by time up to this order
    #[arg(long, value_name = "R", default_value_t = 0, value_parser = value_parser!(u8).range(0..=32))]
    derivatives: u8,

    /// In place of samples, write the greatest speed, acceleration and jerk; or with
    /// --derivatives, the peaks up to that order
    #[arg(long, conflicts_with = "count")]
    peaks: bool,

    /// The time at which the curve starts [default: 0]
    #[arg(long, value_name = "T")]
    start: Option<f64>,

    /// The duration of a span, or from one waypoint to the next [default: 1]
    #[arg(long, value_name = "DT")]
    spacing: Option<f64>,

    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Draw the curve, its control polygon, its speed and its curvature
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    /// Pass through the points
    #[arg(long, help_heading = "Waypoints")]
    waypoints: bool,

    /// The column of times, by name or number [default: one named t or time]
    #[arg(
        long,
        value_name = "COLUMN",
        requires = "waypoints",
        help_heading = "Waypoints"
    )]
    time: Option<String>,

    /// What the curve does at its ends [default: not-a-knot]
    #[arg(long, requires = "waypoints", help_heading = "Waypoints")]
    ends: Option<Ends>,

    /// Never overshoot: a cubic on which each coordinate stays between neighbouring waypoints
    #[arg(long, requires = "waypoints", conflicts_with_all = ["open", "periodic", "ends"], help_heading = "Waypoints")]
    monotone: bool,

    /// How waypoints without times get them; --spacing is then the mean step [default: even]
    #[arg(long, value_name = "RULE", requires = "waypoints", conflicts_with_all = ["open", "time"], help_heading = "Waypoints")]
    time_rule: Option<Rule>,

    #[command(flatten)]
    limits: timing::Args,

    /// The coordinates, by name or number from 1 [default: the columns of numbers]
    #[arg(
        long,
        value_name = "A,B,…",
        value_delimiter = ',',
        help_heading = "Reading"
    )]
    columns: Vec<String>,

    #[command(flatten)]
    dialect: DialectArgs,
}

pub fn run(args: &Args) -> Result<Status> {
    let (path, plot) = (args.output.as_deref(), args.plot.as_deref());
    output::check_paths(&[&args.points], &[("-o", path), ("--plot", plot)])?;
    let options = PointOptions {
        dialect: args.dialect.get(),
        columns: args.columns.clone(),
        time: args.time.clone(),
        takes_times: args.waypoints,
    };
    let mut points = Points::read(input::at(&args.points), &options, &mut Terminal::default())?;
    let clock = Clock {
        start: args.start.unwrap_or(0.0),
        spacing: args.spacing.unwrap_or(1.0),
    };
    let curve = build(args, &mut points, clock).with_context(|| input::name(&args.points))?;
    ensure!(
        !args.limits.is_given() || args.derivatives <= 7,
        "a timed motion has --derivatives up to 7, not {}",
        args.derivatives
    );
    let motion = args
        .limits
        .time(&curve)
        .with_context(|| input::name(&args.points))?;

    let draw = |out: &mut dyn Write| {
        let kind = match (args.waypoints, args.open, args.periodic) {
            (true, ..) if args.monotone => "Monotone",
            (true, ..) => "Interpolating",
            (_, true, _) => "Open",
            (.., true) => "Periodic",
            _ => "Clamped",
        };
        let title = format!("{kind} B-spline of degree {}", curve.degree());
        let clock = args.waypoints.then_some(clock);
        let stack = motion
            .as_ref()
            .map(|motion| figure::motion_panels(motion, &points.titles))
            .transpose()?;
        Ok(out.write_all(figure::render(&title, &curve, &points, clock, stack)?.as_bytes())?)
    };
    let count = args.count.unsigned_abs();
    output::deliver(&[(plot, &draw)], path, &|out| match &motion {
        Some(motion) => {
            let count = motion.count(count)?;
            write(
                args,
                &points.titles,
                count,
                &|index, row| motion.sample(index, count, row),
                out,
            )
        }
        None if args.peaks => write_peaks(args, &curve, out),
        None => write(
            args,
            &points.titles,
            count,
            &|index, row| Ok(curve.sample(index, count, row)?),
            out,
        ),
    })?;
    Ok(Status::Success)
}

fn build(args: &Args, points: &mut Points, clock: Clock) -> Result<DynSpline> {
    ensure!(
        points.times.is_none() || (args.start, args.spacing) == (None, None),
        "it has a column of times, so --start and --spacing do not apply"
    );
    let degree = usize::from(args.degree.unwrap_or(3));
    if args.waypoints {
        return through(args, degree, points, clock);
    }
    let kind = match (args.open, args.periodic) {
        (true, _) => Kind::Open,
        (_, true) => Kind::Periodic,
        _ => Kind::Clamped,
    };
    curve::from_control_points(points, degree, kind, clock)
}

fn through(args: &Args, degree: usize, points: &mut Points, clock: Clock) -> Result<DynSpline> {
    let usual = if args.periodic {
        Ends::Periodic
    } else {
        Ends::NotAKnot
    };
    let (ends, count) = (args.ends.unwrap_or(usual), points.count());
    ensure!(count >= 2, "at least 2 waypoints are needed, found {count}");
    ensure!(
        !args.monotone || degree == 3,
        "the monotone curve has degree 3, not {degree}"
    );
    ensure!(
        points.times.is_none() || args.time_rule.is_none(),
        "it has a column of times, so --time-rule does not apply"
    );
    let rule = args.time_rule.unwrap_or(Rule::Even);
    if points.times.is_none() && (args.monotone || rule != Rule::Even) {
        curve::give_times(points, rule, ends == Ends::Periodic, clock)?;
    }
    match &points.times {
        Some(times) if args.monotone => Ok(DynSpline::monotone(
            points.dimension(),
            times,
            &points.coordinates,
        )?),
        _ => curve::through(points, degree, ends, clock),
    }
}

fn write_peaks(args: &Args, curve: &DynSpline, out: &mut dyn Write) -> Result<()> {
    let highest = if args.derivatives == 0 {
        3
    } else {
        args.derivatives
    };
    let mut terminal = Terminal::default();
    let mut rows = RowWriter::new(out, b',', highest.into(), &mut terminal);
    rows.header(["order", "peak", "t"])?;
    for order in 1..=highest {
        let peak = curve.peak(order.into());
        rows.cell(|cell| cell.extend(order.to_string().bytes()));
        rows.numbers(&[peak.value, peak.time])?;
        rows.end_row()?;
    }
    Ok(rows.finish()?)
}

/// Writes `count` rows. `sample` fills in the one of an index, and gives its time.
fn write(
    args: &Args,
    titles: &[String],
    count: u64,
    sample: &dyn Fn(u64, &mut [f64]) -> Result<f64>,
    out: &mut dyn Write,
) -> Result<()> {
    let time = if titles.iter().any(|title| title == "t") {
        "time"
    } else {
        "t"
    };
    let mut header = vec![time.to_owned()];
    header.extend_from_slice(titles);
    for order in 1..=args.derivatives {
        header.extend(
            titles
                .iter()
                .map(|title| format!("{}_d{order}", name_and_unit(title).0)),
        );
    }
    let mut terminal = Terminal::default();
    let mut rows = RowWriter::new(out, b',', count, &mut terminal);
    rows.header(&header)?;
    let mut row = vec![0.0; header.len()];
    for index in 0..count {
        row[0] = sample(index, &mut row[1..])?;
        rows.numbers(&row)?;
        rows.end_row()?;
    }
    Ok(rows.finish()?)
}
