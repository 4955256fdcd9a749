//! Which of a basis's tables to show, and in which layout.

use crate::basis::differentiate;
use crate::{Basis, Error, Form, Table};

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
