//! Splitting one line of a formula in CoolProp's expression language into tokens.

/// A word or a sign of a formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// A number, as it is written.
    Number(&'a str),
    Name(&'a str),
    /// One of `+ - * / ^ < ( ) [ ] , : =`.
    Sign(char),
}

/// The tokens of `line`. The error is the first character that has no meaning.
pub fn tokens(line: &str) -> Result<Vec<Token<'_>>, char> {
    let (mut tokens, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let (token, length) = if first.is_ascii_digit() {
            let length = number_length(rest);
            (Token::Number(&rest[..length]), length)
        } else if first.is_ascii_alphabetic() {
            let length = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len());
            (Token::Name(&rest[..length]), length)
        } else if "+-*/^<()[],:=".contains(first) {
            (Token::Sign(first), 1)
        } else {
            return Err(first);
        };
        tokens.push(token);
        rest = rest[length..].trim_start();
    }
    Ok(tokens)
}

/// The length of the number that starts `text`, such as `6.435e-4`.
fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    let mut end = digits(text);
    if let Some(fraction) = text[end..].strip_prefix('.').filter(|fraction| digits(fraction) > 0) {
        end += 1 + digits(fraction);
    }
    let power = text[end..].strip_prefix(['e', 'E']).map(|power| power.strip_prefix(['-', '+']).unwrap_or(power));
    power.filter(|power| digits(power) > 0).map_or(end, |power| text.len() - power.len() + digits(power))
}
