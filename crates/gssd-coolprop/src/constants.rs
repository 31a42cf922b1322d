//! The parameters that need no state.

use gssd_core::internal::{evaluate, model};
use gssd_core::{Fluid, Substance};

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
            Self::TripleT => triple_point(fluid).t,
            Self::TripleP => triple_point(fluid).p,
            Self::LowestT => *fluid.t_range().start(),
            Self::HighestT => *fluid.t_range().end(),
            Self::LowestSaturationP => fluid.lowest_saturation_p(),
            Self::HighestP => fluid.p_max(),
            Self::NotGiven => return None,
        })
    }
}

/// A state on the saturation line.
struct Saturated {
    t: f64,
    p: f64,
}

/// What CoolProp calls the triple point: the coldest state of the saturation line that a program can ask for.
///
/// That is the file's triple point, if the file prints both its values and the equation reaches it. Otherwise it is the
/// cold end of the range, as it is in CoolProp for an equation that stops short of the true one. The pressure is always
/// the equation's own, so that the two belong to one state.
fn triple_point(fluid: &Fluid) -> Saturated {
    let printed = model(fluid).triple_point;
    let line = printed.t.filter(|_| printed.p.is_some()).and_then(|t| fluid.extrapolating().saturation_at_t(t).ok());
    match line {
        Some(line) => Saturated { t: line.t(), p: line.p() },
        None => Saturated { t: model(fluid).usable.t_min, p: fluid.lowest_saturation_p() },
    }
}
