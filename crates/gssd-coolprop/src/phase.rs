//! CoolProp's phases.

use crate::Error;

/// A phase as CoolProp names it. The discriminant is CoolProp's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// A liquid under the critical pressure.
    Liquid,
    /// Above both the critical temperature and the critical pressure.
    Supercritical,
    /// Above the critical temperature, and under the critical pressure.
    SupercriticalGas,
    /// Under the critical temperature, and above the critical pressure.
    SupercriticalLiquid,
    /// The critical point itself.
    CriticalPoint,
    /// A vapour under the critical temperature.
    Gas,
    /// Any state with a quality, 0 and 1 included.
    TwoPhase,
    /// No state has been found.
    Unknown,
    /// The caller has imposed no phase.
    NotImposed,
}

impl Phase {
    /// Every phase, in the order of the numbers.
    pub const ALL: &'static [Self] = {
        use Phase::*;
        &[
            Liquid,
            Supercritical,
            SupercriticalGas,
            SupercriticalLiquid,
            CriticalPoint,
            Gas,
            TwoPhase,
            Unknown,
            NotImposed,
        ]
    };

    /// The name that `PhaseSI` gives. The constant's name is `iphase_` and this.
    pub fn name(self) -> &'static str {
        match self {
            Self::Liquid => "liquid",
            Self::Supercritical => "supercritical",
            Self::SupercriticalGas => "supercritical_gas",
            Self::SupercriticalLiquid => "supercritical_liquid",
            Self::CriticalPoint => "critical_point",
            Self::Gas => "gas",
            Self::TwoPhase => "twophase",
            Self::Unknown => "unknown",
            Self::NotImposed => "not_imposed",
        }
    }

    /// The phase with this name, in any letter case, with or without `phase_` or `iphase_` before it.
    pub fn from_name(name: &str) -> Result<Self, Error> {
        let bare = name.strip_prefix("iphase_").or(name.strip_prefix("phase_")).unwrap_or(name);
        Self::ALL.iter().copied().find(|phase| phase.name().eq_ignore_ascii_case(bare)).ok_or_else(|| {
            let known: Vec<_> = Self::ALL.iter().map(|phase| phase.name()).collect();
            Error::bad_input(format!("'{name}' is not a phase. There are {}", known.join(", ")))
        })
    }

    /// The phase with CoolProp's `number`.
    #[inline]
    pub fn from_number(number: i64) -> Result<Self, Error> {
        let found = usize::try_from(number).ok().and_then(|place| Self::ALL.get(place));
        found
            .copied()
            .ok_or_else(|| Error::bad_input(format!("{number} is not a phase: use a constant such as iphase_gas")))
    }
}
