//! The two languages of records and figures: words, units and decimal marks.

use gssd_core::{Fluid, Phase, Property};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    /// With decimal points.
    #[default]
    English,
    /// With decimal commas.
    Russian,
}

/// The symbols that units are made of, in Russian.
const SYMBOLS: &str = "K=К mK=мК  Pa=Па kPa=кПа MPa=МПа GPa=ГПа hPa=гПа mPa=мПа µPa=мкПа bar=бар mbar=мбар atm=атм Torr=Торр \
    mmHg=мм\u{a0}рт.\u{a0}ст. mmH=мм\u{a0}вод.\u{a0}ст. kgf=кгс kg=кг g=г mol=моль kmol=кмоль \
    barg=бар\u{a0}изб. kPag=кПа\u{a0}изб. MPag=МПа\u{a0}изб. \
    m=м cm=см mm=мм nm=нм km=км s=с J=Дж kJ=кДж cal=кал kcal=ккал W=Вт mW=мВт mN=мН dm=дм lb=фунт ft=фут Btu=БТЕ";

impl Language {
    /// `en` or `ru`.
    pub const fn code(self) -> &'static str {
        self.say("en", "ru")
    }

    pub const fn say<'t>(self, english: &'t str, russian: &'t str) -> &'t str {
        if matches!(self, Self::Russian) { russian } else { english }
    }

    /// Chooses between two texts that had to be built.
    pub fn pick(self, english: String, russian: String) -> String {
        if self == Self::Russian { russian } else { english }
    }

    /// The text of a number, with this language's decimal mark and a true minus.
    pub fn digits(self, number: &str) -> String {
        number.replace(['.', ','], self.say(".", ",")).replace('-', "−")
    }

    /// A unit as the library spells it, such as `kJ/(kg*K)`, set for print.
    pub fn unit(self, plain: &str) -> String {
        let printed = plain
            .replace('*', "·")
            .replace('3', "³")
            .replace("m2", "m²")
            .replace("m6/kg2", "m⁶/kg²")
            .replace("uPa", "µPa");
        if self == Self::English {
            return printed;
        }
        let (printed, mut russian) = (printed.replace("H2O", "H").replace("(g)", "\u{a0}изб."), String::new());
        for piece in printed.split_inclusive(|c: char| !c.is_alphabetic()) {
            let symbol = piece.trim_end_matches(|c: char| !c.is_alphabetic());
            let known = SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(symbol)?.strip_prefix('='));
            russian.extend([known.unwrap_or(symbol), &piece[symbol.len()..]]);
        }
        russian
    }

    /// The property in words, in lower case.
    pub fn property(self, property: Property) -> &'static str {
        let [english, russian, _] = words(property);
        self.say(english, russian)
    }

    /// The property as it stands after "the uncertainty of": in Russian, its genitive.
    pub fn of_property(self, property: Property) -> &'static str {
        let [english, _, genitive] = words(property);
        self.say(english, genitive)
    }

    pub fn phase(self, phase: Phase) -> &'static str {
        let russian = match phase {
            Phase::Liquid => "жидкость",
            Phase::Vapour => "пар",
            Phase::TwoPhase => "двухфазная смесь",
            _ => "сверхкритический флюид",
        };
        self.say(phase.name(), russian)
    }

    /// A message's text, with the backquotes round a user's words turned into this language's quotation marks.
    pub fn quotation_marks(self, text: &str) -> String {
        let marks = [self.say("“", "«"), self.say("”", "»")];
        let parts = text.split('`').enumerate();
        parts
            .map(|(index, part)| if index == 0 { part.to_owned() } else { format!("{}{part}", marks[(index + 1) % 2]) })
            .collect()
    }

    /// A standard's designation: `GOST R 8.998-2021` or `ГОСТ Р 8.998-2021`.
    pub fn standard(self, designation: &str) -> String {
        let russian = designation.replace("GOST R", "ГОСТ Р").replace("GOST", "ГОСТ").replace("GSSSD", "ГСССД");
        self.pick(designation.into(), russian)
    }

    /// A substance's `name`; in Russian, the first of its `aliases` that is in Cyrillic, if there is one.
    pub fn name<'t>(self, name: &'t str, mut aliases: impl Iterator<Item = &'t str>) -> &'t str {
        self.say(name, aliases.find(|alias| is_cyrillic(alias)).unwrap_or(name))
    }

    pub fn substance(self, fluid: &Fluid) -> &str {
        self.name(fluid.name(), fluid.aliases())
    }
}

/// Whether `text` has a Russian letter.
pub fn is_cyrillic(text: &str) -> bool {
    text.contains(|c| ('А'..='я').contains(&c))
}

/// A property's English name, its Russian one, and the genitive of that.
fn words(property: Property) -> [&'static str; 3] {
    match property {
        Property::T => ["temperature", "температура", "температуры"],
        Property::P => ["pressure", "давление", "давления"],
        Property::Rho => ["density", "плотность", "плотности"],
        Property::H => ["enthalpy", "энтальпия", "энтальпии"],
        Property::S => ["entropy", "энтропия", "энтропии"],
        Property::U => ["internal energy", "внутренняя энергия", "внутренней энергии"],
        Property::Cv => ["isochoric heat capacity", "изохорная теплоёмкость", "изохорной теплоёмкости"],
        Property::Cp => ["isobaric heat capacity", "изобарная теплоёмкость", "изобарной теплоёмкости"],
        Property::W => ["speed of sound", "скорость звука", "скорости звука"],
        Property::Mu => ["viscosity", "вязкость", "вязкости"],
        Property::Lambda => ["thermal conductivity", "теплопроводность", "теплопроводности"],
        Property::Nu => ["kinematic viscosity", "кинематическая вязкость", "кинематической вязкости"],
        Property::Q => ["quality", "степень сухости", "степени сухости"],
        _ => further_words(property),
    }
}

/// The same for a property that no file has a column of. None of these has an uncertainty, so none needs a genitive.
fn further_words(property: Property) -> [&'static str; 3] {
    let [english, russian] = match property {
        Property::Z => ["compressibility factor", "коэффициент сжимаемости"],
        Property::Gibbs => ["Gibbs energy", "энергия Гиббса"],
        Property::Helmholtz => ["Helmholtz energy", "энергия Гельмгольца"],
        Property::Expansivity => ["isobaric expansivity", "коэффициент объёмного расширения"],
        Property::Compressibility => ["isothermal compressibility", "изотермическая сжимаемость"],
        Property::JouleThomson => ["Joule–Thomson coefficient", "коэффициент Джоуля — Томсона"],
        Property::IsentropicExponent => ["isentropic exponent", "показатель адиабаты"],
        Property::Prandtl => ["Prandtl number", "число Прандтля"],
        Property::Cp0 => ["ideal-gas heat capacity", "теплоёмкость идеального газа"],
        Property::SecondVirial => ["second virial coefficient", "второй вириальный коэффициент"],
        Property::ThirdVirial => ["third virial coefficient", "третий вириальный коэффициент"],
        Property::Fugacity => ["fugacity", "летучесть"],
        Property::FundamentalDerivative => ["fundamental derivative", "фундаментальная производная"],
        _ => [property.name(); 2],
    };
    [english, russian, russian]
}

#[test]
fn units_are_spelt_in_russian() {
    let units =
        ["kJ/(kg*K)", "uPa*s", "kgf/cm2", "°C", "g/cm3", "mW/(m*K)", "%"].map(|unit| Language::Russian.unit(unit));
    assert_eq!(units, ["кДж/(кг·К)", "мкПа·с", "кгс/см²", "°C", "г/см³", "мВт/(м·К)", "%"]);
}
