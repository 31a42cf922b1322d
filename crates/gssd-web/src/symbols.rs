//! The symbols by which the page shows properties.

use gssd_core::Property;

/// The symbol of `property`. The page sets what follows a `_` as a subscript.
pub fn symbol(property: Property) -> String {
    let own = match property {
        Property::Cv => "c_v",
        Property::Cp => "c_p",
        Property::Cp0 => "c_p0",
        Property::Gibbs => "g",
        Property::Helmholtz => "a",
        Property::Expansivity => "α_p",
        Property::Compressibility => "κ_T",
        Property::JouleThomson => "μ_JT",
        Property::IsentropicExponent => "κ",
        Property::Prandtl => "Pr",
        Property::SecondVirial => "B",
        Property::ThirdVirial => "C",
        Property::Fugacity => "f",
        Property::FundamentalDerivative => "Γ",
        _ => return gssd_figures::greek(property.name()),
    };
    own.into()
}

/// The symbol for plain text, which has no subscripts.
pub fn plain_symbol(property: Property) -> String {
    symbol(property).replace('_', "")
}
