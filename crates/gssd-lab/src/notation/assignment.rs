//! A value on the command line: `T=20C`, `p=5±0.01`, `p=5bar+-0.2%`.

use gssd_core::Property;

use super::names;
use super::number::Decimal;
use super::unit::Unit;
use crate::message::{Message, Result, quoted};
use crate::refuse;

/// The atmosphere's pressure in Pa, from the highest laboratory to the deepest, with room to spare.
pub const ATMOSPHERE: std::ops::RangeInclusive<f64> = 40e3..=150e3;

/// Reads the atmosphere's pressure, such as `745mmHg`, and gives it in Pa.
pub fn atmosphere(text: &str) -> Result<f64> {
    let (number, unit) = with_unit(text)?;
    let unit = if unit.is_empty() { Unit::standard(Property::P) } else { Unit::parse(Property::P, unit)? };
    let pressure = unit.to_si(number);
    if unit.gauge || !ATMOSPHERE.contains(&pressure) {
        return Err(Message::bilingual(
            format!(
                "{number} {} is no atmosphere's pressure: give it with its unit, as in 101.325kPa or 745mmHg",
                unit.name
            ),
            format!(
                "{} не может быть атмосферным давлением: укажите единицу, например 101,3 кПа или 745 мм рт. ст.",
                quoted(text)
            ),
        ));
    }
    Ok(pressure)
}

/// What settles a molar or a gauge unit.
#[derive(Clone, Copy)]
pub struct Surroundings {
    /// In kg/mol.
    pub molar_mass: f64,
    /// In Pa.
    pub atmosphere: Option<f64>,
}

impl Surroundings {
    pub fn settle(self, unit: Unit) -> Result<Unit> {
        unit.settled(self.molar_mass, self.atmosphere)
    }
}

/// One input, as typed.
#[derive(Clone, Copy, Debug)]
pub struct Assignment {
    pub property: Property,
    /// In `unit`.
    pub number: f64,
    pub unit: Unit,
    /// No unit was typed, so it is the usual one: the standards', unless the caller named another.
    pub bare: bool,
    /// Expanded, in SI.
    pub uncertainty: Option<f64>,
}

impl Assignment {
    pub fn parse(text: &str, surroundings: Surroundings) -> Result<Self> {
        Self::parse_in(text, "", surroundings)
    }

    /// Like [`parse`](Self::parse), where a value that has no unit of its own is in `usual_unit`.
    pub fn parse_in(text: &str, usual_unit: &str, surroundings: Surroundings) -> Result<Self> {
        Self::read(text, usual_unit, surroundings).map_err(|cause| cause.at(quoted(text)))
    }

    fn read(text: &str, usual_unit: &str, surroundings: Surroundings) -> Result<Self> {
        let Some((name, value)) = text.split_once('=') else {
            return Err(Message::bilingual(
                "expected a name, `=` and a value with no spaces between, such as T=300 or p=5bar",
                "нужны обозначение, знак `=` и значение, например T=300 или p=5бар",
            ));
        };
        let value = value.replace("+/-", "±").replace("+-", "±");
        let (value, spread) = value.split_once('±').map_or((&*value, None), |(value, spread)| (value, Some(spread)));
        let (number, unit) = with_unit(value)?;
        let spread = spread.map(with_unit).transpose()?;
        // In `20±0.1C` the unit is that of both numbers.
        let unit_text = spread.map(|spread| spread.1).filter(|&text| unit.is_empty() && text != "%").unwrap_or(unit);
        let (property, unit) =
            named_unit(name, if unit_text.is_empty() { usual_unit } else { unit_text }, surroundings)?;
        let uncertainty = match spread {
            None => None,
            Some((spread, _)) if spread < 0.0 => {
                return Err(Message::bilingual(
                    "an uncertainty can't be negative",
                    "неопределённость не может быть отрицательной",
                ));
            }
            Some((spread, "")) => Some(spread * unit.size()),
            Some((spread, "%")) => Some((number * unit.size()).abs() * spread / 100.0),
            Some((spread, own)) => Some(spread * surroundings.settle(Unit::parse(property, own)?)?.size()),
        };
        if uncertainty.is_some_and(f64::is_infinite) {
            refuse!("the uncertainty is too large to be a number");
        }
        Ok(Self { property, number, unit, bare: unit_text.is_empty(), uncertainty })
    }

    /// Refuses an uncertainty of the quality.
    pub fn check_uncertainty(&self) -> Result<()> {
        if self.property == Property::Q && self.uncertainty.is_some() {
            let english = "the q of a whole file can't have an uncertainty: give it with none";
            return Err(Message::bilingual(
                english,
                "у степени сухости для всего файла не может быть неопределённости: задайте её без ±",
            ));
        }
        Ok(())
    }

    pub fn si(&self) -> f64 {
        self.unit.to_si(self.number)
    }
}

/// The property called `name`, and its unit: the standards' if `unit` is empty.
pub fn named_unit(name: &str, unit: &str, surroundings: Surroundings) -> Result<(Property, Unit)> {
    let property = names::property(name)?;
    if !names::is_input(property) {
        refuse!("{property} can't be an input: those are T, p, rho, h, s, u and q");
    } else if unit.is_empty() && names::is_small_t(name) {
        return Err(Message::bilingual(
            "a small t may be in °C or in K: add the unit, as in t=20C, or write T for kelvins",
            "строчная t может означать и °C, и К: добавьте единицу, например t=20°C",
        ));
    }
    let unit = if unit.is_empty() { Unit::standard(property) } else { Unit::parse(property, unit)? };
    Ok((property, surroundings.settle(unit)?))
}

/// Parts `5e-1bar` into its number and what follows.
pub fn with_unit(text: &str) -> Result<(f64, &str)> {
    let text = text.trim();
    let end = text.find(|c: char| !c.is_ascii_digit() && !"+-−.,eE".contains(c)).unwrap_or(text.len());
    let (number, unit) = if end == 0 { (text, "") } else { text.split_at(end) };
    Ok((Decimal::POINT.parse(number)?, unit.trim()))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const PLAIN: Surroundings = Surroundings { molar_mass: 0.1, atmosphere: Some(1e5) };

    #[test]
    fn reads_units_and_uncertainties() {
        let cases = [
            ("T=300", 300.0, None),
            ("t=-20,5C", 252.65, None),
            ("T=20±0.5C", 293.15, Some(0.5)),
            ("p=5bar+-10kPa", 5e5, Some(1e4)),
            ("p=5+/-1%", 5e6, Some(5e4)),
            ("p=1e-1", 1e5, None),
            ("p=2barg", 3e5, None),
        ];
        for (text, si, uncertainty) in cases {
            let found = Assignment::parse(text, PLAIN).unwrap();
            assert_eq!((found.si(), found.uncertainty), (si, uncertainty), "{text}");
        }
    }

    proptest! {
        #![proptest_config(crate::notation::seeded())]

        #[test]
        fn any_text_gives_a_finite_number_or_a_message(text in "(T|p|t|ρ)=[-0-9.,e±+%CK ]{0,10}|\\PC{0,12}") {
            match Assignment::parse(&text, PLAIN) {
                Ok(found) => prop_assert!(found.number.is_finite() && found.uncertainty.is_none_or(|u| u >= 0.0)),
                Err(message) => prop_assert!(message.text.starts_with(&quoted(&text))),
            }
        }
    }
}
