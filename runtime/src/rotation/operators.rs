//! The component-wise operators that vectors, quaternions and dual quaternions share.

/// Implements `+`, `-`, negation, and `*` and `/` by an `f64`, field by field.
macro_rules! linear_operators {
    ($type:ident { $($field:ident),+ }) => {
        linear_operators!(@pairwise $type { $($field),+ } Add add AddAssign add_assign +);
        linear_operators!(@pairwise $type { $($field),+ } Sub sub SubAssign sub_assign -);
        linear_operators!(@scalar $type { $($field),+ } Mul mul MulAssign mul_assign *);
        linear_operators!(@scalar $type { $($field),+ } Div div DivAssign div_assign /);

        impl core::ops::Neg for $type {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                Self { $($field: -self.$field),+ }
            }
        }

        impl core::ops::Mul<$type> for f64 {
            type Output = $type;
            #[inline]
            fn mul(self, other: $type) -> $type {
                other * self
            }
        }
    };
    (@pairwise $type:ident { $($field:ident),+ } $trait:ident $method:ident $assign_trait:ident $assign:ident $op:tt) => {
        impl core::ops::$trait for $type {
            type Output = Self;
            #[inline]
            fn $method(self, other: Self) -> Self {
                Self { $($field: self.$field $op other.$field),+ }
            }
        }

        impl core::ops::$assign_trait for $type {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = *self $op other;
            }
        }
    };
    (@scalar $type:ident { $($field:ident),+ } $trait:ident $method:ident $assign_trait:ident $assign:ident $op:tt) => {
        impl core::ops::$trait<f64> for $type {
            type Output = Self;
            #[inline]
            fn $method(self, scalar: f64) -> Self {
                Self { $($field: self.$field $op scalar),+ }
            }
        }

        impl core::ops::$assign_trait<f64> for $type {
            #[inline]
            fn $assign(&mut self, scalar: f64) {
                *self = *self $op scalar;
            }
        }
    };
}

/// Implements `a *= b` as `a = a * b`.
macro_rules! product_assignment {
    ($type:ident) => {
        impl core::ops::MulAssign for $type {
            #[inline]
            fn mul_assign(&mut self, other: Self) {
                *self = *self * other;
            }
        }
    };
}

pub(super) use {linear_operators, product_assignment};
