//! Tables as people save them, read through `sample`.

use crate::tools::given;

/// Gives back three points as they were read.
const ECHO: &str = "sample in --degree 1 --count 3";

#[test]
fn every_usual_form_reads_like_the_clean_one() {
    let clean = "t,x,y\n0.0,0.5,1200.25\n1.0,-1.0,2.0\n2.0,3.0,4.0\n";
    for text in [
        "0.5,1200.25\n-1,2\n3,4",
        "# Source: survey\n0.5,1200.25\n-1,2\n3,4",
        "\u{feff}x,y\r\n0.5,1200.25\r\n\r\n-1,2\r3,4\n,\n",
        "x;y\n0,5;1.200,25\n−1;2\n3;4\n",
        "0,5 1\u{a0}200,25\n-1 2\n3 4\n",
        "sep=;\nx;y;\n0.5;1200.25;\n-1;2;\n3;4;\n",
        "\"x\",\"y\"\n\"0,5\",\"1200,25\"\n\"-1\",\"2\"\n\"3\",\"4\"\n",
        "x, y\n0.5, \"1,200.25\"\n-1, 2\n3, 4\n",
        "# my points\n  5e-1   1200.25 # start\n-1\t2\n+3 4.\n",
        "x\ty\n0.5\t1200.25\n-1\t\t2\n3 4\n",
        "Flight 7 over the lake\n\nExported,2024-05-01\nRows,3\nx,y\n0.5,1200.25\n-1,2\n3,4\n",
        "```\n| x | y |\n|---|---|\n| 0.5 | 1200.25 |\n| -1 | 2 |\n| 3 | 4 |\n```\n",
        ",x,y\n0,0.5,1200.25\n1,-1,2\n2,3,4\n",
        "label,y,x\n\"a,\nb\",1200.25,0.5\nc,2,-1\nd,4,3\n",
        "\"x,y\"\n\"0.5,1200.25\"\n\"-1,2\"\n\"3,4\"\n",
        "\"0.5 1200.25\"\n\"-1 2\"\n\"3 4\"\n",
        "x,y\n-,-\n0.5,1200.25\n-1,2\n3,4\n",
        "x,y;;\n0.5,1200.25;;\n-1,2;;\n3,4;;\n",
        "[[0.5, 1200.25],\n [-1, 2],\n [3, 4]]\n",
        "(0.5, 1200.25)\n(-1, 2)\n(3, 4)\n",
        "0.5 1200.25;\n-1 2;\n3 4\n",
        ",0,1\n0,0.5,1200.25\n1,-1,2\n2,3,4\n",
        "Unnamed: 0,x,y\n0,0.5,1200.25\n1,-1,2\n2,3,4\n",
        "#,x,y,remark\n1,0.5,1200.25,\n2,-1,2,\n3,3,4,\n",
        "#,y,x\n1200.25,0.5,\n2,-1,\n4,3,\n",
        "x,y,remark\n0.5,1200.25,start\n-1,2\n3,4\n",
    ] {
        assert_eq!(given(text).run(ECHO).out, clean, "{text:?}");
    }
    let folder = given("");
    let utf16 = "\u{feff}x\ty\r\n0.5\t1200.25\r\n-1\t2\r\n3\t4\r\n".encode_utf16();
    std::fs::write(
        folder.path("in"),
        Vec::from_iter(utf16.flat_map(u16::to_le_bytes)),
    )
    .unwrap();
    assert_eq!(folder.run(ECHO).out, clean);
}

#[test]
fn names_and_units_carry_over_and_stay_text() {
    for (header, written) in [
        ("east,north\nm,m", "t,east [m],north [m],east_d1,north_d1"),
        ("# east,north", "t,east,north,east_d1,north_d1"),
        ("a,a", "t,x,y,x_d1,y_d1"),
        (
            "=1+1,\"a,\"\"b\"\"c\"",
            "t,'=1+1,\"a,\"\"b\"\"c\",'=1+1_d1,\"a,\"\"b\"\"c_d1\"",
        ),
    ] {
        let folder = given(&format!("{header}\n1,2\n3,4\n"));
        assert_eq!(
            folder.run("sample in --degree 1 --derivatives 1").header(),
            written
        );
    }
}

#[test]
fn what_is_left_out_is_said() {
    let folder = given("Survey\nid,t,x,y,name\n1,0,5,6,a\n2,1,7,8,b\n");
    folder
        .run(ECHO)
        .says("title: line 1")
        .says(r#"left out: "id", "t", "name""#);
    assert_eq!(
        folder.run(&format!("{ECHO} --columns Y,1")).rows()[0],
        [0.0, 6.0, 1.0]
    );
}

#[test]
fn a_bad_row_is_named_even_if_it_is_the_first() {
    for (text, cause) in [
        (
            "x,y\r1,2\r\r3\r4,5\r",
            "in: line 4: found 1 field, expected 2",
        ),
        ("1,2\n3,4,5\n6,7\n", "line 2: found 3 fields, expected 2"),
        ("1\n3,4.5\n6,7.5\n", "line 1: found 1 field"),
        (
            "oops,2\n3,4\n5,6\n",
            "line 1, column 1: \"oops\" is not a number",
        ),
        ("x,y\nfoo,bar\n3,4\n5,6\n", "line 2, column \"x\": \"foo\""),
        (
            "x,y,z\n,2.5,1\n3,4,5\n6,7,8\n",
            "line 2, column \"x\": the cell is empty",
        ),
        (
            "x,y,z\n,1,1\n3,4,5\n6,7,8\n",
            "line 2, column \"x\": the cell is empty",
        ),
        ("h\n(1.5)\n2\n3\n", "line 2"),
        ("h\n１．５\n2\n3\n", "line 2"),
        ("h\n1\n\"\"\n3\n", "line 3, column \"h\": the cell is empty"),
        ("x,y\n1 m,2 m\n3 m,4 m\n", "line 2"),
        ("x y\n\"1\" 2 3\n\"2\" 4 5\n", "the header names 2 columns"),
        ("1.5x\n3\n5\n", "line 1, column 1"),
        ("1,2\n#N/A,4\n5,6\n", "line 2, column 1: \"#N/A\""),
        ("1,2\n3,nan\n", "not a finite number"),
        ("1,2\n3,1e301\n", "beyond ±1e300"),
        ("1,2\n3,\n", "line 2, column 2: the cell is empty"),
        ("1,2\n3,\u{1b}[2J\n", r#""\u{1b}[2J""#),
        (
            "x,y\n1,5,2,5\n3,5,4,5\n",
            "the header names 2 columns, but the rows have 4",
        ),
        ("1.5;2\n2,5;3\n", "another decimal mark"),
        ("x,y\n", "no rows of numbers"),
        ("", "no rows"),
    ] {
        given(text).refuses(ECHO, cause);
    }
}

#[test]
fn a_doubtful_line_gets_a_warning() {
    for (text, warning) in [
        ("1\n2\n\n3\n", "may be missing: line 3\n"),
        ("h\n\n1\n2\n\n3\n4\n\n", "may be missing: line 2, 5\n"),
        ("0,1\n0.5,2.0\n3.0,4.0\n", "only numbers the columns"),
    ] {
        given(text).run(ECHO).says(warning);
    }
    for text in [
        "\n1\n2\n\n\n",
        "h\r\r\n1\r\r\n2\r\r\n3\r\r\n",
        "0,1\n\n2,3\n",
    ] {
        assert_eq!(given(text).run(ECHO).messages, "", "{text:?}");
    }
}

#[test]
fn an_ambiguous_number_needs_an_option() {
    let first = |text, flag| given(text).run(&format!("{ECHO} {flag}")).rows()[0][1..].to_vec();
    let grouped = "1,234\t1\n2,345\t2\n";
    given(grouped).refuses(ECHO, "--decimal");
    assert_eq!(first(grouped, "--decimal comma"), [1.234, 1.0]);
    assert_eq!(first(grouped, "--decimal point"), [1234.0, 1.0]);
    assert_eq!(first("\"1,5\"\n\"2,5\"\n", ""), [1.5]);
    assert_eq!(first("\"1,5\"\n\"2,5\"\n", "--separator comma"), [1.0, 5.0]);
    assert_eq!(first("\"e,n\"\n\"1,5\"\n\"2,5\"\n", ""), [1.0, 5.0]);
    assert_eq!(first("1,5\n2,5\n3,5;\n", ""), [1.0, 5.0]);
    assert_eq!(first("1,5;\n2,5;\n3,5;\n", ""), [1.5]);
    let halves = "height\n1,5\n2,5\n";
    given(halves).refuses(ECHO, "--separator comma or --decimal comma");
    assert_eq!(first(halves, "--decimal comma"), [1.5]);
    assert_eq!(first(halves, "--separator comma"), [1.0, 5.0]);
}
