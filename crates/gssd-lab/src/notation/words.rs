//! The words of a header that are neither a property nor a unit, and cutting a header into words.

use std::ops::Range;
use std::sync::LazyLock;

use super::{fold, names};

/// What a word says about a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Word {
    Harmless,
    Absolute,
    Relative,
    Gauge,
    Vacuum,
    Percent,
    /// It may multiply the numbers, or change their scale.
    Factor,
    Confidence,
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
    /// It is a reference instrument's, or a certified value.
    Reference,
    /// It names an instrument or a place, and so tells a column from its neighbours, but doesn't choose among them.
    Source,
    Liquid,
    Vapour,
    Saturated,
    Standard,
    Uncertainty,
    /// An uncertainty with k = 1.
    Scatter,
    /// Laboratories use this word both for an uncertainty and for the error that they found.
    Error,
    /// A difference or a correction.
    Deviation,
    /// A limit of permissible error.
    Limit,
    /// The unit of a quantity that is no property of a fluid.
    ForeignUnit,
}

/// A word that ends in `*` stands for all the words that start so. Whole words are looked up first.
const WORDS: &[(Word, &str)] = &[
    (
        Word::Harmless,
        "specific удельная dynamic динамическая mass molar молярная measur* meas exp experimental изм измерен* \
        эксп эксперимент* its мтш 90 in в of по при at expanded расширенн* combined суммарн* value values значени* result \
        results результат* reading readings показани* actual факт фактическ* observed",
    ),
    (Word::Gauge, "g gauge gage overpressure изб и избыт* ман манометр*"),
    (Word::Absolute, "abs a absolute абс абсолютн* ата bara psia kPaa MPaa"),
    (Word::Relative, "relative rel отн относит*"),
    (Word::Vacuum, "vac vacuum вак вакуум* разр разрежени*"),
    (Word::Percent, "% percent pct"),
    (Word::Factor, "x k m kilo mega milli тыс млн ln lg log"),
    (Word::Confidence, "confidence ci доверит* вероятност*"),
    (Word::Atmosphere, "atm atmospher* baro baromet* атмосфер* бар б баром*"),
    (
        Word::Surroundings,
        "ambient amb air room environment* dew critical возд* окр окруж* помещ* комн* росы внешн* крит*",
    ),
    (Word::SetPoint, "set setpoint nominal nom target зад задан* уст уставк* ном номин*"),
    (
        Word::Calculated,
        "calc calculated computed theor* literature lit tabulated nist refprop eos gost расч* рассч* \
        вычисл* табл* справ* теор* гсссд гост",
    ),
    (Word::Reduced, "reduced corrected привед* прив исправл* скоррект*"),
    (
        Word::Source,
        "instrument dut uut sample fluid bath cell working inlet outlet  прибор* пр \
        си повер* обр образц* проб* среды раб рабоч* термостат* вх вход* вых выход* действ*",
    ),
    (Word::Reference, "ref reference etalon certified эт этал* гсо аттест*"),
    (Word::Liquid, "l liq liquid ж жидк*"),
    (Word::Vapour, "v vap vapor vapour пар пара паров*"),
    (Word::Saturated, "sat saturat* нас насыщ*"),
    (Word::Standard, "standard std стандартн* ст среднеквадр* квадратич*"),
    (Word::Uncertainty, "± + unc uncert* неопр*"),
    (Word::Scatter, "sd stdev sigma σ ско"),
    (Word::Error, "err error errors погр погрешн* ошибка"),
    (
        Word::Deviation,
        "δ ∆ delta dev deviation* diff differen* drop bias residual correction offset drift откл* разн* \
        перепад* поправк* расхожд* невязк* вариаци* размах",
    ),
    (Word::Limit, "mpe tolerance tol limit limits permissible allowed allowable предел* допуск* допуст* доп"),
    (
        Word::ForeignUnit,
        "mV kV µV volt volts мВ мкВ кВ mA мА ohm ом Ω Hz kHz MHz Гц кГц МГц s sec ms µs us min h hr сек мс мкс \
        мин ч mm cm km мм см kg mg кг мг г ml мл л m3 м3 cm3 см3 W kW mW Вт кВт мВт rpm ppm rh",
    ),
];

pub fn meaning(word: &str) -> Option<Word> {
    static FOLDED: LazyLock<Vec<(String, bool, Word)>> = LazyLock::new(|| {
        let entries = |&(kind, list): &(Word, &'static str)| {
            list.split_whitespace().map(move |word| (fold(word), word.ends_with('*'), kind))
        };
        WORDS.iter().flat_map(entries).collect()
    });
    let folded = fold(word);
    let whole = FOLDED.iter().find(|entry| entry.0 == folded);
    let known = whole.or_else(|| FOLDED.iter().find(|entry| entry.1 && folded.starts_with(&entry.0)));
    let is_factor = folded.starts_with("10") || folded.starts_with("x10") || folded.starts_with("1e");
    known.map(|entry| entry.2).or(is_factor.then_some(Word::Factor))
}

/// A header cut into words, each of which is used once.
pub struct Words<'a> {
    pub text: &'a str,
    pub spans: Vec<Range<usize>>,
    pub used: Vec<bool>,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut spans: Vec<Range<usize>> = Vec::new();
        let is_letter = |c: char| !c.is_whitespace() && !",;:_()[]{}/=.-#*·×\"'′″’@<>（）".contains(c);
        for (at, c) in text.char_indices().filter(|&(_, c)| is_letter(c)) {
            let end = at + c.len_utf8();
            match spans.last_mut() {
                Some(last)
                    if last.end == at && !"°º℃%±".contains(c) && !ends_symbol(&text[last.clone()], &text[at..]) =>
                {
                    last.end = end;
                }
                _ => spans.push(at..end),
            }
        }
        Self { text, used: vec![false; spans.len()], spans }
    }

    /// Uses up the longest run of words that `find` knows, or the first of the longest.
    pub fn take<T>(&mut self, find: impl Fn(&Self, &'a str, Range<usize>) -> Option<T>) -> Option<(T, Range<usize>)> {
        /// No name or unit has more words.
        const LONGEST_RUN: usize = 7;
        let count = self.spans.len();
        let lengths = (1..=count.min(LONGEST_RUN)).rev();
        let runs = lengths.flat_map(|length| (0..=count - length).map(move |start| start..start + length));
        let (found, run) = runs.filter(|run| !self.used[run.clone()].contains(&true)).find_map(|run| {
            Some((find(self, &self.text[self.spans[run.start].start..self.spans[run.end - 1].end], run.clone())?, run))
        })?;
        self.used[run.clone()].fill(true);
        Some((found, run))
    }

    pub fn word(&self, index: usize) -> &'a str {
        &self.text[self.spans[index].clone()]
    }

    /// The punctuation and spaces before a word. After the last word, it is the end of the text.
    pub fn gap_before(&self, index: usize) -> &'a str {
        let start = index.checked_sub(1).map_or(0, |before| self.spans[before].end);
        &self.text[start..self.spans.get(index).map_or(self.text.len(), |span| span.start)]
    }

    pub fn unused(&self) -> impl Iterator<Item = (usize, &'a str)> {
        (0..self.spans.len()).filter(|&index| !self.used[index]).map(|index| (index, self.word(index)))
    }
}

/// Whether `symbol` is a word of its own, though `rest` follows it with no space: a sign before a symbol, as in `Δρ` and
/// `Uρ`, or a symbol before a subscript that has lost its formatting, as in `T1`, `tж` and `Ризб`.
fn ends_symbol(symbol: &str, rest: &str) -> bool {
    if symbol.chars().count() > 1 && symbol != "rho" {
        return false;
    }
    let tail = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
    let is_cyrillic = |text: &str| crate::language::is_cyrillic(text);
    match symbol {
        "±" | "Δ" | "δ" | "∆" | "σ" => true,
        "U" | "u" | "d" => {
            matches!(tail, "ρ" | "rho" | "T" | "t" | "P" | "p" | "w") || (symbol != "d" && matches!(tail, "c" | "r"))
        }
        "T" | "t" | "Т" | "т" | "P" | "p" | "Р" | "р" | "ρ" | "rho" => {
            let is_subscript = |word| !matches!(word, Word::ForeignUnit | Word::Factor);
            let is_whole_word =
                || meaning(&format!("{symbol}{tail}")).is_some() || names::find(&format!("{symbol}{tail}")).is_some();
            let is_known = meaning(tail).is_some_and(is_subscript)
                && (tail.chars().count() > 2 || matches!(tail, "и" | "g" | "б" | "ж" | "эт" | "пр" | "вх"));
            tail.starts_with(|c: char| c.is_ascii_digit())
                || (!is_whole_word()
                    && (is_known
                        || symbol == "ρ"
                        || (!is_cyrillic(symbol) && is_cyrillic(tail) && tail.chars().count() < 5)))
        }
        _ => false,
    }
}

/// A number inside a text.
pub struct Numeral {
    pub span: Range<usize>,
    pub value: f64,
}

/// The unsigned numbers in `text`, with either decimal mark.
pub fn numbers(text: &str) -> impl Iterator<Item = Numeral> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(|c: char| c.is_ascii_digit())?;
        let length =
            text[start..].find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(text.len() - start);
        let digits = text[start..start + length].trim_end_matches(['.', ',']);
        end = start + digits.len();
        Some(digits.replace(',', ".").parse().ok().map(|value| Numeral { span: start..end, value }))
    })
    .flatten()
}
