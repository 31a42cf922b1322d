//! The section `[ideal]`, from CoolProp's `alpha0`.
//!
//! CoolProp builds f0 from parts of many types, some of them given by their share of cp0. Each part is brought to the
//! form a1 + a2·θ + a3·ln θ + Σ a·ln(1 − exp(−δ·θ)). What doesn't fit that form goes into `extra`.

use crate::formula::Formula;
use crate::header::Constants;
use crate::json::{Fault, Node};
use crate::text::{self, number};

/// f0 − ln ω, as it is collected.
#[derive(Default)]
struct Ideal {
    a1: f64,
    a2: f64,
    a3: f64,
    /// a and δ of each term a·ln(1 − exp(−δ·θ)).
    planck: Vec<[f64; 2]>,
    /// n and t of each term n·θ^t.
    powers: Vec<[f64; 2]>,
    /// n, c, d and t of each term n·ln(c + d·exp(t·θ)).
    logarithms: Vec<[f64; 4]>,
    /// The coefficient of θ·ln θ.
    theta_ln_theta: f64,
    /// The constant, and the coefficient of θ, with which CoolProp moves the zero of s and of h.
    offset: [f64; 2],
}

impl Ideal {
    /// Adds the part of f0 whose share of cp0/R is c·T^t, and whose h and s are zero at `t0`. T is `tc`/θ.
    fn add_heat_capacity(&mut self, c: f64, t: f64, t0: f64, tc: f64) {
        let theta0 = tc / t0;
        if t == 0.0 {
            // c·(1 − θ/θ0 + ln(θ/θ0)).
            self.a1 += c * (1.0 - theta0.ln());
            self.a2 -= c / theta0;
            self.a3 += c;
        } else if t == -1.0 {
            // (c/Tc)·(θ·ln(θ0/θ) + θ − θ0).
            self.a1 -= c / t0;
            self.a2 += c / tc * (theta0.ln() + 1.0);
            self.theta_ln_theta -= c / tc;
        } else {
            // c·(T0^t/t − T0^(t + 1)/((t + 1)·T) − T^t/(t·(t + 1))).
            self.a1 += c * t0.powf(t) / t;
            self.a2 -= c * t0.powf(t + 1.0) / (tc * (t + 1.0));
            self.powers.push([-c * tc.powf(t) / (t * (t + 1.0)), -t]);
        }
    }

    /// Adds n·ln(c + d·exp(t·θ)).
    fn add_logarithm(&mut self, [n, c, d, t]: [f64; 4]) {
        match (c, d) {
            _ if n == 0.0 => {}
            (1.0, -1.0) if t < 0.0 => self.planck.push([n, -t]),
            _ => self.logarithms.push([n, c, d, t]),
        }
    }

    fn add(&mut self, part: &Node<'_>) -> Result<(), Fault> {
        let (kind, mut without_effect): (_, &[&str]) = (part.get("type")?.as_text()?, &[]);
        match kind.strip_prefix("IdealGasHelmholtz").unwrap_or("") {
            "Lead" => (self.a1, self.a2) = (self.a1 + part.number("a1")?, self.a2 + part.number("a2")?),
            "LogTau" => self.a3 += part.number("a")?,
            "EnthalpyEntropyOffset" => {
                self.offset = [self.offset[0] + part.number("a1")?, self.offset[1] + part.number("a2")?];
            }
            "Power" => self.powers.extend(part.rows(["n", "t"])?),
            "PlanckEinstein" => {
                part.rows(["n", "t"])?.into_iter().for_each(|[n, t]| self.add_logarithm([n, 1.0, -1.0, -t]));
            }
            "PlanckEinsteinFunctionT" => {
                without_effect = &["R", "T0"];
                let tc = part.positive("Tcrit")?;
                part.rows(["n", "v"])?.into_iter().for_each(|[n, v]| self.add_logarithm([n, 1.0, -1.0, -v / tc]));
            }
            "PlanckEinsteinGeneralized" => {
                part.rows(["n", "c", "d", "t"])?.into_iter().for_each(|row| self.add_logarithm(row));
            }
            "CP0Constant" => {
                self.add_heat_capacity(part.number("cp_over_R")?, 0.0, part.positive("T0")?, part.positive("Tc")?);
            }
            "CP0PolyT" => {
                without_effect = &["R"];
                let (t0, tc) = (part.positive("T0")?, part.positive("Tc")?);
                part.rows(["c", "t"])?.into_iter().for_each(|[c, t]| self.add_heat_capacity(c, t, t0, tc));
            }
            // cp0/R = A + B·[(C/T)/sinh(C/T)]² + D·[(E/T)/cosh(E/T)]².
            "CP0AlyLee" => {
                let (list, tc) = (part.get("c")?, part.positive("Tc")?);
                let [a, b, c, d, e] = list.as_numbers()?[..] else { return Err(list.fault("expected five numbers")) };
                self.add_heat_capacity(a, 0.0, part.positive("T0")?, tc);
                self.add_logarithm([b, 1.0, -1.0, -2.0 * c / tc]);
                self.add_logarithm([-d, 1.0, 1.0, -2.0 * e / tc]);
            }
            _ => return Err(part.fault(format!("terms of the type `{}` can't be imported", text::short(kind)))),
        }
        part.expect_all_read(without_effect)
    }

    fn terms(&self) -> String {
        let leading = [self.a1, self.a2, self.a3].map(|a| vec![number(a)]);
        let rows = leading.into_iter().chain(self.planck.iter().map(|row| row.map(number).to_vec()));
        let numbered = (1_usize..).zip(rows).map(|(i, row)| [vec![i.to_string()], row].concat());
        text::block("terms", &text::table(&[text::header("i a delta")].into_iter().chain(numbered).collect::<Vec<_>>()))
    }

    /// The keys `extra` and `coefficients`, or nothing if every part has a place in `terms`.
    fn extra(&self, constants: &Constants) -> String {
        let (mut formula, mut parts) = (Formula::new(constants), Vec::new());
        if !self.powers.is_empty() {
            let [n, t] = formula.columns(["n", "t"], &self.powers);
            parts.push(format!("sum(i = 0..{}, {n}[i] * theta^{t}[i])", self.powers.len() - 1));
        }
        if !self.logarithms.is_empty() {
            let [m, c, d, v] = formula.columns(["m", "c", "d", "v"], &self.logarithms);
            let last = self.logarithms.len() - 1;
            parts.push(format!("sum(i = 0..{last}, {m}[i] * ln({c}[i] + {d}[i] * exp({v}[i] * theta)))"));
        }
        if self.theta_ln_theta != 0.0 {
            parts.push(format!("{} * theta * ln(theta)", number(self.theta_ln_theta)));
        }
        if parts.is_empty() { String::new() } else { formula.finish("extra", "extra", &parts.join("\n    + ")) }
    }
}

pub fn section(equation: &Node<'_>, constants: &Constants) -> Result<String, Fault> {
    let (parts, mut ideal) = (equation.get("alpha0")?, Ideal::default());
    let items = parts.items()?;
    // The lead term brings the ln ω, which a substance file always has exactly once.
    if items.iter().filter(|part| part.text("type") == "IdealGasHelmholtzLead").count() != 1 {
        return Err(parts.fault("expected exactly one part of the type `IdealGasHelmholtzLead`"));
    }
    if let Some(factor) = equation.find("alpha0_prefactor")
        && factor.as_number()? != 1.0
    {
        let why = "only 1 can be imported. CoolProp multiplies the ideal gas's ln ρ by this factor too, and its entropy \
                   then doesn't fit its pressure";
        return Err(factor.fault(why));
    }
    items.iter().try_for_each(|part| ideal.add(part))?;
    let [of_s, of_h] = ideal.offset;
    let (dh0, ds0) = (number(of_h * constants.r * constants.tc), number(-of_s * constants.r));
    let source = Some(equation.text("BibTeX_CP0")).filter(|key| !key.is_empty()).unwrap_or(equation.text("BibTeX_EOS"));
    Ok(format!(
        "{}dh0 = {dh0}\nds0 = {ds0}\n{}{}",
        text::section("ideal", source),
        ideal.terms(),
        ideal.extra(constants)
    ))
}
