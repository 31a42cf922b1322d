//! The properties, with their names and units.

use core::fmt;

macro_rules! properties {
    ($($(#[doc = $doc:literal])* $variant:ident $name:literal $si:literal $standard:literal $scale:literal;)*) => {
        /// A property of a state. Its [name](Self::name) is the same in every interface.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum Property {
            $($(#[doc = $doc])* #[cfg_attr(feature = "serde", serde(rename = $name))] $variant,)*
        }

        impl Property {
            /// Every property. Later versions add to the end.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name: `T`, `p`, `rho`, `h` and so on.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            /// The SI unit, in which the library works. It is empty for a pure number.
            pub const fn unit(self) -> &'static str {
                match self { $(Self::$variant => $si),* }
            }

            /// The unit in which the standards print this property.
            pub const fn standard_unit(self) -> &'static str {
                match self { $(Self::$variant => $standard),* }
            }

            /// The standards' unit is ten to this power times the SI one.
            const fn standard_exponent(self) -> i32 {
                match self { $(Self::$variant => $scale),* }
            }
        }
    };
}

properties! {
    /// Temperature, K.
    T "T" "K" "K" 0;
    /// Pressure, Pa.
    P "p" "Pa" "MPa" 6;
    /// Density, kg/m³.
    Rho "rho" "kg/m3" "kg/m3" 0;
    /// Specific enthalpy, J/kg.
    H "h" "J/kg" "kJ/kg" 3;
    /// Specific entropy, J/(kg·K).
    S "s" "J/(kg*K)" "kJ/(kg*K)" 3;
    /// Specific internal energy, J/kg.
    U "u" "J/kg" "kJ/kg" 3;
    /// Isochoric heat capacity, J/(kg·K).
    Cv "cv" "J/(kg*K)" "kJ/(kg*K)" 3;
    /// Isobaric heat capacity, J/(kg·K).
    Cp "cp" "J/(kg*K)" "kJ/(kg*K)" 3;
    /// Speed of sound, m/s.
    W "w" "m/s" "m/s" 0;
    /// Dynamic viscosity, Pa·s.
    Mu "mu" "Pa*s" "uPa*s" -6;
    /// Thermal conductivity, W/(m·K).
    Lambda "lambda" "W/(m*K)" "mW/(m*K)" -3;
    /// Quality: the vapour's share of the mass, from 0 to 1.
    Q "q" "" "" 0;
    /// Compressibility factor p/(ρRT).
    Z "Z" "" "" 0;
    /// Specific Gibbs energy h − Ts, J/kg.
    Gibbs "gibbs" "J/kg" "kJ/kg" 3;
    /// Specific Helmholtz energy u − Ts, J/kg.
    Helmholtz "helmholtz" "J/kg" "kJ/kg" 3;
    /// Isobaric expansivity −(∂ρ/∂T)/ρ, 1/K.
    Expansivity "expansivity" "1/K" "1/K" 0;
    /// Isothermal compressibility (∂ρ/∂p)/ρ, 1/Pa.
    Compressibility "compressibility" "1/Pa" "1/MPa" -6;
    /// Joule–Thomson coefficient ∂T/∂p at constant h, K/Pa.
    JouleThomson "joule_thomson" "K/Pa" "K/MPa" -6;
    /// Isentropic exponent ρw²/p.
    IsentropicExponent "isentropic_exponent" "" "" 0;
    /// Kinematic viscosity μ/ρ, m²/s.
    Nu "nu" "m2/s" "mm2/s" -6;
    /// Prandtl number μ·cp/λ.
    Prandtl "prandtl" "" "" 0;
    /// Isobaric heat capacity of the ideal gas at the state's temperature, J/(kg·K).
    Cp0 "cp0" "J/(kg*K)" "kJ/(kg*K)" 3;
    /// Second virial coefficient B in Z = 1 + Bρ + Cρ² + …, at the state's temperature, m³/kg.
    SecondVirial "second_virial" "m3/kg" "m3/kg" 0;
    /// Third virial coefficient C in Z = 1 + Bρ + Cρ² + …, at the state's temperature, m⁶/kg².
    ThirdVirial "third_virial" "m6/kg2" "m6/kg2" 0;
    /// Fugacity, Pa.
    Fugacity "fugacity" "Pa" "MPa" 6;
    /// Fundamental derivative of gas dynamics, 1 + (ρ/w)·∂w/∂ρ at constant s.
    FundamentalDerivative "fundamental_derivative" "" "" 0;
}

impl Property {
    /// The property with exactly this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|property| property.name() == name)
    }

    /// Converts `value` from SI to the [standards' unit](Self::standard_unit).
    #[inline]
    pub fn to_standard(self, value: f64) -> f64 {
        times_power_of_ten(value, -self.standard_exponent())
    }

    /// Converts `value` from the [standards' unit](Self::standard_unit) to SI.
    #[inline]
    pub fn to_si(self, value: f64) -> f64 {
        times_power_of_ten(value, self.standard_exponent())
    }

    /// Whether a two-phase mixture has this property.
    #[inline(always)]
    pub(crate) fn of_mixture(self) -> bool {
        use Property::*;
        matches!(
            self,
            T | P | Rho | H | S | U | Q | Z | Gibbs | Helmholtz | Cp0 | SecondVirial | ThirdVirial | Fugacity
        )
    }

    /// Whether this property needs more of the equation than a solved state holds.
    #[inline(always)]
    pub(crate) fn needs_parts(self) -> bool {
        use Property::*;
        matches!(self, Cp0 | SecondVirial | ThirdVirial | Fugacity | FundamentalDerivative)
    }

    /// Whether this property rests on a viscosity or conductivity formula.
    #[inline(always)]
    pub(crate) fn is_transport(self) -> bool {
        matches!(self, Self::Mu | Self::Lambda | Self::Nu | Self::Prandtl)
    }
}

/// Rounds once: 10⁶ is exact in binary, and 10⁻⁶ is not.
#[inline]
fn times_power_of_ten(value: f64, exponent: i32) -> f64 {
    let power = f64::from(10_u32.pow(exponent.unsigned_abs()));
    if exponent < 0 { value / power } else { value * power }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
