//! Looking words up in `vocabulary.toml`, which is the one home of every word that a form's reader knows.

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use gssd_core::{Fluid, Property};
use serde::Deserialize;

use super::{fold, plain_character};
use crate::language::is_cyrillic;

/// What a word says. In a header, a word with several meanings has the first.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "kebab-case")]
pub enum Word {
    Absolute,
    /// It changes nothing in what a column is.
    Harmless,
    /// It leads to a condition, as in "at 20 °C".
    At,
    /// The pressure is counted from the atmosphere's.
    Gauge,
    /// An instrument that usually shows gauge pressure.
    Manometer,
    Relative,
    Vacuum,
    Percent,
    /// It may multiply the numbers, or change their scale.
    Factor,
    Confidence,
    Coverage,
    /// The barometer's reading.
    Atmosphere,
    /// It is about the room, or about something else than the sample.
    Surroundings,
    /// A value that was aimed at, and not measured.
    SetPoint,
    /// A value from a table or a formula.
    Calculated,
    /// A value that was converted to other conditions than the row's.
    Reduced,
    Corrected,
    /// A reading before its correction.
    Raw,
    /// A reference instrument's value, or a certified one.
    Reference,
    /// The reading of the instrument under test.
    Measured,
    /// The sample, or the place where it is.
    Sample,
    Sensor,
    /// It tells one of several readings from the others: a run or a stroke.
    Repeat,
    Mean,
    Liquid,
    Vapour,
    Saturated,
    Standard,
    Uncertainty,
    /// A standard deviation.
    Scatter,
    /// Laboratories use this word both for an uncertainty and for the error that they found.
    Error,
    Correction,
    Deviation,
    /// A limit of permissible error.
    Limit,
    /// The unit of a quantity that is no property of a fluid.
    ForeignUnit,
    Extreme,
    /// It marks a row of sums or of scatters.
    Total,
    /// It describes an instrument: its range or its resolution.
    Specification,
    /// A quantity that is no property of a fluid, or its instrument.
    OtherQuantity,
    Humidity,
    /// It heads a column of numbers, names or times that only identify a row.
    Identity,
    /// Someone who measures or signs.
    Person,
    /// A point, a row or a column of the table.
    Part,
    Note,
    Status,
    /// It heads the laboratory's own verdict on the instrument.
    Conclusion,
    /// It comes before the name of the substance.
    SubstanceKey,
    Mixture,
    Phase,
    Pass,
    /// It condemns either the row or the instrument.
    Fail,
    /// It marks a row that must not be counted.
    Invalid,
    Negation,
    /// It stands in place of a number.
    Missing,
    Ditto,
    /// With a number after it, it names one instrument of several.
    Instrument,
}

#[derive(Deserialize)]
struct File {
    properties: HashMap<String, [String; 3]>,
    instruments: HashMap<String, String>,
    phrases: BTreeMap<String, String>,
    words: BTreeMap<Word, String>,
    substances: HashMap<String, Vec<String>>,
}

static FILE: LazyLock<File> =
    LazyLock::new(|| toml::from_str(include_str!("vocabulary.toml")).expect("the vocabulary is well formed"));

/// Words and stems, each with what it stands for.
struct Index<T> {
    words: HashMap<String, Vec<T>>,
    stems: HashMap<String, Vec<T>>,
}

impl<T: Copy> Index<T> {
    fn new<'a>(lists: impl Iterator<Item = (T, &'a String)>) -> Self {
        let mut index = Self { words: HashMap::new(), stems: HashMap::new() };
        for (meaning, word) in
            lists.flat_map(|(meaning, list)| list.split_whitespace().map(move |word| (meaning, word)))
        {
            let (map, word) = word.strip_suffix('*').map_or((&mut index.words, word), |stem| (&mut index.stems, stem));
            map.entry(key(word)).or_default().push(meaning);
        }
        index
    }

    fn find(&self, word: &str) -> &[T] {
        let key = key(word);
        self.words.get(&key).map_or_else(|| by_stem(&self.stems, &key), Vec::as_slice)
    }
}

/// What the longest stem of `key` stands for.
fn by_stem<'i, T>(stems: &'i HashMap<String, Vec<T>>, key: &str) -> &'i [T] {
    /// In bytes. Trying every start of a very long word would take seconds.
    const LONGEST_STEM: usize = 48;
    (1..=key.len().min(LONGEST_STEM)).rev().find_map(|end| stems.get(key.get(..end)?)).map_or(&[], Vec::as_slice)
}

/// `word` in lower case. In a Russian word, Latin letters that were typed for their Cyrillic look-alikes are put right.
fn key(word: &str) -> String {
    let lower: String = word.trim_end_matches('.').to_lowercase().chars().map(plain_character).collect();
    let cyrillic = |c: char| "aceopxy".chars().zip("асеорху".chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    if is_cyrillic(&lower) { lower.chars().map(cyrillic).collect() } else { lower }
}

/// All that `word` can mean.
pub fn meanings(word: &str) -> &'static [Word] {
    static INDEX: LazyLock<Index<Word>> = LazyLock::new(|| {
        let mut index = Index::new(FILE.words.iter().map(|(&word, list)| (word, list)));
        // A word keeps the meanings of its stem, so that listing it takes none away.
        for (word, all) in &mut index.words {
            all.extend(by_stem(&index.stems, word));
            all.sort_unstable();
        }
        index
    });
    INDEX.find(word)
}

pub fn means(word: &str, meaning: Word) -> bool {
    meanings(word).contains(&meaning)
}

/// What `word` means in a header.
pub fn meaning(word: &str) -> Option<Word> {
    let is_factor = || ["10", "x10", "1e"].iter().any(|start| fold(word).starts_with(start));
    meanings(word).first().copied().or_else(|| is_factor().then_some(Word::Factor))
}

/// `text` with each phrase replaced by the word that it stands for.
pub fn without_phrases(text: &str) -> String {
    let (mut text, mut lower) = (text.to_owned(), text.to_lowercase().replace('ё', "е"));
    for (phrase, word) in &FILE.phrases {
        if let Some(span) = lower.find(phrase).map(|start| start..start + phrase.len())
            && lower.len() == text.len()
            && text.get(span.clone()).is_some()
        {
            text.replace_range(span.clone(), word);
            lower.replace_range(span, word);
        }
    }
    text
}

/// The symbols of `property`, its names, and their Russian genitives.
pub fn names_of(property: Property) -> [&'static str; 3] {
    FILE.properties.get(property.name()).map_or([""; 3], |lists| lists.each_ref().map(String::as_str))
}

/// The property that the instrument called `word` measures.
pub fn measured_by(word: &str) -> Option<Property> {
    static INDEX: LazyLock<Index<Property>> = LazyLock::new(|| {
        Index::new(
            Property::ALL.iter().filter_map(|&property| Some((property, FILE.instruments.get(property.name())?))),
        )
    });
    INDEX.find(word).first().copied()
}

static SUBSTANCES: LazyLock<Index<usize>> = LazyLock::new(|| Index::new(FILE.substances["all"].iter().enumerate()));

pub fn names_a_substance(word: &str) -> bool {
    !SUBSTANCES.find(word).is_empty()
}

/// Whether `word` is a kind of instrument.
pub fn is_instrument(word: &str) -> bool {
    measured_by(word).is_some() || means(word, Word::Sensor) || means(word, Word::Instrument)
}

/// Whether `word` names `fluid` (true) or another substance (false). `None` if it is no substance's name that is known here.
pub fn is_substance(word: &str, fluid: &Fluid) -> Option<bool> {
    let (known, word) = (SUBSTANCES.find(word), key(word));
    let is_own = |name: &str| {
        // The `n` of `n-decane` is a word of its own in a form.
        let name = key(name.strip_prefix("n-").or(name.strip_prefix("н-")).unwrap_or(name));
        let is_inflected = is_cyrillic(&name)
            && word.strip_prefix(&name).is_some_and(|ending| ["а", "е", "у", "ом"].contains(&ending));
        name == word || is_inflected || (!known.is_empty() && SUBSTANCES.find(&name) == known)
    };
    let is_own = [fluid.name()].into_iter().chain(fluid.aliases()).any(is_own);
    (is_own || !known.is_empty()).then_some(is_own)
}

#[cfg(test)]
mod tests {
    use gssd_substances::{NButane, Substance, Toluene};

    use super::*;

    #[test]
    fn a_word_has_the_meaning_of_its_longest_stem() {
        for (word, expected) in [
            ("Эталона", Some(Word::Reference)),
            ("поверителя", Some(Word::Person)),
            ("поверяемого", Some(Word::Measured)),
            ("Cреднее", Some(Word::Mean)),
            ("неопределённость", Some(Word::Uncertainty)),
            ("крышки", None),
        ] {
            assert_eq!(meaning(word), expected, "{word}");
        }
    }

    #[test]
    fn every_phrase_stands_for_a_known_word() {
        for (phrase, word) in &FILE.phrases {
            let is_known = word.split_whitespace().next().and_then(meaning).is_some();
            assert!(is_known || crate::notation::names::find(word).is_some() || names_a_substance(word), "{phrase}");
            assert_eq!(without_phrases(&phrase.to_uppercase()), *word);
        }
    }

    #[test]
    fn tells_the_substance_from_others() {
        let (toluene, butane) = (Toluene.fluid(), NButane.fluid());
        assert_eq!(
            ["Толуола", "бензол", "плотность"].map(|word| is_substance(word, toluene)),
            [Some(true), Some(false), None]
        );
        assert_eq!(
            ["бутана", "C4H10", "изобутан"].map(|word| is_substance(word, butane)),
            [Some(true), Some(true), Some(false)]
        );
    }
}
