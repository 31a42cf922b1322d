//! The sections `[constants]` (the standards' Table А.1) and `[range]`, with the checks that catch a wrong unit.

use gssd_text::{Sentence, say};

use crate::mistake::Mistakes;
use crate::notation::{Converter, Dimension, Number, Section, Unit};

/// The molar gas constant, kJ/(kmol·K).
const MOLAR_GAS_CONSTANT: f64 = 8.314_462_618;
/// How far R·M may be from the molar gas constant, whose accepted value has moved by under 10⁻⁴ since the 1940s.
const GAS_CONSTANT_TOLERANCE: f64 = 5e-4;
/// Every fluid's molar mass is well inside this, kg/kmol.
const MOLAR_MASS: std::ops::Range<f64> = 1.0..2000.0;
/// Every fluid's pc/(ρc·R·Tc) is well inside this.
const CRITICAL_Z: std::ops::Range<f64> = 0.1..0.5;
/// A printed zc is within this fraction of pc/(ρc·R·Tc).
const ZC_TOLERANCE: f64 = 2e-4;
/// The ends of the range must lie between these multiples of Tc. No real equation comes near them, so a temperature
/// outside is in a wrong unit.
const RANGE_T: std::ops::Range<f64> = 0.05..2000.0;
/// The highest pressure must lie between these multiples of pc, for the same reason.
const RANGE_P: std::ops::Range<f64> = 1e-3..2e4;

/// Table А.1, in the standards' units.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are the standards' own symbols")]
pub struct Constants {
    pub source: String,
    pub m: Number,
    pub r: Number,
    pub tc: Number,
    pub pc: Number,
    pub rhoc: Number,
    /// The critical compressibility factor.
    pub zc: Option<Number>,
    /// The temperature of the triple point.
    pub t_triple: Option<Number>,
    /// The pressure of the triple point.
    pub p_triple: Option<Number>,
}

impl Constants {
    /// The keys of the constants, which are also their names in a formula.
    pub(crate) const KEYS: [&str; 8] = ["M", "R", "Tc", "pc", "rhoc", "zc", "Tt", "pt"];

    /// Every constant that the file has, with its key.
    pub fn all(&self) -> Vec<(&'static str, &Number)> {
        let required = [("M", &self.m), ("R", &self.r), ("Tc", &self.tc), ("pc", &self.pc), ("rhoc", &self.rhoc)];
        let optional = [("zc", &self.zc), ("Tt", &self.t_triple), ("pt", &self.p_triple)];
        let present = optional.into_iter().filter_map(|(key, number)| Some((key, number.as_ref()?)));
        required.into_iter().chain(present).collect()
    }

    /// The constant `key`, if the file has it.
    pub(crate) fn get(&self, key: &str) -> Option<&Number> {
        self.all().into_iter().find(|(known, _)| *known == key).map(|(_, number)| number)
    }

    /// Converts the numbers that a file gives per mole, and δ in kelvins.
    pub(crate) fn converter(&self) -> Converter {
        Converter::new(Some(&self.m), Some(&self.tc))
    }

    /// pc/(ρc·R·Tc), with `r` for the gas constant.
    fn critical_z(&self, r: f64) -> f64 {
        1e3 * self.pc.value / (self.rhoc.value * r * self.tc.value)
    }
}

/// The standard's range.
#[derive(Clone, Debug)]
pub struct Range {
    /// The lowest and highest temperatures, K.
    pub t: [Number; 2],
    /// The highest pressure, MPa.
    pub p_max: Number,
}

impl Range {
    pub(super) const KEYS: [&str; 3] = ["source", "T", "p_max"];
}

pub fn constants(top: &Section<'_>, mistakes: &mut Mistakes) -> Option<Constants> {
    use Dimension::{Density, Entropy, MolarMass, Pressure, Ratio, Temperature};
    let keys: Vec<&str> = ["source"].into_iter().chain(Constants::KEYS).collect();
    let mut section = top.section("constants", &keys, mistakes)?;
    let required = [
        ("M", say!("the molar mass in kg/kmol", "молярная масса, кг/кмоль")),
        ("R", say!("the gas constant in kJ/(kg·K)", "газовая постоянная, кДж/(кг·К)")),
        ("Tc", say!("the critical temperature in K", "критическая температура, К")),
        ("pc", say!("the critical pressure in MPa", "критическое давление, МПа")),
        ("rhoc", say!("the critical density in kg/m³", "критическая плотность, кг/м³")),
    ];
    section.require(&required, mistakes);
    let m = section.positive("M", MolarMass, mistakes);
    section.converter = Converter::new(m.as_ref(), None);
    let others = [
        ("R", Entropy),
        ("Tc", Temperature),
        ("pc", Pressure),
        ("rhoc", Density),
        ("zc", Ratio),
        ("Tt", Temperature),
        ("pt", Pressure),
    ];
    let [r, tc, pc, rhoc, zc, t_triple, p_triple] =
        others.map(|(key, dimension)| section.positive(key, dimension, mistakes));
    let source = section.note("source", mistakes);
    let constants = Constants { source, m: m?, r: r?, tc: tc?, pc: pc?, rhoc: rhoc?, zc, t_triple, p_triple };
    let r = check_gas_constant(&constants, mistakes);
    check_critical_point(&constants, r, mistakes);
    Some(constants)
}

fn is_molar_constant(value: f64) -> bool {
    (value / MOLAR_GAS_CONSTANT - 1.0).abs() <= GAS_CONSTANT_TOLERANCE
}

/// The unit in which `r`, as it is typed, would be the molar gas constant.
fn molar_unit_of(r: &Number) -> Option<Unit> {
    Dimension::Entropy.units().find(|unit| unit.power != 0 && is_molar_constant(r.typed * unit.factor))
}

/// Checks that R·M is the molar gas constant, and marks whichever of the two the other constants speak against.
/// Gives the value that R most likely should have.
fn check_gas_constant(constants: &Constants, mistakes: &mut Mistakes) -> f64 {
    let Constants { m, r, zc, .. } = constants;
    let (from_m, typed) = (MOLAR_GAS_CONSTANT / m.value, &r.text);
    if is_molar_constant(r.value * m.value) {
        return r.value;
    }
    // A heavy fluid's own R can be near 0.083, which is also the molar constant in dm³·bar/(mol·K).
    let could_be_specific = r.typed < 1.0 && CRITICAL_Z.contains(&constants.critical_z(r.value));
    if let Some(unit) = molar_unit_of(r).filter(|_| !could_be_specific) {
        let what = say!("this is the molar gas constant", "это молярная газовая постоянная");
        mistakes.add(
            &r.span,
            what,
            say!("write it with its unit: \"{typed} {unit}\"", "пишите её с единицей: \"{typed} {unit}\""; unit),
        );
        return from_m;
    }
    let six_places = |value: f64| Sentence::decimal(format!("{value:.6}"));
    let what = say!("R and M disagree: R·M is {product}, not the molar gas constant 8.3145", "R и M не согласуются: R·M равно {product}, а не молярной газовой постоянной 8,3145"; product = six_places(r.value * m.value));
    let fits = |r: f64| {
        let z = constants.critical_z(r);
        (
            MOLAR_MASS.contains(&(MOLAR_GAS_CONSTANT / r)),
            CRITICAL_Z.contains(&z),
            zc.as_ref().is_some_and(|zc| (z / zc.value - 1.0).abs() <= ZC_TOLERANCE),
        )
    };
    // An R per mole is wrong whatever M is. Otherwise, where nothing tells the two apart, both are marked.
    if r.unit.power == 0 && fits(r.value) >= fits(from_m) {
        let expected = say!("expected about {m} kg/kmol, if R = {r} is right", "ожидается около {m} кг/кмоль, если верно R = {r}"; m = six_places(MOLAR_GAS_CONSTANT / r.value), r = r.in_words());
        mistakes.add(&m.span, what.clone(), expected);
    }
    if r.unit.power != 0 || fits(from_m) >= fits(r.value) {
        let expected = say!("expected about {r} kJ/(kg·K), if M = {m} is right", "ожидается около {r} кДж/(кг·К), если верно M = {m}"; r = six_places(from_m), m = m.in_words());
        mistakes.add(&r.span, what, expected);
    }
    if fits(r.value) > fits(from_m) { r.value } else { from_m }
}

/// Checks that pc/(ρc·R·Tc) is that of a fluid, with `r` for R. If not, it names each unit that would make it so.
fn check_critical_point(constants: &Constants, r: f64, mistakes: &mut Mistakes) {
    let z = constants.critical_z(r);
    if CRITICAL_Z.contains(&z) {
        return;
    }
    let what = say!("pc, rhoc and Tc disagree: pc/(rhoc·R·Tc) is {z}, where every fluid has 0.1 to 0.5", "pc, rhoc и Tc не согласуются: pc/(rhoc·R·Tc) равно {z}, а у всех веществ оно от 0,1 до 0,5"; z = Sentence::decimal(format!("{z:.4e}")));
    let mut cures = Vec::new();
    for (number, power) in [(&constants.pc, 1), (&constants.rhoc, -1), (&constants.tc, -1)] {
        let change = |unit| (constants.converter().convert(number.clone(), unit).value / number.value).powi(power);
        if let Some(unit) = number.unit.dimension.units().find(|&unit| CRITICAL_Z.contains(&(z * change(unit)))) {
            cures.push((number, unit));
        }
    }
    // A source that gives R per mole gives ρc so too. Otherwise each number that could be at fault is marked.
    let is_per_mole = |unit: &Unit| unit.power != 0;
    if molar_unit_of(&constants.r).is_some() || is_per_mole(&constants.r.unit) {
        let molar: Vec<_> = cures.iter().copied().filter(|cure| is_per_mole(&cure.1)).collect();
        cures = if molar.is_empty() { cures } else { molar };
    }
    let expected = say!(
        "expected pc in MPa, rhoc in kg/m³ and Tc in K, or each with its unit",
        "ожидаются pc в МПа, rhoc в кг/м³ и Tc в К либо каждое со своей единицей"
    );
    if cures.is_empty() {
        return mistakes.add(&constants.pc.span, what, expected);
    }
    for (number, unit) in cures {
        let expected = say!("{expected}; \"{typed} {unit}\" would fit", "{expected}; подошло бы \"{typed} {unit}\""; expected, typed = number.text, unit);
        mistakes.add(&number.span, what.clone(), expected);
    }
}

pub fn range(top: &Section<'_>, constants: Option<&Constants>, mistakes: &mut Mistakes) -> Option<Range> {
    let section = top.section("range", &Range::KEYS, mistakes)?;
    let required = [
        ("T", say!("[lowest, highest] in K", "[наименьшая, наибольшая] в К")),
        ("p_max", say!("the highest pressure in MPa", "наибольшее давление, МПа")),
    ];
    section.require(&required, mistakes);
    section.note("source", mistakes);
    let (t, p_max) = (section.interval("T", mistakes), section.positive("p_max", Dimension::Pressure, mistakes));
    let (range, constants) = (Range { t: t?, p_max: p_max? }, constants?);
    for t in range.t.iter().filter(|t| !RANGE_T.contains(&(t.value / constants.tc.value))) {
        let what = say!("this temperature is too far from Tc", "эта температура слишком далека от Tc");
        mistakes.add(
            &t.span,
            what,
            say!("expected K, from 0.05 to 2000 times Tc", "ожидаются кельвины, от 0,05 до 2000 Tc"),
        );
    }
    if !RANGE_P.contains(&(range.p_max.value / constants.pc.value)) && mistakes.count() == 0 {
        let what = say!("this pressure is too far from pc", "это давление слишком далеко от pc");
        mistakes.add(
            &range.p_max.span,
            what,
            say!("expected MPa, from 0.001 to 20000 times pc", "ожидаются МПа, от 0,001 до 20000 pc"),
        );
    }
    Some(range)
}
