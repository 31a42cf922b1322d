//! Tables as they are pasted from a standard.
//!
//! A table is a run of blocks. Each block has a header line that names its columns, and then rows of cells. A printed
//! table that continues on the next page, with the same columns or others, is two blocks. What stands between the
//! two on paper, such as «Окончание таблицы» and the page's number, is skipped.

use gssd_text::{Sentence, say};

use super::cells;
use super::keys::Text;
use super::number::Number;
use super::signs::{MINUS, abridged};
use super::unit::{Dimension, Unit};
use crate::mistake::{Mistakes, Span};
use crate::spelling;

/// The most rows in a table. The longest real equations have about 60 terms.
pub const MAX_ROWS: usize = 1000;
/// The most columns under one header.
pub const MAX_COLUMNS: usize = 64;

/// One cell. An empty one has no text.
#[derive(Clone, Debug)]
pub struct Cell<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl Cell<'_> {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The cell's number. It is `None` if the cell is empty, and also if it is not a number, which is then recorded.
    pub fn number(&self, mistakes: &mut Mistakes) -> Option<Number> {
        if self.is_empty() { None } else { Number::read(self.text, &self.span, mistakes) }
    }
}

/// One line of cells.
#[derive(Clone, Debug)]
pub struct Row<'a> {
    pub cells: Vec<Cell<'a>>,
    pub span: Span,
}

/// A line between the rows that has `=` in it, such as `T = 300 K`.
#[derive(Clone, Debug)]
pub struct Caption<'a> {
    /// How many rows of its block are above it.
    pub rows_above: usize,
    pub line: Cell<'a>,
}

/// A header line and the rows under it.
#[derive(Clone, Debug)]
pub struct Block<'a> {
    pub header: Row<'a>,
    /// The columns' names, spelt in Latin.
    pub columns: Vec<String>,
    /// The unit that the header gives for each column.
    pub units: Vec<Option<Cell<'a>>>,
    /// The list of units, from a line such as `units = kPa, °C`, that holds for the other columns.
    pub table_units: Option<Cell<'a>>,
    pub rows: Vec<Row<'a>>,
    /// Whether a second header line names uncertainties. Rows of values and rows of uncertainties then alternate.
    pub alternates: bool,
    pub captions: Vec<Caption<'a>>,
}

/// The lines of `text` that are part of its table, without their comments.
fn lines(text: &str) -> Vec<&str> {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or(line));
    let lines: Vec<&str> = lines.filter(|line| !line.chars().all(|c| c.is_whitespace() || "|-:".contains(c))).collect();
    let is_page_text: Vec<bool> = lines.iter().map(|line| cells::is_page_text(line)).collect();
    let is_page_number = |index: usize| {
        let neighbours = index.saturating_sub(1)..lines.len().min(index + 2);
        lines[index].trim().parse::<u16>().is_ok() && is_page_text[neighbours].contains(&true)
    };
    (0..lines.len()).filter(|&index| !is_page_text[index] && !is_page_number(index)).map(|index| lines[index]).collect()
}

/// Splits a `table` of pure numbers into blocks. `title` names it in messages.
pub fn parse<'a>(table: &'a Text, title: &Sentence, mistakes: &mut Mistakes) -> Vec<Block<'a>> {
    split(table, title, false, mistakes)
}

/// Like [`parse`], for a table whose columns may have units.
pub fn parse_with_units<'a>(table: &'a Text, title: &Sentence, mistakes: &mut Mistakes) -> Vec<Block<'a>> {
    split(table, title, true, mistakes)
}

fn split<'a>(table: &'a Text, title: &Sentence, has_units: bool, mistakes: &mut Mistakes) -> Vec<Block<'a>> {
    let (mut blocks, mut table_units): (Vec<Block<'a>>, _) = (Vec::new(), None);
    for (count, line) in lines(&table.value).into_iter().enumerate() {
        let (words, span) = (cells::words(line), table.span_of(line.trim()));
        if count > MAX_ROWS || words.len() > MAX_COLUMNS {
            mistakes.add(
                &span,
                say!("{title} is too large", "{title} слишком велика"; title),
                say!(
                    "a table may have {MAX_ROWS} rows and {MAX_COLUMNS} columns",
                    "в таблице может быть до {MAX_ROWS} строк и до {MAX_COLUMNS} столбцов"
                ),
            );
            return Vec::new();
        }
        let cell = |text: &'a str| {
            let blank = text.chars().count() == 1 && text.starts_with(MINUS);
            Cell { text: if blank { "" } else { text }, span: table.span_of(text) }
        };
        let row = |texts: &[&'a str]| Row { cells: texts.iter().copied().map(cell).collect(), span: span.clone() };
        if let Some((_, list)) = line.split_once('=').filter(|(key, _)| has_units && key.trim() == "units") {
            table_units = Some(cell(list.trim()));
            // The rows that follow have the same header, and these units.
            let same_header = |block: &Block<'a>| Block { table_units: table_units.clone(), ..block.without_rows() };
            blocks.extend(blocks.last().map(same_header));
            continue;
        }
        let is_row = words.iter().any(|word| cells::looks_numeric(word) || *word == "±");
        let is_unit = |word: &&'a str| cell(word).is_empty() || Unit::named(word).is_some();
        match blocks.last_mut() {
            Some(block) if line.contains('=') => {
                block.captions.push(Caption { rows_above: block.rows.len(), line: cell(line.trim()) });
            }
            Some(block) if has_units && block.rows.is_empty() && words.iter().all(is_unit) => {
                let units = row(&cells::row(line, block.columns.len(), true));
                if block.fits(&units, &[], mistakes) {
                    block.units = units.cells.into_iter().map(|unit| (!unit.is_empty()).then_some(unit)).collect();
                }
            }
            Some(block) if is_row => block.rows.push(row(&cells::row(line, block.columns.len(), block.alternates))),
            Some(block) if block.rows.is_empty() && cells::names_uncertainty(words[0]) => block.alternates = true,
            None if is_row => {
                let expected = match words.iter().any(|word| word.starts_with(char::is_alphabetic)) {
                    true => say!(
                        "a header has names, and no numbers; for two indices, write `i  b[i,0]  b[i,1]  …`",
                        "в шапке стоят имена, а не числа; при двух индексах пишите `i  b[i,0]  b[i,1]  …`"
                    ),
                    false => say!(
                        "expected a line with the columns' names above this",
                        "выше нужна строка с именами столбцов"
                    ),
                };
                mistakes.add(
                    &span,
                    say!("{title} starts without a header", "{title} начинается без шапки"; title),
                    expected,
                );
                return Vec::new();
            }
            _ => {
                let (names, units): (Vec<_>, Vec<_>) = match has_units {
                    true => cells::names_with_units(line, &words).into_iter().unzip(),
                    false => words.iter().map(|&word| (word, None)).unzip(),
                };
                blocks.push(Block {
                    columns: names.iter().map(|name| cells::column_name(name)).collect(),
                    header: row(&names),
                    units: units.into_iter().map(|unit| unit.map(cell)).collect(),
                    table_units: table_units.clone(),
                    rows: Vec::new(),
                    alternates: false,
                    captions: Vec::new(),
                });
            }
        }
    }
    // A header of two levels is reported once. Its rows would each be a false mistake.
    let before = mistakes.count();
    (0..blocks.len()).for_each(|index| check_levels(&blocks[..=index], mistakes));
    if mistakes.count() == before { blocks } else { Vec::new() }
}

/// Records a mistake if the last of `blocks` has a header of two levels: a second line of names, of indices or of
/// captions such as `j = 1`, over rows that all have more cells than the header has names.
fn check_levels(blocks: &[Block<'_>], mistakes: &mut Mistakes) {
    let [earlier @ .., block] = blocks else { return };
    let (upper, names) = (earlier.last().filter(|upper| upper.rows.is_empty()), block.columns.len());
    let has_captions = block
        .captions
        .first()
        .is_some_and(|caption| caption.rows_above == 0 && caption.line.text.matches('=').count() > 1);
    let (has_indices, body) = match &block.rows[..] {
        [first, body @ ..] if body.len() > 1 && body.iter().all(|row| row.cells.len() > first.cells.len()) => {
            (true, body)
        }
        all => (false, all),
    };
    if (upper.is_some() || has_captions || has_indices)
        && !body.is_empty()
        && body.iter().all(|row| row.cells.len() > names)
    {
        let (header, count) = (&upper.unwrap_or(block).header, body[0].cells.len());
        mistakes.add(
            &header.span,
            say!("this header has two levels", "эта шапка — в два яруса"),
            say!(
                "write one line with a name for each of the {count} columns, such as `i  b1  b2`",
                "напишите одну строку с именем каждого столбца (их {count}), например `i  b1  b2`"
            ),
        );
    }
}

impl<'a> Block<'a> {
    /// Checks that the header has every `required` column, and only `known` ones (any, if `known` is empty). Gives
    /// whether it is sound, so that the rows can be read.
    pub fn expect(&self, title: &Sentence, known: &[&str], required: &[&str], mistakes: &mut Mistakes) -> bool {
        for caption in &self.captions {
            let expected = say!(
                "a header is one line, with a name for each column; a single value has a key outside the table",
                "шапка — это одна строка с именем каждого столбца; у отдельной величины есть свой ключ вне таблицы"
            );
            mistakes.add(
                &caption.line.span,
                say!("this line is not a row of {title}", "{title} не может содержать такую строку"; title),
                expected,
            );
        }
        let before = mistakes.count();
        // A line of prose would otherwise give one mistake for each of its words.
        if self.rows.is_empty() && !known.is_empty() && !self.columns.iter().any(|name| known.contains(&name.as_str()))
        {
            let expected = say!("expected a row of numbers, or a header with {columns}; a comment starts with #", "ожидается строка чисел или шапка со столбцами {columns}; комментарий начинается с #"; columns = required.join(", "));
            mistakes.add(
                &self.header.span,
                say!("this line is not part of {title}", "{title} не может содержать такую строку"; title),
                expected,
            );
            return false;
        }
        for (index, (name, cell)) in self.columns.iter().zip(&self.header.cells).enumerate() {
            if !known.is_empty() && !known.contains(&name.as_str()) {
                mistakes.add(
                    &cell.span,
                    say!("unknown column `{name}` in {title}", "{title}: неизвестный столбец `{name}`"; name = abridged(cell.text), title),
                    // A scanner reads ρ as p, and "did you mean `ps`?" would lead astray.
                    match name.strip_prefix("p'").filter(|_| known.contains(&"rho'")) {
                        Some(primes) => say!("did you mean the density, `ρ'{primes}` or `rho'{primes}`?", "может быть, это плотность, `ρ'{primes}` или `rho'{primes}`?"),
                        None => spelling::expected(name, known),
                    },
                );
            } else if self.columns[..index].contains(name) {
                mistakes.add(
                    &cell.span,
                    say!("column `{name}` comes twice in {title}", "{title}: столбец `{name}` встречается дважды"; title),
                    say!("each column needs its own name", "каждому столбцу нужно своё имя"),
                );
            }
        }
        if mistakes.count() == before {
            for name in required.iter().filter(|name| self.position(name).is_none()) {
                mistakes.add(
                    &self.header.span,
                    say!("{title} has no column `{name}`", "{title}: нет столбца `{name}`"; title),
                    say!("expected {columns}", "нужны столбцы {columns}"; columns = required.join(", ")),
                );
            }
        }
        mistakes.count() == before
    }

    fn without_rows(&self) -> Self {
        let Self { header, columns, units, table_units, alternates, .. } = self;
        let (header, columns, units, table_units) =
            (header.clone(), columns.clone(), units.clone(), table_units.clone());
        Self { header, columns, units, table_units, alternates: *alternates, rows: Vec::new(), captions: Vec::new() }
    }

    /// Takes the rows of `next` if it only repeats this header, as after a page break. Otherwise it gives `next` back.
    pub fn absorb(&mut self, next: Self) -> Option<Self> {
        let units = |block: &Self| -> Vec<_> {
            block.units.iter().chain([&block.table_units]).map(|unit| unit.as_ref().map(|unit| unit.text)).collect()
        };
        if (&next.columns, next.alternates, units(&next)) != (&self.columns, self.alternates, units(self)) {
            return Some(next);
        }
        let below = |caption: Caption<'a>| Caption { rows_above: self.rows.len() + caption.rows_above, ..caption };
        self.captions.extend(next.captions.into_iter().map(below));
        self.rows.extend(next.rows);
        None
    }

    /// The unit that the header gives for `column`, which measures `dimension`; or else the one that the table's own
    /// list has for that. The list may have units of `listed`.
    pub fn unit(
        &self,
        column: &str,
        dimension: Dimension,
        listed: &[Dimension],
        mistakes: &mut Mistakes,
    ) -> Option<Unit> {
        if let Some(own) = self.position(column).and_then(|position| self.units[position].as_ref()) {
            return dimension.read_unit(own.text, &own.span, mistakes);
        }
        let list = self.table_units.as_ref()?;
        Unit::read_list(list.text, &list.span, listed, mistakes).into_iter().find(|unit| unit.dimension == dimension)
    }

    pub fn position(&self, column: &str) -> Option<usize> {
        self.columns.iter().position(|name| name == column)
    }

    /// The cell of `row` in `column`, unless it is empty or absent.
    pub fn cell<'r>(&self, row: &'r Row<'a>, column: &str) -> Option<&'r Cell<'a>> {
        row.cells.get(self.position(column)?).filter(|cell| !cell.is_empty())
    }

    /// The number of `row` in `column`. An empty cell there is a mistake.
    pub fn number(&self, row: &Row<'a>, column: &str, mistakes: &mut Mistakes) -> Option<Number> {
        match self.cell(row, column) {
            Some(cell) => cell.number(mistakes),
            None => mistakes.fail(
                &row.span,
                say!("this row has no `{column}`", "в этой строке нет `{column}`"),
                say!("expected a number in that column", "в этом столбце ожидается число"),
            ),
        }
    }

    /// Checks that `row` has a cell for every column. If the last columns are exactly `optional`, it may leave them out.
    pub fn fits(&self, row: &Row<'a>, optional: &[&str], mistakes: &mut Mistakes) -> bool {
        let (found, wanted) = (row.cells.len(), self.columns.len());
        let missing = self.columns.get(found..).unwrap_or_default();
        let may_stop = missing.len() == optional.len() && missing.iter().all(|name| optional.contains(&name.as_str()));
        if found > wanted {
            let extra = row.cells[wanted].span.start..row.span.end;
            mistakes.add(
                &extra,
                say!(
                    "this row has {found} cells under a header of {wanted}",
                    "ячеек в этой строке {found}, а в шапке {wanted}"
                ),
                say!("is there a space inside a number?", "нет ли пробела внутри числа?"),
            );
        } else if found < wanted && !may_stop {
            let expected = say!("expected a cell for each of {columns}; write `-` for an empty one", "нужна ячейка для каждого из столбцов {columns}; в пустой пишите `-`"; columns = self.columns.join(", "));
            mistakes.add(
                &row.span,
                say!(
                    "this row is short: it has {found} cells under a header of {wanted}",
                    "строка коротка: ячеек в ней {found}, а в шапке {wanted}"
                ),
                expected,
            );
        }
        found == wanted || (found < wanted && may_stop)
    }

    /// The number of `row` in `column`, which must be a small whole one.
    pub fn whole_number(&self, row: &Row<'a>, column: &str, mistakes: &mut Mistakes) -> Option<i64> {
        let number = self.number(row, column, mistakes)?;
        if number.value.fract() != 0.0 || number.value.abs() > 1e6 {
            let what = say!("`{text}` is not a term's number", "`{text}` — не номер члена"; text = number.text);
            return mistakes.fail(
                &number.span,
                what,
                say!("expected a small whole number", "ожидается небольшое целое число"),
            );
        }
        Some(number.value as i64)
    }

    /// The index of `row` in `column`, which must be one more than `previous`, the index of the row above. It is
    /// then stored in `previous`. If `previous` is `None`, any index will do.
    pub fn index(
        &self,
        row: &Row<'a>,
        column: &str,
        previous: &mut Option<i64>,
        mistakes: &mut Mistakes,
    ) -> Option<i64> {
        let expected = previous.map(|previous| previous + 1);
        *previous = expected;
        let index = self.whole_number(row, column, mistakes)?;
        *previous = Some(index);
        if let Some(expected) = expected.filter(|&expected| expected != index) {
            let what = match index > expected {
                true => say!("term {expected} is skipped", "пропущен член {expected}"),
                false => say!("term {expected} should come here", "здесь должен стоять член {expected}"),
            };
            let span = &self.cell(row, column)?.span;
            mistakes.add(
                span,
                what,
                say!(
                    "expected {expected}: terms are numbered in order",
                    "ожидается {expected}: члены нумеруют по порядку"
                ),
            );
        }
        Some(index)
    }
}
