//! The two languages of the record: words, units and decimal marks.

use gssd_codegen::internal::{Number, Remark};
use gssd_lab::language::Language;

use super::Record;
use crate::notation;

/// Longer ones first, so that none is replaced inside another.
const UNITS: [(&str, &str); 15] = [
    ("µPa·s", "мкПа·с"),
    ("kmol", "кмоль"),
    ("mol", "моль"),
    ("dm³", "дм³"),
    ("MPa", "МПа"),
    ("mN/m", "мН/м"),
    ("m/s", "м/с"),
    ("kJ", "кДж"),
    ("J/", "Дж/"),
    ("kg", "кг"),
    ("mW", "мВт"),
    ("nm", "нм"),
    ("m³", "м³"),
    ("(m·", "(м·"),
    ("K", "К"),
];

/// The check's own words for a place in a file, and the usual ones in a `source`.
const PLACES: [(&str, &str); 12] = [
    ("the control value", "контрольное значение"),
    ("the control row", "строка контрольной таблицы"),
    ("a number in", "число в"),
    ("a name in", "имя в"),
    ("the end of a sum in", "предел суммы в"),
    (" at T", " при T"),
    (", saturated", ", насыщение"),
    (" MPa", " МПа"),
    (" K,", " К,"),
    ("Tables ", "таблицы "),
    ("Table ", "таблица "),
    ("section ", "раздел "),
];

impl Record<'_> {
    pub(super) fn say<'t>(&self, english: &'t str, russian: &'t str) -> &'t str {
        if self.language == Language::Russian { russian } else { english }
    }

    pub(super) fn remark<'t>(&self, remark: &'t Remark) -> &'t str {
        self.say(&remark.en, &remark.ru)
    }

    fn replaced(&self, text: String, pairs: &[(&str, &str)]) -> String {
        let pairs = pairs.iter().filter(|_| self.language == Language::Russian);
        pairs.fold(text, |text, (english, russian)| text.replace(english, russian))
    }

    pub(super) fn unit(&self, plain: &str) -> String {
        self.replaced(notation::unit(plain), &UNITS)
    }

    /// A place in the file or in the standard. A sentence of the author's stays whole, in its own language.
    pub(super) fn place(&self, text: &str) -> String {
        let translated = self.replaced(text.to_owned(), &PLACES).replace(" and ", self.say(" and ", " и "));
        let is_prose = |word: &str| word.len() > 1 && word.chars().all(|c| c.is_ascii_lowercase());
        if translated.split(' ').filter(|word| is_prose(word)).count() > 1 { text.to_owned() } else { translated }
    }

    /// The text of a number, with the language's decimal mark and a true minus.
    pub(super) fn digits(&self, text: &str) -> String {
        text.replace(['.', ','], self.say(".", ",")).replace('-', "−")
    }

    pub(super) fn number(&self, number: &Number) -> String {
        self.digits(&number.text)
    }

    /// `280 K to 725 K, up to 100 MPa`.
    pub(super) fn limits(&self, t: Option<&[Number; 2]>, p_max: Option<&Number>) -> String {
        let [from, to, up_to] = [self.say("", "от "), self.say("to", "до"), self.say("up to", "до")];
        let (kelvin, megapascal) = (self.unit("K"), self.unit("MPa"));
        let t = t.map(|[low, high]| format!("{from}{} {kelvin} {to} {} {kelvin}", self.number(low), self.number(high)));
        let p = p_max.map(|p| format!("{up_to} {} {megapascal}", self.number(p)));
        t.into_iter().chain(p).collect::<Vec<_>>().join(", ")
    }
}
