//! What the titles, captions and footnotes of a table say that would change the meaning of its columns.

use gssd_core::Property;

use crate::notation::coverage;
use crate::notation::unit::Unit;
use crate::notation::words::{Word, meaning};
use crate::sheet::row::Row;

/// Each line's number and text.
pub struct Titles(Vec<(u64, String)>);

fn words(text: &str) -> Vec<&str> {
    text.split([' ', ',', ';', ':', '(', ')', '[', ']']).filter(|word| !word.is_empty()).collect()
}

/// Whether `text` speaks of a gauge pressure. This takes fewer words than a header does: in a sentence, `gauge` or
/// `манометр` is as likely the instrument.
pub fn speaks_of_gauge(text: &str) -> bool {
    let text = text.to_lowercase();
    let is_gauge =
        |word: &&str| word.trim_end_matches('.') == "изб" || word.starts_with("избыт") || *word == "overpressure";
    text == "gauge"
        || ["gauge pressure", "(gauge)", "are gauge", "is gauge"].iter().any(|phrase| text.contains(phrase))
        || words(&text).iter().any(is_gauge)
}

impl Titles {
    pub fn new<'a>(rows: impl Iterator<Item = &'a Row>) -> Self {
        Self(rows.map(|row| (row.line, row.joined())).collect())
    }

    /// The first line in which `find` finds something, and that.
    fn find<T>(&self, find: impl Fn(&str) -> Option<T>) -> Option<(u64, T)> {
        self.0.iter().find_map(|(line, title)| Some((*line, find(title)?)))
    }

    /// A unit of `property` other than `usual`.
    pub fn unit(&self, property: Property, usual: Unit) -> Option<(u64, Unit)> {
        self.find(|title| {
            let words = words(title);
            words.iter().enumerate().find_map(|(index, word)| {
                // After a number, it is that number's unit. One or two plain letters are as likely a word or a label.
                let follows_number = index > 0 && words[index - 1].ends_with(|c: char| c.is_ascii_digit());
                let is_plain =
                    word.chars().count() < 3 && word.chars().all(char::is_alphanumeric) && !["Pa", "Па"].contains(word);
                let found = Unit::find(property, word).or_else(|| Unit::find(property, word.strip_suffix("ах")?));
                found.filter(|unit| !follows_number && !is_plain && unit.name != usual.name && unit.name != "%")
            })
        })
    }

    pub fn gauge(&self) -> Option<u64> {
        self.find(|title| speaks_of_gauge(title).then_some(())).map(|found| found.0)
    }

    /// A line that names a manometer, and doesn't say that the pressure is absolute.
    pub fn manometer(&self) -> Option<u64> {
        let names = |title: &str| {
            ["манометр", "manometer", "pressure gauge"].iter().any(|word| title.contains(word))
                && !["абс", "absolute"].iter().any(|word| title.contains(word))
        };
        self.find(|title| names(&title.to_lowercase()).then_some(())).map(|found| found.0)
    }

    /// A coverage factor other than `usual`, stated as `k = 1`, as a confidence level, or as "standard uncertainties".
    pub fn other_coverage(&self, usual: f64) -> Option<(u64, f64)> {
        self.find(|title| {
            let meanings: Vec<_> = words(title).into_iter().map(meaning).collect();
            let is_standard = meanings.windows(2).any(|two| two == [Some(Word::Standard), Some(Word::Uncertainty)]);
            coverage::take(title, false).1.or(is_standard.then_some(1.0)).filter(|&factor| factor != usual)
        })
    }

    /// A line that states an uncertainty in words, such as `U(T) = 0.01 K`.
    pub fn stated_uncertainty(&self) -> Option<u64> {
        let states = |title: &str| {
            let has_number = title.contains(|c: char| c.is_ascii_digit());
            has_number && (title.contains('±') || title.contains("U(") || title.contains("u(") || title.contains("U ="))
        };
        self.find(|title| states(title).then_some(())).map(|found| found.0)
    }
}
