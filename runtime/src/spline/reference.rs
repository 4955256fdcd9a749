//! The textbook's formulas as they stand, for a degree and a dimension known only at run time.
//!
//! They are slower than the curve types, and are here to be read and to check against. Sections and
//! equations are those of Christensen, *A Practical Introduction and Guide to Uniform B-splines*.

use super::basis::cox_de_boor::{self, MAX_DEGREE};
use super::error::{SplineError, check_length, check_limit};
use super::knots::Timeline;
use super::knots::list::KnotList;
use super::point::check_index;

/// The basis functions Nᵢ,ₖ of one degree on one knot vector. The spline with control points Pᵢ is
/// Σ Nᵢ,ₖ(t)·Pᵢ, and its derivatives are the same sums over theirs.
///
/// ```
/// use knotsmith::spline::reference::BasisFunctions;
///
/// let knots = [-3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0];
/// let cubic = BasisFunctions::new(3, &knots)?;
/// let mut second = [0.0; 4];
/// assert_eq!(cubic.by_table(0.5, 2, &mut second)?, 0);
/// assert_eq!(second, [0.5, -0.5, -0.5, 0.5]);
/// assert_eq!(cubic.by_recursion(0.5, 2, 3)?, 0.5);
/// # Ok::<(), knotsmith::spline::SplineError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BasisFunctions<'a> {
    degree: usize,
    knots: KnotList<&'a [f64]>,
}

impl<'a> BasisFunctions<'a> {
    /// The n basis functions on n + k + 1 knots. Their domain runs from knot k to knot n.
    ///
    /// # Errors
    /// If the degree is above 25, or the knots are too few, decrease, are not finite or leave the
    /// domain empty.
    pub fn new(degree: usize, knots: &'a [f64]) -> Result<Self, SplineError> {
        check_limit("the degree", degree, MAX_DEGREE)?;
        let knots = KnotList::new(knots, degree)?;
        Ok(Self { degree, knots })
    }

    /// The derivative of this `order` at `t` of the function at `index`, by the Cox–de Boor
    /// recursion (sections 4.1 and 5.0.1). Order 0 is the value.
    ///
    /// # Errors
    /// If `t` is NaN or outside the domain, or there is no such function.
    pub fn by_recursion(&self, t: f64, order: usize, index: usize) -> Result<f64, SplineError> {
        check_index(index, self.knots.spans() + self.degree)?;
        let interval = self.span(t)? + self.degree;
        Ok(recurse(
            self.knots.knots,
            interval,
            t,
            (index, self.degree, order),
        ))
    }

    /// Fills `out` with the derivatives of this `order` at `t` of the k + 1 functions that act
    /// there, by the table method (sections 4.2 and 5.1), and returns the index of the first.
    ///
    /// # Errors
    /// If `t` is NaN or outside the domain, or `out` is not k + 1 long.
    pub fn by_table(&self, t: f64, order: usize, out: &mut [f64]) -> Result<usize, SplineError> {
        check_length("outputs", out.len(), self.degree + 1)?;
        let span = self.span(t)?;
        let knots = &self.knots.knots[span..];
        cox_de_boor::derivative(out, |index| knots[index], t, order, 1.0);
        Ok(span)
    }

    /// Fills `out` with the derivative of this `order` at `t` of the spline with these control
    /// `points` (equations 47 and 102). They stand end to end, with `out.len()` coordinates each.
    ///
    /// # Errors
    /// If `t` is NaN or outside the domain, or there is not one point for each function.
    pub fn eval(
        &self,
        t: f64,
        order: usize,
        points: &[f64],
        out: &mut [f64],
    ) -> Result<(), SplineError> {
        let (count, dimension) = (self.knots.spans() + self.degree, out.len());
        check_length("coordinates", points.len(), count.saturating_mul(dimension))?;
        let first = self.span(t)?;
        let (knots, points) = (&self.knots.knots[first..], &points[first * dimension..]);
        cox_de_boor::evaluate(self.degree, knots, points, t, order, out);
        Ok(())
    }

    fn span(&self, t: f64) -> Result<usize, SplineError> {
        self.knots.check(t)?;
        Ok(self.knots.sided_place(t).span)
    }
}

/// The derivative of order r of Nᵢ,ₖ at a time in the knot interval of this index.
///
/// ```text
/// Nᵢ,ₖ  = (t − tᵢ)·Nᵢ,ₖ₋₁ / (tᵢ₊ₖ − tᵢ) + (tᵢ₊ₖ₊₁ − t)·Nᵢ₊₁,ₖ₋₁ / (tᵢ₊ₖ₊₁ − tᵢ₊₁)
/// N′ᵢ,ₖ =        k·Nᵢ,ₖ₋₁ / (tᵢ₊ₖ − tᵢ) −            k·Nᵢ₊₁,ₖ₋₁ / (tᵢ₊ₖ₊₁ − tᵢ₊₁)
/// ```
///
/// The second line stands in for the guide's equations 96 and 98, which lack a factor r.
fn recurse(knots: &[f64], interval: usize, t: f64, (i, k, r): (usize, usize, usize)) -> f64 {
    if !(i..=i + k).contains(&interval) || r > k {
        return 0.0;
    }
    if k == 0 {
        return 1.0;
    }
    let term = |factor: f64, j: usize| match knots[j + k] - knots[j] {
        0.0 => 0.0,
        gap => factor / gap * recurse(knots, interval, t, (j, k - 1, r.saturating_sub(1))),
    };
    match r {
        0 => term(t - knots[i], i) + term(knots[i + k + 1] - t, i + 1),
        _ => term(k as f64, i) - term(k as f64, i + 1),
    }
}

/// The curvature of a motion with this velocity and acceleration (section 6.1), as
/// [`Curve::curvature`](super::Curve::curvature) defines it for each dimension.
///
/// # Errors
/// If the two differ in length.
#[cfg(any(feature = "std", feature = "libm"))]
pub fn curvature(velocity: &[f64], acceleration: &[f64]) -> Result<f64, SplineError> {
    check_length("coordinates", acceleration.len(), velocity.len())?;
    let pairs = velocity.iter().copied().zip(acceleration.iter().copied());
    Ok(super::geometry::Turn::new(pairs)
        .unwrap_or_default()
        .curvature)
}
