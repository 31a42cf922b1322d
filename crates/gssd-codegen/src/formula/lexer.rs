//! Splitting a formula's text into tokens. It takes the signs of print too: `·`, `−`, `≤`, superscripts, Greek letters.

use gssd_text::{Sentence, say};

use super::tree::Binary;
use crate::mistake::{Mistakes, Span};
use crate::notation::signs::{MINUS, SUPERSCRIPTS, TIMES, lower_superscripts};
use crate::notation::{Number, Text};
use crate::spelling::{self, SUBSCRIPTS};

/// A word or sign of a formula.
#[derive(Clone, Debug, PartialEq)]
pub enum Word {
    Number(Number),
    Name(String),
    Operator(Binary),
    Not,
    /// One of `( ) [ ] { } , =`.
    Mark(char),
    /// `..`
    Through,
    /// Something already reported as a mistake.
    Wrong,
}

/// A word with its place.
#[derive(Clone, Debug)]
pub struct Token {
    pub word: Word,
    pub span: Span,
    pub starts_line: bool,
}

fn is_superscript(c: char) -> bool {
    SUPERSCRIPTS.contains(c)
}

/// Word processors give the increment sign ∆ for Δ. Unicode doesn't count it as a letter, but a name may have it.
fn is_letter(c: char) -> bool {
    c.is_alphabetic() || c == '∆'
}

/// The length in bytes of the longest start of `text` in which every character `belongs`.
fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// The length of the number that starts `text`. A comma between two digits is a decimal one.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| run_length(text, |c| c.is_ascii_digit());
    let mut end = digits(text);
    if let Some(fraction) = text[end..].strip_prefix(['.', ',']).filter(|rest| digits(rest) > 0) {
        end += 1 + digits(fraction);
    }
    let power = text[end..]
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(MINUS).or(rest.strip_prefix('+')).unwrap_or(rest));
    power.filter(|power| digits(power) > 0).map_or(end, |power| text.len() - power.len() + digits(power))
}

/// The operator or mark that `text` starts with, and its length. `first` is the first character of `text`.
fn sign(text: &str, first: char) -> Option<(Word, usize)> {
    for (sign, word) in [
        ("<=", Word::Operator(Binary::LessOrEqual)),
        (">=", Word::Operator(Binary::GreaterOrEqual)),
        ("..", Word::Through),
    ] {
        if text.starts_with(sign) {
            return Some((word, sign.len()));
        }
    }
    let word = match first {
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | '=' => Word::Mark(first),
        ';' => Word::Mark(','),
        '+' => Word::Operator(Binary::Add),
        '/' => Word::Operator(Binary::Divide),
        '^' => Word::Operator(Binary::Power),
        '<' => Word::Operator(Binary::Less),
        '>' => Word::Operator(Binary::Greater),
        '≤' => Word::Operator(Binary::LessOrEqual),
        '≥' => Word::Operator(Binary::GreaterOrEqual),
        _ if MINUS.contains(&first) => Word::Operator(Binary::Subtract),
        _ if TIMES.contains(&first) => Word::Operator(Binary::Multiply),
        _ => return None,
    };
    Some((word, first.len_utf8()))
}

/// Catches a power of ten that would be computed otherwise than it reads in print, as in `1,5·10-4` and `x / 1,5·10⁴`.
///
/// `text` starts with a number, and follows the tokens `before`. The result is what is wrong, and its cure.
fn doubtful_ten(before: &[Token], text: &str) -> Option<(Sentence, Sentence)> {
    let after = text.strip_prefix("10")?;
    let is = |back: usize, operator| {
        before.iter().nth_back(back).is_some_and(|token| token.word == Word::Operator(operator))
    };
    let follows_number = matches!(before.iter().nth_back(1), Some(Token { word: Word::Number(_), .. }));
    if !is(0, Binary::Multiply) {
        None
    } else if after.strip_prefix(MINUS).is_some_and(|power| number_length(power) > 0) {
        Some((
            say!("has this power lost its superscript?", "не потерян ли верхний индекс этой степени?"),
            say!(
                "write `10^-4`, or put spaces round a minus that subtracts",
                "пишите `10^-4`, а знак вычитания окружите пробелами"
            ),
        ))
    } else if follows_number && is(2, Binary::Divide) && after.starts_with(|c| c == '^' || is_superscript(c)) {
        Some((
            say!("is this power of ten part of the divisor?", "входит ли эта степень десяти в делитель?"),
            say!("write `x / (1,5·10^-4)`, or `(x / 1,5)·10^-4`", "пишите `x / (1,5·10^-4)` или `(x / 1,5)·10^-4`"),
        ))
    } else {
        None
    }
}

/// The tokens of `text`, without its comments. A superscript becomes `^` and a number.
pub fn tokens(text: &Text, mistakes: &mut Mistakes) -> Vec<Token> {
    let mut tokens = Vec::new();
    for line in text.value.lines() {
        let mut rest = line.split('#').next().unwrap_or(line).trim_start();
        let mut starts_line = true;
        while let Some(first) = rest.chars().next() {
            let mut number = |length: usize, digits: &str| {
                (
                    Number::read(digits, &text.span_of(&rest[..length]), mistakes).map_or(Word::Wrong, Word::Number),
                    length,
                )
            };
            let (word, length) = if first.is_ascii_digit() {
                let length = number_length(rest);
                match doubtful_ten(&tokens, rest) {
                    Some((what, expected)) => {
                        mistakes.add(&text.span_of(&rest[..length]), what, expected);
                        (Word::Wrong, length)
                    }
                    None => number(length, &rest[..length]),
                }
            } else if is_superscript(first) {
                let length = run_length(rest, is_superscript);
                tokens.push(Token {
                    word: Word::Operator(Binary::Power),
                    span: text.span_of(&rest[..length]),
                    starts_line,
                });
                number(length, &lower_superscripts(&rest[..length]))
            } else if is_letter(first) {
                let length =
                    run_length(rest, |c| is_letter(c) || c.is_ascii_digit() || c == '_' || SUBSCRIPTS.contains(&c));
                let word = match &rest[..length] {
                    "and" => Word::Operator(Binary::And),
                    "or" => Word::Operator(Binary::Or),
                    "not" => Word::Not,
                    name => Word::Name(spelling::spell_greek(name)),
                };
                (word, length)
            } else {
                sign(rest, first).unwrap_or_else(|| {
                    let (length, shown) = (first.len_utf8(), first.escape_debug());
                    mistakes.add(
                        &text.span_of(&rest[..length]),
                        say!("`{shown}` has no meaning in a formula", "знак `{shown}` в формуле не имеет смысла"),
                        match first {
                            '√' => say!("write `sqrt(x)`", "пишите `sqrt(x)`"),
                            '?' => spelling::lost(),
                            '|' => say!("write `abs(x)`", "пишите `abs(x)`"),
                            '∑' => say!(
                                "write a sum such as `sum(i = 1..5, b[i] * omega^i)`",
                                "пишите сумму так: `sum(i = 1..5, b[i] * omega^i)`"
                            ),
                            _ => say!(
                                "expected a number, a name, or one of + - * / ^ ( )",
                                "ожидается число, имя или один из знаков + - * / ^ ( )"
                            ),
                        },
                    );
                    (Word::Wrong, length)
                })
            };
            tokens.push(Token { word, span: text.span_of(&rest[..length]), starts_line });
            (rest, starts_line) = (rest[length..].trim_start(), false);
        }
    }
    tokens
}
