//! The types that serve as control points, and arithmetic on them.

pub(crate) mod storage;

use core::fmt::Debug;

use super::error::{SplineError, in_range};

/// A small value that can go anywhere.
pub trait Plain: Copy + Debug + Send + Sync + 'static {}

impl<T: Copy + Debug + Send + Sync + 'static> Plain for T {}

/// A control point: `f64` for a scalar curve, `[f64; D]` in any dimension, this crate's `Vector3`,
/// or, with the feature of that name, an `f64` vector or point of `glam`, `nalgebra` or `mint`.
///
/// A curve gives its positions and derivatives in the type of its control points. The trait is
/// sealed.
pub trait Point: Plain + PartialEq + Layout {
    /// The number of coordinates.
    const DIMENSION: usize;

    /// The point whose coordinate along each axis is `coordinate(axis)`.
    fn from_fn(coordinate: impl FnMut(usize) -> f64) -> Self;

    /// The coordinate along `axis`, counted from 0.
    ///
    /// # Panics
    /// If `axis` is not below [`DIMENSION`](Self::DIMENSION).
    fn coordinate(&self, axis: usize) -> f64;
}

/// What the kernels need of a point's memory.
pub trait Layout: Sized {
    type Array: Array;

    fn set_coordinate(&mut self, axis: usize, value: f64);

    /// The coordinates of `points` end to end, for a type that lends them so.
    #[inline(always)]
    fn flatten(_points: &[Self]) -> Option<&[f64]> {
        None
    }
}

/// `[f64; D]`, and nothing else: `Padded` reads its memory.
pub trait Array: Point {}

impl<const D: usize> Array for [f64; D] {}

impl Point for f64 {
    const DIMENSION: usize = 1;

    #[inline(always)]
    fn from_fn(mut coordinate: impl FnMut(usize) -> f64) -> Self {
        coordinate(0)
    }

    #[inline(always)]
    fn coordinate(&self, axis: usize) -> f64 {
        [*self][axis]
    }
}

impl Layout for f64 {
    type Array = [f64; 1];

    #[inline(always)]
    fn set_coordinate(&mut self, _: usize, value: f64) {
        *self = value;
    }
}

impl<const D: usize> Point for [f64; D] {
    const DIMENSION: usize = D;

    #[inline(always)]
    fn from_fn(mut coordinate: impl FnMut(usize) -> f64) -> Self {
        // Unlike `array::from_fn`, this loop is always inlined.
        let mut point = [0.0; D];
        for (axis, slot) in point.iter_mut().enumerate() {
            *slot = coordinate(axis);
        }
        point
    }

    #[inline(always)]
    fn coordinate(&self, axis: usize) -> f64 {
        self[axis]
    }
}

impl<const D: usize> Layout for [f64; D] {
    type Array = Self;

    #[inline(always)]
    fn set_coordinate(&mut self, axis: usize, value: f64) {
        self[axis] = value;
    }

    #[inline(always)]
    fn flatten(points: &[Self]) -> Option<&[f64]> {
        Some(points.as_flattened())
    }
}

/// Makes points of types that convert to and from `[f64; D]`.
macro_rules! array_like {
    ($($(#[$gate:meta])* [$($generics:tt)*] $type:ty = $dimension:expr;)*) => {$(
        $(#[$gate])*
        impl<$($generics)*> Point for $type {
            const DIMENSION: usize = $dimension;

            #[inline(always)]
            fn from_fn(coordinate: impl FnMut(usize) -> f64) -> Self {
                <[f64; $dimension]>::from_fn(coordinate).into()
            }

            #[inline(always)]
            fn coordinate(&self, axis: usize) -> f64 {
                Into::<[f64; $dimension]>::into(*self)[axis]
            }
        }

        $(#[$gate])*
        impl<$($generics)*> Layout for $type {
            type Array = [f64; $dimension];

            #[inline(always)]
            fn set_coordinate(&mut self, axis: usize, value: f64) {
                let mut array: [f64; $dimension] = (*self).into();
                array[axis] = value;
                *self = array.into();
            }
        }
    )*};
}

#[cfg(any(feature = "std", feature = "libm"))]
pub(crate) use array_like;

array_like! {
    #[cfg(feature = "glam")] [] glam::DVec2 = 2;
    #[cfg(feature = "glam")] [] glam::DVec3 = 3;
    #[cfg(feature = "glam")] [] glam::DVec4 = 4;
    #[cfg(feature = "mint")] [] mint::Vector2<f64> = 2;
    #[cfg(feature = "mint")] [] mint::Vector3<f64> = 3;
    #[cfg(feature = "mint")] [] mint::Vector4<f64> = 4;
    #[cfg(feature = "mint")] [] mint::Point2<f64> = 2;
    #[cfg(feature = "mint")] [] mint::Point3<f64> = 3;
    #[cfg(feature = "nalgebra")] [const D: usize] nalgebra::SVector<f64, D> = D;
    #[cfg(feature = "nalgebra")] [const D: usize] nalgebra::Point<f64, D> = D;
}

/// Vector arithmetic on any [`Point`].
pub(crate) trait Arithmetic: Point {
    #[inline(always)]
    fn zero() -> Self {
        Self::from_fn(|_| 0.0)
    }

    /// The same coordinates in a type of the same dimension.
    #[inline(always)]
    fn cast<Q: Point>(self) -> Q {
        Q::from_fn(|axis| self.coordinate(axis))
    }

    #[inline(always)]
    fn nan() -> Self {
        Self::from_fn(|_| f64::NAN)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self::from_fn(|axis| self.coordinate(axis) + other.coordinate(axis))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self::from_fn(|axis| self.coordinate(axis) - other.coordinate(axis))
    }

    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        Self::from_fn(|axis| self.coordinate(axis) * factor)
    }

    #[inline(always)]
    fn over(self, divisor: f64) -> Self {
        Self::from_fn(|axis| self.coordinate(axis) / divisor)
    }

    /// Turns a derivative of this `order` by u into one by a time in which u grows at `rate`. It
    /// takes one factor at a time, since a power of `rate` could overflow where the result is 0.
    #[inline(always)]
    fn by_time(self, order: usize, rate: f64) -> Self {
        (0..order).fold(self, |derivative, _| derivative.times(rate))
    }

    /// `self` at 0 and `other` at 1, both exactly.
    #[inline(always)]
    fn lerp(self, other: Self, fraction: f64) -> Self {
        self.times(1.0 - fraction).plus(other.times(fraction))
    }

    #[inline(always)]
    fn coordinates(self) -> impl ExactSizeIterator<Item = f64> + DoubleEndedIterator + Clone {
        (0..Self::DIMENSION).map(move |axis| self.coordinate(axis))
    }

    #[cfg(any(feature = "alloc", feature = "libm"))]
    #[inline(always)]
    fn inner(self, other: Self) -> f64 {
        let pairs = self.coordinates().zip(other.coordinates());
        pairs.map(|(a, b)| a * b).sum()
    }
}

impl<P: Point> Arithmetic for P {}

pub(crate) fn check_index(index: usize, points: usize) -> Result<(), SplineError> {
    if index >= points {
        return Err(SplineError::NoSuchPoint { index, points });
    }
    Ok(())
}

pub(crate) fn check_point(index: usize, point: impl Point) -> Result<(), SplineError> {
    let bad = |&(_, value): &(usize, f64)| !in_range(value);
    match point.coordinates().enumerate().find(bad) {
        Some((axis, value)) => Err(SplineError::BadPoint { index, axis, value }),
        None => Ok(()),
    }
}

/// Fails unless there are at least `needed` points, all of them usable.
pub(crate) fn check_points(points: &[impl Point], needed: usize) -> Result<(), SplineError> {
    let found = points.len();
    if found < needed {
        return Err(SplineError::TooFewPoints { found, needed });
    }
    let mut indexed = points.iter().enumerate();
    indexed.try_for_each(|(index, &point)| check_point(index, point))
}

/// [`check_points`] for points that stand end to end. It returns their number.
#[cfg(feature = "dynamic")]
pub(crate) fn check_coordinates(
    coordinates: &[f64],
    dimension: usize,
    needed: usize,
) -> Result<usize, SplineError> {
    let found = (coordinates.len().checked_div(dimension)).ok_or(SplineError::NoAxes)?;
    let whole = coordinates.len().next_multiple_of(dimension);
    super::error::check_length("coordinates", coordinates.len(), whole)?;
    if found < needed {
        return Err(SplineError::TooFewPoints { found, needed });
    }
    match coordinates.iter().position(|&x| !in_range(x)) {
        None => Ok(found),
        Some(at) => Err(SplineError::BadPoint {
            index: at / dimension,
            axis: at % dimension,
            value: coordinates[at],
        }),
    }
}
