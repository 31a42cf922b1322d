//! Opening a file of any format, and finding its table.

use std::io::{Cursor, Read};
use std::ops::RangeInclusive;

use super::choice::{Choice, Job};
use super::header::{Header, SEARCHED, Search};
use crate::message::{Message, Note, Result, Setting, quoted};
use crate::notation::label::Label;
use crate::refuse;
use crate::sheet::foreign;
use crate::sheet::grid::Sheet;
use crate::sheet::lines::{Lines, SAMPLE};
use crate::sheet::records::{Records, Separator};
use crate::sheet::row::Row;
use crate::sheet::workbook::{Workbook, is_workbook};

/// Enough of a file to tell its kind and its encoding.
pub const START: u64 = 4096;

/// Where a table comes from.
pub enum Input<'a> {
    /// The bytes of a text file or of a workbook: an open file, a pipe, or a slice in memory.
    Bytes(Box<dyn Read + 'a>),
    /// Cells that the caller already has.
    Cells(Sheet),
}

enum Rows<'a> {
    Text(Box<Records<'a>>),
    Sheet(std::vec::IntoIter<Row>),
}

/// The rows under a header.
pub struct Source<'a> {
    rows: Rows<'a>,
    last_line: u64,
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    /// Whether the file is anything but plain UTF-8.
    pub foreign: bool,
    pub sheet: Option<String>,
    notes: Vec<Note>,
}

/// A table's header, and a copy of the rows around it.
pub struct Beginning {
    pub header: Header,
    /// The first rows that can be seen, with the titles and the header.
    pub rows: Vec<Row>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
}

impl<'a> Source<'a> {
    pub fn open(input: Input<'a>, choice: &Choice, job: &Job) -> Result<(Self, Beginning)> {
        let search = Search { choice, job, separator: None };
        let mut reader = match input {
            Input::Bytes(reader) => reader,
            Input::Cells(sheet) => return Ok(Self::of_sheet(find_in(&sheet, search)?, sheet, choice)),
        };
        let mut start = Vec::new();
        reader.by_ref().take(START).read_to_end(&mut start).map_err(|error| format!("can't read it: {error}"))?;
        let reader = Cursor::new(start.clone()).chain(reader);
        if is_workbook(&start) {
            return Self::of_workbook(Workbook::open(reader)?, search);
        } else if choice.sheet.is_some() {
            refuse!("it is not a workbook, so it has no sheet to choose");
        }
        // Without the zeros of UTF-16 and a byte-order mark, markup starts the same in every encoding.
        let plain: String =
            start.iter().filter(|byte| (1..0x80).contains(*byte)).map(|&byte| char::from(byte)).collect();
        let foreign_kind = foreign::describe(&plain);
        foreign_kind.filter(|_| foreign::is_declared(&plain)).map_or(Ok(()), Err)?;
        let mut lines = Lines::new(reader, &start, choice.encoding)?;
        let declared = declared_separator(&mut lines)?;
        let first_line = choice.lines.as_ref().map_or(1, |lines| *lines.start());
        while lines.number + 1 < first_line && lines.next(&mut String::new())? {}
        let (separator, header, rows) = layout(&mut lines, choice.separator.or(declared), search)
            .map_err(|cause| foreign_kind.map_or(cause, Message::new))?;
        let (foreign, mut records) = (lines.foreign, Records::new(lines, separator));
        for _ in 0..header.end {
            records.next(&mut Row::default())?;
        }
        let source = Self { separator: Some(separator), foreign, ..Self::of(Rows::Text(Box::new(records)), choice) };
        Ok((source, Beginning { header, rows, hidden_columns: Vec::new() }))
    }

    fn of(rows: Rows<'a>, choice: &Choice) -> Self {
        let last_line = choice.lines.as_ref().map_or(u64::MAX, |lines| *lines.end());
        Self { rows, last_line, separator: None, foreign: true, sheet: None, notes: Vec::new() }
    }

    fn of_sheet(beginning: Beginning, mut sheet: Sheet, choice: &Choice) -> (Self, Beginning) {
        let last_above = beginning.header.end.checked_sub(1).map(|last| beginning.rows[last].line);
        let last_above = last_above.unwrap_or(choice.lines.as_ref().map_or(0, |lines| lines.start().saturating_sub(1)));
        sheet.rows.retain(|row| row.line > last_above);
        (Self::of(Rows::Sheet(sheet.rows.into_iter()), choice), beginning)
    }

    /// The sheet that the user names, or the only one in sight that has a table.
    fn of_workbook(mut book: Workbook, search: Search<'_>) -> Result<(Self, Beginning)> {
        let all = book.sheet_names();
        let list = |names: &[&str]| names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
        let names =
            |hidden| all.iter().filter(|sheet| sheet.hidden == hidden).map(|sheet| &*sheet.name).collect::<Vec<_>>();
        let (mut tried, mut hidden) = (names(false), names(true));
        if let Some(wanted) = &search.choice.sheet {
            let by_name = all.iter().find(|sheet| sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase());
            let Some(sheet) = by_name.or_else(|| all.get(wanted.parse::<usize>().ok()?.checked_sub(1)?)) else {
                refuse!("no sheet is called {}; there are {}", quoted(wanted), list(&[tried, hidden].concat()))
            };
            (tried, hidden) = (vec![&*sheet.name], Vec::new());
        }
        let (mut found, mut with_data, mut without_table, mut failure) = (None, Vec::new(), Vec::new(), None);
        for name in tried {
            let sheet = book.take(name).map_err(|cause| format!("sheet {}: {cause}", quoted(name)))?;
            match find_in(&sheet, search) {
                Ok(beginning)
                    if beginning.rows[beginning.header.end..].iter().any(|row| beginning.header.is_data(row)) =>
                {
                    with_data.push(name);
                    found = Some((name, beginning, sheet));
                }
                Ok(beginning) => found = found.or(Some((name, beginning, sheet))),
                Err(_) if sheet.rows.is_empty() => {}
                Err(cause) => {
                    without_table.push(name);
                    failure.get_or_insert(
                        cause.within(&format!("sheet {}", quoted(name)), &format!("лист {}", quoted(name))),
                    );
                }
            }
        }
        if with_data.len() > 1 {
            return Err(Message::bilingual(
                format!("more than one sheet has a table: {}", list(&with_data)),
                format!("таблицы есть на нескольких листах: {}", list(&with_data)),
            )
            .answers(Setting::Sheet, with_data));
        }
        let Some((name, beginning, sheet)) = found else {
            let mut failure = failure.unwrap_or_else(empty);
            if !hidden.is_empty() {
                failure.text += &format!(", and a hidden sheet ({}) is read only when it is named", list(&hidden));
                let russian = format!("; скрытый лист ({}) читается, только если его выбрать", list(&hidden));
                failure.russian = failure.russian.map(|text| text + &russian);
            }
            return Err(failure.answers(Setting::Sheet, hidden));
        };
        let (mut source, beginning) = Self::of_sheet(beginning, sheet, search.choice);
        source.sheet = Some(name.into());
        for (names, english, russian) in
            [(hidden, "hidden", "скрытые"), (without_table, "no table was recognised", "таблица не распознана")]
        {
            let listed = list(&names);
            let message = Message::bilingual(
                format!("sheets that are not read ({english}): {listed}"),
                format!("непрочитанные листы ({russian}): {listed}"),
            );
            source.notes.extend((!names.is_empty()).then(|| Note::plain(message)));
        }
        if matches!(book, Workbook::Xlsb(_)) {
            source.notes.push(Note::warning(Message::bilingual(
                "the merged cells, hidden rows and number formats of an xlsb workbook are not seen: save it as xlsx",
                "объединённые ячейки, скрытые строки и форматы чисел в файле xlsb не учитываются",
            )));
        }
        Ok((source, beginning))
    }

    /// The number of rows that are left, if the whole file is in memory.
    pub fn rows_in_memory(&self) -> Option<u64> {
        if let Rows::Sheet(rows) = &self.rows { Some(rows.len() as u64) } else { None }
    }

    /// What the user should know about the file as a whole.
    pub fn notes(&self) -> impl Iterator<Item = Note> {
        let guessed = if let Rows::Text(records) = &self.rows { records.lines.guessed } else { None };
        let note = |name| {
            let english = format!("the file is not UTF-8, and is read as {name}; if that is wrong");
            Note::plain(
                Message::bilingual(english, format!("файл прочитан в кодировке {name}"))
                    .answer(Setting::Encoding, "NAME"),
            )
        };
        guessed.map(|encoding| note(encoding.name())).into_iter().chain(self.notes.iter().cloned())
    }

    /// Reads the next row that isn't empty. False at the end.
    #[inline]
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        let found = match &mut self.rows {
            Rows::Text(records) => records.next(row)?,
            Rows::Sheet(rows) => rows.next().map(|next| *row = next).is_some(),
        };
        Ok(found && row.line <= self.last_line)
    }
}

pub fn is_chosen(row: &Row, choice: &Choice) -> bool {
    choice.lines.as_ref().is_none_or(|lines| lines.contains(&row.line))
}

fn find_in(sheet: &Sheet, search: Search<'_>) -> Result<Beginning> {
    let rows: Vec<_> =
        sheet.rows.iter().filter(|row| !row.hidden && is_chosen(row, search.choice)).take(SAMPLE).cloned().collect();
    let header = Header::find(&rows, search).ok_or_else(|| no_header(&rows))?;
    Ok(Beginning { header, rows, hidden_columns: sheet.hidden_columns.clone() })
}

/// Reads Excel's `sep=;` line, if the file starts with one.
fn declared_separator(lines: &mut Lines<'_>) -> Result<Option<Separator>> {
    let mut line = String::new();
    lines.sample()?.next(&mut line)?;
    let line = line.trim_matches('"').to_lowercase();
    let declared = line.strip_prefix("sep=").and_then(|rest| Separator::parse(rest.get(..1)?).ok());
    if declared.is_some() {
        lines.next(&mut String::new())?;
    }
    Ok(declared)
}

/// The separator under which the first lines make most sense.
fn layout(
    lines: &mut Lines<'_>,
    known: Option<Separator>,
    search: Search<'_>,
) -> Result<(Separator, Header, Vec<Row>)> {
    let (mut best, mut stopped, mut widest) = (None, None, Vec::new());
    for separator in known.map_or(Separator::ALL.to_vec(), |known| vec![known]) {
        let (mut records, mut rows, mut row) = (Records::new(lines.sample()?, separator), Vec::new(), Row::default());
        // The sample may end inside a quoted cell. A real fault is met again when the rows are read.
        while records.next(&mut row).map_err(|cause| stopped = Some(cause)) == Ok(true)
            && is_chosen(&row, search.choice)
        {
            rows.push(row.clone());
        }
        if let Some(header) = Header::find(&rows, Search { separator: Some(separator), ..search }) {
            let score = header.score(&rows);
            if best.as_ref().is_none_or(|(best, _)| score > *best) {
                best = Some((score, (separator, header, rows)));
            }
        } else if widest.iter().all(|row: &Row| row.width() < 2) {
            widest = rows;
        }
    }
    best.map(|best| best.1).ok_or_else(|| stopped.map_or_else(|| no_header(&widest), Message::new))
}

fn empty() -> Message {
    Message::bilingual("it is empty", "в файле ничего нет")
}

fn no_header(rows: &[Row]) -> Message {
    let Some(first) = rows.first() else { return empty() };
    let runs_across = |row: &&Row| {
        let is_quantity = |cell: (usize, &str)| !Label::read(cell.1).properties.is_empty();
        row.filled().next().is_some_and(is_quantity) && row.has_number(row.width() - 1)
    };
    let across = rows.iter().take(SEARCHED).filter(runs_across).count() >= 2;
    let [english_cure, russian_cure] = match across {
        true => [
            ". If each quantity has a row, transpose the table, so that each has a column. Otherwise",
            ". Если величины записаны по строкам, транспонируйте таблицу",
        ],
        false => [""; 2],
    };
    let (line, text) = (first.line, quoted(&first.joined()));
    Message::bilingual(
        format!(
            "none of the first {SEARCHED} rows is a header that names two quantities, such as `T, K` and `p, MPa` \
             (line {line} is {text}){english_cure}"
        ),
        format!("среди первых {SEARCHED} строк нет заголовка с величинами вроде `t, °C` и `p, МПа`{russian_cure}"),
    )
    .answers(Setting::Inputs, ["T=HEADER,p=HEADER", "T=1,p=2"])
    .answer(Setting::Constant, "p=101.325kPa")
}
