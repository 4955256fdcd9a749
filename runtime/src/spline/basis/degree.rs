//! Degree markers: the types that carry each degree's tables.

use core::fmt::Debug;
use core::ops::IndexMut;

use crate::spline::point::{Plain, Point};

/// The marker of a built-in degree, 0 to 7: `Degree::<3>` for a cubic. For degrees 8 to 15, make
/// your own with [`basis!`](crate::basis).
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Degree<const K: usize>;

impl<const K: usize> Debug for Degree<K> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Degree::<{K}>")
    }
}

knotsmith_macros::built_in_degrees!();

/// A degree: [`Degree<K>`](Degree), or a type made by [`basis!`](crate::basis). Use it as a bound;
/// implementing it by hand is not supported.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a spline degree",
    note = "`Degree::<0>` to `Degree::<7>` are built in; for 8 to 15 declare a marker, as in `knotsmith::basis!(Degree11, degree = 11);`"
)]
pub trait DegreeMarker: Tables {
    /// The degree k. A span has k + 1 control points.
    const DEGREE: usize;
    /// The degree of the derivative: k − 1, or 0 for 0.
    type Lower: DegreeMarker;
}

/// What the macros generate for a marker. A table here has a row per power of u = τ − ½, highest
/// first, and a column per control point, so that a row is a vector of weights.
pub trait Tables: Plain + Default + PartialEq {
    /// `[T; k + 1]`.
    type Row<T: Plain>: Row<T>;
    /// `[f64; k + 1]`.
    type Weights: Point + Row<f64>;

    /// The k² clamped tables. With `before` and `after` the spans on either side, each counted up
    /// to k − 1, a span's table is at `before·k + after`. The last is the open table.
    fn centred() -> &'static [Self::Row<Self::Weights>];

    /// The cumulative form of the open table.
    fn centred_cumulative() -> &'static Self::Row<Self::Weights>;

    /// One coordinate of the derivative of this `order` by u on a span with the open table, in
    /// straight-line code. The generator has checked it exactly.
    fn open_span(order: usize, u: f64, points: &Self::Weights) -> f64;
}

/// An array whose length generic code cannot name.
pub trait Row<T>: Plain + AsRef<[T]> + AsMut<[T]> + IndexMut<usize, Output = T> {
    /// The array with `item` everywhere.
    fn filled(item: T) -> Self;

    /// The array with `item(i)` at index i.
    fn generate(item: impl FnMut(usize) -> T) -> Self;
}

impl<T: Plain, const N: usize> Row<T> for [T; N] {
    #[inline(always)]
    fn filled(item: T) -> Self {
        [item; N]
    }

    #[inline(always)]
    fn generate(item: impl FnMut(usize) -> T) -> Self {
        core::array::from_fn(item)
    }
}
