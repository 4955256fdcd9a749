//! Conversions to and from other crates' types.
//!
//! Whatever becomes a `Rotation` or a `Pose` goes through `TryFrom` and our own constructors,
//! since the other crates' types can all hold NaN, zero or a mirror.

/// Implements `From` both ways, each given as a closure.
macro_rules! both_ways {
    ($ours:ty, $theirs:ty, |$a:ident| $outward:expr, |$b:ident| $inward:expr) => {
        both_ways!(@outward $ours, $theirs, |$a| $outward);

        impl From<$theirs> for $ours {
            #[inline]
            fn from($b: $theirs) -> Self {
                $inward
            }
        }
    };
    ($ours:ty, $theirs:ty, |$a:ident| $outward:expr, try |$b:ident| $inward:expr) => {
        both_ways!(@outward $ours, $theirs, |$a| $outward);

        impl TryFrom<$theirs> for $ours {
            type Error = crate::rotation::RotationError;

            #[inline]
            fn try_from($b: $theirs) -> Result<Self, Self::Error> {
                $inward
            }
        }
    };
    (@outward $ours:ty, $theirs:ty, |$a:ident| $outward:expr) => {
        impl From<$ours> for $theirs {
            #[inline]
            fn from($a: $ours) -> Self {
                $outward
            }
        }
    };
}

#[cfg(feature = "glam")]
mod glam;
#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "nalgebra")]
mod nalgebra;
