//! The equations and their coefficients, as the file has them.

use gssd_codegen::internal::{Coefficient, Constants, Correlation, Formula, Number, Shape};
use maud::{Markup, html};

use super::Record;
use crate::notation::greek;

const RESIDUAL: [&str; 9] = ["b", "r", "t", "g", "l", "alpha", "beta", "epsilon", "gamma"];
/// The units of the single numbers of the critical enhancement and the ideal gas.
const UNITS: [(&str, &str); 9] = [
    ("xi0", "nm"),
    ("qD", "nm"),
    ("Tref", "K"),
    ("dh0", "kJ/kg"),
    ("ds0", "kJ/(kg*K)"),
    ("T0", "K"),
    ("p0", "MPa"),
    ("h0", "kJ/kg"),
    ("s0", "kJ/(kg*K)"),
];

fn with_unit<'n>((key, number): (&'n str, &'n Number)) -> (&'n str, &'n str, &'n Number) {
    let name = [("dh0", "Δh0"), ("ds0", "Δs0")].into_iter().find(|entry| entry.0 == key).map_or(key, |entry| entry.1);
    (name, UNITS.iter().find(|entry| entry.0 == key).map_or("", |entry| entry.1), number)
}

/// A row of a table of coefficients: its index, and its numbers by column.
type Row<'a> = (String, Vec<(&'a str, &'a Number)>);

impl Record<'_> {
    pub(super) fn heading(&self, title: &str, source: &str) -> Markup {
        html! { h3 { (title) @if !source.is_empty() { " " span.note { "— " (self.place(source)) } } } }
    }

    /// Leaves out those of `columns` that no row has.
    fn coefficients(&self, index: &str, columns: &[&str], rows: &[Row<'_>]) -> Markup {
        let cell =
            |row: &Row<'_>, column: &str| row.1.iter().find(|cell| cell.0 == column).map(|cell| self.number(cell.1));
        let columns: Vec<_> =
            columns.iter().filter(|column| rows.iter().any(|row| cell(row, column).is_some())).collect();
        html! {
            table.numbers {
                thead { tr { th { (index) } @for column in &columns { th { (greek(column)) } } } }
                @for row in rows {
                    tr { td { (row.0) } @for column in &columns { td { (cell(row, column).unwrap_or_default()) } } }
                }
            }
        }
    }

    /// Single numbers side by side, each under its name and unit.
    fn parameters<'n>(&self, entries: impl IntoIterator<Item = (&'n str, &'n str, &'n Number)>) -> Markup {
        let entries: Vec<_> = entries.into_iter().collect();
        html! {
            table.numbers {
                tr { @for (name, unit, _) in &entries { th { (greek(name)) br; span.note { (self.unit(unit)) "\u{a0}" } } } }
                tr { @for (_, _, number) in &entries { td { (self.number(number)) } } }
            }
        }
    }

    /// The cells of a formula's tables: those with one index, then those with two.
    fn cells(&self, cells: &[Coefficient]) -> Markup {
        let table = |count: usize, index: &str| {
            let (mut columns, mut rows) = (Vec::new(), std::collections::BTreeMap::<_, Vec<_>>::new());
            for cell in cells.iter().filter(|cell| cell.indices.len() == count) {
                if !columns.contains(&cell.name.as_str()) {
                    columns.push(&cell.name);
                }
                rows.entry(&cell.indices).or_default().push((cell.name.as_str(), &cell.number));
            }
            let shown = |indices: &[i64]| indices.iter().map(i64::to_string).collect::<Vec<_>>().join(", ");
            let rows: Vec<Row<'_>> = rows.into_iter().map(|(indices, row)| (shown(indices), row)).collect();
            html! { @if !rows.is_empty() { (self.coefficients(index, &columns, &rows)) } }
        };
        html! { (table(1, "i")) (table(2, "i, j")) }
    }

    fn extra(&self, extra: Option<&Formula>) -> Markup {
        html! {
            @if let Some(extra) = extra { p { (self.say("Added to it:", "К ней прибавляется:")) } pre { (self.formula(&extra.text)) } }
        }
    }

    fn correlation(&self, section: &Correlation) -> Markup {
        let title = match section.name {
            "viscosity" => self.say("Viscosity, µPa·s", "Вязкость, мкПа·с"),
            "conductivity" => self.say("Thermal conductivity, mW/(m·K)", "Теплопроводность, мВт/(м·К)"),
            "uncertainty" => self.say("Uncertainties, % (of h, kJ/kg)", "Неопределённости, % (для h — кДж/кг)"),
            "surface_tension" => self.say("Surface tension, mN/m", "Поверхностное натяжение, мН/м"),
            "melting" => self.say("Melting pressure, MPa", "Давление плавления, МПа"),
            name => name,
        };
        let limits = self.limits(section.t.as_ref(), section.p_max.as_ref());
        html! {
            (self.heading(title, &section.source))
            @if !limits.is_empty() { p { (self.say("Its own range: ", "Своя область применения: ")) (limits) "." } }
            pre { (self.formula(&section.formula.text)) }
            (self.cells(&section.coefficients))
            @if let Some(enhancement) = &section.enhancement {
                p { (self.say(
                    "The critical enhancement is added, with:",
                    "Прибавляется критическая составляющая с параметрами:",
                )) }
                (self.parameters(enhancement.all().map(with_unit)))
            }
        }
    }

    pub(super) fn equations(&self) -> Markup {
        let file = &self.findings.file;
        let constants = file.constants.all().into_iter().map(|(key, number)| (key, Constants::unit(key), number));
        let numbered = || (1_u32..).map(|index| index.to_string());
        let residual: Vec<Row<'_>> =
            numbered().zip(&file.residual.terms).map(|(j, term)| (j, term.numbers())).collect();
        let ideal =
            file.ideal.terms.iter().map(|term| {
                [("a", &term.a)].into_iter().chain(term.delta.iter().map(|delta| ("delta", delta))).collect()
            });
        let ideal: Vec<Row<'_>> = numbered().zip(ideal).collect();
        html! {
            h2 { (self.say("Equations", "Уравнения")) }
            (self.heading(self.say("Constants", "Постоянные"), &file.constants.source))
            (self.parameters(constants))
            (self.heading(
                self.say("Residual part of the Helmholtz energy", "Неидеальная составляющая свободной энергии"),
                &file.residual.source,
            ))
            p.formula {
                "f" sub { "r" } " = Σ b·ω" sup { "r" } "·θ" sup { "t" } "·exp(g·ω" sup { "l" } ")"
                @if file.residual.terms.iter().any(|term| matches!(term.shape, Shape::Gaussian { .. })) {
                    " + Σ b·ω" sup { "r" } "·θ" sup { "t" } "·exp(−α(ω − ε)² − β(θ − γ)²)"
                }
                ", \u{2003}ω = ρ/ρ" sub { "c" } ", θ = T" sub { "c" } "/T = 1/τ"
            }
            @if !residual.is_empty() { (self.coefficients("j", &RESIDUAL, &residual)) }
            @if !file.residual.z_terms.is_empty() {
                p { (self.say("Its terms are given by those of z:", "Её члены заданы через члены z:")) }
                p.formula { "z = 1 + Σ b" sub { "ij" } "·ω" sup { "i" } "/τ" sup { "j" } }
                (self.cells(&file.residual.z_terms))
            }
            (self.extra(file.residual.extra.as_ref()))
            (self.cells(&file.residual.coefficients))
            (self.heading(self.say("Ideal-gas part", "Идеально-газовая составляющая"), &file.ideal.source))
            @if let Some(given) = &file.ideal.heat_capacity {
                p { (self.say(
                    "It is the integral of this heat capacity, kJ/(kg·K), from the state T0, p0:",
                    "Она получена интегрированием этой теплоёмкости, кДж/(кг·К), от состояния T0, p0:",
                )) }
                pre { (self.formula(&given.cp0.text)) }
            } @else {
                p.formula {
                    "f" sub { "0" } " = ln ω + a" sub { "1" } " + a" sub { "2" } "·θ + a" sub { "3" }
                    "·ln θ + Σ" sub { "i ≥ 4" } " a·ln(1 − exp(−δ·θ))"
                }
                (self.coefficients("i", &["a", "delta"], &ideal))
            }
            (self.extra(file.ideal.extra.as_ref()))
            (self.cells(&file.ideal.coefficients))
            @if file.ideal.heat_capacity.is_none() { p { (self.say("Added to h and s:", "К h и s прибавляются:")) } }
            (self.parameters(file.ideal.parameters().into_iter().map(with_unit)))
            @for section in &file.correlations { (self.correlation(section)) }
        }
    }
}
