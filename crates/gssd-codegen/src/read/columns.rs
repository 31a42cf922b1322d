//! What the control tables hold: their three kinds, their columns, and the units of those.

use gssd_core::Property;
use gssd_core::internal::{per_mole, uncertainty_is_absolute};

/// A kind of control table, by what fixes the state of a row besides its temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableKind {
    /// The row is on the saturation line.
    Saturation,
    /// The row gives the pressure.
    SinglePhase,
    /// The row gives the density.
    ByDensity,
}

impl TableKind {
    /// Every kind, in the order in which they are read and shown.
    pub const ALL: [Self; 3] = [Self::Saturation, Self::SinglePhase, Self::ByDensity];

    /// The table's key in `[control]`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Saturation => "saturation",
            Self::SinglePhase => "single_phase",
            Self::ByDensity => "by_density",
        }
    }

    /// What messages call the table.
    pub fn title(self) -> &'static str {
        match self {
            Self::Saturation => "the saturation table",
            Self::SinglePhase => "the single-phase table",
            Self::ByDensity => "the table by density",
        }
    }

    /// The property that names a row's state together with T.
    pub fn second_input(self) -> Option<Property> {
        match self {
            Self::Saturation => None,
            Self::SinglePhase => Some(Property::P),
            Self::ByDensity => Some(Property::Rho),
        }
    }

    /// The columns of values that such a table can have.
    pub fn columns(self) -> Vec<Column> {
        use Property::{Cp, Cv, H, Lambda, Mu, P, Rho, S, U, W};
        let of_density = [Quantity::Property(Rho), Quantity::Volume].into_iter().filter(|_| self != Self::ByDensity);
        let of_a_phase = of_density.chain([H, U, S, Cv, Cp, W, Mu, Lambda].map(Quantity::Property));
        let column = |quantity, side| Column { quantity, side };
        match self {
            Self::Saturation => {
                let both = of_a_phase.flat_map(|quantity| [Side::Liquid, Side::Vapour].map(|s| column(quantity, s)));
                // The liquid's pressure is a small difference of large terms, so ps is taken from the vapour.
                [column(Quantity::Property(P), Side::Vapour)]
                    .into_iter()
                    .chain(both)
                    .chain([column(Quantity::SurfaceTension, Side::Vapour)])
                    .collect()
            }
            Self::SinglePhase => of_a_phase.map(|quantity| column(quantity, Side::Single)).collect(),
            Self::ByDensity => {
                let quantities = [Quantity::Property(P)].into_iter().chain(of_a_phase);
                quantities.map(|quantity| column(quantity, Side::Single)).collect()
            }
        }
    }
}

/// What a column of a control table gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    /// A property of the library's states.
    Property(Property),
    /// The specific volume v = 1/ρ.
    Volume,
    /// The surface tension σ.
    SurfaceTension,
}

impl Quantity {
    /// The unit in which a control table prints it; with `molar`, a table per mole.
    pub fn unit(self, molar: bool) -> &'static str {
        use Property::{Cp, Cv, H, Rho, S, U};
        match (self, molar) {
            (Self::SurfaceTension, _) => "mN/m",
            (Self::Volume, false) => "m3/kg",
            (Self::Volume, true) => "dm3/mol",
            (Self::Property(Rho), true) => "mol/dm3",
            (Self::Property(H | U), true) => "J/mol",
            (Self::Property(S | Cv | Cp), true) => "J/(mol*K)",
            (Self::Property(property), _) => property.standard_unit(),
        }
    }

    /// The unit of its printed uncertainty.
    pub fn uncertainty_unit(self, molar: bool) -> &'static str {
        if self.uncertainty_is_absolute() { self.unit(molar) } else { "%" }
    }

    pub(crate) fn uncertainty_is_absolute(self) -> bool {
        matches!(self, Self::Property(property) if uncertainty_is_absolute(property))
    }

    /// The factor from the standards' unit to the molar one, given the molar mass in kg/kmol.
    pub(crate) fn per_mole(self, molar_mass: f64) -> f64 {
        match self {
            Self::Property(property) => per_mole(property, 1.0, molar_mass),
            Self::Volume => per_mole(Property::Rho, 1.0, molar_mass).recip(),
            Self::SurfaceTension => 1.0,
        }
    }
}

/// The phase that a column is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The one phase of a row that is not on the saturation line.
    Single,
    /// The saturated liquid, marked ′.
    Liquid,
    /// The saturated vapour, marked ″. ps and σ, which belong to both phases, count as the vapour's.
    Vapour,
}

/// A column of values in a control table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    /// What it gives.
    pub quantity: Quantity,
    /// For which phase.
    pub side: Side,
}

impl Column {
    /// Its name in a header: `rho`, `ps`, `h'`, `h''`.
    pub fn name(self) -> String {
        let name = match self.quantity {
            Quantity::Property(Property::P) if self.side != Side::Single => return "ps".to_owned(),
            Quantity::Property(property) => property.name(),
            Quantity::Volume => "v",
            Quantity::SurfaceTension => return "sigma".to_owned(),
        };
        match self.side {
            Side::Single => name.to_owned(),
            Side::Liquid => format!("{name}'"),
            Side::Vapour => format!("{name}''"),
        }
    }
}
