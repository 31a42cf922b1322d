//! The sections `[constants]` (the standards' Table А.1) and `[range]`, with the checks that catch a wrong unit.

use crate::mistake::Mistakes;
use crate::notation::{Number, Section};

/// The molar gas constant, kJ/(kmol·K).
const MOLAR_GAS_CONSTANT: f64 = 8.314_462_618;
/// How far R·M may be from the molar gas constant, whose accepted value has moved by under 10⁻⁴ since the 1940s.
const GAS_CONSTANT_TOLERANCE: f64 = 5e-4;
/// Every fluid's pc/(ρc·R·Tc) is well inside this.
const CRITICAL_Z: std::ops::Range<f64> = 0.1..0.5;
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

    /// The unit of the constant `key`.
    pub fn unit(key: &str) -> &'static str {
        match key {
            "M" => "kg/kmol",
            "R" => "kJ/(kg*K)",
            "Tc" | "Tt" => "K",
            "pc" | "pt" => "MPa",
            "rhoc" => "kg/m3",
            _ => "",
        }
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
    let keys: Vec<&str> = ["source"].into_iter().chain(Constants::KEYS).collect();
    let section = top.section("constants", &keys, mistakes)?;
    let required = [
        ("M", "the molar mass in kg/kmol"),
        ("R", "the gas constant in kJ/(kg·K)"),
        ("Tc", "the critical temperature in K"),
        ("pc", "the critical pressure in MPa"),
        ("rhoc", "the critical density in kg/m³"),
    ];
    section.require(&required, mistakes);
    let [m, r, tc, pc, rhoc] = required.map(|(key, _)| section.positive(key, mistakes));
    let [zc, t_triple, p_triple] = ["zc", "Tt", "pt"].map(|key| section.positive(key, mistakes));
    let source = section.note("source", mistakes);
    let constants = Constants { source, m: m?, r: r?, tc: tc?, pc: pc?, rhoc: rhoc?, zc, t_triple, p_triple };
    check_units(&constants, mistakes);
    Some(constants)
}

/// Checks the two relations that tie the constants together: R·M is the molar gas constant, and the critical
/// compressibility factor is that of a fluid. Where R and M disagree, the second relation shows which one is wrong.
fn check_units(Constants { m, r, tc, pc, rhoc, .. }: &Constants, mistakes: &mut Mistakes) {
    let z = |r: f64| 1e3 * pc.value / (rhoc.value * r * tc.value);
    let (expected_r, product) = (MOLAR_GAS_CONSTANT / m.value, r.value * m.value);
    if (r.value / expected_r - 1.0).abs() > GAS_CONSTANT_TOLERANCE {
        let what = format!("R and M disagree: R·M is {product:.6}, not the molar gas constant 8.3145");
        if CRITICAL_Z.contains(&z(r.value)) && !CRITICAL_Z.contains(&z(expected_r)) {
            mistakes.add(&m.span, what, format!("expected about {:.6} kg/kmol", MOLAR_GAS_CONSTANT / r.value));
        } else {
            mistakes.add(
                &r.span,
                what,
                format!("expected about {expected_r:.6} kJ/(kg·K), if M = {} kg/kmol is right", m.text),
            );
        }
    }
    if !CRITICAL_Z.contains(&z(r.value)) && !CRITICAL_Z.contains(&z(expected_r)) {
        let what = format!(
            "pc, rhoc and Tc disagree: pc/(rhoc·R·Tc) is {:.4e}, where every fluid has 0.1 to 0.5",
            z(expected_r)
        );
        mistakes.add(&pc.span, what, "expected pc in MPa, rhoc in kg/m³ and Tc in K");
    }
}

pub fn range(top: &Section<'_>, constants: Option<&Constants>, mistakes: &mut Mistakes) -> Option<Range> {
    let section = top.section("range", &Range::KEYS, mistakes)?;
    section.require(&[("T", "[lowest, highest] in K"), ("p_max", "the highest pressure in MPa")], mistakes);
    section.note("source", mistakes);
    let (t, p_max) = (section.interval("T", mistakes), section.positive("p_max", mistakes));
    let (range, constants) = (Range { t: t?, p_max: p_max? }, constants?);
    for t in range.t.iter().filter(|t| !RANGE_T.contains(&(t.value / constants.tc.value))) {
        mistakes.add(&t.span, "this temperature is too far from Tc", "expected K, from 0.05 to 2000 times Tc");
    }
    if !RANGE_P.contains(&(range.p_max.value / constants.pc.value)) && mistakes.count() == 0 {
        mistakes.add(
            &range.p_max.span,
            "this pressure is too far from pc",
            "expected MPa, from 0.001 to 20000 times pc",
        );
    }
    Some(range)
}
