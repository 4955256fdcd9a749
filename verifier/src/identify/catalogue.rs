//! The tables that can be recognised, derived by the generator when a grid first needs them.

use std::sync::{Arc, OnceLock};

use knotsmith_generator::{Basis, Family, Form, Rational, Table, View, parse_rational};

use super::signs::Signs;
use crate::MAX_DEGREE;
use crate::identity::{HermiteOrder, Identity, Source, Trim};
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
    basis: Arc<Basis>,
}

impl Entry {
    fn new(identity: Identity, basis: &Arc<Basis>) -> Option<Self> {
        let rows = arrange(&identity, table(&identity, basis)?.to_f64());
        let values = rows.concat();
        Some(Self {
            rows: rows.len(),
            columns: rows.first()?.len(),
            signs: Signs::of(values.iter().map(|&value| (value, true))),
            values,
            exact: OnceLock::new(),
            basis: Arc::clone(basis),
            identity,
        })
    }

    /// The entries as fractions, by rows.
    pub fn exact(&self) -> &[Rational] {
        self.exact.get_or_init(|| {
            let table = table(&self.identity, &self.basis).expect("it was derived before");
            arrange(&self.identity, table.to_rationals()).concat()
        })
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
fn bases(degree: usize) -> &'static [(Source, Arc<Basis>)] {
    type Bases = Vec<(Source, Arc<Basis>)>;
    static BASES: [OnceLock<Bases>; MAX_DEGREE + 1] = [const { OnceLock::new() }; _];
    let Some(cache) = BASES.get(degree).filter(|_| degree > 0) else {
        return &[];
    };
    cache.get_or_init(|| {
        let mut bases = Vec::new();
        for family in Family::NAMED {
            for (basis, kind) in family.bases(degree).into_iter().flatten() {
                let basis = Arc::new(basis);
                match Source::of(family, kind) {
                    Source::Clamped(span) if span.is_open() || span.is_bezier() => {}
                    Source::Hermite(_) if degree < 3 => {}
                    Source::Hermite(_) => bases.extend(
                        HermiteOrder::ALL.map(|order| (Source::Hermite(order), basis.clone())),
                    ),
                    source => bases.push((source, basis)),
                }
            }
        }
        bases.sort_by_key(|(source, _)| match source {
            Source::Clamped(_) => 2,
            Source::Hermite(_) => 1,
            _ => 0,
        });
        bases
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
    let number = |flag: &str| {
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
    let named = Family::NAMED
        .iter()
        .find(|family| family.name() == command.family())?;
    let count = |name: &str| {
        let first = named.about().arguments.contains(&"knots").then_some(0);
        number(&format!("--{name}")).or(first).ok_or(())
    };
    let knots = || {
        let list = command.value("--knots").ok_or(())?.split(',');
        list.map(|knot| parse_rational(knot).map_err(drop))
            .collect()
    };
    let family = named
        .with(number("--points").is_some(), count, knots)
        .ok()?;
    let entry = |(basis, kind)| Entry::new(identity(Source::of(named, kind)), &Arc::new(basis));
    family.bases(degree).ok()?.map(entry).collect()
}
