//! `knotsmith matrix`.

use knotsmith_generator::{Rational, nearest_f64};
use serde_json::Value;

use crate::tools::{C, CPP, Folder, PYTHON, RUSTC};
use crate::tools::{assert_refused, knotsmith, list, numbers, run, vectors};

const FORMATS: [&str; 8] = [
    "text", "json", "latex", "markdown", "rust", "c", "python", "matlab",
];

fn tables(options: &str) -> Vec<Value> {
    let json = knotsmith(&format!("matrix {options} --format json"));
    let document: Value = serde_json::from_str(&json).unwrap();
    assert_eq!(document["format_version"], 1);
    list(&document["tables"]).to_vec()
}

fn cells<T>(table: &Value, read: impl Fn(&str) -> T) -> Vec<Vec<T>> {
    let row = |row| {
        list(row)
            .iter()
            .map(|cell| read(cell.as_str().unwrap()))
            .collect()
    };
    list(&table["rows"]).iter().map(row).collect()
}

fn floats(table: &Value) -> Vec<Vec<f64>> {
    cells(table, |cell| {
        nearest_f64(&cell.parse::<Rational>().unwrap())
    })
}

#[test]
fn each_option_gives_the_textbook_table() {
    for (options, expected) in [
        ("open --degree 0", "1"),
        ("open --degree 2", "1/2 -1 1/2; -1 1 1/2; 1/2 0 0"),
        (
            "open --degree 2 --powers ascending",
            "1/2 -1 1/2; 1/2 1 -1; 0 0 1/2",
        ),
        (
            "open --degree 2 --powers ascending --transpose",
            "1/2 1/2 0; -1 1 0; 1/2 -1 1/2",
        ),
        ("open --degree 2 --derivative 1", "1 -1; -2 1; 1 0"),
        (
            "open --degree 2 --form cumulative",
            "0 0 1; -1/2 1 1/2; 1/2 0 0",
        ),
        (
            "open --degree 2 --form to-bezier",
            "1/2 0 0; 1/2 1 1/2; 0 0 1/2",
        ),
        (
            "open --degree 2 --form from-bezier",
            "2 0 0; -1 1 -1; 0 0 2",
        ),
        ("open --degree 1 --form gram", "1/3 1/6; 1/6 1/3"),
        (
            "bezier --degree 2 --form gram --derivative 2",
            "4 -8 4; -8 16 -8; 4 -8 4",
        ),
        (
            "clamped --degree 2 --points 9 --span 0",
            "1 -2 1; -3/2 2 0; 1/2 0 0",
        ),
        (
            "clamped --degree 2 --points 9 --span 6",
            "1/2 -1 1/2; -3/2 1 1/2; 1 0 0",
        ),
        (
            "knots --degree 2 --knots 0,0,0,0.1,0.3,1/3 --span 0",
            "1 -2 1; -4/3 2 0; 1/3 0 0",
        ),
        (
            "hermite --degree 3",
            "2 -3 0 1; 1 -2 1 0; -2 3 0 0; 1 -1 0 0",
        ),
        (
            "catmull-rom --degree 3",
            "-1/2 1 -1/2 0; 3/2 -5/2 0 1; -3/2 2 1/2 0; 1/2 -1/2 0 0",
        ),
    ] {
        let [table] = &tables(options)[..] else {
            panic!("{options} has one table")
        };
        let rows: Vec<_> = cells(table, str::to_owned)
            .iter()
            .map(|row| row.join(" "))
            .collect();
        assert_eq!(rows.join("; "), expected, "{options}");
        let words: Vec<_> = options.split(' ').collect();
        assert_eq!(table["family"], words[0]);
        assert_eq!(table["degree"].to_string(), words[2]);
    }
}

#[test]
fn every_clamped_table_is_that_of_the_knots_its_condition_describes() {
    let all = tables("clamped --degree 4");
    assert_eq!(all.len(), 16);
    for table in all {
        let [before, after] =
            ["spans_before", "spans_after"].map(|key| table[key].as_i64().unwrap());
        let spans = before + 1 + after;
        let knots: Vec<_> = (-4..=spans + 4)
            .map(|i| i.clamp(0, spans).to_string())
            .collect();
        let options = format!(
            "knots --degree 4 --knots {} --span {before}",
            knots.join(",")
        );
        assert_eq!(table["rows"], tables(&options)[0]["rows"]);
    }
}

#[test]
fn tables_on_any_knots_give_scipys_values() {
    for case in list(&vectors("bspline_nonuniform.json")["cases"]) {
        let (k, knots) = (
            case["degree"].as_u64().unwrap() as usize,
            numbers(&case["knots"]),
        );
        let t = numbers(&case["times"])[1];
        let span = knots.partition_point(|&knot| knot <= t) - 1 - k;
        let tau = (t - knots[span + k]) / (knots[span + k + 1] - knots[span + k]);
        let options = format!("knots --degree {k} --knots {} --span {span}", case["knots"]);
        let terms = floats(&tables(&options)[0])
            .into_iter()
            .zip(&list(&case["points"])[span..]);
        let found: f64 = terms
            .map(|(row, point)| row.iter().fold(0.0, |sum, c| sum * tau + c) * numbers(point)[0])
            .sum();
        let expected = numbers(&case["derivatives"][1][0])[0];
        assert!(
            (found - expected).abs() < 1e-10,
            "{options}: {found}, not {expected}"
        );
    }
}

#[test]
fn knots_may_be_pasted_from_a_program() {
    let print = |knots| {
        run([
            "matrix", "knots", "--degree", "1", "--span", "0", "--knots", knots,
        ])
    };
    let plain = print("-1,0,1/2,2");
    assert!(plain.status.success());
    for knots in ["[-1.  0.  0.5 2. ]", "{-1, 0, 5e-1, 2,}", "(−1, 0, .5, 2)"] {
        assert_eq!(print(knots), plain);
    }
}

#[test]
fn every_format_gives_the_command_that_prints_the_same() {
    for options in [
        "clamped --degree 2 --form cumulative --derivative 1 --powers ascending --transpose",
        "clamped --degree 3 --points 9 --span 4 --form to-bezier",
        "knots --degree 1 --knots -1,0,0.25,2 --span 0 --form gram",
    ] {
        for format in FORMATS {
            let text = knotsmith(&format!("matrix {options} --format {format}"));
            let (_, rest) = text.split_once("knotsmith ").unwrap();
            assert_eq!(knotsmith(rest.split(['`', '"']).next().unwrap()), text);
        }
    }
}

#[test]
fn formats_and_conventions_read_well() {
    let formats = FORMATS.map(|f| format!("clamped --degree 3 --points 9 --span 1 --format {f}"));
    let others = [
        "clamped --degree 2",
        "hermite --degree 5 --powers ascending --transpose",
        "open --degree 2 --form cumulative --derivative 1",
        "open --degree 2 --form to-bezier",
        "open --degree 2 --form from-bezier --transpose",
        "bezier --degree 3 --form gram --derivative 2",
    ];
    let calls = formats.iter().map(String::as_str).chain(others);
    let texts: Vec<_> = calls
        .map(|options| knotsmith(&format!("matrix {options}")))
        .collect();
    insta::assert_snapshot!(texts.join("\n"));
}

#[test]
fn compilers_read_each_entry_as_the_nearest_float() {
    // At degree 21 some denominators pass 64 bits, and others fit a float.
    let options = "open --degree 21 --derivative 1";
    let expected = floats(&tables(options)[0]).concat();
    let table = |format| knotsmith(&format!("matrix {options} --format {format}"));
    let c = table("c")
        + r#"#include <stdio.h>
        int main(void) {
            for (int i = 0; i < 22 * 21; ++i) printf("%.17g\n", OPEN_21_D1[i / 21][i % 21]);
        }"#;
    let python = table("python") + r#"print(*sum(OPEN_21_D1, []), sep="\n")"#;
    let rust =
        table("rust") + r#"fn main() { for x in OPEN_21_D1.concat() { println!("{x:?}") } }"#;
    let folder = Folder::with(&[("a.c", &c), ("a.py", &python), ("a.rs", &rust)]);
    folder.run(&format!("{C} a.c -o c"));
    folder.run(&format!("{CPP} a.c -o cpp"));
    folder.run(&format!("{RUSTC} a.rs -o rust"));
    for command in ["./c", "./cpp", "./rust", &format!("{PYTHON} a.py")] {
        let found: Vec<f64> = folder
            .run(command)
            .lines()
            .map(|x| x.parse().unwrap())
            .collect();
        assert_eq!(found, expected, "{command}");
    }
}

#[test]
fn bad_calls_are_refused_with_their_cause() {
    let uneven = format!("{}1,{}", "-1e30,".repeat(13) + "0,", ["1e30"; 13].join(","));
    let uneven =
        format!("knots --degree 13 --knots {uneven} --span 0 --form from-bezier --format c");
    for (options, cause) in [
        ("open --degree 26", "at most 25, found 26"),
        ("open --degree 3 --span 0", "--span is only for"),
        ("bezier --degree 3 --points 4", "--points is only for"),
        ("clamped --degree 3 --knots 0,1", "--knots is only for"),
        ("open --degree 3 --derivative 4", "at most the degree"),
        (
            "open --degree 3 --form to-bezier --derivative 1",
            "has no derivative",
        ),
        ("clamped --degree 3 --points 9", "both --points and --span"),
        (
            "clamped --degree 3 --points 3 --span 0",
            "at least 4 control points",
        ),
        (
            "clamped --degree 3 --points 5 --span 2",
            "there is no span 2",
        ),
        ("hermite --degree 4", "odd degree"),
        ("catmull-rom --degree 5", "has degree 3"),
        ("knots --degree 1 --span 0", "needs both"),
        (
            "knots --degree 1 --span 0 --knots 0,1,2",
            "at least 4 knots",
        ),
        (
            "knots --degree 1 --span 0 --knots 0,2,1,3",
            "must not decrease",
        ),
        (
            "knots --degree 1 --span 0 --knots 0,1,1,3",
            "two equal knots",
        ),
        (
            "knots --degree 1 --span 0 --knots 0,1,,3",
            "knot 2 of --knots",
        ),
        (
            "knots --degree 1 --span 0 --knots 0,1,2,1e999999999",
            "too long",
        ),
        (&uneven, "too large for a 64-bit float"),
    ] {
        assert_refused(format!("matrix {options}").split(' '), cause);
    }
}
