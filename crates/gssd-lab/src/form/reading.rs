//! The account that the user is given of how a file was read.

use gssd_core::Property;

use crate::language::Language;
use crate::message::{Message, Note, quoted};

/// What a column ended as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Input,
    /// The barometer's reading, which is added to a gauge pressure.
    Atmosphere,
    /// It names each row's phase.
    Phase,
    Measured,
    Uncertainty,
    Carried,
}

impl Role {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Atmosphere => "atmosphere",
            Self::Phase => "phase",
            Self::Measured => "measured",
            Self::Uncertainty => "uncertainty",
            Self::Carried => "carried",
        }
    }
}

#[derive(Clone, Debug)]
pub struct ColumnReading {
    /// Counted from 1. A constant has none.
    pub number: Option<usize>,
    /// For a constant, its value.
    pub header: String,
    pub role: Role,
    pub property: Option<Property>,
    pub unit: &'static str,
    /// Of an uncertainty.
    pub coverage: Option<f64>,
    pub remark: Option<Message>,
}

impl ColumnReading {
    /// `` `t, °C` (1) ``.
    pub fn name(&self) -> String {
        let header = if self.header.is_empty() { "column".into() } else { quoted(&self.header) };
        self.number.map_or(self.header.clone(), |number| format!("{header} ({number})"))
    }

    fn sentence(&self) -> String {
        let (name, property) = (self.name(), self.property.map_or("", Property::name));
        let unit = if self.unit.is_empty() { String::new() } else { format!(" in {}", self.unit) };
        let coverage = self.coverage.map(|k| format!(", k = {k}")).unwrap_or_default();
        let remark = self.remark.as_ref().map(|remark| format!(": {}", remark.text)).unwrap_or_default();
        match self.role {
            Role::Input if self.number.is_none() => {
                format!("input: {property} = {name} {}", self.unit).trim_end().to_owned() + &remark
            }
            Role::Input | Role::Measured => format!("{}: {name} is read as {property}{unit}{remark}", self.role.name()),
            Role::Atmosphere => format!("input: {name} is read as the atmosphere's pressure{unit}"),
            Role::Phase => format!("input: {name} settles the phase on the saturation line"),
            Role::Uncertainty => format!("uncertainty: {name} is that of {property}{unit}{coverage}{remark}"),
            Role::Carried => name + &remark,
        }
    }
}

/// Rows that are in the file and not in the result, all for one reason.
#[derive(Clone, Debug)]
pub struct LeftOut {
    pub reason: Message,
    /// Whether they are hidden in the sheet. Unlike the others, such rows may be data.
    pub is_hidden: bool,
    pub count: u64,
    /// The first and the last line of each of the first few runs of such rows.
    pub runs: Vec<[u64; 2]>,
    /// The text of the first of them.
    pub example: String,
}

impl LeftOut {
    const MOST_RUNS: usize = 12;

    pub(super) fn add(&mut self, line: u64) {
        let is_full = self.runs.len() == Self::MOST_RUNS;
        match self.runs.last_mut() {
            Some(last) if last[1] + 1 == line => last[1] = line,
            _ if is_full => {}
            _ => self.runs.push([line; 2]),
        }
        self.count += 1;
    }

    /// `lines 3, 7–9`.
    pub fn lines(&self, language: Language) -> String {
        let listed: u64 = self.runs.iter().map(|run| run[1] - run[0] + 1).sum();
        let more =
            language.pick(format!(" and {} more", self.count - listed), format!(" и ещё {}", self.count - listed));
        lines(&self.runs, language) + if listed < self.count { &more } else { "" }
    }
}

/// `line 3` or `lines 3, 7–9`.
pub fn lines(runs: &[[u64; 2]], language: Language) -> String {
    let run = |&[first, last]: &[u64; 2]| if first == last { first.to_string() } else { format!("{first}–{last}") };
    let word = if matches!(runs, [[first, last]] if first == last) {
        language.say("line", "строка")
    } else {
        language.say("lines", "строки")
    };
    format!("{word} {}", runs.iter().map(run).collect::<Vec<_>>().join(", "))
}

#[derive(Clone, Debug, Default)]
pub struct Reading {
    pub file: String,
    pub sheet: Option<String>,
    /// The first and the last line of the header and of the data.
    pub header: Option<[u64; 2]>,
    pub data: Option<[u64; 2]>,
    /// In the order of their roles.
    pub columns: Vec<ColumnReading>,
    pub left_out: Vec<LeftOut>,
    pub notes: Vec<Note>,
}

impl Reading {
    /// Where the table is: `` sheet `Data`; the header is line 1; the table is lines 2–9 ``.
    pub fn place(&self, language: Language) -> String {
        let sheet = self.sheet.iter().map(|sheet| format!("{} {}", language.say("sheet", "лист"), quoted(sheet)));
        let parts = [
            (self.header, language.say("the header is", "заголовок —")),
            (self.data, language.say("the data are", "данные —")),
        ];
        let parts = parts.into_iter().filter_map(|(run, what)| Some(format!("{what} {}", lines(&[run?], language))));
        sheet.chain(parts).collect::<Vec<_>>().join("; ")
    }

    /// The reading in a few lines of English, without its notes.
    pub fn summary(&self) -> Vec<String> {
        /// A wide log would bury the rest. Columns that have a remark are always named.
        const MOST_CARRIED: usize = 12;
        let (carried, used): (Vec<_>, Vec<_>) = self.columns.iter().partition(|column| column.role == Role::Carried);
        let named =
            carried.iter().enumerate().filter(|(index, column)| *index < MOST_CARRIED || column.remark.is_some());
        let mut named: Vec<_> = named.map(|(_, column)| column.sentence()).collect();
        named.extend((named.len() < carried.len()).then(|| format!("and {} more", carried.len() - named.len())));
        let left_out = |rows: &LeftOut| {
            let example =
                if rows.example.is_empty() { String::new() } else { format!(", from {}", quoted(&rows.example)) };
            format!("left out: {}: {}{example}", rows.lines(Language::English), rows.reason.text)
        };
        let details = used
            .iter()
            .map(|column| column.sentence())
            .chain((!named.is_empty()).then(|| format!("carried along: {}", named.join("; "))));
        let details = details.chain(self.left_out.iter().map(left_out)).map(|line| format!("  {line}"));
        [format!("read {}: {}", self.file, self.place(Language::English))].into_iter().chain(details).collect()
    }
}
