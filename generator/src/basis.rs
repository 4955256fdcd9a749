//! The basis functions of one span, and the tables that follow from them.

use num_bigint::BigInt;

use crate::cox_de_boor::SpanKnots;
use crate::error::check_degree;
use crate::number::falling_factorial;
use crate::{ClampedSpan, Error, Rational, Table, hermite};

/// The k + 1 polynomials that weight the control points of one span of degree k.
#[derive(Clone, Debug)]
pub struct Basis {
    matrix: Table,
    /// Present for B-splines, whose inverse matrix follows from the knots without elimination.
    knots: Option<SpanKnots>,
}

impl Basis {
    fn derive(knots: SpanKnots) -> Self {
        Self {
            matrix: knots.matrix(),
            knots: Some(knots),
        }
    }

    /// Any span of an open B-spline: evenly spaced knots, none repeated.
    ///
    /// # Errors
    /// If the degree is above [`MAX_DEGREE`](crate::MAX_DEGREE).
    pub fn open(degree: usize) -> Result<Self, Error> {
        check_degree(degree)?;
        Ok(Self::derive(SpanKnots::uniform(degree, degree, degree)))
    }

    /// One kind of span of a clamped B-spline: evenly spaced knots, each end one repeated k + 1 times.
    ///
    /// ```
    /// use knotsmith_generator::{Basis, ClampedSpan};
    ///
    /// let first = Basis::clamped(ClampedSpan::new(2, 10, 0)?);
    /// assert_eq!(first.matrix().to_string(), "1 -2 1\n-3/2 2 0\n1/2 0 0");
    /// # Ok::<(), knotsmith_generator::Error>(())
    /// ```
    pub fn clamped(span: ClampedSpan) -> Self {
        Self::derive(SpanKnots::uniform(
            span.degree(),
            span.before(),
            span.after(),
        ))
    }

    /// The Bernstein polynomials: a clamped B-spline of one span.
    ///
    /// # Errors
    /// If the degree is above [`MAX_DEGREE`](crate::MAX_DEGREE).
    pub fn bezier(degree: usize) -> Result<Self, Error> {
        check_degree(degree)?;
        Ok(Self::derive(SpanKnots::uniform(degree, 0, 0)))
    }

    /// A span of the B-spline on any knots. With n + k + 1 knots the domain runs from knot k to
    /// knot n, and `span` counts its intervals from 0, empty ones included.
    ///
    /// # Errors
    /// If the degree is above [`MAX_DEGREE`](crate::MAX_DEGREE), the knots are too few or decrease,
    /// the span does not exist or is empty, or the knots around it need more than 40 digits as
    /// multiples of a common step.
    pub fn from_knots(degree: usize, knots: &[Rational], span: usize) -> Result<Self, Error> {
        check_degree(degree)?;
        SpanKnots::select(degree, knots, span).map(Self::derive)
    }

    /// The Hermite basis. Its rows weight the value and its derivatives by τ at the start, then
    /// those at the end: p₀, v₀, p₁, v₁ for the cubic and p₀, v₀, a₀, p₁, v₁, a₁ for the quintic.
    ///
    /// # Errors
    /// If the degree is even, or above [`MAX_DEGREE`](crate::MAX_DEGREE).
    pub fn hermite(degree: usize) -> Result<Self, Error> {
        check_degree(degree)?;
        if degree.is_multiple_of(2) {
            return Err(Error::HermiteDegree { degree });
        }
        Ok(Self {
            matrix: hermite::hermite(degree),
            knots: None,
        })
    }

    /// The uniform Catmull-Rom basis, which runs from the second of its four points to the third.
    ///
    /// # Errors
    /// If the degree is not 3.
    pub fn catmull_rom(degree: usize) -> Result<Self, Error> {
        if degree != 3 {
            return Err(Error::CatmullRomDegree { degree });
        }
        Ok(Self {
            matrix: hermite::catmull_rom(),
            knots: None,
        })
    }

    /// The degree k.
    pub fn degree(&self) -> usize {
        self.matrix.rows() - 1
    }

    /// M in `b(τ) = P·M·L`: a row per control point, a column per power of τ, highest first.
    pub fn matrix(&self) -> &Table {
        &self.matrix
    }

    /// The cumulative form, whose row i is the sum of rows i to k of M. It weights the first
    /// control point and then the differences between neighbours.
    pub fn cumulative(&self) -> Table {
        let mut rows = self.matrix.numerators().to_vec();
        for row in (0..self.degree()).rev() {
            let (head, tail) = rows.split_at_mut(row + 1);
            head[row]
                .iter_mut()
                .zip(&tail[0])
                .for_each(|(entry, below)| *entry += below);
        }
        Table::new(rows, self.matrix.denominator().clone())
    }

    /// M re-expanded in powers of τ − ½, highest first. Its entries are far smaller than M's, so
    /// that floats evaluate it with far less cancellation.
    pub fn centred(&self) -> Table {
        centre(&self.matrix)
    }

    /// The [cumulative form](Self::cumulative) in powers of τ − ½, highest first.
    pub fn centred_cumulative(&self) -> Table {
        centre(&self.cumulative())
    }

    /// T in `β = P·T`, which turns the span's control points into its Bézier points.
    pub fn to_bezier(&self) -> Table {
        self.matrix.times(&self.bezier_knots().inverse_matrix())
    }

    /// F in `P = β·F`, which turns the span's Bézier points into its control points.
    pub fn from_bezier(&self) -> Table {
        let inverse = match &self.knots {
            Some(knots) => knots.inverse_matrix(),
            None => self.matrix.inverse(),
        };
        self.bezier_knots().matrix().times(&inverse)
    }

    fn bezier_knots(&self) -> SpanKnots {
        SpanKnots::uniform(self.degree(), 0, 0)
    }

    /// The matrix of the derivative of this `order` by τ, which has `order` columns fewer than M.
    ///
    /// # Errors
    /// If `order` is above the degree.
    pub fn derivative(&self, order: usize) -> Result<Table, Error> {
        differentiate(&self.matrix, order)
    }

    /// The Gram matrix: entry (i, j) is ∫₀¹ Nᵢ⁽ʳ⁾(τ) Nⱼ⁽ʳ⁾(τ) dτ for r = `order`. With r = 3,
    /// `P·G·Pᵀ` is the squared jerk of a span of unit length.
    ///
    /// # Errors
    /// If `order` is above the degree.
    pub fn gram(&self, order: usize) -> Result<Table, Error> {
        let derivative = self.derivative(order)?;
        let size = derivative.columns();
        let integrals = Table::from_fn(size, size, |row, column| {
            Rational::new(1.into(), (2 * size - 1 - row - column).into())
        });
        Ok(derivative.times(&integrals).times(&derivative.transposed()))
    }
}

/// Re-expands each row, a polynomial with its highest power first, about τ = ½.
fn centre(polynomials: &Table) -> Table {
    let degree = polynomials.columns() - 1;
    let mut rows = polynomials.numerators().to_vec();
    for row in &mut rows {
        // With τ = x/2, x = y + 1 and y = 2(τ − ½), the shift itself takes only additions.
        row.iter_mut()
            .enumerate()
            .for_each(|(column, entry)| *entry <<= column);
        for end in (1..=degree).rev() {
            for column in 1..=end {
                let (higher, rest) = row.split_at_mut(column);
                rest[0] += &higher[column - 1];
            }
        }
        row.iter_mut()
            .rev()
            .enumerate()
            .for_each(|(power, entry)| *entry <<= power);
    }
    Table::new(rows, polynomials.denominator() << degree)
}

/// Differentiates each row, a polynomial with its highest power first, `order` times.
pub(crate) fn differentiate(polynomials: &Table, order: usize) -> Result<Table, Error> {
    let degree = polynomials.columns() - 1;
    if order > degree {
        return Err(Error::DerivativeTooHigh { order, degree });
    }
    let factors: Vec<_> = (order..=degree)
        .rev()
        .map(|power| falling_factorial(power, order))
        .collect();
    let row = |row: &Vec<BigInt>| {
        row.iter()
            .zip(&factors)
            .map(|(entry, factor)| entry * factor)
            .collect()
    };
    Ok(Table::new(
        polynomials.numerators().iter().map(row).collect(),
        polynomials.denominator().clone(),
    ))
}
