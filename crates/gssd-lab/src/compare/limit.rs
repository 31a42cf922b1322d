//! A limit of permissible error: `0.5kg/m3`, `0.1%` or `rho=0.5kg/m3`.

use gssd_core::Property;

use crate::message::{Message, Result, quoted};
use crate::notation::assignment::with_unit;
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::refuse;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit {
    pub size: f64,
    /// `None` for per cent of the standard's value.
    pub unit: Option<Unit>,
}

impl Limit {
    /// The limit that one of `texts` sets for `property`. A limit that names no property is for the only one that is
    /// `compared`.
    pub fn find(texts: &[String], property: Property, compared: &[Property], molar_mass: f64) -> Result<Option<Self>> {
        let mut found = None;
        for text in texts.iter().flat_map(|text| names::assignments(text)) {
            let (named, value) = match text.split_once('=') {
                Some((name, value)) => (names::property(name)?, value),
                None if compared.iter().all(|&other| other == property) => (property, text),
                None => {
                    return Err(Message::bilingual(
                        format!(
                            "several properties are compared, so a limit must name its own, as in {property}={text}"
                        ),
                        format!(
                            "сравнивается несколько свойств, поэтому у предела нужно назвать своё: {property}={text}"
                        ),
                    ));
                }
            };
            if !compared.contains(&named) {
                return Err(Message::bilingual(
                    format!("{named} has a limit, but is not compared"),
                    format!("для {named} задан предел, но это свойство не сравнивается"),
                ));
            } else if named == property && found.replace(Self::parse(value, property, molar_mass)?).is_some() {
                refuse!("{property} has two limits");
            }
        }
        Ok(found)
    }

    fn parse(text: &str, property: Property, molar_mass: f64) -> Result<Self> {
        let (size, unit) = with_unit(text.trim_start_matches('±').trim_start_matches("+-"))?;
        let unit = match unit {
            _ if !(size > 0.0) => {
                return Err(Message::bilingual(
                    format!("the limit {} must be greater than zero", quoted(text)),
                    format!("предел {} должен быть больше нуля", quoted(text)),
                ));
            }
            "" => {
                return Err(Message::bilingual(
                    format!(
                        "the limit {} needs its unit, as in {text}% or {text}{}",
                        quoted(text),
                        property.standard_unit()
                    ),
                    format!("у предела {} нужна единица или знак %", quoted(text)),
                ));
            }
            "%" => None,
            _ => Some(Unit::parse(property, unit)?.settled(molar_mass, Some(0.0))?),
        };
        Ok(Self { size, unit })
    }

    /// The limit in SI, where the standard's value is `reference`.
    pub fn at(self, reference: f64) -> f64 {
        self.size * self.unit.map_or(reference.abs() / 100.0, Unit::size)
    }

    pub fn unit_name(self) -> &'static str {
        self.unit.map_or("%", |unit| unit.name)
    }
}

/// `±0.5 kg/m³`.
impl gssd_text::Worded for Limit {
    fn worded(&self, language: crate::language::Language) -> String {
        format!("±{}\u{a0}{}", language.digits(&crate::rounding::given(self.size)), language.unit(self.unit_name()))
    }
}
