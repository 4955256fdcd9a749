//! Plots are well-formed, bounded and labelled, whatever the data.

use std::path::Path;

use crate::tools::{POINTS, POSES, given, table};

/// The texts in the plot that `call` draws of `text`, once it has been checked.
#[track_caller]
fn labels(text: &str, call: &str) -> Vec<String> {
    let folder = given(text);
    folder.run(&format!("{call} --plot plot.svg"));
    let svg = folder.read("plot.svg");
    assert!(svg.len() < 400_000, "{} bytes", svg.len());
    let document = roxmltree::Document::parse(&svg).unwrap();
    let mut labels = Vec::new();
    for node in document.descendants().filter(|node| node.is_element()) {
        match node.tag_name().name() {
            "text" => labels.push(node.text().unwrap().trim().to_owned()),
            "svg" | "rect" | "line" | "polyline" | "circle" => {}
            other => panic!("an element {other}"),
        }
        let places = ["points", "cx", "cy"]
            .into_iter()
            .filter_map(|name| node.attribute(name));
        let mut numbers = places.flat_map(|place| place.trim().split([' ', ',']));
        assert!(
            numbers.all(|n| n.parse::<u32>().is_ok_and(|n| n <= 8000)),
            "{node:?}"
        );
    }
    let is_sound = |label: &String| {
        label.chars().count() < 60 && !label.contains("NaN") && !label.contains("inf")
    };
    assert!(labels.iter().all(is_sound), "{labels:?}");
    labels
}

#[track_caller]
fn assert_has(labels: &[String], expected: &[&str]) {
    for expected in expected {
        assert!(
            labels.iter().any(|label| label.contains(expected)),
            "{expected} is not in {labels:?}"
        );
    }
}

#[test]
fn axes_are_labelled() {
    assert_has(
        &labels(POINTS, "sample in --degree 3"),
        &["x", "y", "control polygon", "time", "speed", "curvature"],
    );
    assert_has(
        &labels(POSES, "resample in --rate 1"),
        &[
            "input poses",
            "time [s]",
            "quaternion",
            "velocity",
            "body rate",
        ],
    );
    let map = "458074.5,5429380\n458079,5429385\n458084,5429381\n";
    assert_has(
        &labels(map, "sample in --degree 2"),
        &["x − 458070", "y − 5429380"],
    );
}

#[test]
fn degenerate_curves_are_drawn() {
    for text in [
        "0,0\n0,0\n0,0\n0,0\n",
        "5\n5\n5\n5\n",
        "1\n4\n2\n3\n",
        "0,7\n1,7\n1,7\n0,7\n",
        "1,2,3,4,5,6\n6,5,4,3,2,1\n1,1,1,1,1,1\n0,9,0,9,0,9\n",
        "1e299,-1e299\n-1e299,1e299\n1e299,1e299\n0,0\n",
        "1e299,0\n1e299,1\n1e299,2\n1e299,4\n",
        "5e-324,0\n0,5e-324\n1e-320,0\n0,0\n",
    ] {
        for flags in [
            "--degree 0",
            "--degree 3 --spacing 1e-300",
            "--degree 3 --waypoints --start 1e15",
        ] {
            assert_has(&labels(text, &format!("sample in {flags}")), &["speed"]);
        }
    }
    for text in [
        "7 1 1 1 0 0 0 1\n",
        "0 1e299 0 0 0 0 0 1\n1e-9 -1e299 0 0 0 0 0 1\n",
    ] {
        assert_has(&labels(text, "resample in --rate 1"), &["quaternion"]);
    }
}

#[test]
fn hostile_names_stay_text() {
    let text = format!(
        "</text><script>&\u{1}\u{ffff},{}\n0,0\n1,2\n",
        "long".repeat(500)
    );
    assert_has(
        &labels(&text, "sample in --degree 1"),
        &["</text><script>&", "lon…"],
    );
}

#[test]
fn noise_gives_a_small_plot() {
    let mut random = fastrand::Rng::with_seed(1);
    let rows: Vec<[f64; 8]> = (0..4000)
        .map(|i| std::array::from_fn(|c| if c == 0 { f64::from(i) } else { random.f64() }))
        .collect();
    assert_has(
        &labels(&table(&rows, " "), "resample in --rate 0.01"),
        &["thinned"],
    );
    assert_has(
        &labels(&table(&rows, " "), "sample in --degree 1 --columns 2,3,4"),
        &["thinned"],
    );
}

#[test]
fn the_manual_shows_what_is_drawn_today() {
    let read = |name| {
        std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name))
            .unwrap()
    };
    let folder = given(&read("examples/path.csv"));
    folder.run("sample in --degree 3 --plot plot.svg");
    assert!(
        folder
            .read("plot.svg")
            .lines()
            .eq(read("docs/images/sample.svg").lines()),
        "run: knotsmith sample examples/path.csv --degree 3 --plot docs/images/sample.svg"
    );
}
