//! Runs knotsmith, and builds and runs what it prints.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub fn run<'a>(words: impl IntoIterator<Item = &'a str>) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_knotsmith"));
    command.args(words).output().unwrap()
}

/// What a call that must succeed prints.
#[track_caller]
pub fn knotsmith(call: &str) -> String {
    succeed(call, run(call.split(' ')))
}

/// Fails unless the call exits with 2, prints no result and names the `cause`.
#[track_caller]
pub fn assert_refused<'a>(words: impl IntoIterator<Item = &'a str>, cause: &str) {
    let output = run(words);
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains(cause), "{cause:?} is not in {message:?}");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
}

#[track_caller]
fn succeed(what: &str, output: Output) -> String {
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{what}: {message}");
    assert_eq!(message, "", "{what}");
    String::from_utf8(output.stdout).unwrap()
}

/// A file of scipy's values.
pub fn vectors(name: &str) -> Value {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/data/vectors");
    serde_json::from_slice(&fs::read(folder.join(name)).unwrap()).unwrap()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// A JSON list of numbers, or a single one.
pub fn numbers(value: &Value) -> Vec<f64> {
    match value {
        Value::Array(items) => items.iter().flat_map(numbers).collect(),
        _ => vec![value.as_f64().unwrap()],
    }
}

/// The compilers, with every warning an error.
pub const C: &str = "cc -std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror";
pub const CPP: &str = "c++ -x c++ -std=c++11 -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror";
pub const RUSTC: &str = "rustc --edition 2024 -D warnings";
pub const PYTHON: &str = "python3 -W error";

/// A temporary folder to build in.
pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    /// What a command that must succeed without a warning prints.
    #[track_caller]
    pub fn run(&self, line: &str) -> String {
        let mut words = line.split(' ');
        let program = words.next().unwrap();
        let mut command = match program.strip_prefix("./") {
            Some(built) => Command::new(self.0.path().join(built)),
            None => Command::new(program),
        };
        match command.args(words).current_dir(&self.0).output() {
            Ok(output) => succeed(line, output),
            Err(error) => panic!("this test needs {program}, which .ci/tools.sh installs: {error}"),
        }
    }
}
