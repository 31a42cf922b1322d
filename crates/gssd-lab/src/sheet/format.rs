//! What a cell's number format changes in what a person sees.

use super::row::Content;
use crate::notation::figure::{looks_like_figure, numbers_in};
use crate::rounding;

/// How one number is shown, less its rounding and its colour.
#[derive(Clone, Debug, PartialEq)]
pub struct Look {
    /// The text on either side of the digits, such as a sign and a unit.
    pub before: String,
    pub after: String,
    /// Without digits, only that text is shown.
    pub has_digits: bool,
    /// The digits are those of the number times this.
    pub factor: f64,
    pub percent: bool,
}

impl Default for Look {
    fn default() -> Self {
        Self { before: String::new(), after: String::new(), has_digits: true, factor: 1.0, percent: false }
    }
}

impl Look {
    /// The text of a cell that holds `stored`, with every stored digit. It means what the same text would in CSV, so it
    /// is a number only if that text is a figure which starts with those digits.
    pub fn show(&self, stored: f64) -> (String, Content) {
        let (before, after) = (self.before.trim(), self.after.trim());
        let scaled = if self.factor.abs() < 1.0 { stored / self.factor.recip().round() } else { stored * self.factor };
        let is_minus = matches!(before, "-" | "−" | "–");
        let (value, before) = if is_minus && self.has_digits { (-scaled, "") } else { (scaled, before) };
        if !self.has_digits {
            return (format!("{before}{after}"), Content::Text);
        } else if !(100.0 * value).is_finite() {
            return (value.to_string(), Content::Text);
        } else if self.percent {
            let text = format!("{before}{}% {after}", rounding::given(100.0 * value));
            let is_plain = after.is_empty() && matches!(before, "" | "+" | "±");
            return (text, if is_plain { Content::Percent(100.0 * value) } else { Content::Text });
        }
        let before = if before == "+" && value <= 0.0 { "" } else { before };
        let text = format!("{before}{value} {after}");
        let starts_with_value = || numbers_in(&text).next().is_some_and(|digits| digits.parse() == Ok(value));
        let is_number = (before.is_empty() && after.is_empty()) || (looks_like_figure(&text) && starts_with_value());
        (text, if is_number { Content::Number(value) } else { Content::Text })
    }
}

/// One part of a format code, between semicolons.
#[derive(Clone, Debug, Default)]
struct Section {
    look: Look,
    /// As in `[>=100]`: the sign and the bound.
    condition: Option<(String, f64)>,
    has_colour: bool,
}

/// All that a cell's style says about its meaning.
#[derive(Clone, Debug, Default)]
pub struct CellFormat {
    sections: Vec<Section>,
    pub is_struck: bool,
}

impl CellFormat {
    /// Reads an Excel format code, such as `0.00%` or `+0.0" °C";-0.0" °C"`.
    pub fn from_code(code: &str) -> Self {
        let code = code.replace("General", "0").replace("GENERAL", "0");
        let empty = Section { look: Look { has_digits: false, ..Look::default() }, ..Section::default() };
        let (mut characters, mut sections, mut section) = (code.chars().peekable(), Vec::new(), empty.clone());
        // The commas since the last digit. Each divides by a thousand, unless a digit follows it.
        let mut commas = 0;
        while let Some(c) = characters.next() {
            let look = &mut section.look;
            let literal: String = match c {
                ';' => {
                    look.factor /= 1000_f64.powi(std::mem::take(&mut commas));
                    sections.push(std::mem::replace(&mut section, empty.clone()));
                    continue;
                }
                '"' => characters.by_ref().take_while(|&c| c != '"').collect(),
                '\\' => characters.next().into_iter().collect(),
                '[' => section.take_bracket(&characters.by_ref().take_while(|&c| c != ']').collect::<String>()),
                // A character that only pads the cell.
                '_' | '*' => characters.next().map(|_| String::new()).unwrap_or_default(),
                'E' | 'e' if look.has_digits && characters.next_if(|&sign| sign == '+' || sign == '-').is_some() => {
                    continue;
                }
                // In a section for zero, `"-"??` is a dash with room for two digits.
                '?' if !look.has_digits && !look.before.trim().is_empty() => continue,
                '0' | '#' | '?' | '@' => {
                    // Spaces between digits only group them. Any other text there makes the cell no number.
                    let between = std::mem::take(&mut look.after);
                    look.before.extend(between.chars().filter(|c| !c.is_whitespace() && *c != '/').map(|_| '?'));
                    (look.has_digits, commas) = (true, 0);
                    continue;
                }
                ',' | '%' | '.' if look.after.trim().is_empty() || c == '%' => {
                    commas += i32::from(c == ',' && look.has_digits);
                    look.factor /= 1000_f64.powi(if c == '.' { std::mem::take(&mut commas) } else { 0 });
                    look.percent |= c == '%';
                    continue;
                }
                _ => c.into(),
            };
            let look = &mut section.look;
            *(if look.has_digits { &mut look.after } else { &mut look.before }) += &literal;
        }
        section.look.factor /= 1000_f64.powi(commas);
        sections.extend((!code.is_empty()).then_some(section));
        Self { sections, is_struck: false }
    }

    /// How `stored` is shown.
    pub fn look(&self, stored: f64) -> Look {
        let sections = &self.sections[..self.sections.len().min(3)];
        let applies = |&(index, section): &(usize, &Section)| match (&section.condition, index) {
            (Some((sign, bound)), _) => sign.contains(if stored < *bound {
                '<'
            } else if stored > *bound {
                '>'
            } else {
                '='
            }),
            _ if index + 1 == sections.len() => true,
            (None, 0) => stored > 0.0 || (stored == 0.0 && sections.len() == 2),
            (None, _) => stored < 0.0,
        };
        let Some((index, section)) = sections.iter().enumerate().find(applies) else { return Look::default() };
        let mut look = section.look.clone();
        // The section for negative numbers shows no minus of its own. Brackets or a colour stand for one.
        if stored < 0.0 && index == 1 && sections[0].condition.is_none() && look.has_digits {
            if look.before.trim() == "(" {
                (look.before, look.after) = (String::new(), look.after.replacen(')', "", 1));
            } else if !section.has_colour || !look.before.trim().is_empty() {
                look.factor = -look.factor;
            }
        }
        look
    }
}

impl Section {
    /// Takes what stands in square brackets: a condition, a colour or a currency. It gives the text that is shown.
    fn take_bracket(&mut self, inner: &str) -> String {
        let bound = inner.trim_start_matches(['<', '>', '=']);
        if let Some(currency) = inner.strip_prefix('$') {
            return currency.split('-').next().unwrap_or_default().into();
        } else if let Some(number) = bound.trim().parse().ok().filter(|_| bound.len() < inner.len()) {
            self.condition = Some((inner[..inner.len() - bound.len()].into(), number));
        } else {
            self.has_colour = true;
        }
        String::new()
    }
}

#[test]
fn a_cell_is_what_its_format_shows() {
    use Content::{Number, Percent, Text};
    for (code, stored, text, content) in [
        ("General", -1.25, "-1.25", Number(-1.25)),
        ("0.00%", 0.015, "1.5%", Percent(1.5)),
        ("0.00\\%", 1.5, "1.5 %", Number(1.5)),
        ("[Red]\\+#,##0.0\" °C\"_);-0.0", 20.0, "+20 °C", Number(20.0)),
        ("+0.0;\\-0.0", -20.0, "-20", Number(-20.0)),
        ("0.0;[Red]0.0", -20.0, "-20", Number(-20.0)),
        ("0.0_);(0.0)", -20.0, "-20", Number(-20.0)),
        ("0.0;0.0", -20.0, "20", Number(20.0)),
        ("\\-0.0", 20.0, "-20", Number(-20.0)),
        ("0.0,\" kPa\"", 1500.0, "1.5 kPa", Number(1.5)),
        ("0,.0", 50000.0, "50", Number(50.0)),
        ("# ##0.0", 1500.0, "1500", Number(1500.0)),
        ("0.00E+00", 1500.0, "1500", Number(1500.0)),
        ("0.0\" ± 0.1\"", 880.0, "880 ± 0.1", Number(880.0)),
        ("\"±\"0.00", 0.05, "±0.05", Number(0.05)),
        ("0.0\" МПа изб.\"", 0.5, "0.5 МПа изб.", Number(0.5)),
        ("[>=1000]0.0,\" MPa\";0\" kPa\"", 100.0, "100 kPa", Number(100.0)),
        ("0.0;\\-0.0;\"—\"", 0.0, "—", Text),
        ("_-* #,##0.00_-;-* #,##0.00_-;_-* \"-\"??_-;_-@_-", 0.0, "-", Text),
        (";;;", 5.0, "", Text),
        ("\"<\"0.0", 5.0, "<5", Text),
        ("0.0\" furlong\"", 5.0, "5 furlong", Text),
        ("0\".\"00", 2015.0, "?2015", Text),
    ] {
        let (shown, found) = CellFormat::from_code(code).look(stored).show(stored);
        assert_eq!((shown.trim(), found), (text, content), "{code}");
    }
}
