//! Structs of numbers that also travel as arrays, such as a kernel's results or a row of a table.
//!
//! `gssd-codegen` writes such a struct with `to_array`, and this crate reads it with `from_array`.
//! The order of the numbers is therefore stated once, by the order of the fields.

/// Declares a struct whose fields all have one type `A`, with its conversions to and from an array.
macro_rules! record {
    ($(#[doc = $doc:literal])* pub struct $name:ident { $($(#[doc = $field_doc:literal])* $field:ident,)* }) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $name<A> {
            $($(#[doc = $field_doc])* pub $field: A,)*
        }

        impl<A> $name<A> {
            /// Names the numbers of an array that is in the order of the fields.
            #[inline(always)]
            pub fn from_array([$($field),*]: [A; [$(stringify!($field)),*].len()]) -> Self {
                Self { $($field),* }
            }

            /// The fields, in order.
            #[inline(always)]
            #[allow(clippy::wrong_self_convention, reason = "every record is `Copy` where its fields are")]
            pub fn to_array(self) -> [A; [$(stringify!($field)),*].len()] {
                [$(self.$field),*]
            }
        }
    };
}
pub(crate) use record;
