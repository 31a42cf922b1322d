//! Everything that the solvers know of a substance. `gssd-codegen` fills it in.

use crate::data::Data;
use crate::kernel::Kernels;
use crate::lanes::Arithmetic;
use crate::tables::{Ceiling, DensityGuess, Fence, Isolines, Series};

/// A rectangle in temperature (K) and pressure (Pa).
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Limits {
    pub t_min: f64,
    pub t_max: f64,
    pub p_max: f64,
}

/// The constants of the equation, in SI.
#[derive(Clone, Copy, Debug)]
pub struct Constants {
    /// Molar mass, kg/mol.
    pub molar_mass: f64,
    /// Specific gas constant.
    pub r: f64,
    /// The printed Tc, which reduces the temperature.
    pub t_reducing: f64,
    /// The printed ρc, which reduces the density.
    pub rho_reducing: f64,
    /// One over that.
    pub volume_reducing: f64,
}

/// The point where the equation's two phases merge, in SI.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Critical {
    pub t: f64,
    /// One over that.
    pub per_t: f64,
    pub p: f64,
    pub rho: f64,
    /// d ln ps / d ln T there.
    pub slope: f64,
}

impl Critical {
    /// 1 − T/Tc.
    #[cfg_attr(optimised, inline(always))]
    pub fn depth<A: Arithmetic>(&self, t: A) -> A {
        (t.constant(self.t) - t) * self.per_t
    }
}

/// A substance, as the solvers see it.
#[derive(Clone)]
#[allow(missing_docs)]
pub struct Model {
    pub name: Data<str>,
    /// One alias a line.
    pub aliases: Data<str>,
    pub standard: Data<str>,
    /// The text of the substance file.
    pub source: Data<str>,
    pub constants: Constants,
    pub critical: Critical,
    /// The standard's range.
    pub range: Limits,
    /// How far the tables reach. At the cold end this is short of `range` if the equation fails there.
    pub reach: Limits,
    /// What both of those hold.
    pub usable: Limits,
    /// The range of the viscosity formula, if there is one.
    pub viscosity: Option<Limits>,
    /// The range of the conductivity formula, if there is one.
    pub conductivity: Option<Limits>,
    /// No state in range is solid above this temperature, or below this pressure.
    pub melting: Option<[f64; 2]>,
    /// Bit `i` is set if the file gives the uncertainty of `UNCERTAIN[i]`.
    pub uncertain: u16,
    pub by_temperature: Series,
    pub by_pressure: Series,
    pub fence: Fence,
    pub ceiling: Ceiling,
    pub density_guess: DensityGuess,
    pub isobars: Isolines,
    pub isochores: Isolines,
    pub isotherms: Isolines,
    pub isentropes: Isolines,
    pub kernels: Data<dyn Kernels>,
}
