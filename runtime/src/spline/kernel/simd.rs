//! Four lanes of `f64`, and the choice of instructions for them.
//!
//! This is the crate's only `unsafe` code. Safe Rust cannot call a function compiled for AVX2 from
//! one that is not, because the CPU may lack it. Here a value of the type `Avx2` is the proof that
//! it does not: one is made in [`dispatch`] alone, after the check. One load also reads
//! the padding of a [`Padded`] row, which safe Rust cannot.
//!
//! Masked loads and gathers are left out on purpose: on some common CPUs they are slower than a loop.

use core::fmt;

use crate::spline::point::Array;

/// The instructions that batches run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BatchPath {
    /// Plain Rust, which the compiler vectorises for the build's target.
    Portable,
    /// AVX2 with fused multiply-add, on x86-64.
    Avx2Fma,
}

impl BatchPath {
    /// The path that batches take on this machine. With `std` the CPU is asked; without it, the
    /// build's target features decide.
    #[inline]
    pub fn current() -> Self {
        #[cfg(all(target_arch = "x86_64", feature = "std"))]
        let found = std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("fma");
        #[cfg(not(all(target_arch = "x86_64", feature = "std")))]
        let found = cfg!(all(
            target_arch = "x86_64",
            target_feature = "avx2",
            target_feature = "fma"
        ));
        if found { Self::Avx2Fma } else { Self::Portable }
    }
}

impl fmt::Display for BatchPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Portable => "portable",
            Self::Avx2Fma => "AVX2 + FMA",
        })
    }
}

/// Arithmetic on four lanes.
///
/// Code over it must be `#[inline(always)]` and call it from no closure: whatever is left out of
/// line is compiled without AVX2, and then each operation is a call.
pub trait Simd: Copy {
    type Lanes: Copy;

    /// Whether the four lanes are one register, with fused multiply-add.
    const IS_WIDE: bool;

    fn pack(self, lanes: [f64; 4]) -> Self::Lanes;
    fn unpack(self, lanes: Self::Lanes) -> [f64; 4];
    fn sub(self, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
    fn mul(self, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
    fn div(self, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
    /// `a·b + c`, rounded once or twice.
    fn mul_add(self, a: Self::Lanes, b: Self::Lanes, c: Self::Lanes) -> Self::Lanes;
    /// Bit i is set where `low ≤ x < high` in lane i.
    fn within(self, x: Self::Lanes, low: Self::Lanes, high: Self::Lanes) -> u32;

    /// A row's last three coordinates in one load, if those start at `first` and that is faster.
    #[inline(always)]
    fn load_padded<A: Array>(self, _row: &Padded<A>, _first: usize) -> Option<Self::Lanes> {
        None
    }

    #[inline(always)]
    fn splat(self, x: f64) -> Self::Lanes {
        self.pack([x; 4])
    }
}

/// Coordinates padded to an even number, so that three of them load as four.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(16))]
pub struct Padded<A>(pub(crate) A);

/// Work that can fill `out` from a `curve` on any [`Simd`]. Those two are arguments of their own,
/// so that the compiler knows that writing the one leaves the other as it is.
pub(crate) trait Kernel<C, T> {
    fn run<S: Simd>(self, simd: S, curve: &C, out: &mut [T]);
}

/// Runs `kernel` on [`BatchPath::current`].
#[inline]
pub(crate) fn dispatch<C, T>(kernel: impl Kernel<C, T>, curve: &C, out: &mut [T]) {
    #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
    if BatchPath::current() == BatchPath::Avx2Fma {
        // SAFETY: `current` has just found both features that `run` is compiled with.
        #[allow(unsafe_code)]
        return unsafe { avx2::run(kernel, curve, out) };
    }
    portably(kernel, curve, out);
}

#[inline(never)]
pub(crate) fn portably<C, T>(kernel: impl Kernel<C, T>, curve: &C, out: &mut [T]) {
    kernel.run(Portable, curve, out);
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

/// An array of four, written out so that each index is a constant.
macro_rules! each_lane {
    ($i:ident => $lane:expr) => {
        each_lane!($i => $lane; 0 1 2 3)
    };
    ($i:ident => $lane:expr; $($index:literal)*) => {
        [$({ let $i = $index; $lane }),*]
    };
}

/// A loop up to a constant, whose first four turns are written out, so that there the index is a
/// constant too. The compiler will not unroll a body that is long until its index is known.
macro_rules! unrolled {
    ($i:ident < $count:expr => $body:expr) => {
        unrolled!($i < $count => $body; 0 1 2 3);
        if const { 4 < $count } {
            for $i in 4..$count {
                $body
            }
        }
    };
    ($i:ident < $count:expr => $body:expr; $($index:literal)*) => {$(
        if const { $index < $count } {
            let $i: usize = $index;
            $body
        }
    )*};
}

pub(crate) use {each_lane, unrolled};

impl Simd for Portable {
    type Lanes = [f64; 4];
    const IS_WIDE: bool = false;

    #[inline(always)]
    fn pack(self, lanes: [f64; 4]) -> [f64; 4] {
        lanes
    }

    #[inline(always)]
    fn unpack(self, lanes: [f64; 4]) -> [f64; 4] {
        lanes
    }

    #[inline(always)]
    fn sub(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        each_lane!(i => a[i] - b[i])
    }

    #[inline(always)]
    fn mul(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        each_lane!(i => a[i] * b[i])
    }

    #[inline(always)]
    fn div(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        each_lane!(i => a[i] / b[i])
    }

    // `f64::mul_add` would be a library call, five times slower, where FMA is not enabled.
    #[inline(always)]
    fn mul_add(self, a: [f64; 4], b: [f64; 4], c: [f64; 4]) -> [f64; 4] {
        each_lane!(i => a[i] * b[i] + c[i])
    }

    #[inline(always)]
    fn within(self, x: [f64; 4], low: [f64; 4], high: [f64; 4]) -> u32 {
        let [a, b, c, d] = each_lane!(i => u32::from((low[i] <= x[i]) & (x[i] < high[i])) << i);
        a | b | c | d
    }
}

#[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
#[allow(unsafe_code)]
mod avx2 {
    use core::arch::x86_64::*;
    use core::mem::{MaybeUninit, transmute};

    use super::{Array, Kernel, Padded, Simd};

    #[derive(Clone, Copy)]
    struct Avx2;

    #[target_feature(enable = "avx2,fma")]
    pub(super) fn run<C, T>(kernel: impl Kernel<C, T>, curve: &C, out: &mut [T]) {
        kernel.run(Avx2, curve, out);
    }

    macro_rules! operations {
        ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
            #[inline(always)]
            fn $name(self, $($argument: $type),*) -> $output {
                // SAFETY: an `Avx2` exists only inside `run`, so the CPU has AVX2 and FMA.
                // `__m256d` and `[f64; 4]` are of one size, and any bits are valid in both.
                unsafe { $body }
            }
        )*};
    }

    impl Simd for Avx2 {
        type Lanes = __m256d;
        const IS_WIDE: bool = true;

        #[inline(always)]
        fn load_padded<A: Array>(self, row: &Padded<A>, first: usize) -> Option<__m256d> {
            if size_of::<A>() != 8 * (first + 3) || size_of::<Padded<A>>() != 8 * (first + 4) {
                return None;
            }
            // SAFETY: by those sizes the four lanes lie within `row`, and an `Array` has numbers in
            // the first three. The fourth may be uninitialised, and is overwritten before any use.
            unsafe {
                let lanes = (&raw const *row).cast::<f64>().add(first);
                let mut lanes = lanes.cast::<MaybeUninit<__m256d>>().read_unaligned();
                lanes.as_mut_ptr().cast::<f64>().add(3).write(0.0);
                Some(lanes.assume_init())
            }
        }

        operations! {
            pack(lanes: [f64; 4]) -> __m256d = transmute::<[f64; 4], __m256d>(lanes);
            unpack(lanes: __m256d) -> [f64; 4] = transmute::<__m256d, [f64; 4]>(lanes);
            sub(a: __m256d, b: __m256d) -> __m256d = _mm256_sub_pd(a, b);
            mul(a: __m256d, b: __m256d) -> __m256d = _mm256_mul_pd(a, b);
            div(a: __m256d, b: __m256d) -> __m256d = _mm256_div_pd(a, b);
            mul_add(a: __m256d, b: __m256d, c: __m256d) -> __m256d = _mm256_fmadd_pd(a, b, c);
            within(x: __m256d, low: __m256d, high: __m256d) -> u32 = {
                let above = _mm256_cmp_pd::<_CMP_LE_OQ>(low, x);
                let below = _mm256_cmp_pd::<_CMP_LT_OQ>(x, high);
                _mm256_movemask_pd(_mm256_and_pd(above, below)) as u32
            };
        }
    }
}
