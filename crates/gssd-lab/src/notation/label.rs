//! What a column's header says: `t, °C`, `P (bar)`, `Давление изб., кгс/см²`, `U(ρ), %`.
//!
//! The unit says what kind of quantity a column is. Its words tell it from other columns of the same kind.

use std::ops::Range;

use gssd_core::Property;

use super::coverage;
use super::names::{self, Form};
use super::remarks::{Condition, Tolerance, take_condition, take_tolerance};
use super::unit::Unit;
use super::vocabulary::{Word, meaning, means, measured_by, without_phrases};
use super::words::Words;

/// A longer cell is a sentence, not a header.
const MOST_WORDS: usize = 20;

/// What a column holds of its quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Nature {
    #[default]
    Value,
    /// An expanded uncertainty.
    Uncertainty,
    /// An uncertainty marked as a small u or as a standard deviation, which may have k = 1.
    Scatter,
    /// An "error": either an uncertainty, or the deviation that the laboratory found.
    Error,
    Deviation,
    /// A limit of permissible error.
    Limit,
}

/// How a header shows its property, from the weakest evidence to the strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Evidence {
    #[default]
    Unit,
    /// A symbol that has a subscript or follows other words, as in `Рраб`.
    Subscripted,
    Name,
}

/// All that one header says. One that says nothing is the default.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    /// The properties that it can be about. There are several if only a unit such as kJ/kg tells.
    pub properties: Vec<Property>,
    pub evidence: Evidence,
    pub nature: Nature,
    pub unit: Option<Unit>,
    pub percent: bool,
    /// What its other words and signs mean.
    pub words: Vec<Word>,
    /// All its words besides the name and the unit, as they are written. Each must be accounted for.
    pub terms: Vec<String>,
    pub coverage: Option<f64>,
    pub condition: Option<Condition>,
    pub tolerance: Option<Tolerance>,
    pub small_t: bool,
    /// A word names the property, and not a letter that may stand for other things too.
    pub is_spelt_out: bool,
    /// It has a word that is not understood, and that may be a unit or a factor.
    pub doubtful: bool,
    /// Its unit is that of no property, such as mV.
    pub foreign: bool,
}

/// What is known about a header from outside it.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    None,
    /// Another row of the header names this property.
    Under(Property),
    /// The user says that the column holds this property.
    Declared(Property),
}

impl Label {
    /// The label of a header of one cell.
    pub fn read(text: &str) -> Self {
        Self::read_cell(text, Context::None)
    }

    /// The label of a column whose header has these `cells`, from top to bottom. The user may have `declared` its property.
    ///
    /// The lowest cell that names a property decides it, the lowest that has a unit decides that, and the words of all count.
    pub fn read_stack(cells: &[String], declared: Option<Property>) -> Self {
        let mut alone: Vec<_> = cells.iter().map(|cell| Self::read(cell)).collect();
        // A cell that is only `U` marks an uncertainty, unless the rest of the header agrees with an energy.
        let is_no_energy = |label: &Self| {
            label.percent || label.foreign || !(label.properties.is_empty() || label.properties.contains(&Property::U))
        };
        let is_bare_u = |(cell, label): (&String, &Self)| {
            cell.starts_with(['U', 'u']) && label.property() == Some(Property::U) && label.unit.is_none()
        };
        let marker = cells.iter().zip(&alone).position(is_bare_u).filter(|_| alone.iter().any(is_no_energy));
        if let Some(marker) = marker {
            alone[marker] = Self {
                nature: if cells[marker].starts_with('U') { Nature::Uncertainty } else { Nature::Scatter },
                ..Self::default()
            };
        }
        // Under `Viscosity`, `cP` is the unit and not a heat capacity.
        for lower in 1..cells.len() {
            let text = cells[lower].trim_matches([' ', '(', ')', '[', ']']);
            let has_this_unit = |upper: &Self| {
                upper.is_named()
                    && upper.property().is_some_and(|property| Unit::find_unmarked(property, text).is_some())
            };
            if alone[lower].is_named() && alone[..lower].iter().any(has_this_unit) {
                alone[lower] = Self::default();
            }
        }
        let naming = alone.iter().rposition(|label| label.is_named());
        let subject = declared.or(naming.and_then(|naming| alone[naming].property()));
        let mut stack = Self::default();
        for (index, (cell, alone)) in cells.iter().zip(alone).enumerate() {
            let is_own_name = declared.is_some() && index == naming.unwrap_or(0) && alone.property() != declared;
            let label = match subject {
                Some(property) if is_own_name => Self::read_cell(cell, Context::Declared(property)),
                Some(_) if alone.is_named() && alone.property() != subject => continue,
                Some(property) if Some(index) != naming => Self::read_cell(cell, Context::Under(property)),
                _ => alone,
            };
            stack.add(label, naming.is_some_and(|naming| index < naming));
        }
        if let Some(property) = declared {
            (stack.properties, stack.evidence, stack.nature) = (vec![property], Evidence::Name, Nature::Value);
        }
        stack.doubtful |= stack.has(Word::Factor)
            || (stack.percent && stack.nature == Nature::Value && stack.unit.is_none() && !stack.properties.is_empty());
        stack
    }

    /// Adds what a `lower` cell of the header says. A group's title above the name may have any words.
    fn add(&mut self, lower: Self, is_group_title: bool) {
        if lower.unit.is_some() || lower.percent || lower.foreign {
            (self.unit, self.percent, self.foreign, self.doubtful) =
                (lower.unit, lower.percent, lower.foreign, lower.doubtful);
        } else if self.unit.is_none() && !self.percent && !is_group_title {
            self.doubtful |= lower.doubtful;
        }
        if !lower.properties.is_empty() {
            self.evidence = if lower.properties == self.properties && self.evidence > lower.evidence {
                self.evidence
            } else {
                lower.evidence
            };
            self.properties = lower.properties;
        }
        self.nature = if lower.nature == Nature::Value { self.nature } else { lower.nature };
        self.words.extend(lower.words);
        self.terms.extend(lower.terms);
        self.coverage = lower.coverage.or(self.coverage);
        (self.condition, self.tolerance) = (lower.condition.or(self.condition), lower.tolerance.or(self.tolerance));
        self.small_t |= lower.small_t;
        self.is_spelt_out |= lower.is_spelt_out;
    }

    /// The property, if there is just one that it can be about.
    pub fn property(&self) -> Option<Property> {
        (self.properties.len() == 1).then(|| self.properties[0])
    }

    /// Whether it heads values of some property, and not their uncertainties or deviations.
    pub fn is_value(&self) -> bool {
        self.nature == Nature::Value && !self.properties.is_empty()
    }

    pub fn is_value_of(&self, property: Property) -> bool {
        self.nature == Nature::Value && self.property() == Some(property)
    }

    /// Whether a symbol or a word names the property.
    pub fn is_named(&self) -> bool {
        self.evidence > Evidence::Unit
    }

    pub fn has(&self, word: Word) -> bool {
        self.words.contains(&word)
    }

    pub fn is_gauge(&self) -> bool {
        let is_by_manometer = self.has(Word::Manometer) && !self.has(Word::Absolute);
        self.property() == Some(Property::P)
            && (self.has(Word::Gauge) || is_by_manometer || self.unit.is_some_and(|unit| unit.gauge))
    }

    /// Its words in lower case, less those that only count repeats or blocks, such as `2` or «обратный ход».
    pub fn uncounted_terms(&self) -> Vec<String> {
        self.terms.iter().filter(|term| !counts(term)).map(|term| term.to_lowercase()).collect()
    }

    /// Whether any of its words can have `meaning`, even as a second one.
    pub fn can_mean(&self, meaning: Word) -> bool {
        self.terms.iter().any(|term| means(term, meaning))
    }

    /// Whether it is about the room. An air bath is not.
    pub fn is_of_surroundings(&self) -> bool {
        (self.has(Word::Surroundings) && !self.has(Word::Sample)) || self.is_atmosphere()
    }

    /// Whether it is the barometer's reading.
    pub fn is_atmosphere(&self) -> bool {
        self.property() == Some(Property::P)
            && (self.has(Word::Atmosphere) || self.has(Word::Surroundings))
            && !self.is_gauge()
    }

    /// Whether anything in it is understood.
    pub fn says_something(&self) -> bool {
        !self.properties.is_empty() || !self.words.is_empty() || self.percent || self.nature != Nature::Value
    }

    fn read_cell(text: &str, context: Context) -> Self {
        let mut label = Self::default();
        let count = text.split_whitespace().count();
        if count > MOST_WORDS
            || text.len() > 40 * MOST_WORDS
            || !text.contains(|c: char| c.is_alphabetic() || "%±℃№".contains(c))
        {
            return Self { doubtful: count > MOST_WORDS, terms: vec![text.into()], ..label };
        }
        if let Some(scaled) = Self::read_scaled(text, context) {
            return scaled;
        }
        let (text, is_hundredfold) = plain(&without_phrases(text));
        label.percent = is_hundredfold;
        let (rest, condition) = take_condition(&text);
        let (rest, coverage) = coverage::take(&rest, true);
        let (rest, tolerance) = take_tolerance(&rest);
        (label.condition, label.coverage, label.tolerance) = (condition, coverage, tolerance);
        let mut words = Words::new(&rest);
        words.spans.truncate(2 * MOST_WORDS);
        if words.spans.is_empty() {
            return Self {
                nature: if coverage.is_some() && text.contains('σ') { Nature::Uncertainty } else { Nature::Value },
                ..label
            };
        }
        let marker = take_marker(&mut words, context, coverage.is_some());
        label.take_name(&mut words, context, marker.is_some());
        let unit_end = label.take_unit(&mut words, context);
        label.take_other_words(&words, unit_end);
        label.nature = nature(&label, marker);
        // «Погрешность манометра» is that of the pressure.
        if label.nature != Nature::Value && label.properties.is_empty() {
            label.properties.extend(label.terms.iter().find_map(|term| measured_by(term)));
        }
        // A star refers to a footnote, unless it multiplies two units.
        let has_star = rest.match_indices('*').any(|(at, _)| !rest[at + 1..].starts_with(char::is_alphanumeric));
        label.terms.extend(has_star.then(|| "*".into()));
        if label.nature == Nature::Value && coverage.is_some() && (text.contains('σ') || label.has(Word::Confidence)) {
            label.nature = Nature::Uncertainty;
        }
        // `U(ρ)/ρ` is a fraction, where a bare uncertainty is in per cent.
        let is_over_itself = rest
            .rsplit_once('/')
            .and_then(|parts| names::find(parts.1))
            .is_some_and(|found| Some(found.0) == label.property());
        label.doubtful |= is_over_itself && label.unit.is_none() && !label.percent;
        // A relative density is a pure number.
        label.doubtful |= label.nature == Nature::Value && label.has(Word::Relative) && label.unit.is_none();
        label
    }

    /// The label of a header like `λ·10³, W/(m·K)`, whose numbers are in mW/(m·K). Some write the power with the other
    /// sign. That shows in a measurement, which is then far from the standard, but not in an input, so only the
    /// transport properties are read so.
    fn read_scaled(text: &str, context: Context) -> Option<Self> {
        let (name, rest) = text.split_once("·10").or(text.split_once("×10"))?;
        let (power, unit) = rest.split_once(',').filter(|parts| !parts.0.starts_with(|c: char| c.is_ascii_digit()))?;
        let plain = |c: char| {
            "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1)
        };
        let power: i32 = power.trim_start_matches('^').chars().map(plain).collect::<String>().parse().ok()?;
        let label = Self::read_cell(&format!("{name},{unit}"), context);
        let property =
            label.property().filter(|property| matches!(property, Property::Mu | Property::Lambda | Property::Nu))?;
        let size = label.unit?.size() / 10_f64.powi(power);
        let unit = Unit::likely(property).find(|unit| (unit.size() / size - 1.0).abs() < 1e-9)?;
        (label.nature == Nature::Value).then_some(Self { unit: Some(unit), ..label })
    }

    fn take_name(&mut self, words: &mut Words<'_>, context: Context, is_marked: bool) {
        if let Context::Under(property) | Context::Declared(property) = context {
            // The first word of a declared column is its own name: `C` alone is not a unit.
            let is_kind_of_pressure = words.word(0).chars().count() > 2
                && matches!(meaning(words.word(0)), Some(Word::Gauge | Word::Manometer | Word::Vacuum));
            words.used[0] |=
                context == Context::Declared(property) && !is_kind_of_pressure && !words.word(0).starts_with('°');
            self.properties = vec![property];
            return;
        }
        let is_about = |word| {
            matches!(
                meaning(word),
                Some(
                    Word::Uncertainty | Word::Scatter | Word::Error | Word::Deviation | Word::Correction | Word::Limit
                )
            )
        };
        let is_value = |word| matches!(word, "Значение" | "значение" | "Результат" | "результат");
        let takes_genitive = is_marked || words.unused().any(|word| is_about(word.1) || is_value(word.1));
        // A symbol counts only at the start, so that the `s` of `time, s` is no entropy.
        // The symbols s, h and w are also units. They are names only at the very start, or right after a sign such as U or Δ.
        let is_no_unit = |index: usize| {
            let follows_sign = || {
                (words.used[index - 1] || is_about(words.word(index - 1)))
                    && !words.gap_before(index).contains([',', '[', '/'])
            };
            index == 0 || (follows_sign() && words.gap_before(index + 1) != "/")
        };
        let is_start = |&(index, word): &(usize, &str)| match meaning(word) {
            Some(Word::ForeignUnit) => is_no_unit(index),
            // Typed in Cyrillic, cp is also the abbreviation of «среднее», which has a full stop.
            Some(Word::Mean) => index == 0 && word.chars().count() == 2 && !words.gap_before(1).contains('.'),
            known => known.is_none(),
        };
        let start = words.unused().find(is_start).map(|word| word.0);
        let found = words.take(|_, text, run| {
            let (property, form) = names::find(text)?;
            let counts = match form {
                Form::Symbol => Some(run.start) == start && (run.len() == 1 || property != Property::P),
                Form::Word => true,
                Form::Genitive => takes_genitive,
            };
            counts.then_some((property, form, text))
        });
        let Some(((property, form, text), run)) = found else { return };
        let after = words.gap_before(run.end);
        let is_glued =
            after.is_empty() && run.end < words.spans.len() && !words.word(run.end).starts_with(['°', 'º', '℃']);
        let is_subscripted = form == Form::Symbol && (is_glued || run.start > 0);
        (self.properties, self.small_t) = (vec![property], names::is_small_t(text));
        self.is_spelt_out = form == Form::Word;
        self.evidence = if is_subscripted { Evidence::Subscripted } else { Evidence::Name };
        // One prime marks the saturated liquid, and two the saturated vapour.
        let primes: usize = after
            .chars()
            .map_while(|c| ["'′’", "″\""].iter().position(|marks| marks.contains(c)))
            .map(|kind| kind + 1)
            .sum();
        self.words.extend(
            [Word::Saturated, if primes == 1 { Word::Liquid } else { Word::Vapour }]
                .into_iter()
                .filter(|_| primes > 0 && run.start < 2),
        );
        self.words.extend(text.eq_ignore_ascii_case("ps").then_some(Word::Saturated));
    }

    /// Finds the unit, and gives the number of the word after it.
    fn take_unit(&mut self, words: &mut Words<'_>, context: Context) -> usize {
        let last = words.spans.len();
        if let Some(property) = self.property() {
            // In `p_atm, kPa` the first is no unit.
            let found = words.take(|_, text, run| Unit::find_unmarked(property, text).filter(|_| run.end == last));
            let is_another = |words: &Words<'_>, text: &str, run: Range<usize>| {
                unit_alone(words, text, run).is_some_and(|found| !found.0.contains(&property))
            };
            let has_another = (0..last).any(|start| {
                is_another(words, &words.text[words.spans[start].start..words.spans[last - 1].end], start..last)
            });
            let found =
                found.or_else(|| words.take(|_, text, _| Unit::find_unmarked(property, text).filter(|_| !has_another)));
            while words.take(|_, text, _| names::find(text).filter(|found| found.0 == property)).is_some() {}
            if let Some((unit, run)) = found {
                self.unit = Some(unit);
                while let Some((second, other)) = words.take(|_, text, _| Unit::find_unmarked(property, text)) {
                    match meaning(words.word(other.start)) {
                        Some(Word::Atmosphere) if other.start < run.start => self.words.push(Word::Atmosphere),
                        Some(Word::Harmless | Word::Absolute) => {}
                        _ => self.doubtful |= second != unit,
                    }
                }
                self.words.extend((meaning(words.word(run.start)) == Some(Word::Absolute)).then_some(Word::Absolute));
                return run.end;
            }
        }
        if matches!(context, Context::Declared(_)) {
            return 0;
        }
        let Some(((properties, unit), run)) = words.take(unit_alone) else { return 0 };
        // With a name and a unit that disagree, as in `Density meter temperature, °C`, the unit decides.
        if self.is_named() && !self.is_spelt_out && self.property().is_none_or(|named| !properties.contains(&named)) {
            self.terms.push(words.word(0).into());
        }
        while words.take(|_, text, _| names::find(text).filter(|found| properties.contains(&found.0))).is_some() {}
        (self.properties, self.evidence, self.unit, self.small_t) =
            (properties.to_vec(), Evidence::Unit, Some(unit), false);
        run.end
    }

    fn take_other_words(&mut self, words: &Words<'_>, unit_end: usize) {
        let has_percent = self.percent || words.text.contains('%');
        for (index, word) in words.unused() {
            let is_last = index + 1 == words.spans.len();
            let stands_as_unit = is_last && (index == 0 || words.gap_before(index).contains([',', '(', '[', '/']));
            // Alone at the end, these letters are volts, amperes, seconds, metres and grams.
            let is_foreign =
                matches!(word, "V" | "В" | "A" | "А" | "с" | "m" | "м") || meaning(word) == Some(Word::ForeignUnit);
            // Before a unit, one letter is only a symbol, as in `c, m/s`.
            if index == 0
                && self.unit.is_some()
                && !self.is_named()
                && matches!(word, "c" | "с" | "a" | "v" | "V" | "d" | "D" | "θ" | "Θ" | "ϑ")
            {
                continue;
            }
            self.terms.push(word.into());
            match meaning(word) {
                _ if is_foreign
                    && stands_as_unit
                    && (index >= unit_end)
                    && (self.unit.is_none() || words.gap_before(index).contains('/')) =>
                {
                    (self.foreign, self.doubtful) = (true, true);
                }
                Some(Word::Percent) => self.percent = true,
                // A logger numbers its channels 101, 102 and so on. After a comma or a sign, 105 may be 10⁵ without its formatting.
                Some(Word::Factor)
                    if matches!(word.parse::<u8>(), Ok(101..=109))
                        && matches!(words.gap_before(index), "" | "-")
                        && !words.gap_before(index + 1).contains(['·', '*', '×']) => {}
                Some(Word::Factor) => {
                    self.doubtful = true;
                    // A subscript such as `10` or `k` doesn't belong to the other rows of the header.
                    self.words.extend((word.chars().count() > 2).then_some(Word::Factor));
                }
                None | Some(Word::ForeignUnit) => {
                    // In `U_c` and `U_r`, the letters stand for "combined" and "relative".
                    if index == 1 && words.used[0] && matches!(words.word(0), "U" | "u") && matches!(word, "c" | "r") {
                        self.terms.pop();
                        self.words.extend((word == "r").then_some(Word::Relative));
                        self.words.extend(
                            [Word::Standard, Word::Uncertainty]
                                .into_iter()
                                .filter(|_| word == "c" && words.word(0) == "u"),
                        );
                        continue;
                    }
                    let may_be_unit = self.unit.is_none() || words.gap_before(index).contains(['/', '*', '·']);
                    self.doubtful |= index >= unit_end && may_be_unit && !has_percent && !is_name(word);
                    // By custom, ρ15 and ρ20 are densities converted to those temperatures in °C.
                    if self.property() == Some(Property::Rho)
                        && let Ok(t @ (15.0 | 20.0 | 25.0)) = word.trim_start_matches(['d', 'D']).parse::<f64>()
                    {
                        self.terms.pop();
                        let celsius = Unit::find(Property::T, "°C");
                        let at = |unit: Unit| Condition { property: Property::T, si: unit.to_si(t), unit };
                        self.condition = self.condition.or(celsius.map(at));
                    }
                }
                Some(known) => {
                    self.words.push(known);
                    // NIST's tables mark the saturated phases as `(l, kg/m3)` and `(v, kg/m3)`.
                    self.words.extend(
                        (matches!(word, "l" | "v") && words.gap_before(index).contains('(')).then_some(Word::Saturated),
                    );
                }
            }
        }
    }
}

/// Whether a word or a number only tells one repeat or block from the next.
pub fn counts(term: &str) -> bool {
    means(term, Word::Repeat) || term.parse::<u32>().is_ok()
}

/// Whether `word` is a property's name in any case, as «плотности» is in «значение плотности».
fn is_name(word: &str) -> bool {
    names::find(word).is_some_and(|found| found.1 != Form::Symbol)
}

/// `text` with plain digits for subscripts, and without the factor of `100·U(ρ)/ρ`; and whether it had that factor.
fn plain(text: &str) -> (String, bool) {
    let rest = text
        .strip_prefix("100")
        .map(|rest| rest.trim_start_matches([' ', '·', '*', '×']))
        .filter(|rest| rest.starts_with(['U', 'u', 'Δ']) && rest.contains('/'));
    let digit = |c: char| "₀₁₂₃₄₅₆₇₈₉".chars().zip('0'..='9').find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    (rest.unwrap_or(text).chars().map(digit).collect(), rest.is_some())
}

/// Uses up a first word that marks an uncertainty or a difference: the `U` of `U(ρ)`, but not the `u` of `u, kJ/kg`.
fn take_marker(words: &mut Words<'_>, context: Context, has_coverage: bool) -> Option<Nature> {
    let marker = match words.word(0) {
        "U" => Nature::Uncertainty,
        "u" => Nature::Scatter,
        "d" if words.spans.len() > 1
            && words.gap_before(1).is_empty()
            && !words.word(1).starts_with(|c: char| c.is_ascii_digit()) =>
        {
            Nature::Deviation
        }
        _ => return None,
    };
    let rest = words.spans.get(1).map_or("", |next| &words.text[next.start..]);
    let is_energy = rest.is_empty()
        || Unit::find_unmarked(Property::U, rest).is_some()
        || (rest.len() > 4 && names::find(rest).is_some_and(|found| found.0 == Property::U));
    words.used[0] =
        !matches!(context, Context::Declared(_)) && (!is_energy || has_coverage || context != Context::None);
    words.used[0].then_some(marker)
}

fn nature(label: &Label, marker: Option<Nature>) -> Nature {
    let is_uncertainty = label.has(Word::Uncertainty) || marker == Some(Nature::Uncertainty);
    let is_spread = is_uncertainty || label.has(Word::Error) || label.has(Word::Deviation);
    match marker {
        _ if label.has(Word::Limit) => Nature::Limit,
        Some(Nature::Scatter) => Nature::Scatter,
        _ if label.has(Word::Scatter) || (label.has(Word::Standard) && (is_spread || label.percent)) => Nature::Scatter,
        // Only an uncertainty has a confidence level.
        _ if is_uncertainty || (label.has(Word::Error) && label.coverage.is_some()) => Nature::Uncertainty,
        _ if label.has(Word::Error) => Nature::Error,
        _ if label.has(Word::Deviation) || label.has(Word::Correction) => Nature::Deviation,
        _ => marker.unwrap_or(Nature::Value),
    }
}

/// The unit that a run of words spells, where no name says which property to expect.
fn unit_alone(words: &Words<'_>, text: &str, run: Range<usize>) -> Option<(&'static [Property], Unit)> {
    let found = Unit::identify_unmarked(text)?;
    let (before, after) = (words.gap_before(run.start), words.gap_before(run.end));
    let is_last = run.end == words.spans.len();
    // A part of a compound unit, such as K/MPa, is not the column's unit.
    let is_unit = |word| {
        word == "1"
            || Unit::identify_unmarked(word).is_some()
            || matches!(meaning(word), Some(Word::ForeignUnit | Word::Percent))
    };
    let is_denominator = before.contains(['/', '*', '·'])
        && run.start > 0
        && is_unit(words.word(run.start - 1))
        && (run.start > 1 || !words.used[0]);
    let is_numerator = !is_last && after.contains(['/', '*', '·']);
    // Plain letters, such as `C`, `at` or `bar`, are a unit only at the end; and a single one only after a comma or a bracket.
    let is_unmistakable = text.contains(['°', '℃', '/']) || text.ends_with("Pa") || text.ends_with("Па");
    let is_set_off = before.contains([',', '(', '[', '/', '_']) && !matches!(text, "c" | "k" | "к" | "F" | "R" | "at");
    let is_whole_cell = run.start == 0 && matches!(text, "K" | "К");
    let counts = is_unmistakable || (is_last && (text.chars().count() > 2 || is_set_off || is_whole_cell));
    (counts && !is_denominator && !is_numerator).then_some(found)
}

#[cfg(test)]
mod tests;
