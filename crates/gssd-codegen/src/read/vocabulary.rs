//! The kinds of formula that a file can hold: which outside names each kind can use, and which it must define.

use std::f64::consts::PI;

use gssd_core::Property;
use gssd_core::internal::UNCERTAIN;
use gssd_text::{Sentence, say};

use super::constants::Constants;
use crate::formula::{Definitions, Meaning, Numbers, Surroundings};
use crate::graph::Expr;
use crate::notation::{Dimension, Number};

/// What a formula is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The `extra` of `[residual]`, which is added to fr.
    ResidualExtra,
    /// The `p` of `[residual]`: the whole equation of state, which is integrated into fr.
    Pressure,
    /// The `z` of `[residual]`, likewise.
    Compressibility,
    /// The `extra` of `[ideal]`, which is added to f0.
    IdealExtra,
    /// The `cp0` of `[ideal]`.
    IdealCp,
    /// The `cv0` of `[ideal]`.
    IdealCv,
    Viscosity,
    Conductivity,
    Uncertainty,
    Melting,
    SurfaceTension,
    /// The dew and bubble lines of `[pseudo_pure]`.
    PhaseLines,
}

impl Purpose {
    /// The kinds that have a section of their own, in the order in which a file usually has them.
    pub const CORRELATIONS: [Self; 6] =
        [Self::Viscosity, Self::Conductivity, Self::SurfaceTension, Self::Uncertainty, Self::Melting, Self::PhaseLines];

    /// The name of the section that holds the formula.
    pub fn section(self) -> &'static str {
        match self {
            Self::ResidualExtra | Self::Pressure | Self::Compressibility => "residual",
            Self::IdealExtra | Self::IdealCp | Self::IdealCv => "ideal",
            Self::Viscosity => "viscosity",
            Self::Conductivity => "conductivity",
            Self::Uncertainty => "uncertainty",
            Self::Melting => "melting",
            Self::SurfaceTension => "surface_tension",
            Self::PhaseLines => "pseudo_pure",
        }
    }

    /// The name of the formula's result. Where there are several, this is the first.
    pub fn result(self) -> &'static str {
        match self {
            Self::ResidualExtra | Self::IdealExtra => "extra",
            Self::Pressure => "p",
            Self::Compressibility => "z",
            Self::IdealCp => "cp0",
            Self::IdealCv => "cv0",
            Self::PhaseLines => "p_dew",
            Self::Viscosity => "mu",
            Self::Conductivity => "lambda",
            Self::Uncertainty => "U_rho",
            Self::Melting => "p_melt",
            Self::SurfaceTension => "sigma",
        }
    }

    /// Every name that is a result. An uncertainty formula must define at least one of them, and any other all.
    pub fn results(self) -> Vec<String> {
        if self == Self::PhaseLines {
            return vec![self.result().to_owned(), "p_bubble".to_owned()];
        } else if self != Self::Uncertainty {
            return vec![self.result().to_owned()];
        }
        let each = |prefix| UNCERTAIN.map(|property| uncertainty_name(prefix, property));
        each("U").into_iter().chain(each("stated")).chain(["stated".to_owned()]).collect()
    }
}

/// The name of one result of an uncertainty formula, such as `U_rho` or `stated_ps`.
pub fn uncertainty_name(prefix: &str, property: Property) -> String {
    format!("{prefix}_{}", if property == Property::P { "ps" } else { property.name() })
}

macro_rules! variables {
    ($($(#[doc = $doc:literal])* $variant:ident $name:literal,)*) => {
        /// A quantity of the state that a formula can use by name, in the standards' units.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Variable {
            $($(#[doc = $doc])* $variant,)*
        }

        impl Variable {
            const ALL: &[Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

variables! {
    T "T",
    /// τ = T/Tc.
    Tau "tau",
    /// θ = Tc/T.
    Theta "theta",
    Rho "rho",
    /// ω = ρ/ρc.
    Omega "omega",
    P "p",
    Cv "cv",
    Cp "cp",
    /// ∂ρ/∂p at constant T, in kg/m³ per MPa.
    DrhoDp "drho_dp",
    Mu "mu",
    Lambda "lambda",
    Cv0 "cv0",
    Cp0 "cp0",
    A0 "A0",
    A1 "A1",
    A2 "A2",
    A3 "A3",
    A4 "A4",
    A5 "A5",
    H "h",
    S "s",
    W "w",
    /// The entropy of the ideal gas, without its term in ln ω.
    S0 "s0",
    W0 "w0",
    /// 1 for a liquid, and 0 for any other state.
    Liquid "liquid",
    /// 1 − `liquid`.
    Vapour "vapour",
    /// 1 on the saturation line, and 0 off it.
    Saturated "saturated",
}

impl Variable {
    /// The formulas that can use this variable; `None` if all can.
    fn purposes(self) -> Option<&'static [Purpose]> {
        use Purpose::{Compressibility, Conductivity, Pressure, ResidualExtra, Uncertainty, Viscosity};
        use Variable::*;
        Some(match self {
            T | Tau | Theta => return None,
            Rho | Omega => &[ResidualExtra, Pressure, Compressibility, Viscosity, Conductivity, Uncertainty],
            P | Cv | Cp | DrhoDp | Cv0 | Cp0 | A0 | A1 | A2 | A3 | A4 | A5 => &[Viscosity, Conductivity, Uncertainty],
            Mu => &[Conductivity, Uncertainty],
            Lambda | H | S | W | S0 | W0 | Liquid | Vapour | Saturated => &[Uncertainty],
        })
    }

    /// Whether a formula that can use this variable may not define its name. The others stay free because files that
    /// earlier versions accepted may define them.
    fn is_reserved_in(self, purpose: Purpose) -> bool {
        use Variable::*;
        matches!(self, T | Tau | Theta | Rho | Omega | P) || (purpose == Purpose::Uncertainty && self != DrhoDp)
    }
}

/// Supplies the values of the variables: `physics` the real ones, and the check of a file's form stand-ins.
pub trait Values<'g> {
    /// The value of `variable`. Only those that the formula can use are asked for.
    fn variable(&self, variable: Variable) -> Expr<'g>;
    /// ∂ρ/∂p at the state's density and the temperature `t`.
    fn drho_dp_at(&self, t: Expr<'g>) -> Expr<'g>;
}

/// The outside names of one formula.
pub struct Vocabulary<'a, 'g> {
    pub purpose: Purpose,
    pub numbers: Numbers<'g>,
    /// `None` if `[constants]` has a mistake. Every constant then stands for an unknown value.
    pub constants: Option<&'a Constants>,
    /// The size of each unit that the formula is written in, where that is not the standards' unit.
    pub units: &'a [Number],
    /// The correlations that the file has.
    pub present: &'a [Purpose],
    /// For conductivity, the names that the viscosity formula defines.
    pub from_viscosity: Option<&'a Definitions<'g>>,
    pub values: &'a dyn Values<'g>,
}

impl<'g> Vocabulary<'_, 'g> {
    /// The size of the formula's unit of `dimension`, in the standards' unit.
    fn unit(&self, dimension: Dimension) -> Expr<'g> {
        let own = self.units.iter().find(|size| size.unit.dimension == dimension);
        own.map_or_else(|| self.numbers.graph.constant(1.0), |size| self.numbers.of(size))
    }

    /// The same for a constant of `dimension`. In an equation of state, R is in the unit that makes ρ·R·T a pressure.
    fn unit_of_constant(&self, dimension: Dimension) -> Expr<'g> {
        match (dimension, self.purpose) {
            (Dimension::Entropy, Purpose::Pressure | Purpose::Compressibility) => {
                self.unit(Dimension::Pressure) * 1e3 / self.unit(Dimension::Density)
            }
            _ => self.unit(dimension),
        }
    }

    /// The formula's result among the `names` that it defines. A pressure is given as z, and cv0 as cp0, in kJ/(kg·K).
    pub fn result(&self, names: &Definitions<'g>) -> Option<Expr<'g>> {
        let value = names.get(self.purpose.result())?;
        Some(match self.purpose {
            Purpose::Pressure => {
                let [rho, t] = [Variable::Rho, Variable::T].map(|variable| self.variable(variable));
                value / (rho * self.constant("R")? * t)
            }
            Purpose::IdealCp => value * self.unit(Dimension::Entropy),
            Purpose::IdealCv => (value + self.constant("R")?) * self.unit(Dimension::Entropy),
            _ => value,
        })
    }

    /// `variable`, in the formula's unit.
    fn variable(&self, variable: Variable) -> Expr<'g> {
        let value = self.values.variable(variable);
        if variable == Variable::Rho { value / self.unit(Dimension::Density) } else { value }
    }

    /// `pi` or a key of `[constants]`, in the formula's unit.
    fn constant(&self, name: &str) -> Option<Expr<'g>> {
        match self.constants {
            _ if name == "pi" => Some(self.numbers.graph.constant(PI)),
            Some(constants) => {
                constants.get(name).map(|number| self.numbers.of(number) / self.unit_of_constant(number.unit.dimension))
            }
            None => Constants::KEYS.contains(&name).then(|| self.values.variable(Variable::Theta)),
        }
    }

    /// Why this formula can't use `variable`; `None` if it can.
    fn objection(&self, variable: Variable) -> Option<Sentence> {
        let needed = match variable {
            Variable::Mu => Some(Purpose::Viscosity),
            Variable::Lambda => Some(Purpose::Conductivity),
            _ => None,
        };
        if let Some(purposes) = variable.purposes().filter(|purposes| !purposes.contains(&self.purpose)) {
            let mut sections: Vec<String> = purposes.iter().map(|purpose| format!("[{}]", purpose.section())).collect();
            sections.dedup();
            let (name, here) = (variable.name(), self.purpose.section());
            return Some(
                say!("`{name}` is not known in [{here}]; it can be used in {sections}", "в [{here}] имя `{name}` неизвестно; оно допустимо в {sections}"; sections = sections.join(", ")),
            );
        }
        let absent = needed.filter(|needed| !self.present.contains(needed))?;
        Some(
            say!("it needs a [{section}] section, and the file has none", "для этого нужен раздел [{section}], а в файле его нет"; section = absent.section()),
        )
    }

    fn usable_variables(&self) -> impl Iterator<Item = Variable> {
        Variable::ALL.iter().copied().filter(|&variable| self.objection(variable).is_none())
    }
}

impl<'g> Surroundings<'g> for Vocabulary<'_, 'g> {
    fn meaning(&self, name: &str) -> Meaning<'g> {
        if let Some(value) = self.constant(name) {
            return Meaning::Value(value);
        }
        let variable = Variable::ALL.iter().copied().find(|variable| variable.name() == name);
        let of_viscosity = self.from_viscosity.and_then(|names| names.values.get(name));
        match (variable.map(|variable| (variable, self.objection(variable))), of_viscosity) {
            (Some((variable, None)), Some(_)) if variable != Variable::Mu && !self.is_reserved(name) => {
                Meaning::NotHere(say!(
                    "it is both a property of the state and a line of [viscosity]: rename the line",
                    "это и свойство состояния, и строка раздела [viscosity]: переименуйте строку"
                ))
            }
            (Some((variable, None)), _) => Meaning::Value(self.variable(variable)),
            (_, Some(value)) => value.map_or(Meaning::Faulty, Meaning::Value),
            (Some((_, Some(objection))), None) => Meaning::NotHere(objection),
            (None, None) if Constants::KEYS.contains(&name) => {
                Meaning::NotHere(say!("add `{name}` to [constants]", "добавьте `{name}` в [constants]"))
            }
            (None, None) => Meaning::Unknown,
        }
    }

    fn is_reserved(&self, name: &str) -> bool {
        let is_it = |variable: Variable| variable.name() == name && variable.is_reserved_in(self.purpose);
        self.constant(name).is_some()
            || Variable::ALL.iter().any(|&variable| is_it(variable) && self.objection(variable).is_none())
    }

    fn names(&self) -> Vec<String> {
        let constants = Constants::KEYS.into_iter().chain(["pi"]).filter(|key| self.constant(key).is_some());
        let of_viscosity = self.from_viscosity.into_iter().flat_map(|names| names.values.keys().cloned());
        constants.chain(self.usable_variables().map(Variable::name)).map(String::from).chain(of_viscosity).collect()
    }

    fn drho_dp_at(&self, t: Expr<'g>) -> Result<Expr<'g>, Sentence> {
        self.objection(Variable::DrhoDp).map_or_else(|| Ok(self.values.drho_dp_at(t)), Err)
    }

    fn allows_derivatives(&self) -> bool {
        self.purpose == Purpose::Uncertainty
    }

    /// A part of the Helmholtz energy is continuous, so it has no edges to be on.
    fn has_slack(&self) -> bool {
        matches!(self.purpose, Purpose::Uncertainty | Purpose::Melting | Purpose::Viscosity | Purpose::Conductivity)
    }
}
