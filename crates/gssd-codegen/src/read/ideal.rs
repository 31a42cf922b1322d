//! The section `[ideal]`: the ideal gas, either as the terms of f0, the standards' (2) and their Table А.3, or as its
//! heat capacity. The section also fixes the zero of h and s.

use gssd_text::say;

use super::correlation::{Integrand, coefficients_of};
use super::ideal_terms::{self, IdealTerm, Offsets};
use super::vocabulary::Purpose;
use super::zero::{self, Zero};
use crate::formula::Formula;
use crate::mistake::{Mistakes, Span};
use crate::notation::{Coefficient, Dimension, Number, Section};

pub const KEYS: [&str; 15] = [
    "source",
    "dh0",
    "ds0",
    "terms",
    "extra",
    "coefficients",
    "cp0",
    "cv0",
    "planck_einstein",
    "units",
    "T0",
    "p0",
    "h0",
    "s0",
    "zero",
];

/// The ideal-gas part of the Helmholtz energy. It has either `terms` or `heat_capacity`.
#[derive(Clone, Debug)]
pub struct Ideal {
    /// The equations and tables that it comes from.
    pub source: String,
    /// The rows of `terms`; or with a heat capacity, those of `planck_einstein`.
    pub terms: Vec<IdealTerm>,
    /// The formula `cp0` or `cv0`, from which f0 is found by integration.
    pub heat_capacity: Option<Integrand>,
    /// The state from which the heat capacity is integrated. A file that has a `zero` needs none.
    pub stated: Option<StatedState>,
    /// A formula that is added to f0.
    pub extra: Option<Formula>,
    /// The table that the formulas refer to.
    pub coefficients: Vec<Coefficient>,
    /// Δh0, which is added to h, kJ/kg.
    pub dh0: Option<Number>,
    /// Δs0, which is added to s, kJ/(kg·K).
    pub ds0: Option<Number>,
    /// A state of the real fluid that fixes h and s, whatever the other keys would make them.
    pub zero: Option<Zero>,
    /// Where the section's header is.
    pub span: Span,
}

/// A state of the ideal gas, with its enthalpy and entropy.
#[derive(Clone, Debug)]
pub struct StatedState {
    /// The temperature, K.
    pub t0: Number,
    /// The pressure, MPa.
    pub p0: Number,
    /// The enthalpy there, kJ/kg.
    pub h0: Number,
    /// The entropy there, kJ/(kg·K).
    pub s0: Number,
}

impl Ideal {
    /// The single numbers that the section has, each with its key. All of them only move the zero of h and s.
    pub fn parameters(&self) -> Vec<(&'static str, &Number)> {
        let offsets = [("dh0", &self.dh0), ("ds0", &self.ds0)];
        let offsets = offsets.into_iter().filter_map(|(key, number)| Some((key, number.as_ref()?)));
        let state = self.stated.iter();
        offsets.chain(state.flat_map(|at| [("T0", &at.t0), ("p0", &at.p0), ("h0", &at.h0), ("s0", &at.s0)])).collect()
    }

    /// The numbers that do nothing but move the zero of h and s: the parameters, a1 and a2.
    pub(crate) fn setters_of_zero(&self) -> Vec<&Number> {
        self.parameters().into_iter().map(|entry| entry.1).chain(self.leading_terms().take(2)).collect()
    }

    /// a1, a2 and a3 of f0, which a file with a heat capacity doesn't have.
    pub(crate) fn leading_terms(&self) -> impl Iterator<Item = &Number> {
        self.terms.iter().take_while(|term| term.delta.is_none()).map(|term| &term.a)
    }
}

pub fn read(top: &Section<'_>, mistakes: &mut Mistakes) -> Option<Ideal> {
    let section = top.section("ideal", &KEYS, mistakes)?;
    let heat_capacity =
        Integrand::read(&section, [Purpose::IdealCp, Purpose::IdealCv], &[Dimension::Entropy], mistakes);
    let key = ["cp0", "cv0"].into_iter().find(|key| section.has(key));
    check_choice_of_keys(&section, key, mistakes);
    let before = mistakes.count();
    let table = section.text(if key.is_some() { "planck_einstein" } else { "terms" }, mistakes);
    let (terms, in_footer) =
        table.map(|text| ideal_terms::read(&text, key.is_none(), &section.converter, mistakes)).unwrap_or_default();
    // A faulty table may have had the offsets in its footer.
    let needs_offsets = key.is_none() && !section.has("zero") && mistakes.count() == before;
    let [dh0, ds0] = offsets(&section, in_footer, needs_offsets, mistakes);

    let coefficients = coefficients_of(&section, mistakes);
    let extra =
        section.text("extra", mistakes).map(|text| Formula::parse(&text, Some(Purpose::IdealExtra.result()), mistakes));
    let (stated, zero) = (stated_state(&section, mistakes), zero::read(&section, mistakes));
    for offset in [&dh0, &ds0].into_iter().flatten().filter(|offset| zero.is_some() && offset.value != 0.0) {
        let what = say!(
            "`zero` fixes h and s, so nothing can be added to them",
            "`zero` задаёт начало отсчёта h и s, и прибавить к ним ничего нельзя"
        );
        mistakes.add(&offset.span, what, say!("remove this number, or `zero`", "удалите это число или `zero`"));
    }
    let source = section.note("source", mistakes);
    Some(Ideal {
        source,
        terms,
        heat_capacity,
        stated,
        extra,
        coefficients: coefficients?,
        dh0,
        ds0,
        zero,
        span: section.span,
    })
}

fn stated_state(section: &Section<'_>, mistakes: &mut Mistakes) -> Option<StatedState> {
    let (t0, p0) = (
        section.positive("T0", Dimension::Temperature, mistakes),
        section.positive("p0", Dimension::Pressure, mistakes),
    );
    let (h0, s0) =
        (section.number("h0", Dimension::Energy, mistakes), section.number("s0", Dimension::Entropy, mistakes));
    Some(StatedState { t0: t0?, p0: p0?, h0: h0?, s0: s0? })
}

/// Δh0 and Δs0, each from its key or from the footer of the table. If they are `needed`, one that is absent is a mistake.
fn offsets(section: &Section<'_>, [dh0, ds0]: Offsets, needed: bool, mistakes: &mut Mistakes) -> Offsets {
    let keys = [
        ("dh0", Dimension::Energy, dh0, say!("Δh0 in kJ/kg, or 0", "Δh0 в кДж/кг или 0")),
        ("ds0", Dimension::Entropy, ds0, say!("Δs0 in kJ/(kg·K), or 0", "Δs0 в кДж/(кг·К) или 0")),
    ];
    keys.map(|(key, dimension, in_footer, description)| {
        // The template's empty quotes may stay where the footer, or `zero`, does the key's work.
        let is_settled = in_footer.is_some() || section.has("zero");
        let typed = (!(is_settled && section.is_blank(key))).then(|| section.number(key, dimension, mistakes)).flatten();
        match (&typed, &in_footer) {
            (Some(typed), Some(in_footer)) if typed.value != in_footer.value => {
                let what = say!("`{key}` differs from the footer of the table, which has {other}", "`{key}` расходится с последней строкой таблицы, где стоит {other}"; other = in_footer.text);
                mistakes.add(&typed.span, what, say!("keep one of the two", "оставьте одно из двух"));
            }
            (None, None) if needed => section.require(&[(key, description)], mistakes),
            _ => {}
        }
        typed.or(in_footer)
    })
}

/// Checks that the section has all the keys of one of its two forms, and none of the other's. `heat_capacity` is the
/// key of its formula for that, if it has one.
fn check_choice_of_keys(section: &Section<'_>, heat_capacity: Option<&str>, mistakes: &mut Mistakes) {
    let stated = [
        (
            "T0",
            say!(
                "the temperature in K at which h0 and s0 are given; or give `zero` in place of all four",
                "температура в К, при которой заданы h0 и s0; либо задайте `zero` вместо всех четырёх"
            ),
        ),
        ("p0", say!("the pressure in MPa at which s0 is given", "давление в МПа, при котором задана s0")),
        ("h0", say!("the ideal gas's enthalpy at T0, in kJ/kg", "энтальпия идеального газа при T0, кДж/кг")),
        (
            "s0",
            say!(
                "the ideal gas's entropy at T0 and p0, in kJ/(kg·K)",
                "энтропия идеального газа при T0 и p0, кДж/(кг·К)"
            ),
        ),
    ];
    let of_stated = stated.iter().map(|(key, _)| *key).find(|key| section.has(key));
    if let Some(key) = heat_capacity {
        if !section.has("zero") || of_stated.is_some() {
            section.require(&stated, mistakes);
        }
        if section.has("terms") {
            let what = say!("[ideal] has both `terms` and `{key}`", "в [ideal] есть и `terms`, и `{key}`");
            let expected = say!(
                "each gives the whole ideal gas: keep one of the two. A heat capacity's own table is `planck_einstein`",
                "каждый задаёт идеальный газ целиком: оставьте один. Таблица при теплоёмкости называется `planck_einstein`"
            );
            mistakes.add(&section.span, what, expected);
        }
        return;
    }
    let terms = say!(
        "the table of terms; or give the heat capacity, as `cp0` or `cv0`",
        "таблица членов; либо задайте теплоёмкость, `cp0` или `cv0`"
    );
    section.require(&[("terms", terms)], mistakes);
    if let Some(key) = of_stated.or(Some("planck_einstein").filter(|key| section.has(key))) {
        let what = say!(
            "[ideal] has `{key}`, which goes only with `cp0` or `cv0`",
            "в [ideal] есть `{key}`, а это пишут только вместе с `cp0` или `cv0`"
        );
        let expected = say!(
            "`terms` holds every term, and `dh0` and `ds0`, or `zero`, fix h and s",
            "все члены стоят в `terms`, а начало отсчёта h и s задают `dh0` и `ds0` или `zero`"
        );
        mistakes.add(&section.span, what, expected);
    }
    if section.has("coefficients") && !section.has("extra") {
        let what = say!(
            "[ideal] has coefficients that nothing uses",
            "в [ideal] есть коэффициенты, которые нигде не используются"
        );
        mistakes.add(
            &section.span,
            what,
            say!(
                "`coefficients` are for the formulas `cp0`, `cv0` and `extra`",
                "`coefficients` нужны формулам `cp0`, `cv0` и `extra`"
            ),
        );
    }
}
