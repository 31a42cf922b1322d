//! What a file's control values can't vouch for, even though they all match: sections that have none, and
//! coefficients that could be mistyped without changing any.

use gssd_core::Property;

use super::deviations::{Table, is_miss};
use super::remark::Remark;
use super::trial::Trial;
use crate::read::{File, Quantity, TableKind};

/// Changes in per cent, the largest first. A coefficient is barely constrained if every control value still matches
/// after one of them.
const CHANGES: [f64; 3] = [100.0, 10.0, 1.0];

/// A remark for each thing in `file` that the control values of `table` don't test.
pub fn unvouched(file: &File, table: &Table<'_>) -> Vec<Remark> {
    let mut remarks = Vec::new();
    let mut add = |en: String, ru: String| remarks.push(Remark { en, ru });
    let cells = || file.control.iter().flat_map(|point| &point.cells);
    if cells().next().is_none() {
        return remarks;
    }
    for (saturation, en, ru) in
        [(true, "on the saturation line", "на линии насыщения"), (false, "in the single phase", "в однофазной области")]
    {
        if !file.control.iter().any(|point| (point.table == TableKind::Saturation) == saturation) {
            add(format!("there are no control values {en}"), format!("нет контрольных значений {ru}"));
        }
    }
    let has_column = |property| cells().any(|cell| cell.column.quantity == Quantity::Property(property));
    let has_uncertainties = cells().any(|cell| cell.uncertainty.is_some());
    let sections = [
        ("viscosity", has_column(Property::Mu)),
        ("conductivity", has_column(Property::Lambda)),
        ("surface_tension", cells().any(|cell| cell.column.quantity == Quantity::SurfaceTension)),
        ("uncertainty", has_uncertainties),
        ("melting", false),
    ];
    let unchecked: Vec<&str> = sections
        .iter()
        .filter(|(name, checked)| !checked && file.correlation(name).is_some())
        .map(|section| section.0)
        .collect();
    for name in &unchecked {
        add(format!("[{name}] has no control values"), format!("для раздела [{name}] нет контрольных значений"));
    }
    if has_uncertainties && file.correlation("uncertainty").is_none() {
        add(
            "the printed uncertainties are not checked: there is no [uncertainty] section".to_owned(),
            "напечатанные неопределённости не проверены: нет раздела [uncertainty]".to_owned(),
        );
    }

    let mut unused = Vec::new();
    for (label, number) in file.coefficients() {
        if number.value == 0.0 || unchecked.iter().any(|section| label.contains(section)) {
            continue;
        }
        let Some(mut trial) = Trial::varying(table, number) else {
            unused.push(label);
            continue;
        };
        let mut unnoticed = |change: f64| {
            let value = number.value * (1.0 + change / 100.0);
            (0..table.len()).all(|index| !trial.row(&[value], index).into_iter().any(is_miss))
        };
        if let Some(change) = CHANGES.into_iter().find(|&change| unnoticed(change) || unnoticed(-change)) {
            let (place, typed) = (file.source.place(&number.span), &number.text);
            add(
                format!("{place}: {label} = {typed} is barely constrained: a change of {change} % goes unnoticed"),
                format!("{place}: {label} = {typed} почти не ограничен таблицами: изменение на {change} % незаметно"),
            );
        }
    }
    if !unused.is_empty() {
        let unused = unused.join(", ");
        add(
            format!("no control value depends on {unused}"),
            format!("ни одно контрольное значение не зависит от {unused}"),
        );
    }
    remarks
}
