//! Looking for a misreading of the source: a wrong unit, τ for θ, two columns swapped, a sum that stops short.
//!
//! Each kind is tried by making the edit that would undo it in the file's text, reading the edited text, and comparing
//! that with the control values. So a misreading is named only if undoing it does mend misses.

use std::collections::BTreeMap;

use gssd_core::Fluid;
use gssd_text::{Sentence, say};

use super::deviations::Table;
use super::suspect::{Explanation, Plausibility, Suspect};
use crate::formula::{Kind, Tree};
use crate::mistake::{Source, Span};
use crate::notation::unit::KELVIN_PER_WAVENUMBER;
use crate::notation::{Coefficient, Number};
use crate::read::{File, TableKind};

/// The most edits that are tried. A real file gives under 400, and each takes some milliseconds.
const MAX_TRIED: usize = 600;
/// Boltzmann's constant in the unit of (35), to the digits that fix its power of ten.
const BOLTZMANN: f64 = 1.38e-2;

/// One possible misreading, with the edits that would undo it.
struct Misreading {
    label: Sentence,
    slip: Sentence,
    /// Places in the file, each with its new text.
    edits: Vec<(Span, String)>,
}

/// Tries every misreading of `file`. `fluid` supplies the densities of the rows that print none.
pub fn explain(file: &File, fluid: Option<&Fluid>) -> Vec<Explanation> {
    let mut all = enhancement_units(file);
    all.extend(delta_units(file));
    all.extend(inverted_temperatures(file));
    all.extend(short_sums(file));
    all.extend(swapped_columns(file));
    all.into_iter().take(MAX_TRIED).filter_map(|misreading| misreading.try_on(file, fluid)).collect()
}

impl Misreading {
    /// `None` if the edited text is not a valid file.
    fn try_on(mut self, file: &File, fluid: Option<&Fluid>) -> Option<Explanation> {
        self.edits.sort_by_key(|(span, _)| span.start);
        let (original, mut text, mut copied) = (&file.source.text, String::new(), 0);
        for (span, replacement) in &self.edits {
            text += original.get(copied..span.start)?;
            text += replacement;
            copied = span.end;
        }
        text += original.get(copied..)?;
        let edited = File::read(Source { name: file.source.name.clone(), text }).ok()?;
        let (span, replacement) = self.edits.first()?.clone();
        let (typed, fitted) = match self.edits.len() {
            1 => (original.get(span.clone())?.to_owned(), Some(replacement)),
            _ => (String::new(), None),
        };
        let suspect = Suspect { span, label: self.label, typed, fitted, slip: self.slip, misses_left: None };
        Some(Explanation::of_mended(&Table::new(&edited, fluid), suspect, Plausibility::Misreading))
    }
}

/// The edit that replaces `number` by `value`, written with about as many significant digits.
fn replaced(number: &Number, value: f64) -> (Span, String) {
    let digits = (number.value.abs().log10().floor() as i32).saturating_sub(number.last_place).clamp(7, 16) as usize;
    let rounded: f64 = format!("{value:.digits$e}").parse().unwrap_or(value);
    (
        number.span.clone(),
        if (1e-4..1e9).contains(&rounded.abs()) { format!("{rounded}") } else { format!("{rounded:e}") },
    )
}

/// The parameters of the critical enhancement, in the other forms that sources give them in.
fn enhancement_units(file: &File) -> Vec<Misreading> {
    let Some(given) = file.correlations.iter().find_map(|section| section.enhancement.as_ref()) else {
        return Vec::new();
    };
    let (q_d, k_b, t_ref) = (&given.q_d, &given.k_b, &given.t_ref);
    let inverted = say!(
        "it is inverted: qD is a length in nm, which many papers call 1/qD",
        "величина обращена: qD — длина в нм, которую в статьях часто обозначают 1/qD",
    );
    let unit =
        say!("it is in another unit: the standards print 1.380658e-2", "другая единица: в стандартах 1,380658e-2",);
    let ratio = say!("it is a ratio to Tc, and should be in K", "задано отношение к Tc, а нужна температура в К");
    let decades = (BOLTZMANN / k_b.value).log10().round() as i32;
    let mut all = vec![
        ("qD", inverted.clone(), replaced(q_d, 1.0 / q_d.value)),
        ("qD", inverted, replaced(q_d, 1e9 / q_d.value)),
        ("Tref", ratio, replaced(t_ref, t_ref.value * file.constants.tc.value)),
    ];
    all.extend((decades != 0).then(|| ("kB", unit, replaced(k_b, k_b.value * 10_f64.powi(decades)))));
    let misreading = |(key, slip, edit)| Misreading {
        label: Sentence::verbatim(format!("conductivity.{key}")),
        slip,
        edits: vec![edit],
    };
    all.into_iter().map(misreading).collect()
}

/// δ of the ideal gas given as a temperature or a wavenumber: in the whole column, or in one row.
fn delta_units(file: &File) -> Vec<Misreading> {
    let in_kelvin = say!("it is in K: write `delta/K` in the header", "задано в К: напишите в шапке `delta/K`");
    let in_wavenumbers =
        say!("it is in cm⁻¹: write `delta/cm-1` in the header", "задано в см⁻¹: напишите в шапке `delta/cm-1`",);
    let deltas: Vec<(i64, &Number)> = file
        .ideal
        .terms
        .iter()
        .filter_map(|term| Some((term.index, term.delta.as_ref().filter(|delta| delta.basis.is_none())?)))
        .collect();
    let mut all = Vec::new();
    for (slip, kelvin) in [(in_kelvin, 1.0), (in_wavenumbers, KELVIN_PER_WAVENUMBER)] {
        let edit = |delta: &Number| replaced(delta, delta.value * kelvin / file.constants.tc.value);
        let mut add =
            |label, edits| all.push(Misreading { label: Sentence::verbatim(label), slip: slip.clone(), edits });
        if deltas.len() > 1 {
            add("ideal.delta".to_owned(), deltas.iter().map(|(_, delta)| edit(delta)).collect());
        }
        deltas.iter().for_each(|(i, delta)| add(format!("ideal.delta[{i}]"), vec![edit(delta)]));
    }
    all
}

/// Every expression of every formula that control values depend on, with the section and the line that it is in.
fn expressions(file: &File) -> Vec<(&'static str, &str, &Tree)> {
    let mut all = Vec::new();
    for placed in file.formulas().into_iter().filter(|placed| placed.purpose.has_control_values()) {
        for statement in &placed.formula.statements {
            let parts = statement.value.iter().flat_map(Tree::parts);
            all.extend(parts.map(|tree| (placed.purpose.section(), statement.name.as_str(), tree)));
        }
    }
    all
}

/// τ for θ, or θ for τ. Most papers write τ for Tc/T, which the standards call θ.
fn inverted_temperatures(file: &File) -> Vec<Misreading> {
    let slip = say!(
        "τ and θ are confused: here τ = T/Tc and θ = Tc/T, where most papers write τ for Tc/T",
        "перепутаны τ и θ: здесь τ = T/Tc и θ = Tc/T, а в статьях через τ обычно обозначают Tc/T",
    );
    let (mut all, mut groups) = (Vec::new(), BTreeMap::<(String, &str), Vec<_>>::new());
    for (section, line, tree) in expressions(file) {
        let Kind::Name(name) = &tree.kind else { continue };
        let Some(other) = [("tau", "theta"), ("theta", "tau")].into_iter().find(|pair| pair.0 == name) else {
            continue;
        };
        let (edit, label) = ((tree.span.clone(), other.1.to_owned()), format!("{section}.{line}"));
        // The slip may be in one place, or in every use of that name in a line or in the section.
        for group in [label.clone(), format!("[{section}]")] {
            groups.entry((group, other.0)).or_default().push(edit.clone());
        }
        all.push(Misreading {
            label: say!("a name in {label}", "имя в {label}"),
            slip: slip.clone(),
            edits: vec![edit],
        });
    }
    let groups = groups.into_iter().rev().filter(|(_, edits)| edits.len() > 1);
    all.extend(groups.map(|((label, _), edits)| Misreading {
        label: Sentence::verbatim(label),
        slip: slip.clone(),
        edits,
    }));
    let exponents = file.residual.terms.iter().map(|term| replaced(&term.t, -term.t.value));
    let slip = say!(
        "these are powers of τ = T/Tc, and the table takes powers of θ = Tc/T: change every sign",
        "это показатели степени τ = T/Tc, а в таблице нужны показатели θ = Tc/T: смените все знаки",
    );
    all.push(Misreading { label: Sentence::verbatim("residual.t"), slip, edits: exponents.collect() });
    all
}

/// A sum that leaves out the last row of its table, or the first.
fn short_sums(file: &File) -> Vec<Misreading> {
    let stops = say!("the sum stops a row short of its table", "сумма не доходит до последней строки таблицы");
    let starts = say!("the sum starts a row late", "сумма пропускает первую строку таблицы");
    let mut all = Vec::new();
    for (section, line, tree) in expressions(file) {
        let Kind::Sum(sum) = &tree.kind else { continue };
        for (end, step, slip) in [(&sum.last, 1.0, &stops), (&sum.first, -1.0, &starts)] {
            if let Kind::Number(number) = &end.kind {
                let edits = vec![(end.span.clone(), (number.value + step).to_string())];
                all.push(Misreading {
                    label: say!("the end of a sum in {section}.{line}", "предел суммы в {section}.{line}"),
                    slip: slip.clone(),
                    edits,
                });
            }
        }
    }
    all
}

/// The cells of one table, by the name of their column.
type Columns<'f> = BTreeMap<String, Vec<&'f Number>>;

/// Every table of `file`, with its label.
fn tables(file: &File) -> Vec<(String, Columns<'_>)> {
    fn columns<'f>(cells: impl Iterator<Item = (String, &'f Number)>) -> Columns<'f> {
        let mut columns = Columns::new();
        cells.for_each(|(name, number)| columns.entry(name).or_default().push(number));
        columns
    }
    // The columns of a matrix differ in one of its two indices. Which one, the cells' lines will show.
    fn of_coefficients(cells: &[Coefficient]) -> Columns<'_> {
        let names = |Coefficient { name, indices, .. }: &Coefficient| match indices[..] {
            [i, j] => vec![format!("{name}[i, {j}]"), format!("{name}[{i}, j]")],
            _ => vec![name.clone()],
        };
        columns(cells.iter().flat_map(|cell| names(cell).into_iter().map(|name| (name, &cell.number))))
    }
    let terms = file.residual.terms.iter().flat_map(|term| term.numbers());
    let ideal =
        file.ideal.terms.iter().flat_map(|term| term.delta.iter().flat_map(|delta| [("a", &term.a), ("delta", delta)]));
    let mut all = vec![
        ("residual.terms".to_owned(), columns(terms.map(|(name, number)| (name.to_owned(), number)))),
        ("ideal.terms".to_owned(), columns(ideal.map(|(name, number)| (name.to_owned(), number)))),
        ("residual.z_terms".to_owned(), of_coefficients(&file.residual.z_terms)),
        ("residual.coefficients".to_owned(), of_coefficients(&file.residual.coefficients)),
        ("ideal.coefficients".to_owned(), of_coefficients(&file.ideal.coefficients)),
    ];
    for section in file.correlations.iter().filter(|section| section.purpose.has_control_values()) {
        all.push((format!("{}.coefficients", section.name), of_coefficients(&section.coefficients)));
    }
    for kind in TableKind::ALL {
        let cells = file.control.iter().filter(|point| point.table == kind).flat_map(|point| &point.cells);
        all.push((format!("control.{}", kind.key()), columns(cells.map(|cell| (cell.column.name(), &cell.value)))));
    }
    all
}

/// Two columns of one table in each other's place.
fn swapped_columns(file: &File) -> Vec<Misreading> {
    let text = &file.source.text;
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let line = |number: &Number| line_ends.partition_point(|&end| end < number.span.start);
    let moved = |from: &Number, to: &Number| Some((to.span.clone(), text.get(from.span.clone())?.to_owned()));
    let mut all = Vec::new();
    for (label, columns) in tables(file) {
        let by_line = |cells: &Vec<_>| cells.iter().map(|&cell| (line(cell), cell)).collect::<BTreeMap<_, &Number>>();
        // A set of cells that share a line is a row of a matrix, and not a column.
        let columns = columns.iter().map(|(name, cells)| (name, cells.len(), by_line(cells)));
        let columns: Vec<_> = columns.filter(|(_, count, lines)| *count == lines.len()).collect();
        for (index, (first, _, of_first)) in columns.iter().enumerate() {
            for (second, _, of_second) in &columns[index + 1..] {
                let pairs = of_first.iter().filter_map(|(line, &a)| Some((a, *of_second.get(line)?)));
                let pairs = pairs.filter(|(a, b)| a.span != b.span);
                let edits: Vec<_> = pairs.flat_map(|(a, b)| [moved(a, b), moved(b, a)]).flatten().collect();
                if !edits.is_empty() && all.len() < MAX_TRIED {
                    let slip = say!(
                        "the columns `{first}` and `{second}` are swapped",
                        "переставлены столбцы `{first}` и `{second}`"
                    );
                    all.push(Misreading { label: Sentence::verbatim(&label), slip, edits });
                }
            }
        }
    }
    all
}
