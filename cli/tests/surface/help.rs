//! The help and the shell completions.

use crate::{knotsmith, run};

/// The commands that the help lists, so that a new one cannot be missed.
fn commands() -> Vec<String> {
    let help = knotsmith("--help");
    let lines = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = lines.map_while(|line| line.split_whitespace().next());
    let names = names.filter(|&name| name != "help");
    let names: Vec<_> = names.map(String::from).collect();
    assert!(names.contains(&"matrix".into()), "{help}");
    names
}

#[test]
fn each_help_has_examples_and_is_as_it_was() {
    let calls = commands().into_iter().map(|name| format!("{name} --help"));
    let mut pages = String::new();
    for call in ["--help".into()].into_iter().chain(calls) {
        let help = knotsmith(&call).replace("knotsmith.exe", "knotsmith");
        assert!(help.contains("\nExamples:\n"), "{call} has no examples");
        pages += &format!("$ knotsmith {call}\n{help}\n");
    }
    let lines: Vec<_> = pages.lines().map(str::trim_end).collect();
    insta::assert_snapshot!("help", lines.join("\n"));
}

#[test]
fn each_shell_is_told_of_every_command() {
    let commands = commands();
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = knotsmith(&format!("completions {shell}"));
        for word in commands.iter().map(String::as_str).chain(["max-gap"]) {
            assert!(script.contains(word), "{shell} lacks {word}");
        }
    }
    assert_eq!(run(["completions", "csh"]).status.code(), Some(2));
}
