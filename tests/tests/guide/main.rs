//! The 69 tables of D. L. Christensen, *A Practical Introduction and Guide to Uniform B-splines*,
//! each beside the one that the generator derives. The verifier takes no part in this.

mod printed;

use std::fmt::Write;

use knotsmith_generator::{Basis, ClampedSpan, Rational, Table};
use printed::Printed;

impl Printed {
    fn degree(&self) -> usize {
        self.rows.len() - 1
    }

    fn values(&self) -> Vec<Vec<Rational>> {
        let value = |&cell: &i64| Rational::new(cell.into(), self.denominator.into());
        self.rows
            .iter()
            .map(|row| row.iter().map(value).collect())
            .collect()
    }

    /// Whether its clauses hold for the span from knot `i` of a clamped spline of `n` points.
    fn applies(&self, n: usize, i: usize) -> bool {
        let index = |term: &str| match term {
            "n" => n,
            "i" => i,
            _ => match term.strip_prefix("n-") {
                Some(less) => n - less.parse::<usize>().unwrap(),
                None => term.parse().unwrap(),
            },
        };
        let value = |term: &str| match term.strip_prefix("t[") {
            Some(knot) => index(knot.trim_end_matches(']')).clamp(self.degree(), n),
            None => index(term),
        };
        self.when
            .iter()
            .all(|clause| match clause.split(' ').collect::<Vec<_>>()[..] {
                [left, "=", right] => value(left) == value(right),
                [left, "<", right] => value(left) < value(right),
                [left, ">=", right] => value(left) >= value(right),
                _ => panic!("cannot read {clause}"),
            })
    }
}

/// Every span, as points and first knot, for which `table` is the first case that applies.
fn spans(table: &Printed, guide: &[Printed]) -> Vec<(usize, usize)> {
    let degree = table.degree();
    let cases = || {
        guide
            .iter()
            .filter(|case| case.kind == "clamped" && case.degree() == degree)
    };
    let all = (degree + 1..=3 * degree + 3).flat_map(|n| (degree..n).map(move |i| (n, i)));
    all.filter(|&(n, i)| cases().find(|case| case.applies(n, i)) == Some(table))
        .collect()
}

fn derive(table: &Printed, guide: &[Printed]) -> Table {
    let degree = table.degree();
    match &table.kind[..] {
        "open" => Basis::open(degree).unwrap().matrix().clone(),
        "bezier" => Basis::bezier(degree).unwrap().matrix().clone(),
        "from-bezier" => Basis::open(degree).unwrap().from_bezier(),
        _ => {
            let kind = |(n, i)| ClampedSpan::new(degree, n, i - degree).unwrap();
            let mut kinds: Vec<_> = spans(table, guide).into_iter().map(kind).collect();
            kinds.dedup();
            assert_eq!(
                kinds.len(),
                1,
                "{:?} should pick one kind of span",
                table.when
            );
            Basis::clamped(kinds[0]).matrix().clone()
        }
    }
}

fn side_by_side(table: &Printed, derived: &Table) -> String {
    let verdict = if table.values() == derived.to_rationals() {
        "agrees"
    } else {
        "ERRATUM"
    };
    let condition = match &table.when[..] {
        [] if table.kind == "clamped" => ", otherwise".to_owned(),
        [] => String::new(),
        clauses => format!(", {}", clauses.join(" and ")),
    };
    let over = table.denominator;
    let mut text = format!(
        "degree {}{condition}: {verdict}\nprinted | derived, both over {over}\n",
        table.degree()
    );
    let width = table
        .rows
        .iter()
        .flatten()
        .map(|cell| cell.to_string().len() + 1)
        .max()
        .unwrap();
    let over = Rational::from_integer(over.into());
    for (printed, derived) in table.rows.iter().zip(derived.to_rationals()) {
        let cells = printed.iter().map(i64::to_string).chain(["|".to_owned()]);
        for cell in cells.chain(derived.iter().map(|cell| (cell * &over).to_string())) {
            write!(text, "{cell:>width$}").unwrap();
        }
        text.push('\n');
    }
    text
}

#[test]
fn each_table_stands_beside_the_derived_one() {
    let guide = printed::tables();
    for kind in ["open", "bezier", "from-bezier", "clamped"] {
        let tables = guide.iter().filter(|table| table.kind == kind);
        let texts: Vec<_> = tables
            .map(|table| side_by_side(table, &derive(table, &guide)))
            .collect();
        insta::assert_snapshot!(kind, texts.join("\n"));
    }
}

#[test]
fn all_agree_but_the_quartic_otherwise_case() {
    let guide = printed::tables();
    assert_eq!(guide.len(), 69);
    let differs =
        |(_, table): &(usize, &Printed)| table.values() != derive(table, &guide).to_rationals();
    let errata: Vec<_> = guide.iter().enumerate().filter(differs).collect();
    let [(index, erratum)] = errata[..] else {
        panic!("expected one erratum, found {errata:?}");
    };
    assert_eq!((&erratum.kind[..], erratum.degree()), ("clamped", 4));
    assert!(erratum.when.is_empty());

    // It repeats the integers of the last span, and its weights at τ = 0 sum to 3.
    assert_eq!(erratum.rows, guide[index - 1].rows);
    assert_eq!(
        erratum.rows.iter().map(|row| row[4]).sum::<i64>(),
        3 * erratum.denominator
    );
    // The open quartic belongs there, first on span 3 of eleven points.
    assert_eq!(&derive(erratum, &guide), Basis::open(4).unwrap().matrix());
    assert_eq!(spans(erratum, &guide)[0], (11, 4 + 3));
}
