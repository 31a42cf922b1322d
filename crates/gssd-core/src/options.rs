//! The caller's choices: a named phase, extrapolation, and the zero of h and s.

use crate::dispatch::InstructionSet;
use crate::pair::Pair;
use crate::status::Phase;

/// The choices that a [`Configured`](crate::Configured) carries, as the solvers read them.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The phase that states must have, if the caller has named one.
    pub(crate) phase: Option<Phase>,
    /// Whether states outside the standard's range are allowed.
    pub(crate) extrapolate: bool,
    /// The convention that the two shifts below come from.
    pub(crate) reference: Reference,
    /// What is added to the standard's h and u.
    pub(crate) h_shift: f64,
    /// What is added to the standard's s.
    pub(crate) s_shift: f64,
    /// The best instruction set allowed.
    pub(crate) set: InstructionSet,
}

impl Options {
    pub(crate) const DEFAULT: Self = Self {
        phase: None,
        extrapolate: false,
        reference: Reference::Standard,
        h_shift: 0.0,
        s_shift: 0.0,
        set: InstructionSet::Avx512,
    };
}

/// A convention for the zero of enthalpy and entropy.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Reference {
    /// The standard's own.
    #[default]
    Standard,
    /// h = 0 and s = 0 for the saturated liquid at 101 325 Pa.
    Nbp,
    /// h = 200 kJ/kg and s = 1 kJ/(kg·K) for the saturated liquid at 0 °C.
    Iir,
    /// h = 0 and s = 0 for the saturated liquid at −40 °C.
    Ashrae,
    /// The caller's own values at a state of the caller's choice.
    Custom {
        /// The properties that fix the state. It may not have h, s or u in it.
        pair: Pair,
        /// Their values, in SI.
        values: [f64; 2],
        /// The enthalpy there, J/kg.
        h: f64,
        /// The entropy there, J/(kg·K).
        s: f64,
    },
}

impl Reference {
    /// The convention called `standard`, `NBP`, `IIR` or `ASHRAE`, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        [("standard", Self::Standard), ("nbp", Self::Nbp), ("iir", Self::Iir), ("ashrae", Self::Ashrae)]
            .into_iter()
            .find_map(|(known, reference)| known.eq_ignore_ascii_case(name).then_some(reference))
    }
}
