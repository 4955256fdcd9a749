//! The kinds of table that a basis has.

use std::fmt;

/// One of the tables that follow from a [`Basis`](crate::Basis).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// [`Basis::matrix`](crate::Basis::matrix).
    #[default]
    Basis,
    /// [`Basis::cumulative`](crate::Basis::cumulative).
    Cumulative,
    /// [`Basis::to_bezier`](crate::Basis::to_bezier).
    ToBezier,
    /// [`Basis::from_bezier`](crate::Basis::from_bezier).
    FromBezier,
    /// [`Basis::gram`](crate::Basis::gram).
    Gram,
}

impl Form {
    /// Every form.
    pub const ALL: &[Self] = &[
        Self::Basis,
        Self::Cumulative,
        Self::ToBezier,
        Self::FromBezier,
        Self::Gram,
    ];

    /// The name on the command line and in JSON, such as `to-bezier`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Basis => "basis",
            Self::Cumulative => "cumulative",
            Self::ToBezier => "to-bezier",
            Self::FromBezier => "from-bezier",
            Self::Gram => "gram",
        }
    }

    /// Whether the columns stand for powers of τ. In the other forms they stand for points.
    pub fn has_powers(self) -> bool {
        matches!(self, Self::Basis | Self::Cumulative)
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
