//! The section `[ideal]`: the ideal gas, either as the terms of f0, the standards' (2) and their Table А.3, or as its
//! heat capacity with h and s at one state.

use super::correlation::coefficients_of;
use super::vocabulary::Purpose;
use crate::formula::Formula;
use crate::mistake::Mistakes;
use crate::notation::{Coefficient, Number, Section, Text, table};

pub const KEYS: [&str; 11] = ["source", "dh0", "ds0", "terms", "extra", "coefficients", "cp0", "T0", "p0", "h0", "s0"];
/// The keys that fix the constants of integration of `cp0`, each with what it holds.
const STATED_STATE: [(&str, &str); 4] = [
    ("T0", "the temperature in K at which h0 and s0 are given"),
    ("p0", "the pressure in MPa at which s0 is given"),
    ("h0", "the ideal gas's enthalpy at T0, in kJ/kg"),
    ("s0", "the ideal gas's entropy at T0 and p0, in kJ/(kg·K)"),
];
/// Rows 1 to 3 of `terms` are a1 + a2·θ + a3·ln θ. Every later row is a Planck–Einstein term.
const LEADING_TERMS: i64 = 3;

/// The ideal-gas part of the Helmholtz energy. It has either `terms` or `heat_capacity`.
#[derive(Clone, Debug)]
pub struct Ideal {
    /// The equations and tables that it comes from.
    pub source: String,
    /// The rows of `terms`.
    pub terms: Vec<IdealTerm>,
    /// The heat capacity, from which f0 is found by integration.
    pub heat_capacity: Option<HeatCapacity>,
    /// A formula that is added to f0.
    pub extra: Option<Formula>,
    /// The table that `extra` and `cp0` refer to.
    pub coefficients: Vec<Coefficient>,
    /// Δh0, which is added to h, kJ/kg.
    pub dh0: Option<Number>,
    /// Δs0, which is added to s, kJ/(kg·K).
    pub ds0: Option<Number>,
}

/// One row of the ideal-gas table.
#[derive(Clone, Debug)]
pub struct IdealTerm {
    /// The coefficient.
    pub a: Number,
    /// δ of the term a·ln(1 − exp(−δ·θ)), from the fourth row on.
    pub delta: Option<Number>,
}

/// An ideal gas given by its isobaric heat capacity, and by its enthalpy and entropy at one state.
#[derive(Clone, Debug)]
pub struct HeatCapacity {
    /// cp0 in kJ/(kg·K), as a sum of powers of the temperature.
    pub cp0: Formula,
    /// The temperature of the stated state, K.
    pub t0: Number,
    /// Its pressure, MPa.
    pub p0: Number,
    /// The enthalpy there, kJ/kg.
    pub h0: Number,
    /// The entropy there, kJ/(kg·K).
    pub s0: Number,
}

impl Ideal {
    /// The single numbers that the section has, each with its key.
    pub fn parameters(&self) -> Vec<(&'static str, &Number)> {
        let offsets = [("dh0", &self.dh0), ("ds0", &self.ds0)];
        let offsets = offsets.into_iter().filter_map(|(key, number)| Some((key, number.as_ref()?)));
        let state = self.heat_capacity.iter();
        offsets.chain(state.flat_map(|at| [("T0", &at.t0), ("p0", &at.p0), ("h0", &at.h0), ("s0", &at.s0)])).collect()
    }
}

pub fn read(top: &Section<'_>, mistakes: &mut Mistakes) -> Option<Ideal> {
    let section = top.section("ideal", &KEYS, mistakes)?;
    check_choice_of_keys(&section, mistakes);
    let terms = section.text("terms", mistakes).map(|text| terms(&text, mistakes)).unwrap_or_default();
    let coefficients = coefficients_of(&section, mistakes);
    let [extra, cp0] = [("extra", Purpose::IdealExtra), ("cp0", Purpose::IdealHeatCapacity)].map(|(key, purpose)| {
        section.text(key, mistakes).map(|text| Formula::parse(&text, Some(purpose.result()), mistakes))
    });
    let [t0, p0] = ["T0", "p0"].map(|key| section.positive(key, mistakes));
    let [h0, s0, dh0, ds0] = ["h0", "s0", "dh0", "ds0"].map(|key| section.number(key, mistakes));
    let heat_capacity = || Some(HeatCapacity { cp0: cp0?, t0: t0?, p0: p0?, h0: h0?, s0: s0? });
    let source = section.note("source", mistakes);
    Some(Ideal { source, terms, heat_capacity: heat_capacity(), extra, coefficients: coefficients?, dh0, ds0 })
}

/// Checks that the section has all the keys of one of its two forms, and none of the other's.
fn check_choice_of_keys(section: &Section<'_>, mistakes: &mut Mistakes) {
    if section.has("cp0") {
        section.require(&STATED_STATE, mistakes);
        if section.has("terms") {
            let expected = "each gives the whole ideal gas: keep one of the two";
            mistakes.add(&section.span, "[ideal] has both `terms` and `cp0`", expected);
        }
        return;
    }
    let required = [
        ("terms", "the table of terms; or give the heat capacity, as `cp0`"),
        ("dh0", "Δh0 in kJ/kg, or 0"),
        ("ds0", "Δs0 in kJ/(kg·K), or 0"),
    ];
    section.require(&required, mistakes);
    if let Some((key, _)) = STATED_STATE.iter().find(|(key, _)| section.has(key)) {
        let expected = "with `terms`, what is added to h and s goes in `dh0` and `ds0`";
        mistakes.add(&section.span, format!("[ideal] has `{key}`, which goes only with `cp0`"), expected);
    }
    if section.has("coefficients") && !section.has("extra") {
        let expected = "`coefficients` are for the formulas `cp0` and `extra`";
        mistakes.add(&section.span, "[ideal] has coefficients that nothing uses", expected);
    }
}

fn terms(text: &Text, mistakes: &mut Mistakes) -> Vec<IdealTerm> {
    let (title, before) = ("the ideal-gas terms", mistakes.count());
    let (mut terms, mut previous) = (Vec::new(), Some(0));
    for mut block in table::parse(text, title, mistakes) {
        // The standards print the coefficient as α and, now and then, the index as k or j.
        for name in &mut block.columns {
            *name = match name.as_str() {
                "alpha" => "a".to_owned(),
                "k" | "j" => "i".to_owned(),
                _ => continue,
            };
        }
        if !block.expect(title, &["i", "a", "delta"], &["i", "a"], mistakes) {
            previous = None;
            continue;
        }
        for row in &block.rows {
            let index = block.index(row, "i", &mut previous, mistakes);
            let (Some(index), true) = (index, block.fits(row, &["delta"], mistakes)) else { continue };
            let a = block.number(row, "a", mistakes);
            let delta = if index > LEADING_TERMS {
                block.number(row, "delta", mistakes)
            } else {
                let typed = block.cell(row, "delta").and_then(|cell| cell.number(mistakes));
                if let Some(delta) = typed.filter(|delta| delta.value != 0.0) {
                    let expected = "expected 0 or `-`: the first three terms are a1 + a2·θ + a3·ln θ";
                    mistakes.add(&delta.span, format!("term {index} has no `delta`"), expected);
                }
                None
            };
            if let Some(delta) = delta.as_ref().filter(|delta| delta.value <= 0.0) {
                let expected = "expected a number over zero: the term is a·ln(1 − exp(−δ·θ))";
                mistakes.add(&delta.span, "`delta` is not positive", expected);
            }
            terms.extend(a.map(|a| IdealTerm { a, delta }));
        }
    }
    if terms.len() < LEADING_TERMS as usize && mistakes.count() == before {
        let expected = "expected a1, a2 and a3, then one row for each further term";
        mistakes.add(&text.span, "the ideal-gas terms have under three rows", expected);
    }
    terms
}
