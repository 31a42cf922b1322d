//! Translating the lines of CoolProp's expression language, token by token.

use std::collections::HashMap;

use super::Formula;
use super::inputs::Inputs;
use super::tokens::{Token, tokens};
use crate::json::Fault;
use crate::text::{self, number};

/// The longest formula, in bytes. Real ones are under 1000, and the work grows as the square of the length.
const LONGEST_FORMULA: usize = 16_384;
/// The functions that mean the same in both languages.
const FUNCTIONS: [&str; 12] = ["exp", "ln", "sqrt", "abs", "sin", "cos", "tan", "acos", "atan", "sinh", "cosh", "max"];
/// The names of the substance file's language that the entries of `forms.toml` use as they are.
const OWN_NAMES: [&str; 14] =
    ["tau", "theta", "omega", "rho", "p", "M", "R", "pc", "rhoc", "pi", "cp0", "A2", "A4", "mu0"];
/// CoolProp's names for the state, as the entries of `forms.toml` use them.
const STATE: [&str; 4] = ["T", "Dmass", "Dmolar", "Smolar_residual"];
/// What the indices of a sum, and of a sum inside it, are called in the output.
const INDICES: [&str; 2] = ["i", "j"];

impl Formula {
    /// Adds the `let` lines of `source` to this formula, and gives the expression of its last line.
    pub fn translate(&mut self, source: &str, inputs: &Inputs<'_>) -> Result<String, Fault> {
        let fault = |what: String| inputs.place.fault(format!("the formula {what}"));
        if source.len() > LONGEST_FORMULA {
            return Err(fault(format!("is longer than {LONGEST_FORMULA} bytes")));
        }
        let mut translator = Translator { formula: self, inputs, defined: HashMap::new(), sums: Vec::new() };
        let mut lines = source.lines().filter(|line| !line.trim().is_empty()).peekable();
        while let Some(line) = lines.next() {
            let tokens =
                tokens(line).map_err(|sign| fault(format!("has the unknown sign `{}`", sign.escape_debug())))?;
            match (&tokens[..], lines.peek()) {
                ([Token::Name("let"), Token::Name(name), Token::Sign('='), rest @ ..], Some(_)) => {
                    let expression = translator.expression(rest)?;
                    let renamed = translator.formula.define(name, &expression);
                    translator.defined.insert(name, renamed);
                }
                (_, None) => return translator.expression(&tokens),
                (_, Some(_)) => return Err(fault("has a line that is neither `let name = …` nor the last".to_owned())),
            }
        }
        Err(fault("is empty".to_owned()))
    }
}

/// A sum whose closing bracket has not come yet.
struct OpenSum<'s> {
    index: &'s str,
    /// How many brackets are open just inside it.
    depth: usize,
}

struct Translator<'t, 's> {
    formula: &'t mut Formula,
    inputs: &'t Inputs<'t>,
    /// The name in the output of each `let` so far.
    defined: HashMap<&'s str, String>,
    sums: Vec<OpenSum<'s>>,
}

impl<'s> Translator<'_, 's> {
    fn fault(&self, what: &str, name: &str) -> Fault {
        self.inputs.place.fault(format!("the formula {what} `{}`", text::short(name)))
    }

    fn expression(&mut self, mut tokens: &[Token<'s>]) -> Result<String, Fault> {
        use Token::{Name, Number, Sign};
        let (mut output, mut depth, mut follows_operand) = (String::new(), 0_usize, false);
        while let [first, rest @ ..] = tokens {
            tokens = rest;
            match (*first, rest) {
                (Name("sum"), [Sign('('), Name(index), Sign(':'), term @ ..]) => {
                    let shown = INDICES.get(self.sums.len()).ok_or_else(|| self.fault("nests too many of", "sum"))?;
                    output += &format!("sum({shown} = 0..{}, ", self.length_of_sum(index, term)? - 1);
                    (tokens, depth) = (term, depth + 1);
                    self.sums.push(OpenSum { index, depth });
                }
                (Name(name), [Sign('('), ..]) => {
                    let is_known = FUNCTIONS.contains(&name) || (name == "if" && self.inputs.form.is_some());
                    output += if is_known { name } else { return Err(self.fault("has the unknown function", name)) };
                }
                (Name(name), [Sign('['), ..]) => output += &self.formula.column(name, self.inputs.list(name)?),
                (Name(name), _) => output += &self.name(name)?,
                (Number(digits), _) => output += digits,
                (Sign(sign @ (':' | '=')), _) => return Err(self.fault("has a misplaced", &sign.to_string())),
                (Sign(sign @ ('+' | '-' | '*' | '/' | '<')), _) if follows_operand => output += &format!(" {sign} "),
                (Sign(','), _) => output += ", ",
                (Sign(sign), _) => {
                    if sign == ')' {
                        self.sums.pop_if(|sum| sum.depth == depth);
                    }
                    depth = (depth + usize::from(sign == '(')).saturating_sub(usize::from(sign == ')'));
                    output.push(sign);
                }
            }
            let opens_a_sum = tokens.len() < rest.len();
            let is_operand = matches!(first, Name(_) | Number(_)) && !opens_a_sum;
            // Two operands side by side would run together into another name or number.
            if is_operand && follows_operand {
                return Err(self.fault("lacks an operator after", &output));
            }
            follows_operand = is_operand || matches!(first, Sign(')' | ']'));
        }
        if depth == 0 && follows_operand { Ok(output) } else { Err(self.fault("stops short, after", &output)) }
    }

    /// The common length of the lists that `index` runs over in a sum. `term` starts with the sum's term.
    fn length_of_sum(&self, index: &str, term: &[Token<'_>]) -> Result<usize, Fault> {
        let mut depth = 1;
        let is_inside = |token: &&Token<'_>| {
            depth += i32::from(**token == Token::Sign('(')) - i32::from(**token == Token::Sign(')'));
            depth > 0
        };
        let (inside, mut length) = (term.iter().take_while(is_inside).count(), None);
        for window in term[..inside].windows(4) {
            if let [Token::Name(list), Token::Sign('['), Token::Name(used), Token::Sign(']')] = window
                && *used == index
            {
                let own = self.inputs.list(list)?.len();
                if length.replace(own).is_some_and(|earlier| earlier != own) {
                    return Err(self.fault("sums over lists of different lengths, such as", list));
                }
            }
        }
        length.ok_or_else(|| self.fault("has a sum in which no list has the index", index))
    }

    /// What stands in the output for `name`, which is not a list or a function.
    fn name(&mut self, name: &str) -> Result<String, Fault> {
        if let Some(level) = self.sums.iter().rposition(|sum| sum.index == name) {
            return Ok(INDICES[level].to_owned());
        } else if let Some(renamed) = self.defined.get(name) {
            return Ok(renamed.clone());
        }
        // In an entry of `forms.toml`, no member of the JSON can take the place of a variable.
        let is_variable = self.inputs.form.is_some() && OWN_NAMES.iter().chain(&STATE).any(|&known| known == name);
        if !is_variable && let Some(value) = self.inputs.number(name)? {
            return Ok(self.formula.define(name, &number(value)));
        }
        // CoolProp's variables are in SI, and per mole where their names say so.
        Ok(match name {
            "T" => "T".to_owned(),
            "Dmass" => "rho".to_owned(),
            "Dmolar" => self.formula.define("rho_molar", "1000 * rho / M"),
            "Smolar_residual" => self.formula.define("s_residual", "R * M * A4"),
            "Bvirial" => self.second_virial("B_virial", |n, t| format!("{n}[i] * theta^{t}[i]"))?,
            "dBvirial_dT" => self.second_virial("dB_dT", |n, t| format!("-{n}[i] * {t}[i] * theta^{t}[i] / T"))?,
            _ if self.inputs.form.is_some() && OWN_NAMES.contains(&name) => name.to_owned(),
            _ if self.inputs.form.is_some() => return Err(self.inputs.place.fault(format!("`{name}` is missing"))),
            _ => return Err(self.fault("has the unknown name", name)),
        })
    }

    /// Defines `name` as M/ρc, in m³/mol, times the sum of `term` over the terms of the second virial coefficient.
    fn second_virial(&mut self, name: &str, term: fn(&str, &str) -> String) -> Result<String, Fault> {
        let terms = self.inputs.second_virial.as_ref().filter(|terms| !terms.is_empty());
        let terms = terms.ok_or_else(|| self.fault("needs, of an equation that is not all power terms,", "Bvirial"))?;
        let [n, t] = self.formula.columns(["nB", "tB"], terms);
        Ok(self.formula.define(name, &format!("M / (1000 * rhoc) * sum(i = 0..{}, {})", terms.len() - 1, term(&n, &t))))
    }
}
