//! Opening a file of any format, and finding its table in a sample of it.

use std::io::{Cursor, Read};
use std::ops::RangeInclusive;

use gssd_text::say;

use super::header::{SEARCHED, Search};
use super::layout::Found;
use super::reading::{Job, Reading};
use crate::message::{Message, Note, Result, Setting, quoted};
use crate::refuse;
use crate::sheet::foreign;
use crate::sheet::grid::{MOST_CELLS, Sheet};
use crate::sheet::lines::{Lines, SAMPLE};
use crate::sheet::records::{Records, Separator};
use crate::sheet::row::Row;
use crate::sheet::workbook::{SheetName, Workbook, is_workbook};

/// Enough of a file to tell its kind and its encoding.
const START: u64 = 4096;
/// The lines that are taken as titles from another sheet, or from above the lines that the user chose.
const MOST_TITLES: usize = 50;

/// Where a table comes from.
pub enum Input<'a> {
    /// The bytes of a text file or of a workbook: an open file, a pipe, or a slice in memory.
    Bytes(Box<dyn Read + 'a>),
    /// Cells that the caller already has.
    Cells(Sheet),
}

/// An open file. Its table can be looked for any number of times before its rows are read.
pub enum Source<'a> {
    Text(Box<Text<'a>>),
    /// Each sheet is read when it is first wanted.
    Book(Box<Workbook>, Vec<(SheetName, Option<Sheet>)>),
    Cells(Sheet),
}

pub struct Text<'a> {
    lines: Lines<'a>,
    /// The file's first lines, which `lines` is past if the user chose later ones.
    top: Lines<'a>,
    /// The separator that the file declares, or that was found.
    separator: Option<Separator>,
    /// What the file is, if it looks like no table.
    foreign_kind: Option<&'static str>,
}

/// A table, and what else its file shows.
pub struct Beginning {
    pub table: Found,
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    /// Whether the file is anything but plain UTF-8.
    pub foreign: bool,
    pub sheet: Option<String>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    pub has_comments: bool,
    /// Text that is outside the chosen lines or on another sheet, and may still be about this table.
    pub remote_titles: Vec<(Option<String>, Row)>,
    pub notes: Vec<Note>,
}

impl<'a> Source<'a> {
    pub fn open(input: Input<'a>, reading: &Reading) -> Result<Self> {
        let mut reader = match input {
            Input::Bytes(reader) => reader,
            Input::Cells(sheet) => return Ok(Self::Cells(sheet)),
        };
        let mut start = Vec::new();
        let read = reader.by_ref().take(START).read_to_end(&mut start);
        read.map_err(|error| say!("can't read it: {error}", "не удаётся прочитать: {error}"))?;
        let reader = Cursor::new(start.clone()).chain(reader);
        if is_workbook(&start) {
            let book = Workbook::open(reader)?;
            let sheets = book.sheet_names().into_iter().map(|name| (name, None)).collect();
            return Ok(Self::Book(Box::new(book), sheets));
        } else if reading.sheet.is_some() && reading.format.is_none() {
            return Err(
                say!("it is not a workbook, so it has no sheet to choose", "это не книга, и листов в нём нет").into()
            );
        }
        // Without the zeros of UTF-16 and a byte-order mark, markup starts the same in every encoding.
        let plain: String =
            start.iter().filter(|byte| (1..0x80).contains(*byte)).map(|&byte| char::from(byte)).collect();
        let foreign_kind = foreign::describe(&plain);
        foreign_kind.filter(|_| foreign::is_declared(&plain)).map_or(Ok(()), Err)?;
        let mut lines = Lines::new(reader, &start, reading.encoding()?)?;
        let separator = reading.separator()?.or(declared_separator(&mut lines)?);
        let (top, first_line) = (lines.sample()?, *reading.lines()?.start());
        while lines.number + 1 < first_line && lines.next(&mut String::new())? {}
        Ok(Self::Text(Box::new(Text { lines, top, separator, foreign_kind })))
    }

    pub fn begin(&mut self, reading: &Reading, job: &Job) -> Result<Beginning> {
        let search = Search::new(reading, job);
        match self {
            Self::Text(text) => text.begin(search),
            Self::Book(book, sheets) => of_workbook(book, sheets, search),
            Self::Cells(sheet) => of_sheet(sheet, search),
        }
    }

    /// The names of a workbook's sheets, hidden ones too.
    pub fn sheet_names(&self) -> Vec<String> {
        if let Self::Book(_, sheets) = self {
            sheets.iter().map(|sheet| sheet.0.name.clone()).collect()
        } else {
            Vec::new()
        }
    }

    /// The rows that a person sees first, for a file in which no table is found. In a text file, they are cut at the
    /// separator that gives the most numbers.
    pub fn first_rows(&mut self, reading: &Reading) -> Vec<Row> {
        let Ok(chosen) = reading.lines() else { return Vec::new() };
        let numbers =
            |rows: &Vec<Row>| rows.iter().flat_map(|row| row.filled().filter(|cell| row.has_number(cell.0))).count();
        match self {
            Self::Text(text) => {
                // Of equal ones `max_by_key` takes the last, and a tie must go to the earlier separator.
                let separators = text.separators().into_iter().rev();
                let all = separators.filter_map(|separator| Some(sample(&mut text.lines, separator, &chosen).ok()?.0));
                all.max_by_key(numbers).filter(|rows| numbers(rows) > 0).unwrap_or_default()
            }
            Self::Book(_, sheets) => {
                let is_wanted = |own: &SheetName| reading.sheet.as_ref().map_or(!own.hidden, |name| *name == own.name);
                let mut read = sheets.iter().filter(|sheet| is_wanted(&sheet.0)).filter_map(|sheet| sheet.1.as_ref());
                read.find(|sheet| !sheet.rows.is_empty()).map(|sheet| in_sight(sheet, &chosen)).unwrap_or_default()
            }
            Self::Cells(sheet) => in_sight(sheet, &chosen),
        }
    }

    /// All the file's rows, or those of its `sheet`.
    pub fn into_rows(self, sheet: Option<&str>) -> Rows<'a> {
        let sheet = match self {
            Self::Text(text) => {
                return Rows::Text(Box::new(Records::new(text.lines, text.separator.unwrap_or(Separator::ALL[0]))));
            }
            Self::Book(_, sheets) => sheets.into_iter().find(|own| Some(&*own.0.name) == sheet).and_then(|own| own.1),
            Self::Cells(sheet) => Some(sheet),
        };
        Rows::Held(sheet.unwrap_or_default().rows.into_iter())
    }
}

pub enum Rows<'a> {
    Text(Box<Records<'a>>),
    Held(std::vec::IntoIter<Row>),
}

impl Rows<'_> {
    /// Reads the next row that isn't empty. False at the end.
    #[inline]
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        Ok(match self {
            Self::Text(records) => records.next(row)?,
            Self::Held(rows) => rows.next().map(|next| *row = next).is_some(),
        })
    }

    /// The note on a file whose encoding had to be guessed. That is known only once a line needs it.
    pub fn note(&self) -> Option<Note> {
        let Self::Text(records) = self else { return None };
        let name = records.lines.guessed?.name();
        let message = Message::bilingual(
            format!("the file is not UTF-8, and is read as {name}; if that is wrong"),
            format!("файл не в UTF-8 и прочитан в кодировке {name}"),
        );
        Some(Note::plain(message.answer(Setting::Encoding, "NAME")))
    }
}

impl Text<'_> {
    fn separators(&self) -> Vec<Separator> {
        self.separator.map_or(Separator::ALL.to_vec(), |known| vec![known])
    }

    /// The table under the separator at which the first lines make most sense.
    fn begin(&mut self, search: Search<'_>) -> Result<Beginning> {
        let (chosen, mut samples, mut stopped) = (search.reading.lines()?, Vec::new(), None);
        for separator in self.separators() {
            let (rows, cause) = sample(&mut self.lines, separator, &chosen)?;
            stopped = cause.or(stopped);
            samples.push((separator, rows));
        }
        // Of equal ones `max_by_key` takes the last, and a tie must go to the earlier separator.
        let best_of = |search| {
            let found = |(separator, rows): &(Separator, Vec<Row>)| {
                Some((*separator, Found::among(rows, Search { separator: Some(*separator), ..search })?))
            };
            samples.iter().rev().filter_map(found).max_by_key(|found| found.1.score())
        };
        let mut tables = search.with_fewer_columns().filter_map(best_of);
        let best = tables.next().map(|first| {
            if first.1.has_data() && first.1.header.fault.is_none() {
                first
            } else {
                tables.find(|next| next.1.score().0 > first.1.score().0).unwrap_or(first)
            }
        });
        let Some((separator, table)) = best else {
            let is_cut = |rows: &&Vec<Row>| rows.iter().any(|row| row.width() > 1);
            let rows = samples.iter().map(|sample| &sample.1).find(is_cut).unwrap_or(&samples[0].1);
            return Err(self.foreign_kind.map(Message::from).or(stopped).unwrap_or_else(|| no_header(rows)));
        };
        self.separator = Some(separator);
        let remote_titles =
            titles_before(&sample(&mut self.top, separator, &(0..=chosen.start().saturating_sub(1)))?.0);
        Ok(Beginning { separator: Some(separator), foreign: self.lines.foreign, remote_titles, ..Beginning::of(table) })
    }
}

impl Beginning {
    fn of(table: Found) -> Self {
        let (hidden_columns, remote_titles, notes) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            table,
            separator: None,
            foreign: true,
            sheet: None,
            hidden_columns,
            has_comments: false,
            remote_titles,
            notes,
        }
    }
}

/// The `chosen` rows among the next lines, and why they end early if they do. The sample may end inside a quoted cell, and
/// a real fault is met again when the rows are read.
fn sample(
    lines: &mut Lines<'_>,
    separator: Separator,
    chosen: &RangeInclusive<u64>,
) -> Result<(Vec<Row>, Option<Message>)> {
    let (mut records, mut rows, mut row) = (Records::new(lines.sample()?, separator), Vec::new(), Row::default());
    loop {
        match records.next(&mut row) {
            Ok(true) if row.line <= *chosen.end() => rows.extend(chosen.contains(&row.line).then(|| row.clone())),
            ended => return Ok((rows, ended.err().map(Message::from))),
        }
    }
}

fn in_sight(sheet: &Sheet, chosen: &RangeInclusive<u64>) -> Vec<Row> {
    sheet.rows.iter().filter(|row| !row.hidden && chosen.contains(&row.line)).take(SAMPLE).cloned().collect()
}

/// The titles at the top of a file, down to its first table.
fn titles_before(rows: &[Row]) -> Vec<(Option<String>, Row)> {
    let titles = rows.iter().take_while(|row| !super::header::names_quantities(row));
    titles.take(MOST_TITLES).map(|row| (None, row.clone())).collect()
}

fn of_sheet(sheet: &Sheet, search: Search<'_>) -> Result<Beginning> {
    let chosen = search.reading.lines()?;
    let rows = in_sight(sheet, &chosen);
    let table =
        search.with_fewer_columns().find_map(|search| Found::among(&rows, search)).ok_or_else(|| no_header(&rows))?;
    let remote_titles = titles_before(&in_sight(sheet, &(0..=chosen.start().saturating_sub(1))));
    let (hidden_columns, has_comments) = (sheet.hidden_columns.clone(), sheet.has_comments);
    Ok(Beginning { hidden_columns, has_comments, remote_titles, ..Beginning::of(table) })
}

/// The table of the sheet that the user names, or of the only sheet in sight that has one.
fn of_workbook(
    book: &mut Workbook,
    sheets: &mut [(SheetName, Option<Sheet>)],
    search: Search<'_>,
) -> Result<Beginning> {
    let names: Vec<_> = sheets.iter().map(|sheet| sheet.0.name.clone()).collect();
    let list = |places: &[usize]| places.iter().map(|&place| quoted(&names[place])).collect::<Vec<_>>().join(", ");
    let answers =
        |message: Message, places: &[usize]| message.answers(Setting::Sheet, places.iter().map(|&place| &names[place]));
    let (mut hidden, mut tried): (Vec<_>, Vec<_>) = (0..names.len()).partition(|&place| sheets[place].0.hidden);
    if let Some(wanted) = &search.reading.sheet {
        let by_name = names.iter().position(|name| name.trim().to_lowercase() == wanted.trim().to_lowercase());
        let by_number = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&place| place < names.len());
        let Some(place) = by_name.or_else(by_number) else {
            let (wanted, all) = (quoted(wanted), list(&[&tried[..], &hidden].concat()));
            return Err(answers(
                say!("no sheet is called {wanted}; there are {all}", "листа {wanted} нет; есть {all}").into(),
                &tried,
            ));
        };
        (tried, hidden) = (vec![place], Vec::new());
    }
    let (mut found, mut failure, mut cells) = (Vec::new(), None, 0);
    for &place in &tried {
        let name = quoted(&names[place]);
        let in_sheet = |cause: Message| cause.within(&format!("sheet {name}"), &format!("лист {name}"));
        let sheet = match &mut sheets[place].1 {
            Some(sheet) => sheet,
            unread => unread.insert(book.take(&names[place]).map_err(|cause| in_sheet(cause.into()))?),
        };
        cells += sheet.rows.iter().map(Row::width).sum::<usize>();
        if cells > 2 * MOST_CELLS {
            refuse!("the limit for a workbook is {} cells, and this has more: save the sheet as CSV", 2 * MOST_CELLS);
        }
        match of_sheet(sheet, search) {
            Ok(beginning) => found.push((place, beginning)),
            Err(cause) => failure = failure.or((!sheet.rows.is_empty()).then(|| in_sheet(cause))),
        }
    }
    // A sheet with a mere list of conditions gives way to one with a whole table.
    let merit = |beginning: &Beginning| (beginning.table.has_data(), beginning.table.header.suffices(search));
    let best = found.iter().map(|found| merit(&found.1)).max();
    found.retain(|found| Some(merit(&found.1)) == best);
    if found.len() > 1 && best.is_some_and(|best| best.0) {
        let places: Vec<_> = found.iter().map(|found| found.0).collect();
        let all = list(&places);
        return Err(answers(
            say!("more than one sheet has a table: {all}", "таблицы есть на нескольких листах: {all}").into(),
            &places,
        ));
    }
    let Some((place, mut beginning)) = found.into_iter().next() else {
        let failure = failure.unwrap_or_else(empty);
        if hidden.is_empty() {
            return Err(failure);
        }
        let (cause, all) = (failure.sentence(), list(&hidden));
        let message = say!(
            "{cause}, and a hidden sheet ({all}) is read only when it is named",
            "{cause}; скрытый лист ({all}) читается, только если его выбрать"; cause
        );
        return Err(answers(Message { answers: failure.answers, ..message.into() }, &hidden));
    };
    beginning.sheet = Some(names[place].clone());
    tried.retain(|&other| other != place && sheets[other].1.as_ref().is_some_and(|sheet| !sheet.rows.is_empty()));
    for &other in &tried {
        let rows = sheets[other].1.iter().flat_map(|sheet| sheet.rows.iter().take(MOST_TITLES));
        beginning.remote_titles.extend(rows.map(|row| (Some(names[other].clone()), row.clone())));
    }
    for (places, why) in
        [(hidden, say!("hidden", "скрытые")), (tried, say!("no table was recognised", "таблица не распознана"))]
    {
        let all = list(&places);
        let note = say!("sheets that are not read ({why}): {all}", "непрочитанные листы ({why}): {all}"; why);
        beginning.notes.extend((!places.is_empty()).then(|| Note::plain(note)));
    }
    if matches!(book, Workbook::Xlsb(_)) {
        beginning.notes.push(Note::warning(say!(
            "the merged cells, hidden rows and number formats of an xlsb workbook are not seen: save it as xlsx",
            "объединённые ячейки, скрытые строки и форматы чисел в файле xlsb не видны: сохраните его как xlsx"
        )));
    }
    Ok(beginning)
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

fn empty() -> Message {
    Message::bilingual("it is empty", "в файле ничего нет")
}

fn no_header(rows: &[Row]) -> Message {
    let Some(first) = rows.first() else { return empty() };
    let (line, text) = (first.line, quoted(&first.joined()));
    Message::from(say!(
        "none of the first {SEARCHED} rows is a header that names quantities, such as `T, K` and `p, MPa` (line {line} is \
         {text}); add one, or name the inputs' columns",
        "среди первых {SEARCHED} строк нет заголовка с величинами вроде `t, °C` и `p, МПа` (в строке {line} — {text}); \
         добавьте его или укажите столбцы входных величин"
    ))
    .answers(Setting::Inputs, ["T=1,p=2", "T=2,p=1", "T=2,p=3"])
}
