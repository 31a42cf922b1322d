//! Which solver each input pair goes to.
//!
//! [`Method::of`] names every pair, and both the fast and the bracketed path match on its result.
//! So a new pair doesn't compile until it has a route on each.

use crate::pair::Pair;
use crate::property::Property;
use crate::tables::Key;

/// A property and the value that it must have.
#[derive(Clone, Copy)]
pub(super) struct Input<L> {
    pub property: Property,
    pub value: L,
}

impl<L> Input<L> {
    /// The two inputs of `pair`, in its order.
    #[inline(always)]
    pub fn both(pair: Pair, a: L, b: L) -> [Self; 2] {
        let [first, second] = pair.properties();
        [Self { property: first, value: a }, Self { property: second, value: b }]
    }
}

/// How the state is found from a pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    /// (T, p): solve (5) for the density.
    Density,
    /// (T, ρ): these are the equation's own variables.
    Direct,
    /// (T, q) and (p, q): read the saturation series.
    Quality,
    /// Search along a line on which one input is constant, for the other input.
    Inverse(Isoline),
    /// (T, h) and (T, u): find every state on the isotherm that has the other input.
    ScanIsotherm,
    /// (ρ, q): a saturated phase has one root, which the fast path finds. A mixture is scanned for, as below.
    SaturatedDensity,
    /// (h, q) and (s, q): find every state of that quality that has the other input.
    ScanSaturationLine,
}

/// The line along which an inverse problem is solved, with what is searched for on it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Isoline {
    /// (p, h), (p, s) and (p, u).
    Isobar(Key),
    /// (ρ, h), (ρ, s), (ρ, u) and (ρ, p).
    Isochore(Key),
    /// (T, s).
    Isotherm,
    /// (h, s).
    Isentrope,
}

impl Method {
    #[inline(always)]
    pub const fn of(pair: Pair) -> Self {
        match pair {
            Pair::TP => Self::Density,
            Pair::TRho => Self::Direct,
            Pair::TQ | Pair::PQ => Self::Quality,
            Pair::PH => Self::Inverse(Isoline::Isobar(Key::H)),
            Pair::PS => Self::Inverse(Isoline::Isobar(Key::S)),
            Pair::PU => Self::Inverse(Isoline::Isobar(Key::U)),
            Pair::RhoP => Self::Inverse(Isoline::Isochore(Key::POverRho)),
            Pair::RhoH => Self::Inverse(Isoline::Isochore(Key::H)),
            Pair::RhoS => Self::Inverse(Isoline::Isochore(Key::S)),
            Pair::RhoU => Self::Inverse(Isoline::Isochore(Key::U)),
            Pair::TS => Self::Inverse(Isoline::Isotherm),
            Pair::HS => Self::Inverse(Isoline::Isentrope),
            Pair::TH | Pair::TU => Self::ScanIsotherm,
            Pair::RhoQ => Self::SaturatedDensity,
            Pair::HQ | Pair::SQ => Self::ScanSaturationLine,
        }
    }
}

/// An inverse problem: find the place on a line of constant `held` where the state has `sought`.
#[derive(Clone, Copy)]
pub(super) struct Inverse<L> {
    pub isoline: Isoline,
    pub held: Input<L>,
    pub sought: Input<L>,
}

impl<L> Inverse<L> {
    /// `inputs` are in the order of their pair.
    #[inline(always)]
    pub fn new(isoline: Isoline, [first, second]: [Input<L>; 2]) -> Self {
        match isoline {
            Isoline::Isobar(_) | Isoline::Isochore(_) | Isoline::Isotherm => {
                Self { isoline, held: first, sought: second }
            }
            Isoline::Isentrope => Self { isoline, held: second, sought: first },
        }
    }
}
