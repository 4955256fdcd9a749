//! The tables that can be recognised, derived by the generator when a grid first needs them.

use std::sync::OnceLock;

use knotsmith_generator::{Basis, ClampedSpan, Form, Rational, Table, View, parse_rational};

use super::signs::Signs;
use crate::MAX_DEGREE;
use crate::identity::{Identity, Source, Trim};
use crate::read::Command;

/// Derivatives up to this order are also known with columns of zeros that keep them square.
const MAX_PADDING: usize = 3;

/// A table with a row per control point and the highest power first.
#[derive(Debug)]
pub struct Entry {
    pub identity: Identity,
    pub rows: usize,
    pub columns: usize,
    /// By rows.
    pub values: Vec<f64>,
    pub signs: Signs,
    /// Kept only for the few entries that a file turns out to hold.
    exact: OnceLock<Vec<Rational>>,
    knots: Option<Box<Basis>>,
}

impl Entry {
    fn new(identity: Identity, basis: &Basis) -> Option<Self> {
        let rows = arrange(&identity, table(&identity, basis)?.to_f64());
        let values = rows.concat();
        Some(Self {
            rows: rows.len(),
            columns: rows.first()?.len(),
            signs: Signs::of(values.iter().map(|&value| (value, true))),
            values,
            exact: OnceLock::new(),
            knots: (identity.source == Source::Knots).then(|| Box::new(basis.clone())),
            identity,
        })
    }

    /// The entries as fractions, by rows.
    pub fn exact(&self) -> &[Rational] {
        self.exact.get_or_init(|| {
            let basis = self
                .knots
                .as_deref()
                .cloned()
                .or_else(|| basis(self.identity.source, self.identity.degree));
            let table = basis.and_then(|basis| table(&self.identity, &basis));
            arrange(
                &self.identity,
                table.expect("it was derived before").to_rationals(),
            )
            .concat()
        })
    }
}

fn basis(source: Source, degree: usize) -> Option<Basis> {
    match source {
        Source::Open => Basis::open(degree).ok(),
        Source::Bezier => Basis::bezier(degree).ok(),
        Source::Clamped(span) => Some(Basis::clamped(span)),
        Source::Hermite(_) => Basis::hermite(degree).ok(),
        Source::CatmullRom => Basis::catmull_rom(degree).ok(),
        Source::Knots => None,
    }
}

fn table(identity: &Identity, basis: &Basis) -> Option<Table> {
    let mut view = View::default();
    (view.form, view.derivative) = (identity.form, identity.derivative);
    view.table(basis).ok()
}

/// Puts the generator's rows in the order, and with the rows and columns, that `identity` says.
fn arrange<T: Clone + Default>(identity: &Identity, mut rows: Vec<Vec<T>>) -> Vec<Vec<T>> {
    if let Source::Hermite(order) = identity.source {
        let pick = |items: &[T]| {
            order
                .indices(items.len())
                .map(|index| items[index].clone())
                .collect()
        };
        rows = match identity.form {
            Form::FromBezier => rows.iter().map(|row| pick(row)).collect(),
            _ => order
                .indices(rows.len())
                .map(|index| rows[index].clone())
                .collect(),
        };
    }
    let zeros = vec![T::default(); identity.derivative];
    match identity.trim {
        Trim::None => rows,
        Trim::FirstRowLeftOut => rows.split_off(1),
        Trim::ZerosAtHighPowers => rows
            .into_iter()
            .map(|row| [zeros.clone(), row].concat())
            .collect(),
        Trim::ZerosAtLowPowers => rows
            .into_iter()
            .map(|row| [row, zeros.clone()].concat())
            .collect(),
    }
}

/// The bases of a degree, commonest first.
fn bases(degree: usize) -> &'static [(Source, Basis)] {
    static BASES: [OnceLock<Vec<(Source, Basis)>>; MAX_DEGREE + 1] = [const { OnceLock::new() }; _];
    let Some(cache) = BASES.get(degree).filter(|_| degree > 0) else {
        return &[];
    };
    cache.get_or_init(|| {
        let mut sources = vec![Source::Open, Source::Bezier, Source::CatmullRom];
        if degree >= 3 {
            sources.extend(crate::identity::HermiteOrder::ALL.map(Source::Hermite));
        }
        let spans = ClampedSpan::all(degree).unwrap_or_default().into_iter();
        sources.extend(
            spans
                .filter(|span| !span.is_open() && !span.is_bezier())
                .map(Source::Clamped),
        );
        sources
            .into_iter()
            .filter_map(|source| Some((source, basis(source, degree)?)))
            .collect()
    })
}

/// Every known table of this shape.
pub fn entries(rows: usize, columns: usize) -> &'static [Entry] {
    const SIDES: usize = MAX_DEGREE + 2;
    static ENTRIES: [[OnceLock<Vec<Entry>>; SIDES]; SIDES] =
        [const { [const { OnceLock::new() }; _] }; _];
    match ENTRIES.get(rows).and_then(|row| row.get(columns)) {
        Some(cache) if rows >= 2 && (2..=rows + 1).contains(&columns) => {
            cache.get_or_init(|| derive(rows, columns))
        }
        _ => &[],
    }
}

fn derive(rows: usize, columns: usize) -> Vec<Entry> {
    let mut shapes = Vec::new();
    if columns > rows {
        shapes.push((rows, Form::Cumulative, 0, Trim::FirstRowLeftOut));
    } else {
        shapes.extend(
            [Form::Basis, Form::Cumulative]
                .map(|form| (rows - 1, form, rows - columns, Trim::None)),
        );
    }
    if columns == rows {
        shapes
            .extend([Form::ToBezier, Form::FromBezier].map(|form| (rows - 1, form, 0, Trim::None)));
        for order in 1..=MAX_PADDING.min(rows - 2) {
            for trim in [Trim::ZerosAtHighPowers, Trim::ZerosAtLowPowers] {
                shapes.extend(
                    [Form::Basis, Form::Cumulative].map(|form| (rows - 1, form, order, trim)),
                );
            }
        }
    }
    let mut entries = Vec::new();
    for (degree, form, derivative, trim) in shapes {
        for (source, basis) in bases(degree) {
            let identity = Identity {
                source: *source,
                degree,
                form,
                derivative,
                trim,
            };
            if is_in_use(&identity) {
                entries.extend(Entry::new(identity, basis));
            }
        }
    }
    entries
}

/// Leaves out what nobody prints, which could only be mistaken for something else.
fn is_in_use(identity: &Identity) -> bool {
    match (identity.source, identity.form) {
        (Source::Hermite(_), Form::Cumulative) => false,
        (Source::Bezier, Form::ToBezier | Form::FromBezier) => false,
        (Source::Clamped(_), form) if identity.trim.pads() => {
            form == Form::Basis && (3..=5).contains(&identity.degree)
        }
        (Source::Clamped(_), _) => true,
        (_, Form::Cumulative) => identity.degree > 1,
        _ => true,
    }
}

/// The tables that `command` prints, or none if it is not valid.
pub fn declared(command: &Command<'_>) -> Option<Vec<Entry>> {
    let number = |flag| {
        command
            .value(flag)
            .and_then(|value| value.parse::<usize>().ok())
    };
    let degree = number("--degree").or((command.family() == "catmull-rom").then_some(3))?;
    let form = command.value("--form").unwrap_or(Form::Basis.name());
    let form = *Form::ALL.iter().find(|known| known.name() == form)?;
    let derivative = number("--derivative").unwrap_or(0);
    let identity = |source| Identity {
        source,
        degree,
        form,
        derivative,
        trim: Trim::None,
    };
    let sources = match (command.family(), number("--points")) {
        ("open", _) => vec![Source::Open],
        ("bezier", _) => vec![Source::Bezier],
        ("hermite", _) => vec![Source::Hermite(Default::default())],
        ("catmull-rom", _) => vec![Source::CatmullRom],
        ("clamped", Some(points)) => vec![Source::Clamped(
            ClampedSpan::new(degree, points, number("--span")?).ok()?,
        )],
        ("clamped", None) => ClampedSpan::all(degree)
            .ok()?
            .into_iter()
            .map(Source::Clamped)
            .collect(),
        ("knots", _) => {
            let knots = command
                .value("--knots")?
                .split(',')
                .map(|knot| parse_rational(knot).ok());
            let knots: Vec<_> = knots.collect::<Option<_>>()?;
            let basis = Basis::from_knots(degree, &knots, number("--span").unwrap_or(0)).ok()?;
            return Some(vec![Entry::new(identity(Source::Knots), &basis)?]);
        }
        _ => return None,
    };
    sources
        .into_iter()
        .map(|source| Entry::new(identity(source), &basis(source, degree)?))
        .collect()
}
