//! What the page's lists are filled with: substances, properties, units and phases.

use gssd_core::{Fluid, Phase, Property};
use gssd_figures::{capital, field_title};
use gssd_lab::compare::{MOST_POINTS, MOST_PROTOCOL_BYTES};
use gssd_lab::form::FIELDS;
use gssd_lab::language::Language;
use gssd_lab::notation::grid::MOST_STATES;
use gssd_lab::notation::names;
use gssd_lab::notation::unit::Unit;
use serde_json::{Value, json};

use crate::symbols::plain_symbol;

pub fn all(language: Language) -> Value {
    let substance = |fluid: &Fluid| json!({ "value": fluid.name(), "label": capital(language.substance(fluid)) });
    let phase = |&phase: &Phase| json!({ "value": phase.name(), "label": language.phase(phase) });
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "substances": gssd_substances::all().map(substance).collect::<Value>(),
        "properties": names::MEASURABLE.into_iter().map(|known| property(known, language)).collect::<Value>(),
        "phases": Phase::ALL.iter().map(phase).collect::<Value>(),
        "fields": FIELDS.map(|name| json!({ "value": name, "label": field_title(name, language) })),
        "limits": { "fileBytes": MOST_PROTOCOL_BYTES, "rows": MOST_POINTS, "states": MOST_STATES },
    })
}

fn property(property: Property, language: Language) -> Value {
    let unit = |unit: Unit| {
        let label =
            if unit.name.is_empty() { language.say("fraction", "доля").into() } else { language.unit(unit.name) };
        json!({ "value": unit.name, "label": label, "isGauge": unit.gauge })
    };
    json!({
        "name": property.name(),
        "symbol": plain_symbol(property),
        "words": language.property(property),
        "isInput": names::is_input(property),
        "units": Unit::all(property).map(unit).collect::<Value>(),
    })
}
