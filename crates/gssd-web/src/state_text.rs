//! One state's rows as text in the user's language, to show and to paste into a spreadsheet.

use gssd_core::{Basis, Property};
use gssd_lab::answer::{self, Extra, Findings, Origin, Row};
use gssd_lab::language::Language;
use gssd_lab::quantity::Quantity;
use serde_json::{Value, json};

use crate::symbols::symbol;
use crate::table_text::for_pasting;

/// The page asks for no derivatives, so every quantity is a property.
pub fn property(quantity: Quantity) -> Property {
    match quantity {
        Quantity::Property(property) | Quantity::Derivative([property, ..]) => property,
    }
}

fn inputs_only(language: Language) -> &'static str {
    language.say("inputs only", "только входные")
}

/// One row of the page's table. Its numbers still have decimal points.
#[derive(Default)]
pub struct Line {
    key: String,
    words: String,
    symbol: String,
    is_input: bool,
    value: String,
    uncertainty: String,
    unit: String,
    percent: String,
    basis: &'static str,
}

impl Line {
    pub fn of_row(row: Row, language: Language) -> Self {
        let basis = match row.uncertainty {
            None => "",
            Some((_, Origin::Given)) => language.say("given", "ваша"),
            Some((_, Origin::Standard(Basis::Stated))) => language.say("stated", "задана"),
            Some((_, Origin::Standard(_))) => language.say("inferred", "выведена"),
            Some((_, Origin::Inputs)) => inputs_only(language),
        };
        Self {
            key: row.quantity.key(),
            words: language.property(property(row.quantity)).into(),
            symbol: symbol(property(row.quantity)),
            is_input: row.is_input,
            value: row.value,
            uncertainty: row.uncertainty.map(|uncertainty| uncertainty.0).unwrap_or_default(),
            unit: language.unit(&row.unit),
            percent: row.percent.unwrap_or_default(),
            basis,
        }
    }

    pub fn of_extra(extra: &Extra, language: Language) -> Option<Self> {
        let ((value, spread), key) = (extra.rounded()?, extra.key.into());
        let basis = if spread.is_some() { inputs_only(language) } else { "" };
        let (words, unit) = (extra.name.text_in(language).into(), language.unit(&extra.unit));
        Some(Self { key, words, value, uncertainty: spread.unwrap_or_default(), unit, basis, ..Self::default() })
    }

    pub fn shown(&self, language: Language) -> Value {
        let [value, uncertainty, percent] =
            [&self.value, &self.uncertainty, &self.percent].map(|text| language.digits(text));
        json!({
            "key": self.key, "words": self.words, "symbol": self.symbol, "isInput": self.is_input, "value": value,
            "uncertainty": uncertainty, "unit": self.unit, "percent": percent, "basis": self.basis,
        })
    }

    pub fn pasted(&self, language: Language) -> String {
        let [value, uncertainty] = [&self.value, &self.uncertainty].map(|text| for_pasting(text, language));
        [&*self.words, &self.symbol.replace('_', ""), &value, &uncertainty, &self.unit, self.basis].join("\t")
    }
}

/// The parts of each combined uncertainty, if the user gave an input's.
pub fn budget(findings: &Findings<'_>, language: Language) -> Value {
    let row = |row: &answer::BudgetRow| {
        let parts = row.parts.iter().map(|part| match part {
            Some((size, share)) => language.digits(&format!("{size} ({share}\u{a0}%)")),
            None => language.say("none", "нет").into(),
        });
        json!({ "symbol": symbol(property(row.quantity)), "parts": parts.collect::<Value>() })
    };
    let inputs: Value = findings.budget_inputs().into_iter().map(symbol).collect();
    json!({ "inputs": inputs, "rows": findings.budget_rows().iter().map(row).collect::<Value>() })
}
