//! What the control tables hold: their three kinds, their columns, and the units of those.

use gssd_core::Property;
use gssd_core::internal::uncertainty_is_absolute;
use gssd_text::{Sentence, say};

use crate::notation::Dimension;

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
    pub fn title(self) -> Sentence {
        match self {
            Self::Saturation => say!("the saturation table", "таблица насыщения"),
            Self::SinglePhase => say!("the single-phase table", "таблица однофазной области"),
            Self::ByDensity => say!("the table by density", "таблица по плотности"),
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

    /// The phases that a row has.
    pub(crate) fn sides(self) -> &'static [Side] {
        if self == Self::Saturation { &[Side::Liquid, Side::Vapour] } else { &[Side::Single] }
    }

    /// The columns of values that such a table can have.
    pub fn columns(self) -> Vec<Column> {
        use Property::{Cp, Cv, H, IsentropicExponent, Lambda, Mu, P, Rho, S, U, W, Z};
        let of_density = [Quantity::Property(Rho), Quantity::Volume].into_iter().filter(|_| self != Self::ByDensity);
        let of_a_phase =
            of_density.chain([H, U, S, Cv, Cp, W, Mu, Lambda, Z, IsentropicExponent].map(Quantity::Property));
        let column = |quantity, side| Column { quantity, side };
        match self {
            Self::Saturation => {
                let both = of_a_phase.flat_map(|quantity| [Side::Liquid, Side::Vapour].map(|s| column(quantity, s)));
                // The liquid's pressure is a small difference of large terms, so ps is taken from the vapour.
                [column(Quantity::Property(P), Side::Vapour)]
                    .into_iter()
                    .chain(both)
                    .chain([column(Quantity::SurfaceTension, Side::Vapour)])
                    .chain([
                        column(Quantity::BubblePressure, Side::Liquid),
                        column(Quantity::DewPressure, Side::Vapour),
                    ])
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
    /// The pressure at which the liquid of a pseudo-pure fluid starts to boil.
    BubblePressure,
    /// The pressure at which its gas starts to condense.
    DewPressure,
}

impl Quantity {
    /// Its name in a header, without primes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Property(Property::Z) => "z",
            Self::Property(Property::IsentropicExponent) => "k",
            Self::Property(property) => property.name(),
            Self::Volume => "v",
            Self::SurfaceTension => "sigma",
            Self::BubblePressure => "p_bubble",
            Self::DewPressure => "p_dew",
        }
    }

    pub(crate) fn dimension(self) -> Dimension {
        use Property::{Cp, Cv, H, Lambda, Mu, P, Rho, S, T, U, W};
        match self {
            Self::Property(T) => Dimension::Temperature,
            Self::Property(P) | Self::BubblePressure | Self::DewPressure => Dimension::Pressure,
            Self::Property(Rho) => Dimension::Density,
            Self::Property(H | U) => Dimension::Energy,
            Self::Property(S | Cv | Cp) => Dimension::Entropy,
            Self::Property(W) => Dimension::Speed,
            Self::Property(Mu) => Dimension::Viscosity,
            Self::Property(Lambda) => Dimension::Conductivity,
            Self::Property(_) => Dimension::Ratio,
            Self::Volume => Dimension::Volume,
            Self::SurfaceTension => Dimension::SurfaceTension,
        }
    }

    /// Whether its uncertainty is printed in its own unit, and not in per cent.
    pub fn uncertainty_is_absolute(self) -> bool {
        matches!(self, Self::Property(property) if uncertainty_is_absolute(property))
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
        let name = self.quantity.name();
        match (self.quantity, self.side) {
            (_, Side::Single) | (Quantity::SurfaceTension | Quantity::BubblePressure | Quantity::DewPressure, _) => {
                name.to_owned()
            }
            (Quantity::Property(Property::P), _) => "ps".to_owned(),
            (_, Side::Liquid) => format!("{name}'"),
            (_, Side::Vapour) => format!("{name}''"),
        }
    }
}
