//! Which columns hold the measurements, and which their uncertainties.

use gssd_core::{Budget, Fluid, Property};

use crate::form::{Field, Form};
use crate::message::{Message, Note, Result, Setting, quoted};
use crate::notation::label::{Label, Role};
use crate::refuse;
use crate::sheet::row::Row;

/// A column of uncertainties.
#[derive(Clone, Copy)]
pub struct Spread {
    column: usize,
    percent: bool,
    /// From the number in the cell to an expanded uncertainty (k = 2): in SI, or as a share of the reading.
    factor: f64,
}

impl Spread {
    /// The expanded uncertainty in SI of the reading in `field`. `None` for an empty cell.
    pub fn read(&self, form: &Form, row: &Row, field: &Field) -> Result<Option<f64>> {
        if is_blank(row, self.column) {
            return Ok(None);
        }
        let reading =
            if self.percent { form.typed(row, field).map(|(number, unit)| (number * unit.size()).abs())? } else { 1.0 };
        let spread =
            form.number(row, self.column, if self.percent { &['±', '%'] } else { &['±'] })? * self.factor * reading;
        if !(spread >= 0.0 && spread.is_finite()) {
            refuse!("{} can't be an uncertainty: it must be zero or more", quoted(row.text(self.column)));
        }
        Ok(Some(spread))
    }
}

/// Whether a cell says that nothing was measured.
pub fn is_blank(row: &Row, column: usize) -> bool {
    matches!(row.text(column), "" | "-" | "–" | "—")
}

pub struct Columns {
    pub measured: Vec<(Field, Option<Spread>)>,
    /// In the order of the pair.
    pub of_inputs: [Option<Spread>; 2],
}

/// The measured columns: those of `props`, or all that the standard gives.
pub fn find(form: &Form, fluid: &Fluid, wanted: &[Property], coverage: Option<f64>) -> Result<Columns> {
    let survey = &form.survey;

    let mut measured: Vec<(Field, Option<Spread>)> = Vec::new();
    for (column, label) in survey.values().filter(|named| !form.pair.properties().contains(&named.1.property)) {
        let (property, name) = (label.property, survey.list([column].into_iter()));
        let is_spread = measured.iter().any(|known| known.1.is_some_and(|spread| spread.column == column));
        if is_spread || !(wanted.is_empty() || wanted.contains(&property)) {
            continue;
        } else if !fluid.has(property) {
            survey.tell(Note::warning(format!(
                "column {name} is not compared: {} does not give {property}",
                fluid.standard()
            )));
        } else if wanted.is_empty() && !(survey.is_clear(label) && survey.has_numbers(column)) {
            survey.tell(Note::warning(format!(
                "column {name} is not compared: it has no numbers, or no known unit of {property}"
            )));
        } else if label.gauge {
            refuse!("column {name} is a gauge pressure: only an absolute one can be compared");
        } else if measured.iter().any(|known| known.0.property == property) {
            refuse!("column {name} is the second of {property}: rename the one that is not to be compared");
        } else {
            let field = survey.field(column)?;
            measured.push((field, spread(form, &field, coverage)?));
        }
    }
    let all = || survey.list(0..survey.header.texts.len());
    if let Some(absent) = wanted.iter().find(|&&property| !measured.iter().any(|known| known.0.property == property)) {
        refuse!("there is no column of measured {absent} to compare; the columns are {}", all());
    } else if measured.is_empty() {
        refuse!(
            "besides the inputs ({}), no column has a property to compare, such as `rho, kg/m3`; there are {}",
            form.pair,
            all()
        );
    }
    Ok(Columns {
        measured,
        of_inputs: [spread(form, &form.inputs[0], coverage)?, spread(form, &form.inputs[1], coverage)?],
    })
}

/// The column of the uncertainty of `field`: one that names it, or one just after it that names nothing.
fn spread(form: &Form, field: &Field, coverage: Option<f64>) -> Result<Option<Spread>> {
    let (survey, property) = (&form.survey, field.property);
    let is_spread =
        |label: &Label| label.property == property && matches!(label.role, Role::Uncertainty | Role::Spread);
    let mut found: Vec<_> =
        survey.header.named().filter(|named| is_spread(named.1)).map(|named| (named.0, named.1.clone())).collect();
    let next = field.column + 1;
    // A capital U with no unit is an uncertainty here, and not an energy.
    let is_free =
        |text: &&String| *text == "U" || survey.header.labels[next].as_ref().is_none_or(|label| label.doubtful);
    if let Some(text) = survey.header.texts.get(next).filter(is_free) {
        let marked = text
            .split_at_checked(1)
            .filter(|parts| matches!(parts.0, "U" | "u") && !parts.1.starts_with(char::is_alphabetic));
        let completed =
            marked.map_or_else(|| format!("{property} {text}"), |(mark, rest)| format!("{mark} {property} {rest}"));
        found.extend(
            Label::read(&completed).filter(|label| is_spread(label) && found.is_empty()).map(|label| (next, label)),
        );
    }
    let name = survey.list(found.iter().map(|named| named.0));
    let (column, label) = match &found[..] {
        [] => {
            if survey.header.texts.get(next).is_some_and(|text| text.starts_with(['Δ', 'δ', '∆'])) {
                let name = survey.list([next].into_iter());
                survey.tell(Note::plain(format!(
                    "column {name} may be a deviation, and is not used: to give an uncertainty, head it `U({property})`"
                )));
            }
            return Ok(None);
        }
        [(column, label)] => (*column, label),
        _ => refuse!("more than one column is an uncertainty of {property}: {name}; keep one"),
    };
    let coverage = coverage_of(form, label, coverage).map_err(|cause| cause.at(format!("column {name}")))?;
    if label.doubtful || (label.percent && label.unit.is_some()) {
        refuse!(
            "column {name}: its unit is not clear: write `U({property}), %` or `U({property}), {}`",
            field.unit.name
        );
    } else if label.role == Role::Spread && coverage.is_none() {
        return Err(Message::new(format!("column {name} may be a standard or an expanded uncertainty"))
            .answers(Setting::Coverage, [1, 2]));
    }
    // With no unit, it is as the standards print it, which for T, p and the energies can only be the column's own.
    let absolute = matches!(property, Property::T | Property::P | Property::H | Property::U | Property::Q);
    let percent = label.percent || (label.unit.is_none() && !absolute);
    let unit = label.unit.map_or(Ok(field.unit), |unit| survey.surroundings.settle(unit))?;
    if !label.percent && label.unit.is_none() {
        survey.tell(Note::plain(format!(
            "column {name} has no unit, and is read in {}",
            if percent { "per cent" } else { unit.name }
        )));
    }
    if percent {
        survey.warn_of_hidden_format(column);
    }
    let expansion = coverage.map_or(1.0, |k| Budget::COVERAGE_FACTOR / k);
    Ok(Some(Spread { column, percent, factor: expansion * if percent { 0.01 } else { unit.size() } }))
}

/// The coverage factor of a column of uncertainties, from its `label` or as the user has `given` it.
fn coverage_of(form: &Form, label: &Label, given: Option<f64>) -> Result<Option<f64>> {
    let header = &form.survey.header;
    match (label.coverage, given, header.titles.coverage()) {
        (Some(own), Some(given), _) if own != given => {
            refuse!("its header says k = {own}, and you gave {given}: drop one")
        }
        (None, None, Some((line, k))) if k != Budget::COVERAGE_FACTOR => {
            Err(Message::new(format!("line {line} mentions k = {k}")).answers(Setting::Coverage, [k, 2.0]))
        }
        (None, None, _) if header.texts.iter().any(|text| text == "k") => {
            Err(Message::new("the column `k` is not read").answer(Setting::Coverage, "K"))
        }
        (own, given, _) => Ok(own.or(given)),
    }
}
