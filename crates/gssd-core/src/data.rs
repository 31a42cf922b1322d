//! Data that is either compiled in or loaded at run time.

use core::ops::Deref;

/// A `&'static T` for a compiled substance, an `Arc<T>` for a loaded one.
pub enum Data<T: ?Sized + 'static> {
    /// Compiled in.
    Static(&'static T),
    /// Loaded at run time.
    #[cfg(feature = "std")]
    Shared(std::sync::Arc<T>),
}

#[cfg(feature = "std")]
impl<T: ?Sized> Data<T> {
    /// Takes over `value`.
    pub fn shared(value: impl Into<std::sync::Arc<T>>) -> Self {
        Self::Shared(value.into())
    }
}

impl<T: ?Sized> Clone for Data<T> {
    fn clone(&self) -> Self {
        match self {
            Self::Static(value) => Self::Static(value),
            #[cfg(feature = "std")]
            Self::Shared(value) => Self::Shared(value.clone()),
        }
    }
}

impl<T: ?Sized> Deref for Data<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        match self {
            Self::Static(value) => value,
            #[cfg(feature = "std")]
            Self::Shared(value) => value,
        }
    }
}
