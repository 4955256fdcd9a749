//! Finds bases that are written as formulas, and checks them.
//!
//! Each value of a [`Program`] is expanded to a polynomial in each symbol that may be its parameter.
//! Sets of weights come from one value's points, from neighbouring values, or from rows of
//! coefficients. Any exact reading makes a set right, and a near miss is wrong only by the rules
//! in [`judge`]. What is left is wrong if [`repair`] finds one token that makes it a basis.

mod blame;
mod catalogue;
mod circuit;
mod edits;
mod expand;
mod finding;
mod fit;
mod judge;
mod leaves;
mod look_alike;
mod points;
mod quotient;
mod repair;
mod report;
mod rows;
mod setting;
mod sieve;
mod slip;
mod weights;

pub use finding::{Formula, WrongTerm};

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::algebra::Weight;
use crate::lines::Lines;
use crate::program::{Id, Program};
use crate::read::{Code, Words};
use crate::regions::Topics;
use expand::Expander;
use fit::Fit;
use repair::Suspect;
use slip::Witness;

/// A text of up to this many bytes that names a spline may be about it throughout.
const ONE_TOPIC: usize = 100_000;

/// Weights that are taken for a basis.
#[derive(Clone, Debug)]
struct Set {
    fit: Fit,
    weights: Vec<Weight>,
    parameter: Option<Id>,
    /// The symbol that stands for a cardinal spline's tension.
    tension: Option<Id>,
    /// The values that it is made of, with the definitions that they were expanded through.
    values: Vec<Id>,
    /// There are none if it is right.
    faults: Vec<Fault>,
    /// What is amiss with a term that is no weight times a point.
    stray: Option<String>,
}

/// A place where the text should have another polynomial.
#[derive(Clone, Debug)]
struct Fault {
    span: Range<usize>,
    /// Such as "the weight of `p1`".
    subject: String,
    written: Weight,
    expected: Weight,
}

/// The search of one region.
struct Search<'p> {
    program: &'p Program<'p>,
    expander: Expander<'p>,
    /// The words of the region.
    words: Words,
    /// The names of splines in the whole text.
    names: Words,
    sets: Vec<Set>,
    /// The values that some set accounts for.
    claimed: HashSet<Id>,
    /// The number of points of each value that has an exact reading.
    sizes: HashMap<Id, usize>,
    suspects: Vec<Suspect>,
    witnesses: Vec<Witness>,
}

impl Search<'_> {
    /// Whether the forms that show no power of a parameter are worth looking for.
    fn is_on_topic(&self) -> bool {
        self.words.has(Words::ANY_BASIS)
            || (self.names != Words::NONE && self.program.text.len() <= ONE_TOPIC)
    }

    /// The number of points of `value` if it is exactly a basis, or else 0.
    fn exact_size(&self, value: Id) -> usize {
        self.sizes.get(&value).copied().unwrap_or(0)
    }

    fn claim(&mut self, set: Set) {
        self.claimed.extend(&set.values);
        self.sets.push(set);
    }
}

pub fn scan(text: &str, divides_integers: bool, report: &mut dyn FnMut(Formula)) {
    let topics = Topics::of(text);
    let mut lines = Lines::new(text);
    let mut code = divides_integers.then(|| Code::new(text));
    for region in topics.for_formulas() {
        let program = Program::read(text, region.read.clone());
        let mut search = Search {
            program: &program,
            expander: Expander::new(&program, region.read.len()),
            words: Words::of(&text[region.read.clone()]),
            names: topics.names,
            sets: Vec::new(),
            claimed: HashSet::new(),
            sizes: HashMap::new(),
            suspects: Vec::new(),
            witnesses: Vec::new(),
        };
        let members = search.find_points();
        search.find_weights(members);
        search.find_rows();
        search.expander.refill(region.read.len());
        search.drop_rational_curves();
        if (search.words | search.names).has(Words::ANY_BASIS | Words::CURVE) {
            search.repair();
        }
        if let Some(code) = &mut code {
            search.blame_quotients(code, &region.own);
        }
        for mut formula in search.formulas() {
            if region.own.contains(&formula.span.end) {
                formula.number(&mut lines);
                if !lines.is_ignored(formula.line..=formula.end_line, 0) {
                    report(formula);
                }
            }
        }
    }
}
