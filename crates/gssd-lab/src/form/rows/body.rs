//! The rows under a header: which are data, and which are captions, rejected rows or the signatures at the foot.
//!
//! A row that has both inputs is left out only if the sheet marks it so. A row that doesn't waits for the next one that
//! does, or for the end of the file, since only then is it known whether it is inside the table or under it.

use std::collections::VecDeque;

use gssd_core::Fluid;
use gssd_text::{Sentence, say};

use super::form::Form;
use super::lines::Lines;
use super::remarks::{Remarks, statistic};
use crate::form::header::{Header, names_quantities};
use crate::form::rules::{Evidence, check_caption};
use crate::message::{Message, Result, Setting, quoted};
use crate::notation::figure::last_place;
use crate::notation::label::Label;
use crate::notation::unit::Unit;
use crate::notation::vocabulary::{Word, means, without_phrases};
use crate::sheet::records::Separator;
use crate::sheet::row::{Content, Row, is_spreadsheet_error};

/// No form has a longer foot. More waiting rows than this are inside the table.
const MOST_WAITING: usize = 1000;
/// The captions that an assumption quotes.
const MOST_QUOTED: usize = 5;
/// The readings that a form's own mean is looked for among.
const MOST_AVERAGED: usize = 100;

/// A row's two inputs, each with its unit in that row.
pub type Typed = [(f64, Unit); 2];

/// Why a row is left out.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Reason {
    Hidden,
    Rejected,
    Void,
    /// The row is counted without one of its readings.
    VoidReading,
    Comment,
    HeaderAgain,
    Unfilled,
    Statistic,
    Caption,
    Foot,
}

/// Rows that are in the file and not in the result, all for one reason.
#[derive(Clone, Debug)]
pub struct SetAside {
    reason: Reason,
    pub lines: Lines,
    /// The text of the first of them.
    pub example: String,
}

impl SetAside {
    pub fn reason(&self) -> Sentence {
        match self.reason {
            Reason::Hidden => say!("hidden in the sheet, and not counted", "скрыты на листе и не учтены"),
            Reason::Rejected => say!("marked as bad, and not counted", "помечены как недостоверные и не учтены"),
            Reason::Void => say!(
                "struck out, or with a code such as −9999 for a value, and not counted",
                "зачёркнуты или содержат код вроде −9999 вместо значения и не учтены"
            ),
            Reason::VoidReading => say!(
                "counted without a reading that is struck out, or is a code such as −9999",
                "учтены без показания, которое зачёркнуто или заменено кодом вроде −9999"
            ),
            Reason::Comment => say!("comments or rules", "комментарии или разделители"),
            Reason::HeaderAgain => say!("the header again", "повтор заголовка"),
            Reason::Unfilled => say!("no values of their own", "нет собственных значений"),
            Reason::Statistic => say!("means or totals", "средние или итоги"),
            Reason::Caption => say!("text inside the table", "текст внутри таблицы"),
            Reason::Foot => say!("under the end of the table", "после конца таблицы"),
        }
    }

    /// Whether these rows are measurements, so that a verdict must mention them.
    pub fn are_measurements(&self) -> bool {
        matches!(self.reason, Reason::Hidden | Reason::Rejected | Reason::Void | Reason::VoidReading)
    }
}

pub struct Body {
    fluid: Fluid,
    /// The rows of the header, which a long form repeats on each page.
    header: Vec<Row>,
    has_numbering: bool,
    remarks: Remarks,
    waiting: Vec<Row>,
    /// Rows that have been decided on and not yet handed out, each with why it fails if that is known.
    ready: VecDeque<(Row, Option<Message>)>,
    is_finished: bool,
    /// The last few values of the first measured column, and whether the row before was a mean of them.
    recent: VecDeque<f64>,
    follows_mean: bool,
    /// The first few captions inside the table that aren't understood, in quotes.
    captions: Vec<String>,
    /// The first and the last line that were handed out, and those of them that are hidden.
    pub lines: Option<[u64; 2]>,
    pub hidden_but_read: Lines,
    pub left_out: Vec<SetAside>,
}

impl Body {
    pub fn new(header: &Header, form: &Form, fluid: &Fluid) -> Self {
        Self {
            fluid: fluid.clone(),
            header: header.rows.clone(),
            has_numbering: header.numbering.is_some(),
            remarks: Remarks::new(form),
            waiting: Vec::new(),
            ready: VecDeque::new(),
            is_finished: false,
            recent: VecDeque::new(),
            follows_mean: false,
            captions: Vec::new(),
            lines: None,
            hidden_but_read: Lines::default(),
            left_out: Vec::new(),
        }
    }

    /// What the rows so far leave in doubt for a comparison.
    pub fn evidence(&self, form: &Form) -> Vec<Evidence> {
        let captions = self.captions.join(", ");
        let of_captions = Evidence::assumed(say!(
            "the captions inside the table are not understood ({captions}), so all its rows are taken for one substance and one kind of measurement",
            "подзаголовки внутри таблицы ({captions}) не поняты: все строки отнесены к одному веществу и одному виду измерений"
        ));
        let of_captions = (!captions.is_empty()).then(|| of_captions.named("caption").about(&captions));
        of_captions.into_iter().chain(self.remarks.evidence(form).filter(|_| !form.measured.is_empty())).collect()
    }

    /// Puts the next row of data in `row`, and gives its inputs or why they can't be read. `None` at the end. `read_row`
    /// gives the rows under the header, and false after the last.
    #[inline]
    pub fn next(
        &mut self,
        mut read_row: impl FnMut(&mut Row) -> Result<bool>,
        form: &Form,
        row: &mut Row,
    ) -> Result<Option<Result<Typed>>> {
        let inputs = loop {
            if let Some((ready, failure)) = self.ready.pop_front() {
                *row = ready;
                break failure.map_or_else(|| read(form, row), Err);
            } else if self.is_finished {
                return Ok(None);
            } else if !read_row(row)? {
                self.is_finished = true;
                self.settle_foot(form)?;
                continue;
            }
            let inputs = read(form, row);
            match self.sort(form, row, inputs.is_ok()) {
                Ok(Some(reason)) => self.leave_out(reason, row),
                Ok(None) if inputs.is_ok() && self.waiting.is_empty() => break inputs,
                Ok(None) if inputs.is_err() && self.waiting.len() < MOST_WAITING => self.waiting.push(row.clone()),
                sorted => {
                    self.settle_inside(form)?;
                    self.ready.push_back((row.clone(), sorted.err()));
                }
            }
        };
        self.lines.get_or_insert([row.line; 2])[1] = row.line;
        if row.hidden {
            self.hidden_but_read.add(row.line);
        }
        Ok(Some(inputs))
    }

    /// A reason to leave `row` out, or to fail it, that doesn't depend on the rows after it.
    #[inline]
    fn sort(&mut self, form: &Form, row: &Row, has_inputs: bool) -> Result<Option<Reason>> {
        let is_in_header = || self.header.iter().any(|own| own.texts().eq(row.texts()));
        let repeats_names = |own: &Row| {
            form.value_columns().all(|column| !row.text(column).is_empty() && own.text(column) == row.text(column))
        };
        let is_comment =
            || row.looks_like_comment() && !(row.has_serial_number() && form.value_columns().all(|column| column > 0));
        let continues_above =
            || form.value_columns().all(|column| row.merged(column).with_above || row.text(column).is_empty());
        Ok(Some(match has_inputs {
            _ if row.hidden && !form.measured.is_empty() => Reason::Hidden,
            _ if row.text(0).starts_with("# ") => Reason::Comment,
            true if self.has_numbering && is_in_header() => Reason::HeaderAgain,
            true if form.frame.separator.is_none() && continues_above() => Reason::Unfilled,
            true => return self.sort_data(form, row),
            false if row.is_rule() || is_comment() => Reason::Comment,
            false if is_in_header() || self.header.iter().any(repeats_names) => Reason::HeaderAgain,
            false
                if form.inputs.iter().filter_map(|input| input.column()).any(|column| !row.has_number(column))
                    && row.texts().any(|text| statistic(text).is_some()) =>
            {
                Reason::Statistic
            }
            false if is_attempted(form, row) && self.remarks.mark(form, row, &self.fluid) == Some(Word::Invalid) => {
                Reason::Rejected
            }
            false => return Ok(None),
        }))
    }

    /// The same for a row that has both inputs.
    #[inline]
    fn sort_data(&mut self, form: &Form, row: &Row) -> Result<Option<Reason>> {
        let readings = || form.measured.iter().map(|measured| &measured.field);
        let has_void_reading = readings().any(|field| form.is_void(row, field));
        let is_read = |field| !form.is_void(row, field) && field.column().is_some_and(|column| row.has_number(column));
        let mark = self.remarks.mark(form, row, &self.fluid);
        let follows_mean = std::mem::take(&mut self.follows_mean);
        if mark == Some(Word::Invalid) {
            return Ok(Some(Reason::Rejected));
        } else if form.inputs.iter().any(|input| form.is_void(row, input))
            || (has_void_reading && !readings().any(is_read))
        {
            return Ok(Some(Reason::Void));
        } else if let Some(mark) = mark.filter(|&mark| mark == Word::Total || !form.measured.is_empty()) {
            self.follows_mean = follows_mean || (mark != Word::Total && self.is_of_recent(form, row));
            return self.follows_mean.then_some(Some(Reason::Statistic)).ok_or_else(|| no_measurement(mark).into());
        } else if has_void_reading {
            self.leave_out(Reason::VoidReading, row);
        }
        if let Some(Ok((value, _))) = readings().next().map(|field| form.typed(row, field)) {
            self.recent.truncate(MOST_AVERAGED);
            self.recent.push_front(value);
        }
        Ok(None)
    }

    /// Whether the reading in `row` is the mean of the last few before it, or is one of them, or is not there.
    fn is_of_recent(&self, form: &Form, row: &Row) -> bool {
        let field = &form.measured[0].field;
        let (Ok((value, _)), Some(column)) = (form.typed(row, field), field.column()) else { return true };
        let mean = |count: usize| self.recent.iter().take(count).sum::<f64>() / count as f64;
        let rounding = 0.51 * last_place(row.text(column)) + 1e-12 * value.abs();
        self.recent.contains(&value) || (1..=self.recent.len()).any(|count| (mean(count) - value).abs() <= rounding)
    }

    fn leave_out(&mut self, reason: Reason, row: &Row) {
        let place = self.left_out.iter().position(|rows| rows.reason == reason).unwrap_or_else(|| {
            let example = if matches!(reason, Reason::Caption | Reason::Foot) { row.joined() } else { String::new() };
            self.left_out.push(SetAside { reason, lines: Lines::default(), example });
            self.left_out.len() - 1
        });
        self.left_out[place].lines.add(row.line);
    }

    /// Decides on the waiting rows, now that more data follow them.
    #[cold]
    fn settle_inside(&mut self, form: &Form) -> Result<()> {
        let rows = std::mem::take(&mut self.waiting);
        for (index, row) in rows.iter().enumerate() {
            let texts = form.value_columns().filter(|&column| !row.own_text(column).is_empty()).count();
            if is_heading(form, row) {
                return Err(self.another_table(&rows[..=index]));
            } else if is_attempted(form, row) || texts > 1 {
                self.ready.push_back((row.clone(), None));
            } else if texts == 0 && !has_words(row) {
                self.leave_out(Reason::Unfilled, row);
            } else {
                let is_understood = check_caption(form, row, &self.fluid)?;
                self.captions
                    .extend((!is_understood && self.captions.len() < MOST_QUOTED).then(|| quoted(&row.joined())));
                self.leave_out(Reason::Caption, row);
            }
        }
        Ok(())
    }

    /// Decides on the rows that are still waiting at the end of the file.
    #[cold]
    fn settle_foot(&mut self, form: &Form) -> Result<()> {
        let (rows, mut has_ended) = (std::mem::take(&mut self.waiting), false);
        for (index, row) in rows.iter().enumerate() {
            let numbers = |row: &Row| row.filled().filter(|cell| row.has_number(cell.0)).count();
            let (first_column, first) = row.filled().next().unwrap_or_default();
            let is_prose = first.starts_with(|c: char| c.is_alphabetic() || "_*".contains(c)) && !means_missing(first);
            // As in `Air temperature;21,5`, where the words stand in a column of numbers.
            let is_labelled = first.ends_with(':')
                || (first.contains(' ')
                    && (first_column == form.frame.extent.start
                        || form.value_columns().any(|column| column == first_column)));
            if names_quantities(row) && rows[index..].iter().take(4).any(|next| numbers(next) >= 2) {
                return Err(self.another_table(&rows[..=index]));
            } else if is_attempted(form, row) && !(is_prose && (has_ended || (is_labelled && numbers(row) < 2))) {
                self.ready.push_back((row.clone(), None));
            } else if has_words(row) || has_ended {
                has_ended = true;
                self.leave_out(Reason::Foot, row);
            } else {
                self.leave_out(Reason::Unfilled, row);
            }
        }
        Ok(())
    }

    /// The question on a second table. The last of `rows` is its header, and any just above that are its titles.
    fn another_table(&self, rows: &[Row]) -> Message {
        let (first, line) = (self.header.first().map_or(1, |top| top.line), rows[rows.len() - 1].line);
        let titles = rows.iter().rev().skip(1).take_while(|row| row.filled().count() == 1 && !row.has_number(0));
        let start = titles.last().map_or(line, |title| title.line);
        Message::from(say!(
            "line {line} starts another table, with other headers or units; to read one of them",
            "со строки {line} начинается другая таблица, с другими заголовками или единицами"
        ))
        .answers(Setting::Rows, [format!("{first}:{}", start - 1), format!("{start}:")])
    }
}

fn no_measurement(mark: Word) -> Sentence {
    if mark == Word::Total {
        say!(
            "a row of totals or of scatter is no state: remove it",
            "строка итогов или разброса не задаёт состояния: удалите её"
        )
    } else {
        say!(
            "a mean or an extreme is no measurement, and this one is not of the rows above it: remove the row, or rename it",
            "среднее или крайнее значение — не измерение, а это не отвечает строкам выше: удалите или переименуйте строку"
        )
    }
}

/// The two inputs of a row.
#[inline]
pub fn read(form: &Form, row: &Row) -> Result<Typed> {
    let (extent, separator) = (&form.frame.extent, form.frame.separator);
    // Between spaces, an empty cell moves the others to the left.
    let is_short = row.width() < extent.end && matches!(separator, Some(Separator::Spaces(_)));
    if row.width() > extent.end || is_short || (0..extent.start).any(|column| !row.text(column).is_empty()) {
        let cure = match separator {
            Some(Separator::Byte(b',')) => {
                say!("a cell with a comma in it needs quotes", "ячейку с запятой нужно взять в кавычки")
            }
            Some(Separator::Spaces(_)) => say!(
                "write - in an empty cell, and quote one with a space in it",
                "поставьте - в пустой ячейке, а ячейку с пробелом возьмите в кавычки"
            ),
            _ => say!("give every column a header", "дайте каждому столбцу заголовок"),
        };
        let (found, expected) = (row.width(), extent.len());
        return Err(say!(
            "the row has {found} cells and the header has {expected}; {cure}",
            "ячеек в строке — {found}, а в заголовке — {expected}; {cure}"; cure
        )
        .into());
    } else if let (None, None, Some(first)) = (form.inputs[0].column(), form.inputs[1].column(), form.measured.first())
        && !form.value_columns().any(|column| row.has_number(column))
    {
        // With both inputs constant, only a measurement makes a row one of data.
        form.typed(row, &first.field)?;
    }
    Ok([form.typed(row, &form.inputs[0])?, form.typed(row, &form.inputs[1])?])
}

fn has_words(row: &Row) -> bool {
    row.filled().any(|cell| cell.1.chars().filter(|c| c.is_alphabetic() || *c == '_').count() > 1)
}

fn means_missing(text: &str) -> bool {
    means(&without_phrases(text), Word::Missing)
}

/// Whether `row` was meant as data: in a column of values it has a number, a garbled one, or a mark of a missing one.
fn is_attempted(form: &Form, row: &Row) -> bool {
    form.value_columns().any(|column| {
        let text = row.own_text(column);
        let is_date = text.matches(['.', '/', ':']).count() > 1 || text.matches('-').count() > 1;
        let is_garbled = text.trim_start_matches(['-', '−', '+']).starts_with(|c: char| c.is_ascii_digit())
            && !is_date
            && !text.contains(' ');
        let is_number = !text.is_empty() && row.has_number(column) && !row.merged(column + 1).with_left;
        is_number
            || is_garbled
            || is_spreadsheet_error(text)
            || means_missing(text)
            || row.content(column) == Content::Uncalculated
    })
}

/// Whether `row` has other headers or units, which would change the meaning of the rows under it.
fn is_heading(form: &Form, row: &Row) -> bool {
    let is_unit = |column| Unit::identify(row.own_text(column)).is_some();
    let is_name = |column| row.filled().count() > 1 && Label::read(row.own_text(column)).is_named();
    !is_attempted(form, row)
        && (names_quantities(row) || form.value_columns().any(|column| is_unit(column) || is_name(column)))
}
