//! `knotsmith verify` as a user runs it.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

const RIGHT: &str =
    "% Bézier or B-spline?\nM = [-1 3 -3 1; 3 -6 3 0;\n     -3 0 3 0; 1 4 1 0] / 6;\n";

fn wrong() -> String {
    RIGHT.replace("1 4 1", "1 3 1")
}

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

struct Project(TempDir);

impl Project {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, bytes) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
        Self(folder)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn pipe(&self, input: &str, arguments: &[&str]) -> Run {
        let mut child = Command::new(env!("CARGO_BIN_EXE_knotsmith"))
            .arg("verify")
            .args(arguments)
            .current_dir(&self.0)
            .env("NO_COLOR", "1")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let output = child.wait_with_output().unwrap();
        Run {
            code: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    fn verify(&self, arguments: &[&str]) -> Run {
        self.pipe("", arguments)
    }
}

/// One table of each kind that has a report of its own.
const MIXED: &str = r"A = [-1 3 -3 1; 3 -6 3 0; -3 0 3 0; 1 4 1 0];
B = [-1  3 -3  1
      3  6  3  0
     -3  3  0  0
      1  0  0  0];
C = (1/3) * [-1 3 -3 1; 3 -6 3 0; -3 0 3 0; 1 4 1 0];
D = [-0.1666 0.5 -0.5 0.1667; 0.5 -1 0.5 0; -0.5 0 0.5 0; 0.1667 0.6667 0.1667 0];
E = [-12 36 -36 12; 21 -54 36 0; -12 18 0 0; 2 0 0 0] / 12;
\frac12 \begin{bmatrix} 2&-4&2 \\ -3&4&0 \\ 1&0&0 \end{bmatrix} \text{if } n \ge 4, i_t = n - 1
";

#[test]
fn each_format_reports_every_kind_of_finding() {
    let project = Project::with(&[("tables.txt", MIXED.as_bytes())]);
    for format in ["text", "json", "github"] {
        let run = project.verify(&["tables.txt", "--format", format]);
        assert_eq!(run.code, 1);
        insta::assert_snapshot!(format, run.out);
    }
}

#[test]
fn json_from_standard_input_has_the_promised_fields() {
    let report = Project::with(&[])
        .pipe(&wrong(), &["-", "--format", "json"])
        .json();
    assert_eq!(report["format_version"], 1);
    let table = &report["tables"][0];
    let fields = ["file", "line", "family", "degree", "verdict"].map(|field| &table[field]);
    assert_eq!(json!(fields), json!(["<stdin>", 2, "open", 3, "wrong"]));
    let fields =
        ["row", "column", "printed", "expected"].map(|field| &table["wrong_cells"][0][field]);
    assert_eq!(json!(fields), json!([4, 2, "3", "4"]));
    assert_eq!(table["expected"][3], json!(["1/6", "2/3", "1/6", "0"]));
}

#[test]
fn finding_no_table_is_said_and_is_no_failure() {
    let run = Project::with(&[("empty.txt", b"")]).verify(&["."]);
    assert_eq!(
        (run.code, &run.out[..]),
        (0, "Checked 1 file: no tables found.\n")
    );
}

#[test]
fn a_folder_is_walked_without_its_ignored_and_binary_files() {
    let (wrong, binary) = (wrong(), format!("\0\x01\x02{}", wrong()));
    let project = Project::with(&[
        (".gitignore", b"build/\n"),
        (".knotsmithignore", b"exercise.m\n"),
        ("build/old.m", wrong.as_bytes()),
        ("exercise.m", wrong.as_bytes()),
        ("data.bin", binary.as_bytes()),
        ("src/deep/right.m", RIGHT.as_bytes()),
    ]);
    let run = project.verify(&[".", "src"]);
    assert_eq!((run.code, &run.err[..]), (0, ""));
    assert!(
        run.out
            .ends_with("Checked 1 file: 1 table, 1 correct, 0 wrong.\n"),
        "{}",
        run.out
    );
    assert_eq!(project.verify(&["build/old.m"]).code, 1);
    assert_eq!(project.verify(&["data.bin"]).code, 2);
    let run = project.verify(&["data.bin", "src"]);
    assert!(
        run.code == 0 && run.err.contains("data.bin: skipped"),
        "{}",
        run.err
    );
}

#[test]
fn an_unreadable_file_is_reported_and_the_scan_goes_on() {
    let project = Project::with(&[
        ("right.m", RIGHT.as_bytes()),
        ("huge.txt", &vec![b'1'; 1 << 17]),
    ]);
    let huge = fs::File::options()
        .write(true)
        .open(project.0.path().join("huge.txt"));
    huge.unwrap().set_len(65 << 20).unwrap();
    let run = project.verify(&["absent.m", "huge.txt", "right.m", "--format", "json"]);
    assert_eq!(run.code, 2);
    assert!(
        run.err.contains("absent.m: ")
            && run
                .err
                .contains("huge.txt: larger than the limit of 64 MiB")
    );
    assert_eq!(run.json()["tables"][0]["verdict"], "correct");
    assert_eq!(
        project.verify(&[".", "--format", "json"]).json()["summary"]["files"],
        1
    );
}

#[test]
fn fix_changes_no_other_byte_in_any_encoding() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
        |text| {
            format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.chars().map(|latin1| latin1 as u8).collect(),
    ];
    for save in encodings {
        let project = Project::with(&[("basis.m", &save(&wrong()))]);
        assert_eq!(project.verify(&["basis.m"]).code, 1);
        assert_eq!(project.read("basis.m"), save(&wrong()));
        let run = project.verify(&["basis.m", "--fix"]);
        assert!(run.code == 0 && run.out.contains("1 fixed"), "{}", run.out);
        assert_eq!(project.read("basis.m"), save(RIGHT));
    }
}

#[test]
fn fix_leaves_what_is_in_doubt_and_fails() {
    let project = Project::with(&[("tables.txt", MIXED.as_bytes())]);
    assert_eq!(project.verify(&["tables.txt", "--fix"]).code, 1);
    let mended = MIXED
        .replace("3  6  3", "3  -6  3")
        .replace("(1/3)", "(1/6)");
    assert_eq!(project.read("tables.txt"), mended.as_bytes());
    assert_eq!(project.verify(&["-", "--fix"]).code, 2);
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_text() {
    let name = "a,b\n::error::\u{1b}[2J\"%.m";
    let project = Project::with(&[(name, wrong().as_bytes())]);
    assert_eq!(
        project.verify(&[name, "--format", "json"]).json()["tables"][0]["file"],
        name
    );
    assert!(!project.verify(&[name]).out.contains("\n::"));
    let annotations = project.verify(&[name, "--format", "github"]).out;
    assert!(
        annotations.starts_with("::error file=a%2Cb%0A%3A%3Aerror"),
        "{annotations}"
    );
}

const SLIP: &str = "def bezier(a, b, c, t):\n    s = 1 - t\n    return s*s*a + 2*s*t*b + 2*t*t*c\n";

#[test]
fn a_wrong_formula_fails_in_each_format_and_is_not_fixed() {
    let project = Project::with(&[("curve.py", SLIP.as_bytes()), ("basis.m", RIGHT.as_bytes())]);
    let reports = ["text", "json", "github"].map(|format| {
        let run = project.verify(&["curve.py", "--fix", "--format", format]);
        assert_eq!(run.code, 1);
        run.out
    });
    insta::assert_snapshot!("formula", reports.join("\n"));
    assert_eq!(project.read("curve.py"), SLIP.as_bytes());

    let summary = |only| {
        let run = project.verify(&[".", "--only", only, "--format", "json"]);
        (run.code, run.err)
    };
    assert_eq!(
        summary("tables"),
        (0, "Checked 2 files: 1 table, 1 correct, 0 wrong.\n".into())
    );
    assert_eq!(
        summary("formulas"),
        (
            1,
            "Checked 2 files: 1 formula, 0 correct, 1 wrong.\n".into()
        )
    );
}

#[test]
fn diff_writes_nothing_and_git_applies_it() {
    type Save = fn(&str) -> Vec<u8>;
    let saves: [(&str, Save); 5] = [
        ("plain.m", |text| text.into()),
        ("a folder/\"é\" basis.m", |text| text.trim_end().into()),
        ("windows.m", |text| {
            format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into()
        }),
        ("latin.m", |text| {
            text.chars().map(|latin1| latin1 as u8).collect()
        }),
        ("wide.m", |text| {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        }),
    ];
    let saves = saves
        .iter()
        .filter(|(name, _)| cfg!(unix) || !name.contains('"'));
    let files: Vec<_> = saves
        .clone()
        .map(|(name, save)| (*name, save(&wrong())))
        .collect();
    let project = Project::with(&Vec::from_iter(
        files.iter().map(|(name, bytes)| (*name, &bytes[..])),
    ));
    let run = |program: &str, arguments: &[&str]| {
        Command::new(program)
            .args(arguments)
            .current_dir(&project.0)
            .output()
    };
    let diff = run(env!("CARGO_BIN_EXE_knotsmith"), &["verify", ".", "--diff"]).unwrap();
    assert_eq!(diff.status.code(), Some(1));
    assert!(
        files
            .iter()
            .all(|(name, bytes)| project.read(name) == *bytes)
    );

    fs::write(project.0.path().join(".patch"), diff.stdout).unwrap();
    let applied = run("git", &["apply", ".patch"]).expect("this test needs git");
    assert!(applied.status.success(), "{applied:?}");
    for (name, save) in saves {
        assert_eq!(project.read(name), save(RIGHT), "{name}");
    }
    let again = project.verify(&[".", "--diff"]);
    assert_eq!((again.code, &again.out[..]), (0, ""));
    assert_eq!(project.verify(&["-", "--diff"]).code, 2);
    assert_eq!(project.verify(&[".", "--diff", "--fix"]).code, 2);
}

#[test]
fn the_ignore_files_apply_to_named_paths_on_request() {
    let wrong = wrong();
    let project = Project::with(&[
        (".gitignore", b"build/\n"),
        ("src/.knotsmithignore", b"*.m\n!kept.m\n"),
        ("build/deep/old.m", wrong.as_bytes()),
        ("src/exercise.m", wrong.as_bytes()),
        ("src/kept.m", wrong.as_bytes()),
        (".hidden/basis.m", wrong.as_bytes()),
    ]);
    let absolute = project.0.path().join("src/exercise.m");
    for (path, code) in [
        ("build/deep/old.m", 0),
        ("build/deep", 0),
        ("./src/../src/exercise.m", 0),
        (absolute.to_str().unwrap(), 0),
        ("src/kept.m", 1),
        (".hidden/basis.m", 1),
        ("src/absent.m", 2),
    ] {
        assert_eq!(
            project.verify(&[path, "--respect-ignore"]).code,
            code,
            "{path}"
        );
    }
}
