//! What `ros2 topic echo --csv` prints.
//!
//! Checked against ros2cli's `ros2topic/verb/echo.py` and `message_to_csv` in rosidl_runtime_py:
//! there is no header, and each line holds one message's fields in the order of its definition.
//! `--include-message-info` puts the times of sending and arrival in front, and in later releases
//! two sequence numbers. The tool's notices go to standard output too.

use std::borrow::Cow;

use super::{Exported, Job};
use crate::poses::fields::{Field, Source, W_LAST};
use crate::poses::time_column::{Scale, TimeColumn};
use crate::remarks::Remarks;
use crate::table::{Habits, Head, Lines, is_number};
use crate::{Result, TimeUnit};

const POSE: &[Field] = W_LAST.split_at(1).1;
const POSITION: &[Field] = POSE.split_at(3).0;
const ORIENTATION: &[Field] = POSE.split_at(3).1;

/// The fields of a `TransformStamped`. A message of `/tf` has any number of them.
const TRANSFORM: usize = 11;

const NOTICES: [&str; 3] = ["A message was lost", "total count", "WARNING: topic"];

/// How a line is laid out.
#[derive(Clone, Copy)]
struct Message {
    /// The fields of message info.
    info: usize,
    /// After the stamp. A message without a header has neither.
    frames: usize,
    fields: &'static [Field],
}

impl Message {
    fn of(cells: &[Cow<str>]) -> Option<Self> {
        let is_unix = |at: usize| {
            cells
                .get(at)
                .and_then(|cell| TimeUnit::of_unix_time(cell.parse().ok()?))
                == Some(TimeUnit::Ns)
        };
        // A middleware may leave either time at zero.
        let is_zero = |at: usize| cells.get(at).is_some_and(|cell| cell == "0");
        let has_info = (is_unix(0) && (is_unix(1) || is_zero(1))) || (is_zero(0) && is_unix(1));
        let is_sure = !has_info || (is_unix(0) && is_unix(1));
        let infos: &[usize] = if has_info { &[4, 2] } else { &[0] };
        let is_count = |cell: &Cow<str>| cell == "None" || cell.parse::<u64>().is_ok();
        infos.iter().find_map(|&info| {
            let (front, rest) = cells.split_at_checked(info)?;
            let (frames, fields) = match rest.len() {
                _ if !front.iter().skip(2).all(is_count) => return None,
                7 if has_info && is_sure => (0, POSE),
                _ => Self::stamped(rest, is_sure)?,
            };
            Some(Self {
                info,
                frames,
                fields,
            })
        })
    }

    /// The frames and fields of a message with a header. A frame's name can be a number, so the
    /// width decides first.
    fn stamped(cells: &[Cow<str>], allows_numbers: bool) -> Option<(usize, &'static [Field])> {
        let [seconds, nanoseconds, rest @ ..] = cells else {
            return None;
        };
        let is_below = |cell: &str, limit| {
            cell.parse()
                .is_ok_and(|x: f64| (0.0..limit).contains(&x) && x.fract() == 0.0)
        };
        let is_text = |at: usize| rest.get(at).is_some_and(|cell| !is_number(cell));
        let has_digits_alone = seconds.parse::<u32>().is_ok() && nanoseconds.parse::<u32>().is_ok();
        if !is_below(seconds, 5e9)
            || !is_below(nanoseconds, 1e9)
            || !(has_digits_alone || is_text(0))
        {
            return None;
        }
        let fits = |&(frames, fields): &(usize, &[Field])| {
            let is_frame =
                |at: usize| is_text(at) || (allows_numbers && rest[at].parse::<u32>().is_ok());
            rest.len() >= frames + fields.len()
                && (0..frames).all(is_frame)
                // One bad cell is for the reader to report.
&& (frames..frames + fields.len()).filter(|&at| is_text(at)).count() <= usize::from(is_text(0) && fields == POSE)
        };
        let by_width = match cells.len() {
            // `PointStamped`; `QuaternionStamped`; `Imu`, also with `--no-arr`.
            6 if is_text(0) => Some((1, POSITION)),
            7 if is_text(0) => Some((1, ORIENTATION)),
            40 => Some((1, ORIENTATION)),
            16 if is_text(5) => Some((1, ORIENTATION)),
            // `PoseStamped` and `PoseWithCovarianceStamped`; `Odometry`; transforms.
            10 | 46 => Some((1, POSE)),
            89 => Some((2, POSE)),
            width => width.is_multiple_of(TRANSFORM).then_some((2, POSE)),
        };
        let frames = (0..2).take_while(|&at| is_text(at)).count();
        let by_frames = [(frames, POSE), (frames, &[])]
            .into_iter()
            .filter(|_| frames > 0);
        by_width.into_iter().chain(by_frames).find(fits)
    }
}

pub fn open<'a>(job: Job<'a>, remarks: &mut Remarks) -> Result<Exported<'a>> {
    let head = Head::find(Lines::new(job.text), job.dialect, |cells| {
        Message::of(cells).is_some()
    });
    // Under a header or other rows, it only looks like a message.
    let is_table = |cells: &Vec<Cow<str>>| {
        cells.len() >= 5
            || cells.first().is_some_and(|first| is_number(first))
            || cells.concat().contains("qw")
            || (cells.len() >= 3 && cells.concat().contains("sec"))
    };
    let Some(head) = head.filter(|head| !head.above.iter().any(is_table)) else {
        return Ok(None);
    };
    let Some(Message {
        info,
        frames,
        fields,
    }) = Message::of(&head.cells)
    else {
        return Ok(None);
    };
    let start = if frames == 0 { info } else { info + 2 + frames };
    let (length, has_text) = (
        head.cells.len() - info,
        head.cells[info..start].iter().any(|cell| !is_number(cell)),
    );
    let is_transform = frames == 2 && fields == POSE && length.is_multiple_of(TRANSFORM);
    // Any message has a stamp to give, but two whole numbers and a word may be a list of images.
    let is_bare = fields.is_empty() && (job.needs_pose || head.cells.len() == start);
    let width = if is_transform {
        info + TRANSFORM
    } else {
        info + length
    };
    let habits = Habits {
        repeats_from: is_transform.then_some(info),
        is_notice: |line| {
            let line = line.trim_start_matches(|c: char| !c.is_alphanumeric());
            NOTICES.iter().any(|notice| line.starts_with(notice))
        },
    };
    let table = head.into_rows(width, habits);
    let mut source = Source::new(start.., fields);
    if is_bare || !(has_text || source.suits(&table)) {
        return Ok(None);
    }
    // A `PoseArray` has one header, and any number of poses.
    let next = start + POSE.len();
    let is_array = fields == POSE
        && width > next
        && (width - next).is_multiple_of(POSE.len())
        && Source::new(next.., POSE).suits(&table);
    ensure!(!(is_array && job.needs_pose), "each of these ROS 2 messages holds "
        {((width - start) / POSE.len()).to_string()} " poses; choose one with " [Columns]
        ", in the order t,x,y,z,qw,qx,qy,qz");
    source.is_guess = true;
    source.labels = (start - frames..start).collect();
    source.void = (length == 40).then_some(start + ORIENTATION.len());

    let stamp = TimeColumn {
        may_be_unset: true,
        ..TimeColumn::split(info, info + 1, TimeUnit::Ns)
    };
    let arrivals =
        (0..info.min(2)).map(|column| TimeColumn::counting(column, Scale::Stated(TimeUnit::Ns)));
    let mut times = (frames > 0).then_some(stamp).into_iter().chain(arrivals);
    source.time = times.find(|time| !time.is_unset(&table));
    if source.time.is_none() {
        ensure!(
            table.sample(info).len() <= 1,
            "the stamps of these ROS 2 messages were never set; \
            echo them with `--include-message-info` to get their times of sending"
        );
        source.time = Some(stamp);
    }
    if job.needs_pose {
        let names = match fields {
            _ if fields == POSITION => "points: sec,nanosec,frame,x,y,z",
            _ if fields == ORIENTATION => "orientations: sec,nanosec,frame,qx,qy,qz,qw",
            _ => "poses: sec,nanosec,frame,x,y,z,qx,qy,qz,qw",
        };
        remarks.note(message!("read as ROS 2 prints {names}"));
    }
    Ok(Some((table, source)))
}
