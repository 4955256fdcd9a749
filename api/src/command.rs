//! The command's subcommands, flags, choices and defaults, read from its help.

use std::collections::BTreeSet;
use std::error::Error;
use std::process::Command;

use crate::Lines;

pub fn list(binary: &str) -> Lines {
    let mut lines = BTreeSet::new();
    let overview = help(binary, None)?;
    lines.extend(arguments("knotsmith", &overview));
    let commands = overview.lines().skip_while(|&line| line != "Commands:");
    let commands = commands.skip(1);
    for command in commands.map_while(|line| line.split_whitespace().next()) {
        let name = format!("knotsmith {command}");
        if command != "help" {
            lines.extend(arguments(&name, &help(binary, Some(command))?));
        }
        lines.insert(name);
    }
    Ok(lines.into_iter().collect())
}

fn help(binary: &str, command: Option<&str>) -> Result<String, Box<dyn Error>> {
    let output = Command::new(binary).args(command).arg("--help").output()?;
    Ok(String::from_utf8(output.stdout)?)
}

/// The facts about each argument on one page of help. Names of values are no promise.
fn arguments(command: &str, help: &str) -> Vec<String> {
    let mut facts = Vec::new();
    let (mut subject, mut positions) = (String::new(), 0);
    for line in help.lines().take_while(|&line| line != "Examples:") {
        let text = line.trim_start();
        let is_heading = line.len() - text.len() <= 6;
        if is_heading && text.starts_with(['<', '[']) {
            positions += 1;
            subject = format!("{command} argument {positions}");
            facts.push(subject.clone());
        } else if is_heading && text.starts_with('-') {
            let heading = text.split("  ").next().unwrap_or(text);
            let value = if heading.contains('<') { " VALUE" } else { "" };
            for flag in heading
                .split([' ', ','])
                .filter(|word| word.starts_with('-'))
            {
                subject = format!("{command} {flag}");
                facts.push(format!("{subject}{value}"));
            }
        } else if let Some((choice, _)) = text.strip_prefix("- ").and_then(|s| s.split_once(':')) {
            facts.push(format!("{subject} takes {choice}"));
        }
        let choices = note(text, "possible values").into_iter();
        let choices = choices.flat_map(|list| list.split(", "));
        facts.extend(choices.map(|choice| format!("{subject} takes {choice}")));
        // A default of several words is a description, which may be reworded.
        let default = note(text, "default").filter(|value| !value.contains(' '));
        facts.extend(default.map(|value| format!("{subject} defaults to {value}")));
    }
    facts
}

/// What stands in `[name: …]`.
fn note<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.split_once(&format!("[{name}: "))?.1.split(']').next()
}
