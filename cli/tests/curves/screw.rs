//! One known motion, written in any layout, and the check that it is read back.

use crate::tools::{assert_near, given};

/// `head`, and then `row` for the steps 0, 1 and 2 of a screw about z. It has `#` for the step,
/// `P` for the position, `Q` for the quaternion with w last and `W` with w first, and `A` for the
/// angle in radians and `D` in degrees.
pub fn screw(head: &str, row: &str) -> String {
    let line = |k: u32| {
        let (x, angle) = (f64::from(k), 0.4 * f64::from(k));
        let (sin, cos) = (angle / 2.0).sin_cos();
        let (s, c) = angle.sin_cos();
        let fill = |mark| match mark {
            '#' => k.to_string(),
            'P' => format!("{x:?},2.0,3.0"),
            'Q' => format!("0.0,0.0,{sin:?},{cos:?}"),
            'W' => format!("{cos:?},0.0,0.0,{sin:?}"),
            'M' => format!(
                "{c:?},{:?},0.0,{x:?},{s:?},{c:?},0.0,2.0,0.0,0.0,1.0,3.0",
                -s
            ),
            'A' => format!("{angle:?}"),
            'D' => format!("{:?}", angle.to_degrees()),
            other => other.to_string(),
        };
        row.chars().map(fill).collect::<String>() + "\n"
    };
    format!("{head}\n{}", String::from_iter((0..3).map(line)))
}

/// Fails unless the file gives the screw at half steps from `start`, and says `words`.
#[track_caller]
pub fn assert_screw(text: &str, flags: &str, start: f64, words: &str) {
    let printed = given(text).run(&format!("resample in --rate 2 --to tum {flags}"));
    let due = (0..5).flat_map(|k| {
        let t = f64::from(k) / 2.0;
        [
            start + t,
            t,
            2.0,
            3.0,
            0.0,
            0.0,
            (0.2 * t).sin(),
            (0.2 * t).cos(),
        ]
    });
    assert_near(
        &printed.says(words).rows().concat(),
        &Vec::from_iter(due),
        1e-12,
    );
}

pub const UNIX: f64 = 1.7e9;
