//! Parsing a formula's tokens into syntax trees, by precedence climbing.

use gssd_text::{Sentence, say};

use super::lexer::{Token, Word};
use super::tree::{Binary, Kind, Statement, Sum, Tree};
use crate::mistake::{Mistakes, Span};

/// The deepest nesting of brackets, signs and powers. Real formulas stay under ten.
pub const MAX_DEPTH: usize = 40;

/// The precedence of the comparisons.
const COMPARISON: u8 = 2;
/// The precedence of `^`, which binds tightest.
const POWER: u8 = 5;

fn precedence(operator: Binary) -> u8 {
    match operator {
        Binary::Or => 0,
        Binary::And => 1,
        Binary::Less | Binary::LessOrEqual | Binary::Greater | Binary::GreaterOrEqual => COMPARISON,
        Binary::Add | Binary::Subtract => 3,
        Binary::Multiply | Binary::Divide => 4,
        Binary::Power => POWER,
    }
}

fn closing(open: char) -> char {
    match open {
        '[' => ']',
        '{' => '}',
        _ => ')',
    }
}

/// Parses `tokens` into statements. One starts at each line that begins with `name =`, and runs up to the next.
/// A formula that is one bare expression defines `default_name`, if that is given.
pub fn statements(tokens: &[Token], default_name: Option<&str>, mistakes: &mut Mistakes) -> Vec<Statement> {
    let starts = |at: usize| match &tokens[at..] {
        [Token { word: Word::Name(name), starts_line: true, .. }, Token { word: Word::Mark('='), .. }, ..] => {
            Some(name)
        }
        _ => None,
    };
    let (mut statements, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let end = (at + 1..tokens.len()).find(|&at| starts(at).is_some()).unwrap_or(tokens.len());
        let span = tokens[at].span.clone();
        let named = starts(at).map(|name| (name.as_str(), at + 2));
        match named.or(default_name.filter(|_| end == tokens.len()).map(|name| (name, at))) {
            Some((name, from)) => {
                let last = tokens[end - 1].span.clone();
                let value = Parser { tokens: &tokens[from..end], last, depth: 0, in_list: false, mistakes }.whole();
                statements.push(Statement { name: name.to_owned(), span, value });
            }
            None => mistakes.add(
                &span,
                say!("this line defines no name", "эта строка не определяет никакого имени"),
                say!("expected `name = expression`", "ожидается `имя = выражение`"),
            ),
        }
        at = end;
    }
    statements
}

/// Parses one expression. A method gives `None` once a mistake has been recorded.
struct Parser<'a> {
    /// The tokens that are not yet taken.
    tokens: &'a [Token],
    /// Where the last token that was taken is.
    last: Span,
    depth: usize,
    /// Whether a comma here could part arguments.
    in_list: bool,
    mistakes: &'a mut Mistakes,
}

impl<'a> Parser<'a> {
    fn whole(&mut self) -> Option<Tree> {
        let tree = self.chain(0)?;
        if self.tokens.is_empty() {
            Some(tree)
        } else {
            self.unexpected(|| {
                say!("an operator such as `*` before this", "знак действия перед этим местом, например `*`")
            })
        }
    }

    fn peek(&self) -> Option<&'a Word> {
        self.tokens.first().map(|token| &token.word)
    }

    fn advance(&mut self) {
        self.last = self.tokens[0].span.clone();
        self.tokens = &self.tokens[1..];
    }

    fn take(&mut self, word: &Word) -> bool {
        let found = self.peek() == Some(word);
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, word: &Word, expected: impl Fn() -> Sentence) -> Option<()> {
        if self.take(word) { Some(()) } else { self.unexpected(expected) }
    }

    fn unexpected<T>(&mut self, expected: impl Fn() -> Sentence) -> Option<T> {
        match self.tokens.first() {
            Some(Token { word: Word::Wrong, .. }) => None,
            Some(token) => self.mistakes.fail(
                &token.span,
                say!("this is out of place in the formula", "это стоит в формуле не на месте"),
                say!("expected {expected}", "ожидается {expected}"; expected = expected()),
            ),
            None => self.mistakes.fail(
                &self.last,
                say!("the formula stops short", "формула оборвана"),
                say!("expected {expected}", "ожидается {expected}"; expected = expected()),
            ),
        }
    }

    /// Operands joined by the operators whose precedence is `level`.
    fn chain(&mut self, level: u8) -> Option<Tree> {
        if level == POWER {
            return self.signed();
        }
        let (first, mut rest) = (self.chain(level + 1)?, Vec::new());
        while let Some(&Word::Operator(operator)) =
            self.peek().filter(|word| matches!(word, Word::Operator(o) if precedence(*o) == level))
        {
            self.advance();
            rest.push((operator, self.chain(level + 1)?));
        }
        let span = first.span.start..self.last.end;
        Some(if rest.is_empty() { first } else { Tree { kind: Kind::Chain(Box::new(first), rest), span } })
    }

    /// A power with its signs: −x^2 is −(x²), and a^b^c is a^(b^c).
    fn signed(&mut self) -> Option<Tree> {
        let start = self.tokens.first().map_or(self.last.clone(), |token| token.span.clone());
        if self.depth == MAX_DEPTH {
            return self.mistakes.fail(
                &start,
                say!(
                    "the formula is nested more than {MAX_DEPTH} deep",
                    "глубина вложения в формуле больше {MAX_DEPTH}"
                ),
                say!("give its parts names, on lines of their own", "дайте её частям имена в отдельных строках"),
            );
        }
        self.depth += 1;
        let kind = if self.take(&Word::Operator(Binary::Add)) {
            self.signed()?.kind
        } else if self.take(&Word::Operator(Binary::Subtract)) {
            Kind::Negate(Box::new(self.signed()?))
        } else if self.take(&Word::Not) {
            Kind::Not(Box::new(self.chain(COMPARISON)?))
        } else {
            let base = Tree { kind: self.operand()?, span: start.start..self.last.end };
            match self.take(&Word::Operator(Binary::Power)) {
                true => Kind::Chain(Box::new(base), vec![(Binary::Power, self.signed()?)]),
                false => base.kind,
            }
        };
        self.depth -= 1;
        Some(Tree { kind, span: start.start..self.last.end })
    }

    fn operand(&mut self) -> Option<Kind> {
        match self.peek() {
            Some(Word::Number(number)) => {
                self.advance();
                if self.in_list && number.text.contains(',') {
                    let expected = say!(
                        "write a decimal point, or put a space after a comma that parts arguments",
                        "пишите десятичную точку, а после запятой между аргументами ставьте пробел"
                    );
                    return self.mistakes.fail(
                        &number.span,
                        say!("`{text}` could be one number or two", "`{text}` может быть и одним числом, и двумя"; text = number.text),
                        expected,
                    );
                }
                Some(Kind::Number(number.clone()))
            }
            Some(&Word::Mark(open @ ('(' | '[' | '{'))) => {
                self.advance();
                self.enclosed(closing(open)).map(|tree| tree.kind)
            }
            Some(Word::Name(name)) => {
                self.advance();
                // The standards print exp[…] and ln{…}.
                if let Some(&Word::Mark(open @ ('[' | '{'))) = self.peek()
                    && matches!(name.as_str(), "exp" | "ln" | "sqrt")
                {
                    self.advance();
                    Some(Kind::Call(name.clone(), vec![self.enclosed(closing(open))?]))
                } else if self.take(&Word::Mark('[')) {
                    Some(Kind::Indexed(name.clone(), self.list(']', false)?))
                } else if self.take(&Word::Mark('(')) {
                    self.call(name)
                } else {
                    Some(Kind::Name(name.clone()))
                }
            }
            _ => self.unexpected(|| say!("a number, a name or `(`", "число, имя или `(`")),
        }
    }

    /// An expression, and then the bracket `close`.
    fn enclosed(&mut self, close: char) -> Option<Tree> {
        let outer = std::mem::replace(&mut self.in_list, false);
        let tree = self.chain(0)?;
        self.in_list = outer;
        self.expect(&Word::Mark(close), || say!("`{close}` or an operator", "`{close}` или знак действия"))?;
        Some(tree)
    }

    /// What follows `name(`.
    fn call(&mut self, name: &str) -> Option<Kind> {
        if name == "sum" {
            let form =
                || say!("a sum such as `sum(i = 1..5, b[i] * omega^i)`", "сумма вида `sum(i = 1..5, b[i] * omega^i)`");
            let Some(Word::Name(index)) = self.peek() else { return self.unexpected(form) };
            self.advance();
            self.expect(&Word::Mark('='), form)?;
            let first = self.chain(COMPARISON + 1)?;
            self.expect(&Word::Through, form)?;
            let last = self.chain(COMPARISON + 1)?;
            self.expect(&Word::Mark(','), form)?;
            return Some(Kind::Sum(Box::new(Sum { index: index.clone(), first, last, term: self.enclosed(')')? })));
        }
        Some(Kind::Call(name.to_owned(), self.list(')', matches!(name, "min" | "max" | "if"))?))
    }

    /// Expressions parted by commas, and then the bracket `close`. With `refuses_decimal_comma`, a number such as `0,5`
    /// is a mistake here, since it could be two items.
    fn list(&mut self, close: char, refuses_decimal_comma: bool) -> Option<Vec<Tree>> {
        let outer = std::mem::replace(&mut self.in_list, refuses_decimal_comma);
        let mut items = vec![self.chain(0)?];
        while self.take(&Word::Mark(',')) {
            items.push(self.chain(0)?);
        }
        self.in_list = outer;
        self.expect(&Word::Mark(close), || say!("`{close}` or an operator", "`{close}` или знак действия"))?;
        Some(items)
    }
}
