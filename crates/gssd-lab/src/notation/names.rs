//! The symbols and words for each property, in English and Russian.

use std::sync::LazyLock;

use gssd_core::{Pair, Property};

use super::fold;
use super::vocabulary::names_of;
use crate::message::{Message, Result, quoted};

/// The properties that a file may have a column of.
pub const MEASURABLE: [Property; 13] = {
    use Property::*;
    [T, P, Rho, H, S, U, Cv, Cp, W, Mu, Lambda, Q, Nu]
};

/// The way in which a property is named.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Symbol,
    Word,
    Genitive,
}

/// The measurable property that `text` names, in any letter case.
pub fn find(text: &str) -> Option<(Property, Form)> {
    static FOLDED: LazyLock<Vec<(String, Property, Form)>> = LazyLock::new(|| {
        let mut all = Vec::new();
        for property in MEASURABLE {
            for (form, list) in [Form::Symbol, Form::Word, Form::Genitive].into_iter().zip(names_of(property)) {
                all.extend(list.split_whitespace().map(|name| (fold(name), property, form)));
            }
        }
        all
    });
    let folded = fold(text);
    FOLDED.iter().find(|entry| entry.0 == folded).map(|entry| (entry.1, entry.2))
}

/// Any property, or a message that suggests the nearest.
pub fn property(text: &str) -> Result<Property> {
    let names = || Property::ALL.iter().map(|property| property.name());
    let by_name = Property::ALL.iter().copied().find(|property| fold(property.name()) == fold(text));
    by_name.or(find(text).map(|found| found.0)).ok_or_else(|| {
        let nearest = gssd_codegen::internal::nearest(text, names()).filter(|_| text.chars().count() > 1);
        let guess = nearest.map(|name| format!(" did you mean {name}?")).unwrap_or_default();
        format!("{} is not a property:{guess} there are {}", quoted(text), names().collect::<Vec<_>>().join(", "))
            .into()
    })
}

/// Parts a list like `rho=3,w=speed, m/s` at each comma that is followed by a property's name and `=`.
pub fn assignments(text: &str) -> Vec<&str> {
    let starts_item = |&at: &usize| text[at + 1..].split_once('=').is_some_and(|(name, _)| property(name).is_ok());
    let (mut items, mut start) = (Vec::new(), 0);
    for end in text.match_indices(',').map(|found| found.0).filter(starts_item).chain([text.len()]) {
        items.push(&text[start..end]);
        start = end + 1;
    }
    items
}

/// Whether `text` is a small t, which by custom is in °C where T is in K.
pub fn is_small_t(text: &str) -> bool {
    matches!(text.trim(), "t" | "т")
}

/// Whether `property` can be one of the two inputs.
pub fn is_input(property: Property) -> bool {
    Pair::ALL.iter().any(|pair| pair.properties().contains(&property))
}

/// Puts two inputs in the order of their pair.
pub fn arrange<V>(a: (Property, V), b: (Property, V)) -> Result<(Pair, [V; 2])> {
    let (first, second) = (a.0, b.0);
    Pair::arrange(a, b).map(|(pair, a, b)| (pair, [a, b])).ok_or_else(|| {
        let pairs: Vec<_> = Pair::ALL.iter().map(|pair| format!("({pair})")).collect();
        match first == second {
            true => Message::bilingual(
                format!("{first} is given twice: give two different properties, such as T and p"),
                format!("величина {first} задана дважды: нужны две разные, например T и p"),
            ),
            false => Message::bilingual(
                format!("{first} and {second} don't fix a state: the pairs are {}", pairs.join(" ")),
                format!("{first} и {second} не задают состояние; подходят пары {}", pairs.join(" ")),
            ),
        }
    })
}
