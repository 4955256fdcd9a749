//! Files that hold poses and are not read, each with the way to export it.
//!
//! The first bytes are those in the specifications of MCAP, ROS bags, SQLite and ULog, and the
//! comments those in COLMAP's "Output Format".

use std::path::Path;

use crate::table::Lines;

const ECHO: &str = "play it, and save `ros2 topic echo --csv TOPIC`";

const COLMAP: &str = "this is a COLMAP model, which has no times, and whose poses take the world to \
    the camera; export a time and the inverse pose for each image, as t x y z qx qy qz qw";

/// Why a file with these first bytes is not read.
pub fn by_start(bytes: &[u8]) -> Option<String> {
    let known = [
        (&b"\x89MCAP"[..], "an MCAP file", ECHO),
        (
            b"SQLite format 3\0",
            "an SQLite database, such as a ROS 2 bag",
            ECHO,
        ),
        (
            b"#ROSBAG V",
            "a ROS bag",
            "export it with `rostopic echo -p -b BAG TOPIC`",
        ),
        (
            b"ULog\x01\x12\x35",
            "a ULog file of PX4",
            "export it with `ulog2csv`",
        ),
    ];
    let (_, name, way) = known.iter().find(|(start, ..)| bytes.starts_with(start))?;
    Some(format!("this is {name}; {way}"))
}

/// Why the file or folder at `path` is not read.
pub fn by_path(path: &Path) -> Option<String> {
    if path.join("metadata.yaml").is_file() {
        return Some(format!("this is a ROS 2 bag; {ECHO}"));
    }
    let is_model = path.ends_with("images.bin")
        || ["images.bin", "images.txt"]
            .iter()
            .any(|name| path.join(name).is_file());
    is_model.then(|| COLMAP.to_owned())
}

/// Why this text is not read.
pub fn by_text(text: &str) -> Option<&'static str> {
    let mut marks = text
        .chars()
        .filter(|c| !c.is_whitespace())
        .skip_while(|&c| c == '[');
    // Lists of numbers in brackets are tables.
    if matches!((marks.next(), marks.next()), (Some('{'), Some('"'))) {
        return Some("this is JSON; export its poses as CSV with the columns t,x,y,z,qw,qx,qy,qz");
    }
    Lines::new(text).take(8).find_map(|line| match line.comment() {
        Some(comment) => ["IMAGE_ID, QW", "FRAME_ID, RIG_ID", "Image list with two lines"].iter().any(|words| comment.contains(words)).then_some(COLMAP),
        None => matches!(line.text.trim_end(), "header:" | "transforms:").then_some(
            "this is YAML from a ROS topic; export it with `ros2 topic echo --csv` or `rostopic echo -p`",
        ),
    })
}
