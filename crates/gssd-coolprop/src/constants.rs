//! The parameters that need no state.

use gssd_core::Fluid;
use gssd_core::internal::{evaluate, model};

/// A constant of a fluid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
    /// The gas constant per mole.
    MolarR,
    MolarMass,
    AcentricFactor,
    CriticalT,
    CriticalP,
    CriticalRho,
    CriticalRhoMolar,
    ReducingT,
    /// The equation's pressure at the reducing temperature and density.
    ReducingP,
    ReducingRho,
    ReducingRhoMolar,
    TripleT,
    TripleP,
    LowestT,
    HighestT,
    LowestSaturationP,
    HighestP,
    /// Something that no substance file holds, such as a dipole moment or a warming potential.
    NotGiven,
}

impl Constant {
    /// The value for `fluid`, if it has one.
    #[inline]
    pub fn of(self, fluid: &Fluid) -> Option<f64> {
        let reducing = &model(fluid).constants;
        Some(match self {
            Self::MolarR => fluid.gas_constant() * fluid.molar_mass(),
            Self::MolarMass => fluid.molar_mass(),
            Self::AcentricFactor => fluid.acentric_factor()?,
            Self::CriticalT => fluid.critical_t(),
            Self::CriticalP => fluid.critical_p(),
            Self::CriticalRho => fluid.critical_rho(),
            Self::CriticalRhoMolar => fluid.critical_rho() / fluid.molar_mass(),
            Self::ReducingT => reducing.t_reducing,
            Self::ReducingP => evaluate(model(fluid), reducing.t_reducing, reducing.rho_reducing).p,
            Self::ReducingRho => reducing.rho_reducing,
            Self::ReducingRhoMolar => reducing.rho_reducing / fluid.molar_mass(),
            // Where CoolProp knows no triple point, it too gives the cold end of the saturation line.
            Self::TripleT => fluid.triple_t().unwrap_or(*fluid.t_range().start()),
            Self::TripleP => fluid.triple_p().unwrap_or_else(|| fluid.lowest_saturation_p()),
            Self::LowestT => *fluid.t_range().start(),
            Self::HighestT => *fluid.t_range().end(),
            Self::LowestSaturationP => fluid.lowest_saturation_p(),
            Self::HighestP => fluid.p_max(),
            Self::NotGiven => return None,
        })
    }
}
