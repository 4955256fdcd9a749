//! `knotsmith resample`.

mod clock;
mod columns;
mod coverage;
mod figure;
mod format;
mod recording;
mod stamp;
mod times;
mod track;
mod writer;

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{ArgGroup, value_parser};

use crate::delimited::{self, Dialect, Remarks};
use crate::{Status, input, output, say};
use clock::{Clock, Rate};
use format::Format;
use recording::{Recording, Wanted};
use stamp::Unit;
use times::{Entry, GivenUnit, Target};
use track::Track;
use writer::Layout;

const EXAMPLES: &str = "\
Examples:
  knotsmith resample groundtruth.txt --at estimate.txt -o matched.txt
  knotsmith resample data.csv --rate 30 --to csv --derivatives 2 --plot data.svg
  knotsmith resample 00.txt --times times.txt --rate 100 --to tum";

/// The arguments of `resample`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(group(ArgGroup::new("clock").required(true)))]
pub struct Args {
    /// A recording in TUM, EuRoC, KITTI or CSV format, or - for standard input
    poses: PathBuf,

    /// Poses a second, from the first stamp on: a number, or a fraction such as 30000/1001
    #[arg(long, value_name = "HZ", group = "clock")]
    rate: Option<Rate>,

    /// The stamps to give poses at: a list of times, or another recording
    #[arg(long, value_name = "TIMES", group = "clock")]
    at: Option<PathBuf>,

    /// The format to write [default: the input's]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Option<Format>,

    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Invent no pose in a step of more seconds than this; inf bridges all [default: 10 median steps]
    #[arg(long, value_name = "S", value_parser = nanoseconds)]
    max_gap: Option<u64>,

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
        value_name = "FORMAT",
        ignore_case = true,
        hide_possible_values = true,
        help_heading = "Reading"
    )]
    from: Option<Format>,

    /// The times of KITTI poses [default: times.txt beside them]
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    times: Option<PathBuf>,

    /// The input's columns, by name or number from 1
    #[arg(
        long,
        value_name = "T,X,Y,Z,QW,QX,QY,QZ",
        value_delimiter = ',',
        conflicts_with = "from",
        help_heading = "Reading"
    )]
    columns: Vec<String>,

    /// Sort rows whose stamps go back
    #[arg(long, help_heading = "Reading")]
    sort: bool,

    /// The unit of the recording's stamps [default: detected]
    #[arg(long, value_name = "UNIT", help_heading = "Reading")]
    time_unit: Option<Unit>,

    /// The unit of the stamps of --at [default: detected]
    #[arg(
        long,
        value_name = "UNIT",
        conflicts_with = "rate",
        help_heading = "Reading"
    )]
    at_unit: Option<Unit>,

    #[command(flatten)]
    dialect: Dialect,
}

fn nanoseconds(seconds: &str) -> Result<u64, &'static str> {
    match seconds.parse::<f64>() {
        Ok(value) if value > 0.0 => {
            Ok(stamp::scaled(seconds, 9).map_or(u64::MAX, i64::unsigned_abs))
        }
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

    let (track, unit, own_layout) = read_track(args, &outputs)?;
    let mut layout = args.to.map_or(own_layout, Layout::of);
    layout.derivatives = args.derivatives.into();
    ensure!(
        args.derivatives == 0 || layout.format == Format::Csv,
        "only CSV has columns for --derivatives; add --to csv"
    );
    let origin = track.span().0;
    let clock = match (args.rate, &args.at) {
        (Some(rate), _) => Clock::Even { origin, rate },
        (None, at) => {
            let at = at.as_deref().context("give --rate or --at")?;
            read_clock(args, at, Target(unit, track.span()))?
        }
    };
    let max_gap = args.max_gap.unwrap_or_else(|| track.usual_max_gap());
    let runs = track.split(max_gap);
    let total = coverage::report(&track, &runs, &clock, max_gap)?;
    let runs = track
        .interpolate(&runs)
        .with_context(|| input::name(&args.poses))?;
    if layout.format == Format::Kitti && times_out.is_none() {
        say("note: KITTI poses have no stamps; --times-out FILE writes them");
    }

    let draw = |out: &mut dyn Write| Ok(out.write_all(figure::render(&track, &runs)?.as_bytes())?);
    let list = |out: &mut dyn Write| writer::write_times(&runs, &clock, total, out);
    let write = |out: &mut dyn Write| layout.write(&runs, &clock, total, out);
    output::deliver(&[(plot, &draw), (times_out, &list)], path, &write)?;
    Ok(Status::Success)
}

fn read_track(args: &Args, outputs: &[(&str, Option<&Path>)]) -> Result<(Track, Unit, Layout)> {
    let wanted = Wanted {
        dialect: args.dialect,
        from: args.from,
        columns: &args.columns,
        unit: args.time_unit,
    };
    let parse = |text: &str, remarks: &mut Remarks| Recording::parse(text, wanted, remarks);
    let Recording {
        mut rows,
        unit,
        layout,
    } = delimited::read(&args.poses, parse)?;
    let name = input::name(&args.poses);
    let mut stamped = args.poses.clone();
    if layout.format == Format::Kitti {
        stamped = args
            .times
            .clone()
            .or_else(|| times_beside(&args.poses))
            .with_context(|| {
                format!("{name}: KITTI poses have no stamps; name their file of times with --times")
            })?;
        output::check_paths(&[&stamped], outputs)?;
        let entries = read_times(
            args,
            &stamped,
            GivenUnit(args.time_unit, "--time-unit"),
            None,
        )?;
        let (poses, times, list) = (rows.len(), entries.len(), input::name(&stamped));
        ensure!(
            poses == times,
            "{name} has {poses} poses, but {list} has {times} times"
        );
        rows.iter_mut()
            .zip(entries)
            .for_each(|(row, entry)| row.0 = entry);
    } else {
        ensure!(
            args.times.is_none(),
            "{name} has its own stamps; --times is for KITTI poses, and --at gives new stamps"
        );
    }
    delimited::about(&stamped, |remarks| {
        times::order(&mut rows, |row| row.0, args.sort, remarks)
    })?;
    let track = Track::new(rows)?;
    delimited::about(&stamped, |remarks| {
        track.note_short_steps(remarks);
        Ok((track, unit, layout))
    })
}

/// For `00_poses.txt`, the `00_times.txt` or `times.txt` beside it; and for `poses/00.txt`, the data
/// set's own `sequences/00/times.txt`.
fn times_beside(poses: &Path) -> Option<PathBuf> {
    let name = poses
        .file_name()
        .filter(|_| !input::is_stdin(poses))?
        .to_str()?;
    let in_data_set = format!("../sequences/{}/times.txt", name.trim_end_matches(".txt"));
    let candidates = [&*name.replace("poses", "times"), "times.txt", &in_data_set]
        .map(|name| poses.with_file_name(name));
    let found = candidates
        .into_iter()
        .find(|path| path != poses && path.is_file())?;
    say(format_args!(
        "note: the times are read from {}; --times overrides that",
        found.display()
    ));
    Some(found)
}

fn read_clock(args: &Args, at: &Path, target: Target) -> Result<Clock> {
    let mut entries = read_times(args, at, GivenUnit(args.at_unit, "--at-unit"), Some(target))?;
    delimited::about(at, |remarks| {
        times::order(&mut entries, |entry| *entry, args.sort, remarks)
    })?;
    Ok(Clock::Listed(
        entries.iter().map(|entry| entry.stamp).collect(),
    ))
}

fn read_times(
    args: &Args,
    path: &Path,
    unit: GivenUnit,
    target: Option<Target>,
) -> Result<Vec<Entry>> {
    let dialect = Dialect {
        separator: None,
        ..args.dialect
    };
    delimited::read(path, |text, remarks| {
        times::parse(text, dialect, unit, target, remarks)
    })
}
