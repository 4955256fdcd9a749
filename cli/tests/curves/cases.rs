//! The calls in `tests/data/poses/expected.json`.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::tools::{Folder, Printed, cells, pose_errors};

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/data/poses");

fn cases() -> Vec<Value> {
    serde_json::from_slice(&fs::read(Path::new(DATA).join("expected.json")).unwrap()).unwrap()
}

fn call(case: &Value) -> String {
    let words = case["args"].as_array().unwrap().iter();
    Vec::from_iter(words.map(|word| word.as_str().unwrap())).join(" ")
}

/// A folder with each file, its text changed by `save`.
fn saved(save: impl Fn(&str) -> Vec<u8>) -> Folder {
    let folder = Folder::with(&[]);
    for entry in fs::read_dir(DATA).unwrap().map(Result::unwrap) {
        let bytes = fs::read(entry.path()).unwrap();
        let bytes = str::from_utf8(&bytes).map_or(bytes.clone(), &save);
        fs::write(folder.path(entry.file_name().to_str().unwrap()), bytes).unwrap();
    }
    folder
}

fn numbers(list: &Value) -> Vec<f64> {
    Vec::from_iter(list.as_array().unwrap().iter().map(|x| x.as_f64().unwrap()))
}

/// The greatest distance of TUM `rows` from straight lines through the `given` ones.
fn stray(rows: &[Vec<f64>], given: &str) -> f64 {
    let parse = |row: Vec<&str>| Vec::from_iter(row.iter().map(|x| x.parse::<f64>().unwrap()));
    let given: Vec<_> = cells(given).into_iter().map(parse).collect();
    let distance = |row: &Vec<f64>| {
        let pair = given.windows(2).find(|pair| row[0] <= pair[1][0]).unwrap();
        let share = (row[0] - pair[0][0]) / (pair[1][0] - pair[0][0]);
        let misses = (1..4).map(|i| row[i] - pair[0][i] - share * (pair[1][i] - pair[0][i]));
        misses.fold(0.0, f64::hypot)
    };
    rows.iter().map(distance).fold(0.0, f64::max)
}

fn check(case: &Value, printed: &Printed, folder: &Folder) {
    let (rows, titles) = (printed.rows(), Vec::from_iter(printed.header().split(',')));
    let says = |word: &Value| printed.messages.contains(word.as_str().unwrap());
    for (key, due) in case.as_object().unwrap() {
        let holds = match key.as_str() {
            "args" | "what" | "or_refused" => true,
            "says" => due
                .as_array()
                .map_or_else(|| says(due), |all| all.iter().all(says)),
            "never_says" => !says(due),
            "rows" => *due == rows.len(),
            "width" => *due == titles.len(),
            "without" => !titles.contains(&due.as_str().unwrap()),
            "first" | "second" => {
                let row = &rows[usize::from(key == "second")];
                pose_errors(&row[1..], &numbers(due))
                    .iter()
                    .all(|&error| error < 1e-5)
            }
            "second_stamp" => (rows[1][0] - due.as_f64().unwrap()).abs() < 1e-5,
            "columns" => due.as_object().unwrap().iter().all(|(name, value)| {
                let column = titles.iter().position(|title| title == name).unwrap();
                (rows[1][column] - value.as_f64().unwrap()).abs() < 1e-5
            }),
            "strays_at_most" => {
                stray(&rows, &folder.read(case["args"][1].as_str().unwrap()))
                    <= due.as_f64().unwrap()
            }
            _ => panic!("{key} is not known"),
        };
        assert!(
            holds,
            "{key} of {case}:\n{}{}",
            printed.messages, printed.out
        );
    }
}

#[test]
fn each_case_gives_its_result() {
    let folder = saved(|text| text.into());
    for case in cases() {
        match case["exit"].as_i64() {
            Some(2) => folder.refuses(&call(&case), case["says"].as_str().unwrap()),
            _ => check(&case, &folder.run(&call(&case)), &folder),
        }
    }
}

/// As a spreadsheet saves a table: with its own separator, and every row as wide as the widest.
fn through_spreadsheet(text: &str, separator: &str, mark: &str) -> String {
    let own = if text.lines().last().is_some_and(|line| line.contains(',')) {
        ','
    } else {
        ' '
    };
    let is_prose = |line: &str| line.starts_with(['#', '\t', 'A']);
    let rows = text.lines().map(|line| match is_prose(line) {
        true => vec![line],
        false => line.split(own).collect(),
    });
    let width = rows.clone().map(|row| row.len()).max().unwrap();
    let respell = |cell: &str| match cell.parse::<f64>() {
        Ok(_) => cell.strip_suffix(".0").unwrap_or(cell).replace('.', mark),
        Err(_) if cell.contains(separator) => format!("\"{cell}\""),
        Err(_) => cell.to_owned(),
    };
    let line = |mut row: Vec<&str>| {
        row.resize(width, "");
        Vec::from_iter(row.into_iter().map(respell)).join(separator) + "\r\n"
    };
    rows.map(line).collect()
}

#[test]
fn each_layout_reads_the_same_when_saved_by_windows_or_a_spreadsheet() {
    let utf16 = |text: String| {
        Vec::from_iter(
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes),
        )
    };
    let folders = [
        saved(|text| text.into()),
        saved(|text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into()),
        saved(|text| through_spreadsheet(text, ",", ".").into()),
        saved(|text| through_spreadsheet(text, ";", ",").into()),
        saved(|text| utf16(through_spreadsheet(text, "\t", "."))),
    ];
    // Where the place of w is a guess, the separator is all that there is to guess by.
    let is_read = |case: &&Value| case["exit"].is_null() && case["says"][1] != "--columns";
    for case in cases().iter().filter(is_read) {
        let clean = folders[0].run(&call(case)).rows().concat();
        for folder in &folders[1..] {
            let printed = folder.run(&call(case));
            assert!(
                printed.rows().concat() == clean,
                "{case}:\n{}",
                printed.messages
            );
        }
    }
}
