//! Four lanes of `f64`, and the choice of instructions for them.
//!
//! This is the crate's only `unsafe` code. Safe Rust cannot call a function compiled for AVX2 from
//! one that is not, because the CPU may lack it. Here a value of the type `Avx2` is the proof that
//! it does not: one is made in [`dispatch`] alone, after the check. One load goes through a pointer,
//! which comes from a reference to all that it reads.

use core::fmt;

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

    fn pack(self, lanes: [f64; 4]) -> Self::Lanes;
    fn unpack(self, lanes: Self::Lanes) -> [f64; 4];
    fn sub(self, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
    fn mul(self, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
    fn div(self, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
    /// `a·b + c`, rounded once or twice.
    fn mul_add(self, a: Self::Lanes, b: Self::Lanes, c: Self::Lanes) -> Self::Lanes;
    /// Bit i is set where `low ≤ x < high` in lane i.
    fn within(self, x: Self::Lanes, low: Self::Lanes, high: Self::Lanes) -> u32;

    #[inline(always)]
    fn load_three(self, &[x, y, z]: &[f64; 3]) -> Self::Lanes {
        self.pack([x, y, z, 0.0])
    }

    #[inline(always)]
    fn splat(self, x: f64) -> Self::Lanes {
        self.pack([x; 4])
    }
}

/// Work that can fill `out` on any [`Simd`]. The output is an argument of its own, so that the
/// compiler knows that writing it changes nothing else.
pub(crate) trait Kernel<T> {
    fn run<S: Simd>(self, simd: S, out: &mut [T]);
}

/// Runs `kernel` on [`BatchPath::current`].
#[inline]
pub(crate) fn dispatch<T>(kernel: impl Kernel<T>, out: &mut [T]) {
    #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
    if BatchPath::current() == BatchPath::Avx2Fma {
        // SAFETY: `current` has just found both features that `run` is compiled with.
        #[allow(unsafe_code)]
        return unsafe { avx2::run(kernel, out) };
    }
    kernel.run(Portable, out);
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

pub(crate) use each_lane;

impl Simd for Portable {
    type Lanes = [f64; 4];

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
    use core::mem::transmute;

    use super::{Kernel, Simd};

    #[derive(Clone, Copy)]
    struct Avx2;

    #[target_feature(enable = "avx2,fma")]
    pub(super) fn run<T>(kernel: impl Kernel<T>, out: &mut [T]) {
        kernel.run(Avx2, out);
    }

    macro_rules! operations {
        ($($name:ident($($argument:ident: $type:ty),*) -> $output:ty = $body:expr;)*) => {$(
            #[inline(always)]
            fn $name(self, $($argument: $type),*) -> $output {
                // SAFETY: an `Avx2` exists only inside `run`, so the CPU has AVX2 and FMA.
                // `__m256d` and `[f64; 4]` are of one size, and any bits are valid in both. A masked
                // load touches no memory under a lane that is masked out.
                unsafe { $body }
            }
        )*};
    }

    impl Simd for Avx2 {
        type Lanes = __m256d;

        operations! {
            pack(lanes: [f64; 4]) -> __m256d = transmute::<[f64; 4], __m256d>(lanes);
            unpack(lanes: __m256d) -> [f64; 4] = transmute::<__m256d, [f64; 4]>(lanes);
            load_three(three: &[f64; 3]) -> __m256d =
                _mm256_maskload_pd(three.as_ptr(), _mm256_set_epi64x(0, -1, -1, -1));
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
