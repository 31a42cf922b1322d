//! The equations and their coefficients, as the file has them.

use gssd_codegen::internal::{Coefficient, Correlation, Formula, Ideal, Integrand, Number, Shape};
use maud::{Markup, html};

use super::Record;
use crate::notation::greek;

const RESIDUAL: [&str; 9] = ["b", "r", "t", "g", "l", "alpha", "beta", "epsilon", "gamma"];

/// A row of a table of coefficients: its index, and its numbers by column.
type Row<'a> = (String, Vec<(&'a str, &'a Number)>);

impl Record<'_> {
    pub(super) fn heading(&self, title: &str, source: &str) -> Markup {
        html! { h3 { (title) @if !source.is_empty() { " " span.note { "— " (self.place(source)) } } } }
    }

    /// Leaves out those of `columns` that no row has.
    fn coefficients(&self, index: &str, columns: &[&str], rows: &[Row<'_>]) -> Markup {
        let cell = |row: &Row<'_>, column: &str| row.1.iter().find(|cell| cell.0 == column).map(|cell| cell.1.clone());
        let with_first = |column: &&str| Some((column.to_string(), rows.iter().find_map(|row| cell(row, column))?));
        let columns: Vec<_> = columns.iter().filter_map(with_first).collect();
        html! {
            table.numbers {
                thead { tr { th { (index) } @for (name, first) in &columns { th { (self.with_unit(&greek(name), first)) } } } }
                @for row in rows {
                    tr {
                        td { (row.0) }
                        @for (name, first) in &columns {
                            td { @if let Some(number) = cell(row, name) { (self.in_column(&number, first)) } }
                        }
                    }
                }
            }
        }
    }

    /// Single numbers side by side, each under its name and unit.
    fn parameters<'n>(&self, entries: impl IntoIterator<Item = (&'n str, &'n Number)>) -> Markup {
        let name = |key| greek(key).replace("dh0", "Δh0").replace("ds0", "Δs0");
        let entries: Vec<_> = entries.into_iter().map(|(key, number)| (name(key), number)).collect();
        html! {
            table.numbers {
                tr { @for (name, number) in &entries { th { (name) br; span.note { (self.unit(number.unit.name)) "\u{a0}" } } } }
                tr { @for (_, number) in &entries { td { (self.number(number)) } } }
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
            "pseudo_pure" => self.say("Dew and bubble pressures, MPa", "Давления росы и кипения, МПа"),
            name => name,
        };
        let limits = self.limits(section.t.as_ref(), section.p_max.as_ref());
        html! {
            (self.heading(title, &section.source))
            @if !limits.is_empty() { p { (self.say("Its own range: ", "Своя область применения: ")) (limits) "." } }
            pre { (self.formula(&section.formula.text)) }
            (self.cells(&section.coefficients))
            @if let Some(t_max) = &section.t_max { (self.parameters([("T_max", t_max)])) }
            @if let Some(enhancement) = &section.enhancement {
                p { (self.say(
                    "The critical enhancement is added, with:",
                    "Прибавляется критическая составляющая с параметрами:",
                )) }
                (self.parameters(enhancement.all()))
            }
        }
    }

    /// A formula that the program integrates, under the words that lead to it.
    fn integrand(&self, lead: &str, given: &Integrand) -> Markup {
        let units: Vec<_> = given.units.iter().map(|size| self.unit(size.unit.name)).collect();
        html! {
            p { (lead) " " (given.key()) @if !units.is_empty() { " (" (units.join(", ")) ")" } ":" }
            pre { (self.formula(&given.formula.text)) }
        }
    }

    fn ideal(&self, ideal: &Ideal) -> Markup {
        let rows = ideal.terms.iter().map(|term| {
            let delta = term.delta.iter().map(|delta| ("delta", delta));
            (term.index.to_string(), [("a", &term.a)].into_iter().chain(delta).collect())
        });
        let rows: Vec<Row<'_>> = rows.collect();
        html! {
            (self.heading(self.say("Ideal-gas part", "Идеально-газовая составляющая"), &ideal.source))
            @if let Some(given) = &ideal.heat_capacity {
                (self.integrand(self.say("It is the integral of the heat capacity", "Она получена интегрированием теплоёмкости"), given))
                @if !rows.is_empty() { p.formula { "+ R·Σ a·x²·exp(x)/(exp(x) − 1)², \u{2003}x = δ·θ" } }
            } @else {
                p.formula {
                    "f" sub { "0" } " = ln ω + a" sub { "1" } " + a" sub { "2" } "·θ + a" sub { "3" }
                    "·ln θ + Σ" sub { "i ≥ 4" } " a·ln(1 − exp(−δ·θ))"
                }
            }
            @if !rows.is_empty() { (self.coefficients("i", &["a", "delta"], &rows)) }
            @if ideal.terms.iter().flat_map(|term| &term.delta).any(|delta| !delta.unit.name.is_empty()) {
                p.note { (self.say(
                    "A δ that has a unit is taken in kelvins, and divided by Tc.",
                    "δ, заданное с единицей, берётся в кельвинах и делится на Tc.",
                )) }
            }
            (self.extra(ideal.extra.as_ref()))
            (self.cells(&ideal.coefficients))
            p { (self.say("The zero of h and s:", "Начало отсчёта h и s:")) " " (ideal.zero.as_ref().and_then(|zero| zero.name).unwrap_or("")) }
            @match &ideal.zero {
                Some(zero) if zero.name.is_some() => {}
                Some(zero) => (self.parameters(zero.numbers.iter().map(|(key, number)| (*key, number)))),
                None => (self.parameters(ideal.parameters())),
            }
        }
    }

    pub(super) fn equations(&self) -> Markup {
        let file = &self.findings.file;
        let numbered = || (1_u32..).map(|index| index.to_string());
        let residual: Vec<Row<'_>> =
            numbered().zip(&file.residual.terms).map(|(j, term)| (j, term.numbers())).collect();
        html! {
            h2 { (self.say("Equations", "Уравнения")) }
            (self.heading(self.say("Constants", "Постоянные"), &file.constants.source))
            (self.parameters(file.constants.all()))
            (self.heading(
                self.say("Residual part of the Helmholtz energy", "Неидеальная составляющая свободной энергии"),
                &file.residual.source,
            ))
            p.formula {
                @if file.residual.explicit.is_none() || !residual.is_empty() {
                    "f" sub { "r" } " = Σ b·ω" sup { "r" } "·θ" sup { "t" } "·exp(g·ω" sup { "l" } ")"
                    @if file.residual.terms.iter().any(|term| matches!(term.shape, Shape::Gaussian { .. })) {
                        " + Σ b·ω" sup { "r" } "·θ" sup { "t" } "·exp(−α(ω − ε)² − β(θ − γ)²)"
                    }
                    ", \u{2003}"
                }
                "ω = ρ/ρ" sub { "c" } ", θ = T" sub { "c" } "/T = 1/τ"
            }
            @if !residual.is_empty() { (self.coefficients("j", &RESIDUAL, &residual)) }
            @if !file.residual.z_terms.is_empty() {
                p { (self.say("Its terms are given by those of z:", "Её члены заданы через члены z:")) }
                p.formula { "z = 1 + Σ b" sub { "ij" } "·ω" sup { "i" } "/τ" sup { "j" } }
                (self.cells(&file.residual.z_terms))
            }
            @if let Some(given) = &file.residual.explicit {
                (self.integrand(self.say("It is the integral over density of", "Она получена интегрированием по плотности"), given))
            }
            (self.extra(file.residual.extra.as_ref()))
            (self.cells(&file.residual.coefficients))
            (self.ideal(&file.ideal))
            @for section in &file.correlations { (self.correlation(section)) }
        }
    }
}
