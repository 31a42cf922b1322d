//! Everything that the solvers know of a substance. `gssd-codegen` fills it in from the substance's file.

use crate::cold_corner::ColdCorner;
use crate::critical::Critical;
use crate::data::Data;
use crate::kernel::Kernels;
use crate::lanes::Real;
use crate::property::Property;
use crate::status::Warning;
use crate::tables::{DensityGuess, DomeBounds, Isolines, MaxDensity, Series};

/// The properties that a standard can give an uncertainty for. `P` is the saturation pressure.
pub const UNCERTAIN: [Property; 9] = {
    use Property::*;
    [Rho, P, H, S, Cv, Cp, W, Mu, Lambda]
};

/// The properties whose derivatives come from their own formulas in the substance file.
pub const SENSITIVE: [Property; 2] = [Property::Mu, Property::Lambda];

/// The lowest pressure computed, Pa. The standards set none; this keeps clear of underflow.
pub(crate) const P_FLOOR: f64 = 1e-100;

/// A rectangle in temperature and pressure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// The lowest temperature, K.
    pub t_min: f64,
    /// The highest temperature, K.
    pub t_max: f64,
    /// The highest pressure, Pa.
    pub p_max: f64,
}

/// A computed T or p that is past a limit by less than this fraction is at the limit. The library's own output there,
/// printed to twelve digits, must come back in range. The comparisons in a substance file's formulas have the same slack.
pub const LIMIT_SLACK: f64 = 1e-9;

impl Limits {
    /// The lanes in which `t` is within these limits, with [`LIMIT_SLACK`].
    #[inline(always)]
    pub(crate) fn hold_t<R: Real>(&self, t: R) -> R::Mask {
        t.within(self.t_min * (1.0 - LIMIT_SLACK), self.t_max * (1.0 + LIMIT_SLACK))
    }

    /// The lanes in which `p` is within these limits, with [`LIMIT_SLACK`].
    #[inline(always)]
    pub(crate) fn hold_p<R: Real>(&self, p: R) -> R::Mask {
        p.within(P_FLOOR * (1.0 - LIMIT_SLACK), self.p_max * (1.0 + LIMIT_SLACK))
    }

    /// The lanes in which both `t` and `p` are within these limits.
    #[inline(always)]
    pub(crate) fn hold<R: Real>(&self, t: R, p: R) -> R::Mask {
        self.hold_t(t) & self.hold_p(p)
    }
}

/// The constants of the equation, in SI.
#[derive(Clone, Copy, Debug)]
pub struct Constants {
    /// Molar mass, kg/mol.
    pub molar_mass: f64,
    /// Specific gas constant.
    pub r: f64,
    /// The printed Tc, which reduces the temperature: θ = Tc/T.
    pub t_reducing: f64,
    /// The printed ρc, which reduces the density: ω = ρ/ρc.
    pub rho_reducing: f64,
    /// 1/`rho_reducing`.
    pub volume_reducing: f64,
}

/// The cold, high-pressure corner of the range in which a state may be solid. Only a state in this corner, or
/// outside the range, is held against the melting line.
#[derive(Clone, Copy, Debug)]
pub struct MeltingCorner {
    /// No state in range is solid above this temperature.
    pub t_max: f64,
    /// No state in range is solid below this pressure.
    pub p_min: f64,
    /// Whether the file's formula only bounds the states that are known to be fluid, and is no real melting line.
    pub bound_only: bool,
}

/// The triple point, as far as the substance file prints it.
#[derive(Clone, Copy, Debug)]
pub struct TriplePoint {
    /// Temperature, K.
    pub t: Option<f64>,
    /// Pressure, Pa.
    pub p: Option<f64>,
}

/// Where a liquid shrinks on heating, as cold water does.
#[derive(Clone, Copy, Debug)]
pub struct DensityMaximum {
    /// Above this temperature, every state expands on heating.
    pub t_max: f64,
    /// Under this density, every state expands on heating.
    pub rho_min: f64,
}

/// Where a viscosity or conductivity formula may be used.
#[derive(Clone)]
pub struct TransportRange {
    /// The formula's own range. A limit that is no narrower than the standard's is zero or `f64::MAX` here.
    pub stated: Limits,
    /// The density up to which the formula keeps well clear of any pole, and of zero.
    pub max_density: MaxDensity,
    /// A state in the formula's own range at which it misbehaves, if there is one. If there is none, `max_density`
    /// binds only extrapolated states.
    pub fault_in_range: Option<Fault>,
}

/// A state at which a transport formula has a pole, or stops being a positive number.
#[derive(Clone, Copy, Debug)]
pub struct Fault {
    /// Temperature, K.
    pub t: f64,
    /// Pressure, Pa.
    pub p: f64,
}

/// The dew and bubble lines of a pseudo-pure fluid, at one temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PhaseLines {
    /// Temperature, K.
    pub t: f64,
    /// The pressure at which the gas starts to condense, Pa.
    pub dew: f64,
    /// The pressure at which the liquid starts to boil, Pa.
    pub bubble: f64,
}

/// A rectangle in temperature and pressure, in which states get a warning.
#[derive(Clone, Copy, Debug)]
pub struct Zone {
    /// The lowest and the highest temperature, K.
    pub t: [f64; 2],
    /// The lowest and the highest pressure, Pa.
    pub p: [f64; 2],
    /// Under the critical temperature, the zone may hold only the liquid (`true`), or only the vapour (`false`).
    pub liquid: Option<bool>,
    /// The warning.
    pub warning: Warning,
}

/// How a substance file stands to its own control tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every control value is reproduced, and they vouch for the whole range.
    Verified,
    /// Every control value is reproduced, but a slip that they would miss could matter somewhere in the range.
    VerifiedInPart,
    /// The file has no control values.
    NoControlValues,
    /// The equation can't be built, a printed value is not reproduced, or an erratum is wrong.
    Failed,
}

/// A substance, as the solvers see it.
#[derive(Clone)]
pub struct Model {
    /// The substance's name.
    pub name: Data<str>,
    /// Its other names, one to a line.
    pub aliases: Data<str>,
    /// The standard that defines it.
    pub standard: Data<str>,
    /// The text of the substance file.
    pub source: Data<str>,
    /// The printed constants.
    pub constants: Constants,
    /// The equation's own critical point.
    pub critical: Critical,
    /// The printed triple point.
    pub triple_point: TriplePoint,
    /// Where the liquid shrinks on heating, if it does so anywhere within `reach`.
    pub density_maximum: Option<DensityMaximum>,
    /// What needs care in the cold, dense corner.
    pub cold_corner: ColdCorner,
    /// The standard's range.
    pub range: Limits,
    /// How far extrapolation may go. If the equation has no saturation curve at the cold end of `range`, this
    /// stops short of it.
    pub reach: Limits,
    /// The intersection of `range` and `reach`: where calls work without extrapolation.
    pub usable: Limits,
    /// The range of the viscosity formula, if the substance has one.
    pub viscosity: Option<TransportRange>,
    /// The range of the conductivity formula, if the substance has one.
    pub conductivity: Option<TransportRange>,
    /// Where states may be solid, if the substance has a melting line.
    pub melting: Option<MeltingCorner>,
    /// For a pseudo-pure fluid, the highest temperature at which it has two phases, K.
    pub pseudo_pure: Option<f64>,
    /// Where states get a warning that the build or the check has found a reason for. Most substances have no such zone.
    pub zones: Data<[Zone]>,
    /// The verdict of the check, if this substance is the one that the check gave back.
    pub verdict: Option<Verdict>,
    /// Whether the substance has a formula for the surface tension.
    pub surface_tension: bool,
    /// Bit `i` is set if the file gives the uncertainty of `UNCERTAIN[i]`.
    pub uncertain: u16,
    /// The saturation curve as a function of temperature.
    pub by_temperature: Series,
    /// The saturation curve as a function of pressure.
    pub by_pressure: Series,
    /// Bounds that show most states to be outside the dome.
    pub dome_bounds: DomeBounds,
    /// The density above which no root of the equation counts.
    pub max_density: MaxDensity,
    /// First guesses for (T, p).
    pub density_guess: DensityGuess,
    /// First guesses for (p, h), (p, s) and (p, u).
    pub isobars: Isolines,
    /// First guesses for (ρ, h), (ρ, s), (ρ, u) and (ρ, p).
    pub isochores: Isolines,
    /// First guesses for (T, s).
    pub isotherms: Isolines,
    /// First guesses for (h, s).
    pub isentropes: Isolines,
    /// The substance's equations.
    pub kernels: Data<dyn Kernels>,
}

impl Model {
    /// The ranges of the formulas that `property` rests on: none, one, or for the Prandtl number both.
    pub(crate) fn transport_ranges(&self, property: Property) -> impl Iterator<Item = &TransportRange> {
        let viscosity = matches!(property, Property::Mu | Property::Nu | Property::Prandtl);
        let conductivity = matches!(property, Property::Lambda | Property::Prandtl);
        let viscosity = self.viscosity.as_ref().filter(|_| viscosity);
        viscosity.into_iter().chain(self.conductivity.as_ref().filter(|_| conductivity))
    }

    /// The index of `property` in [`UNCERTAIN`], if the file gives its uncertainty.
    pub(crate) fn uncertainty_slot(&self, property: Property) -> Option<usize> {
        UNCERTAIN.iter().position(|&known| known == property).filter(|slot| self.uncertain >> slot & 1 == 1)
    }
}
