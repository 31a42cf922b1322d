//! What a cell's number format changes in the number that a person sees.

/// A number format, less its digits and colours.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NumberFormat {
    /// A hundred times the number is shown.
    pub percent: bool,
    /// A positive number is shown with `+`.
    pub signed: bool,
    /// The number is shown divided by a thousand this many times.
    pub thousands: i32,
    /// The text that follows the digits, such as a unit.
    pub suffix: String,
}

impl NumberFormat {
    /// Reads an Excel format code, such as `0.00%` or `+0.0" °C";-0.0" °C"`. Only its part for positive numbers counts.
    pub fn from_code(code: &str) -> Self {
        let (code, mut format) = (code.replace("General", "0"), Self::default());
        let (mut characters, mut after_digits) = (code.chars(), false);
        while let Some(c) = characters.next() {
            let literal: String = match c {
                ';' => break,
                '"' => characters.by_ref().take_while(|&c| c != '"').collect(),
                '\\' => characters.next().into_iter().collect(),
                // A colour or a locale, and a character that only pads the cell.
                '[' => characters.by_ref().find(|&c| c == ']').map(|_| String::new()).unwrap_or_default(),
                '_' | '*' => characters.next().map(|_| String::new()).unwrap_or_default(),
                '0' | '#' | '?' => {
                    (after_digits, format.thousands) = (true, 0);
                    format.suffix.clear();
                    continue;
                }
                ',' | '%' | '.' => {
                    format.thousands += i32::from(c == ',' && after_digits && format.suffix.is_empty());
                    format.percent |= c == '%';
                    continue;
                }
                _ => c.into(),
            };
            if after_digits {
                format.suffix += &literal;
            } else {
                format.signed |= literal.trim() == "+";
            }
        }
        Self { suffix: format.suffix.trim().into(), ..format }
    }
}

#[test]
fn reads_what_a_format_shows() {
    let read = |code| {
        let NumberFormat { percent, signed, thousands, suffix } = NumberFormat::from_code(code);
        (percent, signed, thousands, suffix)
    };
    assert_eq!(read("0.00%"), (true, false, 0, "".into()));
    assert_eq!(read("0.00\\%"), (false, false, 0, "%".into()));
    assert_eq!(read("[Red]\\+#,##0.0\" °C\"_);-0.0"), (false, true, 0, "°C".into()));
    assert_eq!(read("0.0,\" kPa\""), (false, false, 1, "kPa".into()));
    assert_eq!(read("0.00E+00"), (false, false, 0, "".into()));
}
