//! Parsing a file as TOML, and saying in a typist's words why it is not.

use gssd_text::{Sentence, say};
use toml::de::DeTable;

use super::number::Number;
use super::signs::abridged;
use crate::mistake::{Mistakes, Span};
use crate::spelling;

/// After this many mistakes of syntax the text is plainly not a substance file, and the rest are not looked at.
const MAX_SYNTAX_MISTAKES: usize = 100;
/// The marks that open and close a table, or any other text of several lines.
const FENCES: [&str; 2] = ["\"\"\"", "'''"];

/// The cure for a backslash between double quotes.
pub fn backslash() -> Sentence {
    say!(
        "for text with backslashes, put ''' in place of the \"\"\" before it and after it",
        "если в тексте есть обратная косая черта, поставьте ''' вместо \"\"\" до него и после него"
    )
}

/// What to tell the user about a `line` that is not valid TOML: the likeliest cause, and its cure.
fn cure(line: &str) -> Sentence {
    let (key, value) = line.split_once('=').unwrap_or((line, ""));
    let (key, value) = (key.trim(), value.split('#').next().unwrap_or("").trim());
    if line.contains('\\') {
        backslash()
    } else if let Some(space) = line.chars().find(|&c| !c.is_ascii() && c.is_whitespace()) {
        let code = u32::from(space);
        say!(
            "this line has the special space U+{code:04X}: retype its spaces",
            "в этой строке особый пробел U+{code:04X}: наберите её пробелы заново"
        )
    } else if line.contains('=') && spelling::spell_greek(key) != key {
        let key = abridged(&spelling::spell_greek(key));
        say!("keys are in Latin letters: write `{key}`", "ключи пишут латинскими буквами: `{key}`")
    } else if let Some(remark) = spelling::look_alike(key).filter(|_| line.contains(['=', '['])) {
        say!("{remark}; keys are in Latin letters", "{remark}; ключи пишут латинскими буквами"; remark)
    } else if value.contains(['«', '“', '„', '”']) {
        say!(
            "write straight quotes, \"like these\": a word processor has curled them",
            "нужны прямые кавычки, \"вот такие\": текстовый редактор заменил их типографскими"
        )
    } else if value.is_empty() && line.contains('=') {
        say!("fill in the value", "впишите значение")
    } else if Number::parse(value, &(0..0)).is_some() {
        let value = abridged(value);
        say!(
            "outside a table, write the number with a decimal point, or in quotes: \"{value}\"",
            "вне таблицы пишите число с десятичной точкой или в кавычках: \"{value}\""
        )
    } else if !value.is_empty() && !value.contains(['"', '\'', '[']) {
        say!(
            "text goes in quotes, and so does a number with its unit",
            "текст пишут в кавычках, как и число с единицей"
        )
    } else {
        say!(
            "expected `key = value`, `[section]`, a table between two lines of \"\"\", or # and a comment",
            "ожидается `ключ = значение`, `[раздел]`, таблица между двумя строками \"\"\" или # и комментарий"
        )
    }
}

/// What is wrong with `line`, of which the parser says `message`. The parser has only English words.
fn fault(line: &str, message: &str) -> Sentence {
    let value = line.split_once('=').and_then(|(_, value)| value.split('#').next()).map_or("", str::trim);
    match Number::parse(value, &(0..0)) {
        Some(_) if value.contains(',') => {
            say!("a number with a decimal comma needs quotes", "число с десятичной запятой нужно взять в кавычки")
        }
        _ => say!("this is not valid TOML: {message}", "здесь нарушены правила записи TOML"),
    }
}

/// The key and the fence of a `line` such as `terms = """`, which opens a text and doesn't close it.
fn opening(line: &str) -> Option<(&str, &'static str)> {
    let (key, value) = line.split_once('=')?;
    let (key, value) = (key.trim(), value.trim_start());
    let is_key = !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let opens = |fence: &&str| is_key && value.strip_prefix(fence).is_some_and(|rest| !rest.contains(fence));
    Some((key, FENCES.into_iter().find(opens)?))
}

/// Records each text of several lines that is still open where the next one starts, or where the file ends.
///
/// The parser would take the next text's opening fence for the closing one, and then blame every row of that text.
fn find_unclosed(text: &str, mistakes: &mut Mistakes) {
    let mut unclosed = |(span, key, fence): (Span, &str, &str)| {
        let key = abridged(key);
        let what = say!("`{key}` has no closing {fence}", "у `{key}` нет закрывающих {fence}");
        mistakes.add(
            &span,
            what,
            say!("add a line with {fence} after its last row", "после последней строки добавьте строку с {fence}"),
        );
    };
    let (mut open, mut start) = (None, 0);
    for line in text.split_inclusive('\n') {
        if let Some((key, fence)) = opening(line) {
            open.replace((start..start + line.trim_end().len(), key, fence)).into_iter().for_each(&mut unclosed);
        } else {
            open.take_if(|(_, _, fence)| line.contains(*fence));
        }
        start += line.len();
    }
    open.into_iter().for_each(unclosed);
}

/// Parses the TOML syntax, and records at most one mistake for each line. If there is any, it gives no table, since
/// what the parser recovers would lead to false mistakes.
pub fn parse<'a>(text: &'a str, mistakes: &mut Mistakes) -> Option<DeTable<'a>> {
    let (table, errors) = DeTable::parse_recoverable(text);
    if errors.is_empty() {
        return Some(table.into_inner());
    }
    find_unclosed(text, mistakes);
    if mistakes.count() > 0 {
        return None;
    }
    let mut last_line = None;
    for error in &errors {
        let span = error.span().unwrap_or(0..0);
        let start = text[..text.floor_char_boundary(span.start)].rfind('\n').map_or(0, |end| end + 1);
        if last_line.replace(start) == Some(start) {
            continue;
        }
        let line = text[start..].lines().next().unwrap_or("");
        let cure = match error.message().contains("duplicate") {
            true => say!("it is given above too: remove one of the two", "это задано и выше: удалите одно из двух"),
            false => cure(line),
        };
        mistakes.add(&span, fault(line, error.message()), cure);
        if mistakes.count() > MAX_SYNTAX_MISTAKES {
            break;
        }
    }
    None
}
