//! Why a saturation curve can't be continued past some temperature.

use std::fmt;

/// What is wrong with the equation at one temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    NoEquilibrium,
    UnstableLiquid,
    UnstableVapour,
    NegativeHeatCapacity,
    NegativeLatentHeat,
    PressureTooLow,
    /// Both phases exist, but no polynomial follows them.
    NotSmooth,
}

/// A place at which the curve can't be solved for or fitted.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    /// The place, as x = √(1 − T/Tc).
    pub x: f64,
    pub reason: Reason,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoEquilibrium => "no two densities have the same pressure and Gibbs energy",
            Self::UnstableLiquid => "the saturated liquid becomes unstable (∂p/∂ρ ≤ 0)",
            Self::UnstableVapour => "the saturated vapour becomes unstable (∂p/∂ρ ≤ 0)",
            Self::NegativeHeatCapacity => "a saturated phase has cv ≤ 0",
            Self::NegativeLatentHeat => "the heat of vaporisation falls to zero",
            Self::PressureTooLow => "the saturation pressure falls under 1e-80 Pa",
            Self::NotSmooth => "the saturated phases have a kink or a jump",
        })
    }
}
