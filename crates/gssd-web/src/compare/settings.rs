//! What the user has said about a laboratory's file on the page, as the `Choice` that `gssd-lab` reads it by.

use gssd_lab::form::Choice;
use gssd_lab::message::{Message, Result};
use gssd_lab::notation::assignment::{Assignment, Surroundings};
use gssd_lab::notation::names;
use gssd_lab::notation::number::Mark;
use gssd_lab::sheet::lines::encoding;
use gssd_lab::sheet::records::Separator;

use crate::request::{Request, about_typing, text};

/// The items of a setting that is a list. Semicolons part them, since a comma may be a decimal mark.
pub fn items<'a>(request: &Request<'a>, name: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    request.setting(name).unwrap_or_default().split(';').map(str::trim).filter(|item| !item.is_empty())
}

pub fn choice(request: &Request<'_>, surroundings: Surroundings) -> Result<Choice> {
    let mut choice = Choice::default();
    choice.atmosphere = surroundings.atmosphere;
    // A sheet's name may have spaces at its ends.
    choice.sheet = request.is_set("sheet").then(|| text(&request.body["settings"]["sheet"]).into());
    choice.separator = request.setting("separator").map(Separator::parse).transpose()?;
    choice.decimal = request.setting("decimal").and_then(Mark::from_name);
    choice.encoding = request.setting("encoding").map(encoding).transpose()?;
    if let Some(lines) = request.setting("rows") {
        choice.set_lines(lines).map_err(|cause| cause.within("the lines to read", "читаемые строки"))?;
    }
    if let Some(factor) = request.setting("coverage") {
        let set = choice.set_coverage(factor.parse().unwrap_or(f64::NAN));
        set.map_err(|cause| cause.within("the coverage factor", "коэффициент охвата"))?;
    }
    items(request, "input-units").try_for_each(|unit| choice.add_unit(unit))?;
    for constant in items(request, "constant") {
        choice.add_constant(Assignment::parse(constant, surroundings).map_err(about_typing)?)?;
    }
    give_roles(request, &mut choice)?;
    Ok(choice)
}

/// Applies what is chosen above the sheet's columns: roles such as `input:T` or `ignore`, and units such as `T=°C`.
fn give_roles(request: &Request<'_>, choice: &mut Choice) -> Result<()> {
    let by_column =
        |key| request.body[key].as_object().into_iter().flatten().map(|(column, value)| (column, text(value)));
    let mut inputs = Vec::new();
    for (column, role) in by_column("roles") {
        let (kind, property) = role.split_once(':').unwrap_or((role, ""));
        let pointer = format!("{property}={column}");
        match kind {
            "input" => inputs.push(pointer),
            "measured" => choice.add_measured(&pointer)?,
            "uncertainty" => {
                // Whatever its header says, the column must not be taken for a value too.
                choice.add_ignored(column)?;
                choice.add_uncertainties(&pointer)?;
            }
            _ => choice.add_ignored(column)?,
        }
    }
    if inputs.len() > 2 {
        return Err(Message::bilingual(
            "a state takes two inputs, and more columns have that role: change one",
            "состояние задают две величины, а входными назначено больше столбцов: измените один из них",
        ));
    }
    // An earlier answer may have named the inputs without their columns.
    for name in request.setting("inputs").into_iter().flat_map(|names| names.split(',')) {
        if inputs.len() < 2 && !inputs.iter().any(|input| input.split('=').next() == Some(name)) {
            inputs.push(name.into());
        }
    }
    if !inputs.is_empty() {
        choice.set_inputs(&inputs.join(","))?;
    }
    for (column, chosen) in by_column("columnUnits") {
        let position = column.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let (position, (name, unit)) = position.zip(chosen.split_once('=')).ok_or("a column's unit is malformed")?;
        choice.set_column_unit(position, names::property(name)?, unit)?;
    }
    Ok(())
}
