//! Table А.1 and the range, with the checks that catch a wrong unit.

use super::keys::Section;
use super::number::Number;
use crate::mistake::Mistakes;

/// The molar gas constant, kJ/(kmol·K). Its accepted value has moved by less than 10⁻⁴ since the 1940s.
const MOLAR_GAS_CONSTANT: f64 = 8.314_462_618;
const GAS_CONSTANT_TOLERANCE: f64 = 5e-4;
/// Every fluid's pc/(ρc·R·Tc) is well inside this.
const CRITICAL_Z: std::ops::Range<f64> = 0.1..0.5;
/// The range's ends, over Tc and pc, that no real standard comes near. Past them, the unit is wrong.
const RANGE_T: std::ops::Range<f64> = 0.05..2000.0;
const RANGE_P: std::ops::Range<f64> = 1e-3..2e4;

/// Table А.1, in the standards' units.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Constants {
    pub source: String,
    pub m: Number,
    pub r: Number,
    pub tc: Number,
    pub pc: Number,
    pub rhoc: Number,
    /// `zc`, `Tt` and `pt`, where the file has them.
    pub optional: Vec<(&'static str, Number)>,
}

impl Constants {
    /// Every constant, by key.
    pub fn all(&self) -> Vec<(&'static str, &Number)> {
        let required = [("M", &self.m), ("R", &self.r), ("Tc", &self.tc), ("pc", &self.pc), ("rhoc", &self.rhoc)];
        required.into_iter().chain(self.optional.iter().map(|(key, number)| (*key, number))).collect()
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

pub fn constants(top: &Section<'_>, mistakes: &mut Mistakes) -> Option<Constants> {
    let section = top.section("constants", &["source", "M", "R", "Tc", "pc", "rhoc", "zc", "Tt", "pt"], mistakes)?;
    let required = [
        ("M", "the molar mass in kg/kmol"),
        ("R", "the gas constant in kJ/(kg·K)"),
        ("Tc", "the critical temperature in K"),
        ("pc", "the critical pressure in MPa"),
        ("rhoc", "the critical density in kg/m³"),
    ];
    section.require(&required, mistakes);
    let [m, r, tc, pc, rhoc] = required.map(|(key, _)| section.positive(key, mistakes));
    let optional =
        ["zc", "Tt", "pt"].into_iter().filter_map(|key| Some((key, section.positive(key, mistakes)?))).collect();
    let constants =
        Constants { source: section.note("source", mistakes), m: m?, r: r?, tc: tc?, pc: pc?, rhoc: rhoc?, optional };

    let Constants { m, r, tc, pc, rhoc, .. } = &constants;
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
    Some(constants)
}

pub fn range(top: &Section<'_>, constants: Option<&Constants>, mistakes: &mut Mistakes) -> Option<Range> {
    let section = top.section("range", &["source", "T", "p_max"], mistakes)?;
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
