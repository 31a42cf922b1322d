//! A table's headers and cells as text in the user's language.

use gssd_core::{Phase, Property};
use gssd_figures::greek;
use gssd_lab::language::Language;
use gssd_lab::message::Error;
use gssd_lab::results::warning_sentence;
use gssd_lab::sink::{Cell, Column, Sink};

use crate::symbols::plain_symbol;

/// A browser takes seconds to lay out many more rows. What is copied or saved has them all.
pub const MOST_SHOWN: usize = 500;

/// A rounded `number` as a spreadsheet in `language` reads it. Unlike one that is shown, it keeps its ASCII minus.
pub fn for_pasting(number: &str, language: Language) -> String {
    number.replace('.', language.say(".", ","))
}

/// A `sentence` as one cell of pasted text. It may quote a user's file, and must start no other cell and no formula.
pub fn as_one_cell(sentence: &str) -> String {
    let guard = if sentence.starts_with(char::is_alphanumeric) || sentence.starts_with('±') { "" } else { "'" };
    guard.to_owned() + &sentence.replace(char::is_control, " ")
}

/// A row's warning is the name of one of the library's, or else says in English why a value is missing.
pub fn row_warning(warning: &str, language: Language) -> String {
    warning_sentence(warning, language)
        .unwrap_or_else(|| language.say(warning, "часть свойств в этом состоянии не определена").into())
}

/// `ρ′, kg/m³` for the key `rho'`, and `U(ρ′), %` for `U_rho'`.
pub fn header(column: &Column, language: Language) -> String {
    let symbol = |key: &str| {
        let (name, primes) = key.split_at(key.trim_end_matches('\'').len());
        Property::from_name(name).map_or(name.into(), plain_symbol) + &greek(primes)
    };
    let name = match column.key.as_str() {
        "basis" => language.say("basis of U", "источник U").into(),
        "phase" => language.say("phase", "фаза").into(),
        "warnings" => language.say("warnings", "предупреждения").into(),
        "status" => language.say("status", "причина отказа").into(),
        key => key.strip_prefix("U_").map_or_else(|| symbol(key), |of| format!("U({})", symbol(of))),
    };
    if column.unit.is_empty() { name } else { format!("{name}, {}", language.unit(&column.unit)) }
}

/// The cells as text: words in the user's language, and rounded numbers with decimal points.
pub struct Texts {
    pub columns: Vec<Column>,
    language: Language,
    pub rows: Vec<Vec<String>>,
    row: Vec<String>,
    pub is_numeric: Vec<bool>,
    /// For each column, whether any of its cells has something to say.
    pub tells_something: Vec<bool>,
}

impl Texts {
    pub fn new(columns: Vec<Column>, language: Language) -> Self {
        let (is_numeric, tells_something) = (vec![false; columns.len()], vec![false; columns.len()]);
        Self { columns, language, rows: Vec::new(), row: Vec::new(), is_numeric, tells_something }
    }

    fn words(&self, column: &Column, cell: Cell<'_>) -> String {
        let (language, text) = (self.language, cell.words());
        match (cell, column.key.as_str()) {
            _ if column.is_silent(&text) => String::new(),
            (Cell::List(warnings), _) => {
                warnings.iter().map(|warning| row_warning(warning, language)).collect::<Vec<_>>().join("; ")
            }
            _ if language == Language::English => text.into(),
            (_, "basis") => greek(&text.replace("stated", "задана").replace("inferred", "выведена")),
            (_, "phase") => match &*text {
                "saturated liquid" => "насыщенная жидкость".into(),
                "saturated vapour" => "насыщенный пар".into(),
                name => Phase::from_name(name).map_or(name, |phase| language.phase(phase)).into(),
            },
            _ => text.into(),
        }
    }
}

impl Sink for Texts {
    fn cell(&mut self, cell: Cell<'_>) {
        let index = self.row.len();
        let text = cell.rounded().unwrap_or_else(|| self.words(&self.columns[index], cell));
        self.is_numeric[index] |= cell.number().is_some();
        self.tells_something[index] |= !text.is_empty();
        self.row.push(text);
    }

    fn end_row(&mut self) -> Result<(), Error> {
        self.rows.push(std::mem::take(&mut self.row));
        Ok(())
    }
}
