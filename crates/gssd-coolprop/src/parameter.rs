//! CoolProp's parameters: the keys of its inputs, outputs and constants.

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use gssd_core::Property;
use gssd_core::internal::per_mole;

use crate::Error;
use crate::constants::Constant;
use crate::reduced_helmholtz::Part;

/// What a [`Parameter`] stands for, in gssd's terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Meaning {
    /// A number that needs no state.
    Constant(Constant),
    /// A property as the library gives it.
    PerMass(Property),
    PerMole(Property),
    /// The excess of h, s or the Gibbs energy over the ideal gas's at the same temperature and density.
    ResidualPerMole(Property),
    /// The ideal gas's h, s or u at the state's temperature and density.
    IdealGasPerMass(Property),
    IdealGasPerMole(Property),
    /// The reducing temperature over T.
    Tau,
    /// The density over the reducing density.
    Delta,
    /// A derivative of a part of the reduced Helmholtz energy, of the given order in τ and in δ.
    Alpha {
        part: Part,
        by_tau: u8,
        by_delta: u8,
    },
    /// The slope in T of the molar virial coefficient that is this derivative in δ of the residual part.
    VirialSlope {
        by_delta: u8,
    },
    SurfaceTension,
    /// Venkatarathnam and Oellrich's parameter, which is above 1 in a liquid and under 1 in a vapour.
    PhaseIdentification,
    /// The number of the [`Phase`](crate::Phase).
    Phase,
}

/// Each row has a parameter's constant without its `i`, its keys in `PropsSI`, its unit, and its meaning.
macro_rules! parameters {
    ($($variant:ident $keys:literal $unit:literal $meaning:expr;)*) => {
        /// One of CoolProp's parameters. Each variant is named as CoolProp's constant is, without the leading `i`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs, non_camel_case_types, reason = "the names are CoolProp's")]
        pub enum Parameter {
            $($variant),*
        }

        impl Parameter {
            /// Every parameter. CoolProp's number for one is its place here plus one.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name of CoolProp's constant, such as `iHmass`.
            pub fn constant_name(self) -> &'static str {
                match self { $(Self::$variant => concat!("i", stringify!($variant))),* }
            }

            /// The keys by which `PropsSI` knows it, the main one first. It takes each in capitals too.
            pub fn keys(self) -> impl Iterator<Item = &'static str> {
                match self { $(Self::$variant => $keys),* }.split(' ')
            }

            /// The unit, as CoolProp spells it.
            pub fn unit(self) -> &'static str {
                match self { $(Self::$variant => $unit),* }
            }

            #[inline]
            pub(crate) const fn meaning(self) -> Meaning {
                const MEANINGS: &[Meaning] = &[$($meaning),*];
                MEANINGS[self as usize]
            }
        }
    };
}

parameters! {
    gas_constant "gas_constant" "J/mol/K" Meaning::Constant(Constant::MolarR);
    molar_mass "molar_mass M molarmass molemass" "kg/mol" Meaning::Constant(Constant::MolarMass);
    acentric_factor "acentric" "-" Meaning::Constant(Constant::AcentricFactor);
    rhomolar_reducing "rhomolar_reducing" "mol/m^3" Meaning::Constant(Constant::ReducingRhoMolar);
    rhomolar_critical "rhomolar_critical" "mol/m^3" Meaning::Constant(Constant::CriticalRhoMolar);
    T_reducing "T_reducing" "K" Meaning::Constant(Constant::ReducingT);
    T_critical "T_critical Tcrit" "K" Meaning::Constant(Constant::CriticalT);
    rhomass_reducing "rhomass_reducing" "kg/m^3" Meaning::Constant(Constant::ReducingRho);
    rhomass_critical "rhomass_critical rhocrit" "kg/m^3" Meaning::Constant(Constant::CriticalRho);
    P_critical "p_critical Pcrit pcrit" "Pa" Meaning::Constant(Constant::CriticalP);
    P_reducing "p_reducing" "Pa" Meaning::Constant(Constant::ReducingP);
    T_triple "T_triple Ttriple" "K" Meaning::Constant(Constant::TripleT);
    P_triple "p_triple ptriple" "Pa" Meaning::Constant(Constant::TripleP);
    T_min "T_min Tmin" "K" Meaning::Constant(Constant::LowestT);
    T_max "T_max Tmax" "K" Meaning::Constant(Constant::HighestT);
    P_max "P_max pmax" "Pa" Meaning::Constant(Constant::HighestP);
    P_min "P_min pmin" "Pa" Meaning::Constant(Constant::LowestSaturationP);
    dipole_moment "dipole_moment" "C-m" Meaning::Constant(Constant::NotGiven);
    Hmolar_formation "HFORMATION" "J/mol" Meaning::Constant(Constant::NotGiven);
    T "T" "K" Meaning::PerMass(Property::T);
    P "P" "Pa" Meaning::PerMass(Property::P);
    Q "Q" "mol/mol" Meaning::PerMass(Property::Q);
    Qmass "Qmass" "kg/kg" Meaning::PerMass(Property::Q);
    Tau "Tau" "-" Meaning::Tau;
    Delta "Delta" "-" Meaning::Delta;
    Dmolar "Dmolar" "mol/m^3" Meaning::PerMole(Property::Rho);
    Hmolar "Hmolar" "J/mol" Meaning::PerMole(Property::H);
    Smolar "Smolar" "J/mol/K" Meaning::PerMole(Property::S);
    Cpmolar "Cpmolar" "J/mol/K" Meaning::PerMole(Property::Cp);
    Cp0molar "Cp0molar" "J/mol/K" Meaning::PerMole(Property::Cp0);
    Cvmolar "Cvmolar" "J/mol/K" Meaning::PerMole(Property::Cv);
    Umolar "Umolar" "J/mol" Meaning::PerMole(Property::U);
    Gmolar "Gmolar" "J/mol" Meaning::PerMole(Property::Gibbs);
    Helmholtzmolar "Helmholtzmolar" "J/mol" Meaning::PerMole(Property::Helmholtz);
    Hmolar_residual "Hmolar_residual" "J/mol" Meaning::ResidualPerMole(Property::H);
    Smolar_residual "Smolar_residual" "J/mol/K" Meaning::ResidualPerMole(Property::S);
    Gmolar_residual "Gmolar_residual" "J/mol" Meaning::ResidualPerMole(Property::Gibbs);
    Hmolar_idealgas "Hmolar_idealgas" "J/mol" Meaning::IdealGasPerMole(Property::H);
    Smolar_idealgas "Smolar_idealgas" "J/mol/K" Meaning::IdealGasPerMole(Property::S);
    Umolar_idealgas "Umolar_idealgas" "J/mol" Meaning::IdealGasPerMole(Property::U);
    Dmass "Dmass D" "kg/m^3" Meaning::PerMass(Property::Rho);
    Hmass "Hmass H" "J/kg" Meaning::PerMass(Property::H);
    Smass "Smass S" "J/kg/K" Meaning::PerMass(Property::S);
    Cpmass "Cpmass C" "J/kg/K" Meaning::PerMass(Property::Cp);
    Cp0mass "Cp0mass" "J/kg/K" Meaning::PerMass(Property::Cp0);
    Cvmass "Cvmass O" "J/kg/K" Meaning::PerMass(Property::Cv);
    Umass "Umass U" "J/kg" Meaning::PerMass(Property::U);
    Gmass "Gmass G" "J/kg" Meaning::PerMass(Property::Gibbs);
    Helmholtzmass "Helmholtzmass" "J/kg" Meaning::PerMass(Property::Helmholtz);
    Hmass_idealgas "Hmass_idealgas" "J/kg" Meaning::IdealGasPerMass(Property::H);
    Smass_idealgas "Smass_idealgas" "J/kg/K" Meaning::IdealGasPerMass(Property::S);
    Umass_idealgas "Umass_idealgas" "J/kg" Meaning::IdealGasPerMass(Property::U);
    viscosity "viscosity V" "Pa-s" Meaning::PerMass(Property::Mu);
    conductivity "conductivity L" "W/m/K" Meaning::PerMass(Property::Lambda);
    surface_tension "surface_tension I" "N/m" Meaning::SurfaceTension;
    Prandtl "Prandtl" "-" Meaning::PerMass(Property::Prandtl);
    speed_sound "speed_of_sound A" "m/s" Meaning::PerMass(Property::W);
    isothermal_compressibility "isothermal_compressibility" "1/Pa" Meaning::PerMass(Property::Compressibility);
    isobaric_expansion_coefficient "isobaric_expansion_coefficient" "1/K" Meaning::PerMass(Property::Expansivity);
    isentropic_expansion_coefficient "isentropic_expansion_coefficient" "-" Meaning::PerMass(Property::IsentropicExponent);
    fundamental_derivative_of_gas_dynamics "fundamental_derivative_of_gas_dynamics" "-" Meaning::PerMass(Property::FundamentalDerivative);
    alphar "alphar" "-" Meaning::Alpha { part: Part::Residual, by_tau: 0, by_delta: 0 };
    dalphar_dtau_constdelta "dalphar_dtau_constdelta" "-" Meaning::Alpha { part: Part::Residual, by_tau: 1, by_delta: 0 };
    dalphar_ddelta_consttau "dalphar_ddelta_consttau" "-" Meaning::Alpha { part: Part::Residual, by_tau: 0, by_delta: 1 };
    alpha0 "alpha0" "-" Meaning::Alpha { part: Part::Ideal, by_tau: 0, by_delta: 0 };
    dalpha0_dtau_constdelta "dalpha0_dtau_constdelta" "-" Meaning::Alpha { part: Part::Ideal, by_tau: 1, by_delta: 0 };
    dalpha0_ddelta_consttau "dalpha0_ddelta_consttau" "-" Meaning::Alpha { part: Part::Ideal, by_tau: 0, by_delta: 1 };
    d2alpha0_ddelta2_consttau "d2alpha0_ddelta2_consttau" "-" Meaning::Alpha { part: Part::Ideal, by_tau: 0, by_delta: 2 };
    d3alpha0_ddelta3_consttau "d3alpha0_ddelta3_consttau" "-" Meaning::Alpha { part: Part::Ideal, by_tau: 0, by_delta: 3 };
    Bvirial "Bvirial" "-" Meaning::PerMole(Property::SecondVirial);
    Cvirial "Cvirial" "-" Meaning::PerMole(Property::ThirdVirial);
    dBvirial_dT "dBvirial_dT" "-" Meaning::VirialSlope { by_delta: 1 };
    dCvirial_dT "dCvirial_dT" "-" Meaning::VirialSlope { by_delta: 2 };
    Z "Z" "-" Meaning::PerMass(Property::Z);
    PIP "PIP" "-" Meaning::PhaseIdentification;
    fraction_min "fraction_min" "-" Meaning::Constant(Constant::NotGiven);
    fraction_max "fraction_max" "-" Meaning::Constant(Constant::NotGiven);
    T_freeze "T_freeze" "K" Meaning::Constant(Constant::NotGiven);
    GWP20 "GWP20" "-" Meaning::Constant(Constant::NotGiven);
    GWP100 "GWP100" "-" Meaning::Constant(Constant::NotGiven);
    GWP500 "GWP500" "-" Meaning::Constant(Constant::NotGiven);
    FH "FH" "-" Meaning::Constant(Constant::NotGiven);
    HH "HH" "-" Meaning::Constant(Constant::NotGiven);
    PH "PH" "-" Meaning::Constant(Constant::NotGiven);
    ODP "ODP" "-" Meaning::Constant(Constant::NotGiven);
    Phase "Phase" "-" Meaning::Phase;
}

impl Parameter {
    /// The parameter with CoolProp's `number`.
    #[inline]
    pub fn from_number(number: i64) -> Result<Self, Error> {
        let found = usize::try_from(number).ok().and_then(|number| Self::ALL.get(number.checked_sub(1)?));
        found
            .copied()
            .ok_or_else(|| Error::bad_input(format!("{number} is not a parameter: use a constant such as iHmass")))
    }

    /// The parameter that `PropsSI` knows by `key`.
    pub fn from_key(key: &str) -> Result<Self, Error> {
        static BY_KEY: LazyLock<HashMap<String, Parameter>> = LazyLock::new(|| {
            let spellings = |key: &str| [key.to_owned(), key.to_uppercase()];
            let entries =
                |&parameter: &Parameter| parameter.keys().flat_map(spellings).map(move |key| (key, parameter));
            Parameter::ALL.iter().flat_map(entries).collect()
        });
        BY_KEY.get(key).copied().ok_or_else(|| match BY_KEY.get(&key.to_uppercase()) {
            Some(near) => {
                Error::bad_input(format!("'{key}' is not a CoolProp key: letter case matters, as in '{near}'"))
            }
            None => Error::bad_input(format!("'{key}' is not a CoolProp key, such as T, P, Dmass, Hmolar or Tcrit")),
        })
    }

    /// Whether it needs no state. CoolProp calls such a parameter trivial.
    pub fn is_constant(self) -> bool {
        matches!(self.meaning(), Meaning::Constant(_))
    }

    /// If the parameter is a property, that property, and the factor from the library's value to CoolProp's.
    #[inline]
    pub(crate) fn as_property(self, molar_mass: f64) -> Option<(Property, f64)> {
        match self.meaning() {
            Meaning::PerMass(property) => Some((property, 1.0)),
            Meaning::PerMole(property) => Some((property, per_mole(property, 1.0, molar_mass))),
            _ => None,
        }
    }
}

/// Prints the main key.
impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.keys().next().unwrap_or_default())
    }
}
