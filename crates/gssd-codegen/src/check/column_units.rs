//! Looking for control values that are in another unit than the file says: per mole, in kPa, in °C.

use gssd_core::Fluid;
use gssd_text::{Sentence, say};

use super::control::Outcome;
use super::deviations::Table;
use super::findings::Findings;
use super::suspect::{Explanation, Plausibility, Suspect};
use crate::notation::{Number, Unit};
use crate::read::{Column, ControlPoint, File, TableKind};

/// The explanations of the misses in `findings` by a unit.
pub fn explain(findings: &Findings) -> Vec<Explanation> {
    let (file, fluid) = (&findings.file, findings.fluid.as_ref().ok());
    let molar = molar_flag(file, fluid);
    if molar.misfit().misses == 0 {
        return vec![molar];
    }
    let of_inputs = TableKind::ALL.into_iter().flat_map(|table| units_of_inputs(findings, table));
    [molar].into_iter().chain(units_of_values(findings)).chain(of_inputs).collect()
}

/// `file` with other units in its control tables. `edit` is given each row, and a function that changes a number's unit.
fn edited(file: &File, edit: impl Fn(&mut ControlPoint, &dyn Fn(&mut Number, Unit))) -> File {
    let (mut edited, converter) = (file.clone(), file.constants.converter());
    edited
        .control
        .iter_mut()
        .for_each(|point| edit(point, &|number, unit| *number = converter.convert(number.clone(), unit)));
    edited
}

/// Tables per mole that are not marked so, or the reverse.
fn molar_flag(file: &File, fluid: Option<&Fluid>) -> Explanation {
    let slip = match file.control_is_molar {
        false => say!(
            "the tables are per mole: add `molar = true`",
            "таблицы даны в молярных единицах: добавьте `molar = true`"
        ),
        true => say!(
            "the tables are per kilogram: remove `molar = true`",
            "таблицы даны на килограмм: удалите `molar = true`"
        ),
    };
    let toggled = edited(file, |point, set_unit| {
        for number in point.cells.iter_mut().map(|cell| &mut cell.value).chain(&mut point.second_input) {
            let dimension = number.unit.dimension;
            if number.unit == dimension.default_unit(file.control_is_molar) {
                set_unit(number, dimension.default_unit(!file.control_is_molar));
            }
        }
    });
    let suspect = Suspect::at(&file.control_span, Sentence::verbatim("[control]"), slip);
    Explanation::of_mended(&Table::new(&toggled, fluid), suspect, Plausibility::Misreading)
}

/// `ps/kPa`, as a header has it.
fn with_unit(name: &str, unit: Unit) -> String {
    if unit.name.contains('/') { format!("`{name}/({})`", unit.name) } else { format!("`{name}/{}`", unit.name) }
}

/// What to say of the columns in `changes`, each with the unit that it has and the one that fits.
fn slip(changes: &[(String, Unit, Unit)]) -> Sentence {
    let units = changes.iter().map(|(name, typed, unit)| say!("{name} is in {unit}, not {typed}", "{name} дано в {unit}, а не в {typed}"; unit, typed));
    let header = Sentence::joined(changes.iter().map(|(name, _, unit)| with_unit(name, *unit)), ", ");
    say!("{units}: write {header} in the header", "{units}: напишите в шапке {header}"; units = Sentence::joined(units, "; "), header)
}

/// All the columns of values that mostly miss, and that would mostly match in another unit.
fn units_of_values(findings: &Findings) -> Option<Explanation> {
    let file = &findings.file;
    let mut found: Vec<(TableKind, Column, &Number, Unit)> = Vec::new();
    for (table, column) in
        TableKind::ALL.into_iter().flat_map(|table| table.columns().into_iter().map(move |column| (table, column)))
    {
        let cells = findings
            .comparisons
            .iter()
            .filter(|cell| !cell.is_uncertainty && cell.column == column && file.control[cell.point].table == table);
        let (count, misses): (_, Vec<_>) =
            (cells.clone().count(), cells.filter(|cell| cell.outcome == Outcome::Miss).collect());
        let matches_in = |unit: &Unit| {
            let matches = misses.iter().filter(|cell| {
                let other = file.constants.converter().convert(cell.printed.clone(), *unit);
                cell.computed.is_ok_and(|value| other.matches(value * cell.printed.unit_size() / other.unit_size()))
            });
            2 * matches.count() > count
        };
        found.extend(
            column.quantity.dimension().units().find(matches_in).map(|unit| (table, column, &misses[0].printed, unit)),
        );
    }
    let &(table, _, first, _) = found.first()?;
    let mended = edited(file, |point, set_unit| {
        for cell in &mut point.cells {
            let change = found
                .iter()
                .find(|change| (change.0, change.1, change.2.unit) == (point.table, cell.column, cell.value.unit));
            change.into_iter().for_each(|change| set_unit(&mut cell.value, change.3));
        }
    });
    let changes: Vec<_> = found.iter().map(|(_, column, number, unit)| (column.name(), number.unit, *unit)).collect();
    let suspect = Suspect::at(&first.span, Sentence::verbatim(format!("control.{}", table.key())), slip(&changes));
    Some(Explanation::of_mended(&Table::new(&mended, findings.fluid.as_ref().ok()), suspect, Plausibility::Misreading))
}

/// Each other unit for the columns that name the states of `table`, if most of its rows miss.
fn units_of_inputs(findings: &Findings, table: TableKind) -> Vec<Explanation> {
    let (file, mut all) = (&findings.file, Vec::new());
    let rows: Vec<_> = file.control.iter().enumerate().filter(|(_, point)| point.table == table).collect();
    let missing = rows.iter().filter(|(index, _)| findings.misses().any(|miss| miss.point == *index)).count();
    let Some((_, first)) = rows.first().filter(|_| 2 * missing > rows.len()) else { return all };
    let second = table.second_input().map(|input| input.name()).zip(first.second_input.as_ref());
    for (name, number) in [("T", &first.t)].into_iter().chain(second) {
        for unit in number.unit.dimension.units().filter(|&unit| unit != number.unit) {
            let mended = edited(file, |point, set_unit| {
                let inputs = [&mut point.t].into_iter().chain(&mut point.second_input);
                inputs
                    .filter(|input| point.table == table && input.unit == number.unit)
                    .for_each(|input| set_unit(input, unit));
            });
            let label = Sentence::verbatim(format!("control.{}", table.key()));
            let suspect = Suspect::at(&number.span, label, slip(&[(name.to_owned(), number.unit, unit)]));
            let mended = Table::new(&mended, findings.fluid.as_ref().ok());
            // In a wrong unit the rows may have no states, and then nothing would miss.
            if mended.rows.iter().filter(|row| row.inputs.table == table).count() >= missing {
                all.push(Explanation::of_mended(&mended, suspect, Plausibility::Misreading));
            }
        }
    }
    all
}
