//! What a table is, and how it is laid out.

use std::fmt;

use knotsmith_generator::{ClampedSpan, Family, Form};

use crate::read::Words;

/// The basis that a table comes from. Only families with rules of their own here are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Open,
    Bezier,
    Clamped(ClampedSpan),
    Hermite(HermiteOrder),
    Knots,
    Other(&'static Family),
}

impl Source {
    /// The source of a basis of one of the generator's named families.
    pub fn of(family: &'static Family, kind: Option<ClampedSpan>) -> Self {
        match (family, kind) {
            (_, Some(kind)) => Self::Clamped(kind),
            (Family::Open, _) => Self::Open,
            (Family::Bezier, _) => Self::Bezier,
            (Family::Hermite, _) => Self::Hermite(HermiteOrder::ByEnd),
            (Family::Knots { .. }, _) => Self::Knots,
            _ => Self::Other(family),
        }
    }
}

/// The orders in which people list the values and derivatives at the two ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HermiteOrder {
    /// p₀, v₀, p₁, v₁: the generator's.
    #[default]
    ByEnd,
    /// p₀, p₁, v₀, v₁.
    ByDerivative,
    /// p₀, v₀, v₁, p₁.
    Mirrored,
}

impl HermiteOrder {
    pub const ALL: [Self; 3] = [Self::ByEnd, Self::ByDerivative, Self::Mirrored];

    /// Which of the generator's `count` rows stands in each place.
    pub fn indices(self, count: usize) -> impl Iterator<Item = usize> {
        let half = count / 2;
        (0..count).map(move |place| match self {
            Self::ByDerivative => place / 2 + place % 2 * half,
            Self::Mirrored if place >= half => half + count - 1 - place,
            Self::ByEnd | Self::Mirrored => place,
        })
    }
}

/// Rows or columns that are left out or added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trim {
    None,
    /// The constant first row of a cumulative table.
    FirstRowLeftOut,
    /// A derivative kept square, for the same powers as its basis.
    ZerosAtHighPowers,
    /// A derivative kept square, with each column where it was before.
    ZerosAtLowPowers,
}

impl Trim {
    pub fn pads(self) -> bool {
        matches!(self, Self::ZerosAtHighPowers | Self::ZerosAtLowPowers)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Identity {
    pub source: Source,
    pub degree: usize,
    pub form: Form,
    pub derivative: usize,
    pub trim: Trim,
}

impl Identity {
    pub fn family(&self) -> &'static str {
        match self.source {
            Source::Open => Family::Open.name(),
            Source::Bezier => Family::Bezier.name(),
            Source::Clamped(_) => Family::AllClamped.name(),
            Source::Hermite(_) => Family::Hermite.name(),
            Source::Knots => "knots",
            Source::Other(family) => family.name(),
        }
    }

    /// The spans before and after, if it is the table of some span of a clamped spline.
    pub fn kind(&self) -> Option<(usize, usize)> {
        let far = self.degree.saturating_sub(1);
        match self.source {
            Source::Open => Some((far, far)),
            Source::Bezier => Some((0, 0)),
            Source::Clamped(span) => Some((span.before(), span.after())),
            _ => None,
        }
    }

    /// Whether it is anything but a basis matrix itself.
    pub fn is_derived(&self) -> bool {
        self.form != Form::Basis || self.derivative > 0
    }

    /// Whether `column` holds only zeros that keep a derivative square.
    pub fn is_padding(&self, column: usize) -> bool {
        match self.trim {
            Trim::ZerosAtHighPowers => column < self.derivative,
            Trim::ZerosAtLowPowers => column + self.derivative > self.degree,
            Trim::None | Trim::FirstRowLeftOut => false,
        }
    }

    pub fn is_conversion(&self) -> bool {
        matches!(self.form, Form::ToBezier | Form::FromBezier)
    }
}

/// The word for a table's family.
pub fn family(identity: &Identity) -> Words {
    match identity.source {
        Source::Open | Source::Clamped(_) | Source::Knots => Words::B_SPLINE,
        Source::Bezier => Words::BEZIER,
        Source::Hermite(_) => Words::HERMITE,
        Source::Other(Family::CatmullRom) => Words::CATMULL_ROM,
        Source::Other(_) => Words::SPLINE,
    }
}

impl fmt::Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DEGREES: [&str; 6] = [
            "constant",
            "linear",
            "quadratic",
            "cubic",
            "quartic",
            "quintic",
        ];
        let degree = DEGREES
            .get(self.degree)
            .map_or(format!("degree-{}", self.degree), |&name| name.to_owned());
        let basis = match self.source {
            Source::Open => format!("open {degree} B-spline"),
            Source::Bezier => format!("{degree} Bézier"),
            Source::Clamped(_) => format!("clamped {degree} B-spline"),
            Source::Hermite(_) => format!("{degree} Hermite"),
            Source::Other(family) => family.about().title.replace(" spline", ""),
            Source::Knots => format!("non-uniform {degree} B-spline"),
        };
        match self.form {
            Form::Basis => write!(f, "{basis} basis")?,
            Form::Cumulative => write!(f, "cumulative {basis} basis")?,
            Form::ToBezier => write!(f, "{basis} to Bézier conversion")?,
            Form::FromBezier => write!(f, "Bézier to {basis} conversion")?,
            _ => write!(f, "{basis} Gram matrix")?,
        }
        if self.derivative > 0 {
            write!(f, ", derivative {}", self.derivative)?;
        }
        match self.source {
            Source::Clamped(span) => write!(f, " ({span})"),
            Source::Hermite(order) => {
                let half = self.degree.div_ceil(2);
                let name = |index: usize| match ["p", "v", "a", "j"].get(index % half) {
                    Some(letter) => format!("{letter}{}", index / half),
                    None => format!("p{}^({})", index / half, index % half),
                };
                write!(
                    f,
                    " ({})",
                    order
                        .indices(2 * half)
                        .map(name)
                        .collect::<Vec<_>>()
                        .join(" ")
                )
            }
            _ => Ok(()),
        }
    }
}

/// How a printed table differs from a row per control point and the highest power first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub transposed: bool,
    pub ascending: bool,
    /// Whether the last control point comes first.
    pub reversed: bool,
}

impl Layout {
    /// Commonest first.
    pub const ALL: [Self; 8] = {
        let mut all = [Self {
            transposed: false,
            ascending: false,
            reversed: false,
        }; 8];
        let mut index = 0;
        while index < 8 {
            all[index] = Self {
                ascending: index & 1 != 0,
                transposed: index & 2 != 0,
                reversed: index & 4 != 0,
            };
            index += 1;
        }
        all
    };

    pub fn suits(self, identity: &Identity) -> bool {
        let may_reverse =
            identity.form == Form::Basis && identity.kind().is_some() && identity.degree > 1;
        (identity.form.has_powers() || !self.ascending) && (may_reverse || !self.reversed)
    }

    /// Where a printed cell stands in a table of `rows` by `columns`. Both count along rows.
    pub fn index(self, cell: usize, rows: usize, columns: usize) -> usize {
        let (row, column) = if self.transposed {
            (cell % rows, cell / rows)
        } else {
            (cell / columns, cell % columns)
        };
        let row = if self.reversed { rows - 1 - row } else { row };
        row * columns
            + if self.ascending {
                columns - 1 - column
            } else {
                column
            }
    }

    /// Such as "a row per power, lowest power first".
    pub fn describe(self, identity: &Identity) -> String {
        let rows = match (identity.form, self.transposed) {
            (Form::ToBezier, true) | (Form::FromBezier, false) => "a row per Bézier point",
            (Form::Basis | Form::Cumulative, true) => "a row per power",
            _ => "a row per control point",
        };
        let powers = if self.ascending {
            "powers ascending"
        } else {
            "powers descending"
        };
        let parts = [
            Some(rows),
            self.transposed.then_some("transposed"),
            identity.form.has_powers().then_some(powers),
            self.reversed.then_some("last point first"),
            (identity.trim == Trim::FirstRowLeftOut).then_some("the constant weight left out"),
            identity.trim.pads().then_some("padded with zeros"),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }
}
