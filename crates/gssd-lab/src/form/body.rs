//! The rows under a header: which are data, and which are comments, captions or the signatures at the foot.
//!
//! A row that has both inputs is never left out unless it is hidden. A row that doesn't waits for the next one that does,
//! or for the end of the file, since only then is it known whether it is inside the table or under it.

use std::collections::VecDeque;

use gssd_core::Property;

use super::field::Field;
use super::header::names_quantities;
use super::plan::Form;
use super::reading::LeftOut;
use super::source::Source;
use super::titles::{Titles, speaks_of_gauge};
use crate::message::{Message, Result, Setting, quoted};
use crate::notation::label::Label;
use crate::notation::remarks::take_condition;
use crate::notation::unit::Unit;
use crate::notation::words::{Word, numbers};
use crate::sheet::records::Separator;
use crate::sheet::row::{Content, Row, is_spreadsheet_error};

/// No form has a longer foot. More waiting rows than this are inside the table.
const MOST_WAITING: usize = 1000;

/// The captions that a warning quotes.
const MOST_QUOTED: usize = 5;

/// A row's two inputs, each with its unit in that row.
pub type Typed = [(f64, Unit); 2];

/// Why a row is left out.
#[derive(Clone, Copy, PartialEq)]
enum Reason {
    Hidden,
    Comment,
    HeaderAgain,
    Unfilled,
    Statistic,
    Caption,
    Foot,
}

impl Reason {
    fn message(self) -> Message {
        match self {
            Self::Hidden => Message::bilingual("hidden in the sheet, and not counted", "скрыты на листе и не учтены"),
            Self::Comment => Message::bilingual("comments or rules", "комментарии или разделители"),
            Self::HeaderAgain => Message::bilingual("the header again", "повтор заголовка"),
            Self::Unfilled => Message::bilingual("no values of their own", "нет собственных значений"),
            Self::Statistic => Message::bilingual("means or totals", "средние или итоги"),
            Self::Caption => Message::bilingual("text inside the table", "текст внутри таблицы"),
            Self::Foot => Message::bilingual("under the end of the table", "после конца таблицы"),
        }
    }
}

#[derive(Default)]
pub struct Body {
    /// The rows of the header, which a long form repeats on each page.
    header: Vec<Row>,
    has_numbering: bool,
    skips_hidden: bool,
    waiting: Vec<Row>,
    /// Rows that have been decided on, and not yet handed out.
    ready: VecDeque<Row>,
    is_finished: bool,
    /// The first and the last line that were handed out.
    pub lines: Option<[u64; 2]>,
    /// The hidden rows that were handed out.
    pub hidden_but_read: Option<LeftOut>,
    /// The first few captions inside the table, in quotes.
    pub captions: Vec<String>,
    left_out: Vec<(Reason, LeftOut)>,
}

impl Body {
    pub fn new(header: Vec<Row>, has_numbering: bool, skips_hidden: bool) -> Self {
        Self { header, has_numbering, skips_hidden, ..Self::default() }
    }

    pub fn left_out(&self) -> impl Iterator<Item = LeftOut> {
        self.left_out.iter().map(|entry| entry.1.clone())
    }

    /// Puts the next row of data in `row`, and gives its inputs or why they can't be read. `None` at the end.
    #[inline]
    pub fn next(&mut self, source: &mut Source<'_>, form: &Form, row: &mut Row) -> Result<Option<Result<Typed>>> {
        let inputs = loop {
            if let Some(ready) = self.ready.pop_front() {
                *row = ready;
                break read(form, row);
            } else if self.is_finished {
                return Ok(None);
            } else if !source.next(row)? {
                self.is_finished = true;
                self.settle_foot(form)?;
                continue;
            }
            let inputs = read(form, row);
            if let Some(reason) = self.plain_reason(form, row, inputs.is_ok()) {
                self.leave_out(reason, row);
            } else if inputs.is_ok() && self.waiting.is_empty() {
                break inputs;
            } else if inputs.is_ok() {
                self.settle_inside(form)?;
                self.ready.push_back(row.clone());
            } else {
                self.waiting.push(row.clone());
                if self.waiting.len() == MOST_WAITING {
                    self.settle_inside(form)?;
                }
            }
        };
        self.lines.get_or_insert([row.line; 2])[1] = row.line;
        if row.hidden {
            self.hidden_but_read.get_or_insert_with(|| no_rows(Reason::Hidden, String::new())).add(row.line);
        }
        Ok(Some(inputs))
    }

    /// A reason to leave `row` out that doesn't depend on the rows after it.
    #[inline]
    fn plain_reason(&self, form: &Form, row: &Row, has_inputs: bool) -> Option<Reason> {
        let is_in_header = || self.header.iter().any(|own| own.texts().eq(row.texts()));
        let continues_above =
            || form.value_columns().all(|column| row.merged(column).with_above || row.text(column).is_empty());
        if row.hidden && self.skips_hidden {
            Some(Reason::Hidden)
        } else if row.text(0).starts_with("# ") {
            Some(Reason::Comment)
        } else if has_inputs {
            let is_numbering = self.has_numbering && is_in_header();
            is_numbering
                .then_some(Reason::HeaderAgain)
                .or((form.separator.is_none() && continues_above()).then_some(Reason::Unfilled))
        } else if row.is_rule()
            || (row.looks_like_comment() && !(row.has_serial_number() && form.value_columns().all(|column| column > 0)))
        {
            Some(Reason::Comment)
        } else if is_in_header()
            || self.header.iter().any(|own| {
                form.value_columns().all(|column| !row.text(column).is_empty() && own.text(column) == row.text(column))
            })
        {
            Some(Reason::HeaderAgain)
        } else {
            let lacks_an_input =
                form.inputs.iter().filter_map(|input| input.column()).any(|column| !row.has_number(column));
            (lacks_an_input && (is_statistic(row) || is_total(row))).then_some(Reason::Statistic)
        }
    }

    fn leave_out(&mut self, reason: Reason, row: &Row) {
        let place = self.left_out.iter().position(|entry| entry.0 == reason).unwrap_or_else(|| {
            let example = if matches!(reason, Reason::Caption | Reason::Foot) { row.joined() } else { String::new() };
            self.left_out.push((reason, no_rows(reason, example)));
            self.left_out.len() - 1
        });
        self.left_out[place].1.add(row.line);
    }

    /// Decides on the waiting rows, now that more data follow them.
    #[cold]
    fn settle_inside(&mut self, form: &Form) -> Result<()> {
        for row in std::mem::take(&mut self.waiting) {
            let texts = form.value_columns().filter(|&column| !row.own_text(column).is_empty()).count();
            if is_heading(form, &row) {
                return Err(self.another_table(&row));
            } else if is_attempted(form, &row) || texts > 1 {
                self.ready.push_back(row);
            } else if texts == 0 && !has_words(&row) {
                self.leave_out(Reason::Unfilled, &row);
            } else {
                check_caption(form, &row)?;
                self.captions.extend((self.captions.len() < MOST_QUOTED).then(|| quoted(&row.joined())));
                self.leave_out(Reason::Caption, &row);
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
                || (first.contains(' ') && form.value_columns().any(|column| column == first_column));
            if names_quantities(row) && rows[index..].iter().take(4).any(|next| numbers(next) >= 2) {
                return Err(self.another_table(row));
            } else if is_attempted(form, row) && !(is_prose && (has_ended || (is_labelled && numbers(row) < 2))) {
                self.ready.push_back(row.clone());
            } else if has_words(row) || has_ended {
                has_ended = true;
                self.leave_out(Reason::Foot, row);
            } else {
                self.leave_out(Reason::Unfilled, row);
            }
        }
        Ok(())
    }

    fn another_table(&self, row: &Row) -> Message {
        let first = self.header.first().map_or(1, |top| top.line);
        Message::bilingual(
            format!("line {} starts another table, with other headers or units; to read one of them", row.line),
            format!("со строки {} начинается другая таблица, с другими заголовками или единицами", row.line),
        )
        .answers(Setting::Rows, [format!("{first}:{}", row.line - 1), format!("{}:", row.line)])
    }
}

fn no_rows(reason: Reason, example: String) -> LeftOut {
    LeftOut { reason: reason.message(), is_hidden: reason == Reason::Hidden, count: 0, runs: Vec::new(), example }
}

/// The two inputs of a row.
#[inline]
pub fn read(form: &Form, row: &Row) -> Result<Typed> {
    let (found, expected) = (row.width(), form.extent.end);
    // Between spaces, an empty cell moves the others to the left.
    let is_short = found < expected && matches!(form.separator, Some(Separator::Spaces(_)));
    if found > expected || is_short || (0..form.extent.start).any(|column| !row.text(column).is_empty()) {
        let cure = match form.separator {
            Some(Separator::Byte(b',')) => "a cell with a comma in it needs quotes",
            Some(Separator::Spaces(_)) => "write - in an empty cell, and quote one with a space in it",
            _ => "give every column a header",
        };
        let expected = form.extent.len();
        return Err(Message::bilingual(
            format!("the row has {found} cells and the header has {expected}; {cure}"),
            format!("ячеек в строке — {found}, а в заголовке — {expected}"),
        ));
    } else if is_total(row) {
        return Err(Message::bilingual(
            "a row of totals or of scatter is no state: remove it",
            "строка итогов или разброса не задаёт состояния",
        ));
    } else if let (None, None, Some(first)) = (form.inputs[0].column(), form.inputs[1].column(), form.measured.first())
        && !form.value_columns().any(|column| row.has_number(column))
    {
        // With both inputs constant, only a measurement makes a row one of data.
        form.typed(row, &first.field)?;
    }
    Ok([form.typed(row, &form.inputs[0])?, form.typed(row, &form.inputs[1])?])
}

/// Whether the first word of `row` is one of `words`, in any letter case, and is not part of a sample's name like `SD 1`.
#[inline]
fn starts_with(row: &Row, words: &[&str]) -> bool {
    let first = row.texts().find(|text| !text.is_empty()).filter(|text| text.starts_with(char::is_alphabetic));
    first.is_some_and(|first| {
        let (word, rest) = first.split_once([' ', ':', '.', ',']).unwrap_or((first, ""));
        words.iter().any(|known| word.chars().flat_map(char::to_lowercase).eq(known.chars()))
            && rest.trim().parse::<u32>().is_err()
    })
}

/// Whether `row` is marked as a sum or a scatter, which may well be in range and is still no state.
#[inline]
fn is_total(row: &Row) -> bool {
    starts_with(row, &["total", "totals", "sum", "sd", "stdev", "итог", "итого", "всего", "сумма", "ско"])
}

/// Whether `row` is marked as a mean or an extreme of the others: a state, but no measurement.
pub fn is_statistic(row: &Row) -> bool {
    let russian = ["среднее", "средняя", "средн", "ср", "медиана", "мин", "макс", "минимум", "максимум"];
    starts_with(row, &["mean", "average", "avg", "median", "min", "max", "minimum", "maximum"])
        || starts_with(row, &russian)
}

fn has_words(row: &Row) -> bool {
    row.filled().any(|cell| cell.1.chars().filter(|c| c.is_alphabetic() || *c == '_').count() > 1)
}

fn means_missing(text: &str) -> bool {
    ["nan", "n/a", "na", "inf", "null", "none", "н/д", "err", "error"].contains(&&*text.to_lowercase())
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

/// Stops at a caption inside the table that would change the inputs of the rows under it.
fn check_caption(form: &Form, row: &Row) -> Result<()> {
    let text = row.joined();
    let conditions: Vec<_> = numbers(&text)
        .filter_map(|found| take_condition(&text[text[..found.span.start].trim_end_matches(['-', '−']).len()..]).1)
        .collect();
    let overrules = |input: &&Field| {
        let differs = |si: f64| form.value(row, input).is_ok_and(|constant| (constant / si - 1.0).abs() > 1e-6);
        input.column().is_none()
            && conditions.iter().any(|condition| condition.property == input.property && differs(condition.si))
    };
    let is_absolute = |input: &Field| input.property == Property::P && !input.unit.gauge;
    let is_gauge = |input: &Field| input.unit.gauge;
    if let Some(input) = form.inputs.iter().find(overrules) {
        return Err(Message::bilingual(
            format!(
                "line {} gives another {} than the constant: put {1} in a column, or read each part of the \
                 table on its own",
                row.line, input.property
            ),
            format!(
                "в строке {} указано другое значение {}, чем постоянная: читайте части таблицы по отдельности",
                row.line, input.property
            ),
        ));
    } else if let Some((_, unit)) =
        form.fields().find_map(|field| Titles::new([row].into_iter()).unit(field.property, field.unit))
    {
        return Err(Message::bilingual(
            format!(
                "line {} mentions {}, and the header has another unit: read each part of the table on its own",
                row.line, unit.name
            ),
            format!(
                "в строке {} упомянута другая единица, чем в заголовке: читайте части таблицы по отдельности",
                row.line
            ),
        ));
    } else if (speaks_of_gauge(&text) && form.inputs.iter().any(is_absolute))
        || (Label::read(&text).has(Word::Absolute) && form.inputs.iter().any(is_gauge))
    {
        return Err(Message::bilingual(
            format!(
                "line {} names another kind of pressure than the header does: read each part of the table on its own",
                row.line
            ),
            format!(
                "в строке {} назван другой вид давления, чем в заголовке: читайте части таблицы по отдельности",
                row.line
            ),
        ));
    }
    Ok(())
}
