//! The units that a file may give its numbers in, and how each is converted to the standards' own.

use std::sync::LazyLock;

use gssd_text::{Language, Sentence, Worded, say};

use super::signs::{MINUS, TIMES, abridged, lower_superscripts};
use crate::mistake::{Mistakes, Span};
use crate::spelling;

/// What a unit measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say what they are")]
pub enum Dimension {
    /// A pure number, which takes no unit.
    Ratio,
    Temperature,
    Pressure,
    Density,
    Volume,
    Energy,
    /// Entropy, heat capacity and the gas constant.
    Entropy,
    MolarMass,
    Speed,
    Viscosity,
    Conductivity,
    SurfaceTension,
    Length,
    /// δ of a Planck–Einstein term. The standards print it divided by Tc, and so with no unit.
    Vibration,
}

/// A unit. A number in it is multiplied by `factor`, and by the molar mass or Tc to `power`; then `offset` is added.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// Its name, as the library spells units: `kJ/(kg*K)`. A pure number's is empty.
    pub name: &'static str,
    pub(crate) dimension: Dimension,
    pub(crate) factor: f64,
    pub(crate) offset: f64,
    pub(crate) power: i32,
}

/// The second radiation constant hc/k, which turns a wavenumber in cm⁻¹ into a temperature in K.
pub const KELVIN_PER_WAVENUMBER: f64 = 1.438_776_877;

/// Each dimension's units, as name, factor and power. The first is the standards' own. The first that has a power is
/// the one that `molar = true` stands for.
#[rustfmt::skip]
const fn table(dimension: Dimension) -> &'static [(&'static str, f64, i32)] {
    match dimension {
        Dimension::Ratio => &[("", 1.0, 0)],
        Dimension::Temperature => &[("K", 1.0, 0), ("°C", 1.0, 0)],
        Dimension::Pressure => &[
            ("MPa", 1.0, 0), ("kPa", 1e-3, 0), ("Pa", 1e-6, 0), ("bar", 0.1, 0), ("atm", 0.101_325, 0),
            ("kgf/cm2", 0.098_066_5, 0), ("GPa", 1e3, 0),
        ],
        Dimension::Density => &[
            ("kg/m3", 1.0, 0), ("g/dm3", 1.0, 0), ("g/cm3", 1e3, 0), ("kg/dm3", 1e3, 0),
            ("mol/dm3", 1.0, 1), ("kmol/m3", 1.0, 1), ("mol/m3", 1e-3, 1), ("mol/cm3", 1e3, 1),
        ],
        Dimension::Volume => &[
            ("m3/kg", 1.0, 0), ("dm3/kg", 1e-3, 0), ("cm3/g", 1e-3, 0),
            ("dm3/mol", 1.0, -1), ("m3/kmol", 1.0, -1), ("cm3/mol", 1e-3, -1), ("m3/mol", 1e3, -1),
        ],
        Dimension::Energy => &[
            ("kJ/kg", 1.0, 0), ("J/g", 1.0, 0), ("J/kg", 1e-3, 0),
            ("J/mol", 1.0, -1), ("kJ/kmol", 1.0, -1), ("kJ/mol", 1e3, -1),
        ],
        Dimension::Entropy => &[
            ("kJ/(kg*K)", 1.0, 0), ("J/(g*K)", 1.0, 0), ("J/(kg*K)", 1e-3, 0),
            ("J/(mol*K)", 1.0, -1), ("kJ/(kmol*K)", 1.0, -1), ("kJ/(mol*K)", 1e3, -1), ("J/(kmol*K)", 1e-3, -1),
            ("dm3*bar/(mol*K)", 100.0, -1), ("dm3*atm/(mol*K)", 101.325, -1), ("dm3*MPa/(mol*K)", 1e3, -1),
        ],
        Dimension::MolarMass => &[("kg/kmol", 1.0, 0), ("g/mol", 1.0, 0), ("kg/mol", 1e3, 0)],
        Dimension::Speed => &[("m/s", 1.0, 0), ("km/s", 1e3, 0)],
        Dimension::Viscosity => &[("uPa*s", 1.0, 0), ("mPa*s", 1e3, 0), ("Pa*s", 1e6, 0)],
        Dimension::Conductivity => &[("mW/(m*K)", 1.0, 0), ("W/(m*K)", 1e3, 0)],
        Dimension::SurfaceTension => &[("mN/m", 1.0, 0), ("N/m", 1e3, 0)],
        Dimension::Length => &[("nm", 1.0, 0), ("m", 1e9, 0)],
        Dimension::Vibration => &[("", 1.0, 0), ("K", 1.0, -1), ("1/cm", KELVIN_PER_WAVENUMBER, -1)],
    }
}

impl Dimension {
    /// All that have units. A temperature comes before δ, so that `K` alone is a temperature.
    const ALL: [Self; 13] = {
        use Dimension::*;
        [
            Temperature,
            Pressure,
            Density,
            Volume,
            Energy,
            Entropy,
            MolarMass,
            Speed,
            Viscosity,
            Conductivity,
            SurfaceTension,
            Length,
            Vibration,
        ]
    };

    /// Its units, the standards' own first.
    pub(crate) fn units(self) -> impl Iterator<Item = Unit> {
        table(self).iter().map(move |&(name, factor, power)| Unit {
            name,
            dimension: self,
            factor,
            offset: if name == "°C" { 273.15 } else { 0.0 },
            power,
        })
    }

    /// The unit of a bare number: the standards' own, or with `molar` the usual one per mole if there is one.
    pub(crate) fn default_unit(self, molar: bool) -> Unit {
        let own = Unit { name: table(self)[0].0, dimension: self, ..Unit::NONE };
        self.units().find(|unit| molar && unit.power != 0).unwrap_or(own)
    }

    /// The unit of this dimension that `text` names, in either language.
    pub(crate) fn unit(self, text: &str) -> Option<Unit> {
        let typed = canonical(text).filter(|typed| !typed.is_empty())?;
        self.units().find(|unit| canonical(unit.name).as_ref() == Some(&typed))
    }

    /// Like [`Self::unit`], recording a mistake at `span` if there is none.
    pub(crate) fn read_unit(self, text: &str, span: &Span, mistakes: &mut Mistakes) -> Option<Unit> {
        self.unit(text).or_else(|| {
            let (text, known) = (abridged(text.trim()), self.units().filter(|unit| !unit.name.is_empty()));
            let expected = match self {
                Self::Ratio => say!("expected a number with no unit", "ожидается число без единицы"),
                _ => say!("expected one of: {known}", "ожидалось одно из: {known}"; known = Sentence::joined(known, ", ")),
            };
            mistakes.fail(span, say!("`{text}` is not a unit of this quantity", "`{text}` — не единица этой величины"), expected)
        })
    }
}

impl Unit {
    /// That of a number that is taken as it is typed.
    pub(crate) const NONE: Self = Self { name: "", dimension: Dimension::Ratio, factor: 1.0, offset: 0.0, power: 0 };

    /// The unit that `text` names, whatever it measures.
    pub(crate) fn named(text: &str) -> Option<Self> {
        Dimension::ALL.into_iter().find_map(|dimension| dimension.unit(text))
    }

    /// Reads a list such as `kPa, mol/dm3`, which has at most one unit of each of `dimensions`.
    pub(crate) fn read_list(text: &str, span: &Span, dimensions: &[Dimension], mistakes: &mut Mistakes) -> Vec<Self> {
        let mut units: Vec<Self> = Vec::new();
        for name in text.split([',', ';']).map(str::trim) {
            let shown = abridged(name);
            match dimensions.iter().find_map(|dimension| dimension.unit(name)) {
                Some(unit) if units.iter().all(|other| other.dimension != unit.dimension) => units.push(unit),
                Some(_) => {
                    let what = say!(
                        "`{shown}` is the second unit of one quantity",
                        "`{shown}` — вторая единица одной и той же величины"
                    );
                    mistakes.add(span, what, say!("keep one of the two", "оставьте одну из двух"));
                }
                None => {
                    let what = say!(
                        "`{shown}` is not a unit of any quantity here",
                        "`{shown}` — не единица ни одной из здешних величин"
                    );
                    mistakes.add(
                        span,
                        what,
                        say!(
                            "expected units parted by commas, such as `kPa, mol/dm3`",
                            "ожидаются единицы через запятую, например `кПа, моль/дм3`"
                        ),
                    );
                }
            }
        }
        units
    }
}

/// A unit is plain in English, as in the program's other messages, and set for print in Russian.
impl Worded for Unit {
    fn worded(&self, language: Language) -> String {
        language.pick(self.name.to_owned(), language.unit(self.name))
    }
}

/// The symbols that `text` is made of, each with whether it is in the denominator. `kg·m⁻³` gives what `kg/m3` does.
fn symbols(text: &str) -> Vec<(String, bool)> {
    let text = lower_superscripts(&spelling::without_markup(text)).replace(MINUS, "-").replace(['µ', 'μ'], "u");
    let (mut symbols, text) = (Vec::new(), text.replace(['^', '{', '}', '(', ')', '[', ']'], ""));
    for (index, part) in text.split('/').enumerate() {
        for word in part.split(|c: char| c.is_whitespace() || TIMES.contains(&c)) {
            match word.split_once('-') {
                Some((symbol, "1")) => symbols.push((symbol.to_owned(), true)),
                Some((symbol, power)) => symbols.push((format!("{symbol}{power}"), true)),
                None if word.is_empty() || (word == "1" && text.starts_with("1/")) => {}
                None => symbols.push((word.to_owned(), index > 0)),
            }
        }
    }
    symbols
}

/// The [`symbols`] of `text` in Latin letters, and in a fixed order. `None` if the text is too long to be a unit.
fn canonical(text: &str) -> Option<Vec<(String, bool)>> {
    const LONGEST: usize = 80;
    /// Other spellings of symbols, each with the one that the table has.
    static SPELLINGS: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
        let others = [("L", "dm3"), ("l", "dm3"), ("л", "dm3"), ("C", "°C"), ("°С", "°C"), ("℃", "°C"), ("Н", "N")];
        let names = Dimension::ALL.into_iter().flat_map(Dimension::units).map(|unit| unit.name);
        let russian = names.flat_map(|name| symbols(&Language::Russian.unit(name)).into_iter().zip(symbols(name)));
        let others = others.map(|(other, own)| (other.to_owned(), own.to_owned()));
        russian.map(|(russian, own)| (russian.0, own.0)).chain(others).collect()
    });
    let mut symbols = (text.len() <= LONGEST).then(|| symbols(text))?;
    for (symbol, _) in &mut symbols {
        if let Some((_, own)) = SPELLINGS.iter().find(|(other, _)| other == symbol) {
            symbol.clone_from(own);
        }
    }
    symbols.sort();
    Some(symbols)
}
