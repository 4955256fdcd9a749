//! The sets of weights that can be recognised, all derived from the generator's tables.

use std::borrow::Cow;
use std::sync::LazyLock;

use knotsmith_generator::{Basis, Family, Form, Table, View};
use num_traits::ToPrimitive;

use crate::algebra::{Number, Weight};
use crate::identity::{Identity, Source, Trim, family};
use crate::read::Words;

const TOP_DEGREE: usize = 7;
const TOP_DERIVATIVE: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Weights,
    /// The weights without their constant terms, as where the last coefficient is left unsaid.
    Steps,
    /// The pieces of the function that every weight is a shift of, with where each starts and ends.
    Kernel(Vec<(f64, f64)>),
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub identity: Identity,
    pub shape: Shape,
    pub weights: Vec<Weight>,
    /// The common denominator of its table.
    pub denominator: f64,
    /// That of a cardinal spline. The Catmull-Rom basis is the one with ½.
    pub tension: Option<Number>,
}

impl Entry {
    pub fn is(&self, source: Words) -> bool {
        family(&self.identity) == source
    }

    /// Whether `words` have the name of its family.
    pub fn is_named(&self, words: Words) -> bool {
        words.has(match family(&self.identity) {
            Words::BEZIER => Words::BEZIER | Words::BEZ,
            Words::CATMULL_ROM => Words::CATMULL_ROM | Words::CARDINAL,
            other => other,
        })
    }

    pub fn is_cumulative(&self) -> bool {
        self.identity.form == Form::Cumulative
    }

    /// The order of the derivative that `row` weights: 0 for a point, 1 for a Hermite tangent.
    pub fn order(&self, row: usize) -> usize {
        match self.identity.source {
            Source::Hermite(_) => row % (self.weights.len() / 2),
            _ => 0,
        }
    }

    /// The degree of its weights.
    pub fn degree(&self) -> usize {
        self.identity.degree - self.identity.derivative
    }

    fn map(&self, shape: Shape, change: impl Fn(&Weight) -> Weight) -> Self {
        Self {
            weights: self.weights.iter().map(change).collect(),
            shape,
            ..self.clone()
        }
    }

    /// It, and the other ways in which its weights are written.
    fn spellings(self) -> Vec<Self> {
        let (identity, mut all) = (self.identity, Vec::new());
        // The others are the same set in 1 − t as in t.
        if self.is_cumulative() || self.is(Words::HERMITE) {
            all.push(self.map(Shape::Weights, |weight| {
                weight.after(&Weight::line(1.0, -1.0))
            }));
        }
        if !self.is_cumulative() && identity.derivative == 0 {
            all.push(self.map(Shape::Steps, |weight| {
                weight - &Weight::constant(weight.get(0))
            }));
        }
        if !self.is_cumulative()
            && identity.derivative <= 1
            && (self.is(Words::B_SPLINE) || self.is(Words::CATMULL_ROM))
        {
            let (count, middle) = (self.weights.len(), self.weights.len() as f64 / 2.0);
            // In |x| from the middle outwards, in x about the middle, and in x from the left end.
            for (first, centre) in [(count / 2, middle), (0, middle), (0, 0.0)] {
                let starts = (first..count).map(|span| (span, span as f64 - centre));
                let piece = |(span, start): (usize, f64)| {
                    let weight = self.weights[count - 1 - span].after(&Weight::line(-start, 1.0));
                    (weight, (start, start + 1.0))
                };
                let (weights, spans) = starts.map(piece).unzip();
                all.push(Self {
                    weights,
                    shape: Shape::Kernel(spans),
                    ..self.clone()
                });
            }
        }
        all.insert(0, self);
        all
    }
}

fn weights(table: &Table) -> Vec<Weight> {
    let weight =
        |row: &Vec<f64>| Weight(row.iter().rev().map(|&value| Number::new(value)).collect());
    table.to_f64().iter().map(weight).collect()
}

fn derive(family: &'static Family, basis: &Basis, form: Form, derivative: usize) -> Option<Entry> {
    let mut view = View::default();
    (view.form, view.derivative) = (form, derivative);
    let table = view.table(basis).ok()?;
    Some(Entry {
        identity: Identity {
            source: Source::of(family, None),
            degree: basis.degree(),
            form,
            derivative,
            trim: Trim::None,
        },
        shape: Shape::Weights,
        weights: weights(&table),
        denominator: table.denominator().to_f64()?,
        tension: None,
    })
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let mut entries = Vec::new();
    for family in [
        &Family::Bezier,
        &Family::Open,
        &Family::Hermite,
        &Family::CatmullRom,
    ] {
        let bases = (2..=TOP_DEGREE)
            .flat_map(|degree| family.bases(degree))
            .flatten();
        for (basis, _) in bases {
            for derivative in 0..basis.degree().min(TOP_DERIVATIVE + 1) {
                entries.extend(derive(family, &basis, Form::Basis, derivative));
                // The derivatives of the cumulative Bézier form are Bézier bases themselves.
                let is_in_use =
                    *family == Family::Open || (*family != Family::Hermite && derivative == 0);
                if let Some(mut entry) =
                    derive(family, &basis, Form::Cumulative, derivative).filter(|_| is_in_use)
                {
                    entries.extend((derivative == 0).then(|| entry.clone()));
                    entry.weights.remove(0);
                    entries.extend((entry.weights.len() > 2).then_some(entry));
                }
            }
        }
    }
    entries.sort_by_key(Entry::is_cumulative);
    entries.into_iter().flat_map(Entry::spellings).collect()
});

/// Two places where no known weight is 0.
pub const KEY_PLACES: [f64; 2] = [0.371, -0.613];

/// A number that all multiples of a weight share: the quotient of its values there.
fn key(weight: &Weight) -> Option<Number> {
    Some(weight.roughly_at(KEY_PLACES[0]) * weight.roughly_at(KEY_PLACES[1]).inverse()?)
}

/// The key, the entry and the row of every known weight, in the order of the keys.
static INDEX: LazyLock<Vec<(f64, usize, usize)>> = LazyLock::new(|| {
    let mut index = Vec::new();
    for (at, entry) in ENTRIES.iter().enumerate() {
        let rows = entry.weights.iter().enumerate();
        index.extend(rows.filter_map(|(row, weight)| Some((key(weight)?.value, at, row))));
    }
    index.sort_by(|a, b| a.0.total_cmp(&b.0));
    index
});

/// The cardinal bases as one of tension 0 and what a unit of tension adds to each weight.
static CARDINALS: LazyLock<Vec<(Entry, Vec<Weight>)>> = LazyLock::new(|| {
    let mut cardinals = Vec::new();
    for derivative in 0..=2 {
        let cubic = |family, basis: Result<Basis, _>| {
            let entry = basis
                .ok()
                .and_then(|basis| derive(family, &basis, Form::Basis, derivative));
            entry.expect("both have a cubic")
        };
        let half = cubic(&Family::CatmullRom, Basis::catmull_rom(3));
        // Without tension it is the Hermite curve between the inner points, with no tangents.
        let hermite = cubic(&Family::Hermite, Basis::hermite(3)).weights;
        let none = Weight::default();
        let slack = Entry {
            weights: vec![none.clone(), hermite[0].clone(), hermite[2].clone(), none],
            ..half.clone()
        };
        for (slack, half) in slack.spellings().into_iter().zip(half.spellings()) {
            let pairs = half.weights.iter().zip(&slack.weights);
            let unit = pairs
                .map(|(half, slack)| (half - slack).scaled(Number::new(2.0)))
                .collect();
            cardinals.push((slack, unit));
        }
    }
    cardinals
});

/// The sets that are neither kernels nor cumulative, with the cardinal ones at tension 1.
pub fn plain_sets() -> impl Iterator<Item = Entry> {
    let cardinals = CARDINALS.iter().map(|(slack, unit)| Entry {
        weights: slack.weights.iter().zip(unit).map(|(a, b)| a + b).collect(),
        ..slack.clone()
    });
    let is_plain =
        |entry: &Entry| !entry.is_cumulative() && !matches!(entry.shape, Shape::Kernel(_));
    ENTRIES.iter().cloned().chain(cardinals).filter(is_plain)
}

/// The entries that pass `wanted` and have a multiple of `weight` in them, each with that factor.
/// Cardinal ones come at scale 1 only, and no others if the text has a symbol for the tension.
pub fn proposals(
    weight: &Weight,
    has_tension: bool,
    wanted: impl Fn(&Entry) -> bool,
) -> Vec<(Cow<'static, Entry>, Number)> {
    let mut found = Vec::new();
    if let Some(key) = key(weight).filter(|_| !has_tension) {
        let (least, most) = (key.value - key.error - 1e-9, key.value + key.error + 1e-9);
        let near = INDEX[INDEX.partition_point(|&(other, ..)| other < least)..].iter();
        let mut near: Vec<_> = near.take_while(|&&(other, ..)| other <= most).collect();
        near.sort_by_key(|&&(_, entry, _)| entry);
        for &(_, entry, row) in near
            .into_iter()
            .filter(|&&(_, entry, _)| wanted(&ENTRIES[entry]))
        {
            let entry = &ENTRIES[entry];
            found.extend(
                weight
                    .ratio(&entry.weights[row])
                    .map(|scale| (Cow::Borrowed(entry), scale)),
            );
        }
    }
    let degree = weight.degree();
    let wanted = |entry: &Entry| entry.degree() == degree && wanted(entry);
    for (slack, unit) in CARDINALS.iter().filter(|(slack, _)| wanted(slack)) {
        let rows = || slack.weights.iter().zip(unit);
        // Most fail on their two lowest powers.
        let is_near = |(slack, unit): &(&Weight, &Weight)| {
            let [a, b] =
                [0, 1].map(|power| (weight.get(power) - slack.get(power), unit.get(power)));
            (a.0 * b.1 - b.0 * a.1).is_zero()
        };
        for tension in rows()
            .filter(is_near)
            .filter_map(|(slack, unit)| (weight - slack).ratio(unit))
        {
            if (has_tension || !tension.is(0.5)) && tension.value.abs() <= 4.0 {
                let entry = Entry {
                    weights: rows()
                        .map(|(slack, unit)| slack + &unit.scaled(tension))
                        .collect(),
                    tension: Some(tension),
                    ..slack.clone()
                };
                found.push((Cow::Owned(entry), Number::ONE));
            }
        }
    }
    found
}
