//! The units that an input may come in.

use std::sync::LazyLock;

use gssd_core::Property;
use gssd_core::internal::molar_mass_power;

use super::fold;
use super::vocabulary::{Word, means};
use crate::language::Language;
use crate::message::{Message, Result, Setting, quoted};

/// The value in SI is `factor` times the number, plus `offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub name: &'static str,
    factor: f64,
    offset: f64,
    /// The power of the molar mass that `factor` still lacks.
    moles: i32,
    /// A pressure counted from the atmosphere's, which `offset` still lacks.
    pub gauge: bool,
    /// Its spelling says that the pressure is absolute, as `bar (abs)` does.
    pub is_marked_absolute: bool,
}

/// A unit's name, its size in SI, and its other spellings.
type Entry = (&'static str, f64, &'static str);

const KGF_PER_CM2: f64 = 98_066.5;
const PSI: f64 = 6_894.757_293_168_361;

const POUND: f64 = 0.453_592_37;
const FOOT: f64 = 0.3048;

const TEMPERATURE: &[Entry] = &[
    ("K", 1.0, "\u{212a} °K degK kelvin kelvins кельвин градК"),
    ("°C", 1.0, "C ℃ oC 0C degC degreesC celsius degreesCelsius градС грС градусыС цельсий градусыЦельсия"),
    ("°F", 5.0 / 9.0, "F ℉ degF fahrenheit"),
    ("°R", 5.0 / 9.0, "R degR rankine"),
    ("mK", 1e-3, "мК"),
];
const PRESSURE: &[Entry] = &[
    ("MPa", 1e6, "МПа MPaa N/mm2 Н/мм2"),
    ("kPa", 1e3, "кПа kPaa"),
    ("Pa", 1.0, "Па N/m2"),
    ("bar", 1e5, "бар bara bars"),
    ("kgf/cm2", KGF_PER_CM2, "кгс/см2 кг/см2 kg/cm2 kgs/cm2 кгс/кв.см at ата"),
    ("atm", 101_325.0, ""),
    ("mmHg", 133.322_387_415, "мм.рт.ст"),
    ("inHg", 3_386.388_640_341, ""),
    ("mmH2O", 9.806_65, "мм.вод.ст"),
    ("Torr", 101_325.0 / 760.0, "торр"),
    ("psi", PSI, "psia"),
    ("mbar", 100.0, "мбар"),
    ("hPa", 100.0, "гПа"),
    ("GPa", 1e9, ""),
    ("mPa", 1e-3, ""),
    ("barg", 1e5, ""),
    ("psig", PSI, ""),
    ("kPag", 1e3, ""),
    ("MPag", 1e6, ""),
    ("ати", KGF_PER_CM2, ""),
];
const DENSITY: &[Entry] = &[
    ("kg/m3", 1.0, "кг/м3 кг/куб.м kg/cbm g/L г/л g/dm3 г/дм3"),
    ("g/cm3", 1e3, "г/см3 g/mL г/мл g/cc kg/L кг/л kg/dm3 кг/дм3 t/m3"),
    ("mol/m3", 1.0, "моль/м3"),
    ("kmol/m3", 1e3, "кмоль/м3 mol/L моль/л mol/dm3 моль/дм3"),
    ("lb/ft3", POUND / (FOOT * FOOT * FOOT), "lbm/ft3"),
];
const ENERGY: &[Entry] = &[
    ("kJ/kg", 1e3, "кДж/кг J/g Дж/г"),
    ("J/kg", 1.0, "Дж/кг"),
    ("kcal/kg", 4186.8, "ккал/кг"),
    ("J/mol", 1.0, "Дж/моль kJ/kmol кДж/кмоль"),
    ("kJ/mol", 1e3, "кДж/моль"),
    ("Btu/lb", 2326.0, "Btu/lbm"),
];
const ENTROPY: &[Entry] = &[
    ("kJ/(kg*K)", 1e3, "кДж/(кг*К) J/(g*K) Дж/(г*К) kJ/(kg*°C) кДж/(кг*°С) kJ/(K*kg) J/(K*g) J/(g*°C) Дж/(г*°С)"),
    ("J/(kg*K)", 1.0, "Дж/(кг*К) J/(kg*°C) Дж/(кг*°С) J/(K*kg)"),
    ("kcal/(kg*K)", 4186.8, "ккал/(кг*К) kcal/(kg*°C) ккал/(кг*°С)"),
    ("Btu/(lb*°R)", 4186.8, "Btu/(lbm*R) Btu/(lb*R) Btu/(lb*°F)"),
    ("J/(mol*K)", 1.0, "Дж/(моль*К) kJ/(kmol*K) кДж/(кмоль*К) J/(K*mol)"),
];
const SPEED: &[Entry] = &[("m/s", 1.0, "м/с м/сек m/sec"), ("km/s", 1e3, "км/с"), ("ft/s", FOOT, "")];
const VISCOSITY: &[Entry] =
    &[("uPa*s", 1e-6, "µPa*s мкПа*с"), ("mPa*s", 1e-3, "мПа*с cP сП сПз"), ("Pa*s", 1.0, "Па*с")];
const CONDUCTIVITY: &[Entry] =
    &[("mW/(m*K)", 1e-3, "мВт/(м*К) mW/(K*m)"), ("W/(m*K)", 1.0, "Вт/(м*К) W/(K*m) Вт/(м*°С)")];
const DIFFUSIVITY: &[Entry] = &[("mm2/s", 1e-6, "мм2/с cSt сСт"), ("m2/s", 1.0, "м2/с")];
const FRACTION: &[Entry] = &[("", 1.0, "kg/kg кг/кг"), ("%", 0.01, "")];

/// The standards' own unit comes first.
fn entries(property: Property) -> &'static [Entry] {
    match property.unit() {
        "K" => TEMPERATURE,
        "Pa" => PRESSURE,
        "kg/m3" => DENSITY,
        "J/kg" => ENERGY,
        "J/(kg*K)" => ENTROPY,
        "m/s" => SPEED,
        "Pa*s" => VISCOSITY,
        "W/(m*K)" => CONDUCTIVITY,
        "m2/s" => DIFFUSIVITY,
        _ => FRACTION,
    }
}

/// The properties that share each dimension.
const DIMENSIONS: [&[Property]; 9] = {
    use Property::*;
    [&[T], &[P], &[Rho], &[H, U], &[Cp, Cv, S], &[W], &[Mu], &[Lambda], &[Nu]]
};

/// Every folded spelling of every unit, by property.
static SPELLINGS: LazyLock<Vec<Vec<(String, Unit)>>> = LazyLock::new(|| {
    let spellings = |property, entry: &'static Entry| {
        let all = [entry.0].into_iter().chain(entry.2.split(' ')).filter(|spelling| !spelling.is_empty());
        all.map(move |spelling| (fold(spelling), Unit::of(property, entry)))
    };
    Property::ALL
        .iter()
        .map(|&property| entries(property).iter().flat_map(|entry| spellings(property, entry)).collect())
        .collect()
});

impl Unit {
    fn of(property: Property, &(name, factor, _): &Entry) -> Self {
        let offset = match name {
            "°C" => 273.15,
            "°F" => 459.67 * factor,
            _ => 0.0,
        };
        let moles = if name.contains("mol") { -molar_mass_power(property) } else { 0 };
        let gauge = matches!(name, "barg" | "psig" | "kPag" | "MPag" | "ати");
        Self { name, factor, offset, moles, gauge, is_marked_absolute: false }
    }

    /// The unit in which the standards print `property`.
    pub fn standard(property: Property) -> Self {
        Self::of(property, &entries(property)[0])
    }

    /// The SI unit of `property`.
    pub fn si(property: Property) -> Self {
        Self::named(property, property.unit()).unwrap_or(Self::standard(property))
    }

    /// The unit that `text` spells, with the properties that can be in it.
    pub fn identify(text: &str) -> Option<(&'static [Property], Self)> {
        Self::marked_pressure(text).map(|unit| (DIMENSIONS[1], unit)).or_else(|| Self::identify_unmarked(text))
    }

    /// Like [`identify`](Self::identify), for a header, where `изб.` or `abs` is a word of its own.
    pub(super) fn identify_unmarked(text: &str) -> Option<(&'static [Property], Self)> {
        /// No spelling is longer, in bytes.
        const LONGEST: usize = 48;
        let folded = (1..=LONGEST).contains(&text.len()).then(|| fold(text))?;
        let properties = DIMENSIONS
            .into_iter()
            .find(|properties| SPELLINGS[properties[0] as usize].iter().any(|spelling| spelling.0 == folded))?;
        // Without its stroke, m/s would be milliseconds.
        let is_divided = text.contains(['/', '-', '⁻', '−', '_']);
        Some((
            properties,
            Self::find_unmarked(properties[0], text).filter(|_| is_divided || properties != [Property::W])?,
        ))
    }

    /// Reads a property with its unit: `T=C`.
    pub fn assigned(text: &str) -> Result<(Property, Self)> {
        let Some((name, unit)) = text.split_once('=') else {
            crate::refuse!("{} has no `=`: write T=C,p=bar", quoted(text))
        };
        let property = super::names::property(name)?;
        if !super::names::MEASURABLE.contains(&property) {
            crate::refuse!("{property} has no choice of units");
        }
        Ok((property, Self::parse(property, unit)?))
    }

    /// For a gauge pressure, the absolute unit of the same size.
    pub fn absolute(self) -> Self {
        let is_alike = |entry: &&Entry| self.gauge && entry.1 == self.factor;
        PRESSURE.iter().find(is_alike).map_or(self, |entry| Self::of(Property::P, entry))
    }

    /// The units that a number out of range was most likely meant in.
    pub fn likely(property: Property) -> impl Iterator<Item = Self> {
        Self::all(property).take(if property == Property::P { 4 } else { 2 })
    }

    /// The unit of `property` that is spelt `text`, in any letter case.
    pub fn find(property: Property, text: &str) -> Option<Self> {
        Self::marked_pressure(text).filter(|_| property == Property::P).or_else(|| Self::find_unmarked(property, text))
    }

    /// A unit of pressure with the kind of pressure after it: `бар изб.`, `bar (abs)`, `МПа (и)`.
    fn marked_pressure(text: &str) -> Option<Self> {
        let (unit, mark) = text.trim_end_matches([' ', '.', ')']).rsplit_once([' ', '(', ',', '_', '\u{a0}'])?;
        let is_gauge = means(mark, Word::Gauge) || mark.eq_ignore_ascii_case("gauge");
        let unit = (is_gauge || means(mark, Word::Absolute) || mark == "а")
            .then(|| Self::find_unmarked(Property::P, unit.trim_end_matches([' ', ','])))??;
        if is_gauge {
            Some(unit.as_gauge())
        } else {
            (!unit.gauge).then_some(Self { is_marked_absolute: true, ..unit })
        }
    }

    /// The gauge unit of the same size as this unit of pressure.
    pub fn as_gauge(self) -> Self {
        /// Units that have no gauge twin in [`PRESSURE`].
        const MARKED: [&str; 10] =
            ["Pa(g)", "atm(g)", "mmHg(g)", "inHg(g)", "mmH2O(g)", "Torr(g)", "mbar(g)", "hPa(g)", "GPa(g)", "mPa(g)"];
        let twin = Self::all(Property::P).find(|twin| twin.gauge && twin.factor == self.factor).map(|twin| twin.name);
        let marked = MARKED.into_iter().find(|name| name.strip_suffix("(g)") == Some(self.name));
        Self { name: twin.or(marked).unwrap_or(self.name), gauge: true, is_marked_absolute: false, ..self }
    }

    pub(super) fn find_unmarked(property: Property, text: &str) -> Option<Self> {
        let folded = match text.trim_matches(|c: char| !c.is_alphanumeric() && c != '°') {
            // Here the case is the meaning: the prefixes milli and giga, seconds, and a subscript.
            "mPa" | "мПа" if property == Property::P => return Self::named(property, "mPa"),
            "ГПа" => return Self::named(property, "GPa"),
            "с" | "f" => return None,
            _ => fold(text),
        };
        SPELLINGS[property as usize].iter().find(|spelling| spelling.0 == folded).map(|spelling| spelling.1)
    }

    fn named(property: Property, name: &str) -> Option<Self> {
        entries(property).iter().find(|entry| entry.0 == name).map(move |entry| Self::of(property, entry))
    }

    /// Like [`find`](Self::find), with a message that lists the units.
    pub fn parse(property: Property, text: &str) -> Result<Self> {
        Self::find(property, text).ok_or_else(|| {
            let (text, units) = (quoted(text), Self::list(property));
            Message::bilingual(
                format!("{text} is not a unit of {property}: use {units}"),
                format!(
                    "{text} — не единица {}; есть {}",
                    Language::Russian.of_property(property),
                    Language::Russian.unit(&units)
                ),
            )
        })
    }

    /// Every unit of `property`. The standards' own comes first.
    pub fn all(property: Property) -> impl Iterator<Item = Self> {
        entries(property).iter().map(move |entry| Self::of(property, entry))
    }

    /// The names of the units of `property`.
    pub fn list(property: Property) -> String {
        Self::all(property).map(|unit| unit.name).filter(|name| !name.is_empty()).collect::<Vec<_>>().join(", ")
    }

    /// The unit with a substance's `molar_mass` (kg/mol) and the `atmosphere` (Pa) put in.
    pub fn settled(self, molar_mass: f64, atmosphere: Option<f64>) -> Result<Self> {
        let offset = match (self.gauge, atmosphere) {
            (false, _) => self.offset,
            (true, Some(atmosphere)) => atmosphere,
            (true, None) => {
                return Err(Message::bilingual(
                    "this is a gauge pressure, and the atmosphere's is unknown",
                    "давление избыточное, а атмосферное неизвестно",
                )
                .answer(Setting::Atmosphere, "101.325kPa"));
            }
        };
        Ok(Self { factor: self.factor * molar_mass.powi(self.moles), offset, moles: 0, ..self })
    }

    /// `value` in SI.
    #[inline]
    pub fn to_si(self, value: f64) -> f64 {
        // −93.15 °C must be 180 K exactly, not a last bit outside a range that starts there.
        const GRID: f64 = 1e6;
        let si = value * self.factor + self.offset;
        let tidy = (si * GRID).round() / GRID;
        if (tidy - si).abs() <= 2.0 * f64::EPSILON * si.abs().max(self.offset) { tidy } else { si }
    }

    /// A value in SI, in this unit.
    pub fn express(self, si: f64) -> f64 {
        (si - self.offset) / self.factor
    }

    /// The size in SI of a difference of one.
    pub fn size(self) -> f64 {
        self.factor
    }
}

/// In English, a unit is written as it is typed.
impl gssd_text::Worded for Unit {
    fn worded(&self, language: Language) -> String {
        language.pick(self.name.into(), language.unit(self.name))
    }
}

#[cfg(test)]
mod tests {
    use Property::*;

    use super::*;

    #[test]
    fn converts_by_the_definitions() {
        let cases = [
            (T, "°С", -93.15, 180.0),
            (T, "degF", 212.0, 373.15),
            (P, "кгс/см²", 2.0, 196_133.0),
            (P, "BAR", 1.1, 110_000.0),
            (P, "MPA", 1.0, 1e6),
            (P, "mPa", 1.0, 1e-3),
            (P, "гПа", 1.0, 100.0),
            (P, "ГПа", 1.0, 1e9),
            (P, "атм", 1.0, 101_325.0),
            (Rho, "г/см³", 0.86, 860.0),
            (Rho, "mol/L", 2.0, 100.0),
            (H, "kJ/mol", 1.0, 20_000.0),
            (S, "kJ kg⁻¹ K⁻¹", 2.0, 2000.0),
            (Mu, "мПа·с", 0.5, 5e-4),
            (P, "bar (abs)", 2.0, 2e5),
            (P, "бар изб.", 2.0, 3e5),
            (P, "МПа (и)", 1.0, 1.1e6),
            (P, "кгс/см², изб", 1.0, 198_066.5),
            (P, "mbar(g)", 500.0, 1.5e5),
        ];
        for (property, name, value, si) in cases {
            let unit = Unit::parse(property, name).and_then(|unit| unit.settled(0.05, Some(1e5))).unwrap();
            assert_eq!(unit.to_si(value), si, "{name}");
        }
    }

    #[test]
    fn the_first_unit_is_the_librarys_standard_one() {
        for property in crate::notation::names::MEASURABLE {
            assert_eq!(Unit::standard(property).name, property.standard_unit());
            assert_eq!(Unit::standard(property).size(), property.to_si(1.0));
        }
    }

    #[test]
    fn only_letter_case_tells_any_two_units_apart() {
        for spellings in SPELLINGS.iter() {
            for (spelling, unit) in spellings {
                let first = spellings.iter().find(|other| other.0 == *spelling).unwrap().1;
                assert!(first == *unit || unit.name == "mPa", "{spelling}");
            }
        }
    }
}
