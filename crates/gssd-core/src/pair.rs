//! The pairs of properties that fix a state.

use core::fmt;

use crate::Property;

macro_rules! pairs {
    ($($(#[doc = $doc:literal])* $variant:ident $first:ident $second:ident $name:literal;)*) => {
        /// Two properties that fix a state. Values are given in the order of the variant's name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum Pair {
            $($(#[doc = $doc])* #[cfg_attr(feature = "serde", serde(rename = $name))] $variant,)*
        }

        impl Pair {
            /// Every pair. Later versions add to the end.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The two properties, in order.
            #[inline(always)]
            pub const fn properties(self) -> [Property; 2] {
                match self { $(Self::$variant => [Property::$first, Property::$second]),* }
            }
        }
    };
}

pairs! {
    /// Temperature and pressure.
    TP T P "T,p";
    /// Temperature and density.
    TRho T Rho "T,rho";
    /// Temperature and quality.
    TQ T Q "T,q";
    /// Pressure and quality.
    PQ P Q "p,q";
    /// Pressure and enthalpy.
    PH P H "p,h";
    /// Pressure and entropy.
    PS P S "p,s";
    /// Pressure and internal energy.
    PU P U "p,u";
    /// Density and pressure.
    RhoP Rho P "rho,p";
    /// Density and enthalpy.
    RhoH Rho H "rho,h";
    /// Density and entropy.
    RhoS Rho S "rho,s";
    /// Density and internal energy.
    RhoU Rho U "rho,u";
    /// Temperature and entropy.
    TS T S "T,s";
    /// Enthalpy and entropy.
    HS H S "h,s";
    /// Density and quality. Like the four below, it can fit several states: see [`Warning::Ambiguous`](crate::Warning::Ambiguous).
    RhoQ Rho Q "rho,q";
    /// Temperature and enthalpy.
    TH T H "T,h";
    /// Temperature and internal energy.
    TU T U "T,u";
    /// Enthalpy and quality.
    HQ H Q "h,q";
    /// Entropy and quality.
    SQ S Q "s,q";
}

impl Pair {
    /// Finds the pair of two properties given in any order, and puts what comes with them (numbers,
    /// slices, columns) in the pair's order. `None` if the two don't fix a state.
    ///
    /// ```
    /// use gssd_substances::{Pair, Property};
    /// let found = Pair::arrange((Property::P, 1e5), (Property::T, 300.0));
    /// assert_eq!(found, Some((Pair::TP, 300.0, 1e5)));
    /// ```
    pub fn arrange<V>(a: (Property, V), b: (Property, V)) -> Option<(Self, V, V)> {
        let find = |order: [Property; 2]| Self::ALL.iter().copied().find(|pair| pair.properties() == order);
        match find([a.0, b.0]) {
            Some(pair) => Some((pair, a.1, b.1)),
            None => find([b.0, a.0]).map(|pair| (pair, b.1, a.1)),
        }
    }

    #[inline(always)]
    pub(crate) fn has(self, property: Property) -> bool {
        let [first, second] = self.properties();
        first == property || second == property
    }
}

/// Prints the two names with a comma between: `T,p`.
impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, second] = self.properties();
        write!(f, "{first},{second}")
    }
}
