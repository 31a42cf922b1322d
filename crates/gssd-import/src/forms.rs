//! The formula of each type of correlation that a CoolProp file can name. The formulas themselves are in `forms.toml`.

use std::sync::LazyLock;

use toml::{Table, Value};

static FORMS: LazyLock<Table> =
    LazyLock::new(|| include_str!("forms.toml").parse().expect("forms.toml is part of this crate, and is valid"));

/// One entry of `forms.toml`.
#[derive(Clone, Copy)]
pub struct Form {
    /// The formula, in the language that [`crate::formula`] translates.
    pub formula: &'static str,
    /// Whether `formula` is the keys of a whole section instead, to be copied into the substance file as they are.
    pub is_verbatim: bool,
    /// The paper whose numbers the formula has, if it is the correlation of one fluid.
    pub paper: Option<&'static str>,
    /// The numbers and lists that the formula uses if the JSON doesn't have them.
    numbers: Option<&'static Table>,
}

/// The entry under the keys `path`.
pub fn find(path: &[&str]) -> Option<Form> {
    let entry = path.iter().try_fold(&*FORMS, |table, key| table.get(*key)?.as_table())?;
    Some(Form {
        formula: entry.get("formula").or(entry.get("verbatim"))?.as_str()?,
        is_verbatim: entry.contains_key("verbatim"),
        paper: entry.get("paper").and_then(Value::as_str),
        numbers: entry.get("numbers").and_then(Value::as_table),
    })
}

fn as_number(value: &Value) -> Option<f64> {
    value.as_float().or(value.as_integer().map(|whole| whole as f64))
}

impl Form {
    pub fn number(&self, name: &str) -> Option<f64> {
        as_number(self.numbers?.get(name)?)
    }

    pub fn list(&self, name: &str) -> Option<Vec<f64>> {
        self.numbers?.get(name)?.as_array()?.iter().map(as_number).collect()
    }
}
