//! Reading JSON so that every fault names its place, as in `EOS[0].alphar[1].n`.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt;
use std::rc::Rc;

use gssd_codegen::internal::Source;
use serde_json::Value;

/// The most items in a list. A substance file's table can't have more rows.
const MAX_ITEMS: usize = 1000;
/// The members that only describe an object to a reader, as does any whose key ends in `_units`.
const DESCRIPTIVE: [&str; 5] = ["BibTeX", "note", "_note", "description", "reference"];

/// A fluid file can't be imported. `Display` gives the file, the place in it, and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    /// The imported text is refused by the reader of substance files.
    pub(crate) fn from_reader(error: &gssd_codegen::Error) -> Self {
        Self(error.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// What is wrong at one place of the JSON.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The keys and indices that lead to the place; empty for the whole fluid.
    path: String,
    pub what: String,
}

impl Fault {
    pub fn in_file(self, source: &Source) -> Error {
        Error(format!("error: {}: {self}", source.name))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.path.is_empty() { f.write_str(&self.what) } else { write!(f, "at {}: {}", self.path, self.what) }
    }
}

/// Parses `source`. The parser refuses nesting deeper than 128.
pub fn parse(source: &Source) -> Result<Value, Error> {
    serde_json::from_str(&source.text).map_err(|error| {
        let hint = match source.text.trim_start().chars().next() {
            Some('{' | '[') => "",
            _ => "; expected a fluid file of CoolProp's, which starts with `{` or `[`",
        };
        Error(format!("error: {} is not valid JSON: {error}{hint}", source.name))
    })
}

/// The fluid that `document` holds.
pub fn the_fluid(document: &Value) -> Result<Node<'_>, Fault> {
    let top = Node { value: document, path: String::new(), read: Rc::default() };
    let fluid = match document.as_array().map(Vec::as_slice) {
        None => top,
        Some([only]) => Node { value: only, ..top },
        Some(list) => return Err(top.fault(format!("this list has {} fluids: import one at a time", list.len()))),
    };
    match fluid.find("EOS") {
        Some(_) => Ok(fluid),
        None => Err(fluid.fault("this is not a fluid file of CoolProp's: it has no `EOS`")),
    }
}

/// A JSON value, with the path that leads to it.
#[derive(Clone)]
pub struct Node<'a> {
    value: &'a Value,
    path: String,
    /// The paths of all the members of the fluid that have been looked up.
    read: Rc<RefCell<HashSet<String>>>,
}

impl<'a> Node<'a> {
    pub fn fault(&self, what: impl Into<String>) -> Fault {
        Fault { path: self.path.clone(), what: what.into() }
    }

    /// The member `key` of this object, if it has one.
    pub fn find(&self, key: &str) -> Option<Self> {
        let member = Self { value: self.value.get(key)?, path: self.path_of(key), read: self.read.clone() };
        self.read.borrow_mut().insert(member.path.clone());
        Some(member)
    }

    fn path_of(&self, key: &str) -> String {
        if self.path.is_empty() { key.to_owned() } else { format!("{}.{key}", self.path) }
    }

    /// Refuses any member that nothing has looked up, since it may change CoolProp's values. `without_effect` are the
    /// keys that are known not to.
    pub fn expect_all_read(&self, without_effect: &[&str]) -> Result<(), Fault> {
        let is_known = |key: &str| {
            self.read.borrow().contains(&self.path_of(key))
                || key.ends_with("_units")
                || DESCRIPTIVE.iter().chain(without_effect).any(|&known| known == key)
        };
        match self.value.as_object().into_iter().flatten().find(|(key, _)| !is_known(key)) {
            Some((key, _)) => Err(self.fault(format!(
                "the field `{}` is unknown here, and may change the values; if it doesn't, take it out",
                crate::text::short(key)
            ))),
            None => Ok(()),
        }
    }

    /// The member `key`, which this object must have.
    pub fn get(&self, key: &str) -> Result<Self, Fault> {
        self.find(key).ok_or_else(|| self.fault(format!("`{key}` is missing")))
    }

    /// The keys of those members that are objects themselves.
    pub fn keys_of_objects(&self) -> impl Iterator<Item = &'a str> {
        self.value.as_object().into_iter().flatten().filter(|(_, value)| value.is_object()).map(|(key, _)| key.as_str())
    }

    pub fn items(&self) -> Result<Vec<Self>, Fault> {
        let items = self.value.as_array().ok_or_else(|| self.fault("expected a list"))?;
        if items.len() > MAX_ITEMS {
            return Err(self.fault(format!("this list has {} items, and the limit is {MAX_ITEMS}", items.len())));
        }
        Ok(items
            .iter()
            .enumerate()
            .map(|(index, value)| Self { value, path: format!("{}[{index}]", self.path), read: self.read.clone() })
            .collect())
    }

    /// The first item if this is a list, and otherwise the value itself.
    pub fn first(&self) -> Result<Self, Fault> {
        if !self.is_list() {
            return Ok(self.clone());
        }
        self.items()?.into_iter().next().ok_or_else(|| self.fault("this list is empty"))
    }

    pub fn is_list(&self) -> bool {
        self.value.is_array()
    }

    pub fn is_true(&self) -> bool {
        self.value.as_bool() == Some(true)
    }

    pub fn as_text(&self) -> Result<&'a str, Fault> {
        self.value.as_str().ok_or_else(|| self.fault("expected text"))
    }

    pub fn as_number(&self) -> Result<f64, Fault> {
        self.value.as_f64().ok_or_else(|| self.fault("expected a number"))
    }

    pub fn as_numbers(&self) -> Result<Vec<f64>, Fault> {
        self.items()?.iter().map(Self::as_number).collect()
    }

    /// The text under `key`; empty if there is none.
    pub fn text(&self, key: &str) -> &'a str {
        self.find(key).and_then(|member| member.value.as_str()).unwrap_or("")
    }

    pub fn number(&self, key: &str) -> Result<f64, Fault> {
        self.get(key)?.as_number()
    }

    pub fn positive(&self, key: &str) -> Result<f64, Fault> {
        let member = self.get(key)?;
        Some(member.as_number()?)
            .filter(|&value| value > 0.0)
            .ok_or_else(|| member.fault("expected a number over zero"))
    }

    /// The positive number under `key`, or `default` if the key is absent.
    pub fn positive_or(&self, key: &str, default: f64) -> Result<f64, Fault> {
        if self.find(key).is_some() { self.positive(key) } else { Ok(default) }
    }

    /// The lists under `keys`, which must have one length, as rows with one number from each.
    pub fn rows<const N: usize>(&self, keys: [&str; N]) -> Result<Vec<[f64; N]>, Fault> {
        let lists = keys.iter().map(|key| self.get(key)?.as_numbers()).collect::<Result<Vec<_>, _>>()?;
        if let Some((key, list)) = keys.iter().zip(&lists).find(|(_, list)| list.len() != lists[0].len()) {
            return Err(self.fault(format!(
                "`{key}` has {} numbers, but `{}` has {}",
                list.len(),
                keys[0],
                lists[0].len()
            )));
        }
        Ok((0..lists[0].len()).map(|row| std::array::from_fn(|column| lists[column][row])).collect())
    }
}
