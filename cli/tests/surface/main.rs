//! What scripts and shells rely on: the help, the completions and the JSON documents.

mod help;
mod json;

use std::process::{Command, Output};

fn run<'a>(words: impl IntoIterator<Item = &'a str>) -> Output {
    Command::new(env!("CARGO_BIN_EXE_knotsmith"))
        .args(words)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/surface"))
        .env("NO_COLOR", "1")
        .output()
        .unwrap()
}

/// What a call that must succeed prints.
#[track_caller]
fn knotsmith(call: &str) -> String {
    let output = run(call.split(' '));
    assert!(output.status.success(), "{call}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}
