//! What the rows above a header say that would change the meaning of its columns.

use gssd_core::Property;

use crate::notation::unit::Unit;
use crate::notation::words::without_coverage;
use crate::sheet::row::Row;

/// Each title's line and text.
#[derive(Default)]
pub struct Titles(Vec<(u64, String)>);

fn words(text: &str) -> Vec<&str> {
    text.split([' ', ',', ';', ':', '(', ')', '[', ']']).filter(|word| !word.is_empty()).collect()
}

/// Whether `text` speaks of a gauge pressure. `gauge` alone is as likely the instrument.
pub fn speaks_of_gauge(text: &str) -> bool {
    let text = text.to_lowercase();
    let is_gauge =
        |word: &&str| word.trim_end_matches('.') == "изб" || word.starts_with("избыт") || *word == "overpressure";
    text == "gauge"
        || ["gauge pressure", "(gauge)", "are gauge"].iter().any(|phrase| text.contains(phrase))
        || words(&text).iter().any(is_gauge)
}

impl Titles {
    pub fn new(rows: &[Row]) -> Self {
        Self(rows.iter().map(|row| (row.line, row.texts().collect::<Vec<_>>().join(" "))).collect())
    }

    /// The first line in which `find` finds something, and that.
    fn find<T>(&self, find: impl Fn(&str) -> Option<T>) -> Option<(u64, T)> {
        self.0.iter().find_map(|(line, title)| Some((*line, find(title)?)))
    }

    /// A unit of `property` other than the standards' own.
    pub fn unit(&self, property: Property) -> Option<(u64, Unit)> {
        self.find(|title| {
            let words = words(title);
            words.iter().enumerate().find_map(|(index, word)| {
                // After a number, it is that number's unit. One or two plain letters are as likely a word or a label.
                let follows_number = index > 0 && words[index - 1].ends_with(|c: char| c.is_ascii_digit());
                let is_plain =
                    word.chars().count() < 3 && word.chars().all(char::is_alphanumeric) && !["Pa", "Па"].contains(word);
                let found = Unit::find(property, word).or_else(|| Unit::find(property, word.strip_suffix("ах")?));
                found.filter(|unit| {
                    !follows_number && !is_plain && *unit != Unit::standard(property) && unit.name != "%"
                })
            })
        })
    }

    pub fn gauge(&self) -> Option<u64> {
        self.find(|title| speaks_of_gauge(title).then_some(())).map(|found| found.0)
    }

    /// The k of `k = 1`.
    pub fn coverage(&self) -> Option<(u64, f64)> {
        self.find(|title| without_coverage(title).1)
    }
}
