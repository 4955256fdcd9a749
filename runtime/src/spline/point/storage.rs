//! The containers that a curve can borrow or own.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

/// Items in a row: a slice, an array, a `Vec` or a boxed slice, owned or behind a reference.
///
/// Pass any other container as a slice. The trait is sealed.
pub trait Storage: Sealed {
    /// The type of the items.
    type Item;

    #[doc(hidden)]
    fn items(&self) -> &[Self::Item];
}

/// [`Storage`] whose items can be changed: one that is owned, or borrowed mutably.
pub trait StorageMut: Storage {
    #[doc(hidden)]
    fn items_mut(&mut self) -> &mut [Self::Item];
}

pub trait Sealed {}

macro_rules! containers {
    ($($(#[$gate:meta])* [$($generics:tt)*] $type:ty;)*) => {$(
        $(#[$gate])*
        impl<$($generics)*> Sealed for $type {}

        $(#[$gate])*
        impl<$($generics)*> Storage for $type {
            type Item = T;

            #[inline(always)]
            fn items(&self) -> &[T] {
                self
            }
        }

        $(#[$gate])*
        impl<$($generics)*> StorageMut for $type {
            fn items_mut(&mut self) -> &mut [T] {
                self
            }
        }
    )*};
}

containers! {
    [T] [T];
    [T, const N: usize] [T; N];
    #[cfg(feature = "alloc")] [T] Vec<T>;
    #[cfg(feature = "alloc")] [T] Box<[T]>;
}

impl<S: Storage + ?Sized> Sealed for &S {}

impl<S: Storage + ?Sized> Storage for &S {
    type Item = S::Item;

    #[inline(always)]
    fn items(&self) -> &[S::Item] {
        S::items(self)
    }
}

impl<S: Storage + ?Sized> Sealed for &mut S {}

impl<S: Storage + ?Sized> Storage for &mut S {
    type Item = S::Item;

    #[inline(always)]
    fn items(&self) -> &[S::Item] {
        S::items(self)
    }
}

impl<S: StorageMut + ?Sized> StorageMut for &mut S {
    fn items_mut(&mut self) -> &mut [S::Item] {
        S::items_mut(self)
    }
}
