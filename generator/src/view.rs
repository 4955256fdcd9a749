//! Which of a basis's tables to show, and in which layout.

use std::fmt;

use crate::basis::differentiate;
use crate::{Basis, Error, Table};

/// One of the tables that follow from a [`Basis`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// [`Basis::matrix`].
    #[default]
    Basis,
    /// [`Basis::cumulative`].
    Cumulative,
    /// [`Basis::to_bezier`].
    ToBezier,
    /// [`Basis::from_bezier`].
    FromBezier,
    /// [`Basis::gram`].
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

/// The order of the powers of τ in a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Powers {
    /// τᵏ, …, τ, 1.
    #[default]
    Descending,
    /// 1, τ, …, τᵏ.
    Ascending,
}

impl Powers {
    /// The name on the command line and in JSON: `descending` or `ascending`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Descending => "descending",
            Self::Ascending => "ascending",
        }
    }
}

/// A choice of table and layout. The default is the basis matrix as it is.
///
/// ```
/// use knotsmith_generator::{Basis, Powers, View};
///
/// let mut view = View::default();
/// view.derivative = 1;
/// view.powers = Powers::Ascending;
/// assert_eq!(view.table(&Basis::bezier(2)?)?.to_string(), "-2 2\n2 -4\n0 2");
/// # Ok::<(), knotsmith_generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct View {
    /// Which table.
    pub form: Form,
    /// The order of the derivative by τ.
    pub derivative: usize,
    /// The order of the powers, in a form that [has them](Form::has_powers).
    pub powers: Powers,
    /// Whether rows and columns change places.
    pub transpose: bool,
}

impl View {
    /// This view's table of `basis`.
    ///
    /// # Errors
    /// If the derivative is above the degree, or is asked of a conversion.
    pub fn table(&self, basis: &Basis) -> Result<Table, Error> {
        let mut table = match self.form {
            Form::Basis => basis.derivative(self.derivative)?,
            Form::Cumulative => differentiate(&basis.cumulative(), self.derivative)?,
            Form::Gram => basis.gram(self.derivative)?,
            form if self.derivative > 0 => return Err(Error::NoDerivative { form }),
            Form::ToBezier => basis.to_bezier(),
            Form::FromBezier => basis.from_bezier(),
        };
        if self.form.has_powers() && self.powers == Powers::Ascending {
            table = table.reversed_columns();
        }
        Ok(if self.transpose {
            table.transposed()
        } else {
            table
        })
    }
}
