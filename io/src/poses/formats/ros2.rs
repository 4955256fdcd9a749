//! What `ros2 topic echo --csv` prints.

use crate::Result;
use crate::poses::columns::TimeColumn;
use crate::poses::fields::{Source, W_LAST};
use crate::remarks::Remarks;
use crate::table::{Row, Table};

/// A pose or odometry: seconds, nanoseconds, one or two frames, and then the pose with w last.
pub fn source(table: &Table, remarks: &mut Remarks) -> Result<Option<Source>> {
    let x = match table.numeric[..] {
        [true, true, false, false, ..] => 4,
        [true, true, false, ..] => 3,
        _ => return Ok(None),
    };
    let is_whole = |row: &Row| (0..2).all(|column| row.cell(column).parse::<u32>().is_ok());
    if table.numeric.get(x..x + 7) != Some(&[true; 7])
        || !table.rows().next()?.is_some_and(is_whole)
    {
        return Ok(None);
    }
    remarks.note("read as ROS 2 prints poses: sec,nanosec,frame,x,y,z,qx,qy,qz,qw");
    let mut source = Source::new([0].into_iter().chain(x..), &W_LAST);
    source.time = Some(TimeColumn {
        column: 0,
        nanoseconds: Some(1),
    });
    Ok(Some(source))
}
