//! `knotsmith resample`.

mod figure;

use std::io::Write;
use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValue, TypedValueParser};
use clap::{ArgGroup, value_parser};
use knotsmith::rotation::Vector3;
use knotsmith_io::{Format, Layout, Rate, ReadOptions, Recording, Resampler, Smoothing, TimeUnit};

use crate::choice::{choice, named};
use crate::input::{self, DialectArgs};
use crate::terminal::Terminal;
use crate::{Status, output, say};

const EXAMPLES: &str = "\
Examples:
  knotsmith resample groundtruth.txt --at estimate.txt -o matched.txt
  knotsmith resample data.csv --rate 30 --to csv --derivatives 2 --plot data.svg
  knotsmith resample mocap.csv --rate 200 --smooth auto --to imu -o imu.csv
  knotsmith resample 00.txt --times times.txt --rate 100 --to tum";

/// The arguments of `resample`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(group(ArgGroup::new("clock").required(true)))]
pub struct Args {
    /// A recording in TUM, EuRoC, KITTI or CSV format, an export of ROS, PX4, Motive or Vicon, or - for standard input
    poses: PathBuf,

    /// Poses a second, from the first stamp on: a number, or a fraction such as 30000/1001
    #[arg(long, value_name = "HZ", group = "clock")]
    rate: Option<Rate>,

    /// The stamps to give poses at: a list of times, or another recording
    #[arg(long, value_name = "TIMES", group = "clock")]
    at: Option<PathBuf>,

    /// The format to write [default: the input's]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = target())]
    to: Option<Target>,

    /// Filter out noise and outliers, with this cut-off or one chosen from the poses
    #[arg(long, value_name = "auto|HZ", value_parser = smoothing)]
    smooth: Option<Smoothing>,

    /// For --to imu, the size of gravity along -z, or its vector in the world [default: 9.81]
    #[arg(long, value_name = "G|X,Y,Z", value_parser = gravity, allow_hyphen_values = true)]
    gravity: Option<Vector3>,

    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Invent no pose in a step of more seconds than this; inf bridges all [default: 10 median steps]
    #[arg(long, value_name = "S", value_parser = duration)]
    max_gap: Option<Duration>,

    /// Draw the path, the orientation and the rates
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    /// In CSV, add velocities (1), and accelerations too (2)
    #[arg(long, value_name = "R", default_value_t = 0, value_parser = value_parser!(u8).range(0..=2))]
    derivatives: u8,

    /// Also write the stamps to this file, as KITTI poses need
    #[arg(long, value_name = "FILE")]
    times_out: Option<PathBuf>,

    /// The input's format [default: detected]
    #[arg(
        long,
        value_name = "FORMAT", ignore_case = true, value_parser = format(),
        hide_possible_values = true,
        help_heading = "Reading"
    )]
    from: Option<Format>,

    /// The times of KITTI poses [default: times.txt beside them]
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    times: Option<PathBuf>,

    /// The input's columns, by name or number from 1; also T,X,Y,Z, or T,QW,QX,QY,QZ, or T,X,Y,Z,ROLL,PITCH,YAW
    #[arg(
        long,
        value_name = "T,X,Y,Z,QW,QX,QY,QZ",
        value_delimiter = ',',
        conflicts_with = "from",
        help_heading = "Reading"
    )]
    columns: Vec<String>,

    /// The body or child frame to read, where a file has several
    #[arg(long, value_name = "NAME", help_heading = "Reading")]
    body: Option<String>,

    /// Frames a second, for a file that numbers its frames and has no times
    #[arg(long, value_name = "HZ", help_heading = "Reading")]
    fps: Option<Rate>,

    /// Sort rows whose stamps go back
    #[arg(long, help_heading = "Reading")]
    sort: bool,

    /// The unit of the recording's stamps [default: detected]
    #[arg(long, value_name = "UNIT", value_parser = named(TimeUnit::ALL), help_heading = "Reading")]
    time_unit: Option<TimeUnit>,

    /// The unit of the stamps of --at [default: detected]
    #[arg(
        long,
        value_name = "UNIT", value_parser = named(TimeUnit::ALL),
        conflicts_with = "rate",
        help_heading = "Reading"
    )]
    at_unit: Option<TimeUnit>,

    #[command(flatten)]
    dialect: DialectArgs,
}

fn format() -> impl TypedValueParser<Value = Format> {
    let described = |(format, name): (Format, _)| PossibleValue::new(name).help(format.summary());
    choice(Format::ALL, described).map(|(format, _)| format)
}

/// What is written.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Target {
    Poses(Format),
    Imu,
}

fn target() -> impl TypedValueParser<Value = Target> {
    static ALL: LazyLock<Vec<(Target, &str, &str)>> = LazyLock::new(|| {
        let poses = |&(format, name): &(Format, _)| (Target::Poses(format), name, format.summary());
        let imu = (
            Target::Imu,
            "imu",
            "t, gyroscope and accelerometer, in EuRoC's layout",
        );
        Format::ALL.iter().map(poses).chain([imu]).collect()
    });
    choice(&ALL, |(_, name, summary)| {
        PossibleValue::new(name).help(summary)
    })
    .map(|(target, ..)| target)
}

fn smoothing(text: &str) -> Result<Smoothing, &'static str> {
    match text.parse::<f64>() {
        Ok(hz) if hz > 0.0 && hz.is_finite() => Ok(Smoothing::Cutoff(hz)),
        _ if text.eq_ignore_ascii_case("auto") => Ok(Smoothing::Auto),
        _ => Err("expected `auto`, or a positive number of hertz"),
    }
}

fn gravity(text: &str) -> Result<Vector3, &'static str> {
    let number = |part: &str| part.trim().parse().ok().filter(|x: &f64| x.is_finite());
    match text.split(',').map(number).collect::<Vec<_>>()[..] {
        [Some(size)] if size >= 0.0 => Ok(Vector3::new(0.0, 0.0, -size)),
        [Some(x), Some(y), Some(z)] => Ok(Vector3::new(x, y, z)),
        _ => Err("expected a size such as 9.81, or a vector such as 0,0,-9.81"),
    }
}

fn duration(seconds: &str) -> Result<Duration, &'static str> {
    let exact = TimeUnit::S
        .parse(seconds)
        .map_or(u64::MAX, i64::unsigned_abs);
    match seconds.parse::<f64>() {
        Ok(value) if value > 0.0 => Ok(Duration::from_nanos(exact)),
        _ => Err("expected a positive number of seconds"),
    }
}

pub fn run(args: &Args) -> Result<Status> {
    let [path, plot, times_out] = [&args.output, &args.plot, &args.times_out].map(Option::as_deref);
    let outputs = [("-o", path), ("--plot", plot), ("--times-out", times_out)];
    let given = [
        Some(&*args.poses),
        args.at.as_deref(),
        args.times.as_deref(),
    ];
    output::check_paths(&Vec::from_iter(given.into_iter().flatten()), &outputs)?;

    ensure!(
        args.gravity.is_none() || args.to == Some(Target::Imu),
        "--gravity is only for --to imu"
    );

    let mut options = ReadOptions::default();
    let dialect = args.dialect.get();
    (options.separator, options.decimal) = (dialect.separator, dialect.decimal);
    (options.format, options.columns) = (args.from, args.columns.clone());
    (options.time_unit, options.at_unit) = (args.time_unit, args.at_unit);
    (options.times, options.sort) = (args.times.as_deref().map(input::at), args.sort);
    (options.body, options.fps) = (args.body.clone(), args.fps);
    let terminal = &mut Terminal::default();
    let recording = Recording::read(input::at(&args.poses), &options, terminal)?;
    output::check_paths(recording.times_file().as_slice(), &outputs)?;

    let layout = match args.to {
        Some(Target::Poses(format)) => recording.layout_in(format)?,
        Some(Target::Imu) => recording.imu_layout(args.gravity.unwrap_or(Layout::GRAVITY))?,
        None => recording.layout()?,
    };
    let layout = layout.with_derivatives(args.derivatives.into())?;
    let mut resampler = match (args.rate, args.at.as_deref()) {
        (Some(rate), _) => Resampler::at_rate(rate),
        (None, at) => {
            let at = input::at(at.context("give --rate or --at")?);
            Resampler::at(recording.read_stamps(at, &options, terminal)?)
        }
    };
    if let Some(longest) = args.max_gap {
        resampler = resampler.max_gap(longest);
    }
    if let Some(smoothing) = args.smooth {
        resampler = resampler.smooth(smoothing);
    }
    let resampled = resampler.run(&recording, terminal)?;
    if !layout.has_stamps() && times_out.is_none() {
        say("note: KITTI poses have no stamps; --times-out FILE writes them");
    }

    let svg = || figure::render(&recording, &resampled);
    let draw = |out: &mut dyn Write| Ok(out.write_all(svg()?.as_bytes())?);
    let list = |out: &mut dyn Write| Ok(resampled.write_stamps(out, &mut Terminal::default())?);
    let write =
        |out: &mut dyn Write| Ok(resampled.write(out, &layout, &mut Terminal::default())?);
    output::deliver(&[(plot, &draw), (times_out, &list)], path, &write)?;
    Ok(Status::Success)
}
