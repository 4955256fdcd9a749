//! Runs knotsmith in a folder of its own, and reads what it prints.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

pub const POINTS: &str = "x,y\n0,0\n1,2\n3,2.5\n4,0\n6,1\n";

/// Three TUM poses on a steady screw about z.
pub const POSES: &str = "0 0 0 0 0 0 0 1\n1 1 2 3 0 0 0.6 0.8\n2 2 4 6 0 0 0.96 0.28\n";

pub struct Folder(TempDir);

/// What a run printed.
pub struct Printed {
    pub out: String,
    pub messages: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
        for (name, text) in files {
            fs::write(folder.path(name), text).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        fs::read_dir(&self.0).unwrap().count()
    }

    pub fn command(&self, call: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_knotsmith"));
        command.args(call.split_whitespace()).current_dir(&self.0);
        command
    }

    #[track_caller]
    fn end(&self, call: &str, code: i32) -> Printed {
        let output = self.command(call).output().unwrap();
        let [out, messages] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
        assert_eq!(output.status.code(), Some(code), "{call}: {messages}");
        Printed { out, messages }
    }

    /// A call that must succeed.
    #[track_caller]
    pub fn run(&self, call: &str) -> Printed {
        self.end(call, 0)
    }

    /// Fails unless the call exits with 2, prints no result and names the `cause`.
    #[track_caller]
    pub fn refuses(&self, call: &str, cause: &str) {
        let printed = self.end(call, 2);
        printed.says(cause);
        assert_eq!(printed.out, "");
    }
}

/// A folder with `text` in the file `in`.
pub fn given(text: &str) -> Folder {
    Folder::with(&[("in", text)])
}

impl Printed {
    #[track_caller]
    pub fn says(&self, words: &str) -> &Self {
        assert!(
            self.messages.contains(words),
            "{words:?} is not in {:?}",
            self.messages
        );
        self
    }

    pub fn header(&self) -> &str {
        self.out.lines().next().unwrap()
    }

    pub fn rows(&self) -> Vec<Vec<f64>> {
        let numbers = |cells: Vec<&str>| cells.iter().map(|cell| cell.parse().unwrap()).collect();
        cells(&self.out).into_iter().map(numbers).collect()
    }

    /// The first column, as printed.
    pub fn stamps(&self) -> Vec<&str> {
        cells(&self.out).iter().map(|cells| cells[0]).collect()
    }
}

/// The cells of the lines that start with a number.
pub fn cells(text: &str) -> Vec<Vec<&str>> {
    let rows = text
        .lines()
        .filter(|line| line.starts_with(|c: char| c == '-' || c.is_ascii_digit()));
    rows.map(|line| line.split([',', ' ']).collect()).collect()
}

/// Rows of numbers as text.
pub fn table(rows: impl IntoIterator<Item: AsRef<[f64]>>, separator: &str) -> String {
    let line = |row: &[f64]| {
        Vec::from_iter(row.iter().map(|value| format!("{value:?}"))).join(separator) + "\n"
    };
    rows.into_iter().map(|row| line(row.as_ref())).collect()
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    let near = found.len() == expected.len()
        && found
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(
        near,
        "found {found:?}, expected {expected:?} within {tolerance:e}"
    );
}

/// The distance between two positions, and the angle between two quaternions, of two rows that
/// hold x, y, z and a quaternion in the same order.
pub fn pose_errors(a: &[f64], b: &[f64]) -> [f64; 2] {
    let length = |values: &mut dyn Iterator<Item = f64>| values.fold(0.0, f64::hypot);
    let [size_a, size_b] = [a, b].map(|row| length(&mut row[3..7].iter().copied()));
    let chord = |sign: f64| length(&mut (3..7).map(|i| a[i] / size_a + sign * b[i] / size_b));
    [
        length(&mut (0..3).map(|i| a[i] - b[i])),
        4.0 * (chord(1.0).min(chord(-1.0)) / 2.0).asin(),
    ]
}
