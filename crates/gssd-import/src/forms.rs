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
    /// The formula's own numbers and lists, which CoolProp has in its program.
    numbers: Option<&'static Table>,
    /// The numbers and lists that the formula uses if the JSON doesn't have them.
    defaults: Option<&'static Table>,
    entry: &'static Table,
}

/// The entry under the keys `path`.
pub fn find(path: &[&str]) -> Option<Form> {
    let entry = path.iter().try_fold(&*FORMS, |table, key| table.get(*key)?.as_table())?;
    Some(Form {
        formula: entry.get("formula").or(entry.get("verbatim"))?.as_str()?,
        is_verbatim: entry.contains_key("verbatim"),
        paper: entry.get("paper").and_then(Value::as_str),
        numbers: entry.get("numbers").and_then(Value::as_table),
        defaults: entry.get("defaults").and_then(Value::as_table),
        entry,
    })
}

fn as_number(value: &Value) -> Option<f64> {
    value.as_float().or(value.as_integer().map(|whole| whole as f64))
}

impl Form {
    /// Whether `name` is one of the formula's own numbers or lists, which a fluid file can't change.
    pub fn fixes(&self, name: &str) -> bool {
        self.numbers.is_some_and(|numbers| numbers.contains_key(name))
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        as_number(self.value(name)?)
    }

    pub fn list(&self, name: &str) -> Option<Vec<f64>> {
        self.value(name)?.as_array()?.iter().map(as_number).collect()
    }

    /// The fields that the JSON may have, and that CoolProp's formula doesn't use.
    pub fn without_effect(&self) -> Vec<&'static str> {
        self.names("without_effect")
    }

    /// The fields that CoolProp uses only if the JSON has all of them.
    pub fn together(&self) -> Vec<&'static str> {
        self.names("together")
    }

    fn value(&self, name: &str) -> Option<&'static Value> {
        [self.numbers, self.defaults].into_iter().find_map(|table| table?.get(name))
    }

    fn names(&self, key: &str) -> Vec<&'static str> {
        self.entry.get(key).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str).collect()
    }
}
