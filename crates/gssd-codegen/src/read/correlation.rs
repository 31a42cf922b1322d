//! The sections that consist of a formula and its coefficients: the transport properties, the surface tension, the
//! uncertainties, the melting line, and the dew and bubble lines of a pseudo-pure fluid.

use gssd_text::say;

use super::vocabulary::Purpose;
use crate::formula::Formula;
use crate::mistake::Mistakes;
use crate::notation::{Coefficient, Dimension, Number, Section, coefficients};

/// A formula with its coefficients.
#[derive(Clone, Debug)]
pub struct Correlation {
    pub(crate) purpose: Purpose,
    /// The section's name.
    pub name: &'static str,
    /// The equations and tables that it comes from.
    pub source: String,
    /// The formula.
    pub formula: Formula,
    /// The cells of its tables.
    pub coefficients: Vec<Coefficient>,
    /// Its own lowest and highest temperatures, K.
    pub t: Option<[Number; 2]>,
    /// Its own highest pressure, MPa.
    pub p_max: Option<Number>,
    /// For conductivity, the parameters of the critical enhancement, if the file has them.
    pub enhancement: Option<Enhancement>,
    /// For melting, whether the formula only bounds the states that are known to be fluid.
    pub bound_only: bool,
    /// For a pseudo-pure fluid, the highest temperature at which it has two phases, K.
    pub t_max: Option<Number>,
}

/// A formula that the program integrates into the Helmholtz energy: `p` or `z` in `[residual]`, `cp0` or `cv0` in `[ideal]`.
#[derive(Clone, Debug)]
pub struct Integrand {
    pub(crate) purpose: Purpose,
    /// The formula.
    pub formula: Formula,
    /// The size of each unit that it is written in, where that is not the standards' unit.
    pub units: Vec<Number>,
}

impl Integrand {
    /// Its key, which is also the name of its result.
    pub fn key(&self) -> &'static str {
        self.purpose.result()
    }

    /// Reads the one of two `purposes` that `section` has. Its `units` may be of `dimensions`.
    pub(super) fn read(
        section: &Section<'_>,
        purposes: [Purpose; 2],
        dimensions: &[Dimension],
        mistakes: &mut Mistakes,
    ) -> Option<Self> {
        let [first, second] = purposes.map(Purpose::result);
        let Some(purpose) = purposes.into_iter().find(|purpose| section.has(purpose.result())) else {
            if section.has("units") {
                let what = say!(
                    "`units` goes only with `{first}` or `{second}`",
                    "`units` пишут только вместе с `{first}` или `{second}`"
                );
                mistakes.add(
                    &section.span,
                    what,
                    say!(
                        "a single number, or a column, has its own unit",
                        "у отдельного числа или столбца своя единица"
                    ),
                );
            }
            return None;
        };
        if section.has(first) && section.has(second) {
            let what =
                say!("this section has both `{first}` and `{second}`", "в этом разделе есть и `{first}`, и `{second}`");
            mistakes.add(&section.span, what, say!("keep one of the two", "оставьте одно из двух"));
        }
        let formula = Formula::parse(&section.text(purpose.result(), mistakes)?, Some(purpose.result()), mistakes);
        Some(Self { purpose, formula, units: section.units(dimensions, mistakes) })
    }
}

/// The parameters of the critical enhancement of conductivity, the standards' (35)–(40).
#[derive(Clone, Debug)]
pub struct Enhancement {
    /// ξ₀, the amplitude of the correlation length, nm.
    pub xi0: Number,
    /// Γ, the amplitude of the susceptibility.
    pub big_gamma: Number,
    /// q_D, the cut-off, as a length in nm.
    pub q_d: Number,
    /// T_ref, a temperature at which the enhancement has died out, K.
    pub t_ref: Number,
    /// R₀, a universal ratio of amplitudes.
    pub r0: Number,
    /// k_B, Boltzmann's constant in the unit that gives λ in mW/(m·K).
    pub k_b: Number,
    /// ν, the critical exponent of the correlation length.
    pub nu: Number,
    /// γ, the critical exponent of the susceptibility.
    pub gamma: Number,
}

impl Enhancement {
    pub(super) const KEYS: [&str; 8] = ["xi0", "Gamma", "qD", "Tref", "R0", "kB", "nu", "gamma"];

    /// Every parameter, with its key.
    pub fn all(&self) -> [(&'static str, &Number); 8] {
        [
            ("xi0", &self.xi0),
            ("Gamma", &self.big_gamma),
            ("qD", &self.q_d),
            ("Tref", &self.t_ref),
            ("R0", &self.r0),
            ("kB", &self.k_b),
            ("nu", &self.nu),
            ("gamma", &self.gamma),
        ]
    }

    fn read(top: &Section<'_>, conductivity: &Section<'_>, mistakes: &mut Mistakes) -> Option<Self> {
        let keys: Vec<&str> = Self::KEYS.into_iter().chain(["source"]).collect();
        let section = conductivity.section("conductivity.enhancement", &keys, mistakes)?;
        section.require(
            &Self::KEYS
                .map(|key| (key, say!("a parameter of the critical enhancement", "параметр критической составляющей"))),
            mistakes,
        );
        section.note("source", mistakes);
        if !top.has("viscosity") {
            mistakes.add(
                &section.span,
                say!("the critical enhancement needs the viscosity", "для критической составляющей нужна вязкость"),
                say!("add a [viscosity] section", "добавьте раздел [viscosity]"),
            );
        }
        let [xi0, big_gamma, q_d, t_ref, r0, k_b, nu, gamma] = Self::KEYS.map(|key| {
            let dimension = match key {
                "xi0" | "qD" => Dimension::Length,
                "Tref" => Dimension::Temperature,
                _ => Dimension::Ratio,
            };
            section.positive(key, dimension, mistakes)
        });
        Some(Self {
            xi0: xi0?,
            big_gamma: big_gamma?,
            q_d: q_d?,
            t_ref: t_ref?,
            r0: r0?,
            k_b: k_b?,
            nu: nu?,
            gamma: gamma?,
        })
    }
}

/// The keys that the section for `purpose` can have.
pub fn keys(purpose: Purpose) -> &'static [&'static str] {
    match purpose {
        Purpose::Conductivity => &["source", "formula", "coefficients", "T", "p_max", "enhancement"],
        Purpose::Viscosity => &["source", "formula", "coefficients", "T", "p_max"],
        Purpose::Melting => &["source", "formula", "coefficients", "bound_only"],
        Purpose::PhaseLines => &["source", "formula", "coefficients", "T_max"],
        _ => &["source", "formula", "coefficients"],
    }
}

/// The `coefficients` of `section`; `None` if the table has a mistake. The section's formulas are then not checked,
/// since each of their references to the table would be one more, false, mistake.
pub fn coefficients_of(section: &Section<'_>, mistakes: &mut Mistakes) -> Option<Vec<Coefficient>> {
    let before = mistakes.count();
    let cells = section.text("coefficients", mistakes).map(|text| coefficients::read(&text, mistakes));
    (mistakes.count() == before).then(|| cells.unwrap_or_default())
}

/// Reads the section for `purpose`, if the file has it.
pub fn read(top: &Section<'_>, purpose: Purpose, mistakes: &mut Mistakes) -> Option<Correlation> {
    let name = purpose.section();
    let section = top.section(name, keys(purpose), mistakes)?;
    section.require(&[("formula", say!("lines of `name = expression`", "строки вида `имя = выражение`"))], mistakes);
    let coefficients = coefficients_of(&section, mistakes);
    let formula = section.text("formula", mistakes).map(|text| Formula::parse(&text, None, mistakes));
    let (t, p_max) = (section.interval("T", mistakes), section.positive("p_max", Dimension::Pressure, mistakes));
    if purpose == Purpose::PhaseLines {
        section.require(
            &[(
                "T_max",
                say!(
                    "the temperature at which the dew and bubble lines end",
                    "температура, при которой кончаются линии росы и кипения"
                ),
            )],
            mistakes,
        );
    }
    let t_max = section.positive("T_max", Dimension::Temperature, mistakes);
    let (source, enhancement) = (section.note("source", mistakes), Enhancement::read(top, &section, mistakes));
    let bound_only = section.flag("bound_only", mistakes).unwrap_or(false);
    Some(Correlation {
        purpose,
        name,
        source,
        formula: formula?,
        coefficients: coefficients?,
        t,
        p_max,
        enhancement,
        bound_only,
        t_max,
    })
}
