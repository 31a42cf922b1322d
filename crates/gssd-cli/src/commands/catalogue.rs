//! `gssd list` and `gssd info`.

use std::path::Path;

use gssd_codegen::internal::{Change, Erratum, File, source_of};
use gssd_lab::quantity::TABULATED;
use gssd_lab::rounding::{given, significant};
use gssd_substances::{Fluid, Property};
use serde_json::{Map, Value, json};

use crate::failure::Result;
use crate::options::Answer;
use crate::output::{align, title};

fn properties(fluid: &Fluid) -> Vec<&'static str> {
    TABULATED.iter().filter(|&&property| fluid.has(property)).map(|property| property.name()).collect()
}

fn outline(fluid: &Fluid) -> Value {
    json!({
        "name": fluid.name(),
        "aliases": fluid.aliases().collect::<Vec<_>>(),
        "standard": fluid.standard(),
        "T_min": fluid.t_range().start(),
        "T_max": fluid.t_range().end(),
        "p_max": Property::P.to_standard(fluid.p_max()),
        "properties": properties(fluid),
    })
}

/// Temperatures, the highest pressure, properties and aliases.
fn described(fluid: &Fluid) -> [String; 4] {
    [
        format!("{} to {} K", fluid.t_range().start(), fluid.t_range().end()),
        format!("up to {} MPa", given(Property::P.to_standard(fluid.p_max()))),
        properties(fluid).join(" "),
        fluid.aliases().collect::<Vec<_>>().join(", "),
    ]
}

pub fn list(answer: &Answer) -> String {
    if answer.is_json() {
        return format!("{:#}\n", gssd_substances::all().map(outline).collect::<Value>());
    }
    let heading = ["substance", "standard", "T", "p", "properties", "aliases"].map(String::from).to_vec();
    let row = |fluid: &Fluid| {
        [fluid.name(), fluid.standard()].map(String::from).into_iter().chain(described(fluid)).collect()
    };
    align([heading].into_iter().chain(gssd_substances::all().map(row)), |_| false)
}

/// What an erratum changes: each thing's name, what is printed, and what is used.
fn changes(erratum: &Erratum) -> Vec<[&str; 3]> {
    match &erratum.change {
        Change::Coefficient { label, printed, used, .. } => vec![[label, &printed.text, &used.text]],
        Change::Cells(cells) => {
            cells.iter().map(|cell| [cell.title.english(), &cell.printed.text, &cell.used.text]).collect()
        }
        Change::Reading { printed, used } => vec![["text", printed, used]],
    }
}

pub fn info(substance: &Path, answer: &Answer) -> Result<String> {
    let fluid = &crate::substance::open(substance)?;
    let file = File::read(source_of(fluid))?;
    let critical =
        [(Property::T, fluid.critical_t()), (Property::P, fluid.critical_p()), (Property::Rho, fluid.critical_rho())];
    let critical = critical.map(|(property, value)| (property, property.to_standard(value)));
    if answer.is_json() {
        let change = |[what, printed, used]: [&str; 3]| json!({ "what": what, "printed": printed, "used": used });
        let erratum = |erratum: &Erratum| {
            let changes: Value = changes(erratum).into_iter().map(change).collect();
            json!({ "source": erratum.source, "changes": changes, "reason": erratum.reason })
        };
        let mut all = outline(fluid);
        all["constants"] = file
            .constants
            .all()
            .into_iter()
            .map(|(key, number)| (key.into(), number.value.into()))
            .collect::<Map<_, _>>()
            .into();
        all["critical"] = critical.into_iter().map(|(property, value)| (property.name(), value)).collect();
        all["errata"] = file.errata.iter().map(erratum).collect();
        return Ok(format!("{all:#}\n"));
    }
    let [t, p, properties, aliases] = described(fluid);
    let rows = |rows: Vec<[String; 3]>| {
        align(rows.into_iter().map(|row| [String::new()].into_iter().chain(row).collect()), |column| column == 2)
    };
    let constants =
        file.constants.all().into_iter().map(|(key, number)| [key, &number.text, number.unit.name].map(String::from));
    let critical = critical
        .map(|(property, value)| [property.name().into(), significant(value, 9), property.standard_unit().into()]);
    let mut text =
        format!("{}\n\nAliases:    {aliases}\nRange:      {t}, {p}\nProperties: {properties}\n", title(fluid));
    text += &format!("\nConstants, as printed:\n{}", rows(constants.collect()));
    text += &format!("\nThe equation's own critical point:\n{}", rows(critical.into()));
    text += if file.errata.is_empty() { "\nNo errata.\n" } else { "\nErrata:\n" };
    for erratum in &file.errata {
        text += &format!("  {}: {}\n", erratum.source, erratum.reason.trim());
        text.extend(
            changes(erratum)
                .iter()
                .map(|[what, printed, used]| format!("    {what}: printed {printed}; used {used}\n")),
        );
    }
    Ok(text)
}
