//! The key `zero` of `[ideal]`: the state at which a source fixes h and s.

use gssd_core::{Pair, Property};
use gssd_text::say;

use crate::mistake::{Mistakes, Span};
use crate::notation::{Dimension, Number, Section};

pub const KEYS: [&str; 5] = ["T", "p", "q", "h", "s"];
/// What each of [`KEYS`] holds.
const QUANTITIES: [(Property, Dimension); 5] = [
    (Property::T, Dimension::Temperature),
    (Property::P, Dimension::Pressure),
    (Property::Q, Dimension::Ratio),
    (Property::H, Dimension::Energy),
    (Property::S, Dimension::Entropy),
];

/// A state of the real fluid, with its enthalpy and entropy.
#[derive(Clone, Debug)]
pub struct Zero {
    /// The convention's name, if it is one.
    pub name: Option<&'static str>,
    /// The properties that fix the state.
    pub pair: Pair,
    /// Their values, in SI.
    pub values: [f64; 2],
    /// The enthalpy there, kJ/kg.
    pub h: f64,
    /// The entropy there, kJ/(kg·K).
    pub s: f64,
    /// The numbers that the file gives, each with its key.
    pub numbers: Vec<(&'static str, Number)>,
    /// Where it is.
    pub span: Span,
}

impl Zero {
    /// The conventions that have a name. Each fixes h and s of the saturated liquid.
    pub(crate) fn conventions() -> [Self; 3] {
        [
            ("IIR", Pair::TQ, 273.15, 200.0, 1.0),
            ("NBP", Pair::PQ, 101_325.0, 0.0, 0.0),
            ("ASHRAE", Pair::TQ, 233.15, 0.0, 0.0),
        ]
        .map(|(name, pair, first, h, s)| Self {
            name: Some(name),
            pair,
            values: [first, 0.0],
            h,
            s,
            numbers: Vec::new(),
            span: 0..0,
        })
    }
}

/// Reads the `zero` of the section `ideal`, if it has one.
pub fn read(ideal: &Section<'_>, mistakes: &mut Mistakes) -> Option<Zero> {
    let expected = || {
        say!(
            "expected \"IIR\", \"NBP\", \"ASHRAE\", or h and s with two of T, p and q: {{ T = 298.15, p = 0.1, h = 0, s = 0 }}",
            "ожидается \"IIR\", \"NBP\", \"ASHRAE\" или h и s с двумя из T, p и q: {{ T = 298.15, p = 0.1, h = 0, s = 0 }}"
        )
    };
    if ideal.is_text("zero") {
        let text = ideal.text("zero", mistakes)?;
        let is_named = |zero: &Zero| zero.name.is_some_and(|name| name.eq_ignore_ascii_case(text.value.trim()));
        return match Zero::conventions().into_iter().find(is_named) {
            Some(zero) => Some(Zero { span: text.span, ..zero }),
            None => mistakes.fail(
                &text.span,
                say!("this is no known zero of h and s", "такое начало отсчёта h и s неизвестно"),
                expected(),
            ),
        };
    }
    let (section, before) = (ideal.section("ideal.zero", &KEYS, mistakes)?, mistakes.count());
    let given = KEYS.into_iter().zip(QUANTITIES);
    let given: Vec<_> = given
        .filter_map(|(key, (property, dimension))| Some((key, property, section.number(key, dimension, mistakes)?)))
        .collect();
    let in_si = |(_, property, number): &(_, Property, Number)| (*property, property.to_si(number.value));
    if let [first, second, ("h", _, h), ("s", _, s)] = &given[..]
        && let Some((pair, a, b)) = Pair::arrange(in_si(first), in_si(second))
    {
        let (h, s, numbers) = (h.value, s.value, given.into_iter().map(|(key, _, number)| (key, number)).collect());
        return Some(Zero { name: None, pair, values: [a, b], h, s, numbers, span: section.span });
    }
    if mistakes.count() == before {
        mistakes.add(
            &section.span,
            say!("`zero` doesn't give one state with its h and s", "`zero` не задаёт одно состояние с его h и s"),
            expected(),
        );
    }
    None
}
