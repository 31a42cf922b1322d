//! Everything that the solvers know of a substance. `gssd-codegen` fills it in from the substance's file.

use crate::critical::Critical;
use crate::data::Data;
use crate::kernel::Kernels;
use crate::property::Property;
use crate::tables::{DensityGuess, DomeBounds, Isolines, MaxDensity, Series};

/// The properties that a standard can give an uncertainty for. `P` is the saturation pressure.
pub const UNCERTAIN: [Property; 9] = {
    use Property::*;
    [Rho, P, H, S, Cv, Cp, W, Mu, Lambda]
};

/// The properties whose own derivatives need third derivatives of the equation, or those of a transport formula.
pub const SENSITIVE: [Property; 5] = [Property::Cv, Property::Cp, Property::W, Property::Mu, Property::Lambda];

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
    /// The standard's range.
    pub range: Limits,
    /// How far extrapolation may go. If the equation has no saturation curve at the cold end of `range`, this
    /// stops short of it.
    pub reach: Limits,
    /// The intersection of `range` and `reach`: where calls work without extrapolation.
    pub usable: Limits,
    /// The range of the viscosity formula, if the substance has one.
    pub viscosity: Option<Limits>,
    /// The range of the conductivity formula, if the substance has one.
    pub conductivity: Option<Limits>,
    /// Where states may be solid, if the substance has a melting line.
    pub melting: Option<MeltingCorner>,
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
    /// The index of `property` in [`UNCERTAIN`], if the file gives its uncertainty.
    pub(crate) fn uncertainty_slot(&self, property: Property) -> Option<usize> {
        UNCERTAIN.iter().position(|&known| known == property).filter(|slot| self.uncertain >> slot & 1 == 1)
    }
}
