//! The families of tables. The macro, the command and the verifier all read this one list.
//!
//! The hidden items are for those crates, which pin this one's version, and are no promise.

use crate::{Basis, ClampedSpan, Error, Rational};

/// Which basis, or bases, to print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Family {
    /// [`Basis::open`].
    Open,
    /// Span `span`, counted from 0, of a clamped spline with `points` control points.
    Clamped { points: usize, span: usize },
    /// All k² tables of clamped splines, each with its condition, in the order of [`ClampedSpan::all`].
    AllClamped,
    /// [`Basis::bezier`].
    Bezier,
    /// [`Basis::from_knots`] with these `knots` and this `span`.
    Knots { knots: Vec<Rational>, span: usize },
    /// [`Basis::hermite`].
    Hermite,
    /// [`Basis::catmull_rom`].
    CatmullRom,
}

/// What is said of a family, and what it takes.
#[derive(Clone, Copy, Debug)]
pub struct About {
    /// See [`Family::name`].
    pub name: &'static str,
    /// For the head of a listing, in ASCII.
    pub title: &'static str,
    /// For the command's help.
    pub summary: &'static str,
    /// Its arguments, beside the degree.
    pub arguments: &'static [&'static str],
}

impl Family {
    /// One family of each name, before it is [given its arguments](Self::with).
    #[doc(hidden)]
    pub const NAMED: &[Self] = &[
        Self::Open,
        Self::AllClamped,
        Self::Bezier,
        Self::Knots {
            knots: Vec::new(),
            span: 0,
        },
        Self::Hermite,
        Self::CatmullRom,
    ];

    #[doc(hidden)]
    #[rustfmt::skip]
    pub fn about(&self) -> About {
        let about = |name, title, arguments, summary| About { name, title, summary, arguments };
        match self {
            Self::Open => about("open", "Open uniform B-spline", &[],
                "B-spline on evenly spaced knots, none repeated"),
            Self::Clamped { .. } | Self::AllClamped => about("clamped", "Clamped B-spline", &["points", "span"],
                "B-spline on evenly spaced knots that meets its first and last points"),
            Self::Bezier => about("bezier", "Bezier curve", &[],
                "Bézier curve"),
            Self::Knots { .. } => about("knots", "B-spline on the given knots", &["knots", "span"],
                "B-spline on the knots given with --knots"),
            Self::Hermite => about("hermite", "Hermite curve", &[],
                "Curve of odd degree with a given value and derivatives at both ends"),
            Self::CatmullRom => about("catmull-rom", "Catmull-Rom spline", &[],
                "Uniform Catmull-Rom cubic"),
        }
    }

    /// The name on the command line and in JSON, such as `catmull-rom`.
    pub fn name(&self) -> &'static str {
        self.about().name
    }

    /// The family of this name with a caller's arguments: whether `any` is given, each `count` by
    /// its name, and the `knots`. Only those that it needs are asked for.
    #[doc(hidden)]
    pub fn with<E>(
        &self,
        any: bool,
        count: impl Fn(&str) -> Result<usize, E>,
        knots: impl FnOnce() -> Result<Vec<Rational>, E>,
    ) -> Result<Self, E> {
        Ok(match self {
            Self::AllClamped if any => Self::Clamped {
                points: count("points")?,
                span: count("span")?,
            },
            Self::Knots { .. } => Self::Knots {
                knots: knots()?,
                span: count("span")?,
            },
            other => other.clone(),
        })
    }

    /// Its bases at this degree, at least one, and for a clamped family the kind of span of each.
    /// Those are derived as they are asked for: at degree 25 there are 625 of them.
    #[doc(hidden)]
    pub fn bases(
        &self,
        degree: usize,
    ) -> Result<impl Iterator<Item = (Basis, Option<ClampedSpan>)> + use<>, Error> {
        let (only, kinds) = match self {
            Self::Open => (Some(Basis::open(degree)?), vec![]),
            Self::Clamped { points, span } => {
                (None, vec![ClampedSpan::new(degree, *points, *span)?])
            }
            Self::AllClamped => (None, ClampedSpan::all(degree)?),
            Self::Bezier => (Some(Basis::bezier(degree)?), vec![]),
            Self::Knots { knots, span } => (Some(Basis::from_knots(degree, knots, *span)?), vec![]),
            Self::Hermite => (Some(Basis::hermite(degree)?), vec![]),
            Self::CatmullRom => (Some(Basis::catmull_rom(degree)?), vec![]),
        };
        let clamped = kinds
            .into_iter()
            .map(|kind| (Basis::clamped(kind), Some(kind)));
        Ok(only.map(|basis| (basis, None)).into_iter().chain(clamped))
    }
}
