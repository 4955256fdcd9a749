//! Shared arithmetic, and the functions that `core` lacks: from `std`, or else from `libm`.

pub(crate) mod magnitude;
#[cfg(feature = "alloc")]
pub(crate) mod median;
pub(crate) mod quadrature;
#[cfg(feature = "alloc")]
pub(crate) mod real;

macro_rules! functions {
    ($(fn $name:ident($($argument:ident),+) -> $output:ty = $libm:ident;)+) => {$(
        #[inline]
        pub(crate) fn $name($($argument: f64),+) -> $output {
            #[cfg(feature = "std")]
            return f64::$name($($argument),+);
            #[cfg(not(feature = "std"))]
            return libm::$libm($($argument),+);
        }
    )+};
}

functions! {
    fn atan2(y, x) -> f64 = atan2;
    fn cos(x) -> f64 = cos;
    fn exp(x) -> f64 = exp;
    fn exp_m1(x) -> f64 = expm1;
    fn hypot(x, y) -> f64 = hypot;
    fn ln(x) -> f64 = log;
    fn ln_1p(x) -> f64 = log1p;
    fn mul_add(x, y, z) -> f64 = fma;
    fn powf(x, y) -> f64 = pow;
    fn sin_cos(x) -> (f64, f64) = sincos;
    fn sqrt(x) -> f64 = sqrt;
}

/// The value and the slope at `u` of the polynomial with these `coefficients`, the highest first.
#[cfg(any(feature = "std", feature = "libm"))]
#[inline]
pub(crate) fn value_and_slope<C: core::borrow::Borrow<f64>>(
    coefficients: impl IntoIterator<Item = C>,
    u: f64,
) -> (f64, f64) {
    let step = |(value, slope): (f64, f64), c: C| (value * u + c.borrow(), slope * u + value);
    coefficients.into_iter().fold((0.0, 0.0), step)
}
