//! No call loses a file.

use std::fs::File;
use std::io::Read;
use std::process::Stdio;

use crate::tools::{Folder, POINTS, POSES, given};

const CALLS: [(&str, &str); 2] = [
    (POINTS, "sample in --degree 3"),
    (POSES, "resample in --rate 10"),
];

#[test]
fn an_output_may_not_be_an_input_or_another_output() {
    for (text, call) in CALLS {
        let folder = given(text);
        std::fs::hard_link(folder.path("in"), folder.path("alias")).unwrap();
        for flags in ["-o in", "-o ./alias", "--plot in"] {
            folder.refuses(&format!("{call} {flags}"), "would replace an input");
        }
        folder.refuses(&format!("{call} -o new --plot ./new"), "both name");
        folder.refuses(&format!("{call} --plot new.png"), "SVG only");
        let mut piped = folder.command(&(call.replace(" in ", " - ") + " -o in"));
        let output = piped.stdin(File::open(folder.path("in")).unwrap()).output();
        assert_eq!(output.unwrap().status.code(), Some(2));
        assert_eq!((&*folder.read("in"), folder.file_count()), (text, 2));
    }
    let folder = Folder::with(&[
        ("in", "1 0 0 0 0 1 0 0 0 0 1 0\n"),
        ("times.txt", "0\n"),
        ("at", "0\n"),
    ]);
    folder.refuses("resample in --at at -o at", "would replace an input");
    folder.refuses(
        "resample in --at at --times-out times.txt",
        "would replace an input",
    );
}

#[test]
fn if_one_result_fails_no_file_changes() {
    for (text, call) in CALLS {
        let folder = Folder::with(&[("in", text), ("old", "kept")]);
        folder.refuses(
            &format!("{call} -o old --plot absent/plot.svg"),
            "cannot write absent/plot.svg",
        );
        folder.refuses(
            &format!("{call} -o absent/out --plot old"),
            "error: cannot write absent/out",
        );
        assert_eq!((&*folder.read("old"), folder.file_count()), ("kept", 2));
        assert_eq!(folder.run(&format!("{call} -o old")).out, "");
        assert_eq!(folder.read("old"), folder.run(call).out);
    }
}

#[test]
fn rows_are_streamed_and_a_closed_pipe_still_leaves_the_plot() {
    for (text, call) in [
        (POINTS, "sample in --degree 3 --count 1000000000000"),
        (POSES, "resample in --rate 4e7"),
    ] {
        let folder = given(text);
        let mut command = folder.command(&format!("{call} --plot plot.svg"));
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 100])
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
        assert!(folder.read("plot.svg").ends_with("</svg>\n"));
    }
}
