//! `knotsmith emit`: its options, and what is particular to each language.

use crate::tools::{C, CPP, Folder, PYTHON, RUSTC, assert_refused, knotsmith};

#[test]
fn the_header_gives_the_command_that_prints_the_same() {
    for language in ["c", "python", "rust --scalar f32 --name arm"] {
        let source = knotsmith(&format!("emit --degree 4 --lang {language}"));
        let command = source.split('`').nth(1).unwrap();
        assert_eq!(knotsmith(&command["knotsmith ".len()..]), source);
        assert!(source.is_ascii() && !source.contains('$'));
    }
}

#[test]
fn bad_options_are_refused() {
    for (options, cause) in [
        ("--degree 26 --lang c", "at most 25, found 26"),
        ("--degree -1 --lang c", "invalid value '-1'"),
        ("--degree 3 --lang go", "c, python, rust"),
        ("--degree 3 --lang python --scalar f32", "Python has no f32"),
    ] {
        assert_refused(format!("emit {options}").split(' '), cause);
    }
}

#[test]
fn names_that_are_no_identifiers_or_are_keywords_are_refused() {
    for (language, keywords) in [
        ("c", ["int", "class", "restrict", "_Bool"]),
        ("python", ["def", "None", "lambda", "yield"]),
        ("rust", ["fn", "Self", "gen", "_"]),
    ] {
        let call = |name| ["emit", "--degree", "3", "--lang", language, "--name", name];
        for name in [
            "", "3d", "left-arm", "left arm", "a.b", "bahn\n", "größe", "r#fn",
        ] {
            assert_refused(call(name), "is not an identifier");
        }
        for name in keywords {
            assert_refused(call(name), "is a keyword");
        }
    }
}

#[test]
fn unusual_names_compile_side_by_side() {
    let all = |language| {
        let names = [
            "x", "LeftArm", "_2d", "arm_", "a__b", "core", "math", "Result", "points",
        ];
        let emit = |name| knotsmith(&format!("emit --degree 2 --lang {language} --name {name}"));
        names.map(emit).concat()
    };
    let (c, python, rust) = (all("c"), all("python"), all("rust"));
    let folder = Folder::with(&[("a.c", &c), ("a.py", &python), ("a.rs", &rust)]);
    folder.run(&format!("{C} -c a.c"));
    folder.run(&format!("{CPP} -c a.c"));
    folder.run(&format!("{PYTHON} a.py"));
    folder.run(&format!("{RUSTC} --crate-type lib --emit metadata a.rs"));
}

#[test]
fn optimised_c_links_to_cpp_as_its_own_header_and_checks_its_arrays() {
    let user = r#"
        #define TRAJ_DECLARATIONS_ONLY
        #include "traj.c"
        #include "traj.c"
        #include <assert.h>
        int main() {
            const double p[] = {2, 5, -1, 4, 7};
            double out = 42;
            assert(traj_clamped(nullptr, 5, 1, 0, 1, 2, 0, &out) == TRAJ_BAD_ARRAY);
            assert(traj_clamped(p, 5, 1, 0, 1, 2, 0, nullptr) == TRAJ_BAD_ARRAY);
            assert(traj_open(p, 5, 0, 0, 1, 2, 0, &out) == TRAJ_BAD_ARRAY);
            assert(traj_open(p, size_t(-1), 1, 0, 1, 2, 0, &out) == TRAJ_BAD_ARRAY);
            assert(traj_open(p, 3, 1, 0, 1, 2, 0, &out) == TRAJ_TOO_FEW_POINTS && out == 42);
            assert(traj_clamped(p, 5, 1, 0, 1, 2, 1, &out) == TRAJ_OK && out == 9);
        }"#;
    let source = knotsmith("emit --degree 3 --lang c");
    let folder = Folder::with(&[("traj.c", &source), ("user.cpp", user)]);
    folder.run(&format!("{C} -O2 -Wmissing-prototypes -c traj.c"));
    folder.run(&format!("{CPP} user.cpp -x none traj.o -o user"));
    folder.run("./user");
}

#[test]
fn python_takes_plain_numbers_and_refuses_what_only_it_can_be_given() {
    let user = r#"
from traj import traj_clamped, traj_open

print(traj_clamped([2, 5, -1, 4, 7], 0, 1, 2), traj_clamped([(2,), (5,), (-1,), (4,)], 0, 1, 0, 1))
for points, derivative in [
    ([[0, 0], [1], [2, 2], [3, 3]], 0), ([0, 1, 2, 3], -1), ([0, 1, 2, 3], 0.5), (["12"] * 4, 0)
]:
    try:
        traj_open(points, 0, 1, 0, derivative)
    except ValueError as error:
        print(error)
    except TypeError:
        print("wrong type")
"#;
    let source = knotsmith("emit --degree 3 --lang python");
    let folder = Folder::with(&[("traj.py", &source), ("user.py", user)]);
    assert_eq!(
        Vec::from_iter(folder.run(&format!("{PYTHON} user.py")).lines()),
        [
            "7.0 [9.0]",
            "control points 0 and 1 differ in length",
            "the derivative must not be negative, found -1",
            "wrong type",
            "wrong type",
        ]
    );
}
